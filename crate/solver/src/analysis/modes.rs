//! The standing waves of −Δu + q u = ω² u/c², with the boundary data at zero.

use std::f64::consts::PI;
use std::sync::Arc;

use crate::error::SetupError;
use crate::geometry::{Domain, Point, scattered};
use crate::linalg::{Cluster, Crowded, Lanczos, add_scaled, dot, largest_size, norm, scaled};
use crate::problem::{Func, Medium, Problem};
use crate::space::{Operators, Space, Sum};

/// Two ω² that differ by less than this part are one, repeated. A lattice splits a repeat by less.
const REPEAT: f64 = 1e-4;
/// An ω² below this part of the shift is rounding error.
const ZERO: f64 = 1e-6;

/// Lanczos's tolerance and patience: as a rule, and for a crowd.
const STRICT: (f64, usize) = (1e-8, 1);
const LENIENT: (f64, usize) = (2e-3, 4);

#[derive(Clone)]
pub struct Mode {
    /// ω². It is negative for a shape that grows.
    pub square: f64,
    /// The shape's largest size is 1.
    pub coefficients: Vec<f64>,
}

/// The `count` lowest, in ascending order. An absorbing side counts as free. `progress` hears how many are known.
pub fn lowest_modes(
    space: &Space,
    problem: &Problem,
    q: Func,
    count: usize,
    progress: &dyn Fn(usize),
) -> Result<Vec<Mode>, SetupError> {
    // The damping matrix of γ = q is the matrix of q.
    let problem = &problem.closed(q);
    let (operators, medium) =
        (space.operators(problem, &|_, _| ())?, Medium::at_points(problem, &space.quadrature().points));
    let least_q =
        medium.over_inertia(medium.damping.clone().unwrap_or_default()).into_iter().reduce(f64::min);
    let inertia = medium.inertia.iter().flatten().copied().reduce(f64::max).unwrap_or(1.0);
    let unit = (PI / problem.domain.size()).powi(2) / inertia;
    let search = Search { operators, size: space.size(), count, unit, progress };

    // A shift must keep clear of 0, by which the sum is divided.
    let shift = least_q.map_or(0.0, |q| if q > 4.0 * unit { q } else { 2.0 * q.min(0.0) }) - unit;
    let clusters = match search.above(shift, STRICT)? {
        Ok(clusters) => clusters,
        // In a long channel the lowest modes crowd together, and only a shift just below them tells them apart.
        Err(Crowded(lowest)) => {
            let nearer = lowest - 2e-3 * (lowest - shift);
            match search.above(nearer, STRICT)? {
                Ok(clusters) => clusters,
                // A crowd far above a bound state cannot be told apart, and any mixture of it has its frequency.
                Err(_) => search.above(shift, LENIENT)?.map_err(|_| SetupError::NoModes)?,
            }
        }
    };
    let points = landmarks(&problem.domain);
    let sampler = space.sampler(&points);
    let coefficients = |x: &[f64]| search.operators.basis().coefficients(&search.operators.coordinates(x));
    let modes = clusters.into_iter().flat_map(|cluster| {
        let (squares, shapes): (Vec<f64>, Vec<Vec<f64>>) = cluster.into_iter().unzip();
        let values = shapes.iter().map(|shape| sampler(&coefficients(shape))).collect();
        squares.into_iter().zip(settle(&shapes, values))
    });
    let with_unit_peak = |(square, x): (f64, Vec<f64>)| {
        let shape = coefficients(&x);
        Mode {
            square: if square.abs() < ZERO * unit { 0.0 } else { square },
            coefficients: scaled(
                1.0 / peak(space, &problem.domain, &shape, search.operators.values(&x)),
                &shape,
            ),
        }
    };
    Ok(modes.take(count).map(with_unit_peak).collect())
}

struct Search<'a> {
    operators: Arc<dyn Operators>,
    size: usize,
    count: usize,
    /// The size of a low ω².
    unit: f64,
    progress: &'a dyn Fn(usize),
}

impl Search<'_> {
    /// Shift and invert. The shift lies below every ω², and the values that come back are ω².
    fn above(
        &self,
        shift: f64,
        (tolerance, patience): (f64, usize),
    ) -> Result<Result<Vec<Cluster>, Crowded>, SetupError> {
        let solver = self.operators.solver(Sum { damping: -1.0 / shift, stiffness: -1.0 / shift })?;
        let square = |inverse: f64| shift + 1.0 / inverse;
        let lanczos = Lanczos {
            size: self.size,
            tolerance,
            patience,
            mass: &|x| self.operators.mass(x),
            solve: &|load| scaled(-1.0 / shift, &solver(load)),
            repeats: &|a, b| {
                square(b) - square(a) <= REPEAT * (square(a) - shift.max(0.0)).abs() + ZERO * self.unit
            },
            progress: self.progress,
        };
        let mut found = lanczos.largest(self.count).map_err(|Crowded(top)| Crowded(square(top)));
        found.iter_mut().flatten().flatten().for_each(|pair| pair.0 = square(pair.0));
        Ok(found)
    }
}

/// Points that depend on the domain alone. Those on its middle line come first, for the shapes of the textbooks.
fn landmarks(domain: &Domain) -> Vec<Point> {
    let middle_line = (0..24).map(|i| Point::new(domain.half.x * (0.9371 - 0.0793 * f64::from(i)), 0.0, 0.0));
    middle_line.filter(|&point| domain.contains(point)).chain(scattered(domain, 600)).collect()
}

/// Fixes the signs and the choice among repeated modes, so that neither depends on the lattice. Each shape in turn is
/// the mixture that is highest at the first landmark where one can be high, and the later ones vanish there.
fn settle(shapes: &[Vec<f64>], values: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let mut at_points: Vec<Vec<f64>> =
        (0..values[0].len()).map(|i| values.iter().map(|shape| shape[i]).collect()).collect();
    let next = |_| {
        let highest = largest_size(at_points.iter().map(|values| norm(values)));
        let chosen = at_points.iter().find(|values| norm(values) >= 0.37 * highest).unwrap_or(&at_points[0]);
        let (mixture, mut shape) = (scaled(1.0 / norm(chosen), chosen), vec![0.0; shapes[0].len()]);
        shapes.iter().zip(&mixture).for_each(|(part, &weight)| add_scaled(&mut shape, weight, part));
        for values in &mut at_points {
            let part = dot(values, &mixture);
            add_scaled(values, -part, &mixture);
        }
        shape
    };
    (0..shapes.len()).map(next).collect()
}

/// The largest size of a function: at the quadrature points, and then on ever smaller patches around the best.
fn peak(space: &Space, domain: &Domain, shape: &[f64], at_quadrature: Vec<f64>) -> f64 {
    let best = |points: &[Point], values: Vec<f64>| {
        let sizes = points.iter().copied().zip(values.into_iter().map(f64::abs));
        sizes.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    };
    let (mut top, rows) =
        (best(&space.quadrature().points, at_quadrature), 4 * (domain.dimension() as i32 - 1));
    for stride in [0.1, 0.02].map(|part| part * space.spacing()) {
        let offsets = (-rows..=rows).flat_map(|j| (-4..=4).map(move |i| Point::new(i.into(), j.into(), 0.0)));
        let mut patch: Vec<Point> = match domain.surface() {
            Some(surface) => {
                let [a, b] = surface.frames(&[top.0])[0].tangents;
                surface
                    .projected(offsets.map(|offset| top.0 + stride * (offset.x * a + offset.y * b)).collect())
            }
            None => offsets
                .map(|offset| top.0 + stride * offset)
                .filter(|&point| domain.contains(point))
                .collect(),
        };
        patch.push(top.0);
        top = best(&patch, space.evaluate(shape, &patch));
    }
    top.1
}
