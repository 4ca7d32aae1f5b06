//! What the page knows of a plan. The worker makes the plan, and sends this.

use kansa_waves_engine::plan::{Cost, Plan, Recipe, SpacePlan};
use kansa_waves_engine::settings::SpaceChoice;
use kansa_waves_solver::analysis::Clock;
use kansa_waves_solver::geometry::{BoundaryPoint, Point};
use kansa_waves_solver::integrate::Method;
use kansa_waves_solver::problem::{Concentrated, Emitter, Signal};
use serde::{Deserialize, Serialize};

/// More collocation points than this are a grey veil, and slow to draw.
const MOST_DOTS: usize = 12_000;
/// Beyond this many splines, only the refined cells are shown.
const MOST_CELLS: usize = 40_000;

/// The method's points, in the user's coordinates.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Overlay {
    pub centres: Vec<[f64; 3]>,
    pub collocation: Vec<[f64; 2]>,
    /// Each from its boundary point to its tip.
    pub normals: Vec<[[f64; 2]; 2]>,
    /// The lowest and the highest corner of each cell of a spline lattice.
    pub cells: Vec<[[f64; 2]; 2]>,
}

/// A wave that repeats itself once it has forgotten its start.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Steady {
    pub period: f64,
    pub from: f64,
}

impl Steady {
    /// Open water that tones of one frequency drive is steady after about so many crossings, unless it rings.
    const CROSSINGS: f64 = 2.0;

    fn of(Plan { settings, problem, scales, .. }: &Plan) -> Option<Self> {
        let emitters = &settings.parts.emitters;
        let frequency = emitters.first()?.frequency;
        let is_endless = |own: &Emitter| {
            own.frequency == frequency
                && !own.moves()
                && matches!(own.signal, Signal::Tone { cycles: None, .. })
        };
        let is_steady = emitters.iter().all(is_endless)
            && emitters.len() == problem.sources.len()
            && problem.absorbs()
            && problem.superposes()
            && !problem.boundary_moves();
        let starts = emitters.iter().map(|own| own.start).chain(settings.pokes.iter().map(|poke| poke.time));
        let crossing = 2.0 * problem.domain.half.norm() / scales.slowest;
        let from = starts.fold(0.0, f64::max) + 2.0 / frequency + Self::CROSSINGS * crossing;
        is_steady.then_some(Self { period: 1.0 / frequency, from })
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Overview {
    pub recipe: Recipe,
    pub clock: Clock,
    pub spacing: f64,
    /// cτ/h, for the greatest speed.
    pub courant: f64,
    pub centres: usize,
    pub collocation: usize,
    /// The number of symmetries.
    pub folding: usize,
    /// Which kind of space runs, and why.
    pub choice: String,
    pub poke_steps: Vec<usize>,
    /// About how high the wave gets from its initial data and its sources, or 0 if it has neither.
    pub height: f64,
    /// The width of each side's absorbing layer.
    pub layers: Vec<f64>,
    /// What the wave rides on, if it is small beside that.
    pub level: Option<f64>,
    pub steady: Option<Steady>,
    pub notes: Vec<String>,
    pub plain_notes: Vec<String>,
    pub cost: Cost,
    pub overlay: Overlay,
}

impl Overlay {
    fn new(plan: &Plan) -> Self {
        let placed = |point: &Point| <[f64; 2]>::from((point + plan.problem.domain.origin).xy());
        match &plan.space {
            SpacePlan::Kernels(kernels) => {
                let layout = &kernels.layout;
                let collocation = layout.collocation.points.iter().filter(|_| {
                    layout.collocation.len() <= MOST_DOTS && plan.problem.domain.surface().is_none()
                });
                let normal = |point: &BoundaryPoint| {
                    [point.at, point.at + 0.7 * layout.spacing * point.normal].map(|end| placed(&end))
                };
                Self {
                    centres: layout
                        .centres
                        .iter()
                        .map(|point| (point + plan.problem.domain.origin).into())
                        .collect(),
                    collocation: collocation.map(placed).collect(),
                    normals: layout.boundary.iter().map(normal).collect(),
                    cells: Vec::new(),
                }
            }
            SpacePlan::Grid(grid) => {
                let (stairs, is_shown) = (&grid.space.0, plan.space.centres() <= MOST_CELLS);
                let corners = |centre: &Point| {
                    [-0.5, 0.5].map(|side| placed(&(centre + side * stairs.spacing.push(0.0))))
                };
                Self {
                    cells: stairs.rule.points.iter().filter(|_| is_shown).map(corners).collect(),
                    ..Self::default()
                }
            }
            SpacePlan::Splines(splines) => {
                let cells = splines
                    .space
                    .cells()
                    .filter(|(level, _)| *level > 0 || plan.space.centres() <= MOST_CELLS);
                Self {
                    cells: cells.map(|(_, corners)| corners.each_ref().map(placed)).collect(),
                    ..Self::default()
                }
            }
        }
    }
}

fn height(Plan { scales, settings, .. }: &Plan) -> f64 {
    let from_velocity = Some(scales.v0.size / scales.frequency).filter(|height| height.is_finite());
    let amplitudes = settings.parts.emitters.iter().map(|emitter| emitter.amplitude.abs());
    amplitudes.chain(from_velocity).fold(scales.u0.size, f64::max)
}

impl Overview {
    pub fn new(plan: &Plan) -> Self {
        let kernels = plan.space.kernels();
        Self {
            recipe: Recipe::of(plan),
            clock: plan.clock,
            spacing: plan.space.spacing(),
            courant: plan.scales.fastest * plan.clock.step() / plan.space.spacing(),
            centres: plan.space.centres(),
            collocation: kernels.map_or(0, |kernels| kernels.layout.collocation.len()),
            folding: plan.space.folding(),
            choice: plan.reason.clone(),
            poke_steps: plan.settings.pokes.iter().map(|timed| plan.clock.nearest(timed.time)).collect(),
            height: height(plan),
            layers: plan.layers.clone(),
            level: plan.scales.has_level(&plan.settings).then_some(plan.scales.level),
            steady: Steady::of(plan),
            notes: plan.notes.clone(),
            plain_notes: plan.plain_notes.clone(),
            cost: plan.cost,
            overlay: Overlay::new(plan),
        }
    }

    pub fn has_kernels(&self) -> bool {
        matches!(self.recipe.choices.space, SpaceChoice::Kernels { .. })
    }

    pub fn methods(&self) -> &[Method] {
        &self.recipe.choices.methods
    }
}
