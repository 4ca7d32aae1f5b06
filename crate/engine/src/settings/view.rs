//! Reads `[view]`, which changes what is shown and never what is computed.

use serde::{Deserialize, Serialize};

use super::instruments::{read_line, read_probes};
use crate::error::{Result, require};
use crate::limits;
use crate::scene::Section;
use crate::text::Named;
use kansa_waves_solver::geometry::Domain;

/// How long a run plays, unless the scene sets a speed.
const PLAYING_SECONDS: f64 = 15.0;
/// An endless run opens at no more than so many times its final time.
const LATEST_OPENING: f64 = 1024.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Field {
    #[default]
    U,
    Velocity,
    Energy,
    Error,
    /// The mean of u² over the last few periods.
    Intensity,
}

impl Named for Field {
    fn all() -> Vec<(&'static str, Self)> {
        vec![
            ("u", Self::U),
            ("velocity", Self::Velocity),
            ("energy", Self::Energy),
            ("intensity", Self::Intensity),
            ("error", Self::Error),
        ]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mode {
    /// A curve or a colour map.
    Plain,
    /// In one dimension. In two it shows as `Plain`.
    SpaceTime,
    /// In two dimensions, where the wave lifts the domain. In one it shows as `Plain`.
    Surface,
}

impl Named for Mode {
    fn all() -> Vec<(&'static str, Self)> {
        vec![("plain", Self::Plain), ("space-time", Self::SpaceTime), ("surface", Self::Surface)]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Colours {
    Auto,
    Diverging,
    Viridis,
    Magma,
    Cividis,
    Water,
}

impl Named for Colours {
    fn all() -> Vec<(&'static str, Self)> {
        vec![
            ("auto", Self::Auto),
            ("water", Self::Water),
            ("diverging", Self::Diverging),
            ("viridis", Self::Viridis),
            ("magma", Self::Magma),
            ("cividis", Self::Cividis),
        ]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Units {
    #[default]
    Plain,
    Si,
}

impl Named for Units {
    fn all() -> Vec<(&'static str, Self)> {
        vec![("plain", Self::Plain), ("si", Self::Si)]
    }
}

impl Units {
    /// The symbol, where numbers have one.
    pub fn of(self, symbol: &'static str) -> &'static str {
        if self == Self::Si { symbol } else { "" }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct View {
    pub units: Units,
    pub field: Field,
    pub mode: Mode,
    pub colours: Colours,
    /// The scale for u, if it is fixed.
    pub range: Option<[f64; 2]>,
    pub probes: Vec<[f64; 3]>,
    /// The ends of a line along which the intensity is drawn, and of one whose length is.
    pub screen: Option<[[f64; 2]; 2]>,
    pub ruler: Option<[[f64; 2]; 2]>,
    /// Whether the methods and their diagnostics show.
    pub numerics: bool,
    /// Whether the method's points are drawn.
    pub points: bool,
    /// Whether the spectrum is shown.
    pub spectrum: bool,
    /// The surface's azimuth and elevation, in degrees.
    pub turn: [f64; 2],
    /// How many times the picture is enlarged, and the point in its middle then.
    pub zoom: f64,
    pub centre: Option<[f64; 2]>,
    /// Whether the energy's drift is drawn with its sign, on a linear axis.
    pub signed: bool,
    /// Simulated time for each second on the page.
    pub speed: f64,
    /// The speed menu's factor on that.
    pub pace: f64,
    /// Whether the page goes on past the final time.
    pub endless: bool,
    /// The time to open at, paused.
    pub time: Option<f64>,
}

impl View {
    pub const TURN: [f64; 2] = [-30.0, 40.0];
}

pub fn read(root: &Section<'_>, domain: &Domain, end: f64, names_methods: bool) -> Result<View> {
    let section = root.section("view")?.checked()?;
    let time = section.number("time")?;
    require!(time.is_none_or(|time| time >= 0.0), "view.time", "it cannot be negative");
    let flag = |name| section.flag(name).map(|flag| flag.unwrap_or(false));
    let (points, spectrum, endless) = (flag("points")?, flag("spectrum")?, flag("endless")?);
    let zoom = section.number("zoom")?.unwrap_or(1.0);
    require!((1.0..=limits::ZOOM).contains(&zoom), "view.zoom", "it must be from 1 to {}", limits::ZOOM);
    Ok(View {
        units: section.choice("units")?.unwrap_or_default(),
        zoom,
        centre: section.point("centre", domain.dimension())?.map(Into::into),
        signed: flag("signed")?,
        field: section.choice("field")?.unwrap_or_default(),
        mode: section.choice("mode")?.unwrap_or(Mode::Plain),
        colours: section.choice("colours")?.unwrap_or(Colours::Auto),
        range: section.range("range")?,
        probes: read_probes(&section, domain)?,
        screen: read_line(&section, "screen", domain)?,
        ruler: read_line(&section, "ruler", domain)?,
        numerics: section.flag("numerics")?.unwrap_or(names_methods || points || spectrum),
        points,
        spectrum,
        turn: section.point("turn", 2)?.map_or(View::TURN, Into::into),
        speed: section.positive("speed")?.unwrap_or(end / PLAYING_SECONDS),
        pace: section.positive("pace")?.unwrap_or(1.0),
        endless,
        time: time.map(|time| time.min(if endless { LATEST_OPENING * end } else { end })),
    })
}
