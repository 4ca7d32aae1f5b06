//! A simulation that remembers its past, so that it can be drawn and wound back.

mod average;
mod checker;
mod close_up;
mod diagram;
mod edges;
mod findings;
mod frame;
mod framer;
mod history;
mod picture;
mod pictures;
mod player;
mod tones;

pub use checker::{Checker, Comparison};
pub use diagram::union;
pub use findings::Findings;
pub use frame::{Frame, FrameRequest, Probe, Track};
pub use history::Sample;
pub use picture::{Picture, Window};
pub(crate) use pictures::Pictures;
pub use player::Playback;
pub use tones::tones;
