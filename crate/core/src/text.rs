//! Text as people save and read it: encodings, near-miss names and short numbers.

use crate::error::{Error, Result, require};
use crate::limits;

/// Decodes a file saved as UTF-8, UTF-16 or Latin-1, with any line ends. Errors are filed under `key`.
pub fn decode(bytes: &[u8], key: &str) -> Result<String> {
    check_size(bytes.len(), key)?;
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16(&units).map_err(|_| Error::input(key, "the file is not valid UTF-16 text"))
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes.to_vec())
            .unwrap_or_else(|_| bytes.iter().map(|&b| windows_1252(b)).collect()),
    };
    require!(!text.contains('\0'), key, "this is not a text file; save it as plain text");
    Ok(tidy(&text))
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";
    byte.checked_sub(0x80).and_then(|i| FROM_0X80.chars().nth(i.into())).unwrap_or(byte.into())
}

pub fn check_size(bytes: usize, key: &str) -> Result<()> {
    require!(
        bytes <= limits::FILE_BYTES,
        key,
        "the file is larger than the limit of {}",
        size(limits::FILE_BYTES as f64)
    );
    Ok(())
}

/// Drops byte-order marks and the DOS end-of-file mark, and makes every line end a line feed.
pub fn tidy(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// Ends a message about an unknown name with the valid name nearest to it.
pub fn suggest<'a>(unknown: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    let unknown = clip(unknown).to_lowercase();
    let likeness = |name: &str| {
        strsim::normalized_damerau_levenshtein(&unknown, name) + strsim::jaro_winkler(&unknown, name)
    };
    let nearest = valid.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    nearest.map_or_else(String::new, |name| format!("; the nearest is “{name}”"))
}

/// The start of a user's text, short enough to quote in a message.
pub fn clip(text: &str) -> String {
    let start: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(40).is_some() { start + "…" } else { start }
}

/// A number to four significant digits.
pub fn short(value: f64) -> String {
    exact(format!("{value:.3e}").parse().unwrap_or(value))
}

pub fn percent(part: f64) -> String {
    if part > 1.0 { "over 100 %".into() } else { format!("{:.1} %", 100.0 * part) }
}

/// A cell of a CSV file. A spreadsheet would run text that starts like a formula, so that gets an apostrophe.
pub fn csv_cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    let text = if is_formula { format!("'{text}") } else { text.to_owned() };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

/// The shortest text that reads back as the same number.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-3..1e7).contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

pub fn size(bytes: f64) -> String {
    let (unit, name) =
        [(1e12, "TB"), (1e9, "GB")].into_iter().find(|(unit, _)| bytes >= *unit).unwrap_or((1e6, "MB"));
    format!("{} {name}", short((bytes / unit * 10.0).round() / 10.0))
}

/// A closed set of choices. Menus, help and validation all read `ALL`.
pub trait Named: Copy + PartialEq + 'static {
    const ALL: &[(&str, Self)];

    fn name(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.1 == self).map_or("", |entry| entry.0)
    }

    fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|entry| entry.0).collect()
    }

    /// Finds a choice whatever its case, or refuses it under `key`.
    fn named(name: &str, key: &str) -> Result<Self> {
        let wanted = name.trim().to_lowercase().replace(['_', ' ', '–', '−'], "-").replace('é', "e");
        Self::ALL.iter().find(|entry| entry.0 == wanted).map(|entry| entry.1).ok_or_else(|| {
            let (choices, nearest) = (Self::names().join(", "), suggest(name, Self::names()));
            Error::input(key, format!("“{}” is not one of {choices}{nearest}", clip(name)))
        })
    }
}
