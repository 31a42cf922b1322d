//! Builds the web page: one HTML file that holds its styles, its scripts and the compressed WebAssembly module.
//!
//! The scripts are plain JavaScript modules, so the only tool needed is Rust. A page that is opened from a file can't
//! import modules, and so they are joined here into one script.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use miniz_oxide::deflate::compress_to_vec_zlib;
use sha2::{Digest, Sha256};

const TARGET: &str = "wasm32-unknown-unknown";
/// The page must stay small enough to send by e-mail.
const MOST_BYTES: usize = 10_000_000;
/// This is zlib's usual level. The higher ones take much longer, and gain little.
const COMPRESSION_LEVEL: u8 = 6;

/// Writes the page, and gives its path.
pub fn build() -> Result<PathBuf> {
    let target = crate::root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()));
    let mut cargo = crate::cross::cargo_for(TARGET).map_err(|cause| anyhow!(cause))?;
    cargo.args(["--package", "gssd-web", "--profile", "page", "--target-dir"]).arg(&target);
    ensure!(cargo.status().context("can't run cargo")?.success(), "the page's WebAssembly did not build");
    let module = target.join(TARGET).join("page/gssd_web.wasm");
    let module = std::fs::read(&module).with_context(|| format!("can't read {}", module.display()))?;

    let page = assemble(&crate::root().join("crates/gssd-web/page"), &module)?;
    ensure!(page.len() < MOST_BYTES, "the page has {} bytes, and its limit is {MOST_BYTES}", page.len());
    let path = target.join("web/gssd.html");
    std::fs::create_dir_all(target.join("web"))
        .and_then(|()| std::fs::write(&path, page))
        .with_context(|| format!("can't write {}", path.display()))?;
    Ok(path)
}

/// A file of the page. A browser turns CRLF into LF before it hashes a script, so that is done here too.
fn read(folder: &Path, name: &str) -> Result<String> {
    let text = std::fs::read_to_string(folder.join(name)).with_context(|| format!("can't read the page's {name}"))?;
    ensure!(
        !text.contains("</script") || name.ends_with(".html"),
        "{name} has `</script`, which would end its element"
    );
    Ok(text.replace("\r\n", "\n"))
}

/// `index.html` of `folder`, with each of its marked places filled in.
fn assemble(folder: &Path, module: &[u8]) -> Result<String> {
    let script = joined(folder, "main.js")?;
    let styles = ["base", "controls", "results", "editor"].map(|name| read(folder, &format!("styles/{name}.css")));
    let parts = [
        // The page's security policy lets only the script with this hash run.
        ("SCRIPT-HASH", BASE64.encode(Sha256::digest(&script))),
        ("/* STYLES */", styles.into_iter().collect::<Result<_>>()?),
        ("/* WORKER */", joined(folder, "worker.js")?),
        ("/* SCRIPT */", script),
        ("MODULE-BASE64", BASE64.encode(compress_to_vec_zlib(module, COMPRESSION_LEVEL))),
    ];
    parts.into_iter().try_fold(read(folder, "index.html")?, |page, (place, part)| {
        ensure!(page.matches(place).count() == 1, "index.html must have {place} once");
        Ok(page.replace(place, &part))
    })
}

/// The module `entry` and all that it imports, as one script.
fn joined(folder: &Path, entry: &str) -> Result<String> {
    let mut joiner = Joiner { folder, script: "\"use strict\";\nconst modules = {};\n".into(), started: Vec::new() };
    joiner.add(entry)?;
    Ok(joiner.script)
}

/// Wraps each module in a function that returns its exports, after the modules that it imports.
///
/// It knows the forms `import { a, b } from "./name.js";` and `export function`, `export async function`, `export class`
/// and `export const`, each at the start of a line. The linter refuses cycles of imports.
struct Joiner<'a> {
    folder: &'a Path,
    script: String,
    started: Vec<String>,
}

impl Joiner<'_> {
    fn add(&mut self, name: &str) -> Result<()> {
        if self.started.iter().any(|known| known == name) {
            return Ok(());
        }
        self.started.push(name.into());
        let (text, mut body, mut exports) = (read(self.folder, name)?, String::new(), Vec::new());
        let mut rest = text.as_str();
        while let Some((line, after)) = rest.split_once('\n') {
            if line.starts_with("import ") {
                let (statement, after) = rest.split_once(";\n").unwrap_or((rest, ""));
                let Some((names, imported)) = named_import(statement) else {
                    bail!("{name}: write an import as `import {{ a, b }} from \"./name.js\";`, not `{line}`");
                };
                self.add(imported)?;
                body += &format!("const {{{names}}} = modules[\"{imported}\"];\n");
                rest = after;
                continue;
            }
            let declaration = line.strip_prefix("export ");
            if let Some(declaration) = declaration {
                let exported = declared_name(declaration);
                exports.push(
                    exported
                        .with_context(|| format!("{name}: export a function, a class or a constant, not `{line}`"))?,
                );
            }
            body.extend([declaration.unwrap_or(line), "\n"]);
            rest = after;
        }
        self.script +=
            &format!("modules[\"{name}\"] = (() => {{\n{body}{rest}\nreturn {{ {} }};\n}})();\n", exports.join(", "));
        Ok(())
    }
}

/// The names between the braces of an import, and the file that they come from.
fn named_import(statement: &str) -> Option<(&str, &str)> {
    let (names, file) = statement.strip_prefix("import {")?.split_once("} from \"./")?;
    Some((names, file.strip_suffix('"')?)).filter(|_| !names.contains(" as "))
}

fn declared_name(declaration: &str) -> Option<&str> {
    let kinds = ["function ", "async function ", "class ", "const "];
    let rest = kinds.into_iter().find_map(|kind| declaration.strip_prefix(kind))?;
    rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().filter(|name| !name.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn join(files: &[(&str, &str)]) -> Result<String> {
        let folder = tempfile::tempdir()?;
        files.iter().try_for_each(|(name, text)| std::fs::write(folder.path().join(name), text))?;
        joined(folder.path(), files[0].0)
    }

    #[test]
    fn a_module_comes_once_and_before_those_that_import_it() {
        let script = join(&[
            ("a.js", "import {\r\n  b,\r\n} from \"./b.js\";\r\nimport { c } from \"./c.js\";\r\nb(c);\r\n"),
            ("b.js", "import { c } from \"./c.js\";\nexport async function b() {}\n"),
            ("c.js", "export const c = 1;\n"),
        ])
        .unwrap();
        let defined: Vec<_> = script.lines().filter_map(|line| line.strip_prefix("modules[\"")?.get(..1)).collect();
        assert_eq!(defined, ["c", "b", "a"]);
        assert!(script.contains("\nasync function b() {}\n\nreturn { b };") && !script.contains('\r'), "{script}");
    }

    #[test]
    fn other_forms_are_refused_with_their_file() {
        for text in ["import b from \"./b.js\";\n", "export let a = 1;\n", "export { a };\n", "// </script>\n"] {
            assert!(join(&[("a.js", text)]).unwrap_err().to_string().starts_with("a.js"), "{text}");
        }
    }
}
