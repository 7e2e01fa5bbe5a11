//! `decode`: a saved dump as fields and warnings.

use cnid::card::{Card, CardKind};
use cnid::chip::{Chip, DumpAttempt, File};

use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::other_files::OtherFiles;
use crate::photo::PhotoFile;
use crate::settings::{SETTINGS, pick, tr};
use crate::{args, card_view, input, mask};

const BYTES_PER_LINE: usize = 16;

/// A stretch of the 256 bytes.
struct Span {
    field: &'static str,
    offset: usize,
    length: usize,
    hex_lines: Vec<String>,
}

pub fn run(args: &args::Decode, console: &mut Console) -> Result<()> {
    let photo = PhotoFile::prepare(&args.photo, Some(&args.file))?;
    let dump = input::dump_bytes(&args.file)?;
    let chip = match input::parse_dump(&dump) {
        Err(failure) if args.explain => {
            return explain_failure(console, &failure, &Chip::dump_attempts(&dump));
        }
        result => result?,
    };
    let card = chip.card()?;
    photo.save(&chip).and(show(card, &chip, args, console))
}

fn show(card: Card, chip: &Chip, args: &args::Decode, console: &mut Console) -> Result<()> {
    console.raise(card_view::verdict(&card));
    let explanation = args.explain.then(|| (OtherFiles::of(chip), spans(card.kind(), chip)));

    if SETTINGS.json {
        return console.object(|object| {
            card_view::add_to(object, &card);
            card_view::add_review_to(object, &card);
            if let Some((files, spans)) = &explanation {
                files.add_to(object);
                object.objects("explain", spans, |object, span| {
                    object
                        .text("field", span.field)
                        .number("offset", span.offset as u64)
                        .number("length", span.length as u64)
                        .text("bytes", &span.hex_lines.join(" "));
                });
            }
        });
    }
    card_view::print(console, &card)?;
    card_view::print_review(console, &card)?;
    let Some((files, spans)) = explanation else { return Ok(()) };
    files.print(console)?;
    print_spans(console, &spans)
}

fn explain_failure(console: &mut Console, failure: &Failure, tried: &[DumpAttempt]) -> Result<()> {
    console.raise(failure.exit);
    if SETTINGS.json {
        return console.object(|object| {
            failure.add_to(object);
            object.objects("tried", tried, |object, attempt| {
                object
                    .text("notation", attempt.notation)
                    .number("bytes", attempt.bytes as u64)
                    .number("cards", attempt.cards as u64)
                    .number("damaged_replies", attempt.damaged_replies as u64);
            });
        });
    }
    console.report(failure)?;
    for DumpAttempt { notation, bytes, cards, damaged_replies, .. } in tried {
        console.note(&tr!(
            "Tried as {notation}: bytes {bytes}, cards {cards}, damaged replies {damaged_replies}",
            "已按 {notation} 尝试：{bytes} 字节，证件 {cards} 张，损坏的应答 {damaged_replies} 个",
        ));
    }
    Ok(())
}

fn spans(kind: CardKind, chip: &Chip) -> Vec<Span> {
    let hex =
        |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ");
    kind.spans()
        .map(|(field, range)| {
            let (offset, bytes) = (range.start, &chip.get(File::Text)[range]);
            // Even a reserved area may hold what an SDK left there.
            let hex_lines = match SETTINGS.mask && field != "marker" {
                true => vec![mask::HIDDEN.to_owned()],
                false => bytes.chunks(BYTES_PER_LINE).map(hex).collect(),
            };
            Span { field, offset, length: bytes.len(), hex_lines }
        })
        .collect()
}

fn print_spans(console: &mut Console, spans: &[Span]) -> Result<()> {
    console.line("")?;
    console.line(pick(
        "Offset  Length  Field             Bytes",
        "  偏移    长度  字段              字节",
    ))?;
    for Span { field, offset, length, hex_lines } in spans {
        let mut head = format!("{offset:6}  {length:6}  {field:16}");
        for hex in hex_lines {
            console.line(&format!("{head}  {hex}"))?;
            head = " ".repeat(head.len());
        }
    }
    Ok(())
}
