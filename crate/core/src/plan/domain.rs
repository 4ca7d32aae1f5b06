//! Reads `problem.domain`.

use crate::error::{Result, require};
use crate::geometry::{Domain, Point};
use crate::scene::Section;
use crate::text::{Named, short};

/// Within these sizes, no power of a length that the method needs leaves double precision.
const SIZES: [f64; 2] = [1e-15, 1e15];

#[derive(Clone, Copy, PartialEq)]
pub enum ShapeName {
    Interval,
    Rectangle,
    Disc,
    Annulus,
    Polygon,
}

impl Named for ShapeName {
    const ALL: &[(&str, Self)] = &[
        ("interval", Self::Interval),
        ("rectangle", Self::Rectangle),
        ("disc", Self::Disc),
        ("annulus", Self::Annulus),
        ("polygon", Self::Polygon),
    ];
}

pub fn read(problem: &Section<'_>) -> Result<Domain> {
    let section = problem.section("domain")?;
    require!(
        problem.get("domain").is_some(),
        "problem.domain",
        "this is missing; an example is {{ shape = \"interval\", x = [0, 1] }}"
    );
    let section = section.allowing(&["shape", "x", "y", "centre", "radius", "radii", "vertices", "holes"])?;
    let only = |names: &[&str]| section.clone().allowing(names);
    let centre = || Ok(section.point("centre", 2)?.unwrap_or_default());
    let domain = match section.need("shape", Section::choice)? {
        ShapeName::Interval => {
            let x = only(&["shape", "x"])?.need("x", Section::range)?;
            Domain::between(Point::new(x[0], 0.0), Point::new(x[1], 0.0))
        }
        ShapeName::Rectangle => {
            let (x, y) =
                (only(&["shape", "x", "y"])?.need("x", Section::range)?, section.need("y", Section::range)?);
            Domain::between(Point::new(x[0], y[0]), Point::new(x[1], y[1]))
        }
        ShapeName::Disc => Domain::ring(
            centre()?,
            0.0,
            only(&["shape", "centre", "radius"])?.need("radius", Section::positive)?,
        ),
        ShapeName::Annulus => {
            let [inner, outer] = only(&["shape", "centre", "radii"])?.need("radii", Section::range)?;
            require!(
                inner > 0.0,
                section.key("radii"),
                "the inner radius must be greater than 0, not {}",
                short(inner)
            );
            Domain::ring(centre()?, inner, outer)
        }
        ShapeName::Polygon => {
            let mut loops = vec![
                only(&["shape", "vertices", "holes"])?
                    .need("vertices", |section, name| section.points(name, 2))?,
            ];
            for hole in section.get("holes").map(Section::entries).unwrap_or_default() {
                loops.push(section.points_in("holes", &hole, 2)?);
            }
            require!(
                loops.iter().flatten().all(|vertex| vertex.amax() < SIZES[1]),
                section.key("vertices"),
                "a coordinate is beyond {:e}",
                SIZES[1]
            );
            Domain::polygon(loops)?
        }
    };
    let (key, size) = ("problem.domain", domain.size());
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
    require!(
        domain.measure() >= 1e-3 * size.powi(domain.dimension() as i32),
        key,
        "it is too thin: over 1000 times as long as it is wide. Use an interval"
    );
    Ok(domain)
}
