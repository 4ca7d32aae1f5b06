//! Files as people save them: their encodings and line ends.

use yore::code_pages::CP1252;

use crate::error::{Error, Result, require};
use crate::limits;
use crate::writing::size;

/// Decodes a file saved as UTF-8, UTF-16 or Windows-1252, with any line ends. Errors are filed under `key`.
pub fn decode(bytes: &[u8], key: &str) -> Result<String> {
    check_size(bytes.len(), key)?;
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16(&units).map_err(|_| Error::input(key, "the file is not valid UTF-16 text"))
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => str::from_utf8(bytes).map_or_else(|_| CP1252.decode(bytes).into(), String::from),
    };
    require!(!text.contains('\0'), key, "this is not a text file; save it as plain text");
    Ok(tidy(&text))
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
