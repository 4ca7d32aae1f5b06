//! The options for figures, which `run`, `modes` and `study` share.

use std::path::PathBuf;

use kansa_waves_engine::error::Error;
use kansa_waves_plot::{Figure, Style, svg};

use crate::output::write_text;

const PIXELS: std::ops::RangeInclusive<f64> = 200.0..=4000.0;

#[derive(clap::Args)]
pub struct FigureArguments {
    /// Also write the figures to a file
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// The size of each figure in pixels [default: 800x480]
    #[arg(long, requires = "svg", value_name = "WxH", value_parser = read_size)]
    size: Option<[f64; 2]>,
    /// Leave the figures' titles out
    #[arg(long, requires = "svg")]
    no_title: bool,
}

fn read_size(text: &str) -> Result<[f64; 2], String> {
    let length =
        |part: &str| part.trim().parse().ok().map(f64::round).filter(|length| PIXELS.contains(length));
    let lengths = text
        .split_once(['x', 'X', '×', ','])
        .and_then(|(width, height)| Some([length(width)?, length(height)?]));
    lengths.ok_or_else(|| {
        format!("write it as in 800x480, with each from {} to {}", PIXELS.start(), PIXELS.end())
    })
}

impl FigureArguments {
    /// Makes the figures only if they are wanted.
    pub fn write(&self, figures: impl FnOnce() -> Result<Vec<Figure>, Error>) -> Result<(), Error> {
        let Some(path) = &self.svg else { return Ok(()) };
        let (mut figures, mut style) = (figures()?, Style::default());
        [style.width, style.height] = self.size.unwrap_or([style.width, style.height]);
        figures.iter_mut().filter(|_| self.no_title).for_each(|figure| figure.title_mut().clear());
        write_text(path, "--svg", &svg(&figures, style))
    }
}
