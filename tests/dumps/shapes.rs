//! The ways in which programs print bytes.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};

use crate::holder::Random;

type Shape = fn(&[u8], &mut Random) -> String;

pub const SHAPES: &[(&str, Shape)] = &[
    ("logcat", |bytes, r| {
        format!("{}{}reply={}\n{}", noise(r), logcat(r), hex(bytes, ""), noise(r))
    }),
    ("logcat in pieces, among other lines", |bytes, r| {
        let request = "AA AA AA 96 69 00 03 30 01 32";
        let piece = |piece: &[u8], r: &mut Random| {
            let (len, data) = (piece.len(), hex(piece, " "));
            format!("{}recv len={len} {data}\n{}send {request}\n{}", logcat(r), logcat(r), noise(r))
        };
        pieces(bytes, r, piece)
    }),
    ("logcat, hex split at 4000", |bytes, r| split(&format!("data={}", hex(bytes, "")), 4000, r)),
    ("logcat, spaced hex split", |bytes, r| split(&format!("读卡 {}", hex(bytes, " ")), 1000, r)),
    ("logcat, array split", |bytes, r| split(&format!("buf={}", signed(bytes)), 4000, r)),
    ("logcat, base64 split", |bytes, r| split(&format!("data={}", base64(bytes)), 1023, r)),
    ("logcat, a message of several lines", |bytes, r| {
        let head = logcat(r);
        format!("{head}recv: ")
            + &rows(bytes, 32, |_, row| hex(row, " ")).replace('\n', &format!("\n{head}"))
    }),
    ("serial monitor", |bytes, r| {
        let request = format!("[{}]发→◇AA AA AA 96 69 00 03 30 01 32 □\n", time(r));
        request + &pieces(bytes, r, |piece, r| format!("[{}]收←◆{} \n", time(r), hex(piece, " ")))
    }),
    ("serial monitor with heads on their own lines", |bytes, r| {
        pieces(bytes, r, |piece, r| {
            format!(
                "[2024-03-15 {}]# RECV HEX/{} <<<\n{}\n\n",
                time(r),
                piece.len(),
                hex(piece, " ")
            )
        })
    }),
    ("times alone", |bytes, r| {
        pieces(bytes, r, |piece, r| format!("03-15 {} {}\n", &time(r)[..8], hex(piece, " ")))
    }),
    ("Chinese labels", |bytes, r| {
        pieces(bytes, r, |piece, r| {
            format!(
                "2024年3月15日 {} 接收（{}字节）：{}，成功\n",
                time(r),
                piece.len(),
                hex(piece, "-")
            )
        })
    }),
    ("counts after the bytes", |bytes, r| {
        pieces(bytes, r, |piece, _| format!("rx {} ({} bytes)\n", hex(piece, " "), piece.len()))
    }),
    ("running totals", |bytes, _| {
        rows(bytes, 48, |at, row| format!("got {} so far: {}", at + row.len(), hex(row, " ")))
    }),
    ("a label, then bare lines", |bytes, r| {
        format!("{} INFO 返回 {}done\n", time(r), rows(bytes, 16, |_, row| hex(row, " ")))
    }),
    ("a terminal's wrap", |bytes, r| {
        wrap(&format!("{} got {}", time(r), hex(bytes, " ")), 80, "\n")
    }),
    ("BitConverter", |bytes, r| format!("2024-03-15 {} [12] DEBUG - {}", time(r), hex(bytes, "-"))),
    ("colons", |bytes, r| format!("{} data:{}", time(r), hex(bytes, ":"))),
    ("Arrays.toString", |bytes, r| format!("{}onRead: {}\n", logcat(r), signed(bytes))),
    ("Integer.toHexString", |bytes, _| {
        format!("read: {}", each(bytes, " ", |byte| format!("{:x}", i32::from(byte as i8))))
    }),
    ("Go", |bytes, _| {
        format!("2024/03/15 10:00:00 [{}]", each(bytes, " ", |byte| byte.to_string()))
    }),
    ("a debugger's elements", |bytes, _| {
        rows(bytes, 1, |at, row| format!("{at} = {}", row[0] as i8))
    }),
    ("Visual Studio's elements", |bytes, _| {
        rows(bytes, 1, |at, row| format!("\t[{at}]\t0x{:02x}\tbyte", row[0]))
    }),
    ("C array", |bytes, _| {
        let row =
            |at, row: &[u8]| format!("  {}, /* {at} */", each(row, ", ", |b| format!("{b:#x}")));
        format!("uint8_t card[{}] = {{\n{}}};\n", bytes.len(), rows(bytes, 12, row))
    }),
    ("Java array", |bytes, _| {
        let cell =
            |byte| if byte < 128 { format!("{byte}") } else { format!("(byte) {byte:#04X}") };
        format!("byte[] b1 = {{{}}};", rows(bytes, 10, |_, row| each(row, ", ", cell) + ","))
    }),
    ("C# array", |bytes, _| {
        format!("var b = new byte[] {{ {} }};", each(bytes, ",", |b| format!("(byte)0x{b:02X}")))
    }),
    ("Basic array", |bytes, _| {
        format!("Dim b = {{{}}}", each(bytes, ", ", |b| format!("&H{b:X}")))
    }),
    ("Python", |bytes, _| format!("INFO:root:it's {}", python(bytes))),
    ("Python in pieces", |bytes, r| {
        pieces(bytes, r, |piece, r| format!("{} read {}\n", time(r), python(piece)))
    }),
    ("C escapes", |bytes, _| {
        let row = |_, row: &[u8]| format!("  \"{}\"", each(row, "", |b| format!("\\{b:o}")));
        format!("const char *card =\n{};", rows(bytes, 20, row))
    }),
    ("literals of hex", |bytes, _| format!("s = \"{}\";", wrap(&hex(bytes, ""), 77, "\" +\n  \""))),
    ("literals with comments", |bytes, _| {
        let row = |at, row: &[u8]| format!("  \"{}\" + // from {at}", hex(row, ""));
        format!("s = {}\"\";", rows(bytes, 12, row))
    }),
    ("an array with comments", |bytes, _| {
        let row = |at, row: &[u8]| format!("{}, // {at}", each(row, ", ", |b| b.to_string()));
        format!("byte[] b = {{{}}};", rows(bytes, 12, row))
    }),
    ("literals of base64", |bytes, _| {
        format!("s = \"{}\";", wrap(&base64(bytes), 70, "\"\n + \""))
    }),
    ("JSON with hex", |bytes, _| {
        format!(r#"{{"code":10,"data":"{}","sn":"0A1B"}}"#, hex(bytes, ""))
    }),
    ("JSON with Android's base64", |bytes, _| {
        let data = wrap(&base64(bytes), 76, "\\n").replace('/', "\\/").replace('=', "\\u003d");
        format!(r#"{{"msg":"成功","data":"{data}\n","id":"a3f1c2d4e5b60718293a"}}"#)
    }),
    ("JSON in JSON", |bytes, _| {
        let data = base64(bytes).replace('+', r"\\u002B").replace('/', r"\\\/");
        format!(r#"{{"body":"{{\"data\":\"{data}\"}}"}}"#)
    }),
    ("JSON with an indented array", |bytes, _| {
        format!(
            "{{\n \"code\": 0,\n \"data\": [\n{}\n ]\n}}",
            each(bytes, ",\n", |b| format!("  {b}"))
        )
    }),
    ("JSON with a Uint8Array", |bytes, _| {
        let members = rows(bytes, 1, |at, row| format!(r#""{at}":{}"#, row[0]));
        format!(r#"{{"data":{{{}}}}}"#, members.trim_end().replace('\n', ","))
    }),
    ("base64 in pieces", |bytes, r| {
        pieces(bytes, r, |piece, r| format!("{}rx={}\n{}", logcat(r), base64(piece), noise(r)))
    }),
    ("base64 in a URL", |bytes, _| {
        let data = base64(bytes).replace('+', "%2B").replace('/', "%2F").replace('=', "%3D");
        format!("GET /card?data={data}&n=1 HTTP/1.1")
    }),
    ("base64 for URLs, in XML", |bytes, _| {
        format!("<card>{}</card>", URL_SAFE_NO_PAD.encode(bytes))
    }),
    ("xxd", |bytes, _| {
        rows(bytes, 16, |at, row| {
            let groups: Vec<_> = row.chunks(2).map(|group| hex(group, "")).collect();
            format!("{at:08x}: {:39}  {}", groups.join(" "), column(row))
        })
    }),
    ("Wireshark", |bytes, _| {
        rows(bytes, 16, |at, row| format!("{at:04x}   {:47}   {}", hex(row, " "), column(row)))
    }),
    ("a listing in a log", |bytes, r| {
        let head = logcat(r);
        rows(bytes, 16, |at, row| format!("{head}0x{at:08X} {:47}  {}", hex(row, " "), column(row)))
    }),
    ("tcpdump", |bytes, _| {
        rows(bytes, 16, |at, row| {
            let groups: Vec<_> = row.chunks(2).map(|group| hex(group, "")).collect();
            format!("\t0x{at:04x}:  {:39}  {}", groups.join(" "), column(row))
        })
    }),
    ("UltraEdit", |bytes, _| {
        rows(bytes, 16, |at, row| format!("{at:08x}h: {:47} ; {}", hex(row, " "), column(row)))
    }),
    ("Netty", |bytes, _| {
        rows(bytes, 16, |at, row| format!("|{at:08x}| {:47} |{:16}|", hex(row, " "), column(row)))
    }),
    ("gdb", |bytes, _| {
        rows(bytes, 8, |at, row| {
            format!(
                "{:#x} <buf+{at}>:\t{}",
                0x60_1040 + at,
                each(row, "\t", |b| format!("{b:#04x}"))
            )
        })
    }),
];

pub fn shape_named(name: &str) -> Shape {
    SHAPES.iter().find(|shape| shape.0 == name).unwrap().1
}

fn each(bytes: &[u8], between: &str, cell: impl Fn(u8) -> String) -> String {
    bytes.iter().map(|byte| cell(*byte)).collect::<Vec<_>>().join(between)
}

pub fn hex(bytes: &[u8], between: &str) -> String {
    each(bytes, between, |byte| format!("{byte:02X}"))
}

pub fn signed(bytes: &[u8]) -> String {
    format!("[{}]", each(bytes, ", ", |byte| (byte as i8).to_string()))
}

pub fn base64(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}

fn python(bytes: &[u8]) -> String {
    format!("b'{}'", bytes.escape_ascii())
}

fn column(row: &[u8]) -> String {
    row.iter().map(|byte| if (32..127).contains(byte) { char::from(*byte) } else { '.' }).collect()
}

fn rows(bytes: &[u8], width: usize, row: impl Fn(usize, &[u8]) -> String) -> String {
    bytes.chunks(width).enumerate().map(|(index, bytes)| row(index * width, bytes) + "\n").collect()
}

/// The bytes as a serial port hands them over.
fn pieces(mut bytes: &[u8], r: &mut Random, line: impl Fn(&[u8], &mut Random) -> String) -> String {
    let mut log = String::new();
    while !bytes.is_empty() {
        let most = r.pick(&[4, 40, 300]);
        let len = r.within(1..most).min(bytes.len());
        log += &line(bytes.split_off(..len).unwrap(), r);
    }
    log
}

fn wrap(text: &str, width: usize, between: &str) -> String {
    let characters: Vec<_> = text.chars().collect();
    characters.chunks(width).map(String::from_iter).collect::<Vec<_>>().join(between)
}

fn split(message: &str, width: usize, r: &mut Random) -> String {
    let head = logcat(r);
    format!("{}{head}{}\n{}", noise(r), wrap(message, width, &format!("\n{head}")), noise(r))
}

fn time(r: &mut Random) -> String {
    format!("10:{:02}:{:02}.{:03}", r.within(0..60), r.within(0..60), r.within(0..1000))
}

pub fn logcat(r: &mut Random) -> String {
    format!("03-15 {}  1811 {:5} D Reader  : ", time(r), r.within(900..1100))
}

pub fn noise(r: &mut Random) -> String {
    let message = r.pick(&[
        "I chatty  : uid=10086(com.example.kiosk) identical 12 lines",
        "D Wifi    : scan result 3c:46:d8:0a:11:f2 level -61",
        "I Kiosk   : 请放置身份证",
        "D Http    : token=9f86d081884c7d659a2feaa0c55ad015 status 200",
        "W Sensor  : values [12, -7, 98, 0]",
    ]);
    format!("03-15 {}  2204  2210 {message}\n", time(r))
}
