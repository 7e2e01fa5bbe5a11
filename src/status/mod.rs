//! The kinds of failure, made from the list in `list.rs`.

use std::ffi::CStr;

use crate::Lang;

macro_rules! statuses {
    ($(
        $(#[doc = $_for_c:literal])+
        $variant:ident = $code:literal, $name:literal, $english:literal, $chinese:literal;
    )*) => {
        /// The kinds of failure, grouped by who failed. The numbers never change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Status {
            $(#[doc = $english] $variant = $code,)*
        }

        impl Status {
            pub(crate) fn from_code(code: i32) -> Option<Self> {
                match code {
                    $($code => Some(Self::$variant),)*
                    _ => None,
                }
            }

            fn texts(self) -> [&'static str; 3] {
                match self {
                    $(Self::$variant => [
                        concat!($name, "\0"),
                        concat!($english, "\0"),
                        concat!($chinese, "\0"),
                    ],)*
                }
            }
        }
    };
}

include!("list.rs");

impl Status {
    /// The name in the C ABI, such as `CNID_ERR_CHECK_DIGIT`.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().unwrap_or_default()
    }

    /// The cause and what to do next.
    pub fn message(self, lang: Lang) -> &'static str {
        self.c_message(lang).to_str().unwrap_or_default()
    }

    /// Whether it may pass by itself: a reader is plugged in, or a service or another program
    /// finishes. Opening or reading is then worth trying again.
    pub fn is_temporary(self) -> bool {
        use Status::*;
        matches!(self, Timeout | NoReader | NoService | Io | Busy | Permission)
    }

    pub(crate) fn c_name(self) -> &'static CStr {
        CStr::from_bytes_until_nul(self.texts()[0].as_bytes()).unwrap_or_default()
    }

    pub(crate) fn c_message(self, lang: Lang) -> &'static CStr {
        let [_, english, chinese] = self.texts();
        CStr::from_bytes_until_nul(lang.pick(english, chinese).as_bytes()).unwrap_or_default()
    }
}
