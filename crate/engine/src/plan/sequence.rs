//! A plan, and the order in which it is made.

use std::sync::Arc;

use kansa_waves_solver::analysis::Clock;
use kansa_waves_solver::integrate::{Method, Spectrum};
use kansa_waves_solver::problem::{BoundaryKind, Emitter, Poke, Problem, with_layers};

use super::choice::{self, Decision};
use super::cost::Cost;
use super::grid::GridPlan;
use super::kernels::KernelPlan;
use super::scales::Scales;
use super::space::SpacePlan;
use super::splines::SplinePlan;
use super::{modes, opening, step, surface_doubts, warnings};
use crate::error::{Error, Result, require};
use crate::limits;
use crate::scene::Scene;
use crate::settings::{Bump, Choices, Settings};
use crate::text::short;
use crate::warning::Warning;

#[derive(Clone)]
pub struct Plan {
    pub settings: Settings,
    /// The settings' problem, with its absorbing layers.
    pub problem: Arc<Problem>,
    pub scales: Scales,
    pub space: SpacePlan,
    /// The grid of finite differences, where they run beside other methods.
    pub grid_beside: Option<GridPlan>,
    /// Which kind of space runs, and why.
    pub reason: String,
    /// The width of each side's ramp of damping.
    pub layers: Vec<f64>,
    pub methods: Vec<Method>,
    pub clock: Clock,
    pub cost: Cost,
    pub warnings: Vec<Warning>,
    /// What the defaults chose that a user may not expect.
    pub notes: Vec<String>,
    /// Those of them that are about the wave, and not about the method.
    pub plain_notes: Vec<String>,
}

impl Plan {
    pub fn of_scene(scene: &Scene) -> Result<Self> {
        Self::new(Settings::read(scene)?)
    }

    pub fn new(settings: Settings) -> Result<Self> {
        Self::following(settings, None)
    }

    /// The same plan as `new` makes. It shares the splines of `earlier` if they are the same.
    pub fn following(mut settings: Settings, earlier: Option<&Self>) -> Result<Self> {
        if settings.scene.is_version_1() {
            settings = Settings::read(&choice::upgraded(&settings)?)?;
        }
        let (mode_notes, mode_warnings) = modes::start_from_mode(&mut settings)?;
        let mut scales = Scales::new(&settings);
        let sides = settings.problem.conditions.iter().zip(&settings.parts.layers);
        let layers: Vec<f64> = sides
            .map(|(side, width)| width.filter(|_| side.kind == BoundaryKind::Absorbing).unwrap_or(0.0))
            .collect();
        layers.iter().for_each(|&width| scales.note_layer(width));
        let mut problem = Arc::new(Problem {
            damping: with_layers(&settings.problem, &layers),
            ..(*settings.problem).clone()
        });
        let Decision { uses_splines, reason, mut notes } = choice::of_space(&settings, &scales)?;
        let space = if settings.solver.is_all_on_grid() {
            SpacePlan::Grid(GridPlan::alone(&settings, &problem, &scales)?)
        } else if uses_splines {
            let Problem { u0, v0, .. } = Arc::make_mut(&mut problem);
            [*u0, *v0] = opening::data_for_splines(&settings);
            SpacePlan::Splines(SplinePlan::new(
                &settings,
                &problem,
                &scales,
                earlier.and_then(|plan| Some((plan.space.splines()?, &*plan.problem))),
            )?)
        } else {
            SpacePlan::Kernels(Box::new(KernelPlan::new(&settings, &problem, &scales)?))
        };
        Arc::make_mut(&mut problem).source_stops = scales.features.source_stops(space.spacing());
        let doubts = surface_doubts::doubts(&settings, &space)?;
        let methods = step::methods(&settings, &scales, &space, 4);
        let clock = step::clock(&settings, &scales, &space, &methods)?;
        if !problem.conditions.iter().any(|side| side.does_work()) {
            notes.extend(step::dropped_constraint(&settings));
        }
        notes.extend(surface_doubts::note(&settings, &space));
        let plain_notes: Vec<String> =
            [opening::note_on_layers(&settings, &scales), opening::note_on_bends(&settings)]
                .into_iter()
                .flatten()
                .chain(mode_notes)
                .collect();
        notes.extend(plain_notes.clone());
        let warnings =
            [warnings::before_running(&settings, &space, &scales, clock.step()), doubts, mode_warnings]
                .concat();
        Self {
            grid_beside: GridPlan::beside(&settings, &problem, space.spacing())?,
            settings,
            problem,
            scales,
            space,
            layers,
            methods,
            clock,
            cost: Cost::default(),
            warnings,
            reason,
            notes,
            plain_notes,
        }
        .for_its_clock()
    }

    /// Whether `within_limit` may yet change a default.
    pub fn waits_for_limit(&self) -> bool {
        let is_free = self.settings.step.is_none() || self.settings.solver.methods.is_none();
        is_free && self.methods.iter().any(|method| method.properties().has_checked_limit())
    }

    /// The plan with a shorter default step, or else with a default method that has no limit. `None` if the scene gives both.
    pub fn within_limit(&self, limit: f64) -> Result<Option<Self>> {
        let mut plan = self.clone();
        if self.settings.step.is_none() {
            let shorter =
                Settings { step: Some(step::step_below(self.clock.end, limit)), ..self.settings.clone() };
            plan.clock = step::clock(&shorter, &self.scales, &self.space, &self.methods)?;
        } else if self.settings.solver.methods.is_none() {
            let mut named = self.settings.clone();
            named.solver.methods = Some(step::methods(&self.settings, &self.scales, &self.space, 2));
            // The space itself can depend on the method.
            plan = Self {
                settings: self.settings.clone(),
                reason: plan.reason,
                notes: plan.notes,
                ..Self::following(named, Some(self))?
            };
            let (limit, label) = (short(limit), plan.methods[0].label());
            plan.notes.push(format!(
                "The fourth-order method needs a step below {limit} here, so {label} runs, which has order 2."
            ));
        } else {
            return Ok(None);
        }
        plan.for_its_clock().map(Some)
    }

    /// Brings what depends on the steps up to date.
    pub(super) fn for_its_clock(mut self) -> Result<Self> {
        let (emitters, step) = (&self.settings.parts.emitters, self.clock.step());
        // They are the last of the sources.
        for (source, emitter) in
            Arc::make_mut(&mut self.problem).sources.iter_mut().rev().zip(emitters.iter().rev())
        {
            *source = Arc::new(Emitter { step, ..emitter.clone() });
        }
        self.cost = self.space.cost(&self.problem, &self.methods, self.clock.steps)?;
        Ok(self)
    }

    /// The pokes that come right after this many steps.
    pub fn pokes_at(&self, step: usize) -> impl Iterator<Item = &Poke> {
        self.settings
            .pokes
            .iter()
            .filter(move |timed| self.clock.nearest(timed.time) == step)
            .map(|timed| &timed.poke)
    }

    /// Whether a poke has come by this step. The exact solution then no longer applies.
    pub fn is_poked_by(&self, step: usize) -> bool {
        self.settings.pokes.iter().any(|timed| self.clock.nearest(timed.time) <= step)
    }

    /// The same centres and steps, with a poke after `step` steps and without any later ones.
    pub fn with_poke(&self, step: usize, bump: Bump) -> Result<Self> {
        let (mut plan, time) = (self.clone(), self.clock.time(step));
        let new = (
            bump.timed(time, &self.problem, "pokes")?,
            bump.written(time, self.problem.domain.coordinates()),
        );
        let entries = self.settings.scene.get("pokes").and_then(|list| list.as_array()).into_iter().flatten();
        let both = self.settings.pokes.iter().cloned().zip(entries.cloned());
        let kept = both.filter(|(timed, _)| self.clock.nearest(timed.time) <= step);
        let (pokes, entries): (Vec<_>, _) = kept.chain([new]).unzip();
        require!(pokes.len() <= limits::POKES, "pokes", "the limit is {} pokes", limits::POKES);
        plan.space.fold_for(&pokes);
        plan.settings.pokes = pokes;
        plan.settings.scene.set_pokes(entries)?;
        // The first poke to reach a line's open end needs water beyond it.
        if self.space.splines().is_some()
            && opening::for_splines(&plan.settings) != opening::for_splines(&self.settings)
        {
            let Problem { u0, v0, .. } = Arc::make_mut(&mut plan.problem);
            [*u0, *v0] = opening::data_for_splines(&plan.settings);
            plan.space =
                SpacePlan::Splines(SplinePlan::new(&plan.settings, &plan.problem, &plan.scales, None)?);
        }
        plan.for_its_clock()
    }

    /// Twice as many of the same steps. The scene stays as it was written, and so does every default.
    pub fn extended(&self) -> Result<Self> {
        let (mut plan, limit) = (self.clone(), limits::STEPS);
        require!(2 * plan.clock.steps <= limit, "time.end", "a run cannot pass {limit} steps");
        plan.clock.steps *= 2;
        plan.clock.end *= 2.0;
        plan.for_its_clock()
    }

    pub fn choices(&self) -> Choices {
        Choices { methods: self.methods.clone(), step: self.clock.step(), space: self.space.choice() }
    }

    /// The scene, with every setting written out that it left to a default.
    pub fn resolved(&self) -> Result<Scene> {
        self.settings.resolved(&self.choices())
    }

    /// The spectrum of the unfolded step: an instability need not share the data's symmetry.
    pub fn spectrum(&self) -> Result<Spectrum> {
        let Some(kernels) = self.space.kernels() else {
            return Err(Error::input(
                "view.spectrum",
                "the spectrum is that of a Kansa step, which needs a radial kernel",
            ));
        };
        let (centres, limit) = (self.space.centres(), limits::SPECTRUM_CENTRES);
        require!(
            centres <= limit,
            "view.spectrum",
            "the spectrum is computed for up to {limit} centres, and this scene has {centres}"
        );
        Spectrum::new(kernels.unfolded(&self.problem), &self.problem, self.clock.step())
            .map_err(|error| self.space.explain(error))
    }
}
