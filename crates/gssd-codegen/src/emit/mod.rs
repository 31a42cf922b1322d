//! The back end that writes Rust, for a build script.

mod kernel;
mod order;
mod substance;
mod tables;

use std::path::{Path, PathBuf};

use gssd_text::say;
use proc_macro2::TokenStream;
use quote::quote;

use crate::mistake::{Error, Source, io_cause};
use crate::read::File;

/// The file in `OUT_DIR` that a crate includes.
const OUTPUT: &str = "substances.rs";

/// For a build script: turns substance files into Rust types, in `$OUT_DIR/substances.rs`.
///
/// `path` is one file, or a folder of `.toml` files. Each becomes a zero-sized type named after the
/// substance (`n-butane` is `NButane`), and `FLUIDS` lists them all. The crate needs `gssd-core`
/// as a dependency, and this line:
///
/// ```ignore
/// include!(concat!(env!("OUT_DIR"), "/substances.rs"));
/// ```
///
/// # Errors
/// Every mistake of every file; two substances with one name; a failure to read or write.
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    let out = std::env::var_os("OUT_DIR").ok_or_else(|| {
        Error::plain(say!(
            "OUT_DIR is not set: call `compile` from a build script",
            "не задана переменная OUT_DIR: вызывайте `compile` из сценария сборки"
        ))
    })?;
    println!("cargo::rerun-if-changed={}", path.as_ref().display());
    compile_into(path.as_ref(), Path::new(&out))
}

/// `path` itself, or the `.toml` files in it in order of name.
pub fn substance_files(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let listing =
        path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>());
    let mut paths = listing.map_err(|error| Error::plain(say!("can't list {folder}: {error}", "не удалось прочитать папку {folder}: {error}"; folder = path.display().to_string(), error = io_cause(&error))))?;
    // Editors leave hidden lock and backup files beside the one being edited.
    let hidden = |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    paths.retain(|path| {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) && !hidden(path)
    });
    paths.sort();
    Ok(paths)
}

/// Writes the Rust for `path` into the folder `out`.
pub fn compile_into(path: &Path, out: &Path) -> Result<(), Error> {
    let paths = substance_files(path)?;
    let generate = |path: &PathBuf| {
        let file = File::read(Source::read(path)?)?;
        let code = substance::module(&file, &crate::fit::build(&file)?, out)?;
        Ok((file, code))
    };
    let results: Vec<Result<(File, TokenStream), Error>> = paths.iter().map(generate).collect();
    let mut errors: Vec<Error> = results.iter().filter_map(|result| result.as_ref().err().cloned()).collect();
    let (files, modules): (Vec<File>, Vec<TokenStream>) = results.into_iter().flatten().unzip();
    for (index, file) in files.iter().enumerate() {
        let names = |file: &File| -> Vec<String> {
            let own = [file.name.clone(), substance::type_name(&file.name).to_string()];
            own.iter().chain(&file.aliases).map(|name| name.to_lowercase()).collect()
        };
        if let Some((other, name)) = files[..index]
            .iter()
            .find_map(|other| Some((other, names(file).into_iter().find(|name| names(other).contains(name))?)))
        {
            errors.push(Error::at(
                &file.source,
                &file.name_span,
                say!("{other} is called `{name}` too", "имя `{name}` есть и у {other}"; other = other.source.name),
                say!(
                    "each name and alias can belong to one substance",
                    "имя или синоним может принадлежать только одному веществу"
                ),
            ));
        }
    }
    if !errors.is_empty() {
        return Err(Error::join(&errors));
    }
    let (count, names) = (
        proc_macro2::Literal::usize_unsuffixed(files.len()),
        files.iter().map(|file| substance::module_name(&file.name)),
    );
    let tokens = quote! {
        #(#modules)*

        /// Every compiled substance, in order of file name.
        #[allow(dead_code)]
        static FLUIDS: [&::gssd_core::Fluid; #count] = [#(&#names::FLUID),*];
    };
    let tree = syn::parse2(tokens).map_err(|error| {
        Error::plain(say!("the generated code is not Rust: {error}", "созданный код — не Rust: {error}"))
    })?;
    write(out, OUTPUT, &prettyplease::unparse(&tree))
}

fn write(out: &Path, name: &str, text: &str) -> Result<(), Error> {
    std::fs::write(out.join(name), text)
        .map_err(|error| Error::plain(say!("can't write {path}: {error}", "не удалось записать {path}: {error}"; path = out.join(name).display().to_string(), error = io_cause(&error))))
}
