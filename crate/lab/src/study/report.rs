//! A study's result: sentences, tables and figures.

use std::sync::Arc;

use kansa_waves_solver::geometry::Surface;
use serde::Serialize;

use kansa_waves_engine::text::Named;
use kansa_waves_solver::integrate::Method;

use crate::chart::Chart;
use crate::data::Table;
use crate::playback::Picture;

/// Pictures of one run, side by side on one scale.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub title: String,
    pub pictures: Vec<(String, Picture)>,
    pub outline: Vec<Vec<[f64; 2]>>,
    /// What the pictures lie on, if they are not flat.
    pub surface: Option<Arc<Surface>>,
    pub range: [f64; 2],
    /// What runs across a picture that has time upwards, and no outline.
    pub across: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Part {
    Text {
        text: String,
    },
    Table {
        caption: String,
        header: Vec<String>,
        rows: Vec<Vec<String>>,
    },
    Chart(Chart),
    Sheet {
        #[serde(skip)]
        sheet: Sheet,
    },
    /// Numbers in full, which are saved and not shown.
    Data {
        #[serde(skip)]
        table: Table,
    },
}

impl Part {
    pub(super) fn text(text: impl Into<String>) -> Self {
        Self::Text { text: text.into() }
    }

    /// `header` holds the columns' names between bars.
    pub(super) fn table(caption: &str, header: &str, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self::Table {
            caption: caption.into(),
            header: header.split(" | ").map(String::from).collect(),
            rows: rows.into_iter().collect(),
        }
    }
}

/// A table's cell: a number to so many digits after the point, or a dash for none.
pub(super) fn scientific(value: impl Into<Option<f64>>, digits: usize) -> String {
    value.into().map_or_else(|| "–".into(), |value| format!("{value:.digits$e}"))
}

pub(super) fn fixed(value: impl Into<Option<f64>>, digits: usize) -> String {
    value.into().map_or_else(|| "–".into(), |value| format!("{value:.digits$}"))
}

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub title: String,
    pub parts: Vec<Part>,
}

impl Report {
    /// The sentences and tables.
    pub fn to_markdown(&self) -> String {
        let plain = |text: &str| {
            text.replace('\\', "\\\\")
                .replace('<', "\\<")
                .replace('[', "\\[")
                .replace('|', "\\|")
                .replace(char::is_control, " ")
        };
        let line = |cells: &[String]| {
            format!("| {} |\n", cells.iter().map(|cell| plain(cell)).collect::<Vec<_>>().join(" | "))
        };
        let blocks = self.parts.iter().filter_map(|part| match part {
            Part::Text { text } => Some(format!("\n{}\n", plain(text))),
            Part::Table { caption, header, rows } => {
                let body: String = rows.iter().map(|row| line(row)).collect();
                Some(format!(
                    "\n**{}**\n\n{}|{}\n{body}",
                    plain(caption),
                    line(header),
                    "---|".repeat(header.len())
                ))
            }
            _ => None,
        });
        format!("## {}\n{}", plain(&self.title), blocks.collect::<String>())
    }
}

pub fn label_of(method: &str) -> String {
    Method::named(method, "").map_or_else(|_| method.into(), Method::label)
}
