//! Ellipses, and closed curves given by formulas.

use std::f64::consts::TAU;

use kansa_waves_solver::geometry::{Domain, Planar, PolygonError, direction, flatten};
use kansa_waves_solver::problem::{Inputs, Variable};

use super::reader::{SIZES, ShapeReader};
use crate::error::{Error, Result, require};
use crate::scene::Section;
use crate::text::short;

/// The fewest and the most edges of a flattened curve.
const EDGES: [usize; 2] = [256, 2048];
/// Edges are doubled until the curve bulges from each by less than this part of its size.
const BULGE: f64 = 5e-5;
/// The ends may be this part of the size apart, as they are with 6.283 for 2π.
const GAP: f64 = 2e-3;

pub const ELLIPSE: ShapeReader = ShapeReader {
    name: "ellipse",
    keys: &[("centre", "Centre"), ("radii", "Radii")],
    example: |a| format!("centre = [0, 0], radii = [{a}, {}]", short(0.6 * a)),
    read: |section| {
        let (centre, radii) =
            (section.point("centre", 2)?.unwrap_or_default(), section.need("radii", Section::numbers)?);
        require!(
            radii.len() == 2 && radii.iter().all(|&radius| radius > 0.0),
            section.key("radii"),
            "an ellipse needs two radii greater than 0: along x and along y"
        );
        let at = |turn: f64| centre + direction(turn).component_mul(&Planar::new(radii[0], radii[1]));
        closed(&section.key("radii"), |turns| Ok(turns.iter().copied().map(at).collect()))
    },
};

pub const CURVE: ShapeReader = ShapeReader {
    name: "curve",
    keys: &[("x", "x(s)"), ("y", "y(s)"), ("s", "s range")],
    example: |a| {
        format!(
            "x = \"{a} (0.8 + 0.2 cos(3s)) cos(s)\", y = \"{a} (0.8 + 0.2 cos(3s)) sin(s)\", s = [0, \"2pi\"]"
        )
    },
    read: |section| {
        let [from, to] = section.range("s")?.unwrap_or([0.0, TAU]);
        let [x, y] =
            ["x", "y"].map(|name| section.need(name, |section, name| section.formula(name, &[Variable::S])));
        let formulas = [("x", x?), ("y", y?)];
        closed(section.path(), |turns| {
            let s: Vec<f64> = turns.iter().map(|turn| from + turn * (to - from)).collect();
            let [x, y] = formulas.each_ref().map(|(name, formula)| {
                let values = formula.evaluate(Inputs { u: &s, ..Inputs::default() }, s.len());
                let fault = values.iter().position(|value| !value.is_finite());
                fault.map_or(Ok(values), |i| {
                    Err(Error::input(
                        section.key(name),
                        format!("it has no finite value at s = {}", short(s[i])),
                    ))
                })
            });
            Ok(x?.into_iter().zip(y?).map(|(x, y)| Planar::new(x, y)).collect())
        })
    },
};

/// `points_at` gives the curve at fractions of its range.
fn closed(key: &str, points_at: impl Fn(&[f64]) -> Result<Vec<Planar>>) -> Result<Domain> {
    let mut edges = EDGES[0];
    loop {
        let mut points =
            points_at(&(0..=2 * edges).map(|i| i as f64 / (2 * edges) as f64).collect::<Vec<_>>())?;
        let size = points.iter().map(|point| (point - points[0]).norm()).fold(0.0, f64::max);
        require!(
            points.iter().all(|point| point.amax() < SIZES[1]),
            key,
            "a coordinate is beyond {:e}",
            SIZES[1]
        );
        let gap = (points[2 * edges] - points[0]).norm();
        require!(
            gap <= GAP * size,
            key,
            "the curve must end where it starts, but its ends are {} apart",
            short(gap)
        );
        let bulge = |three: &[Planar]| (three[1] - (three[0] + three[2]) / 2.0).norm();
        if edges < EDGES[1] && points.windows(3).any(|three| bulge(three) > BULGE * size) {
            edges *= 2;
            continue;
        }
        points.pop();
        let mut vertices = flatten(&points);
        // Where the curve stands still, as at a cusp, its vertices crowd.
        vertices.dedup_by(|a, b| (*a - *b).norm() < 1e-4 * size);
        return Domain::polygon(vec![vertices]).map(Domain::with_one_side).map_err(|error| match error {
            PolygonError::Crossing { .. } => {
                Error::input(key, "the curve crosses or touches itself, or runs round more than once")
            }
            _ => Error::input(key, "the curve encloses almost no area"),
        });
    }
}
