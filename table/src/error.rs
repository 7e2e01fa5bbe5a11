//! Why a table cannot be read. The caller puts it into words.

pub type Result<T> = std::result::Result<T, Error>;

/// Columns or sheets, each as its index and its name.
pub type Listed = Vec<(usize, String)>;

#[derive(Debug)]
pub enum Error {
    Io(std::io::Error),
    NoRows,
    NotText,
    WebArchive,
    LongLine { line: u64 },
    UnclosedQuote { line: u64 },
    NoColumn { width: usize },
    SeveralColumns(Listed),
    NoSheets,
    NoSheet(Listed),
    SeveralSheets(Listed),
    BuiltWithoutWorkbooks,
    NoTableInPage,
    PageCutShort,
    Damaged,
    Encrypted,
    ProtectedXls,
    TooLarge(Limit),
    OutOfMemory,
}

/// What a workbook may hold.
#[derive(Clone, Copy, Debug)]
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
    /// In bytes, or as a count.
    pub const fn value(self) -> u64 {
        match self {
            Limit::File | Limit::Text => 256 << 20,
            Limit::Unpacked => 512 << 20,
            Limit::Piece => 16 << 20,
            Limit::Cells => 10_000_000,
            Limit::Area | Limit::SharedStrings => 4_000_000,
            Limit::Sheets => 1000,
            Limit::Definitions => 300_000,
        }
    }
}
