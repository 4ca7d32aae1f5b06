//! A chart as plain data. The plot crate draws it.

use serde::Serialize;

use crate::playback::Sample;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Axis {
    pub label: String,
    pub is_log: bool,
    /// An SI symbol for its ticks, or nothing.
    pub unit: &'static str,
    /// `None` fits the data.
    pub range: Option<[f64; 2]>,
}

impl Axis {
    pub fn linear(label: &str) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub fn log(label: &str) -> Self {
        Self { is_log: true, ..Self::linear(label) }
    }

    pub fn within(self, range: [f64; 2]) -> Self {
        Self { range: Some(range), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Ink {
    /// A colour of the palette. A method has that of its place in the scene.
    Colour(usize),
    /// The text's colour, for what belongs to no method.
    Plain,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Stroke {
    Solid,
    Dashed,
    Thin,
    Points,
    /// A line through marked points.
    Marked,
}

#[derive(Clone, Debug, Serialize)]
pub struct Series {
    /// An empty label keeps the series out of the legend.
    pub label: String,
    pub ink: Ink,
    pub stroke: Stroke,
    pub points: Vec<[f64; 2]>,
}

impl Series {
    pub fn new(label: &str, ink: Ink, stroke: Stroke, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self { label: label.into(), ink, stroke, points: points.into_iter().collect() }
    }

    /// One quantity of a history against time, wherever it is known.
    pub fn in_time(
        label: &str,
        ink: Ink,
        stroke: Stroke,
        samples: &[Sample],
        quantity: impl Fn(&Sample) -> Option<f64>,
    ) -> Self {
        Self::new(
            label,
            ink,
            stroke,
            samples.iter().filter_map(|sample| Some([sample.time, quantity(sample)?])),
        )
    }
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// Places on the x axis to mark, each with a word.
    pub marks: Vec<(f64, String)>,
    /// Stretches of the x axis to shade, each with a word.
    pub bands: Vec<([f64; 2], String)>,
}

impl Chart {
    pub fn new(title: &str, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title: title.into(), x, y, series, ..Self::default() }
    }
}
