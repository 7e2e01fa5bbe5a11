//! The global options. They are read ahead of the parser, whose help and errors obey them too.

use std::ffi::OsString;
use std::sync::LazyLock;

use cnid::Lang;

pub struct Settings {
    pub json: bool,
    pub mask: bool,
    pub lang: Lang,
}

pub static SETTINGS: LazyLock<Settings> = LazyLock::new(|| {
    let args: Vec<OsString> = std::env::args_os().skip(1).take_while(|arg| arg != "--").collect();
    let has = |flag: &str| args.iter().any(|arg| arg == flag);
    let asked = args.iter().enumerate().rev().find_map(|(index, arg)| match arg.to_str()? {
        "--lang" => args.get(index + 1)?.to_str().map(str::to_owned),
        arg => arg.strip_prefix("--lang=").map(str::to_owned),
    });
    let chinese = asked.or_else(locale).is_some_and(|name| name.to_lowercase().starts_with("zh"));
    Settings {
        json: has("--json"),
        mask: has("--mask"),
        lang: if chinese { Lang::Zh } else { Lang::En },
    }
});

fn locale() -> Option<String> {
    let named = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .into_iter()
        .find_map(|variable| std::env::var(variable).ok().filter(|name| !name.is_empty()));
    #[cfg(windows)]
    let named = named.or_else(sys_locale::get_locale);
    named
}

/// The one in the user's language.
pub fn pick<T>(english: T, chinese: T) -> T {
    if SETTINGS.lang == Lang::Zh { chinese } else { english }
}

/// `format!` in the user's language.
macro_rules! tr {
    ($english:literal, $chinese:literal $(,)?) => {
        if $crate::settings::pick(true, false) { format!($english) } else { format!($chinese) }
    };
}
pub(crate) use tr;
