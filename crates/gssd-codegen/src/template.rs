//! A new substance file to fill in.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::mistake::Error;
use crate::read::is_name;

const TEMPLATE: &str = include_str!("template.toml");

/// The text of a new file for the substance `name`.
pub fn template(name: &str) -> String {
    TEMPLATE.replace("NAME", name)
}

/// Writes `NAME.toml` into `folder`, and gives its path.
///
/// # Errors
/// `name` can't be a substance's name, the file exists, or it can't be written.
pub fn write_template(folder: &Path, name: &str) -> Result<PathBuf, Error> {
    let name = name.strip_suffix(".toml").unwrap_or(name);
    if !is_name(name) {
        let cure = "use lower-case Latin letters, digits and hyphens, such as `helium-4`; a Russian name goes in the file's `aliases`";
        return Err(Error::plain(format_args!("`{}` can't be a substance's name: {cure}", name.escape_debug())));
    }
    let path = folder.join(format!("{name}.toml"));
    let failure = |error: std::io::Error| match error.kind() {
        ErrorKind::AlreadyExists => Error::plain(format_args!(
            "{} exists and is left as it is: choose another name, or move it",
            path.display()
        )),
        _ => Error::plain(format_args!("can't write {}: {error}", path.display())),
    };
    let mut file = std::fs::File::create_new(&path).map_err(failure)?;
    if let Err(error) = file.write_all(template(name).as_bytes()) {
        drop(file);
        // The file is this call's own, and half of one is worse than none.
        _ = std::fs::remove_file(&path);
        return Err(failure(error));
    }
    Ok(path)
}
