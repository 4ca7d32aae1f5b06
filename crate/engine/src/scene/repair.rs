//! Turns what people type for TOML into TOML. Whatever is valid already stays as it is.

use toml::{Table, Value};

use super::number::split_outside;

/// No scene nests tables and lists of tables more deeply.
const DEEPEST: usize = 6;

/// Repairs the lines that do not parse alone, and keeps their numbering.
pub fn file(written: &str) -> String {
    let mut in_long_string = false;
    let lines = written.lines().map(|line| {
        let was_in_long_string = in_long_string;
        in_long_string ^= (line.matches("\"\"\"").count() + line.matches("'''").count()) % 2 == 1;
        if was_in_long_string || in_long_string || line.parse::<Table>().is_ok() {
            line.to_owned()
        } else {
            repair_line(line)
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// Drops a Markdown fence, and repairs a key's value or a row of a long list.
fn repair_line(line: &str) -> String {
    if line.starts_with("```") {
        return String::new();
    }
    let line = straightened(line);
    if line.parse::<Table>().is_ok() {
        return line;
    }
    let code = split_outside(&line, '#')[0];
    match code.split_once('=').filter(|_| !code.starts_with(['[', '{'])) {
        Some((key, written)) => format!("{key}= {}", quoted(written, DEEPEST)),
        None if code.contains(',') => entries(code, DEEPEST),
        None => line,
    }
}

/// A value by itself.
pub fn value(written: &str) -> Option<Value> {
    quoted(&straightened(written), DEEPEST).parse().ok()
}

/// Undoes a word processor's quotes and spaces.
fn straightened(text: &str) -> String {
    text.replace(['“', '”', '„'], "\"").replace(['\u{a0}', '\u{202f}'], " ").replace('\u{200b}', "")
}

/// Quotes each bare value, such as `pi/4` or `0,5`. A list of them becomes one text, which reads as a list.
fn quoted(written: &str, depth: usize) -> String {
    let written = written.trim();
    let inside = |open, close| written.strip_prefix(open)?.strip_suffix(close).filter(|_| depth > 0);
    let has_table = written.starts_with(['{', '[']) && written.contains('{') && written.contains('=');
    let is_whole = written.matches(['[', '{']).count() == written.matches([']', '}']).count();
    if written.is_empty() || !is_whole || written.parse::<Value>().is_ok() {
        written.into()
    } else if let Some(latex) = inside('"', '"').filter(|text| !text.contains(['"', '\''])) {
        format!("'{latex}'")
    } else if !written.contains(['"', '\'']) && !has_table {
        format!("'{written}'")
    } else if let Some(list) = inside('[', ']') {
        format!("[{}]", entries(list, depth - 1))
    } else if let Some(table) = inside('{', '}') {
        format!("{{ {} }}", pairs(table, depth - 1))
    } else {
        written.into()
    }
}

fn entries(list: &str, depth: usize) -> String {
    split_outside(list, ',').into_iter().map(|entry| quoted(entry, depth)).collect::<Vec<_>>().join(", ")
}

fn pairs(table: &str, depth: usize) -> String {
    let mut pairs: Vec<(&str, String)> = Vec::new();
    for part in split_outside(table, ',').into_iter().filter(|part| !part.is_empty()) {
        match (part.split_once('='), pairs.last_mut()) {
            (Some((key, value)), _) => pairs.push((key, value.into())),
            // No key follows a decimal comma.
            (None, Some((_, value))) => value.extend([",", part]),
            (None, None) => return table.into(),
        }
    }
    pairs.iter().map(|(key, value)| format!("{key}= {}", quoted(value, depth))).collect::<Vec<_>>().join(", ")
}
