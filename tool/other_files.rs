//! What a chip holds beside its text. The photo and the fingerprints themselves are never shown.

use cnid::chip::{self, Chip, Extras, File, Fingerprint, Management};

use crate::card_view::print_row;
use crate::console::Console;
use crate::failure::Result;
use crate::settings::{pick, tr};
use crate::{json, mask};

const EXTRAS: [(Extras, &str); 3] = [
    (Extras::ADDRESSES, "addresses"),
    (Extras::FINGERPRINTS, "fingerprints"),
    (Extras::MANAGEMENT, "management"),
];

pub struct OtherFiles {
    photo_size: usize,
    addresses: Vec<String>,
    fingerprints: Vec<Fingerprint>,
    management: String,
    /// Asked for and not supplied, or broken.
    unreadable: Vec<&'static str>,
}

impl OtherFiles {
    pub fn of(chip: &Chip) -> OtherFiles {
        let mut failed = chip.missing();
        let mut fail = |extra| failed |= extra;
        let addresses = records(4, |index| chip::address(chip.get(File::Addresses), index))
            .inspect_err(|_| fail(Extras::ADDRESSES))
            .unwrap_or_default();
        let fingerprints =
            records(2, |index| Fingerprint::parse(chip.get(File::Fingerprints), index))
                .inspect_err(|_| fail(Extras::FINGERPRINTS))
                .unwrap_or_default();
        let management = Management::parse(chip.get(File::Management))
            .inspect_err(|_| fail(Extras::MANAGEMENT))
            .unwrap_or_default();
        let unreadable = EXTRAS.iter().filter(|(extra, _)| failed.contains(*extra));
        OtherFiles {
            photo_size: chip.get(File::Photo).len(),
            addresses: addresses.iter().map(|address| mask::whole(address).to_owned()).collect(),
            fingerprints,
            management: management.map(|file| mask::whole(&file.number).into()).unwrap_or_default(),
            unreadable: unreadable.map(|(_, name)| *name).collect(),
        }
    }

    pub fn add_to(&self, card: &mut json::Object) {
        card.object("files", |files| {
            files
                .number("photo_size", self.photo_size as u64)
                .texts("addresses", &self.addresses)
                .objects("fingerprints", &self.fingerprints, |object, record| {
                    object
                        .number("finger", record.finger.into())
                        .number("result", record.result.into())
                        .number("quality", record.quality.into());
                })
                .text("management", &self.management)
                .texts("unreadable", &self.unreadable);
        });
    }

    pub fn print(&self, console: &mut Console) -> Result<()> {
        let size = self.photo_size;
        if size > 0 {
            print_row(console, pick("Photo", "相片"), &tr!("{size} bytes", "{size} 字节"))?;
        }
        for address in &self.addresses {
            print_row(console, pick("Appended address", "追加住址"), address)?;
        }
        for Fingerprint { finger, result, quality, .. } in &self.fingerprints {
            let record = tr!(
                "finger {finger}, result {result}, quality {quality}",
                "指位 {finger}，注册结果 {result}，质量 {quality}",
            );
            print_row(console, pick("Fingerprint", "指纹"), &record)?;
        }
        if !self.management.is_empty() {
            print_row(console, pick("Management", "卡管理号"), &self.management)?;
        }
        if !self.unreadable.is_empty() {
            print_row(console, pick("Unreadable", "未能读取"), &self.unreadable.join(", "))?;
        }
        Ok(())
    }
}

fn records<T>(
    places: usize,
    record: impl Fn(usize) -> cnid::Result<Option<T>>,
) -> cnid::Result<Vec<T>> {
    (0..places).filter_map(|index| record(index).transpose()).collect()
}
