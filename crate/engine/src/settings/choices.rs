//! What the defaults chose for a run. With the scene as it was written, it is all that repeats the run.

use kansa_waves_solver::geometry::LayoutKind;
use kansa_waves_solver::integrate::Method;
use serde::{Deserialize, Serialize};
use toml::Value;

use super::boundary::BoundarySettings;
use super::space::Kernel;
use super::whole::Settings;
use crate::error::Result;
use crate::scene::{Scene, VERSION};
use crate::text::Named;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SpaceChoice {
    Kernels {
        centres: usize,
        collocation: usize,
        quadrature: Option<usize>,
        shape: f64,
    },
    Splines {
        centres: usize,
        levels: usize,
    },
    /// For finite differences alone.
    Grid {
        centres: usize,
    },
}

/// Where the scene has a value of its own, that is here too.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub methods: Vec<Method>,
    pub step: f64,
    pub space: SpaceChoice,
}

impl SpaceChoice {
    pub fn centres(self) -> usize {
        match self {
            Self::Kernels { centres, .. } | Self::Splines { centres, .. } | Self::Grid { centres } => centres,
        }
    }
}

impl Settings {
    /// The settings with nothing left to a default.
    pub fn with_choices(mut self, choices: &Choices) -> Self {
        self.solver.methods.get_or_insert_with(|| choices.methods.clone());
        self.step = Some(choices.step);
        let space = &mut self.space;
        space.is_kernel_automatic |= space.kernel.is_none();
        space.centres = Some(choices.space.centres());
        match choices.space {
            SpaceChoice::Kernels { collocation, quadrature, shape, .. } => {
                space.kernel = Some(Kernel::Radial(space.family()));
                (space.collocation, space.quadrature, space.shape) =
                    (Some(collocation), quadrature, Some(shape));
            }
            SpaceChoice::Splines { levels, .. } => {
                (space.kernel, space.levels) = (Some(Kernel::Spline), space.levels.or(Some(levels)));
            }
            SpaceChoice::Grid { .. } => {}
        }
        self
    }

    /// Every key that has a default which affects the result, with its value if the scene has none.
    pub fn defaults(&self, choices: &Choices) -> Vec<(String, Value)> {
        let (space, count) = (&self.space, |count: usize| Value::from(count as i64));
        let mut entries: Vec<(&str, Value)> = vec![
            ("solver.methods", choices.methods.iter().map(|method| method.name).collect::<Vec<_>>().into()),
            ("solver.tolerance", self.solver.tolerance.into()),
            ("solver.constraint", self.solver.finder.name().into()),
            ("time.step", choices.step.into()),
        ];
        if self.problem.domain.surface().is_none() {
            entries
                .insert(0, ("problem.boundary.kind", BoundarySettings::default().usual.kind.name().into()));
        }
        entries.extend(space.points.is_none().then(|| ("space.centres", count(choices.space.centres()))));
        match choices.space {
            SpaceChoice::Kernels { collocation, quadrature, shape, .. } => {
                entries.extend([
                    ("space.kernel", space.family().name.into()),
                    ("space.layout", space.layout.name().into()),
                    ("space.collocation", count(collocation)),
                    ("space.smoothness", count(space.smoothness)),
                    ("space.shape", shape.into()),
                    ("space.symmetry", space.may_fold.into()),
                ]);
                entries.extend(quadrature.map(|points| ("space.quadrature", count(points))));
                let has_choice = space.layout != LayoutKind::Tuned;
                entries.extend(
                    has_choice.then(|| ("space.collocate_boundary", space.collocate_boundary.into())),
                );
            }
            SpaceChoice::Splines { levels, .. } => {
                entries.extend([("space.kernel", "spline".into()), ("space.levels", count(levels))]);
            }
            SpaceChoice::Grid { .. } => {}
        }
        let walls = (1..=self.parts.walls)
            .map(|number| (format!("walls.{number}.kind"), super::walls::USUAL_KIND.name().into()));
        entries.into_iter().map(|(key, value)| (key.into(), value)).chain(walls).collect()
    }

    /// For a link: the scene with the choices as automatic values.
    pub fn pinned(&self, choices: &Choices) -> Result<Scene> {
        self.scene.with_defaults(self.defaults(choices))
    }

    /// For people to read: the scene with the choices written out, and with the methods as they run.
    pub fn resolved(&self, choices: &Choices) -> Result<Scene> {
        let mut scene = self.pinned(choices)?.adopted();
        scene.put("version", VERSION)?;
        scene.put("solver.methods", choices.methods.iter().map(|method| method.name).collect::<Vec<_>>())?;
        Ok(scene)
    }
}
