//! Themes and colour maps. The palette is Okabe and Ito's, which people with any colour vision can tell apart.

use kansa_waves_engine::settings::Colours;
use kansa_waves_lab::chart::Ink;
use serde::Deserialize;

pub type Rgb = [u8; 3];

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

const LIGHT_PALETTE: [u32; 7] = [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x666666];
const DARK_PALETTE: [u32; 7] = [0x56b4e9, 0xf0883e, 0x2fc99a, 0xe08fc0, 0xf0e442, 0x5f8fe0, 0xaaaaaa];

fn rgb(hex: u32) -> Rgb {
    let [_, red, green, blue] = hex.to_be_bytes();
    [red, green, blue]
}

impl Theme {
    fn pick(self, light: u32, dark: u32) -> Rgb {
        rgb(if self == Self::Light { light } else { dark })
    }

    /// The same as `--card` in the page's style sheet.
    pub fn paper(self) -> Rgb {
        self.pick(0xffffff, 0x151b24)
    }

    pub fn text(self) -> Rgb {
        self.pick(0x1a2330, 0xe8edf4)
    }

    pub fn muted(self) -> Rgb {
        self.pick(0x566273, 0x9fabbb)
    }

    pub fn grid(self) -> Rgb {
        self.pick(0xe4e8ee, 0x28313e)
    }

    pub fn ink(self, ink: Ink) -> Rgb {
        match ink {
            Ink::Colour(i) => {
                self.pick(LIGHT_PALETTE[i % LIGHT_PALETTE.len()], DARK_PALETTE[i % DARK_PALETTE.len()])
            }
            Ink::Plain => self.text(),
        }
    }
}

/// A colour map, spread over a range of values.
#[derive(Clone, Debug)]
pub struct ColourScale {
    pub range: [f64; 2],
    pub table: Vec<Rgb>,
    /// Whether a map is lit from one side.
    pub is_lit: bool,
}

/// From a trough's deep blue to a crest's foam.
fn water(part: f64) -> colorous::Color {
    const STOPS: [u32; 5] = [0x06244d, 0x0c4f8f, 0x2487c2, 0x7cc8e6, 0xeafaff];
    let below = ((4.0 * part) as usize).min(3);
    let ([low, high], beyond) =
        ([below, below + 1].map(|i| rgb(STOPS[i]).map(f64::from)), 4.0 * part - below as f64);
    let [r, g, b] = [0, 1, 2].map(|i| (low[i] + beyond * (high[i] - low[i])).round() as u8);
    colorous::Color { r, g, b }
}

impl ColourScale {
    /// `Auto` is diverging where the range has both signs, or is a swing about a level that the scene fixed.
    pub fn new(colours: Colours, range: [f64; 2], is_swing: bool) -> Self {
        let colour = |part: f64| match colours {
            Colours::Auto if !is_swing => colorous::VIRIDIS.eval_continuous(part),
            // Without its darkest ends, what passes the scale does not outshout the rest.
            Colours::Auto | Colours::Diverging => colorous::RED_BLUE.eval_continuous(0.89 - 0.78 * part),
            Colours::Viridis => colorous::VIRIDIS.eval_continuous(part),
            Colours::Water => water(part),
            Colours::Magma => colorous::MAGMA.eval_continuous(part),
            Colours::Cividis => colorous::CIVIDIS.eval_continuous(part),
        };
        Self {
            range,
            table: (0..256).map(|i| colour(f64::from(i) / 255.0).into_array()).collect(),
            is_lit: colours == Colours::Water,
        }
    }

    #[inline]
    pub fn of(&self, value: f32) -> Rgb {
        let (low, high) = (self.range[0] as f32, self.range[1] as f32);
        self.table[usize::from(((value - low) / (high - low) * 255.0 + 0.5) as u8)]
    }
}
