//! The private folder in which a decoder that works on files gets a photo and leaves a picture.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read};
use std::path::{self, Path, PathBuf};
use std::time::Duration;
use std::{env, fs, process, thread};

use crate::vendor::{Decoder, narrow_path};
use crate::wipe::{SecretBytes, secret_with_capacity};
use crate::{Error, Result, Status};

const WLT_FILE: &str = "photo.wlt";
/// What is read of the picture: enough for any header and the pixels.
const MAX_BMP: usize = 64 * 1024;

/// The BMP file that `decoder` makes of `wlt`. The folder is removed whatever happens.
pub(super) fn bmp_through_files(
    wlt: &[u8],
    decoder: &mut Decoder,
    link: i32,
) -> Result<SecretBytes> {
    for parent in [env::temp_dir(), system_temp_dir()] {
        let parent = path::absolute(parent).map_err(unusable)?;
        // Not the tempfile crate: it leaves data on the caller's thread, and the library that
        // would free it may be unloaded by then. The system seeds `RandomState`.
        let folder =
            parent.join(format!("cnid-{:016x}", RandomState::new().hash_one(process::id())));
        decoder.guard(&folder)?;
        create_private(&folder).map_err(unusable)?;
        let wlt_file = folder.join(WLT_FILE);
        let Some(narrow) = narrow_path(&wlt_file) else {
            remove(&folder)?;
            continue;
        };
        let bmp = (fs::write(&wlt_file, wlt).map_err(unusable))
            .and_then(|()| decoder.convert(&narrow, link))
            .and_then(|()| read_bmp(&folder));
        let removed = remove(&folder);
        return bmp.and_then(|bmp| removed.map(|()| bmp));
    }
    Err(Status::Decoder.hint(&[
        "it cannot open the temporary folder: give that a short path in ASCII",
        "解码库无法打开临时目录，请改用较短的纯英文路径",
    ]))
}

/// For a user whose own temporary folder has a path that the decoder cannot open.
fn system_temp_dir() -> PathBuf {
    if cfg!(windows) {
        Path::new(&env::var_os("SystemRoot").unwrap_or(r"C:\Windows".into())).join("Temp")
    } else {
        "/tmp".into()
    }
}

/// Fails if the name is taken. On Windows, both temporary folders keep a new folder from other
/// users by themselves.
fn create_private(folder: &Path) -> io::Result<()> {
    let builder = &mut fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
    builder.create(folder)
}

/// The folder is new, so whichever BMP file it holds is this photo's.
fn read_bmp(folder: &Path) -> Result<SecretBytes> {
    let path = (fs::read_dir(folder).map_err(unusable)?.flatten())
        .map(|entry| entry.path())
        .find(|path| path.extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("bmp")))
        .ok_or(Status::Decoder.hint(&["it wrote no BMP file", "未输出 BMP 文件"]))?;
    let mut bmp = secret_with_capacity(MAX_BMP + 1);
    fs::File::open(path)
        .and_then(|file| file.take(MAX_BMP as u64).read_to_end(&mut bmp))
        .map_err(unusable)?;
    Ok(bmp)
}

/// A virus scanner holds a new file for a moment, and Windows does not delete a file that is held.
fn remove(folder: &Path) -> Result<()> {
    const PAUSE: Duration = Duration::from_millis(50);
    let mut tries_left = 10;
    loop {
        match fs::remove_dir_all(folder) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                tries_left -= 1;
                if tries_left == 0 {
                    let hint = &["its temporary folder cannot be removed", "无法删除其临时目录"];
                    let cause = format!("{}: {error}", folder.display());
                    return Err(Status::Decoder.hint(hint).because(cause));
                }
                thread::sleep(PAUSE);
            }
            _ => return Ok(()),
        }
    }
}

fn unusable(error: io::Error) -> Error {
    Status::Decoder
        .hint(&["the temporary folder cannot be used", "无法使用临时目录"])
        .because(error)
}
