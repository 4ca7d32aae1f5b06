//! From a plan to the first state, reusing an earlier run's factorisations where they fit.

use std::sync::Arc;

use super::{Auditor, History, Run, Simulation};
use crate::error::{Result, require};
use crate::geometry::Group;
use crate::limits;
use crate::method::{Factorisations, Setting, Spectrum};
use crate::plan::{Plan, Warning};
use crate::scene::Scene;
use crate::space::{Progress, Space};
use crate::text::{percent, short};

/// Above this relative error of the fit, the initial data count as unresolved.
const WORST_FIT: f64 = 0.02;
const DOUBTFUL_CONDITION: f64 = 1e13;

impl Plan {
    fn setting<'a>(&'a self, space: &'a Arc<Space>) -> Setting<'a> {
        Setting {
            space,
            problem: &self.problem,
            methods: &self.solver.methods,
            step: self.clock.step(),
            steps: self.clock.steps,
        }
    }

    /// The spectrum of the unfolded step: an instability need not share the data's symmetry.
    pub fn spectrum(&self) -> Result<Spectrum> {
        let (centres, limit) = (self.layout.centres.len(), limits::SPECTRUM_CENTRES);
        require!(
            centres <= limit,
            "view.spectrum",
            "the spectrum is computed for up to {limit} centres, and this scene has {centres}"
        );
        Spectrum::new(&self.setting(&Arc::new(Space::new(
            self.layout.clone(),
            self.kernel,
            Group::default(),
        ))))
    }
}

impl Simulation {
    /// Checks the scene and factorises its matrices, which is most of the work of a large run.
    pub fn new(scene: &Scene) -> Result<Self> {
        Self::start(Plan::new(scene)?, None, &|_, _| ())
    }

    /// Reuses the factorisations of `earlier` where they fit.
    #[doc(hidden)]
    pub fn start(plan: Plan, earlier: Option<Self>, progress: Progress<'_>) -> Result<Self> {
        let fits = |earlier: &Self| {
            earlier.space.layout == plan.layout
                && earlier.space.kernel == plan.kernel
                && earlier.space.group == plan.group
        };
        let (space, mut factorisations, mut sampler) = match earlier
            .filter(|earlier| fits(earlier) && earlier.plan.problem.domain == plan.problem.domain)
        {
            Some(earlier) => (earlier.space, earlier.factorisations, earlier.sampler),
            None => (
                Arc::new(Space::new(plan.layout.clone(), plan.kernel, plan.group.clone())),
                Factorisations::default(),
                None,
            ),
        };
        sampler.iter_mut().for_each(super::picture::Sampler::forget_diagrams);
        let setting = plan.setting(&space);
        factorisations.retain_for(&setting);
        let start =
            |&method| Run::new(method, factorisations.start(method, &setting, progress)?, &plan, &space);
        let runs: Vec<Run> = plan.solver.methods.iter().map(start).collect::<Result<_>>()?;

        progress("Checking the fit", 0.98);
        let auditor = Auditor::new(&plan, &space);
        let states: Vec<_> = runs.iter().map(|run| &*run.state).collect();
        let audits = auditor.audit(&plan, &space, &states);
        let fit_error = auditor.fit_error(&plan, &space, states[0], &audits[0]);
        let warnings = warnings(&plan, fit_error, factorisations.condition());
        let history = History::new(&plan, auditor.seconds(&space), &audits);
        let mut simulation = Self {
            plan,
            space,
            factorisations,
            auditor,
            runs,
            step: 0,
            history,
            sampler,
            fit_error,
            warnings,
        };
        simulation.apply_pokes(0);
        simulation.record();
        Ok(simulation)
    }
}

fn warnings(plan: &Plan, fit_error: f64, condition: f64) -> Vec<Warning> {
    let mut warnings = plan.warnings.clone();
    if fit_error > WORST_FIT {
        let message = format!(
            "The initial data are not resolved: the fit's error is {}. Use more centres, or smoother data.",
            percent(fit_error)
        );
        warnings.push(Warning::new("space.centres", message));
    }
    if condition > DOUBTFUL_CONDITION {
        let better = short(2.0 * plan.kernel.shape);
        let message = format!(
            "The basis is nearly too flat: its condition is {condition:.0e}, so rounding error may show. Try ε = {better}."
        );
        warnings.push(Warning::new("space.shape", message));
    }
    warnings
}
