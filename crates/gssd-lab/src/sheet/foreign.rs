//! Files that are taken for tables and are none.

/// Whether a file's `first_lines` declare its kind. One that merely starts with a tag may still be a table.
pub fn is_declared(first_lines: &str) -> bool {
    ["<?xml", "<!doctype", "<html", "%pdf-"]
        .iter()
        .any(|start| first_lines.trim_start().to_lowercase().starts_with(start))
}

/// What a file is, and what to do instead, if its `first_lines` show it to be markup or a document.
pub fn describe(first_lines: &str) -> Option<&'static str> {
    let text = first_lines.trim_start().to_lowercase();
    let has = |part| text.contains(part);
    let is_markup = text.starts_with("<?xml") || text.starts_with("<!") || (text.starts_with('<') && has("</"));
    Some(if text.starts_with("%pdf-") {
        "it is a PDF document, not a table: copy its table into a spreadsheet"
    } else if !is_markup {
        return None;
    } else if has("thermoml") || has("<datareport") {
        "it is a ThermoML file (XML), which is not read: export its data as CSV, with a column for each quantity"
    } else if has("<html") || has("<!doctype html") || (has("<table") && has("<td")) {
        "it is a web page (HTML), not a table file: download the data as text, or open it in a spreadsheet and save it as xlsx"
    } else if has("office:spreadsheet") || has("opendocument") {
        "it is a spreadsheet saved as XML, which is not read: save it as xlsx or ods"
    } else {
        "it is an XML file, which is not read: give CSV, TSV, xlsx, xls or ods"
    })
}
