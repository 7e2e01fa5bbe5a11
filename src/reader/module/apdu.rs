//! SAM commands as APDUs. No standard covers this; each dialect is known from one source.

use std::time::Duration;

use zeroize::Zeroizing;

use super::{Answer, Call, Sam, digest};
use crate::card::TEXT_SIZE;
use crate::chip::counted;
use crate::error::Detail;
use crate::reader::address::Dialect;
use crate::reader::tracker::{Habits, Presence};
use crate::sam::{Command, MAX_FRAME, parse_reply, sw3};
use crate::wipe::{SecretBytes, secret_with_capacity};
use crate::{Error, Result, Status};

/// How an ID card shows on a plain contactless reader, and on one of the `sam` dialect.
const ID_CARD_ATR: [u8; 7] = [0x3B, 0x88, 0x80, 0x01, 0xD1, 0x03, 0x86];
/// How a reader that serves a card as pages starts its ATR (PC/SC part 3, §3.1.3.2.3.2).
const STORAGE_ATR: [u8; 12] = [0x3B, 0x8F, 0x80, 0x01, 0x80, 0x4F, 0x0C, 0xA0, 0, 0, 3, 6];
const SUCCESS: [u8; 2] = [0x90, 0x00];
const MORE_DATA: u8 = 0x61;

const PAGE: usize = 256;
/// Four bytes that are probably the two lengths, then text and photo.
const PAGED_FILE: usize = 4 + TEXT_SIZE + 1024;
const MAX_PIECES: usize = 128;
/// A short APDU's longest response, with some room.
const MAX_RESPONSE: usize = 264;

pub(in crate::reader) trait Channel {
    fn transmit<'a>(&self, apdu: &[u8], response: &'a mut [u8]) -> Result<&'a [u8]>;
}

/// Many bank cards have these two bytes too.
fn may_be_paged(atr: &[u8]) -> bool {
    atr.get(13..15) == Some(&SUCCESS)
}

pub(super) fn shows_an_id_card(atr: &[u8]) -> bool {
    atr.starts_with(&ID_CARD_ATR) || (atr.starts_with(&STORAGE_ATR) && may_be_paged(atr))
}

/// What is known of a card for as long as the service reports it.
#[derive(Clone, Copy, Default)]
pub(in crate::reader) struct Memory {
    kind: Kind,
    /// A digest of the first page that was last read in the `paged` dialect.
    first_page: Option<u64>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Unknown,
    IdCard,
    /// The reader took the command and found no ID card. It may yet, with no event from the service.
    Unlikely,
    /// The command itself was refused.
    Other,
}

impl Memory {
    pub(super) fn is_worth_asking(&self, is_in_use: bool) -> bool {
        self.kind != Kind::Other && !(self.kind == Kind::Unlikely && is_in_use)
    }
}

/// A reader with no card on it. Its SAM cannot be reached either.
pub(super) struct EmptySlot;

impl Sam for EmptySlot {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        if command == Command::Find {
            Ok(Answer::new(sw3::FIND_FAILED, &[]))
        } else {
            Err(Status::NoCard.into())
        }
    }

    fn pause(&mut self, _: Duration) -> Result<()> {
        Ok(())
    }

    fn probe(&mut self) -> Result<SecretBytes> {
        Err(Error::from_sam(sw3::READ_FAILED))
    }

    fn chip_serial(&mut self) -> Result<[u8; 8]> {
        Err(Status::NoCard.into())
    }
}

/// One transaction with one card.
pub(in crate::reader) struct Session<'a> {
    channel: &'a dyn Channel,
    call: Call<'a>,
    dialect: Dialect,
    has_plain_id_atr: bool,
    pub(in crate::reader) memory: Memory,
}

impl<'a> Session<'a> {
    pub(in crate::reader) fn new(
        channel: &'a dyn Channel,
        atr: &[u8],
        dialect: Option<Dialect>,
        mut memory: Memory,
        call: Call<'a>,
    ) -> Self {
        let dialect =
            dialect.unwrap_or(if may_be_paged(atr) { Dialect::Paged } else { Dialect::Sam });
        if shows_an_id_card(atr) {
            memory.kind = Kind::IdCard;
        }
        Session { channel, call, dialect, has_plain_id_atr: atr.starts_with(&ID_CARD_ATR), memory }
    }

    fn is_id_card(&self) -> bool {
        self.memory.kind == Kind::IdCard
    }

    fn transmit(&self, apdu: &[u8]) -> Result<(SecretBytes, [u8; 2])> {
        self.call.cancel.check()?;
        let mut buffer = Zeroizing::new([0; MAX_RESPONSE]);
        let response = self.channel.transmit(apdu, &mut *buffer)?;
        // A card lifted mid-command can yield success with nothing in it.
        let (data, status) = response.split_last_chunk().ok_or(Status::CardLifted)?;
        Ok((data.to_vec().into(), *status))
    }

    fn refusal(&mut self, status_word: [u8; 2]) -> Error {
        if self.is_id_card() {
            return with_status_word(Status::NoSam, status_word);
        }
        self.memory.kind =
            if is_unknown_command(status_word) { Kind::Other } else { Kind::Unlikely };
        with_status_word(Status::OtherCard, status_word)
    }

    fn paged(&mut self, command: Command) -> Result<Answer> {
        match command {
            // The reader has done these itself.
            Command::Find | Command::Select => Ok(Answer::new(sw3::OK, &[])),
            Command::Read => {
                let mut file = secret_with_capacity(PAGED_FILE);
                for page in 0..PAGED_FILE.div_ceil(PAGE) {
                    file.extend(&*self.page(page)?);
                }
                // The name and the number are on page 0, so a swap that the service missed shows there.
                if *self.page(0)? != file[..PAGE] {
                    return Err(Status::CardLifted.into());
                }
                self.memory.first_page = Some(digest(&file[..PAGE]));
                let (text, photo) = file[4..].split_at(TEXT_SIZE);
                Ok(Answer { status: sw3::OK, data: counted(&[text, photo]) })
            }
            _ => Err(Status::Unsupported
                .hint(&["this reader serves only text and photo", "此读卡器只提供文字和相片"])),
        }
    }

    /// Stands in for 30 03. The name and the number are on page 0, so it tells a swap too.
    fn compare_first_page(&mut self) -> Result<Answer> {
        let is_there = match self.memory.first_page.map(|known| (known, self.page(0))) {
            Some((_, Err(error))) if error.status == Status::CardLifted => false,
            Some((known, page)) => digest(&page?) == known,
            None => false,
        };
        Ok(Answer::new(if is_there { sw3::NO_ITEM } else { sw3::READ_FAILED }, &[]))
    }

    fn page(&mut self, page: usize) -> Result<SecretBytes> {
        let (mut data, status) = self.transmit(&[0xFF, 0xB0, page as u8, 0, 0])?;
        let len = PAGE.min(PAGED_FILE - page * PAGE);
        match status {
            SUCCESS if data.len() == PAGE || (len < PAGE && data.len() >= len) => {
                self.memory.kind = Kind::IdCard;
                data.truncate(len);
                Ok(data)
            }
            _ if !self.is_id_card() => Err(self.refusal(status)),
            SUCCESS if !data.is_empty() => Err(Status::BadFrame.of_length(data.len())),
            _ if page == 0 && is_unknown_command(status) => Err(self.refusal(status)),
            _ => Err(with_status_word(Status::CardLifted, status)),
        }
    }

    fn tunnelled(&mut self, command: Command) -> Result<Answer> {
        let frame = self.reply_frame(command)?;
        let reply = parse_reply(&frame).map_err(|error| Status::BadFrame.with(error.detail))?;
        let [.., status] = reply.status;
        if reply.frame.end != frame.len() || !command.may_be_answered_by(status, reply.data.len()) {
            return Err(
                Status::BadFrame.hint(&["it is not the reply to this request", "不是该命令的应答"])
            );
        }
        match status {
            sw3::FOUND => self.memory.kind = Kind::IdCard,
            sw3::FIND_FAILED if !self.is_id_card() => {
                self.memory.kind = Kind::Unlikely;
                return Err(Status::OtherCard.into());
            }
            _ => {}
        }
        Ok(Answer::new(status, reply.data))
    }

    fn reply_frame(&mut self, command: Command) -> Result<SecretBytes> {
        let [code, parameter] = command.code();
        let mut frame = secret_with_capacity(MAX_FRAME + MAX_RESPONSE);
        let mut response = self.transmit(&[0xFF, 0x70, 0, 0, 2, code, parameter])?;
        for piece in 0..MAX_PIECES {
            let (data, status) = response;
            frame.extend(&*data);
            match status {
                SUCCESS if frame.is_empty() => return Err(Status::CardLifted.into()),
                SUCCESS if piece > 0 => return self.check_start(&frame).map(|()| frame),
                SUCCESS => return Ok(frame),
                [MORE_DATA, _] if !data.is_empty() && frame.len() < MAX_FRAME => {}
                [0x64, 0x01] => return Err(with_status_word(Status::Timeout, status)),
                [MORE_DATA, _] | [0x65, 0x81] => {
                    return Err(with_status_word(Status::BadFrame, status));
                }
                _ if piece == 0 => return Err(self.refusal(status)),
                _ => return Err(with_status_word(Status::BadFrame, status)),
            }
            response = self.piece_at(frame.len())?;
        }
        Err(Status::BadFrame.of_length(frame.len()))
    }

    /// One XOR byte is too weak to show pieces of two replies, so the first is fetched again.
    /// A reader that will not go back has nothing to compare.
    fn check_start(&self, frame: &[u8]) -> Result<()> {
        let (start, _) = self.piece_at(0)?;
        if frame.starts_with(&start) { Ok(()) } else { Err(Status::CardLifted.into()) }
    }

    fn piece_at(&self, offset: usize) -> Result<(SecretBytes, [u8; 2])> {
        let [high, low] = (offset as u16).to_be_bytes();
        self.transmit(&[0xFF, 0x72, high, low, 0])
    }
}

impl Sam for Session<'_> {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        let call = self.call;
        call.traced(command, || match self.dialect {
            Dialect::Paged => self.paged(command),
            Dialect::Sam => self.tunnelled(command),
        })
    }

    fn pause(&mut self, time: Duration) -> Result<()> {
        self.call.cancel.sleep(time)
    }

    /// The service powers down a card that nobody uses, which ends its selection. So a lift is
    /// believed only from the service's own event, or from searches that fail.
    fn habits(&self) -> Habits {
        let habits = Habits { drops: Some(true), ..Habits::default() };
        match self.dialect {
            Dialect::Paged => {
                Habits { presence: Some(Presence::Selected), buffer: Some(false), ..habits }
            }
            Dialect::Sam => habits,
        }
    }

    fn probe(&mut self) -> Result<SecretBytes> {
        if self.dialect == Dialect::Sam {
            return self.demand(Command::ReadAddresses);
        }
        let call = self.call;
        call.traced(Command::ReadAddresses, || self.compare_first_page())?.into_data()
    }

    fn chip_serial(&mut self) -> Result<[u8; 8]> {
        // This one reaches the card itself, so no other kind of card is sent it.
        if !self.has_plain_id_atr {
            return Err(
                if self.is_id_card() { Status::Unsupported } else { Status::OtherCard }.into()
            );
        }
        match self.transmit(&[0x00, 0x36, 0, 0, 8])? {
            (serial, SUCCESS) if serial.len() >= 8 => {
                Ok(std::array::from_fn(|index| serial[index]))
            }
            (_, status) => Err(with_status_word(Status::Unsupported, status)),
        }
    }
}

fn is_unknown_command(status_word: [u8; 2]) -> bool {
    matches!(status_word, [0x6A, 0x81] | [0x6D | 0x6E, 0])
}

fn with_status_word(status: Status, word: [u8; 2]) -> Error {
    status.with(Detail::Code(u16::from_be_bytes(word).into()))
}
