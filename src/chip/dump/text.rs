//! From a file to text, and taking off what editors, loggers and languages put on it.

use encoding_rs::{Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE};
use zeroize::Zeroizing;

use super::{span, value};
use crate::text::chars::{half_width, is_blank};
use crate::wipe::{SecretBytes, secret_with_capacity};

const NARROWEST_WRAP: usize = 60;
const LONGEST_HEAD: usize = 200;
const LONGEST_COMMENT: usize = 60;

/// A terminal's control sequences (ECMA-48 §5.4), also as JSON and syslog escape them.
const COLOUR_STARTS: [&str; 8] =
    ["\x1B[", "\x1B(", "\\u001b[", "\\u001b(", "\\u001B[", "\\u001B(", "#033[", "#033("];

const CASTS: [&str; 7] =
    ["(byte)", "(sbyte)", "(char)", "(BYTE)", "(uint8_t)", "(unsigned char)", ".toByte()"];

/// What URLs and XML make of the characters of base64, and of line ends.
const ESCAPES: [&str; 9] = ["%2B", "%2F", "%3D", "%0A", "%0D", "&#10;", "&#13;", "&#xA;", "&#xD;"];
const ESCAPED: &[u8; 9] = b"+/=\n\n\n\n\n\n";

/// The file in each encoding that it may have. A log may mix them, or cut a character in two.
pub(super) fn decodings(file: &[u8]) -> impl Iterator<Item = Zeroizing<String>> {
    let zeros = |first| file.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let wide = match file {
        [0xFF, 0xFE, ..] => UTF_16LE,
        [0xFE, 0xFF, ..] => UTF_16BE,
        _ if zeros(0) > zeros(1) => UTF_16BE,
        _ => UTF_16LE,
    };
    let narrow = str::from_utf8(file).is_err().then_some(GB18030);
    let encodings = [Some(UTF_8), narrow, file.contains(&0).then_some(wide)];
    encodings.into_iter().flatten().map(|encoding| decode(file, encoding))
}

fn decode(file: &[u8], encoding: &'static Encoding) -> Zeroizing<String> {
    // No byte becomes more than three, so the text never has to move.
    let mut text = Zeroizing::new(String::with_capacity(3 * file.len() + 16));
    let _ = encoding.new_decoder_with_bom_removal().decode_to_string(file, &mut text, true);
    COLOUR_STARTS.into_iter().fold(text, without_colours)
}

fn without_colours(text: Zeroizing<String>, start: &str) -> Zeroizing<String> {
    let mut out = Zeroizing::new(String::with_capacity(text.len()));
    let mut parts = text.split(start);
    out.extend(parts.next());
    out.extend(parts.map(|part| {
        let end = part.trim_start_matches(|c| matches!(c, '0'..='?'));
        end.strip_prefix(|c: char| c.is_ascii_alphabetic()).unwrap_or(part)
    }));
    out
}

/// False for binary data and for UTF-16 taken as bytes, which spares them the slow readings.
pub(super) fn may_spell_bytes(text: &[u8]) -> bool {
    // A mebibyte of random bytes hardly ever has so many printable ones together.
    const TELLING: usize = 20;
    let mut stretches = text.split(|byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace());
    !text.contains(&0) || stretches.any(|stretch| stretch.len() >= TELLING)
}

/// The lines that are not empty.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| matches!(byte, b'\r' | b'\n')).filter(|line| !line.is_empty())
}

/// Android keeps a little over 4,000 bytes of a message, and logcat adds its own head.
pub(super) fn has_line_at_logcat_limit(text: &[u8]) -> bool {
    lines(text).any(|line| (4000..4200).contains(&line.len()))
}

/// Undoes wraps, which may fall inside a number. None when no line seems to continue another.
pub(super) fn unwrap_lines(text: &[u8]) -> Option<SecretBytes> {
    let mut out = secret_with_capacity(text.len() + 1);
    let mut full: Option<LogLine> = None;
    let (mut was_joined, mut has_joined) = (false, false);
    for line in lines(text) {
        let next = LogLine::new(line);
        let continued = full.filter(|full| next.continues(full));
        match continued {
            Some(_) => out.extend(next.message),
            None => out.extend(b"\n".iter().chain(line)),
        }
        has_joined |= continued.is_some();
        // A label with Chinese in it makes the first piece a few bytes longer.
        let slack = if was_joined { 0 } else { 32 };
        let width = continued.map_or(0, |full| full.message.len().saturating_sub(slack));
        was_joined = continued.is_some();
        let is_full = line.len() >= NARROWEST_WRAP && next.message.len() >= width;
        full = (is_full && !ends_in_text_column(line) && without_comment(line) == line)
            .then_some(next);
    }
    has_joined.then_some(out)
}

fn ends_in_text_column(line: &[u8]) -> bool {
    line.windows(2).rev().take(34).any(|pair| matches!(pair, b"  " | b" |"))
}

#[derive(Clone, Copy)]
struct LogLine<'a> {
    /// What the logger put before the message.
    head: &'a [u8],
    message: &'a [u8],
}

impl<'a> LogLine<'a> {
    fn new(line: &'a [u8]) -> Self {
        // A literal's bytes may look like the end of a head.
        let pairs = line.windows(2).take(LONGEST_HEAD - 1).take_while(|pair| pair != b"\\x");
        let end = pairs
            .zip(2..)
            .filter(|(pair, _)| matches!(*pair, b": " | b"] "))
            .last()
            .map_or(0, |it| it.1);
        LogLine { head: &line[..end], message: &line[end..] }
    }

    /// It has the start of the other's head, and no label.
    fn continues(&self, other: &LogLine) -> bool {
        let mut others = other.head.iter().filter(|byte| is_constant(byte));
        let mut head = self.head.iter().filter(|byte| is_constant(byte));
        let repeats_label = self.message.first_chunk::<8>().is_some_and(|start| {
            let shared = start.iter().zip(other.message).take_while(|(a, b)| a == b).count();
            shared >= 2 && start[..shared].iter().any(|c| is_constant(c) && !b",-\\x".contains(c))
        });
        head.all(|byte| others.next() == Some(byte)) && !repeats_label && !self.has_label()
    }

    /// Whether the message starts with a word that cannot be data.
    fn has_label(&self) -> bool {
        let (word, rest) = self.message.split_at(span(self.message, u8::is_ascii_alphabetic));
        match rest {
            [0x80..=0xFF, ..] => true,
            [b' ' | b'=' | b':', next, ..] => {
                *next != b'=' && (2..=12).contains(&word.len()) && word.iter().any(is_constant)
            }
            _ => false,
        }
    }
}

/// Whether this stays the same in all the lines that one statement prints.
pub(super) fn is_constant(byte: &u8) -> bool {
    !byte.is_ascii_hexdigit() && *byte != b' '
}

/// Whether one statement may have printed both.
pub(super) fn is_alike(a: &[u8], b: &[u8]) -> bool {
    a.iter().copied().filter(is_constant).eq(b.iter().copied().filter(is_constant))
}

/// Leaves the spelling of bytes bare: no escapes, casts, joins of literals, indexes or times of day.
pub(super) fn tidy(text: &[u8]) -> SecretBytes {
    let mut out = secret_with_capacity(text.len());
    let mut rest = text;
    while let [first, ..] = *rest {
        let starts_word = !out.last().is_some_and(|c| c.is_ascii_hexdigit() || *c == b':');
        let change = match first {
            b'\\' => Some(backslash(rest)),
            b'"' | b'\'' => literal_join(rest).or_else(|| index_key(rest)).map(|len| (len, None)),
            b'0'..=b'9' if starts_word => time_of_day(rest).map(|len| (len, Some(b'~'))),
            b'(' | b'.' => {
                let cast = CASTS.iter().find(|cast| rest.starts_with(cast.as_bytes()));
                cast.map(|cast| (cast.len(), None))
            }
            b'%' | b'&' => url_or_xml_escape(rest, out.last_chunk()),
            b'\t' => Some((1, Some(b' '))),
            _ => None,
        };
        let (len, byte) = change.unwrap_or((1, Some(first)));
        out.extend(byte);
        rest = &rest[len..];
    }
    out
}

/// How many bytes to take, and what stands for them.
type Change = (usize, Option<u8>);

/// JSON inside JSON doubles the backslashes.
fn backslash(text: &[u8]) -> Change {
    let len = span(text, |byte| *byte == b'\\');
    let ascii = |digits| value(digits, 16).filter(|code| *code < 0x80);
    match &text[len..] {
        [b'n' | b'r', ..] => (len + 1, Some(b'\n')),
        [b't', ..] => (len + 1, Some(b' ')),
        [b'/' | b'"' | b'\r' | b'\n', ..] => (len, None),
        [b'u', digits @ ..] => match digits.get(..4).and_then(ascii) {
            Some(code) => (len + 5, Some(code as u8)),
            None => (len, Some(b'\\')),
        },
        _ => (len, Some(b'\\')),
    }
}

fn url_or_xml_escape(text: &[u8], before: Option<&[u8; 3]>) -> Option<Change> {
    // In %AA%2B, every byte is written so.
    if before.is_some_and(|before| before[0] == b'%') {
        return None;
    }
    let (escape, byte) = ESCAPES.iter().zip(ESCAPED).find(|(escape, _)| {
        text.get(..escape.len()).is_some_and(|start| start.eq_ignore_ascii_case(escape.as_bytes()))
    })?;
    Some((escape.len(), Some(*byte)))
}

/// The length of `" + "`, as Java, C#, Basic and PHP write it, over any lines.
fn literal_join(text: &[u8]) -> Option<usize> {
    let is_filler = |byte: &u8| byte.is_ascii_whitespace() || *byte == b'_';
    let operator = 1 + span(&text[1..], u8::is_ascii_whitespace);
    text.get(operator).filter(|byte| b"+&.".contains(byte))?;
    // A comment that ends in a number may give the line's offset, so that line stays one.
    let comment =
        comment(&text[operator + 1..]).filter(|len| !text[operator + len].is_ascii_digit());
    let after = operator + 1 + comment.unwrap_or(0);
    let quote = after + span(&text[after..], is_filler);
    (text.get(quote) == text.first()).then_some(quote + 1)
}

/// The length of a short ` // comment`, up to the end of its line.
fn comment(text: &[u8]) -> Option<usize> {
    let line = &text[..text.len().min(LONGEST_COMMENT)];
    line[span(line, |byte| *byte == b' ')..].strip_prefix(b"// ")?;
    line.iter().position(|byte| matches!(byte, b'\r' | b'\n'))
}

/// A line of an array or of joined literals, without a short comment at its end.
pub(super) fn without_comment(line: &[u8]) -> &[u8] {
    let mut starts = line.len().saturating_sub(LONGEST_COMMENT)..line.len();
    let start = starts.find(|&at| {
        line[at..].starts_with(b"// ")
            && matches!(line[..at].trim_ascii_end(), [.., b',' | b'+' | b'&' | b'.'])
    });
    &line[..start.unwrap_or(line.len())]
}

/// The length of `"12":`, which JavaScript writes before each element of a `Uint8Array`.
fn index_key(text: &[u8]) -> Option<usize> {
    let digits = span(&text[1..], u8::is_ascii_digit);
    let quote = 1 + digits + span(&text[1 + digits..], |byte| *byte == b'\\');
    ((1..=4).contains(&digits) && text[quote..].starts_with(b"\":")).then_some(quote + 2)
}

/// The length of `10:00:00` with any fraction, unless it is part of a longer row of hex.
fn time_of_day(text: &[u8]) -> Option<usize> {
    let digits = |from: usize| span(&text[from..], u8::is_ascii_digit);
    let hour = digits(0);
    let [b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', ref rest @ ..] =
        text[hour..]
    else {
        return None;
    };
    let end = hour + 6;
    match rest {
        _ if hour > 2 => None,
        [b'.', b'0'..=b'9', ..] => Some(end + 1 + digits(end + 1)),
        [b',' | b':', ..] if digits(end + 1) == 3 => Some(end + 4),
        [b':', next, ..] if next.is_ascii_hexdigit() => None,
        _ => Some(end),
    }
}

/// With ASCII for each kind of space and each full-width form.
pub(super) fn narrow(text: &str) -> Zeroizing<String> {
    let mut out = Zeroizing::new(String::with_capacity(text.len()));
    out.extend(text.chars().filter_map(|c| match c {
        _ if c.is_ascii() => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ if is_blank(c) => None,
        _ => Some(half_width(c)).filter(char::is_ascii).or(Some(c)),
    }));
    out
}
