//! Reads shapes, one kind to a file.

mod boxes;
mod curves;
mod optics;
mod polygon;
mod reader;
mod rings;
mod segment;
mod slits;
mod span;
mod surfaces;

use kansa_waves_solver::geometry::Domain;

use crate::error::{Result, require};
use crate::scene::Section;
use crate::text::{Named, short};
use reader::SIZES;
pub use reader::ShapeReader;
pub use {boxes::interval, boxes::rectangle, polygon::polygon, rings::annulus, rings::disc};

pub const DOMAIN: &str = "problem.domain";

pub const SHAPES: &[ShapeReader] = &[
    boxes::INTERVAL,
    boxes::RECTANGLE,
    rings::DISC,
    rings::ANNULUS,
    polygon::POLYGON,
    curves::ELLIPSE,
    curves::CURVE,
];

/// These can only be a domain.
pub const SURFACES: &[ShapeReader] = &[surfaces::SPHERE, surfaces::TORUS, surfaces::SURFACE];

/// A shape of a wall or a medium: any of a domain's, or one that is placed by its two ends.
#[derive(Clone, Copy, PartialEq)]
pub struct PartShape(pub ShapeReader);

impl From<PartShape> for ShapeReader {
    fn from(shape: PartShape) -> Self {
        shape.0
    }
}

impl Named for PartShape {
    fn all() -> Vec<(&'static str, Self)> {
        let placed = [segment::SEGMENT, slits::SLITS, optics::MIRROR, optics::LENS];
        SHAPES.iter().chain(&placed).map(|&shape| (shape.name, Self(shape))).collect()
    }
}

impl Named for ShapeReader {
    fn all() -> Vec<(&'static str, Self)> {
        SHAPES.iter().chain(SURFACES).map(|&shape| (shape.name, shape)).collect()
    }
}

fn read_shape<T: Named + Into<ShapeReader>>(section: &Section<'_>) -> Result<Domain> {
    let keys_of = |shape: ShapeReader| shape.keys.iter().map(|key| key.0);
    if section.get("shape").is_none() {
        // A slip in the word "shape" is the likelier fault.
        let known = T::all().into_iter().flat_map(|pair| keys_of(pair.1.into()));
        section.clone().checked_beside(std::collections::BTreeSet::from_iter(known))?;
    }
    let shape: ShapeReader = section.need("shape", Section::choice::<T>)?.into();
    (shape.read)(&section.clone().checked_beside(keys_of(shape))?)
}

fn with_sound_size(domain: Domain, key: &str) -> Result<Domain> {
    let size = domain.size();
    require!(
        (SIZES[0]..SIZES[1]).contains(&size),
        key,
        "its size is {}; choose units that put it between {:e} and {:e}",
        short(size),
        SIZES[0],
        SIZES[1]
    );
    require!(
        domain.origin.amax() < 1e11 * size,
        key,
        "it is so far from the origin that its points cannot be told apart"
    );
    Ok(domain)
}

/// A part of a scene, with its domain's dimension.
pub fn read_shape_in(domain: &Domain, section: &Section<'_>) -> Result<Domain> {
    let shape = with_sound_size(read_shape::<PartShape>(section)?, section.path())?;
    let advice = if domain.dimension() == 1 {
        "the domain is an interval, so this must be one too"
    } else {
        "an interval has no place in two dimensions; use a rectangle"
    };
    require!(shape.dimension() == domain.dimension(), section.key("shape"), "{advice}");
    Ok(shape)
}

pub fn read_domain(problem: &Section<'_>) -> Result<Domain> {
    let section = problem.section("domain")?;
    require!(
        problem.get("domain").is_some(),
        section.path(),
        "this is missing; an example is {{ shape = \"interval\", x = [0, 1] }}"
    );
    as_domain(read_shape::<ShapeReader>(&section)?)
}

/// Refuses a shape that no wave can be computed on.
pub fn as_domain(shape: Domain) -> Result<Domain> {
    let domain = with_sound_size(shape, DOMAIN)?;
    require!(
        domain.measure() >= 1e-3 * domain.size().powi(domain.dimension() as i32),
        DOMAIN,
        "it is too thin: over 1000 times as long as it is wide. Use an interval"
    );
    Ok(domain)
}
