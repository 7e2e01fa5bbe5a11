//! USB devices that cnid does not know.

use std::fs;
use std::path::{Path, PathBuf};

use super::log::named;
use crate::json;
use crate::settings::tr;

/// A USB device of an unknown id that could be a reader.
pub struct Stranger {
    pub ids: String,
    kind: Kind,
    /// It may hold a serial number, so it stays out of the report.
    pub name: String,
}

named! {
    Kind {
        SmartCard = "smart-card",
        Hid = "hid",
        Vendor = "vendor",
    }
}

impl Stranger {
    /// From what Linux remembers, which reaches no device. Other systems give none.
    pub fn all() -> Vec<Stranger> {
        let folders = Some(Path::new("/sys/bus/usb/devices")).filter(|_| cfg!(target_os = "linux"));
        folders.into_iter().flat_map(inside).filter_map(|folder| Stranger::at(&folder)).collect()
    }

    /// Hubs, disks, cameras, keyboards and mice are left out.
    fn at(device: &Path) -> Option<Stranger> {
        let ids = format!("{}:{}", attribute(device, "idVendor")?, attribute(device, "idProduct")?);
        let kind = inside(device).filter_map(|interface| {
            let class = attribute(&interface, "bInterfaceClass")?;
            match (&*class, &*attribute(&interface, "bInterfaceProtocol")?) {
                ("0b", _) => Some(Kind::SmartCard),
                ("03", "00") => Some(Kind::Hid),
                ("00" | "dc" | "ff", _) => Some(Kind::Vendor),
                _ => None,
            }
        });
        let name = attribute(device, "product").unwrap_or_default();
        Some(Stranger { ids: ids.to_uppercase(), kind: kind.min_by_key(|it| *it as u8)?, name })
    }

    pub fn described(&self) -> String {
        let Stranger { ids, name, .. } = self;
        let advice = match self.kind {
            Kind::SmartCard => tr!(
                "A smart card device. It is reached through PC/SC, which needs pcscd and its CCID driver.",
                "智能卡设备，须通过 PC/SC 访问，需要 pcscd 及其 CCID 驱动。",
            ),
            Kind::Hid => tr!(
                "An unknown id, so nothing was sent. Only if this is the reader: cnid-tool doctor hid:{ids}",
                "未知的 ID，未向其发送数据。确认它是读卡器后可运行：cnid-tool doctor hid:{ids}",
            ),
            Kind::Vendor => tr!(
                "An unknown id, so nothing was sent. Only if this is the reader, and has no serial port above: cnid-tool doctor usb:{ids}",
                "未知的 ID，未向其发送数据。确认它是读卡器且上面没有它的串口后可运行：cnid-tool doctor usb:{ids}",
            ),
        };
        format!("{}  {advice}", format!("USB {ids} {name}").trim_end())
    }

    pub fn add_public_to(&self, object: &mut json::Object) {
        object.text("ids", &self.ids).word("class", self.kind.name());
    }
}

fn inside(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn attribute(folder: &Path, name: &str) -> Option<String> {
    fs::read_to_string(folder.join(name)).ok().map(|text| text.trim().to_owned())
}
