//! A run's settings as plain data: scene files, links, presets and point files.

mod contents;
mod document;
mod keys;
mod link;
mod migration;
mod number;
mod path;
mod points;
mod presets;
mod repair;
mod section;
mod source;
pub mod syntax;

pub use contents::{Contents, read_scene_file};
pub use document::Scene;
pub use keys::{AUTOMATIC, Effect, KEYS, Key, Kind};
pub use link::{fragment, read_link, short_fragment};
pub use number::{finite, ordered, positive, read_number, split_list, with_decimal_point};
pub use points::read_points;
pub use presets::{PRESETS, preset, preset_titles};
pub use section::Section;
pub use source::{is_link, read_source};
pub use syntax::VERSION;
