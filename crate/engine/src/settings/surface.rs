//! What a closed surface cannot have.

use kansa_waves_solver::geometry::LayoutKind;

use super::solver::SolverSettings;
use super::space::{Kernel, SpaceSettings};
use crate::error::{Error, Result, require};
use crate::scene::{Scene, Section};

const NO_SIDES: &str = "a closed surface has no sides, and so no boundary condition";
const NO_SPLINES: &str = "splines and grids need a flat domain; a surface runs on a radial kernel";

const REFUSED: [(&str, &str); 13] = [
    ("walls.1", "a surface cannot have walls"),
    ("media.1", "a surface cannot have media; give its speed or its damping as a formula in x, y and z"),
    ("problem.boundary.kind", NO_SIDES),
    ("problem.boundary.value", NO_SIDES),
    ("problem.boundary.layer", NO_SIDES),
    ("problem.boundary.stiffness", NO_SIDES),
    ("problem.boundary.sides", NO_SIDES),
    ("problem.direction", "no one direction lies along a closed surface; give v0"),
    ("space.levels", NO_SPLINES),
    ("space.points", "a surface places its centres itself"),
    ("space.collocate_boundary", NO_SIDES),
    ("view.screen", "a straight screen does not lie on a surface; use probes"),
    ("view.ruler", "a straight ruler does not lie on a surface"),
];

pub fn refuse_flat_keys(scene: &Scene, root: &Section<'_>) -> Result<()> {
    if let Some((key, reason)) = REFUSED.iter().find(|(key, _)| scene.get(key).is_some()) {
        return Err(Error::input(*key, *reason));
    }
    require!(
        root.parameters.iter().all(|(name, _)| name != "z"),
        "parameters.z",
        "on a surface z is a coordinate, so the parameter needs another name"
    );
    Ok(())
}

pub fn refuse_flat_numerics(space: &SpaceSettings, solver: &SolverSettings) -> Result<()> {
    require!(space.kernel != Some(Kernel::Spline), "space.kernel", "{NO_SPLINES}");
    require!(
        !solver.methods.iter().flatten().any(|method| method.is_on_grid()),
        "solver.methods",
        "{NO_SPLINES}"
    );
    require!(space.layout == LayoutKind::Tuned, "space.layout", "a surface has only the tuned layout");
    Ok(())
}
