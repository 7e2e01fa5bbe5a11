//! Why a command stopped, or why one number or card is invalid.

use std::io;

use cnid::Status;

use crate::json;
use crate::settings::{SETTINGS, pick, tr};

pub type Result<T> = std::result::Result<T, Failure>;

/// The exit code. The worst one met is the process's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Valid = 0,
    Invalid = 1,
    Trouble = 2,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", self.to_text())]
pub struct Failure {
    /// For programs: a status name of the library's, or one of the tool's own.
    pub code: &'static str,
    pub message: String,
    line: Option<u64>,
    pub exit: Exit,
    pub is_temporary: bool,
}

const CLOSED_PIPE: &str = "TOOL_CLOSED_PIPE";

impl Failure {
    pub fn new(code: &'static str, message: String) -> Failure {
        Failure { code, message, line: None, exit: Exit::Trouble, is_temporary: false }
    }

    pub fn usage(message: String) -> Failure {
        Failure::new("TOOL_USAGE", message)
    }

    /// The file cannot be read as a list or a table.
    pub fn format(message: String) -> Failure {
        Failure::new("TOOL_FORMAT", message)
    }

    /// It is not clear which column holds the numbers.
    pub fn column(message: String) -> Failure {
        Failure::new("TOOL_COLUMN", message)
    }

    /// It is not clear which sheet holds the numbers.
    pub fn sheet(message: String) -> Failure {
        Failure::new("TOOL_SHEET", message)
    }

    pub fn no_workbooks() -> Failure {
        Failure::format(tr!(
            "This cnid-tool was built without the feature \"workbooks\", so it handles no .xlsx, .xls, .ods or web page. Use CSV, or build it with that feature.",
            "此 cnid-tool 编译时未启用 workbooks 特性，不支持 .xlsx、.xls、.ods 和网页。请改用 CSV，或启用该特性重新编译。",
        ))
    }

    /// The library's message for this status speaks of scientific notation.
    pub fn rounded() -> Failure {
        let message = tr!(
            "This column's numbers were rounded as floating-point values, and this one's last digits are lost. Export it again from the source, as text.",
            "此列号码曾被当作浮点数舍入，该号码的末几位已丢失。请从数据源按文本格式重新导出。",
        );
        Failure::new(Status::Spreadsheet.name(), message).invalid()
    }

    pub fn other_document() -> Failure {
        let message = tr!(
            "The type column names another document, so the number was not checked.",
            "证件类型为其他证件，号码未校验。",
        );
        Failure { exit: Exit::Valid, ..Failure::new("TOOL_OTHER_DOCUMENT", message) }
    }

    pub fn no_number() -> Failure {
        let message = tr!("The number is missing. Fill it in.", "缺少号码，请补填。");
        Failure::new("TOOL_NO_NUMBER", message).invalid()
    }

    pub fn no_photo() -> Failure {
        let message = tr!(
            "The card's data has no photo, so no file was written. A dump needs the 1024 bytes that follow the text.",
            "证件数据中没有相片，未写入文件。数据文件须包含文字之后的 1024 字节。",
        );
        Failure::new("TOOL_NO_PHOTO", message).invalid()
    }

    pub fn reading(name: &str, error: &io::Error) -> Failure {
        Failure::new("TOOL_IO", tr!("Cannot read {name}: {error}", "无法读取 {name}：{error}"))
    }

    pub fn writing(name: &str, error: &io::Error) -> Failure {
        let code = if error.kind() == io::ErrorKind::BrokenPipe { CLOSED_PIPE } else { "TOOL_IO" };
        Failure::new(code, tr!("Cannot write {name}: {error}", "无法写入 {name}：{error}"))
    }

    /// The data is at fault, and not the usage or a device.
    pub fn invalid(self) -> Failure {
        Failure { exit: Exit::Invalid, ..self }
    }

    pub fn at_line(self, line: u64) -> Failure {
        Failure { line: Some(line), ..self }
    }

    pub fn advising(mut self, advice: &str) -> Failure {
        self.message.extend([pick(" ", ""), advice]);
        self
    }

    pub fn is_closed_pipe(&self) -> bool {
        self.code == CLOSED_PIPE
    }

    pub fn to_text(&self) -> String {
        let message = &self.message;
        match self.line {
            Some(line) => tr!("line {line}: {message}", "第 {line} 行：{message}"),
            None => message.clone(),
        }
    }

    pub fn add_to(&self, object: &mut json::Object) {
        object.text("error", self.code).text("message", &self.message);
        if let Some(line) = self.line {
            object.number("line", line);
        }
    }
}

impl From<cnid::Error> for Failure {
    fn from(error: cnid::Error) -> Failure {
        let failure = Failure::new(error.status().name(), error.message(SETTINGS.lang));
        Failure { is_temporary: error.status().is_temporary(), ..failure }
    }
}

impl From<Status> for Failure {
    fn from(status: Status) -> Failure {
        cnid::Error::from(status).into()
    }
}
