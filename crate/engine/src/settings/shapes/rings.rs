//! Discs and annuli.

use kansa_waves_solver::geometry::{Domain, Planar};

use super::reader::ShapeReader;
use crate::error::{Result, require};
use crate::scene::{Section, finite, ordered, positive};
use crate::text::short;

pub const DISC: ShapeReader = ShapeReader {
    name: "disc",
    keys: &[("centre", "Centre"), ("radius", "Radius")],
    example: |a| format!("centre = [0, 0], radius = {a}"),
    read: |section| disc(section.path(), centre(section)?, section.need("radius", Section::number)?),
};

pub const ANNULUS: ShapeReader = ShapeReader {
    name: "annulus",
    keys: &[("centre", "Centre"), ("radii", "Radii")],
    example: |a| format!("centre = [0, 0], radii = [{}, {a}]", short(a / 5.0)),
    read: |section| annulus(section.path(), centre(section)?, section.need("radii", Section::range)?),
};

fn centre(section: &Section<'_>) -> Result<Planar> {
    Ok(section.point("centre", 2)?.unwrap_or_default())
}

pub fn disc(key: &str, centre: Planar, radius: f64) -> Result<Domain> {
    finite(centre.sum(), &format!("{key}.centre"))?;
    Ok(Domain::ring(centre, 0.0, positive(radius, &format!("{key}.radius"))?))
}

pub fn annulus(key: &str, centre: Planar, radii: [f64; 2]) -> Result<Domain> {
    finite(centre.sum(), &format!("{key}.centre"))?;
    let key = format!("{key}.radii");
    let [inner, outer] = ordered(radii, &key)?;
    require!(inner > 0.0, key, "the inner radius must be greater than 0, not {}", short(inner));
    Ok(Domain::ring(centre, inner, outer))
}
