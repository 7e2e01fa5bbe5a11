//! What the user said of where the numbers are.

pub enum Choice {
    Automatic,
    Named(String),
    /// Counted from 1.
    Position(usize),
}

impl Choice {
    pub fn parse(text: Option<&str>) -> Choice {
        text.map_or(Choice::Automatic, |text| {
            text.parse().map_or_else(|_| Choice::Named(text.to_owned()), Choice::Position)
        })
    }
}
