//! PC/SC readers: the service, its readers, and the comings and goings of their cards.

mod dialect;

use std::collections::BTreeMap;
use std::ffi::{CStr, CString};
use std::time::Duration;

use ::pcsc::{Card, Context, Disposition, Protocols, ReaderState, Scope, ShareMode, State};

use self::dialect::{EmptySlot, Session};
use super::address::Dialect;
use super::cancel::Cancel;
use super::transport::{News, Sam, Transport};
use crate::error::Detail;
use crate::{Error, Result, Status};

pub(super) fn list() -> Result<Vec<String>> {
    let names = Context::establish(Scope::User)
        .and_then(|context| context.list_readers_owned())
        .map_err(failure)?;
    Ok(names.iter().map(|name| readable(name)).collect())
}

/// Nothing is contacted yet, so this succeeds with no service and no reader.
pub(super) fn open(name: &str, dialect: Option<Dialect>) -> Result<Box<dyn Transport>> {
    Ok(Box::new(Pcsc { name: name.to_owned(), dialect, context: None, marks: BTreeMap::new() }))
}

/// Windows gives names in the ANSI code page, which for our users is GBK.
fn readable(name: &CStr) -> String {
    let gbk = || encoding_rs::GBK.decode_without_bom_handling(name.to_bytes()).0;
    name.to_str().map_or_else(|_| gbk(), Into::into).replace(char::is_control, " ")
}

struct Pcsc {
    /// What a reader's name must contain.
    name: String,
    dialect: Option<Dialect>,
    context: Option<Context>,
    /// For the readers that have been there, without a break, since they were last visited.
    marks: BTreeMap<CString, Mark>,
}

#[derive(Clone, Copy)]
struct Mark {
    /// The service's count of insertions and removals.
    events: u32,
    /// Whether the SAM has taken this card for an ID card.
    recognised: bool,
}

impl Pcsc {
    fn readers(&mut self) -> Result<Vec<CString>> {
        // A context stays dead after the service stops, as it does on Windows with the last reader.
        if let Some(Ok(names)) = self.context.as_ref().map(Context::list_readers_owned) {
            return Ok(names);
        }
        self.marks.clear();
        self.context = None;
        let context = self.context.insert(Context::establish(Scope::User).map_err(failure)?);
        context.list_readers_owned().map_err(failure)
    }
}

impl Transport for Pcsc {
    fn slots(&mut self) -> Result<Vec<CString>> {
        let mut names = self.readers()?;
        names.retain(|name| readable(name).contains(&self.name));
        self.marks.retain(|name, _| names.contains(name));
        if names.is_empty() { Err(Status::NoReader.into()) } else { Ok(names) }
    }

    fn visit(
        &mut self,
        slot: &CStr,
        cancel: &Cancel,
        work: &mut dyn FnMut(&mut dyn Sam, News),
    ) -> Result<()> {
        let context = self.context.as_ref().ok_or(Status::NoService)?;
        let mut states = [ReaderState::new(slot, State::UNAWARE)];
        context.get_status_change(Duration::ZERO, &mut states).map_err(failure)?;
        let (state, events) = (states[0].event_state(), states[0].event_count());
        if state.intersects(State::UNKNOWN | State::UNAVAILABLE) {
            self.marks.remove(slot);
            return Err(Status::NoReader.into());
        }
        if !state.contains(State::PRESENT) {
            work(&mut EmptySlot, News::Lifted);
            self.marks.insert(slot.to_owned(), Mark { events, recognised: false });
            return Ok(());
        }

        let (news, recognised) = match self.marks.get(slot) {
            Some(mark) if events == mark.events => (News::None, mark.recognised),
            // Out and in again. A replugged reader counts from the start instead.
            Some(mark) if events >= mark.events + 2 => (News::Lifted, false),
            _ => (News::Restarted, false),
        };
        // A card that is still settling on the reader, or just leaving it, is left to the next try.
        let unsettled = |error: Error| {
            if error.status == Status::CardLifted { Status::NoCard.into() } else { error }
        };
        let card = context
            .connect(slot, ShareMode::Shared, Protocols::ANY)
            .map_err(failure)
            .map_err(unsettled)?;
        let mut connection = Connection(None);
        let transaction =
            connection.0.insert(card).transaction().map_err(failure).map_err(unsettled)?;
        let mut session =
            Session::new(&transaction, self.dialect, recognised, cancel).map_err(unsettled)?;
        work(&mut session, news);
        self.marks.insert(slot.to_owned(), Mark { events, recognised: session.recognised });
        Ok(())
    }
}

/// Leaves the card as it is; dropping a bare `Card` would reset it.
struct Connection(Option<Card>);

impl Drop for Connection {
    fn drop(&mut self) {
        if let Some(card) = self.0.take() {
            drop(card.disconnect(Disposition::LeaveCard));
        }
    }
}

fn failure(error: ::pcsc::Error) -> Error {
    use ::pcsc::Error::*;
    let status = match error {
        NoService | ServiceStopped | Shutdown | InvalidHandle | CommError => Status::NoService,
        NoReadersAvailable | UnknownReader | ReaderUnavailable => Status::NoReader,
        SharingViolation | ServerTooBusy => Status::Busy,
        SecurityViolation | NoAccess => Status::Permission,
        RemovedCard | NoSmartcard | ResetCard | UnpoweredCard | UnresponsiveCard
        | NotTransacted => Status::CardLifted,
        UnsupportedCard | CardUnsupported | ProtoMismatch => Status::OtherCard,
        InsufficientBuffer => Status::BadFrame,
        Timeout => Status::Timeout,
        _ => Status::Io,
    };
    status.with(Detail::Code(error as u32))
}
