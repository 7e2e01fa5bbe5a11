//! `auto:`: every known USB and HID reader, PC/SC, and an `sdtapi` library beside the program.

use std::time::{Duration, Instant};

use super::fleet::Fleet;
use super::{Call, Transport, Work, pcsc, sdk};
use crate::reader::cancel::Cancel;
use crate::reader::link::bus::Bus;
use crate::{Error, Result, Status};

const LIBRARY: &str = if cfg!(windows) { "sdtapi.dll" } else { "libsdtapi.so" };

/// A route with no reader is looked at only this often, while another has one.
const LOOK_AGAIN: Duration = Duration::from_secs(1);

/// A service that refuses this user logs each refusal, so it is asked only this often.
const ASK_AGAIN: Duration = Duration::from_secs(300);

struct Route {
    transport: Box<dyn Transport>,
    slots: Vec<String>,
    next_look: Instant,
}

pub(in crate::reader) struct Auto {
    buses: Route,
    pcsc: Option<Route>,
    /// When the PC/SC service last refused us.
    refused: Option<Instant>,
    /// Loaded once it is needed.
    library: Option<Route>,
    loader: sdk::Loader,
}

impl Route {
    fn new(transport: Box<dyn Transport>) -> Route {
        Route { transport, slots: Vec::new(), next_look: Instant::now() }
    }

    /// Looks for a first reader.
    fn search(&mut self, is_urgent: bool) -> Result<()> {
        let is_due = is_urgent || Instant::now() >= self.next_look;
        if self.slots.is_empty() && is_due { self.look() } else { Ok(()) }
    }

    /// Fails only for something that stands in a reader's way.
    fn look(&mut self) -> Result<()> {
        self.slots.clear();
        self.next_look = Instant::now() + LOOK_AGAIN;
        match self.transport.slots() {
            Err(error) if is_absence(&error) => Ok(()),
            slots => slots.map(|slots| self.slots = slots),
        }
    }
}

fn is_absence(error: &Error) -> bool {
    matches!(error.status, Status::NoReader | Status::NoService | Status::Unsupported)
}

impl Auto {
    /// Nothing is contacted yet, so this succeeds with no reader.
    pub(in crate::reader) fn new(loader: sdk::Loader) -> Auto {
        let buses = Route::new(Box::new(Fleet::new(vec![Bus::Usb, Bus::Hid], None, None)));
        let pcsc = pcsc::open("", None).ok().map(Route::new);
        Auto { buses, pcsc, refused: None, library: None, loader }
    }

    /// pcsc-lite refuses a user with no active session, whether it has a reader or not.
    fn search_pcsc(&mut self, is_urgent: bool) -> Result<()> {
        self.refused.take_if(|refused| refused.elapsed() >= ASK_AGAIN);
        let pcsc = self.pcsc.as_mut().filter(|_| self.refused.is_none());
        match pcsc.map_or(Ok(()), |pcsc| pcsc.search(is_urgent)) {
            Err(error) if error.status == Status::Permission => self.refused = Some(Instant::now()),
            searched => return searched,
        }
        Ok(())
    }

    fn no_reader(&self) -> Error {
        match self.refused {
            Some(_) => Status::NoReader
                .hint(&["the PC/SC service refuses this user", "PC/SC 服务拒绝当前用户访问"]),
            None => Status::NoReader.into(),
        }
    }

    fn routes(&mut self) -> impl Iterator<Item = &mut Route> {
        [&mut self.buses].into_iter().chain(&mut self.library).chain(&mut self.pcsc)
    }

    fn has_reader_on_a_bus(&self) -> bool {
        !self.buses.slots.is_empty()
    }

    /// The library does not say which device it reaches, so it is used only while no reader that
    /// it could be is reached directly. Else one card would be read by two routes.
    fn search_library(&mut self, is_urgent: bool) -> Result<()> {
        if self.has_reader_on_a_bus() {
            self.library = None;
            return Ok(());
        }
        let library = match &mut self.library {
            Some(library) => library,
            unloaded => unloaded.insert(Route::new(self.loader.load(LIBRARY, None)?)),
        };
        library.search(is_urgent)
    }
}

impl Transport for Auto {
    fn slots(&mut self) -> Result<Vec<String>> {
        // First, so that losing the last reader makes the search urgent, which finds the cause.
        for route in self.routes().filter(|route| !route.slots.is_empty()) {
            let _ = route.look();
        }
        let is_urgent = self.routes().all(|route| route.slots.is_empty());
        let has_library = self.library.is_some()
            || (!self.has_reader_on_a_bus() && sdk::is_beside_program(LIBRARY));
        // The library would reach a reader that has just been plugged in, so the buses come first.
        let looks = [
            self.buses.search(is_urgent || has_library),
            if has_library { self.search_library(is_urgent) } else { Ok(()) },
            self.search_pcsc(is_urgent),
        ];
        let slots: Vec<_> = self.routes().flat_map(|route| route.slots.clone()).collect();
        match slots.is_empty() {
            true => looks.into_iter().collect::<Result<()>>().and(Err(self.no_reader())),
            false => Ok(slots),
        }
    }

    fn visit(&mut self, slot: &str, call: Call<'_>, work: Work<'_>) -> Result<()> {
        let route = self.routes().find(|route| route.slots.iter().any(|known| known == slot));
        route.ok_or(Status::NoReader)?.transport.visit(slot, call, work)
    }

    fn pause(&mut self, poll: Duration, most: Duration, cancel: &Cancel) -> Result<()> {
        let must_poll = self.has_reader_on_a_bus() || self.library.is_some();
        let most = most.min(if must_poll { poll } else { poll.max(LOOK_AGAIN) });
        match &mut self.pcsc {
            Some(pcsc) if !pcsc.slots.is_empty() => pcsc.transport.pause(poll, most, cancel),
            _ => cancel.sleep(poll.min(most)),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    use super::*;

    struct Failing(Status, Arc<AtomicU32>);

    impl Transport for Failing {
        fn slots(&mut self) -> Result<Vec<String>> {
            self.1.fetch_add(1, Relaxed);
            Err(self.0.into())
        }

        fn visit(&mut self, _: &str, _: Call<'_>, _: Work<'_>) -> Result<()> {
            unreachable!("it has no slot")
        }
    }

    #[test]
    fn a_service_that_refuses_us_is_rarely_asked_and_hides_no_other_cause() {
        let asked = Arc::new(AtomicU32::new(0));
        let route = |status, count| Route::new(Box::new(Failing(status, count)));
        let buses = route(Status::NoReader, Arc::default());
        let pcsc = Some(route(Status::Permission, asked.clone()));
        let mut auto =
            Auto { buses, pcsc, refused: None, library: None, loader: Default::default() };
        for _ in 0..20 {
            let error = auto.slots().unwrap_err();
            assert_eq!(error.status, Status::NoReader);
            assert!(error.to_string().contains("PC/SC service refuses"), "{error}");
        }
        assert_eq!(asked.load(Relaxed), 1);

        auto.refused = auto.refused.and_then(|refused| refused.checked_sub(ASK_AGAIN));
        auto.buses = route(Status::Permission, Arc::default());
        assert_eq!(auto.slots().unwrap_err().status, Status::Permission);
        assert_eq!(asked.load(Relaxed), 2);
    }
}
