//! Reads and writes `[[pokes]]`.

use super::{Clock, Plan, survey};
use crate::error::{Result, require};
use crate::geometry::Point;
use crate::limits;
use crate::problem::{Poke, Problem};
use crate::scene::{Scene, Section};
use crate::text::short;

pub fn read(root: &Section<'_>, problem: &Problem, clock: Clock) -> Result<Vec<Poke>> {
    let (sections, domain) = (root.sections("pokes")?, &problem.domain);
    require!(
        sections.len() <= limits::POKES,
        "pokes",
        "{} pokes are more than the limit of {}",
        sections.len(),
        limits::POKES
    );
    let read = |poke: Section<'_>| {
        let poke = poke.allowing(&["time", "at", "height", "width"])?;
        let time = poke.need("time", Section::number)?;
        require!(time >= 0.0, poke.key("time"), "a poke cannot come before t = 0");
        let at = poke.need("at", |poke, name| poke.point(name, domain.dimension()))? - domain.origin;
        require!(domain.contains(at), poke.key("at"), "{} is outside the domain", domain.describe(at));
        let (height, width) = (poke.need("height", Section::number)?, poke.need("width", Section::positive)?);
        require!(
            height.abs() < survey::LARGEST_VALUE,
            poke.key("height"),
            "{} is too large to compute with",
            short(height)
        );
        require!(
            width > 1e-9 * domain.size(),
            poke.key("width"),
            "{} is too narrow for this domain",
            short(width)
        );
        Ok(Poke { step: (time / clock.step()).round() as usize, at, height, width })
    };
    sections.into_iter().map(read).collect()
}

impl Plan {
    /// Whether a poke has come by this step. The exact solution then no longer applies.
    pub fn is_poked_by(&self, step: usize) -> bool {
        self.pokes.iter().any(|poke| poke.step <= step)
    }

    /// The scene with a poke after `step` steps, and without any later ones.
    pub(crate) fn with_poke(&self, step: usize, at: Point, height: f64, width: f64) -> Result<Scene> {
        let written = self.scene.table.get("pokes").and_then(toml::Value::as_array).into_iter().flatten();
        let mut pokes: Vec<toml::Value> =
            written.zip(&self.pokes).filter(|pair| pair.1.step <= step).map(|pair| pair.0.clone()).collect();
        let mut poke = toml::Table::new();
        poke.insert("time".into(), self.clock.time(step).into());
        poke.insert("at".into(), at.as_slice()[..self.kernel.dimension].to_vec().into());
        poke.extend([("height".into(), height.into()), ("width".into(), width.into())]);
        pokes.push(poke.into());
        let mut scene = self.scene.clone();
        scene.put("pokes", pokes)?;
        Ok(scene)
    }
}
