//! What can be drawn.

use kansa_waves_engine::text::with_unit;
use kansa_waves_lab::chart::{Chart, Series};
use plotters_backend::text_anchor::HPos;

use serde::Serialize;

use crate::chart;
use crate::colour::{Rgb, Theme};
use crate::ends::{self, Ends};
use crate::map::{Maps, bounds};
use crate::marks::Marks;
use crate::painter::{Area, Painter, Target};
use crate::panel::Panel;

#[derive(Clone, Debug)]
pub enum Figure {
    Chart(Chart),
    /// A string, with what holds its ends and what stands on it.
    String(Chart, Ends, Box<Marks>),
    Maps(Box<Maps>),
}

/// The point of a chart's series that is nearest to some x.
#[derive(Serialize)]
pub struct Reading {
    pub label: String,
    pub colour: Rgb,
    pub at: [f64; 2],
    /// Its x, in words.
    pub place: String,
}

impl Figure {
    /// For each series of a chart that reaches so far.
    pub fn readings(&self, x: f64, theme: Theme) -> Vec<Reading> {
        let Self::Chart(chart) = self else { return Vec::new() };
        let read = |series: &Series| {
            let [low, high] = bounds(series.points.iter())[0];
            let nearest =
                series.points.iter().min_by(|a, b| (a[0] - x).abs().total_cmp(&(b[0] - x).abs()))?;
            let slack = 0.02 * (high - low);
            ((low - slack..=high + slack).contains(&x) && !nearest[1].is_nan()).then(|| Reading {
                label: series.label.clone(),
                colour: theme.ink(series.ink),
                at: *nearest,
                place: format!("{} = {}", chart.x.label, with_unit(nearest[0], chart.x.unit)),
            })
        };
        chart.series.iter().filter_map(read).collect()
    }

    pub fn title_mut(&mut self) -> &mut String {
        match self {
            Self::Chart(chart) | Self::String(chart, ..) => &mut chart.title,
            Self::Maps(maps) => &mut maps.title,
        }
    }

    pub fn draw<T: Target>(&self, painter: &mut Painter<'_, T>) -> Vec<Panel> {
        let (style, em) = (painter.style, painter.em());
        let whole = Area { left: 0.0, top: 0.0, width: style.width, height: style.height };
        if let Self::Maps(maps) = self
            && style.is_bare
            && maps.can_be_bare()
        {
            return vec![maps.draw_bare(painter, whole)];
        }
        let mut area = whole.inset(0.3 * em, 0.3 * em, 0.3 * em, 0.2 * em);
        let title = match self {
            Self::Chart(chart) | Self::String(chart, ..) => &chart.title,
            Self::Maps(maps) => &maps.title,
        };
        if !title.is_empty() {
            let size = (area.width / painter.width_of(title)).clamp(0.6, 1.15);
            painter.sized_text(title, [area.left, area.top + 0.8 * em], HPos::Left, style.theme.text(), size);
            area = area.inset(0.0, 2.0 * em, 0.0, 0.0);
        }
        match self {
            Self::Chart(chart) => vec![chart::draw(painter, chart, area)],
            Self::String(chart, held, marks) => {
                let panel = chart::draw(painter, chart, area);
                let ([left, top, width, height], [low, high]) = (panel.area, panel.x);
                ends::draw(painter, held, &panel);
                painter.within(Area { left, top, width, height }, |painter| {
                    marks.draw(painter, |at| {
                        [left + width * (at[0] - low) / (high - low), top + at[1] * height]
                    });
                });
                vec![panel]
            }
            Self::Maps(maps) => maps.draw(painter, area),
        }
    }
}
