//! A scene, validated and with every default resolved. Making a plan allocates no large matrix.

mod centres;
mod cost;
mod discretisation;
mod domain;
mod folding;
mod parameters;
mod pokes;
mod problem;
mod solver;
mod survey;
mod view;
mod warnings;

use std::sync::Arc;

pub use cost::Cost;
pub use discretisation::Clock;
pub use solver::Solver;
pub use view::{Colours, Field, Mode, View};
pub use warnings::Warning;

use crate::constraint::RootFinder;
use crate::error::{Result, require};
use crate::geometry::{Group, Layout, LayoutKind, Point};
use crate::kernel::{Family, KernelSettings};
use crate::method::Method;
use crate::problem::{BoundaryKind, Poke, Problem};
use crate::scene::{Scene, Section, VERSION};
use crate::text::Named;

#[derive(Clone, Debug)]
pub struct Plan {
    /// With every default written out.
    pub scene: Scene,
    pub title: String,
    pub description: String,
    pub parameters: Vec<(String, f64)>,
    /// The range of each parameter's slider, where the scene gives one.
    pub sliders: Vec<(String, [f64; 2])>,
    pub problem: Arc<Problem>,
    pub layout: Arc<Layout>,
    pub kernel: KernelSettings,
    pub group: Group,
    pub clock: Clock,
    pub solver: Solver,
    pub pokes: Vec<Poke>,
    pub view: View,
    pub cost: Cost,
    /// Where u0 and v0 are furthest from their means.
    pub peaks: [Point; 2],
    pub warnings: Vec<Warning>,
}

/// The choices of each key that has a closed set of them.
pub fn menus() -> Vec<(&'static str, Vec<&'static str>)> {
    vec![
        ("problem.domain.shape", domain::ShapeName::names()),
        ("problem.boundary.kind", BoundaryKind::names()),
        ("space.layout", LayoutKind::names()),
        ("space.kernel", Family::names()),
        ("solver.methods", Method::names()),
        ("solver.constraint", RootFinder::names()),
        ("view.field", Field::names()),
        ("view.colours", Colours::names()),
    ]
}

impl Plan {
    pub fn new(scene: &Scene) -> Result<Self> {
        let keys = [
            "version",
            "title",
            "description",
            "parameters",
            "sliders",
            "problem",
            "space",
            "time",
            "solver",
            "pokes",
            "view",
        ];
        let root = Section::root(&scene.table, &[]).allowing(&keys)?;
        let parameters = parameters::read(&root)?;
        let root = Section::root(&scene.table, &parameters);
        let mut resolved = scene.clone();
        require!(
            root.number("version")?.is_none_or(|version| version == VERSION as f64),
            "version",
            "this release reads version {VERSION}"
        );
        resolved.put("version", VERSION)?;

        let problem = problem::read(&root, &mut resolved)?;
        let survey = survey::Survey::new(&problem)?;
        let solver = solver::read(&root, &problem, &mut resolved)?;
        let (layout, kernel) = discretisation::read_space(&root, &problem, &survey, &mut resolved)?;
        let clock = discretisation::read_time(&root, &layout, &survey, &solver, &mut resolved)?;
        let pokes = pokes::read(&root, &problem, clock)?;
        let may_fold = root.section("space")?.flag("symmetry")?.unwrap_or(true);
        resolved.put("space.symmetry", may_fold)?;
        let group = folding::check_data_and_find_group(&problem, &layout, &pokes, clock, may_fold)?;
        let cost = Cost::new(&layout, &group, &problem, &solver.methods, clock.steps);
        cost.check()?;
        Ok(Self {
            scene: resolved,
            title: root.text("title")?.unwrap_or_else(|| "Untitled".into()),
            description: root.text("description")?.unwrap_or_default(),
            sliders: parameters::read_sliders(&root)?,
            view: view::read(&root, &problem.domain, clock)?,
            warnings: warnings::before_running(&problem, &layout, kernel, &survey),
            peaks: survey.peaks,
            problem: Arc::new(problem),
            layout: Arc::new(layout),
            parameters,
            kernel,
            group,
            clock,
            solver,
            pokes,
            cost,
        })
    }

    /// The user's points in the domain's own coordinates. They must lie in the domain.
    pub fn local_points(&self, points: &[Point]) -> Result<Vec<Point>> {
        let domain = &self.problem.domain;
        let local = |point: &Point| {
            let local = point - domain.origin;
            require!(
                domain.dimension() == 2 || point.y == 0.0,
                "probe",
                "the domain is an interval, so a probe has only an x"
            );
            require!(
                point.iter().all(|value| value.is_finite()) && domain.contains(local),
                "probe",
                "{} is outside the domain",
                domain.describe(local)
            );
            Ok(local)
        };
        points.iter().map(local).collect()
    }
}

impl Scene {
    /// Checks the scene, and writes out every setting that it leaves to a default.
    pub fn resolved(&self) -> Result<Self> {
        Ok(Plan::new(self)?.scene)
    }

    /// The fragment of a link that reproduces the run, from its `#` on. Put the page's address before it.
    pub fn to_link(&self) -> Result<String> {
        self.resolved()?.fragment()
    }
}
