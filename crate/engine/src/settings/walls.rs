//! Reads `[[walls]]`.

use kansa_waves_solver::geometry::{Domain, without};
use kansa_waves_solver::problem::BoundaryKind;

use super::boundary::SideSettings;
use super::shapes::read_shape_in;
use crate::error::{Error, Result, require};
use crate::scene::Section;
use crate::text::short;

pub const USUAL_KIND: BoundaryKind = BoundaryKind::Neumann;

/// As parts of the domain's size: a thinner wall would be lost in rounding, and a larger one would lose the domain in it.
const THINNEST: f64 = 1e-7;
const LARGEST: f64 = 1e4;

/// Each wall's shape, and what is asked of its faces.
pub fn read(root: &Section<'_>, domain: &Domain) -> Result<Vec<(Domain, SideSettings)>> {
    let read = |section: Section<'_>| {
        require!(
            domain.dimension() == 2,
            section.path(),
            "a wall needs two dimensions; on a line, shorten the interval"
        );
        let wall = read_shape_in(domain, &section)?;
        let (thickness, reach) =
            (wall.measure() / wall.size(), wall.size() + (wall.origin - domain.origin).amax());
        require!(
            thickness >= THINNEST * domain.size(),
            section.path(),
            "it is too thin to compute with; the least is {}",
            short(THINNEST * domain.size())
        );
        require!(
            reach <= LARGEST * domain.size(),
            section.path(),
            "it reaches more than {LARGEST} times the domain's size away"
        );
        let side = SideSettings::read(&section, USUAL_KIND, 2)?;
        require!(side.kind != BoundaryKind::Periodic, section.key("kind"), "a wall cannot be periodic");
        Ok((wall, SideSettings { layer: side.layer.or(Some(0.0)), ..side }))
    };
    root.parts("walls")?.into_iter().map(read).collect()
}

/// What the walls leave of the domain.
pub fn cut_out(domain: &Domain, walls: &[Domain], is_periodic: [bool; 2]) -> Result<Domain> {
    if walls.is_empty() {
        return Ok(domain.clone());
    }
    let left =
        without(domain, walls, is_periodic).filter(|left| left.measure() >= 1e-4 * domain.size().powi(2));
    left.ok_or_else(|| Error::input("walls", "they leave next to nothing of the domain"))
}
