//! The figures of a running scene.

mod field;
mod histories;
mod instruments;
mod parts;
mod ranges;

use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::settings::{Colours, Field, Mode, View};
use kansa_waves_lab::chart::{Axis, Chart, Ink, Series, Stroke};
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::{Findings, Frame, Track};
use kansa_waves_solver::integrate::Spectrum;

pub use ranges::Scales;

use crate::map::Maps;
use crate::{ColourScale, Figure};

pub struct Live<'a> {
    pub settings: &'a Settings,
    pub overview: &'a Overview,
    pub view: &'a View,
    pub frame: &'a Frame,
    pub scales: &'a Scales,
    pub findings: &'a Findings,
}

impl Live<'_> {
    /// Still water swings both ways, though a first poke or crest is only above it.
    fn followed_range(&self) -> Option<[f64; 2]> {
        let is_water = self.frame.field == Field::U
            && self.overview.level.is_none()
            && self.settings.dimension() == 2
            && self.settings.problem.superposes();
        self.scales.rounded(self.overview.level).map(|[low, high]| [if is_water { -high } else { low }, high])
    }

    pub fn colour_scale(&self) -> ColourScale {
        let fixed = self.view.range.and_then(|[low, high]| match self.frame.field {
            // On a diagram, the middle of the colours must mean rest.
            Field::U if self.shows_diagram() && low < 0.0 && high > 0.0 => {
                Some([low.min(-high), high.max(-low)])
            }
            Field::U => Some([low, high]),
            // That of a sine which fills the scale for u.
            Field::Intensity if self.settings.dimension() == 2 => {
                Some([0.0, low.abs().max(high).powi(2) / 2.0])
            }
            _ => None,
        });
        let range = fixed
            .or(self.followed_range())
            .unwrap_or([if self.frame.field == Field::Intensity { 0.0 } else { -1.0 }, 1.0]);
        let colours = match self.view.colours {
            Colours::Auto | Colours::Water if self.frame.field == Field::Intensity => Colours::Magma,
            chosen => chosen,
        };
        ColourScale::new(colours, range, range[0] < -0.1 * range[1] || self.overview.level.is_some())
    }

    /// A figure by the name that the page knows it by.
    pub fn figure(&self, name: &str) -> Option<Figure> {
        Some(match name {
            "field" if self.settings.dimension() == 1 && !self.shows_diagram() => {
                Figure::String(self.curves(), self.ends(), self.marks_on_string().into())
            }
            "field" => Figure::Maps(self.maps().into()),
            "scale" => Figure::Maps(Maps { pictures: Vec::new(), ..self.maps() }.into()),
            "energy" => Figure::Chart(self.energy()),
            "ledger" => Figure::Chart(self.ledger()),
            "drift" if self.view.signed => Figure::Chart(self.signed_drift()),
            "drift" => Figure::Chart(self.drift()),
            "error" => Figure::Chart(self.error()),
            "correction" => Figure::Chart(self.correction()),
            "probe" => Figure::Chart(self.probe()),
            "tones" => Figure::Chart(self.tones()),
            "screen" => Figure::Chart(self.screen()),
            _ => return None,
        })
    }

    /// The same, with the legend that the page gives beside it.
    pub fn figure_alone(&self, name: &str) -> Option<Figure> {
        let mut figure = self.figure(name)?;
        if let Figure::Chart(chart) = &mut figure {
            let is_of_probes = matches!(name, "probe" | "tones");
            if is_of_probes {
                chart.series.extend(self.probe_legend());
            }
            if self.frame.tracks.len() > 1
                && name != "ledger"
                && !(is_of_probes && self.view.probes.len() > 1)
            {
                chart.series.extend(
                    self.tracks().map(|(ink, track)| Series::new(&track.label, ink, Stroke::Solid, [])),
                );
            }
        }
        Some(figure)
    }

    pub fn shows_diagram(&self) -> bool {
        self.settings.dimension() == 1
            && self.view.mode == Mode::SpaceTime
            && self.frame.field != Field::Intensity
    }

    fn axis(&self, label: &str, unit: &'static str) -> Axis {
        Axis { unit: self.view.units.of(unit), ..Axis::linear(label) }
    }

    fn tracks(&self) -> impl Iterator<Item = (Ink, &Track)> {
        self.frame.tracks.iter().enumerate().map(|(i, track)| (Ink::Colour(i), track))
    }
}

impl From<&Spectrum> for Figure {
    /// Growth and decay differ by many orders, so both are shown by their size.
    fn from(spectrum: &Spectrum) -> Self {
        let modes = |sign: f64| {
            spectrum
                .modes
                .iter()
                .filter(move |mode| mode[0] >= 0.0 && sign * mode[1] > 0.0)
                .map(|mode| [mode[0], mode[1].abs()])
        };
        let series = vec![
            Series::new("grows", Ink::Colour(1), Stroke::Points, modes(1.0)),
            Series::new("decays", Ink::Colour(0), Stroke::Points, modes(-1.0).filter(|mode| mode[1] < 1e2)),
        ];
        Self::Chart(Chart::new(
            "",
            Axis::linear("frequency ω"),
            Axis::log("rate").within([1e-14, 1e2]),
            series,
        ))
    }
}
