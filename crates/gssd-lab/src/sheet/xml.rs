//! Walking through an XML part of a zipped workbook without holding it in memory.

use std::io::{BufReader, Cursor, Read};
use std::sync::Arc;

use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};

pub type Bytes = Cursor<Arc<[u8]>>;
pub type Archive = zip::ZipArchive<Bytes>;

/// The limit for a workbook once it is unpacked.
pub const MOST_UNPACKED_BYTES: u64 = 250_000_000;

/// One step of the walk. Names are without their namespace's prefix.
pub enum Step<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

pub fn damaged(error: impl std::fmt::Display) -> String {
    format!("it is damaged, locked with a password, or no xlsx, xls or ods workbook ({error}): save the sheet as CSV")
}

/// The attribute of `tag` that is called `name`, in any namespace.
pub fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag
        .attributes()
        .with_checks(false)
        .map_while(Result::ok)
        .find(|found| found.key.local_name().as_ref() == name)?;
    unescape(&found.value).ok().map(String::from)
}

/// Whether the attribute `name` is there and true.
pub fn flag(tag: &BytesStart<'_>, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

pub fn walk(
    archive: &mut Archive,
    part: &str,
    mut visit: impl FnMut(Step<'_>) -> Result<(), String>,
) -> Result<(), String> {
    let file = archive.by_name(part).map_err(damaged)?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(file.take(MOST_UNPACKED_BYTES)));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => visit(Step::Open(tag.local_name().as_ref(), &tag))?,
            Event::End(tag) => visit(Step::Close(tag.local_name().as_ref()))?,
            Event::Text(text) => visit(Step::Text(&text.xml10_content()))?,
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(c) => visit(Step::Text(c.encode_utf8(&mut [0; 4])))?,
                None => visit(Step::Text(resolve_predefined_entity(&entity.xml10_content()).unwrap_or_default()))?,
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
