//! A scene's lowest modes, on spaces that are refined until two agree, and a wave that starts from one.

use std::sync::Arc;

use kansa_waves_solver::analysis::{Mode, lowest_modes};
use kansa_waves_solver::error::SetupError;
use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::linalg::largest_size;
use kansa_waves_solver::problem::{
    Func, Function, Inputs, Problem, Role, Variable, constant, depends_on_place,
};
use kansa_waves_solver::space::{Progress, Space};

use super::mode_spaces;
use crate::error::{Error, Result, require};
use crate::limits;
use crate::scene::Scene;
use crate::settings::{Samples, Settings};
use crate::text::short;
use crate::warning::{Warning, WarningKind};

/// Refinement ends when no frequency moves by more than this part, and beyond the second a warning is due.
const AGREEMENT: f64 = 1e-4;
const DOUBTFUL: f64 = 1e-3;
pub struct Modes {
    /// Angular, in ascending order, with repeats.
    pub frequencies: Vec<f64>,
    /// The relative change of each from a coarser lattice. It estimates the error.
    pub changes: Vec<f64>,
    pub space: Space,
    /// Coefficients. Each shape's largest size is 1.
    pub shapes: Vec<Vec<f64>>,
    /// What of the scene the modes leave out.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

/// A function of u and the place, at u = 0.
struct AtRest(Func);

impl Function for AtRest {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        self.0.evaluate(Inputs { u: &vec![0.0; count], ..inputs }, count)
    }

    fn uses(&self, variable: Variable) -> bool {
        variable != Variable::U && self.0.uses(variable)
    }

    fn constant(&self) -> Option<f64> {
        let origin = Inputs { x: &[0.0], y: &[0.0], ..Inputs::default() };
        (!depends_on_place(&self.0)).then(|| self.evaluate(origin, 1)[0])
    }
}

/// F″ at u = 0, if a wave can rest there.
fn curvature_at_rest(problem: &Problem) -> Option<Func> {
    let points = Samples::new(&problem.domain).points;
    let [force, curvature] = [&problem.potential.force, &problem.potential.curvature]
        .map(|own| Arc::new(AtRest(own.clone())) as Func);
    let [push, bend] = [&force, &curvature].map(|own| largest_size(problem.evaluate(own, &points, 0.0)));
    (push <= 1e-9 * bend && bend.is_finite()).then_some(curvature)
}

fn explain(error: SetupError) -> Error {
    let hint = if error == SetupError::OutOfMemory { "ask for fewer" } else { "the domain is too slender" };
    Error::input("problem.domain", format!("the modes cannot be found, because {error}; {hint}"))
}

impl Settings {
    /// Modes need no initial data and no final time, so a scene may leave them out.
    pub fn for_modes(scene: &Scene) -> Result<Self> {
        let mut scene = scene.clone();
        scene.put("time.end", 1)?;
        scene.put("problem.mode", 1)?;
        Self::read(&scene)
    }
}

impl Modes {
    /// They depend on the domain, the speed, the kinds of the sides and F″(0), and on no setting of `[space]`.
    pub fn find(settings: &Settings, count: usize, progress: Progress<'_>) -> Result<Self> {
        let problem = &*settings.problem;
        require!(
            (1..=limits::MODES).contains(&count),
            "count",
            "it must be from 1 to {}, not {count}",
            limits::MODES
        );
        let with_potential = curvature_at_rest(problem).map(|q| Self::refined(problem, &q, count, progress));
        let cause = if with_potential.is_some() { "u = 0 is unstable" } else { "F′(0) is not 0" };
        let mut modes = match with_potential.transpose()?.filter(|modes| modes.frequencies[0] >= 0.0) {
            Some(modes) if problem.superposes() => modes,
            Some(modes) => modes.noting("These are the modes of small waves around u = 0."),
            None => Self {
                warnings: vec![format!(
                    "The potential does not hold a wave at rest, because {cause}. These modes leave it out."
                )],
                ..Self::refined(problem, &constant(0.0), count, progress)?
            },
        };
        if problem.absorbs() {
            modes = modes.noting("For the modes, an absorbing side counts as a free one.");
        }
        if problem.is_damped() {
            modes = modes.noting("The modes leave the damping out.");
        }
        if problem.domain.surface().is_some() {
            let matters = |role| matches!(role, Role::Speed | Role::Potential);
            let hidden = super::hidden::warning(settings, &modes.space.quadrature().points, matters);
            modes.warnings.extend(hidden.map(|warning| warning.message));
        }
        let worst = largest_size(modes.changes.iter().copied());
        modes.warnings.extend((worst > DOUBTFUL).then(|| {
            format!("The modes have not settled: on the last refinement, a frequency moved by {worst:.1e} of itself.")
        }));
        Ok(modes)
    }

    fn noting(mut self, note: &str) -> Self {
        self.notes.push(note.into());
        self
    }

    /// A shape that grows gets a negative frequency.
    fn refined(problem: &Problem, q: &Func, count: usize, progress: Progress<'_>) -> Result<Self> {
        let (mut coarser, mut pass) = (Vec::new(), 0);
        loop {
            let stage = if pass == 0 { "Finding the modes" } else { "Refining the modes" };
            progress(stage, 0.0);
            let space = mode_spaces::of_pass(problem, count, pass);
            let found = lowest_modes(&space, problem, q.clone(), count, &|known| {
                progress(stage, known as f64 / count as f64);
            });
            let (frequencies, shapes): (Vec<f64>, _) = found
                .map_err(explain)?
                .into_iter()
                .map(|Mode { square, coefficients }| (square.abs().sqrt().copysign(square), coefficients))
                .unzip();
            let change = |(new, old): (&f64, &f64)| {
                if new == old { 0.0 } else { (new - old).abs() / new.abs().max(old.abs()) }
            };
            let changes: Vec<f64> = frequencies.iter().zip(&coarser).map(change).collect();
            let is_dear = mode_spaces::is_last(problem, &space, count);
            if pass > 0 && (is_dear || changes.iter().all(|&change| change <= AGREEMENT)) {
                return Ok(Self {
                    frequencies,
                    changes,
                    space,
                    shapes,
                    notes: Vec::new(),
                    warnings: Vec::new(),
                });
            }
            (coarser, pass) = (frequencies, pass + 1);
        }
    }
}

/// A mode as initial data.
struct ModeShape {
    space: Space,
    coefficients: Vec<f64>,
    origin: Point,
}

impl Function for ModeShape {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        let place = |i: usize| inputs.point(i) - self.origin;
        self.space.evaluate(&self.coefficients, &(0..count).map(place).collect::<Vec<_>>())
    }

    fn uses(&self, variable: Variable) -> bool {
        Variable::AXES.contains(&variable)
    }
}

/// Puts the scene's mode, if it names one, in the place of u0, and says so. The settings then name none, so that
/// every run that is made from them starts from the same function.
pub fn start_from_mode(settings: &mut Settings) -> Result<(Vec<String>, Vec<Warning>)> {
    let Some(number) = settings.parts.mode.take() else { return Ok(Default::default()) };
    let Modes { frequencies, space, mut shapes, mut notes, warnings, .. } =
        Modes::find(settings, number, &|_, _| ())?;
    let shape = ModeShape {
        space,
        coefficients: shapes.swap_remove(number - 1),
        origin: settings.problem.domain.origin,
    };
    Arc::make_mut(&mut settings.problem).u0 = Arc::new(shape);
    let unused: Vec<&str> = ["u0", "v0", "direction", "exact"]
        .into_iter()
        .filter(|name| settings.scene.get(&format!("problem.{name}")).is_some())
        .collect();
    let instead = if unused.is_empty() {
        String::new()
    } else {
        format!(" That takes the place of {}.", unused.join(" and "))
    };
    let frequency = short(frequencies[number - 1]);
    notes.insert(0, format!("The wave starts at rest from mode {number}, with ω = {frequency}.{instead}"));
    Ok((
        notes,
        warnings
            .into_iter()
            .map(|message| WarningKind::DoubtfulMode.about("problem.mode", message))
            .collect(),
    ))
}
