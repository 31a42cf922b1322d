//! Writing numbers, strings, comments and tables as a substance file has them.

/// The width to which comments are wrapped.
const WIDTH: usize = 118;
/// The most characters of a name or a citation that are kept.
const LONGEST_QUOTED: usize = 200;

/// The shortest text that reads back as `value`.
pub fn number(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        1e-4..1e9 => format!("{value}"),
        _ => format!("{value:e}"),
    }
}

/// `value` to 15 significant digits. That drops the noise of a unit conversion, as in 87.80000000000001.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

/// `text` on one line, and without the characters that would end or escape a TOML string.
pub fn plain(text: &str) -> String {
    let kept = text.chars().filter(|c| !matches!(c, '"' | '\\')).map(|c| if c.is_control() { ' ' } else { c });
    kept.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Text from the input, made short enough for a message.
pub fn short(text: &str) -> String {
    plain(text).chars().take(LONGEST_QUOTED).collect()
}

/// `text` as a TOML string.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", short(text))
}

/// `text` as lines of comment.
pub fn comment(text: &str) -> String {
    let mut lines = vec!["#".to_owned()];
    for word in plain(text).split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() == 1 || line.chars().count() + word.chars().count() < WIDTH => {
                *line = format!("{line} {word}");
            }
            _ => lines.push(format!("# {word}")),
        }
    }
    lines.join("\n") + "\n"
}

/// Rows of cells, with the columns aligned. The first row is the header.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(String::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        cells.join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// The words of `line`, as a row of a table.
pub fn header(line: &str) -> Vec<String> {
    line.split(' ').map(String::from).collect()
}

/// A key whose value is the `lines` of a table or a formula.
pub fn block(key: &str, lines: &str) -> String {
    format!("{key} = \"\"\"\n{lines}\"\"\"\n")
}

/// The start of a section: its header, and the `source` if there is one.
pub fn section(name: &str, source: &str) -> String {
    if source.trim().is_empty() { format!("[{name}]\n") } else { format!("[{name}]\nsource = {}\n", quoted(source)) }
}
