//! The points and the kernel of a global space.

use std::sync::Arc;

use kansa_waves_solver::geometry::{Domain, Group, Layout, LayoutKind, LayoutSettings};
use kansa_waves_solver::problem::{self, Problem, Role};
use kansa_waves_solver::space::kernel::{KernelSettings, TrialSpace, symmetries};

use super::scales::Scales;
use super::sizes::{centres_at, round_up};
use super::surfaces;
use super::tuning::Tuning;
use crate::error::{Error, Result};
use crate::limits;
use crate::settings::{Settings, SpaceChoice, SpaceSettings, TimedPoke};
use crate::text::short;

#[derive(Clone)]
pub struct KernelPlan {
    /// With its counts filled in.
    pub settings: SpaceSettings,
    pub layout: Arc<Layout>,
    pub kernel: KernelSettings,
    pub group: Group,
    /// The symmetries that there would be without the pokes.
    unpoked_group: Group,
}

/// The centres that the data ask for, however much that costs. A quarter more lie outside a boundary.
pub fn wanted_centres(domain: &Domain, scales: &Scales) -> f64 {
    let tuning = Tuning::of(domain);
    let roughness = if scales.fastest > scales.slowest { tuning.medium_refinement } else { 1.0 };
    let inside = centres_at(domain, tuning.kernel_resolution / (roughness * scales.wavenumber));
    domain.surface().map_or(1.25 * inside, |surface| inside.max(surfaces::wanted_centres(surface)))
}

pub fn default_centres(domain: &Domain, scales: &Scales) -> usize {
    round_up(Tuning::of(domain).kernel_centres.clamp(wanted_centres(domain, scales))) as usize
}

/// Fills in the counts, and lays out the points.
fn lay_out(space: &mut SpaceSettings, domain: &Domain, scales: &Scales) -> Result<Layout> {
    space.check_counts()?;
    let (kind, collocate_boundary) = (space.layout, space.collocate_boundary);
    let centres = *space.centres.get_or_insert_with(|| default_centres(domain, scales));
    let usual = |is_for_check| match domain.surface() {
        Some(surface) => surfaces::default_collocation(surface, centres, is_for_check),
        None => kind.default_collocation(domain, kind.centres(domain, centres).1),
    };
    let collocation = *space.collocation.get_or_insert_with(|| usual(space.is_for_check));
    if kind != LayoutKind::Tuned {
        // The trapezoid rule needs more points than the fit does, and on a line they cost little.
        let enough = if domain.dimension() == 1 {
            4 * collocation.min(limits::POINTS / 4 - 1) + 1
        } else {
            3 * centres
        };
        space.quadrature.get_or_insert(enough.max(collocation));
    }
    space.check_counts()?;
    let (own_centres, quadrature) = (space.points.clone(), space.quadrature);
    let layout = Layout::new(
        domain,
        LayoutSettings { kind, centres, own_centres, collocation, quadrature, collocate_boundary },
    );

    let on_boundary = layout.boundary.iter().filter(|point| !collocate_boundary && !point.is_corner).count();
    for (key, points) in [
        ("space.collocation", layout.collocation.len() + on_boundary),
        ("space.quadrature", layout.quadrature.len()),
    ] {
        if points < layout.centres.len() {
            let better = usual(false);
            let message = format!(
                "{points} points are too few for {} centres; {better} would suit them",
                layout.centres.len()
            );
            return Err(Error::input(key, message).with_remedy(better.to_string()));
        }
    }
    Ok(layout)
}

fn choose_kernel(space: &SpaceSettings, domain: &Domain, spacing: f64) -> Result<KernelSettings> {
    let dimension = domain.dimension();
    let (family, smoothness, shape) = (space.family(), space.smoothness, space.shape);
    let best = (family.best_shape)(smoothness) / spacing
        * domain.surface().map_or(1.0, |_| surfaces::flattening(family));
    let kernel = KernelSettings { family, smoothness, shape: shape.unwrap_or(best), dimension };
    if kernel.shape > 1e3 * best || kernel.value_at(spacing) < 0.05 {
        let message = format!(
            "the basis is too narrow: its functions vanish between one centre and the next. Try ε = {}",
            short(best)
        );
        return Err(Error::input("space.shape", message).with_remedy(short(best)));
    }
    Ok(kernel)
}

/// Checks the data wherever the methods read them.
fn check_data(settings: &Settings, layout: &Layout) -> Result<()> {
    let (problem, rules) = (&*settings.problem, [&layout.collocation.points, &layout.quadrature.points]);
    let mut lists = rules[usize::from(layout.shares_points())..]
        .iter()
        .copied()
        .chain(layout.pins.as_ref().map(|_| &layout.centres));
    let checked = lists.try_for_each(|points| {
        problem::check(problem, points, &layout.boundary, |role| {
            !matches!(role, Role::Exact | Role::Potential)
        })
    });
    checked.map_err(|error| settings.origins.explain(error, &problem.domain))
}

impl KernelPlan {
    pub fn new(settings: &Settings, problem: &Problem, scales: &Scales) -> Result<Self> {
        let mut space = settings.space.clone();
        let layout = lay_out(&mut space, &problem.domain, scales)?;
        let kernel = choose_kernel(&space, &problem.domain, layout.spacing)?;
        check_data(settings, &layout)?;
        let unpoked_group = if space.may_fold {
            symmetries(problem, &layout, 0.618 * settings.end)
        } else {
            Group::default()
        };
        let mut plan = Self {
            settings: space,
            layout: Arc::new(layout),
            kernel,
            group: Group::default(),
            unpoked_group,
        };
        plan.fold_for(&settings.pokes);
        Ok(plan)
    }

    pub(super) fn fold_for(&mut self, pokes: &[TimedPoke]) {
        self.group = self.unpoked_group.clone();
        pokes.iter().for_each(|timed| self.group.restrict(&[timed.poke.at], &[]));
    }

    /// Whether both give the same space on the same domain.
    pub fn matches(&self, other: &Self) -> bool {
        self.layout == other.layout && self.kernel == other.kernel && self.group == other.group
    }

    pub fn folded(&self, problem: &Problem) -> Arc<TrialSpace> {
        Arc::new(TrialSpace::new(
            problem.domain.clone(),
            self.layout.clone(),
            self.kernel,
            self.group.clone(),
        ))
    }

    pub fn unfolded(&self, problem: &Problem) -> Arc<TrialSpace> {
        Self { group: Group::default(), ..self.clone() }.folded(problem)
    }

    pub(super) fn choice(&self) -> SpaceChoice {
        let SpaceSettings { centres, collocation, quadrature, .. } = self.settings;
        let [centres, collocation] = [centres, collocation].map(Option::unwrap_or_default);
        SpaceChoice::Kernels { centres, collocation, quadrature, shape: self.kernel.shape }
    }

    pub fn too_flat(&self) -> Error {
        let better = short(self.kernel.best_shape(self.layout.spacing).max(2.0 * self.kernel.shape));
        let message = format!(
            "the basis is too flat: its functions cannot be told apart in double precision. \
             Try ε = {better}, a lower smoothness, or fewer centres"
        );
        Error::input("space.shape", message).with_remedy(better)
    }
}
