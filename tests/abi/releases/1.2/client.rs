// What release 1.2 added, as a Rust program written against it uses that. It never changes.
use std::time::Duration;

use cnid::card::{Card, LegacyField};
use cnid::chip::Extras;
use cnid::reader::Reader;
use cnid::text::Encoding;
use cnid::{Status, Warnings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let reader = Reader::open("sim:foreign-2023")?;
    reader.read(Extras::NONE, Some(Duration::from_secs(30)))?;
    let (card, _) = reader.read(Extras::AGAIN, Some(Duration::from_secs(30)))?;
    println!("{}", card.warnings().contains(Warnings::UNCONFIRMED));
    for number in &Card::from_json(&card.to_json())?.numbers() {
        println!("{number}");
    }
    let old = card.to_legacy(Encoding::Gbk)?;
    println!("{:X?} {}", old.get(LegacyField::Sex), old.is_lossy(LegacyField::Name));
    println!("{}", Status::NoReader.is_temporary());
    Ok(())
}
