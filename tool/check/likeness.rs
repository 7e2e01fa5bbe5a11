//! How much a cell looks like a number. This only finds the column; the verdict is the library's.

use cnid::Status;
use cnid::number::{Checks, Number, check_digit};
use cnid_table::Likeness;

pub fn gauge(cell: &str) -> Likeness {
    let checks = Checks::LENIENT | Checks::ALLOW_15_DIGITS;
    match Number::parse(cell.as_bytes(), checks).map_err(|error| error.status()) {
        Ok(_) => Likeness::Valid,
        Err(Status::CheckDigit) if is_valid_but_for_check_digit(cell) => Likeness::Plausible,
        Err(Status::Spreadsheet) if cell.contains("+17") || cell.contains("+14") => {
            Likeness::Scientific
        }
        Err(Status::CheckDigit | Status::Date | Status::Province) => Likeness::Shaped,
        Err(_) if is_near(cell) => Likeness::Near,
        Err(_) => Likeness::None,
    }
}

fn is_valid_but_for_check_digit(cell: &str) -> bool {
    let mut number: Vec<u8> = cell.bytes().filter(u8::is_ascii_alphanumeric).collect();
    number.pop();
    check_digit(&number).is_ok_and(|digit| {
        number.push(digit as u8);
        Number::parse(&number, Checks::NONE).is_ok()
    })
}

fn is_near(cell: &str) -> bool {
    let count = |class: fn(char) -> bool| cell.chars().filter(|c| class(*c)).count();
    // Times and periods have as many digits, and so may a row that was not split.
    let is_other = cell.contains([':', '/', ',', ';']) || count(|c| c == '-' || c == '.') > 2;
    !is_other && count(char::is_numeric) >= 14 && count(char::is_alphanumeric) <= 20
}
