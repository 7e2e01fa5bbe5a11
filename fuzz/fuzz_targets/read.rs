//! Whole reads against a device that misbehaves as the input says, one byte for each command.
//! A read may fail, but must give the files of the card that was last read, once a placement.
#![no_main]

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Duration;

use cnid::card::CardKind;
use cnid::chip::{Chip, Extras, File};
use cnid::reader::{Link, Reader, Simulator};

const EXTRAS: [(Extras, File); 3] = [
    (Extras::FINGERPRINTS, File::Fingerprints),
    (Extras::ADDRESSES, File::Addresses),
    (Extras::MANAGEMENT, File::Management),
];

static HOLDERS: LazyLock<Vec<Chip>> = LazyLock::new(|| {
    let holder = |&kind: &CardKind| {
        let mut chip = Chip::specimen(kind);
        for (file, len) in [
            (File::Photo, 1024),
            (File::Fingerprints, 512),
            (File::Addresses, 70),
            (File::Management, 28),
        ] {
            chip.set(file, &vec![kind as u8; len]).unwrap();
        }
        chip
    };
    CardKind::ALL.iter().map(holder).collect()
});

#[derive(Default)]
struct Device {
    script: VecDeque<u8>,
    sam: Simulator,
    wire: VecDeque<u8>,
    /// Replies are held back until this many more commands have come.
    stall: u8,
    /// A count of placements, and whose card the last one was.
    placed: (u32, usize),
    last_read: (u32, usize),
    /// It made up bytes of its own, which nobody can tell from a card's.
    forged: bool,
}

impl Device {
    fn next(&mut self) -> u8 {
        self.script.pop_front().unwrap_or_default()
    }

    fn place(&mut self) {
        self.placed = (self.placed.0 + 1, usize::from(self.next()) % HOLDERS.len());
        self.sam.place(HOLDERS[self.placed.1].clone());
    }

    fn take(&mut self, request: &[u8]) -> io::Result<()> {
        let fault = self.next() % 16;
        self.stall = self.stall.saturating_sub(1);
        match fault {
            1 => self.place(),
            2 => self.sam.lift(),
            3 => return Err(io::ErrorKind::TimedOut.into()),
            _ => {}
        }
        let mut reply = self.sam.respond(request);
        if reply.len() > 1000 {
            self.last_read = self.placed;
        }
        match fault {
            4 => self.stall = self.next() % 4 + 1,
            5 => self.wire.extend(&reply),
            6 => reply.truncate(usize::from(self.next()) * reply.len() / 256),
            7 => {
                let at = usize::from(self.next()) * reply.len() / 256;
                reply[at] ^= 1 << (self.next() % 8);
            }
            8 => self.wire.extend([0xAA, 0xAA, 0xAA, 0x96]),
            9 => {
                self.forged = true;
                reply = (0..self.next()).map(|_| self.next()).collect();
            }
            _ => {}
        }
        self.wire.extend(reply);
        Ok(())
    }
}

struct Shared(Arc<Mutex<Device>>);

impl Link for Shared {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.lock().unwrap().take(bytes)
    }

    /// Fails where a real link would stay silent, so that no run has to wait.
    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        let mut device = self.0.lock().unwrap();
        if device.stall == 0 && !device.wire.is_empty() {
            // Small pieces leave the rest on the wire, to come late.
            let len = device.wire.len().min(if device.wire.len() > 100 { 97 } else { 11 });
            return io::Read::read(&mut device.wire, &mut buffer[..len]);
        }
        if timeout.is_zero() { Ok(0) } else { Err(io::ErrorKind::BrokenPipe.into()) }
    }
}

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let device =
        Arc::new(Mutex::new(Device { script: script.to_vec().into(), ..Device::default() }));
    let reader = Reader::over(Shared(device.clone()), "").unwrap();
    let mut returned = None;
    while !device.lock().unwrap().script.is_empty() {
        let call = device.lock().unwrap().next();
        if call & 0x18 == 0x18 {
            drop(reader.wait_lifted(Some(Duration::ZERO)));
            continue;
        }
        let extras = Extras::from_bits(u32::from(call & 7)).unwrap();
        let Ok((_, chip)) = reader.read(extras, Some(Duration::ZERO)) else { continue };
        let device = device.lock().unwrap();
        if device.forged {
            continue;
        }
        let holder = &HOLDERS[device.last_read.1];
        assert_ne!(returned.replace(device.last_read), Some(device.last_read), "returned twice");
        assert!(chip.get(File::Text) == holder.get(File::Text), "another holder");
        assert!(chip.get(File::Photo) == holder.get(File::Photo), "another photo");
        for (extra, file) in EXTRAS {
            let supplied = extras.contains(extra) && !chip.missing().contains(extra);
            assert!(chip.get(file) == if supplied { holder.get(file) } else { &[] }, "a mix");
        }
    }
});
