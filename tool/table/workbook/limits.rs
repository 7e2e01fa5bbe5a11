//! What a workbook may hold, and the errors for one that cannot be read.

use crate::failure::{Failure, Result};
use crate::settings::tr;

const MIB: u64 = 1 << 20;

#[derive(Clone, Copy)]
pub enum Limit {
    File,
    Unpacked,
    /// One tag, or the text between two.
    Piece,
    Text,
    Cells,
    /// calamine holds an .xls or .ods sheet as a rectangle, at over 100 bytes a cell.
    Area,
    SharedStrings,
    Sheets,
    /// Styles, defined names and the like.
    Definitions,
}

impl Limit {
    pub const fn value(self) -> u64 {
        match self {
            Limit::File | Limit::Text => 256 * MIB,
            Limit::Unpacked => 512 * MIB,
            Limit::Piece => 16 * MIB,
            Limit::Cells => 10_000_000,
            Limit::Area | Limit::SharedStrings => 4_000_000,
            Limit::Sheets => 1000,
            Limit::Definitions => 300_000,
        }
    }

    pub fn check(self, amount: u64) -> Result<()> {
        if amount <= self.value() { Ok(()) } else { Err(self.exceeded()) }
    }

    pub fn exceeded(self) -> Failure {
        let (count, mib) = (self.value(), self.value() / MIB);
        let what = match self {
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
        Failure::format(tr!(
            "The workbook is too large: the limit is {what}. Save the sheet as CSV, which has no limit.",
            "工作簿过大，上限为{what}。请将工作表另存为 CSV，CSV 没有大小限制。",
        ))
    }
}

/// A running total that may not pass its limit.
pub struct Tally {
    limit: Limit,
    amount: u64,
}

impl Tally {
    pub fn new(limit: Limit) -> Tally {
        Tally { limit, amount: 0 }
    }

    pub fn add(&mut self, amount: u64) -> Result<()> {
        self.amount = self.amount.saturating_add(amount);
        self.limit.check(self.amount)
    }

    pub fn left(&self) -> u64 {
        self.limit.value().saturating_sub(self.amount)
    }
}

/// calamine aborts the program when memory runs out, so what it will need is asked for first.
pub fn afford(tallies: [&Tally; 2]) -> Result<()> {
    let bytes_each = |limit| match limit {
        Limit::Area => 140,
        Limit::SharedStrings => 80,
        _ => 1,
    };
    let bytes: u64 = tallies.iter().map(|tally| tally.amount * bytes_each(tally.limit)).sum();
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(bytes as usize).map_err(out_of_memory)?;
    std::hint::black_box(room);
    Ok(())
}

/// The parsers' own messages are left out, since they may quote a cell.
pub fn broken<E>(_: E) -> Failure {
    Failure::format(tr!(
        "This workbook is damaged or cut short, or is no .xlsx, .xls or .ods. Get it again, or open it in Excel or WPS and save it as .xlsx.",
        "工作簿已损坏或不完整，或者不是 .xlsx、.xls 或 .ods。请重新获取，或在 Excel 或 WPS 中打开并另存为 .xlsx。",
    ))
}

pub fn encrypted() -> Failure {
    Failure::format(tr!(
        "The workbook is encrypted. Open it in Excel or WPS, and save a copy with no password.",
        "工作簿已加密。请在 Excel 或 WPS 中打开，并另存一份没有密码的副本。",
    ))
}

pub fn out_of_memory<E>(_: E) -> Failure {
    Failure::format(tr!(
        "The workbook is too large for the memory that is free. Save the sheet as CSV.",
        "可用内存不足以读取此工作簿。请将工作表另存为 CSV。",
    ))
}
