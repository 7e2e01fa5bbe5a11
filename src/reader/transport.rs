//! The one seam between the read procedure and the ways to reach a SAM.

use std::ffi::{CStr, CString};

use super::cancel::Cancel;
use crate::sam::{Command, sw3};
use crate::wipe::SecretBytes;
use crate::{Error, Result, Status};

pub(super) trait Transport: Send {
    /// The places where a card can lie. Only PC/SC has more than one.
    fn slots(&mut self) -> Result<Vec<CString>> {
        Ok(vec![CString::default()])
    }

    /// Gives `work` the slot's SAM to itself, reconnecting first if need be.
    fn visit(
        &mut self,
        slot: &CStr,
        cancel: &Cancel,
        work: &mut dyn FnMut(&mut dyn Sam, News),
    ) -> Result<()>;
}

/// What the link itself knows of the time since the last visit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum News {
    None,
    /// Whatever lay there was lifted.
    #[cfg_attr(not(feature = "pcsc"), allow(dead_code))]
    Lifted,
    /// The link was made anew, so a card that never moved may look newly placed.
    Restarted,
}

/// A SAM's verdict, and the data that came with it.
#[derive(PartialEq, Eq)]
pub(super) struct Answer {
    pub(super) status: u8,
    pub(super) data: SecretBytes,
}

impl Answer {
    pub(super) fn new(status: u8, data: &[u8]) -> Answer {
        Answer { status, data: data.to_vec().into() }
    }
}

pub(super) trait Sam {
    /// Sends a command and returns its own answer, never a late one to another.
    fn exchange(&mut self, command: Command) -> Result<Answer>;

    /// Whether the card last selected is still there. A card that was lifted has lost its
    /// selection, and so gives no appended address even when it is back.
    fn probe_card(&mut self) -> Result<bool> {
        match self.exchange(Command::ReadAddresses) {
            Ok(answer) => Ok(matches!(answer.status, sw3::OK | sw3::NO_ITEM)),
            Err(error) if error.status == Status::Unsupported => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// As `probe_card`, for a reader that may ignore the question. If it is silent altogether,
    /// the next command shows that.
    fn card_answers(&mut self) -> Result<bool> {
        match self.probe_card() {
            Err(error) if error.status == Status::Timeout => Ok(false),
            answer => answer,
        }
    }

    fn chip_serial(&mut self) -> Result<[u8; 8]> {
        Err(Status::Unsupported.hint(&[
            "only PC/SC readers give the chip's serial",
            "只有 PC/SC 读卡器能读取芯片序列号",
        ]))
    }

    /// The data of a command that must succeed.
    fn demand(&mut self, command: Command) -> Result<SecretBytes> {
        let answer = self.exchange(command)?;
        match answer.status {
            sw3::OK | sw3::FOUND => Ok(answer.data),
            failure => Err(Error::from_sam(failure)),
        }
    }

    fn finds_card(&mut self) -> Result<bool> {
        match self.demand(Command::Find) {
            Ok(_) => Ok(true),
            Err(error) if error.status == Status::SamFind => Ok(false),
            Err(error) => Err(error),
        }
    }
}
