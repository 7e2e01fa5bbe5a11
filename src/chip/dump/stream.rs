//! Bytes joined from many lines, and the evidence in those lines against the join.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};

use super::contents::{Contents, Proof, holds_text, one_card, size};
use super::findings::Origin;
use super::record::records;
use super::runs::Piece;
use super::search::{search, weigh_leftovers};
use super::{offsets, readers, text};
use crate::Result;
use crate::wipe::{SecretBytes, secret_with_capacity};

#[derive(Default)]
pub(super) struct Stream<'a> {
    pub(super) is_base64: bool,
    /// For base64 they are still its symbols.
    pub(super) bytes: SecretBytes,
    pub(super) pieces: Vec<Piece<'a>>,
}

/// Some pieces of a stream, and what they spell.
struct Part<'a, 'b> {
    pieces: &'b [Piece<'a>],
    bytes: SecretBytes,
    contents: Contents,
    /// Whether its card has a checksum, and how much there is beside the text.
    card: Option<(bool, usize)>,
}

impl<'a> Stream<'a> {
    /// What it holds, or what each reader's part does.
    pub(super) fn search(&self, origin: Origin) -> Result<Vec<Contents>> {
        // Without one label, a stream may have stray lines, and proves less.
        let has_one_label = origin == Origin::PiecesByLabel;
        let whole = self.part(&self.pieces)?;
        let may_be_two = holds_text(&whole.bytes) && !matches!(whole.card, Some((true, _)));
        let readers = if may_be_two { readers::split(&self.pieces) } else { Vec::new() };
        let parts: Vec<_> = readers.iter().map(|it| self.part(it)).collect::<Result<_>>()?;
        let parts = match parts.iter().map(|part| part.card).max() {
            Some(best) if whole.card > best && has_one_label => return Err(readers::two_readers()),
            Some(best) if whole.card.or(best).is_some() => parts,
            _ => vec![whole],
        };
        let judged = parts.into_iter().map(|part| match origin {
            _ if self.has_slip(&part, has_one_label) => Err(offsets::out_of_order()),
            Origin::OneLine => Ok(part.contents),
            _ => weigh_leftovers(&part.bytes, part.contents),
        });
        judged.collect()
    }

    fn part<'b>(&self, pieces: &'b [Piece<'a>]) -> Result<Part<'a, 'b>> {
        let bytes = self.spelled(pieces);
        let contents = search(&bytes, false)?;
        let card = match one_card(&contents.cards) {
            Ok(Some(it)) => Some((it.proof == Proof::Checksum, size(&it.chip))),
            // Its slip may be what spoiled the name.
            Ok(None) => {
                records(&bytes, Proof::Soundness).ok().map(|it| (false, size(&it.cards[0].chip)))
            }
            Err(_) => None,
        };
        Ok(Part { pieces, bytes, contents, card })
    }

    fn has_slip(&self, &Part { pieces, card, .. }: &Part<'a, '_>, has_one_label: bool) -> bool {
        let Some((is_checked, _)) = card else { return false };
        // An array's first line has a label of its own, and its last may lack the comment.
        let mut end = 0;
        let in_comments = pieces.chunk_by(|a, b| text::is_alike(a.after, b.after)).any(|alike| {
            end += alike.len();
            let has_last = pieces.get(end).is_some_and(|next| next.size <= alike[0].size);
            let array = &pieces[end - alike.len()..end + usize::from(has_last)];
            offsets::are_broken(alike, false, is_checked)
                && self.part(array).is_ok_and(|it| it.card.is_some())
        });
        in_comments || has_one_label && offsets::are_broken(pieces, true, is_checked)
    }

    /// In base64, each `=` ends a block, which may have been cut anywhere.
    fn spelled(&self, pieces: &[Piece]) -> SecretBytes {
        let mut symbols = secret_with_capacity(pieces.iter().map(|it| it.bytes.len()).sum());
        pieces.iter().for_each(|piece| symbols.extend(&self.bytes[piece.bytes.clone()]));
        if !self.is_base64 {
            return symbols;
        }
        const LENIENT: GeneralPurpose =
            GeneralPurpose::new(&STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));
        let mut bytes = secret_with_capacity(symbols.len() + 3);
        for block in symbols.split(|symbol| *symbol == b'=') {
            let whole = block.len() - usize::from(block.len() % 4 == 1);
            LENIENT
                .decode_vec(&block[..whole], &mut bytes)
                .expect("every symbol is in the alphabet");
        }
        bytes
    }
}
