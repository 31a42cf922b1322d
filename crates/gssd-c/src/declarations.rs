//! Generates the C header and the Fortran module's constants, and holds the committed copies current.
//!
//! After a change to the interface, run `GSSD_UPDATE=1 cargo test -p gssd-c`.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use cbindgen::ItemType;
use gssd_substances::{Property, Warning};

use crate::codes::{self, BASES, Numbered, PAIRS, PHASES, PROPERTIES};
use crate::status;

const PREAMBLE: &str = "\
/* gssd: fluid properties by Russia's standard reference data, in SI. Link with -lgssd_c.
 *
 * Generated from the Rust source by `GSSD_UPDATE=1 cargo test -p gssd-c`; do not edit.
 *
 * - A function that returns int32_t returns a status: GSSD_OK, or the cause of the failure. Its last
 *   argument, if not null, then gets the whole message.
 * - Any other null pointer is refused, unless its array is empty or the function says otherwise. A pointer
 *   that is not null must be valid for what it stands for. Strings are in UTF-8. Outputs may not overlap.
 * - Set a struct's `size` before the call: GssdState state = {.size = sizeof state};
 *   Later versions only add fields at the end. The library writes no more than `size` bytes, and sets
 *   `size` to the number that it wrote.
 * - No call raises a floating-point exception, whatever traps are on, or changes the flags or the rounding mode.
 * - There is no global state, and any function may be called from any thread.
 */";

const FORTRAN_START: &str = "  ! Generated constants: start\n";
const FORTRAN_END: &str = "  ! Generated constants: end\n";

struct Constant {
    name: String,
    value: i32,
    note: &'static str,
}

fn constant(prefix: &str, name: &str, value: i32, note: &'static str) -> Constant {
    Constant { name: prefix.to_owned() + &name.to_uppercase().replace(['-', ','], "_"), value, note }
}

fn group<T: Copy + PartialEq>(list: &Numbered<T>, describe: impl Fn(T) -> (String, &'static str)) -> Vec<Constant> {
    let describe = |&member: &T| {
        let (name, note) = describe(member);
        constant(list.prefix, &name, list.code(member), note)
    };
    list.members.iter().map(describe).collect()
}

fn constants() -> [Vec<Constant>; 6] {
    [
        status::all().map(|(code, name, message)| constant("GSSD_", name, code, message)).collect(),
        group(&PROPERTIES, |property| (property.to_string(), Property::unit(property))),
        group(&PAIRS, |pair| (pair.to_string(), "")),
        group(&PHASES, |phase| (phase.to_string(), "")),
        group(&BASES, |basis| (basis.name().to_owned(), "")),
        Warning::ALL.iter().map(|&one| constant("GSSD_WARNING_", one.name(), codes::warning(one), "")).collect(),
    ]
}

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap_or_default().replace("\r\n", "\n")
}

fn hold_current(relative: &str, generated: &str) {
    if read(relative) != generated {
        let stale = format!("{relative} is stale: run `GSSD_UPDATE=1 cargo test -p gssd-c`");
        assert!(std::env::var_os("GSSD_UPDATE").is_some(), "{stale}");
        std::fs::write(path(relative), generated).unwrap();
    }
}

fn header() -> String {
    let mut defines = String::new();
    for group in constants() {
        for Constant { name, value, note } in group {
            let note = if note.is_empty() { String::new() } else { format!(" /* {note} */") };
            write!(defines, "\n#define {name} {value}{note}").unwrap();
        }
        defines.push('\n');
    }
    let item_types = vec![ItemType::Structs, ItemType::OpaqueItems, ItemType::Functions];
    let config = cbindgen::Config {
        language: cbindgen::Language::C,
        header: Some(PREAMBLE.to_owned()),
        include_guard: Some("GSSD_H".to_owned()),
        no_includes: true,
        sys_includes: vec!["stddef.h".to_owned(), "stdint.h".to_owned()],
        after_includes: Some(defines.trim_end().to_owned()),
        cpp_compat: true,
        usize_is_size_t: true,
        documentation_style: cbindgen::DocumentationStyle::C99,
        line_length: 120,
        export: cbindgen::ExportConfig { item_types, ..Default::default() },
        ..Default::default()
    };
    // The order in which a reader needs them.
    let modules =
        ["status", "substance", "info", "state", "saturation", "uncertainty", "batch", "evaluate", "props_si", "names"];
    let sources = modules.map(|module| path(&format!("src/{module}.rs")));
    let builder = sources.iter().fold(cbindgen::Builder::new().with_config(config), cbindgen::Builder::with_src);
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    String::from_utf8(text).unwrap()
}

#[test]
fn the_header_is_current() {
    hold_current("include/gssd.h", &header());
}

#[test]
fn the_fortran_constants_are_current() {
    let module = read("fortran/gssd.f90");
    let (before, rest) = module.split_once(FORTRAN_START).unwrap();
    let (_, after) = rest.split_once(FORTRAN_END).unwrap();
    let line = |Constant { name, value, .. }| format!("  integer(c_int32_t), parameter :: {name} = {value}\n");
    let lines: String = constants().into_iter().flatten().map(line).collect();
    hold_current("fortran/gssd.f90", &[before, FORTRAN_START, &lines, FORTRAN_END, after].concat());
}

#[test]
fn every_exported_function_is_in_the_header_and_the_fortran_module() {
    let (header, module, mut exported) = (header(), read("fortran/gssd.f90"), 0);
    for file in std::fs::read_dir(path("src")).unwrap() {
        for rest in std::fs::read_to_string(file.unwrap().path()).unwrap().split("extern \"C\" fn ").skip(1) {
            let (name, _) = rest.split_once('(').unwrap();
            assert!(header.contains(&format!("{name}(")), "{name} is not in the header");
            assert!(module.contains(&format!(" {name}(")), "{name} is not in the Fortran module");
            exported += 1;
        }
    }
    assert!(exported > 0);
}
