//! Axes: a finite range for any data, and round ticks in it.

use kansa_waves_engine::text::prefixed;
use kansa_waves_lab::chart::Axis;

/// A log axis shows nothing smaller: an exact zero is drawn here, and does not vanish.
const LOG_FLOOR: f64 = 1e-17;
const LARGEST: f64 = 1e300;

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// In decades, on a log axis.
    pub range: [f64; 2],
    pub is_log: bool,
    /// An SI symbol for the labels of a linear axis, or nothing.
    pub unit: &'static str,
}

/// The next of 1, 2 and 5 times a power of ten.
fn round_step(least: f64) -> f64 {
    let decade = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * decade)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * decade)
}

fn superscript(exponent: i32) -> String {
    let raised =
        |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    exponent.to_string().chars().map(raised).collect()
}

impl Scale {
    pub fn linear([low, high]: [f64; 2]) -> Self {
        let (low, high) = if low <= high {
            (low.clamp(-LARGEST, LARGEST), high.clamp(-LARGEST, LARGEST))
        } else {
            (0.0, 0.0)
        };
        let size = low.abs().max(high.abs());
        let pad = if high - low > 1e-12 * size + 1e-290 {
            0.0
        } else if size > 1e-290 {
            size / 2.0
        } else {
            1.0
        };
        Self { range: [low - pad, high + pad], is_log: false, unit: "" }
    }

    pub fn fitted(axis: &Axis, values: impl Iterator<Item = f64>) -> Self {
        let extent = values
            .filter(|value| value.is_finite())
            .fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
        if axis.is_log {
            let [low, high] = axis
                .range
                .unwrap_or(if extent[0] <= extent[1] { extent } else { [1e-3, 1.0] })
                .map(|end| end.clamp(LOG_FLOOR, LARGEST).log10());
            let pad = if axis.range.is_some() && high > low {
                0.0
            } else {
                (0.06 * (high - low)).max(if high - low < 0.01 { 1.0 } else { 0.0 })
            };
            return Self { range: [low - pad, high + pad], is_log: true, unit: "" };
        }
        Self { unit: axis.unit, ..Self::linear(axis.range.unwrap_or(extent)) }
    }

    /// The same, with this part of its length added at both ends.
    pub fn padded(self, part: f64) -> Self {
        let pad = part * (self.range[1] - self.range[0]);
        Self { range: [self.range[0] - pad, self.range[1] + pad], ..self }
    }

    /// Where a value lies: from 0 to 1 on the axis, and beyond that outside it.
    pub fn part(self, value: f64) -> f64 {
        let value = if self.is_log { value.max(LOG_FLOOR).log10() } else { value };
        // An axis that goes down to rounding errors shows a zero at its foot.
        let value = if self.is_log && self.range[0] < -15.5 { value.max(self.range[0]) } else { value };
        ((value - self.range[0]) / (self.range[1] - self.range[0])).clamp(-1e6, 1e6)
    }

    /// The same, with what lies beyond held at the edge.
    pub fn place(self, value: f64) -> f64 {
        self.part(value).clamp(0.0, 1.0)
    }

    /// A round length of at least this part of a linear axis, with its label.
    pub fn round_length(self, part: f64) -> (f64, String) {
        let length = round_step(part * (self.range[1] - self.range[0]));
        let (ending, factor) = prefixed(length, self.unit);
        (length, label(length / factor, length / factor) + &ending)
    }

    /// Those of a linear axis, to two or three digits of its length.
    pub fn end_labels(self) -> [String; 2] {
        let trimmed = |text: String| match text.contains('.') && !text.contains('e') {
            true => text.trim_end_matches('0').trim_end_matches('.').into(),
            false => text,
        };
        self.range.map(|end| trimmed(label(end, (self.range[1] - self.range[0]) / 25.0)))
    }

    /// About `most` ticks, each with its value and label, and never fewer than two.
    pub fn ticks(self, most: f64) -> Vec<(f64, String)> {
        let tries = (0..8).map(|more| self.round_ticks(most.max(2.0) + f64::from(more)));
        tries.into_iter().find(|ticks| ticks.len() >= 2).unwrap_or_else(|| self.round_ticks(12.0))
    }

    fn round_ticks(self, most: f64) -> Vec<(f64, String)> {
        let ([low, high], most) = (self.range, most.clamp(2.0, 12.0));
        let multiples = |step: f64| {
            ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
                .take(30)
                .map(move |k| k as f64 * step)
        };
        if !self.is_log {
            let step = round_step((high - low) / most);
            // An axis up to 0.4 s is not written in milliseconds.
            let (ending, factor) = prefixed(5.0 * low.abs().max(high.abs()), self.unit);
            let labelled =
                |value: f64| label(value / factor, step / factor) + if value == 0.0 { "" } else { &ending };
            return multiples(step).map(|value| (value, labelled(value))).collect();
        }
        if high - low < 0.8 {
            return Self::linear(self.range.map(|end| 10_f64.powf(end))).ticks(most);
        }
        if high - low < 2.2 {
            let values = (low.floor() as i32..=high.ceil() as i32)
                .flat_map(|decade| [1.0, 2.0, 5.0].map(|factor| factor * 10_f64.powi(decade)));
            let inside = values.filter(|value| (low..=high).contains(&value.log10()));
            return inside
                .step_by(if most < 3.0 * (high - low) { 2 } else { 1 })
                .map(|value| (value, label(value, value)))
                .collect();
        }
        let power = |exponent: f64| {
            if exponent == 0.0 { "1".into() } else { format!("10{}", superscript(exponent as i32)) }
        };
        multiples(((high - low) / most).ceil())
            .map(|exponent| (10_f64.powf(exponent), power(exponent)))
            .collect()
    }
}

/// A value with just the digits that tell it from its neighbours a step away.
fn label(value: f64, step: f64) -> String {
    let decade = |value: f64| (value.abs().log10() + 1e-9).floor() as i32;
    let text = match value {
        0.0 => "0".into(),
        _ if (1e-3..1e6).contains(&step) => format!("{value:.*}", (-decade(step)).max(0) as usize),
        _ => format!("{value:.*e}", (decade(value) - decade(step)).clamp(0, 14) as usize),
    };
    text.replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_data_get_a_finite_axis_with_ticks() {
        let cases: [&[f64]; 10] = [
            &[-0.3, 0.9],
            &[2e-7, 3e-4],
            &[],
            &[0.0],
            &[3.0, 3.0],
            &[f64::NAN, f64::INFINITY],
            &[-1e308, 1e308],
            &[1e-320],
            &[1e9, 1e9 + 1.0],
            &[0.2, 0.4],
        ];
        for (values, axis) in
            cases.into_iter().flat_map(|values| [(values, Axis::linear("")), (values, Axis::log(""))])
        {
            let scale = Scale::fitted(&axis, values.iter().copied());
            assert!((0.0..=1.0).contains(&scale.place(0.0)), "{values:?}");
            for most in [0.5, 6.0] {
                assert!((2..=13).contains(&scale.ticks(most).len()), "{values:?} on {scale:?}");
            }
        }
    }

    #[test]
    fn ticks_are_round() {
        let labels =
            |scale: Scale| scale.ticks(5.0).into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ");
        assert_eq!(labels(Scale { unit: "m", ..Scale::linear([0.0, 6e-5]) }), "0 20 µm 40 µm 60 µm");
        assert_eq!(labels(Scale::linear([-0.6, 1.0])), "−0.5 0 0.5 1.0");
        assert_eq!(labels(Scale { range: [-16.0, 0.0], is_log: true, unit: "" }), "10⁻¹⁶ 10⁻¹² 10⁻⁸ 10⁻⁴ 1");
    }
}
