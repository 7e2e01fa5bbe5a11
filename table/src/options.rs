//! What the caller knows of the numbers: where they are, and what one looks like.

pub struct Options<'a> {
    /// Its name, or else its position from 1.
    pub sheet: Option<&'a str>,
    pub column: Choice<'a>,
    pub gauge: Gauge,
}

#[derive(Clone, Copy)]
pub enum Choice<'a> {
    Automatic,
    Named(&'a str),
    /// Counted from 1.
    Position(usize),
}

pub type Gauge = fn(&str) -> Likeness;

/// How much a cell looks like a number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// About as many digits, as a mistyped number has. So has a bank account.
    Near,
    /// The right shape. So has many an order number.
    Shaped,
    /// What a spreadsheet makes of 18 or 15 digits.
    Scientific,
    /// Valid but for its check digit.
    Plausible,
    Valid,
}
