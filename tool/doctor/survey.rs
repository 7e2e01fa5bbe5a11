//! What is attached and what is in the way, for when no card could be read. Nothing is sent.

use cnid::Status;

use super::address::Address;
use super::exam::Stop;
use super::stranger::Stranger;
use crate::console::Console;
use crate::failure::Result;
use crate::json;
use crate::readers::Listing;
use crate::settings::{SETTINGS, pick, tr};

pub struct Survey {
    listing: Listing,
    strangers: Vec<Stranger>,
}

impl Survey {
    pub fn take() -> Survey {
        let listing = Listing::take();
        let known: Vec<_> = listing.addresses.iter().map(|it| Address::parse(it).ids()).collect();
        let mut strangers = Stranger::all();
        strangers.retain(|device| !known.iter().flatten().any(|ids| *ids == device.ids));
        strangers.sort_by(|a, b| a.ids.cmp(&b.ids));
        Survey { listing, strangers }
    }

    pub fn print(&self, console: &mut Console, stop: &Stop) -> Result<()> {
        let mut attached: Vec<_> = self.listing.addresses.iter().map(|it| described(it)).collect();
        attached.extend(self.strangers.iter().map(Stranger::described));
        if attached.is_empty() {
            attached.push(tr!("Nothing that could be a reader.", "没有可能是读卡器的设备。"));
        }
        let obstacles = self.listing.problems.iter().filter(|it| it.1.status() != Status::NoReader);
        let obstacles = obstacles
            .map(|(address, error)| format!("{address}  {}", error.message(SETTINGS.lang)));
        let is_there = matches!(stop, Stop::NoReader(error)
            if matches!(error.status(), Status::Busy | Status::Permission));
        let other_routes = if is_there { Vec::new() } else { other_routes() };
        for (heading, lines) in [
            (pick("Attached", "已连接的设备"), attached),
            (pick("What may be in the way", "可能的障碍"), obstacles.collect()),
            (pick("If your reader is not among these", "如果其中没有您的读卡器"), other_routes),
        ] {
            if !lines.is_empty() {
                console.line("")?;
                console.line(heading)?;
            }
            lines.iter().try_for_each(|line| console.line(&format!("  {line}")))?;
        }
        Ok(())
    }

    /// For the engineer's own use, with names and paths.
    pub fn add_to(&self, object: &mut json::Object) {
        self.listing.add_to(object);
        object.objects("unknown_usb", &self.strangers, |object, device| {
            device.add_public_to(object);
            object.text("name", &device.name);
        });
    }

    pub fn add_public_to(&self, object: &mut json::Object) {
        object.objects("readers", &self.listing.addresses, |object, address| {
            Address::parse(address).add_public_to(object)
        });
        object.objects("problems", &self.listing.problems, |object, (address, error)| {
            Address::parse(address).add_public_to(object);
            object.word("error", error.status().name());
        });
        object.objects("unknown_usb", &self.strangers, |object, it| it.add_public_to(object));
    }
}

fn described(address: &str) -> String {
    match address.starts_with("serial:") {
        true => tr!(
            "{address}  A serial port is tried only when named, since any device may be on it. If the reader is: cnid-tool doctor \"{address}?baud=auto\"",
            "{address}  串口上可能是任何设备，只有指明时才会访问。若读卡器接在此口：cnid-tool doctor \"{address}?baud=auto\"",
        ),
        false => tr!(
            "{address}  To examine it alone: cnid-tool doctor \"{address}\"",
            "{address}  单独检测：cnid-tool doctor \"{address}\"",
        ),
    }
}

fn other_routes() -> Vec<String> {
    let unknown_ids = tr!(
        "This tool does not list unknown USB devices here. Find the reader's id in Device Manager, under Details, Hardware Ids.",
        "本系统上不会列出未知的 USB 设备。请在设备管理器的“详细信息 - 硬件 Id”中查看读卡器的 ID。",
    );
    let library = pick("LIBRARY", "库文件");
    let lines = [
        tr!(
            "Check its cable and power, and try another socket.",
            "请检查连线和电源，或换一个接口。"
        ),
        tr!(
            "Name its vendor's sdtapi library: cnid-tool doctor sdk:{library}",
            "指定厂商的 sdtapi 库：cnid-tool doctor sdk:{library}",
        ),
        tr!("Look it up in docs/which-reader.md.", "查阅 docs/which-reader.zh-CN.md。"),
    ];
    cfg!(windows).then_some(unknown_ids).into_iter().chain(lines).collect()
}
