//! How large a figure is drawn, and in which theme.

use serde::Deserialize;

use crate::colour::Theme;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Style {
    pub width: f64,
    pub height: f64,
    pub font_size: f64,
    pub theme: Theme,
    /// The part of the usual pixels that a colour map gets.
    pub detail: f64,
    /// Whether a single map gives up its axes for a thin legend, and takes all the room.
    pub is_bare: bool,
    /// A factor on font sizes, for a back end that shrinks them.
    #[serde(skip)]
    pub font_correction: f64,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            width: 800.0,
            height: 480.0,
            font_size: 15.0,
            theme: Theme::Light,
            detail: 1.0,
            is_bare: false,
            font_correction: 1.0,
        }
    }
}
