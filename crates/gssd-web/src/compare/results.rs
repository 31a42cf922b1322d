//! A finished comparison for the page and for its workbook, in the protocol's own words and digits.

use gssd_figures::{Entry, Heading, Protocol, ResultsTable, capital};
use gssd_lab::compare::{Series, Verdict};
use gssd_lab::form::ColumnAccount;
use gssd_lab::message::Note;
use serde_json::{Value, json};

use crate::offers;
use crate::request::Request;
use crate::table_text::MOST_SHOWN;

/// What `column` was read as, with its unit and any remark.
fn describe(protocol: &Protocol<'_>, column: &ColumnAccount) -> String {
    let language = protocol.language;
    let value = if column.number.is_none() { language.digits(&column.header) } else { String::new() };
    let size =
        Some(format!("{value} {}", language.unit(column.unit)).trim().to_owned()).filter(|size| !size.is_empty());
    let remark = column.remark.as_ref().map(|remark| protocol.worded(remark));
    [protocol.role(column)].into_iter().chain(size).chain(remark).collect::<Vec<_>>().join("; ")
}

/// Where the table was found, the constants, and the rows that were left out.
fn reading_lines(protocol: &Protocol<'_>) -> Vec<String> {
    let (reading, language) = (protocol.account, protocol.language);
    let constant =
        |column| format!("{}: {}.", language.say("In every row", "Во всех строках"), describe(protocol, column));
    let constants = reading.columns.iter().filter(|column| column.number.is_none()).map(constant);
    let place = capital(&protocol.worded(&reading.place())) + ".";
    let left_out = reading.left_out.iter().map(|rows| protocol.left_out(rows));
    [place].into_iter().chain(constants).chain(left_out).chain(protocol.chosen()).collect()
}

pub fn shown(request: &Request<'_>, protocol: &Protocol<'_>) -> Value {
    let (reading, (verdict, sentence, details), remarks) =
        (protocol.account, protocol.conclusion(), protocol.row_remarks());
    let column = |column: &ColumnAccount| {
        Some(json!({
            "number": column.number?,
            "role": column.role.name(),
            "property": column.property.map_or("", |property| property.name()),
            "unit": column.unit,
            "isAssumed": reading.assumed.iter().any(|assumption| assumption.column == column.number),
            "description": describe(protocol, column),
        }))
    };
    let notes = |is_warning| -> Value {
        let of_kind = reading.notes.iter().filter(|note| note.is_warning == is_warning);
        of_kind.map(|note| offers::remark(&note.message, request)).collect()
    };
    let kind = match verdict {
        Verdict::Agrees => "passed",
        Verdict::Disagrees => "failed",
        Verdict::Provisional | Verdict::Incomplete | Verdict::Conditional => verdict.name(),
    };
    json!({
        "columns": reading.columns.iter().filter_map(column).collect::<Value>(),
        "account": reading_lines(protocol),
        "assumed": reading.assumed.iter().map(|assumption| offers::remark(&assumption.message, request)).collect::<Value>(),
        "warnings": notes(true),
        "notes": notes(false),
        "verdict": { "kind": kind, "sentence": sentence, "details": details },
        "series": protocol.comparison.series.iter().filter_map(|one| series(protocol, one)).collect::<Value>(),
        "remarks": remarks[..remarks.len().min(MOST_SHOWN)],
        "remarkCount": remarks.len(),
        "method": protocol.method_text(),
    })
}

/// The table, the statistics and the plot of one property, unless nothing could be compared.
fn series(protocol: &Protocol<'_>, series: &Series) -> Option<Value> {
    let (statistics, table, plot) = (protocol.statistics(series)?, protocol.table(series), protocol.plot(series));
    Some(json!({
        "key": series.name(),
        "name": protocol.series_name(series),
        "statistics": statistics,
        "table": grid(&table),
        "repeats": protocol.repeats(series).as_ref().map(grid),
        "svg": plot.as_ref().map_or("", |figure| figure.svg()),
        "whyNoPlot": plot.as_ref().err().map(ToString::to_string).unwrap_or_default(),
    }))
}

/// The first rows of `table`. In one that is too long to show, the rows that miss come first.
fn grid(table: &ResultsTable) -> Value {
    let heading = |Heading { title, parts }: &Heading| json!({ "title": title, "parts": parts });
    let cell = |entry: &Entry| match entry {
        Entry::Number(text) => json!({ "text": text, "kind": "number" }),
        Entry::Word { text, is_miss } => json!({ "text": text, "kind": if *is_miss { "miss" } else { "word" } }),
    };
    let mut rows: Vec<_> = table.rows.iter().collect();
    if rows.len() > MOST_SHOWN {
        rows.sort_by_key(|row| !matches!(row.last(), Some(Entry::Word { is_miss: true, .. })));
    }
    json!({
        "headings": table.headings.iter().map(heading).collect::<Value>(),
        "rows": rows.iter().take(MOST_SHOWN).map(|row| row.iter().map(cell).collect::<Value>()).collect::<Value>(),
        "rowCount": rows.len(),
    })
}

/// The verdict, the statistics and the reading of the file, as lines of text.
pub fn account(request: &Request<'_>, protocol: &Protocol<'_>) -> Vec<String> {
    let (reading, (_, sentence, details), language) = (protocol.account, protocol.conclusion(), protocol.language);
    let statistics = |series| Some(format!("{}. {}", protocol.series_name(series), protocol.statistics(series)?));
    let column = |column: &ColumnAccount| {
        column.number?;
        Some(format!("{}: {}.", language.quotation_marks(&column.name()), describe(protocol, column)))
    };
    let note = |note: &Note| {
        let kind = if note.is_warning {
            language.say("Warning", "Внимание")
        } else {
            language.say("Note", "Примечание")
        };
        format!("{kind}: {}.", request.sentence(&note.message))
    };
    let mut lines = [vec![sentence], protocol.assumptions().collect(), details].concat();
    lines.extend(protocol.comparison.series.iter().filter_map(statistics));
    lines.push(format!("{}: {}", language.say("File", "Файл"), reading.file));
    lines.extend(reading_lines(protocol));
    lines.extend(reading.columns.iter().filter_map(column).chain(reading.notes.iter().map(note)));
    lines.extend(protocol.row_remarks());
    lines
}
