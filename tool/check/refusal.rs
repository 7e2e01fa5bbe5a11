//! Why a table was not read, in the user's language.

use cnid_table::{Choice, Error, Limit, Listed, Options};

use crate::failure::Failure;
use crate::mask;
use crate::settings::{pick, tr};

/// How many columns or sheets a message lists.
const MAX_LISTED: usize = 20;

/// `name` is the input's.
pub fn explain(error: Error, name: &str, options: &Options) -> Failure {
    let format = |english: &str, chinese| Failure::format(pick(english, chinese).to_owned());
    match error {
        Error::Io(error) => Failure::reading(name, &error),
        Error::NoRows => format(
            "The file is empty, or has only a header. Check that it is the right one.",
            "文件是空的，或只有表头。请确认文件是否正确。",
        ),
        Error::NotText => format(
            "This is no workbook, and not text in UTF-8, GBK or UTF-16. Save it as .xlsx, a CSV or a plain list.",
            "这不是工作簿，也不是 UTF-8、GBK 或 UTF-16 文本。请另存为 .xlsx、CSV 或纯文本列表。",
        ),
        Error::WebArchive => format(
            "This is a web archive (.mht). In Excel or WPS, save it as .xlsx.",
            "这是单个文件网页（.mht）。请在 Excel 或 WPS 中另存为 .xlsx。",
        ),
        Error::LongLine { line } => format(
            "The line is over 1 MiB. Check that this is a list or a CSV.",
            "该行超过 1 MiB，请确认文件是号码列表或 CSV。",
        ).at_line(line),
        Error::UnclosedQuote { line } => format(
            "A quote (\") in this row is not closed, so the rows from here on were not checked. Close or remove it.",
            "该行有未闭合的引号（\"），从该行起的内容均未校验。请补全或删除引号。",
        ).at_line(line),
        Error::NoColumn { width } => Failure::column(no_column(options.column, width)),
        Error::SeveralColumns(all) => {
            let columns = list(all, describe, pick(" and ", " 或"));
            Failure::column(tr!(
                "The numbers could be in {columns}. Choose one with --column.",
                "号码可能在{columns}。请用 --column 指定其中一列。",
            ))
        }
        Error::NoSheets => Failure::sheet(tr!(
            "This file is text or a web page, and has no sheets. Leave out --sheet.",
            "此文件是文本或网页，没有工作表。请去掉 --sheet。",
        )),
        Error::NoSheet(all) => Failure::sheet(no_sheet(options.sheet, &sheets(all))),
        Error::SeveralSheets(all) => {
            let all = sheets(all);
            Failure::sheet(tr!(
                "The numbers could be in more than one sheet: {all}. Choose one with --sheet.",
                "号码可能在多个工作表中：{all}。请用 --sheet 指定其中一个。",
            ))
        }
        Error::BuiltWithoutWorkbooks => Failure::no_workbooks(),
        Error::NoTableInPage => format(
            "This is a web page or XML with no table in it. Export the roster again, or open it in Excel or WPS and save it as .xlsx.",
            "这是网页或 XML，其中没有表格。请重新导出，或在 Excel 或 WPS 中打开并另存为 .xlsx。",
        ),
        Error::PageCutShort => format(
            "This web page ends in the middle of a row, so it was cut short. Export it again.",
            "此网页在某一行的中间结束，文件不完整。请重新导出。",
        ),
        Error::Damaged => format(
            "This workbook is damaged or cut short, or is no .xlsx, .xls or .ods. Get it again, or open it in Excel or WPS and save it as .xlsx.",
            "工作簿已损坏或不完整，或者不是 .xlsx、.xls 或 .ods。请重新获取，或在 Excel 或 WPS 中打开并另存为 .xlsx。",
        ),
        Error::Encrypted => format(
            "The workbook is encrypted. Open it in Excel or WPS, and save a copy with no password.",
            "工作簿已加密。请在 Excel 或 WPS 中打开，并另存一份没有密码的副本。",
        ),
        Error::ProtectedXls => format(
            "This .xls is write-protected or has a password, and either way its cells are stored encrypted. Open it in Excel or WPS, read-only if it asks, and save it as .xlsx with no password, or as CSV.",
            "此 .xls 设有写保护或密码，两种情况下内容都会加密存储。请在 Excel 或 WPS 中打开（如有提示，可选“只读”），另存为不带密码的 .xlsx，或另存为 CSV。",
        ),
        Error::TooLarge(limit) => Failure::format(too_large(limit)),
        Error::OutOfMemory => format(
            "The workbook is too large for the memory that is free. Save the sheet as CSV.",
            "可用内存不足以读取此工作簿。请将工作表另存为 CSV。",
        ),
    }
}

/// As `column 2 "身份证号"`.
pub fn describe(column: usize, heading: &str) -> String {
    let position = column + 1;
    let place = tr!("column {position}", "第 {position} 列");
    if heading.is_empty() { place } else { format!("{place} {}", mask::quoted(heading)) }
}

fn list(all: Listed, describe: fn(usize, &str) -> String, gap: &str) -> String {
    all.iter().take(MAX_LISTED).map(|(at, name)| describe(*at, name)).collect::<Vec<_>>().join(gap)
}

fn sheets(all: Listed) -> String {
    list(all, |at, name| format!("{} {}", at + 1, mask::quoted(name)), pick(", ", "、"))
}

fn no_column(choice: Choice, width: usize) -> String {
    match choice {
        Choice::Automatic => tr!(
            "No column looks like ID numbers. Name one with --column, by its header or its position from 1.",
            "没有找到像证件号码的列。请用 --column 指定列名或从 1 起的列号。",
        ),
        Choice::Named(name) => {
            let name = mask::quoted(name);
            tr!(
                "No column has the header {name}. Check it, or give --column a position from 1.",
                "没有名为 {name} 的列。请核对列名，或用 --column 指定从 1 起的列号。",
            )
        }
        Choice::Position(_) => tr!(
            "The file has no column at that position. Give --column a position from 1 to {width}.",
            "文件中没有这一列。请用 --column 指定 1 至 {width} 之间的列号。",
        ),
    }
}

fn no_sheet(wanted: Option<&str>, all: &str) -> String {
    match wanted.map(mask::quoted) {
        Some(wanted) => tr!(
            "There is no sheet {wanted}. Give --sheet the name or the position of one of these: {all}.",
            "没有工作表 {wanted}。请用 --sheet 指定下列工作表之一的名称或序号：{all}。",
        ),
        None => tr!(
            "No sheet has a column that looks like ID numbers. Choose one with --sheet, and its column with --column: {all}.",
            "没有哪个工作表含有像证件号码的列。请用 --sheet 指定工作表，用 --column 指定列：{all}。",
        ),
    }
}

fn too_large(limit: Limit) -> String {
    let (count, mib) = (limit.value(), limit.value() >> 20);
    let what = match limit {
        Limit::File => tr!("{mib} MiB in its file", "文件 {mib} MiB"),
        Limit::Unpacked => tr!("{mib} MiB unpacked", "解压后 {mib} MiB"),
        Limit::Piece => tr!("{mib} MiB in one piece of XML", "单段 XML {mib} MiB"),
        Limit::Text => tr!("{mib} MiB of text", "文本 {mib} MiB"),
        Limit::Cells => tr!("{count} cells", "{count} 个单元格"),
        Limit::Area => tr!(
            "{count} cells, with the empty ones before its last row and column",
            "{count} 个单元格（含最后一行、最后一列之前的空单元格）",
        ),
        Limit::SharedStrings => tr!("{count} different texts", "{count} 条不同的文本"),
        Limit::Sheets => tr!("{count} sheets", "{count} 个工作表"),
        Limit::Definitions => tr!("{count} styles and names", "{count} 个样式和名称"),
    };
    tr!(
        "The workbook is too large: the limit is {what}. Save the sheet as CSV, which has no limit.",
        "工作簿过大，上限为{what}。请将工作表另存为 CSV，CSV 没有大小限制。",
    )
}
