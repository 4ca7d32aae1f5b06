//! Metres, seconds and hertz, with their prefixes.

use crate::writing::short;

const UNITS: [&str; 4] = ["m/s", "Hz", "m", "s"];
/// Each with its power of ten. Of two for one power, the first is written.
const PREFIXES: [(&str, i32); 14] = [
    ("", 0),
    ("f", -15),
    ("p", -12),
    ("n", -9),
    ("µ", -6),
    ("μ", -6),
    ("u", -6),
    ("m", -3),
    ("c", -2),
    ("k", 3),
    ("M", 6),
    ("G", 9),
    ("T", 12),
    ("P", 15),
];

/// Whether a number's comma has two readings, as that of 1,000 has.
pub fn could_be_thousands(number: &str) -> bool {
    number.trim_start_matches(['-', '+']).split_once(',').is_some_and(|(whole, fraction)| {
        let is_group = fraction.len() == 3 && fraction.bytes().all(|byte| byte.is_ascii_digit());
        is_group && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
    })
}

/// The value in SI units of a number with a unit, such as `633 nm`.
pub fn quantity(written: &str) -> Option<f64> {
    let text: String = written.trim().chars().map(super::plain).collect();
    let rest = UNITS.iter().find_map(|unit| text.strip_suffix(unit))?;
    PREFIXES.iter().find_map(|(prefix, power)| {
        let number = rest.strip_suffix(prefix)?.trim();
        let number: f64 =
            number.replacen(',', ".", 1).parse().ok().filter(|_| !could_be_thousands(number))?;
        // By way of text, 633 nm is exactly 633e-9.
        let scientific = format!("{number:e}");
        let (digits, own) = scientific.split_once('e')?;
        format!("{digits}e{}", own.parse::<i32>().ok()? + power)
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
    })
}

/// The prefix that suits values of this size, and its factor. There is none without a unit.
pub fn prefixed(size: f64, unit: &str) -> (String, f64) {
    let power = if unit.is_empty() || size == 0.0 {
        0
    } else {
        3 * ((size.abs().log10() + 1e-9) / 3.0).floor() as i32
    };
    let (prefix, power) = PREFIXES.into_iter().find(|own| own.1 == power).unwrap_or(PREFIXES[0]);
    (if unit.is_empty() { String::new() } else { format!(" {prefix}{unit}") }, 10_f64.powi(power))
}

/// To four digits. The unit may be empty.
pub fn with_unit(value: f64, unit: &str) -> String {
    let (ending, factor) = prefixed(value, unit);
    short(value / factor) + &ending
}

#[test]
fn a_quantity_reads_back_as_it_is_written() {
    for (text, value, unit) in [
        ("633 nm", 633e-9, "m"),
        ("40 kHz", 4e4, "Hz"),
        ("343 m/s", 343.0, "m/s"),
        ("-5 ms", -5e-3, "s"),
        ("2.5 µm", 2.5e-6, "m"),
        ("0 m", 0.0, "m"),
    ] {
        assert_eq!((quantity(text), &*with_unit(value, unit)), (Some(value), text));
    }
    assert_eq!(
        ["-0,125 m", "0,5cm", "1e3 mm", "1,000 Hz", "5 kg", "inf m", "ms"].map(quantity),
        [Some(-0.125), Some(5e-3), Some(1.0), None, None, None, None]
    );
}
