//! Opening the reader that the command line names, and advice for when it fails.

use cnid::Status;
use cnid::reader::Reader;

use crate::args::Connection;
use crate::console::write_note;
use crate::failure::{Failure, Result};
use crate::settings::pick;

impl Connection {
    pub fn open(&self) -> Result<Reader> {
        let reader = Reader::open(&self.address).map_err(|error| self.failure(error))?;
        if self.trace {
            reader.set_trace(Some(Box::new(write_note)))?;
        }
        Ok(reader)
    }

    pub fn failure(&self, error: cnid::Error) -> Failure {
        use Status::*;
        let status = error.status();
        let failure = Failure::from(error);
        let is = |scheme| self.address.starts_with(scheme);
        match status {
            CardLength | CardBlank | CardMarker | CardLayout | CardTruncated | ChipFile
            | OtherCard | SamCardRejected | SamVerify | SamCardType => failure.invalid(),
            NoService | NoReader | NoSam | Unsupported if is("auto:") || is("pcsc:") => {
                failure.advising(pick(
                    "A serial or USB-serial reader is used only when named, as in cnid-tool read serial:PORT. cnid-tool doctor says what is attached and what is in the way.",
                    "串口或 USB 转串口读卡器须指明地址，如 cnid-tool read serial:端口。运行 cnid-tool doctor 可查看已连接的设备和故障原因。",
                ))
            }
            NoReader => failure.advising(pick(
                "cnid-tool readers lists the addresses.",
                "可运行 cnid-tool readers 查看地址。",
            )),
            Timeout if is("serial:") && !self.address.contains("baud=auto") => {
                failure.advising(pick(
                    "To try every rate, use serial:PORT?baud=auto.",
                    "如需尝试所有波特率，请使用 serial:端口?baud=auto。",
                ))
            }
            _ => failure,
        }
    }
}
