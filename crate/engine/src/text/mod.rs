//! Text as people save, type and read it.

mod files;
mod names;
mod units;

pub use crate::writing::{clip, exact, percent, place, place_in_space, short, size};
pub use files::{check_size, decode, tidy};
pub use names::{Named, nearest, nearest_is, suggest};
pub use units::{could_be_thousands, prefixed, quantity, with_unit};

pub const COORDINATES: [&str; 3] = ["one coordinate", "two coordinates", "three coordinates"];

/// The ASCII form of a typographic character.
pub fn plain(c: char) -> char {
    let counted_from = |first: char, ascii: char| char::from(ascii as u8 + (c as u32 - first as u32) as u8);
    match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '·' | '×' | '⋅' | '∗' | '•' | '∙' => '*',
        '÷' | '∕' | '⁄' => '/',
        '\u{200b}' | '\u{feff}' | '\u{2060}'..='\u{2062}' => ' ',
        // Full-width forms, as East Asian keyboards type them.
        '！'..='～' => counted_from('！', '!'),
        // Mathematical italics, as copied from a typeset page.
        '𝑎'..='𝑧' => counted_from('𝑎', 'a'),
        '𝜋' => 'π',
        '₀'..='₉' => counted_from('₀', '0'),
        _ => c,
    }
}
