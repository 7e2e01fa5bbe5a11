//! SAM commands as APDUs. No standard covers this; each dialect is known from one source.

use ::pcsc::{Card, MAX_BUFFER_SIZE};
use zeroize::Zeroizing;

use super::failure;
use crate::card::TEXT_SIZE;
use crate::chip::counted;
use crate::error::Detail;
use crate::reader::address::Dialect;
use crate::reader::cancel::Cancel;
use crate::reader::transport::{Answer, Sam};
use crate::sam::{Command, MAX_FRAME, parse_reply, sw3};
use crate::wipe::{SecretBytes, secret_with_capacity};
use crate::{Error, Result, Status};

/// How an ID card shows on a plain contactless reader, and on one of the `sam` dialect.
const ID_CARD_ATR: [u8; 7] = [0x3B, 0x88, 0x80, 0x01, 0xD1, 0x03, 0x86];
const SUCCESS: [u8; 2] = [0x90, 0x00];
const MORE_DATA: u8 = 0x61;

const PAGE: usize = 256;
/// Four bytes that are probably the two lengths, then text and photo.
const PAGED_FILE: usize = 4 + TEXT_SIZE + 1024;
const MAX_PIECES: usize = 128;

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

    fn probe_card(&mut self) -> Result<bool> {
        Ok(false)
    }

    fn chip_serial(&mut self) -> Result<[u8; 8]> {
        Err(Status::NoCard.into())
    }
}

/// One transaction with one card.
pub(super) struct Session<'a> {
    card: &'a Card,
    cancel: &'a Cancel,
    dialect: Dialect,
    has_plain_id_atr: bool,
    /// Whether the ATR or the SAM has shown this to be an ID card.
    pub(super) recognised: bool,
}

impl<'a> Session<'a> {
    pub(super) fn new(
        card: &'a Card,
        dialect: Option<Dialect>,
        recognised: bool,
        cancel: &'a Cancel,
    ) -> Result<Self> {
        let status = card.status2_owned().map_err(failure)?;
        let paged = status.atr().get(13..15) == Some(&SUCCESS);
        let has_plain_id_atr = status.atr().starts_with(&ID_CARD_ATR);
        let dialect = dialect.unwrap_or(if paged { Dialect::Paged } else { Dialect::Sam });
        Ok(Session {
            card,
            cancel,
            dialect,
            has_plain_id_atr,
            recognised: recognised || paged || has_plain_id_atr,
        })
    }

    fn transmit(&self, apdu: &[u8]) -> Result<(SecretBytes, [u8; 2])> {
        self.cancel.check()?;
        let mut buffer = Zeroizing::new([0; MAX_BUFFER_SIZE]);
        let response = self.card.transmit(apdu, &mut *buffer).map_err(failure)?;
        // A card lifted mid-command can yield success with nothing in it.
        let (data, status) = response.split_last_chunk().ok_or(Status::CardLifted)?;
        Ok((data.to_vec().into(), *status))
    }

    fn refusal(&self, status_word: [u8; 2]) -> Error {
        with_status_word(
            if self.recognised { Status::NoSam } else { Status::OtherCard },
            status_word,
        )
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
                let (text, photo) = file[4..].split_at(TEXT_SIZE);
                Ok(Answer { status: sw3::OK, data: counted(&[text, photo]) })
            }
            _ => Err(Status::Unsupported
                .hint(&["this reader serves only text and photo", "此读卡器只提供文字和相片"])),
        }
    }

    fn page(&self, page: usize) -> Result<SecretBytes> {
        let (mut data, status) = self.transmit(&[0xFF, 0xB0, page as u8, 0, 0])?;
        let len = PAGE.min(PAGED_FILE - page * PAGE);
        match status {
            SUCCESS if data.len() == PAGE || (len < PAGE && data.len() >= len) => {
                data.truncate(len);
                Ok(data)
            }
            SUCCESS if !data.is_empty() => Err(Status::BadFrame.of_length(data.len())),
            _ if page == 0
                && (!self.recognised || matches!(status, [0x6A, 0x81] | [0x6D | 0x6E, 0])) =>
            {
                Err(self.refusal(status))
            }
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
        self.recognised |= status == sw3::FOUND;
        if status == sw3::FIND_FAILED && !self.recognised {
            return Err(Status::OtherCard.into());
        }
        Ok(Answer::new(status, reply.data))
    }

    fn reply_frame(&self, command: Command) -> Result<SecretBytes> {
        let [code, parameter] = command.code();
        let mut frame = secret_with_capacity(MAX_FRAME + MAX_BUFFER_SIZE);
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
        match self.dialect {
            Dialect::Paged => self.paged(command),
            Dialect::Sam => self.tunnelled(command),
        }
    }

    /// The service watches the card, so the SAM need not be asked.
    fn probe_card(&mut self) -> Result<bool> {
        match self.card.status2_len().map_err(failure) {
            Err(error) if error.status == Status::CardLifted => Ok(false),
            status => status.map(|_| true),
        }
    }

    fn chip_serial(&mut self) -> Result<[u8; 8]> {
        // This one reaches the card itself, so no other kind of card is sent it.
        if !self.has_plain_id_atr {
            return Err(
                if self.recognised { Status::Unsupported } else { Status::OtherCard }.into()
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

fn with_status_word(status: Status, word: [u8; 2]) -> Error {
    status.with(Detail::Code(u16::from_be_bytes(word).into()))
}
