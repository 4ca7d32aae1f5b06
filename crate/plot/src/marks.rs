//! What stands on a map: media's edges, sources and instruments. All show on every colour.

use kansa_waves_engine::text::with_unit;
use kansa_waves_lab::chart::Ink;
use plotters_backend::text_anchor::HPos;

use crate::Theme;
use crate::map::{DARK, SOURCE};
use crate::painter::{Area, Painter, Place, Target};

const WHITE: [u8; 3] = [255; 3];
const LAYER: [u8; 3] = [110, 116, 128];

#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// The lower left and the upper right corner of each absorbing layer.
    pub layers: Vec<[[f64; 2]; 2]>,
    /// Dashed lines, such as the edges of media.
    pub guides: Vec<Vec<[f64; 2]>>,
    /// The two ends of each source.
    pub sources: Vec<[[f64; 2]; 2]>,
    pub probes: Vec<[f64; 2]>,
    pub screen: Option<[[f64; 2]; 2]>,
    pub ruler: Option<[[f64; 2]; 2]>,
    /// That of the ruler's length.
    pub unit: &'static str,
}

/// A few words in white on a dark pill.
fn tag<T: Target>(painter: &mut Painter<'_, T>, text: &str, [x, y]: Place) {
    let (em, half) = (painter.em(), 0.36 * painter.width_of(text));
    let ends = [[x - half, y], [x + half, y]];
    painter.line(ends, DARK, 1.1 * em);
    ends.into_iter().for_each(|end| painter.dot(end, 0.55 * em, DARK));
    painter.sized_text(text, [x, y], HPos::Center, WHITE, 0.85);
}

impl Marks {
    pub fn draw<T: Target>(&self, painter: &mut Painter<'_, T>, place: impl Fn(&[f64; 2]) -> Place) {
        let em = painter.em();
        for [[left, bottom], [right, top]] in self.layers.iter().map(|ends| ends.each_ref().map(&place)) {
            painter.shade(Area { left, top, width: right - left, height: bottom - top }, LAYER);
        }
        for guide in &self.guides {
            let places: Vec<_> = guide.iter().map(&place).collect();
            painter.line(places.iter().copied(), WHITE, em / 9.0);
            painter.dashes(&places, DARK, em / 9.0, [0.45 * em, 0.35 * em]);
        }
        for ends in self.sources.iter().map(|ends| ends.each_ref().map(&place)) {
            for (colour, size) in [(DARK, 0.36 * em), (SOURCE, 0.24 * em)] {
                painter.line(ends, colour, size - 0.08 * em);
                ends.into_iter().for_each(|end| painter.dot(end, size, colour));
            }
        }
        if let Some(ends) = self.screen.map(|ends| ends.each_ref().map(&place)) {
            painter.line(ends, DARK, 0.36 * em);
            painter.line(ends, Theme::Dark.ink(Ink::Colour(2)), 0.2 * em);
            tag(painter, "screen", ends[1]);
        }
        if let Some([from, to]) = self.ruler {
            let ([a, b], length) =
                ([from, to].each_ref().map(&place), (to[0] - from[0]).hypot(to[1] - from[1]));
            let pixels = (b[0] - a[0]).hypot(b[1] - a[1]).max(1e-9);
            let across = [a[1] - b[1], b[0] - a[0]].map(|part| 0.45 * em * part / pixels);
            let beside = |[x, y]: Place, by: f64| [x + by * across[0], y + by * across[1]];
            for (colour, width) in [(WHITE, 0.28 * em), (DARK, 0.12 * em)] {
                for ends in [[a, b], [beside(a, -1.0), beside(a, 1.0)], [beside(b, -1.0), beside(b, 1.0)]] {
                    painter.line(ends, colour, width);
                }
            }
            let rounded = format!("{length:.2e}").parse().unwrap_or(length);
            tag(
                painter,
                &with_unit(rounded, self.unit),
                beside([(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0], -2.4),
            );
        }
        for (i, at) in self.probes.iter().map(&place).enumerate() {
            painter.dot(at, 0.68 * em, WHITE);
            painter.dot(at, 0.56 * em, Theme::Light.ink(Ink::Colour(i)));
            painter.sized_text(&(i + 1).to_string(), at, HPos::Center, WHITE, 0.8);
        }
    }
}
