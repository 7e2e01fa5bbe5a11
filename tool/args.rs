//! The command line's grammar, and its help in both languages.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use crate::settings::pick;

#[derive(Parser)]
#[command(name = "cnid-tool", bin_name = "cnid-tool", version, args_override_self = true)]
#[command(disable_help_flag = true, disable_version_flag = true, disable_help_subcommand = true)]
#[command(about = pick(
    "Decodes, checks and reads Chinese ID documents.",
    "解析、校验和读取中国身份证件。",
))]
#[command(after_help = pick(
    "Exit code: 0 all is valid, 1 something is invalid, 2 usage or I/O.",
    "退出码：0 全部有效，1 有无效内容，2 用法或读写错误。",
))]
struct Cli {
    #[command(subcommand)]
    command: Command,

    // `settings` reads these three. They are declared for the help, and to be checked.
    #[arg(long, global = true, display_order = 100, help = pick(
        "Write JSON, one object a line",
        "输出 JSON，每行一个对象",
    ))]
    json: bool,
    #[arg(long, global = true, display_order = 101, help = pick(
        "Hide what identifies a person",
        "隐藏可识别个人身份的信息",
    ))]
    mask: bool,
    #[arg(long, global = true, display_order = 102, value_name = "zh|en")]
    #[arg(value_parser = ["zh", "en"], help = pick(
        "The language; by default the system's",
        "语言，默认跟随系统",
    ))]
    lang: Option<String>,

    #[arg(short, long, global = true, display_order = 103, action = ArgAction::Help)]
    #[arg(help = pick("Show this help", "显示帮助"))]
    help: (),
    #[arg(short = 'V', long, display_order = 104, action = ArgAction::Version)]
    #[arg(help = pick("Show the version", "显示版本"))]
    version: (),
}

#[derive(Subcommand)]
pub enum Command {
    #[command(about = pick("Show the card in a saved dump", "显示已保存数据中的证件信息"))]
    Decode(Decode),
    #[command(about = pick(
        "Check numbers, or a list or CSV file of them",
        "校验号码，或校验号码列表、CSV 文件",
    ))]
    Check(Check),
    #[command(about = pick(
        "List USB, HID and PC/SC readers and serial ports, sending nothing to them",
        "列出 USB、HID、PC/SC 读卡器和串口，不向其发送任何数据",
    ))]
    Readers,
    #[command(about = pick("Read a card from a reader", "从读卡器读取证件"))]
    Read(Read),
    #[command(about = pick(
        "Examine a reader step by step, or say why none is found",
        "逐步检测读卡器，或说明找不到读卡器的原因",
    ))]
    #[command(after_help = pick(
        "It takes a card and about a minute. cnid-tool doctor sim:resident shows it with no reader.",
        "需要一张证件，约一分钟。没有读卡器时，可运行 cnid-tool doctor sim:resident 观看演示。",
    ))]
    Doctor(Doctor),
    #[cfg(feature = "serve")]
    #[command(about = pick(
        "Let web pages and programs on this computer read cards",
        "为本机的网页和程序提供读卡服务",
    ))]
    #[command(after_help = pick(
        "The first line printed is the URL of a page that reads cards. cnid-tool serve sim:resident shows it with no reader.",
        "输出的第一行是读卡页面的网址。没有读卡器时，可运行 cnid-tool serve sim:resident 观看演示。",
    ))]
    Serve(Serve),
    #[command(about = pick(
        "Write the 256-byte record of a made-up holder",
        "生成虚构持证人的 256 字节测试数据",
    ))]
    Specimen(Specimen),
    #[command(about = pick(
        "Act as a serial reader on a pseudo-terminal",
        "在伪终端上模拟串口读卡器",
    ))]
    #[command(after_help = pick(
        "The first line printed is the reader's address. Then type lift, place, or place KIND|FILE.",
        "输出的第一行是读卡器地址。之后可输入 lift（拿开）、place（放置）或 place KIND|FILE（换证）。",
    ))]
    Simulate(Simulate),
}

#[derive(Args)]
pub struct Decode {
    #[arg(help = pick(
        "The dump: raw, hex or base64; - is standard input",
        "数据文件：二进制、十六进制或 base64；- 表示标准输入",
    ))]
    pub file: PathBuf,
    #[arg(long, help = pick(
        "Also show each field's offset and bytes, and the dump's other files",
        "同时显示各字段的偏移和字节，以及数据中的其他文件",
    ))]
    pub explain: bool,
    #[command(flatten)]
    pub photo: Photo,
}

#[derive(Args)]
#[command(mut_arg("decoder", |decoder| decoder.requires("photo")))]
#[group(skip)]
pub struct Photo {
    #[arg(long, value_name = "FILE", requires = "decoder", help = pick(
        "Write the photo to this BMP file; it needs --decoder",
        "将相片写入此 BMP 文件；须同时指定 --decoder",
    ))]
    pub photo: Option<PathBuf>,
    #[command(flatten)]
    pub decoder: Decoder,
}

#[derive(Args)]
pub struct Decoder {
    #[arg(long, value_name = "LIBRARY", help = pick(
        "The photo decoder that came with the reader, such as DLL_File.dll or ./libwlt.so",
        "随读卡器提供的相片解码库，如 DLL_File.dll 或 ./libwlt.so",
    ))]
    pub decoder: Option<String>,
    #[arg(long, value_name = "FLAGS", value_delimiter = ',', requires = "decoder", help = pick(
        "files allows a decoder that works on files; bgr and top-down state its pixels' order",
        "files 允许需要读写文件的解码库；bgr、top-down 指明其像素顺序",
    ))]
    pub decoder_flags: Vec<DecoderFlag>,
    #[arg(long, value_name = "N", requires = "decoder", allow_negative_numbers = true)]
    #[arg(help = pick(
        "The decoder's last argument, where it wants a vendor's code; by default 0",
        "解码函数的最后一个参数，有的解码库要求厂商代码；默认为 0",
    ))]
    pub decoder_save: Option<i32>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DecoderFlag {
    Files,
    Bgr,
    TopDown,
}

#[derive(Args)]
pub struct Check {
    #[arg(value_name = "NUMBER", required_unless_present = "file")]
    #[arg(help = pick("The numbers to check", "要校验的号码"))]
    pub numbers: Vec<OsString>,
    #[arg(long, conflicts_with = "numbers", action = ArgAction::Append, help = pick(
        "A list, a CSV or a workbook (.xlsx, .xls, .ods); - is standard input",
        "号码列表、CSV 文件或工作簿（.xlsx、.xls、.ods）；- 表示标准输入",
    ))]
    pub file: Vec<PathBuf>,
    #[arg(long, value_name = "NAME|N", conflicts_with = "numbers", action = ArgAction::Append)]
    #[arg(help = pick(
        "The numbers' column: its header, or its position from 1",
        "号码所在的列：列名，或从 1 起的列号",
    ))]
    pub column: Vec<String>,
    #[arg(long, value_name = "NAME|N", conflicts_with = "numbers", action = ArgAction::Append)]
    #[arg(help = pick(
        "The numbers' sheet: its name, or its position from 1",
        "号码所在的工作表：名称，或从 1 起的序号",
    ))]
    pub sheet: Vec<String>,
    #[arg(long, conflicts_with = "numbers", help = pick(
        "Also find rows whose number stood in an earlier row",
        "同时查找号码与前面某行重复的行",
    ))]
    pub duplicates: bool,
    #[arg(long, value_name = "FILE", conflicts_with = "numbers", help = pick(
        "Write the table with each row's verdict to this .xlsx or .csv",
        "将表格连同每行的校验结果写入此 .xlsx 或 .csv 文件",
    ))]
    pub output: Option<PathBuf>,
    #[arg(long, help = pick(
        "Take only the exact form: no spaces, lower case or full-width digits",
        "只接受规范形式：不得有空格、小写或全角字符",
    ))]
    pub strict: bool,
    #[arg(long = "allow-15-digits", help = pick(
        "Accept first-generation numbers",
        "接受 15 位的第一代身份证号码",
    ))]
    pub allow_15_digits: bool,
    #[arg(long, help = pick("Accept a birth after today", "接受晚于今天的出生日期"))]
    pub allow_future: bool,
    #[arg(long, help = pick(
        "Show only invalid, suspect and repeated numbers, and the summary",
        "只显示无效、可疑和重复的号码以及汇总",
    ))]
    pub only_problems: bool,
}

// What every command that uses a reader takes. A doc comment would replace their help.
#[derive(Args)]
pub struct Connection {
    #[arg(default_value = "auto:", hide_default_value = true, help = pick(
        "auto: (the default), usb:, hid:, pcsc:NAME, serial:PORT, tcp:HOST:PORT, sdk:LIBRARY or sim:KIND",
        "auto:（默认）、usb:、hid:、pcsc:名称、serial:端口、tcp:主机:端口、sdk:库文件 或 sim:证件类型",
    ))]
    pub address: String,
    #[arg(long, display_order = 99, help = pick(
        "Write each command and decision to standard error, with no card data",
        "将每条命令和每个判断写到标准错误，不含证件数据",
    ))]
    pub trace: bool,
}

#[derive(Args)]
pub struct Doctor {
    #[command(flatten)]
    pub connection: Connection,
    #[arg(long, value_name = "FILE", help = pick(
        "Write the report here; by default to a new cnid-report.json in the current folder",
        "将报告写入此文件；默认在当前目录新建 cnid-report.json",
    ))]
    pub report: Option<PathBuf>,
}

#[derive(Args)]
pub struct Read {
    #[command(flatten)]
    pub connection: Connection,
    // One file for many holders would pair a card with another's photo.
    #[arg(conflicts_with = "photo")]
    #[arg(long, help = pick("Go on, and show each card that is placed", "持续读取每次放置的证件"))]
    pub watch: bool,
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    #[arg(help = pick(
        "How long to wait for a card; by default 10, or for ever with --watch",
        "等待证件的秒数；默认 10 秒，使用 --watch 时不限",
    ))]
    pub timeout: Option<Duration>,
    #[arg(long, value_name = "FILES", value_delimiter = ',', help = pick(
        "Also read these: addresses, fingerprints, management",
        "同时读取：addresses（追加住址）、fingerprints（指纹）、management（卡管理号）",
    ))]
    pub include: Vec<Extra>,
    #[arg(long, conflicts_with = "watch", help = pick(
        "Read the card that is on the reader, even if it was read before",
        "读取读卡器上的证件，即使它已被读过",
    ))]
    pub again: bool,
    #[command(flatten)]
    pub photo: Photo,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Extra {
    Addresses,
    Fingerprints,
    Management,
}

#[cfg(feature = "serve")]
#[derive(Args)]
pub struct Serve {
    #[command(flatten)]
    pub connection: Connection,
    #[arg(long, value_name = "N", default_value_t = 17490, hide_default_value = true, help = pick(
        "The port on 127.0.0.1; by default 17490, and 0 takes a free one",
        "127.0.0.1 上的端口；默认 17490，0 表示任选空闲端口",
    ))]
    pub port: u16,
    #[arg(long, value_name = "ORIGIN", help = pick(
        "Let this site's pages read, as in https://desk.example.com; it may be repeated",
        "允许此网站的网页读卡，如 https://desk.example.com；可多次指定",
    ))]
    pub allow_origin: Vec<String>,
    #[command(flatten)]
    pub decoder: Decoder,
}

#[derive(Args)]
pub struct Specimen {
    #[arg(help = "resident, hmt-permit, foreign-2017, foreign-2023")]
    pub kind: String,
    #[arg(long, value_name = "FIELD=VALUE", help = pick(
        "Override a field, named as in decode --json: --set name=测试丁 --set birth=1990-01-31",
        "改写字段，字段名同 decode --json：--set name=测试丁 --set birth=1990-01-31",
    ))]
    pub set: Vec<String>,
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    #[arg(help = pick("Write to this file, not to standard output", "写入此文件，而非标准输出"))]
    pub output: PathBuf,
}

#[derive(Args)]
pub struct Simulate {
    #[arg(value_name = "KIND|FILE", default_value = "resident", hide_default_value = true)]
    #[arg(help = pick(
        "resident (the default), hmt-permit, foreign-2017, foreign-2023, or a dump",
        "resident（默认）、hmt-permit、foreign-2017、foreign-2023，或数据文件",
    ))]
    pub card: PathBuf,
}

pub fn parse() -> Result<Command, clap::Error> {
    let matches = translated(Cli::command()).mut_subcommands(translated).try_get_matches()?;
    Ok(Cli::from_arg_matches(&matches)?.command)
}

/// Replaces the English that clap itself puts into the help.
fn translated(command: clap::Command) -> clap::Command {
    command
        .help_template(pick(
            "{about}\n\nUsage: {usage}\n\n{all-args}{after-help}",
            "{about}\n\n用法: {usage}\n\n{all-args}{after-help}",
        ))
        .subcommand_help_heading(pick("Commands", "命令"))
        .mut_args(|arg| match arg.is_positional() {
            true => arg.help_heading(pick("Arguments", "参数")),
            false => {
                let takes_values = arg.get_action().takes_values();
                arg.help_heading(pick("Options", "选项")).hide_possible_values(takes_values)
            }
        })
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    seconds.ok_or("not a number of seconds")
}
