//! All of a run's settings together.

use std::sync::Arc;

use kansa_waves_solver::geometry::{Domain, Point};
use kansa_waves_solver::problem::Problem;

use super::instruments::Textbook;
use super::origins::Origins;
use super::parameters;
use super::pokes::{self, TimedPoke};
use super::problem::{Parts, Statement};
use super::shapes::read_domain;
use super::solver::{SolverSettings, check_methods};
use super::space::{self, SpaceSettings};
use super::surface;
use super::view::{self, View};
use crate::error::{Error, Result, require};
use crate::scene::{AUTOMATIC, Scene, Section, VERSION, positive, read_number};
use crate::text::{clip, place};

/// How a problem is to be solved, as far as that is given.
#[derive(Clone, Default)]
pub struct Numerics {
    pub space: SpaceSettings,
    pub solver: SolverSettings,
    pub step: Option<f64>,
}

/// Where a setting is `None`, the plan chooses it.
#[derive(Clone)]
pub struct Settings {
    /// As it was written, with the pokes of the run. It is empty for a problem that was stated in Rust.
    pub scene: Scene,
    pub title: String,
    pub description: String,
    pub parameters: Vec<(String, f64)>,
    /// The range of each parameter's slider, where the scene gives one.
    pub sliders: Vec<(String, [f64; 2])>,
    pub problem: Arc<Problem>,
    pub parts: Parts,
    pub origins: Origins,
    pub space: SpaceSettings,
    pub end: f64,
    pub step: Option<f64>,
    pub solver: SolverSettings,
    pub pokes: Vec<TimedPoke>,
    pub view: View,
    pub textbook: Textbook,
}

impl Settings {
    pub fn new(
        domain: &Domain,
        statement: Statement,
        Numerics { space, solver, step }: Numerics,
        end: f64,
    ) -> Result<Self> {
        if domain.surface().is_some() {
            surface::refuse_flat_numerics(&space, &solver)?;
        }
        let (problem, parts, origins) = statement.assemble(domain)?;
        solver.methods.iter().try_for_each(|methods| check_methods(methods, &problem, &origins))?;
        space::check(&space, domain, solver.is_all_on_grid())?;
        Ok(Self {
            scene: Scene::default(),
            title: "Untitled".into(),
            description: String::new(),
            parameters: Vec::new(),
            sliders: Vec::new(),
            end: positive(end, "time.end")?,
            step: step.map(|step| positive(step, "time.step")).transpose()?,
            pokes: Vec::new(),
            textbook: Textbook::default(),
            view: view::read(&Section::root(&Default::default(), &[]), domain, end, false)?,
            problem: Arc::new(problem),
            parts,
            origins,
            space,
            solver,
        })
    }

    pub fn read(scene: &Scene) -> Result<Self> {
        let scene = scene.clone().migrated()?;
        let parameters = parameters::read(&Section::root(scene.table(), &[]).checked()?)?;
        let root = Section::root(scene.table(), &parameters);
        require!(
            root.number("version")?.is_none_or(|version| version == VERSION as f64 || scene.is_version_1()),
            "version",
            "this release reads version {VERSION}"
        );
        let is_list_of_keys = |list: &toml::Value| list.clone().try_into::<Vec<String>>().is_ok();
        require!(root.get(AUTOMATIC).is_none_or(is_list_of_keys), AUTOMATIC, "it must be a list of keys");
        let domain = read_domain(&root.section("problem")?.checked()?)?;
        if domain.surface().is_some() {
            surface::refuse_flat_keys(&scene, &root)?;
        }
        let (statement, solver) = (Statement::read(&root, &domain)?, SolverSettings::read(&root)?);
        let space = SpaceSettings {
            is_kernel_automatic: scene.is_automatic("space.kernel"),
            ..space::read(&root, &domain)?
        };
        let time = root.section("time")?.checked()?;
        let names_methods = solver.methods.is_some() && !scene.is_automatic("solver.methods");
        let numerics = Numerics { space, solver, step: time.number("step")? };
        let plain = Self::new(&domain, statement, numerics, time.need("end", Section::number)?)?;
        Ok(Self {
            title: root.text("title")?.unwrap_or(plain.title),
            description: root.text("description")?.unwrap_or_default(),
            textbook: Textbook::read(&root, &domain)?,
            sliders: parameters::read_sliders(&root)?,
            pokes: pokes::read(&root, &plain.problem)?,
            view: view::read(&root, &plain.problem.domain, plain.end, names_methods)?,
            parameters,
            scene,
            ..plain
        })
    }

    pub fn dimension(&self) -> usize {
        self.problem.domain.dimension()
    }

    /// Whether the side with this index is one of `[[walls]]`.
    pub fn is_wall(&self, side: usize) -> bool {
        side + self.parts.walls >= self.problem.conditions.len()
    }

    /// The user's points in the domain's own coordinates. They must lie in the domain, or go to the nearest point of a surface.
    pub fn local_points(&self, points: &[Point]) -> Result<Vec<Point>> {
        let domain = &self.problem.domain;
        let local = |point: &Point| {
            let local = domain.placed(*point);
            require!(
                domain.coordinates() == 3 || point.z == 0.0,
                "probe",
                "the domain is flat, so a probe has no z"
            );
            require!(
                domain.dimension() == 2 || point.y == 0.0,
                "probe",
                "the domain is an interval, so a probe has only an x"
            );
            require!(
                point.iter().all(|value| value.is_finite()) && domain.contains(local),
                "probe",
                "{} is outside the domain",
                place(domain, local)
            );
            Ok(local)
        };
        points.iter().map(local).collect()
    }

    /// Reads a probe as a person types it: X, X,Y or X,Y,Z, in the user's coordinates.
    pub fn read_probe(&self, written: &str) -> Result<Point> {
        let number = |part: &str| read_number(part, &self.parameters, "probe");
        let parts: Vec<&str> = written.split(if written.contains(';') { ';' } else { ',' }).collect();
        match (self.problem.domain.coordinates(), parts.as_slice()) {
            (1, [x, y]) if y.trim() == "0" => Ok(Point::new(number(x)?, 0.0, 0.0)),
            (1, _) => Ok(Point::new(number(written)?, 0.0, 0.0)),
            (3, [x, y, z]) => Ok(Point::new(number(x)?, number(y)?, number(z)?)),
            (3, _) => Err(Error::input(
                "probe",
                format!("“{}” needs three coordinates, as in 0,0,1", clip(written)),
            )),
            (_, [x, y]) => Ok(Point::new(number(x)?, number(y)?, 0.0)),
            _ => Err(Error::input("probe", format!("“{}” needs two coordinates, as in 4,0", clip(written)))),
        }
    }
}
