//! What can be drawn, and how large.

use kansa_waves::internal::Chart;
use plotters_backend::text_anchor::HPos;
use serde::{Deserialize, Serialize};

use crate::map::Maps;
use crate::painter::{Area, Painter, Target};
use crate::{Theme, chart};

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Style {
    pub width: f64,
    pub height: f64,
    pub font_size: f64,
    pub theme: Theme,
    /// A factor on font sizes, for a back end that shrinks them.
    #[serde(skip)]
    pub font_correction: f64,
}

impl Default for Style {
    fn default() -> Self {
        Self { width: 800.0, height: 480.0, font_size: 15.0, theme: Theme::Light, font_correction: 1.0 }
    }
}

#[derive(Clone, Debug)]
pub enum Figure {
    Chart(Chart),
    Maps(Maps),
}

/// Where a plot was drawn, so that a pointer's position can be read as data.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Panel {
    /// Left, top, width and height, in pixels.
    pub area: [f64; 4],
    pub x: [f64; 2],
    pub y: [f64; 2],
}

impl Panel {
    pub(crate) fn new(area: Area, x: [f64; 2], y: [f64; 2]) -> Self {
        Self { area: [area.left, area.top, area.width, area.height], x, y }
    }
}

impl Figure {
    pub fn title_mut(&mut self) -> &mut String {
        match self {
            Self::Chart(chart) => &mut chart.title,
            Self::Maps(maps) => &mut maps.title,
        }
    }

    pub fn draw<T: Target>(&self, painter: &mut Painter<'_, T>) -> Vec<Panel> {
        let (style, em) = (painter.style, painter.em());
        let mut area = Area { left: 0.0, top: 0.0, width: style.width, height: style.height }.inset(
            0.3 * em,
            0.3 * em,
            0.3 * em,
            0.2 * em,
        );
        let title = match self {
            Self::Chart(chart) => &chart.title,
            Self::Maps(maps) => &maps.title,
        };
        if !title.is_empty() {
            let size = (area.width / painter.width_of(title)).clamp(0.6, 1.15);
            painter.sized_text(title, [area.left, area.top + 0.8 * em], HPos::Left, style.theme.text(), size);
            area = area.inset(0.0, 2.0 * em, 0.0, 0.0);
        }
        match self {
            Self::Chart(chart) => vec![chart::draw(painter, chart, area)],
            Self::Maps(maps) => maps.draw(painter, area),
        }
    }
}
