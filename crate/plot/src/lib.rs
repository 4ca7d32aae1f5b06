//! The figures of Kansa Waves, for any plotters back end: a canvas on the page, SVG for export.

mod body;
mod chart;
mod clip;
mod colour;
mod ends;
mod export;
mod figure;
mod legend;
mod live;
mod map;
mod marks;
mod painter;
mod panel;
mod raster;
mod scale;
mod style;
mod walls;
mod water;
mod zoom;

pub use body::Body;
pub use colour::{ColourScale, Theme};
pub use export::{report_figures, svg};
pub use figure::{Figure, Reading};
pub use live::{Live, Scales};
pub use painter::{Painter, SUBPIXELS, Target};
pub use panel::Panel;
pub use raster::{Raster, interpolate};
pub use style::Style;
pub use walls::Walls;
