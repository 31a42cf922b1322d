//! A new substance file to fill in.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use gssd_text::{Language, say};

use crate::mistake::{Error, io_cause};
use crate::read::is_name;

const ENGLISH: &str = include_str!("template.toml");
/// The same file, with its comments in Russian.
const RUSSIAN: &str = include_str!("template.ru.toml");

/// The text of a new file for the substance `name`.
pub fn template(name: &str, language: Language) -> String {
    language.say(ENGLISH, RUSSIAN).replace("NAME", name)
}

/// Writes `NAME.toml` into `folder`, and gives its path.
///
/// # Errors
/// `name` can't be a substance's name, the file exists, or it can't be written.
pub fn write_template(folder: &Path, name: &str, language: Language) -> Result<PathBuf, Error> {
    let name = name.strip_suffix(".toml").unwrap_or(name);
    if !is_name(name) {
        let name = name.escape_debug();
        return Err(Error::plain(say!(
            "`{name}` can't be a substance's name: use lower-case Latin letters, digits and hyphens, such as `helium-4`; \
             a Russian name goes in the file's `aliases`",
            "`{name}` не может быть именем вещества: нужны строчные латинские буквы, цифры и дефисы, например \
             `helium-4`; русское название пишут в файле, в `aliases`"
        )));
    }
    let path = folder.join(format!("{name}.toml"));
    let shown = path.display();
    let failure = |error: std::io::Error| {
        Error::plain(match error.kind() {
            ErrorKind::AlreadyExists => say!(
                "{shown} exists and is left as it is: choose another name, or move it",
                "файл {shown} уже есть и оставлен как был: выберите другое имя или переместите его"
            ),
            _ => say!("can't write {shown}: {cause}", "не удалось записать {shown}: {cause}"; cause = io_cause(&error)),
        })
    };
    let mut file = std::fs::File::create_new(&path).map_err(failure)?;
    if let Err(error) = file.write_all(template(name, language).as_bytes()) {
        drop(file);
        // The file is this call's own, and half of one is worse than none.
        _ = std::fs::remove_file(&path);
        return Err(failure(error));
    }
    Ok(path)
}
