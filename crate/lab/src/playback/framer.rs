//! Makes a run's frames, and keeps what one frame can hand to the next.

use std::rc::Rc;

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::settings::Field;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::analysis::Run;
use kansa_waves_solver::geometry::{Point, in_plane};
use kansa_waves_solver::linalg::largest_size;
use kansa_waves_solver::space;

use super::average::{Average, Target};
use super::close_up::{CloseUp, clipped};
use super::diagram::{Diagrams, union};
use super::frame::{Frame, FrameRequest, Probe, Track};
use super::history::History;
use super::picture::Picture;
use super::pictures::Pictures;

const SCREEN_POINTS: u32 = 300;
const ROUNDING: f64 = 1e-14;

struct Screen {
    ends: [[f64; 2]; 2],
    /// Each point's distance from the middle, and whether it is inside the domain.
    places: Vec<(f64, bool)>,
    samplers: Vec<space::Sampler>,
}

impl Screen {
    fn new(ends: [[f64; 2]; 2], simulation: &Simulation) -> Self {
        let domain = &simulation.plan().problem.domain;
        let [from, to] = ends.map(|end| in_plane(end) - domain.origin);
        let parts = (0..=SCREEN_POINTS).map(|i| f64::from(i) / f64::from(SCREEN_POINTS));
        let points: Vec<Point> = parts.clone().map(|part| from.lerp(&to, part)).collect();
        let places =
            parts.zip(&points).map(|(part, &at)| ((part - 0.5) * (to - from).norm(), domain.contains(at)));
        Self { ends, places: places.collect(), samplers: simulation.samplers(&points) }
    }
}

fn picture(pictures: &Pictures, plan: &Plan, field: Field, run: &Run) -> Picture {
    let [u, mut v] = run.state.coefficients();
    // A wave at rest has a velocity of rounding errors, which an automatic scale would draw at full size.
    let [size, speed] = [&u, &v].map(|own| largest_size(own.iter().copied()));
    if speed * plan.clock.step() < ROUNDING * size {
        v.fill(0.0);
    }
    pictures.picture(&plan.problem, field, &[u, v], plan.clock.time(run.step))
}

/// A checkpoint's step, with the range that suits each method there.
type Ranges = (usize, Vec<[f64; 2]>);

pub struct Framer {
    /// For each method.
    pub pictures: Vec<Rc<Pictures>>,
    diagrams: Diagrams,
    close_up: Option<CloseUp>,
    screen: Option<Screen>,
    ranges: (Field, Vec<Ranges>),
}

impl Framer {
    pub fn new(pictures: Vec<Rc<Pictures>>) -> Self {
        Self {
            pictures,
            diagrams: Diagrams::default(),
            close_up: None,
            screen: None,
            ranges: Default::default(),
        }
    }

    /// A scale follows the checkpoints, which are the same for everyone who opens a link, and not the frames
    /// that one of them happened to see.
    fn note_ranges(&mut self, field: Field, simulation: &Simulation, history: &History) {
        let (plan, mut known) = (simulation.plan(), std::mem::take(&mut self.ranges));
        known.1.retain(|(step, _)| {
            known.0 == field && history.checkpoints.iter().any(|kept| kept.step == *step)
        });
        for kept in history
            .checkpoints
            .iter()
            .skip(known.1.len())
            .take_while(|kept| kept.step <= simulation.now().step)
        {
            let range = |(i, run): (usize, &Run)| {
                self.pictures[0].suited_range(
                    &plan.problem,
                    field,
                    &picture(&self.pictures[i], plan, field, run),
                )
            };
            known.1.push((kept.step, kept.runs.iter().enumerate().map(range).collect()));
        }
        self.ranges = (field, known.1);
    }

    pub fn frame(
        &mut self,
        request: &FrameRequest,
        simulation: &Simulation,
        history: &History,
        mut average: Option<&mut Average>,
    ) -> Frame {
        let (plan, now) = (simulation.plan(), simulation.now());
        let has_exact = plan.problem.exact.is_some() && !plan.is_poked_by(now.step);
        let field = if request.field == Field::Error && !has_exact { Field::U } else { request.field };
        let is_line = plan.settings.dimension() == 1;
        let has_diagram = request.diagram && is_line && field != Field::Intensity;
        if has_diagram {
            self.diagrams.extend(field, history, &self.pictures, plan);
        }
        let has_past = request.past_range && field != Field::Intensity;
        if has_past {
            self.note_ranges(field, simulation, history);
        }
        if self.screen.as_ref().map(|screen| screen.ends) != request.screen {
            self.screen = request.screen.map(|ends| Screen::new(ends, simulation));
            average.iter_mut().for_each(|average| average.forget(Target::Screen));
        }
        let window = request.window.and_then(|window| clipped(window, &plan.problem.domain));
        if !window.zip(self.close_up.as_ref()).is_some_and(|(window, near)| near.suits(window)) {
            self.close_up = window.map(|window| CloseUp::new(window, simulation));
            average.iter_mut().for_each(|average| average.forget(Target::CloseUp));
        }
        let places: Vec<Point> =
            request.probes.iter().map(|&at| plan.problem.domain.placed(at.into())).collect();
        let probes = (!places.is_empty()).then(|| simulation.samplers(&places));
        let tracks = now.runs.iter().zip(&history.trails).enumerate().map(|(i, (run, trail))| {
            let mut mean = |target, sample: &dyn Fn(&[f64]) -> Vec<f64>| {
                average.as_mut().map(|average| average.mean(target, i, now.step, sample)).unwrap_or_default()
            };
            let mut take = |pictures: &Pictures, target| match field {
                Field::Intensity => {
                    pictures.spread(&mean((target, pictures.points().len()), &*pictures.function))
                }
                _ => picture(pictures, plan, field, run),
            };
            let close_up = self.close_up.as_ref().map(|near| take(&near.pictures[i], Target::CloseUp));
            let picture = take(&self.pictures[i], Target::Picture);
            let screen = self.screen.iter().flat_map(|screen| {
                let values = mean((Target::Screen, screen.places.len()), &*screen.samplers[i]);
                screen
                    .places
                    .iter()
                    .zip(values)
                    .map(|(&(place, is_inside), value)| [place, if is_inside { value } else { f64::NAN }])
            });
            let past = self.ranges.1.iter().filter(|(step, _)| has_past && *step <= now.step);
            Track {
                label: run.method.label(),
                is_constrained: run.method.is_constrained,
                range: past
                    .map(|past| past.1[i])
                    .fold(self.pictures[0].suited_range(&plan.problem, field, &picture), union),
                picture,
                time: plan.clock.time(run.step),
                close_up,
                diagram: self.diagrams.pictures.get(i).filter(|_| has_diagram).cloned(),
                samples: trail.samples_to_show(run, plan.clock),
                probes: probes
                    .iter()
                    .flat_map(|samplers| Probe::all(&samplers[i], run, trail, plan.clock))
                    .collect(),
                screen: screen.collect(),
                energy: run.ledger.stored,
                exchange: run.ledger.exchange,
                poked: run.ledger.poked,
                worst_drift: run.ledger.worst_drift(),
                stopped: simulation.stop_of(run).map(|error| error.to_string()),
            }
        });
        Frame {
            step: now.step,
            time: simulation.time(),
            is_finished: simulation.is_finished(),
            field,
            tracks: tracks.collect(),
            exact: (has_exact && is_line && field == Field::U)
                .then(|| self.pictures[0].exact(&plan.problem, simulation.time()))
                .flatten(),
            warnings: simulation.warnings(),
            condition: simulation.condition(),
            fit_error: simulation.fit_error(),
        }
    }
}
