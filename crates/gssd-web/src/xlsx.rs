//! An xlsx workbook in memory: the table on one sheet, and what it is on another.
//!
//! The program's workbook library reads the clock and writes temporary files, and WebAssembly has neither. So the page
//! writes the few parts that it needs itself, in the style of `gssd_lab::workbook_style`. All text passes through maud,
//! which escapes it, and is stored as text, so that no cell can become a formula.

use std::fmt::Write as _;
use std::io::{Cursor, Write as _};

use gssd_lab::language::Language;
use gssd_lab::message::{Error, Message};
use gssd_lab::sink::{Cell, Column, Sink};
use gssd_lab::workbook_style::{LONGEST_TEXT, check_length, column_width, format_code};
use maud::{PreEscaped, html};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::substance::Subject;

/// The number of a workbook's first format of its own. The lower ones are Excel's.
const FIRST_FORMAT: usize = 164;
/// A cell's style is 0 for plain text, this for the header, and then one for each number format.
const HEADER_STYLE: usize = 1;
/// Marks the place of the rows in their sheet. They can be hundreds of megabytes, and so are never joined.
const ROWS: &str = "{rows}";

// These are the names of XML namespaces, which nothing ever fetches.
const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

pub struct Workbook {
    columns: Vec<Column>,
    /// The XML of each row so far, and of the cells of the row that is being written.
    rows: Vec<Box<str>>,
    cells: String,
    formats: Vec<String>,
    /// The next column of that row, and why the row can't be written, if it can't.
    column: usize,
    refusal: Option<Message>,
}

/// A cell of text. The format spells a character that XML forbids as `_x001F_`, and so a real `_x` must be spelt too.
fn text_cell(text: &str, style: usize) -> String {
    let mut spelt = String::new();
    for c in text.replace("_x", "_x005F_x").chars() {
        match c {
            '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}' => _ = write!(spelt, "_x{:04X}_", u32::from(c)),
            _ => spelt.push(c),
        }
    }
    html! { c s=(style) t="inlineStr" { is { t xml:space="preserve" { (spelt) } } } }.into_string()
}

impl Workbook {
    pub fn new(columns: &[Column]) -> Self {
        let header =
            html! { row { @for column in columns { (PreEscaped(text_cell(&column.header(), HEADER_STYLE))) } } };
        Self {
            columns: columns.to_vec(),
            rows: vec![header.into_string().into()],
            cells: String::new(),
            formats: Vec::new(),
            column: 0,
            refusal: columns.iter().find_map(|column| check_length(&column.header(), column, 0).err()),
        }
    }

    /// The file. Its second sheet names the substance, with any cautions on it, and then has the `notes`.
    pub fn finish(self, subject: &Subject, language: Language, notes: Vec<String>) -> Result<Vec<u8>, Error> {
        let program =
            format!("{} gssd {}.", language.say("Computed by", "Рассчитано программой"), env!("CARGO_PKG_VERSION"));
        let lines = [vec![subject.title(language), program], subject.cautions.clone(), notes].concat();
        let shortened = |line: &str| line.chars().take(LONGEST_TEXT / 2).collect::<String>();
        let about = html! {
            worksheet xmlns=(MAIN) {
                sheetData { @for line in &lines { row { (PreEscaped(text_cell(&shortened(line), 0))) } } }
            }
        };
        let table = html! {
            worksheet xmlns=(MAIN) {
                sheetViews {
                    sheetView workbookViewId="0" {
                        pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen" {}
                    }
                }
                cols {
                    @for (number, column) in (1..).zip(&self.columns) {
                        col min=(number) max=(number) width=(column_width(&column.header())) customWidth="1" {}
                    }
                }
                sheetData { (ROWS) }
            }
        };
        let names = [language.say("Results", "Результаты"), language.say("About", "Описание")];
        let own = [
            ("xl/styles.xml", self.styles()),
            ("xl/sheet1.xml", table.into_string()),
            ("xl/sheet2.xml", about.into_string()),
        ];
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, xml) in skeleton(names).into_iter().chain(own) {
            zip.start_file(
                path,
                SimpleFileOptions::DEFAULT
                    .compression_method(zip::CompressionMethod::Deflated)
                    .compression_level(Some(1)),
            )
            .map_err(std::io::Error::from)?;
            zip.write_all(br#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#)?;
            match xml.split_once(ROWS).filter(|_| path == "xl/sheet1.xml") {
                Some((before, after)) => {
                    let mut pieces = [before].into_iter().chain(self.rows.iter().map(|row| &**row)).chain([after]);
                    pieces.try_for_each(|piece| zip.write_all(piece.as_bytes()))?;
                }
                None => zip.write_all(xml.as_bytes())?,
            }
        }
        Ok(zip.finish().map_err(std::io::Error::from)?.into_inner())
    }

    fn styles(&self) -> String {
        let formats = || (FIRST_FORMAT..).zip(&self.formats);
        let styles = html! {
            styleSheet xmlns=(MAIN) {
                @if !self.formats.is_empty() {
                    numFmts { @for (number, code) in formats() { numFmt numFmtId=(number) formatCode=(code) {} } }
                }
                fonts {
                    font { sz val="11" {} name val="Calibri" {} }
                    font { b {} sz val="11" {} name val="Calibri" {} }
                }
                fills { @for pattern in ["none", "gray125"] { fill { patternFill patternType=(pattern) {} } } }
                borders { border {} }
                cellStyleXfs { xf numFmtId="0" fontId="0" {} }
                cellXfs {
                    xf numFmtId="0" fontId="0" xfId="0" {}
                    xf numFmtId="0" fontId="1" xfId="0" applyFont="1" {}
                    @for (number, _) in formats() {
                        xf numFmtId=(number) fontId="0" xfId="0" applyNumberFormat="1" {}
                    }
                }
                cellStyles { cellStyle name="Normal" xfId="0" builtinId="0" {} }
            }
        };
        styles.into_string()
    }
}

/// The parts that say what the other parts are, for two sheets with these `names`.
fn skeleton(names: [&str; 2]) -> [(&'static str, String); 4] {
    let content = |kind| format!("application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml");
    let parts = [("sheet1.xml", "worksheet"), ("sheet2.xml", "worksheet"), ("styles.xml", "styles")];
    let relations = |targets: &[(&str, &str)]| {
        html! {
            Relationships xmlns={ (PACKAGE) "/relationships" } {
                @for (number, (target, kind)) in (1..).zip(targets) {
                    Relationship Id={ "rId" (number) } Type={ (RELATIONS) "/" (kind) } Target=(target) {}
                }
            }
        }
    };
    let types = html! {
        Types xmlns={ (PACKAGE) "/content-types" } {
            Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml" {}
            Override PartName="/xl/workbook.xml" ContentType=(content("sheet.main")) {}
            @for (part, kind) in parts { Override PartName={ "/xl/" (part) } ContentType=(content(kind)) {} }
        }
    };
    let book = html! {
        workbook xmlns=(MAIN) xmlns:r=(RELATIONS) {
            bookViews { workbookView {} }
            sheets {
                @for (number, name) in (1..).zip(names) {
                    sheet name=(name) sheetId=(number) r:id={ "rId" (number) } {}
                }
            }
        }
    };
    [
        ("[Content_Types].xml", types),
        ("_rels/.rels", relations(&[("xl/workbook.xml", "officeDocument")])),
        ("xl/workbook.xml", book),
        ("xl/_rels/workbook.xml.rels", relations(&parts)),
    ]
    .map(|(path, xml)| (path, xml.into_string()))
}

impl Sink for Workbook {
    /// A cell holds every digit, and shows those that a table for people would.
    fn cell(&mut self, cell: Cell<'_>) {
        self.column += 1;
        if let Some((value, rounded)) = cell.number().zip(cell.rounded()) {
            let code = format_code(&rounded);
            let index = self.formats.iter().position(|known| *known == code).unwrap_or(self.formats.len());
            self.formats.extend((index == self.formats.len()).then_some(code));
            _ = write!(self.cells, r#"<c s="{}"><v>{value:?}</v></c>"#, HEADER_STYLE + 1 + index);
            return;
        }
        let text = cell.words();
        if self.refusal.is_none() {
            self.refusal = check_length(&text, &self.columns[self.column - 1], self.rows.len()).err();
        }
        self.cells += &if text.is_empty() { "<c/>".into() } else { text_cell(&text, 0) };
    }

    fn end_row(&mut self) -> Result<(), Error> {
        self.rows.push(format!("<row>{}</row>", self.cells).into());
        self.cells.clear();
        self.column = 0;
        self.refusal.take().map_or(Ok(()), |refusal| Err(refusal.into()))
    }
}
