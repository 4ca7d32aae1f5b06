//! More accurate runs of the same problem: the independent one that checks a run, and a refinement.

use kansa_waves_solver::integrate::Method;
use kansa_waves_solver::space::spline::corners;

use super::sequence::Plan;
use super::sizes::spacing;
use super::tuning::Tuning;
use super::{choice, kernels, splines, surface_doubts};
use crate::error::Result;
use crate::limits;
use crate::scene::Scene;
use crate::settings::{Kernel, Settings, SpaceSettings, radial_keys};
use crate::text::Named;

/// For a check, a default counts as no more centres than this, so that a light run's check can run beside it.
const MOST_OF_DEFAULT: usize = 60_000;
/// It takes about so many splines to match one radial kernel.
const SPLINES_PER_KERNEL: f64 = 4.5;
/// A check's step is at most this part of a fourth-order run's, which leaves a fifth of the error.
const SHORTER: f64 = 0.67;
/// A refinement keeps to a radial kernel up to so many centres.
const MOST_KERNELS: usize = 2000;

impl Plan {
    /// The centres and the levels of a finer spline space. It is coarser where a finer one would pass a limit.
    fn finer_splines(&self, most_of_default: usize) -> (usize, usize) {
        let (settings, domain) = (&self.settings, &self.problem.domain);
        let own = self
            .space
            .splines()
            .map_or(SPLINES_PER_KERNEL * self.space.centres() as f64, |plan| plan.centres as f64);
        // A grid has many more cells than splines need.
        let own = if self.space.grid().is_some() { 0.0 } else { own };
        let more = Tuning::of(domain).check_refinement;
        let wanted =
            more * own.max(splines::default_centres(settings, &self.scales).min(most_of_default) as f64);
        let centres = if wanted > limits::SPLINE_CENTRES as f64 / 2.0 { own / more } else { wanted };
        let h = spacing(domain, centres);
        let usual = splines::default_levels(&corners(domain, h), h);
        let levels = self.space.splines().map_or(0, |plan| plan.space.settings().levels + 1);
        (centres as usize, levels.clamp(usual, usual + 1).min(limits::LEVELS))
    }

    /// The space and the method of an independent run: Galerkin's on finer splines. A surface has no splines, and
    /// gets more centres, another lattice for its quadrature, and the other of the two methods.
    fn independent(&self) -> (SpaceSettings, &'static str) {
        let (domain, own) = (&self.problem.domain, self.settings.space.clone());
        if domain.surface().is_none() {
            let (centres, levels) = self.finer_splines(MOST_OF_DEFAULT);
            let (kernel, centres, levels) = (Some(Kernel::Spline), Some(centres), Some(levels));
            return (
                SpaceSettings { kernel, centres, levels, is_for_check: true, ..own },
                "galerkin-numerov",
            );
        }
        let most = self.space.centres().max(kernels::default_centres(domain, &self.scales));
        let centres = Some((Tuning::of(domain).check_refinement * most as f64) as usize);
        let collocates =
            !self.methods[0].is_kansa() && !surface_doubts::may_grow(&self.settings, &self.space);
        let space = SpaceSettings { centres, is_for_check: !collocates, ..SpaceSettings::default() };
        (space, if collocates { "kansa-numerov" } else { "galerkin-numerov" })
    }

    /// The independent run, up to the step `until`. Its steps end on every multiple of `grain` steps of this plan, and
    /// are halved so many times.
    pub fn for_check(&self, until: usize, grain: usize, halvings: usize) -> Result<Self> {
        let (space, method) = self.independent();
        let mut settings =
            Settings { space, end: self.clock.time(until), step: None, ..self.settings.clone() };
        (settings.solver.methods, settings.solver.energy) = (Some(vec![Method::named(method, "")?]), None);
        settings
            .pokes
            .iter_mut()
            .for_each(|timed| timed.time = self.clock.time(self.clock.nearest(timed.time)));
        settings.pokes.retain(|timed| timed.time <= settings.end);
        let mut plan = Self::new(settings)?;
        let is_fourth_order = self.methods.iter().any(|method| method.properties().order == 4);
        let longest =
            plan.clock.step().min(if is_fourth_order { SHORTER * self.clock.step() } else { f64::INFINITY });
        // Far below its default, a shorter step would gain nothing on the check's error in space.
        let longest = longest.max(plan.clock.step() / 2.0);
        let per_grain = (grain as f64 * self.clock.step() / longest).ceil() as usize;
        plan.clock.steps = (until / grain * per_grain) << halvings;
        plan.settings.step = Some(plan.clock.step());
        plan.for_its_clock()
    }

    /// The scene with a finer space and a shorter step. It moves to splines if a radial kernel is the wrong tool.
    pub fn refined(&self) -> Result<Scene> {
        let mut scene = self.settings.scene.released();
        radial_keys().for_each(|key| scene.remove(key.path));
        if let Some(grid) = self.space.grid() {
            scene.put("space.centres", (grid.centres << self.settings.dimension()) as i64)?;
            return scene.put("time.step", self.clock.step() / 2.0).map(|()| scene);
        }
        let plain = Settings {
            space: SpaceSettings { centres: None, levels: None, ..self.settings.space.clone() },
            ..self.settings.clone()
        };
        let doubled =
            (2 * self.space.centres()).max(kernels::default_centres(&self.problem.domain, &self.scales));
        let centres = if self.space.kernels().is_some()
            && (doubled <= MOST_KERNELS || self.problem.domain.surface().is_some())
            && choice::need_for_splines(&plain, &self.scales).is_none()
        {
            scene.put("space.kernel", "matern")?;
            doubled
        } else {
            let (centres, levels) = self.finer_splines(usize::MAX);
            let kept: Vec<&str> =
                self.methods.iter().filter(|method| !method.is_kansa()).map(|method| method.name).collect();
            let has_galerkin = self.methods.iter().any(|method| !method.is_kansa() && !method.is_on_grid());
            if !has_galerkin || scene.get("solver.methods").is_none() {
                scene.remove("solver.methods")
            } else {
                scene.put("solver.methods", kept)?
            }
            scene.remove("solver.energy");
            scene.put("space.kernel", "spline")?;
            scene.put("space.levels", levels as i64)?;
            centres.max(self.space.centres())
        };
        scene.put("space.centres", centres as i64)?;
        // A whole number of new steps to an old one keeps the pokes at their times.
        let h = spacing(&self.problem.domain, centres as f64);
        let parts = (self.clock.step() * self.scales.fastest / (0.4 * h)).ceil().max(2.0);
        scene.put("time.step", self.clock.step() / parts)?;
        Ok(scene)
    }
}
