//! From bytes on disk to text, however an editor saved them.

use std::io::Read;
use std::path::Path;

use gssd_text::say;

use crate::mistake::{Error, Source, io_cause};

/// The largest substance file, in bytes. Real ones are under 20 000.
pub const MAX_FILE_SIZE: usize = 1 << 20;

impl Source {
    /// Reads UTF-8, UTF-16 with a byte-order mark, or Windows-1251.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        let read =
            std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|error| {
            Error::plain(
                say!("can't read {name}: {error}", "не удалось прочитать {name}: {error}"; error = io_cause(&error)),
            )
        })?;
        Self::decode(&name, &bytes)
    }

    /// Like [`Self::read`], from the `bytes` of a file that messages call `name`.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        within_limit(name, bytes.len())?;
        let fallback = if str::from_utf8(bytes).is_ok() { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1251 };
        let (text, encoding, broken) = fallback.decode(bytes);
        if broken || text.contains('\0') {
            let encoding = encoding.name();
            return Err(Error::plain(say!(
                "{name} is not plain text in {encoding}: save it as UTF-8",
                "{name} — не простой текст в кодировке {encoding}: сохраните его в UTF-8"
            )));
        }
        Self::new(name, &text)
    }

    /// Takes `text`, drops any byte-order mark, and makes every line end in `\n`.
    pub fn new(name: &str, text: &str) -> Result<Self, Error> {
        within_limit(name, text.len())?;
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { name: name.to_owned(), text })
    }
}

fn within_limit(name: &str, size: usize) -> Result<(), Error> {
    match size {
        ..=MAX_FILE_SIZE => Ok(()),
        _ => Err(Error::plain(say!(
            "{name} is over 1 MiB, the limit for a substance file: is it the right file?",
            "{name} больше 1 МиБ, а это предел для файла вещества: тот ли это файл?"
        ))),
    }
}
