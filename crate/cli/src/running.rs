//! A simulation, with the history that figures need only if there will be figures.

use kansa_waves_engine::error::{Error, Result};
use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::settings::{Mode, View};
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_engine::text::with_unit;
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::{Findings, FrameRequest, Playback};
use kansa_waves_plot::{Figure, Live, Scales};
use kansa_waves_solver::space::Progress;

/// Each figure's name, which is also the page's, and its title.
pub const FIGURES: [(&str, &str); 5] = [
    ("field", "field"),
    ("energy", "energy"),
    ("ledger", "ledger"),
    ("drift", "energy drift"),
    ("probe", "u at the probe"),
];

pub enum Running {
    Plain(Box<Simulation>),
    Remembered(Box<Playback>),
}

fn request(view: &View) -> FrameRequest {
    let (probes, diagram) = (view.probes.clone(), view.mode == Mode::SpaceTime);
    FrameRequest { field: view.field, probes, screen: view.screen, diagram, window: None, past_range: true }
}

impl Running {
    pub fn start(plan: Plan, has_figures: bool, progress: Progress<'_>) -> Result<Self> {
        Ok(if has_figures {
            let (wanted, mut playback) =
                (request(&plan.settings.view), Playback::start(plan, None, progress)?);
            playback.prepare_for(&wanted);
            Self::Remembered(playback.into())
        } else {
            Self::Plain(Simulation::start(plan, None, progress)?.into())
        })
    }

    pub fn simulation(&self) -> &Simulation {
        match self {
            Self::Plain(simulation) => simulation,
            Self::Remembered(playback) => playback.simulation(),
        }
    }

    /// Takes a step, unless the run is over.
    pub fn advance(&mut self) -> bool {
        !self.simulation().is_finished()
            && match self {
                Self::Plain(simulation) => simulation.advance().is_ok(),
                Self::Remembered(playback) => playback.advance().is_ok(),
            }
    }

    /// As the page shows them now, by the scene's `[view]`.
    pub fn figures(&mut self, names: &[String]) -> Result<Vec<Figure>> {
        let Self::Remembered(playback) = self else { return Ok(Vec::new()) };
        let view = &playback.simulation().plan().settings.view.clone();
        let frame = &playback.frame(request(view));
        if frame.field != view.field {
            return Err(Error::input("view.field", "a figure of the error needs an exact solution"));
        }
        let (plan, mut scales) = (playback.simulation().plan(), Scales::default());
        scales.note(frame, false);
        let (settings, overview, findings) = (&plan.settings, &Overview::new(plan), &Findings::default());
        let live = Live { settings, overview, view, frame, scales: &scales, findings };
        let titled = |name: &String| {
            let (mut figure, (_, title)) =
                (live.figure_alone(name)?, FIGURES.iter().find(|own| own.0 == name)?);
            *figure.title_mut() =
                format!("{}: {title}, t = {}", settings.title, with_unit(frame.time, view.units.of("s")));
            Some(figure)
        };
        Ok(names.iter().filter_map(titled).collect())
    }
}
