//! A device's ids, interfaces and endpoints, from its descriptors (USB 2.0, 9.6).

use super::arrivals::MAX_PACKET;
use crate::reader::link::device::Ids;

const DEVICE: u8 = 1;
const CONFIGURATION: u8 = 2;
const INTERFACE: u8 = 4;
const ENDPOINT: u8 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reader::link) enum Kind {
    Control,
    Bulk,
    Interrupt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reader::link) struct Endpoint {
    pub(in crate::reader::link) kind: Kind,
    pub(in crate::reader::link) address: u8,
    pub(in crate::reader::link) packet: usize,
}

/// An interface in its default setting.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::reader::link) struct Interface {
    pub(in crate::reader::link) configuration: u8,
    pub(in crate::reader::link) number: u8,
    pub(in crate::reader::link) class: u8,
    pub(in crate::reader::link) subclass: u8,
    pub(in crate::reader::link) protocol: u8,
    endpoints: Vec<Endpoint>,
}

impl Endpoint {
    pub(in crate::reader::link) const CONTROL: Endpoint =
        Endpoint { kind: Kind::Control, address: 0, packet: 0 };
}

impl Interface {
    /// The IN endpoints of this kind, then the OUT ones, each in the descriptors' order.
    pub(in crate::reader::link) fn endpoints(&self, kind: Kind) -> (Vec<Endpoint>, Vec<Endpoint>) {
        let of_kind = self.endpoints.iter().filter(|endpoint| endpoint.kind == kind);
        of_kind.partition(|endpoint| endpoint.address & 0x80 != 0)
    }
}

pub(super) fn ids(descriptors: &[u8]) -> Option<Ids> {
    let [_, DEVICE, _, _, _, _, _, _, v0, v1, p0, p1, ..] = *descriptors else { return None };
    Some(Ids { vendor: u16::from_le_bytes([v0, v1]), product: u16::from_le_bytes([p0, p1]) })
}

pub(super) fn first_configuration(descriptors: &[u8]) -> Option<u8> {
    let after_device = descriptors.get(usize::from(*descriptors.first()?)..)?;
    let [_, CONFIGURATION, _, _, _, value, ..] = *after_device else { return None };
    Some(value)
}

/// The interfaces of one configuration. A descriptor with an impossible length ends the list.
pub(super) fn interfaces(mut descriptors: &[u8], configuration: u8) -> Vec<Interface> {
    let mut interfaces = Vec::new();
    let (mut in_configuration, mut in_interface) = (false, false);
    while let Some(&len @ 2..) = descriptors.first()
        && let Some((descriptor, rest)) = descriptors.split_at_checked(len.into())
    {
        descriptors = rest;
        match descriptor[1..] {
            [CONFIGURATION, _, _, _, value, ..] => {
                (in_configuration, in_interface) = (value == configuration, false);
            }
            [INTERFACE, number, 0, _, class, subclass, protocol, ..] if in_configuration => {
                in_interface = true;
                let endpoints = Vec::new();
                interfaces.push(Interface {
                    configuration,
                    number,
                    class,
                    subclass,
                    protocol,
                    endpoints,
                });
            }
            [INTERFACE, ..] => in_interface = false,
            [ENDPOINT, address, attributes, low, high, ..] if in_interface => {
                let kind = match attributes & 3 {
                    2 => Kind::Bulk,
                    3 => Kind::Interrupt,
                    _ => continue,
                };
                let packet = usize::from(u16::from_le_bytes([low, high]) & 0x7FF);
                if let (1..=MAX_PACKET, Some(interface)) = (packet, interfaces.last_mut()) {
                    interface.endpoints.push(Endpoint { kind, address, packet });
                }
            }
            _ => {}
        }
    }
    interfaces
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const SAM: [&[u8]; 10] = [
        &[18, DEVICE, 0, 2, 0, 0, 0, 64, 0x00, 0x04, 0x5A, 0xC3, 0, 1, 0, 0, 0, 2],
        &[9, CONFIGURATION, 55, 0, 1, 1, 0, 0x80, 50],
        &[9, INTERFACE, 0, 0, 3, 0xFF, 0, 0, 0],
        &[7, ENDPOINT, 0x81, 2, 64, 0, 0],
        &[7, ENDPOINT, 0x02, 2, 64, 0, 0],
        &[7, ENDPOINT, 0x83, 2, 0xFF, 0x07, 0],
        &[9, INTERFACE, 0, 1, 1, 0xFF, 0, 0, 0],
        &[7, ENDPOINT, 0x84, 2, 64, 0, 0],
        &[9, CONFIGURATION, 18, 0, 1, 2, 0, 0x80, 50],
        &[9, INTERFACE, 0, 0, 0, 3, 0, 0, 0],
    ];

    #[test]
    fn other_settings_other_configurations_and_oversized_packets_are_left_out() {
        let bulk = |address| vec![Endpoint { kind: Kind::Bulk, address, packet: 64 }];
        let found = interfaces(&SAM.concat(), 1);
        assert_eq!(ids(&SAM.concat()), Some(Ids { vendor: 0x0400, product: 0xC35A }));
        assert_eq!(first_configuration(&SAM.concat()), Some(1));
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].endpoints(Kind::Bulk), (bulk(0x81), bulk(0x02)));
        assert_eq!(interfaces(&SAM.concat(), 2)[0].class, 3);
    }

    proptest! {
        #[test]
        fn damaged_descriptors_give_only_packets_that_fit(at in 0..89usize, byte: u8, len in 0..=89usize) {
            let mut damaged = SAM.concat();
            damaged[at] = byte;
            for endpoint in interfaces(&damaged[..len], 1).iter().flat_map(|found| &found.endpoints) {
                prop_assert!((1..=MAX_PACKET).contains(&endpoint.packet));
            }
        }
    }
}
