//! A problem as it is stated, by a scene or in Rust, and the solver's problem that follows from that.

use std::sync::Arc;

use kansa_waves_solver::geometry::{Domain, Planar};
use kansa_waves_solver::problem::{
    self, BoundaryKind, Emitter, Problem, Role, Variable, constant, derivative, one_way_velocity, patched,
};

use super::boundary::{BoundarySettings, SideSettings};
use super::given::Given;
use super::media::{self, Medium};
use super::origins::Origins;
use super::samples::Samples;
use super::{direction, sources, walls};
use crate::error::{Result, require};
use crate::limits;
use crate::scene::Section;

/// All that is stated beside the domain.
#[derive(Clone, Default)]
pub struct Statement {
    pub boundary: BoundarySettings,
    pub potential: Option<Given>,
    pub speed: Option<Given>,
    pub damping: Option<Given>,
    pub source: Option<Given>,
    pub u0: Option<Given>,
    pub v0: Option<Given>,
    pub exact: Option<Given>,
    pub direction: Option<Planar>,
    pub mode: Option<usize>,
    pub walls: Vec<(Domain, SideSettings)>,
    pub media: Vec<Medium>,
    /// Each with the number of its entry in the scene.
    pub emitters: Vec<(usize, Emitter)>,
    pub has_pokes: bool,
}

/// What a problem was put together from.
#[derive(Clone)]
pub struct Parts {
    /// The domain without its walls.
    pub outline: Domain,
    pub media: Vec<Medium>,
    /// These are the problem's last sources.
    pub emitters: Vec<Emitter>,
    /// The width of each side's absorbing layer, where it is given. The problem does not have them yet.
    /// An absorbing side without one is open water.
    pub layers: Vec<Option<f64>>,
    /// How many there are. They are the domain's last sides.
    pub walls: usize,
    /// The mode to start from, counted from 1. The problem's u0 is 0 until a plan has found it.
    pub mode: Option<usize>,
}

impl Statement {
    /// Reads `[problem]`, and the lists that add to it.
    pub(super) fn read(root: &Section<'_>, domain: &Domain) -> Result<Self> {
        let section = root.section("problem")?;
        let mode = section.count("mode")?;
        require!(mode.unwrap_or(1) <= limits::MODES, "problem.mode", "the limit is mode {}", limits::MODES);
        let dimension = domain.coordinates();
        let given = |name| Given::read(&section, name, dimension);
        let datum = |name| if mode.is_some() { Ok(None) } else { given(name) };
        Ok(Self {
            potential: given("potential")?,
            u0: datum("u0")?,
            v0: datum("v0")?,
            exact: datum("exact")?,
            boundary: BoundarySettings::read(&section, dimension)?,
            walls: walls::read(root, domain)?,
            media: media::read(root, domain)?,
            speed: given("speed")?,
            damping: given("damping")?,
            direction: direction::read(&section, domain.dimension())?.filter(|_| mode.is_none()),
            source: given("source")?,
            emitters: sources::read(root, domain)?,
            has_pokes: root.get("pokes").is_some(),
            mode,
        })
    }

    /// The exact solution stands in for initial data that are left out.
    fn complete_data(&mut self, domain: &Domain) -> Result<()> {
        self.u0 = self.u0.take().or_else(|| self.exact.clone());
        if self.direction.is_some() {
            let key = "problem.direction";
            require!(
                self.v0.is_none(),
                key,
                "a direction sets the initial velocity, so give either it or v0"
            );
            require!(self.u0.is_some(), key, "there is no u0 to send this way");
        } else if let (None, Some(exact)) = (&self.v0, &self.exact) {
            self.v0 = Some(Given {
                function: derivative(&exact.function, Variable::T, domain.size()),
                key: exact.key.clone(),
                formula: exact.formula.as_ref().map(|formula| formula.derivative(Variable::T)),
            });
        }
        Ok(())
    }

    pub(super) fn assemble(mut self, domain: &Domain) -> Result<(Problem, Parts, Origins)> {
        self.complete_data(domain)?;
        let has_data = self.u0.is_some() || self.v0.is_some() || self.mode.is_some() || self.has_pokes;
        let (shapes, faces): (Vec<Domain>, Vec<SideSettings>) = self.walls.into_iter().unzip();
        let (sides, mut origins) = ([self.boundary.sides(domain)?, faces].concat(), Origins::default());
        sides
            .iter()
            .enumerate()
            .for_each(|(i, side)| drop(origins.note(Role::Boundary(i), side.value.clone())));

        let mut noted = |role, given, plain| origins.note(role, given).unwrap_or_else(|| constant(plain));
        let patches = |own: fn(&Medium) -> Option<f64>| {
            self.media.iter().filter_map(|medium| Some((medium.region.clone(), own(medium)?))).collect()
        };
        let (u0, speed) = (noted(Role::Displacement, self.u0, 0.0), noted(Role::Speed, self.speed, 1.0));
        let speed = patched(speed, patches(|medium| medium.speed));
        let sent = self.direction.map(|direction| Given {
            function: one_way_velocity(&u0, &speed, direction, domain.size()),
            key: "problem.direction".into(),
            formula: None,
        });
        let source = noted(Role::Source(0), self.source, 0.0);
        let mut problem = Problem {
            domain: walls::cut_out(
                domain,
                &shapes,
                [0, 2].map(|side| sides.get(side).is_some_and(|side| side.kind == BoundaryKind::Periodic)),
            )?,
            conditions: sides.iter().map(|side| side.condition(domain)).collect::<Result<_>>()?,
            damping: patched(noted(Role::Damping, self.damping, 0.0), patches(|medium| medium.damping)),
            sources: Vec::from_iter((source.constant() != Some(0.0)).then_some(source)),
            potential: noted(Role::Potential, self.potential, 0.0).into(),
            v0: noted(Role::Velocity, sent.or(self.v0), 0.0),
            exact: origins.note(Role::Exact, self.exact),
            speed,
            u0,
            source_stops: Default::default(),
        };

        let samples = Samples::new(&problem.domain);
        problem::check(&problem, &samples.points, &samples.boundary, |_| true)
            .map_err(|error| origins.explain(error, &problem.domain))?;
        let emitters =
            self.emitters.iter().map(|(number, own)| sources::placed(own.clone(), *number, &problem));
        let emitters = emitters.collect::<Result<Vec<_>>>()?;
        for (emitter, (number, _)) in emitters.iter().zip(&self.emitters) {
            let given = Given {
                function: Arc::new(emitter.clone()),
                key: format!("sources.{number}.at"),
                formula: None,
            };
            problem.sources.extend(origins.note(Role::Source(problem.sources.len()), Some(given)));
        }
        require!(
            has_data || !problem.sources.is_empty() || problem.open_side().is_some(),
            "problem.u0",
            "initial data are missing; give u0, v0, an exact solution or a source"
        );
        let layers = sides.iter().map(|side| side.layer).collect();
        Ok((
            problem,
            Parts {
                outline: domain.clone(),
                media: self.media,
                emitters,
                layers,
                walls: shapes.len(),
                mode: self.mode,
            },
            origins,
        ))
    }
}
