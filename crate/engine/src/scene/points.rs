//! Reads points from a table of numbers, however a spreadsheet or a script saved it.

use crate::error::{Error, Result, require};
use crate::{limits, text};
use kansa_waves_solver::geometry::Planar;

const KEY: &str = "space.points";

/// Room for titles and a header, beside the centres.
const MOST_ROWS: usize = limits::CENTRES + 100;

struct Row {
    /// The line in the file, counted from 1.
    line: usize,
    cells: Vec<String>,
}

fn number(cell: &str) -> Option<f64> {
    cell.chars()
        .map(text::plain)
        .collect::<String>()
        .replacen(',', ".", 1)
        // Fortran writes 1.5D-01.
        .replacen(['d', 'D'], "e", 1)
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// Whether a line is a row of a table: about half of its cells, or more, are numbers.
pub(super) fn is_row_of_numbers(line: &str) -> bool {
    let cells = without_remark(line).split(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let balance =
        cells.filter(|cell| !cell.is_empty()).map(|cell| if number(cell).is_some() { 3 } else { -2 });
    !is_comment(line) && !line.contains('=') && balance.sum::<i64>() > 0
}

/// What a spreadsheet or a script writes where it has no number.
fn is_missing_value(text: &str) -> bool {
    let marks = ["#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"];
    let text = text.to_lowercase();
    marks.iter().any(|mark| text.starts_with(mark))
        || ["nan", "na", "n/a", "inf", "-inf", "infinity", "null"].contains(&text.as_str())
}

/// Whether a cell was meant as a number, though it may not read as one.
fn is_number_like(cell: &str) -> bool {
    let has_decimal = cell
        .as_bytes()
        .windows(3)
        .any(|three| three[1] == b'.' && three[0].is_ascii_digit() && three[2].is_ascii_digit());
    let is_wordless = cell.contains(char::is_numeric) && !cell.contains(char::is_alphabetic);
    let is_estimate =
        ["about ", "approx", "circa ", "ca.", "ca "].iter().any(|word| cell.to_lowercase().starts_with(word));
    number(cell).is_some()
        || is_missing_value(cell)
        || is_wordless
        || ((has_decimal || (is_estimate && cell.ends_with(char::is_numeric)))
            && cell.split_whitespace().count() <= 2)
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start().trim_start_matches('"');
    (line.starts_with(['#', '%']) && !is_missing_value(line))
        || line.starts_with("//")
        || line.starts_with("```")
}

fn without_remark(line: &str) -> &str {
    let remark = line.find('#').filter(|&at| !is_missing_value(&line[at..]));
    if is_comment(line) { line } else { &line[..remark.unwrap_or(line.len())] }
}

/// The delimiter of the lines that hold only numbers. A space stands for any run of white space.
fn delimiter(lines: &[&str], dimension: usize) -> u8 {
    let is_numeric = |line: &&str| {
        line.contains(|c: char| c.is_ascii_digit())
            && !line.contains(|c: char| c.is_alphabetic() && !"eEdD".contains(c))
    };
    let numeric: Vec<&str> =
        lines.iter().copied().filter(|line| !is_comment(line)).filter(is_numeric).collect();
    let sample = if numeric.is_empty() { lines } else { &numeric };
    let any = |test: &dyn Fn(&str) -> bool| sample.iter().any(|line| test(line.trim()));
    let has_bare_gap = |line: &str| line.contains(' ') && !line.contains(", ") && !line.contains(" ,");
    // One column of decimal commas looks like two of whole numbers, unless a header names two.
    let filled = || lines.iter().filter(|line| !is_comment(line) && !line.trim().is_empty());
    let is_one_column = dimension == 1
        && !any(&|line| line.contains('.'))
        && (filled().any(|line| !line.contains(',')) || filled().all(|line| number(line.trim()).is_some()))
        && !lines.iter().any(|line| line.trim_start_matches('"').to_lowercase().starts_with("x,"));
    match () {
        () if any(&|line| line.contains(';'))
            || (is_one_column && !any(&|line| line.contains([' ', '\t']))) =>
        {
            b';'
        }
        () if any(&|line| {
            line.contains('\t') && !line.contains(",\t") && !line.contains("\t\t") && !line.contains(' ')
        }) =>
        {
            b'\t'
        }
        () if any(&|line| has_bare_gap(&line.replace('\t', " "))) => b' ',
        () => b',',
    }
}

fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut cells: Vec<String> = if delimiter == b' ' {
        line.split_whitespace().map(String::from).collect()
    } else if line.contains('"') {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .from_reader(line.trim_start_matches(' ').as_bytes());
        reader
            .records()
            .flatten()
            .next()
            .map_or_else(Vec::new, |record| record.iter().map(String::from).collect())
    } else {
        line.split(char::from(delimiter)).map(String::from).collect()
    };
    cells.iter_mut().for_each(|cell| *cell = cell.trim().trim_matches('"').trim().to_owned());
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// The columns that a header calls x and y. "X (mm)" counts, and "xi" does not.
fn named_columns(header: &[String], dimension: usize) -> Option<Vec<usize>> {
    let first_word = |cell: &String| {
        cell.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty()).map(str::to_lowercase)
    };
    ["x", "y"][..dimension]
        .iter()
        .map(|name| header.iter().position(|cell| first_word(cell).as_deref() == Some(name)))
        .collect()
}

/// Each point with its line in the file.
pub fn read_points(bytes: &[u8], dimension: usize) -> Result<Vec<(usize, Planar)>> {
    let written = text::decode(bytes, KEY)?.replace(['\u{a0}', '\u{202f}'], " ");
    let lines: Vec<&str> = written.lines().map(without_remark).collect();
    let is_empty = |line: &str| line.chars().all(|c| c.is_whitespace() || "\",;".contains(c));
    let filled: Vec<_> =
        lines.iter().zip(1..).filter(|(line, _)| !is_comment(line) && !is_empty(line)).collect();
    require!(
        filled.len() <= MOST_ROWS,
        KEY,
        "{} rows are more than the limit of {} points",
        filled.len(),
        limits::CENTRES
    );
    let delimiter = delimiter(&lines, dimension);
    let rows = filled.into_iter().map(|(text, line)| Row { line, cells: cells(text, delimiter) });
    let rows: Vec<Row> = rows.filter(|row| !row.cells.is_empty()).collect();

    let numbers_in = |row: &Row| row.cells.iter().filter(|cell| number(cell).is_some()).count();
    // As in "NACA 63 412 AIRFOIL", which no other row is like.
    let is_title = |row: &Row| {
        row.line == rows[0].line
            && number(&row.cells[0]).is_none()
            && rows.get(1).is_some_and(|next| next.cells.len() < row.cells.len())
    };
    let first_full = rows
        .iter()
        .position(|row| numbers_in(row) >= dimension && !is_title(row))
        .or(rows.iter().position(|row| numbers_in(row) > 0));
    let mut start = first_full.ok_or_else(|| Error::input(KEY, "the file holds no rows of numbers"))?;
    let width = rows[start].cells.len();
    // A row before that is broken data, and no title, if it follows the header or looks like the data.
    let is_broken = |row: &Row| {
        row.cells.len() <= width
            && (is_number_like(&row.cells[0]) || (delimiter != b' ' && numbers_in(row) > 0))
    };
    match rows[..start]
        .iter()
        .rposition(|row| row.cells.len() == width && named_columns(&row.cells, dimension).is_some())
    {
        Some(header) if rows[header + 1].cells.iter().all(|cell| !cell.starts_with(['(', '[', '-'])) => {
            start = header + 1
        }
        _ => start -= rows[..start].iter().rev().take_while(|row| is_broken(row)).count(),
    }
    let comment = lines[..rows[start].line - 1].last().filter(|line| is_comment(line));
    let comment = comment
        .map(|line| cells(line.trim_start_matches(['#', '%', '/', ' ']), delimiter))
        .filter(|cells| cells.len() == width);
    let header = start
        .checked_sub(1)
        .map(|i| &rows[i].cells)
        .or(comment.as_ref())
        .filter(|header| header.len() >= width.min(dimension + 1));
    let named = header.and_then(|header| named_columns(header, dimension));
    let columns = named.clone().unwrap_or_else(|| (0..dimension).collect());
    // Mesh generators write z = 0 beside x and y.
    let is_flat = rows[start..].iter().all(|Row { cells, .. }| {
        cells.len() == width && cells.iter().skip(dimension).all(|cell| number(cell) == Some(0.0))
    });

    let read = |Row { line, cells }: &Row| {
        let fits = if named.is_some() {
            header.is_some_and(|header| cells.len() <= header.len())
        } else {
            is_flat || cells.len() <= dimension
        };
        let names = if dimension == 1 { "x" } else { "x and y" };
        require!(
            fits,
            KEY,
            "row {line} has {} columns, but this domain needs {dimension}; remove the others, or add a header that names {names}",
            cells.len()
        );
        let mut point = Planar::zeros();
        for (axis, &column) in columns.iter().enumerate() {
            let cell = cells.get(column).filter(|cell| !cell.is_empty()).ok_or_else(|| {
                Error::input(KEY, format!("row {line} has no value for {}", ["x", "y"][axis]))
            })?;
            point[axis] = number(cell).ok_or_else(|| {
                Error::input(KEY, format!("row {line}: “{}” is not a number", text::clip(cell)))
            })?;
        }
        Ok((*line, point))
    };
    rows[start..].iter().map(read).collect()
}
