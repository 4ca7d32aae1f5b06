//! What the colours and the lengths of a map stand for.

use plotters_backend::text_anchor::HPos;

use crate::painter::{Area, Painter, Target};
use crate::scale::Scale;
use crate::{ColourScale, Raster};

/// The height of the legend under a bare map, in ems.
pub const STRIP: f64 = 1.5;

pub struct Legend<'a> {
    pub scale: &'a ColourScale,
    pub quantity: &'a str,
    /// The least and the greatest value that is shown.
    pub extremes: [f64; 2],
}

impl Legend<'_> {
    /// Whether the values pass the scale's lower and its upper end.
    fn overflows(&self) -> [bool; 2] {
        let [low, high] = self.scale.range;
        let slack = 0.02 * (high - low);
        [self.extremes[0] < low - slack, self.extremes[1] > high + slack]
    }

    /// What the upright bar needs, with its ticks.
    pub fn width<T: Target>(&self, painter: &Painter<'_, T>) -> f64 {
        let ticks = Scale::linear(self.scale.range).ticks(6.0);
        ticks.iter().map(|tick| painter.width_of(&tick.1)).fold(2.0 * painter.em(), f64::max)
            + 2.4 * painter.em()
    }

    pub fn draw_upright<T: Target>(&self, painter: &mut Painter<'_, T>, bar: Area) {
        let (em, theme, table) = (painter.em(), painter.style.theme, &self.scale.table);
        painter.image(&Raster::of_scale(self.scale, true), bar);
        let ends = [(0.0, table[0]), (1.0, table[table.len() - 1])].into_iter().zip(self.overflows());
        for ((up, colour), _) in ends.filter(|end| end.1) {
            let [middle, level] = bar.at(0.5, up);
            let corners = [bar.at(0.0, up), [middle, level + (0.7 - 1.4 * up) * em], bar.at(1.0, up)];
            painter.fill(corners, colour);
            painter.line(corners, theme.muted(), 1.0);
        }
        let left = bar.left.min(painter.style.width - painter.width_of(self.quantity));
        painter.text(self.quantity, [left, bar.top - 1.35 * em], HPos::Left, theme.text());
        let scale = Scale::linear(self.scale.range);
        for (value, label) in scale.ticks((bar.height / (2.0 * em)).min(7.0)) {
            let [right, level] = bar.at(1.0, scale.place(value));
            painter.line([[right, level], [right + 0.25 * em, level]], theme.muted(), 1.0);
            painter.text(&label, [right + 0.5 * em, level], HPos::Left, theme.muted());
        }
    }

    /// A length on the left and the colours on the right, under a plot that shows this range of x.
    pub fn draw_under<T: Target>(&self, painter: &mut Painter<'_, T>, plot: Area, x: Scale) {
        let (em, theme) = (painter.em(), painter.style.theme);
        let (level, left) = (plot.bottom() + 0.55 * STRIP * em, plot.left + 0.5 * em);
        let (length, label) = x.round_length(0.06);
        let right = left + plot.width * length / (x.range[1] - x.range[0]);
        let notch = level - 0.3 * em;
        painter.line(
            [[left, notch], [left, level], [right, level], [right, notch]],
            theme.muted(),
            em / 10.0,
        );
        painter.text(&label, [right + 0.4 * em, level], HPos::Left, theme.muted());

        let (mut ends, overflows) = (Scale::linear(self.scale.range).end_labels(), self.overflows());
        for (end, sign) in ["≤ ", "≥ "].into_iter().enumerate().filter(|(end, _)| overflows[*end]) {
            ends[end].insert_str(0, sign);
        }
        let width = (0.2 * plot.width).min(9.0 * em);
        let left = plot.right() - 0.9 * em - painter.width_of(&ends[1]) - width;
        painter.image(
            &Raster::of_scale(self.scale, false),
            Area { left, top: level - 0.3 * em, width, height: 0.6 * em },
        );
        painter.text(&ends[1], [left + width + 0.4 * em, level], HPos::Left, theme.muted());
        painter.text(&ends[0], [left - 0.4 * em, level], HPos::Right, theme.muted());
        painter.text(
            self.quantity,
            [left - em - painter.width_of(&ends[0]), level],
            HPos::Right,
            theme.text(),
        );
    }
}
