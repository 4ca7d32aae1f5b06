//! A first look at the data on a fine lattice: are they finite, and how fast do they vary?

use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::linalg::{dot, largest_size};
use crate::problem::{Datum, Problem};
use crate::text::short;

/// Anything larger overflows when it is squared and summed.
pub const LARGEST_VALUE: f64 = 1e100;

pub struct Survey {
    /// The wavenumber that the space must resolve, and the frequency that the steps must.
    pub wavenumber: f64,
    pub frequency: f64,
    /// The largest sizes of u0 and v0, and the steepest slope of u0.
    pub sizes: [f64; 2],
    pub steepest: f64,
    pub peaks: [Point; 2],
}

/// A datum's values, or an error that names a point where it has none.
pub fn finite_values(problem: &Problem, datum: &Datum, points: &[Point], time: f64) -> Result<Vec<f64>> {
    let values = problem.evaluate(&datum.program, points, time);
    match values.iter().position(|value| value.is_nan() || value.abs() >= LARGEST_VALUE) {
        None => Ok(values),
        Some(i) => {
            let (formula, place) =
                (crate::text::clip(&datum.program.formula.to_string()), problem.domain.describe(points[i]));
            let fault = if values[i].is_finite() { "too large to compute with" } else { "not finite" };
            Err(Error::input(&datum.key, format!("{formula} is {fault} at {place}")))
        }
    }
}

/// The sums of squares of a function less its mean, of its gradient and of its Laplacian.
#[derive(Default)]
struct Roughness {
    value: f64,
    gradient: f64,
    laplacian: f64,
    steepest: f64,
}

impl Roughness {
    /// `values` covers the whole lattice, with NaN outside the domain.
    fn new(values: &[f64], mean: f64, strides: &[usize], spacing: f64) -> Self {
        let mut sums = Self::default();
        let (columns, reach) = (strides.get(1).copied().unwrap_or(values.len()), strides[strides.len() - 1]);
        for i in
            (reach..values.len().saturating_sub(reach)).filter(|i| i % columns != 0 && (i + 1) % columns != 0)
        {
            let gradient: f64 = strides.iter().map(|s| ((values[i + s] - values[i]) / spacing).powi(2)).sum();
            let laplacian: f64 = strides
                .iter()
                .map(|s| (values[i + s] - 2.0 * values[i] + values[i - s]) / spacing / spacing)
                .sum();
            if !laplacian.is_nan() {
                sums.value += (values[i] - mean).powi(2);
                sums.gradient += gradient;
                sums.laplacian += laplacian * laplacian;
                sums.steepest = sums.steepest.max(gradient.sqrt());
            }
        }
        sums
    }
}

impl Survey {
    pub fn new(problem: &Problem) -> Result<Self> {
        let domain = &problem.domain;
        // An even number of steps puts a point in the middle, where people put their singularities.
        let (lattice, spacing) =
            domain.lattice(domain.size() / if domain.dimension() == 1 { 1000.0 } else { 60.0 });
        let columns = lattice.points.iter().take_while(|point| point.y == lattice.points[0].y).count();
        let (indices, mut points): (Vec<usize>, Vec<Point>) =
            lattice.points.iter().copied().enumerate().filter(|pair| domain.contains(pair.1)).unzip();
        points.extend(domain.gauss_boundary(domain.size()).iter().map(|point| point.at));
        points.extend([Point::zeros(), -domain.origin].into_iter().filter(|&point| domain.contains(point)));

        let mut survey =
            Self { wavenumber: 0.0, frequency: 0.0, sizes: [0.0; 2], steepest: 0.0, peaks: [points[0]; 2] };
        for (k, datum) in [&problem.u0, &problem.v0].into_iter().enumerate() {
            let values = finite_values(problem, datum, &points, 0.0)?;
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            let furthest =
                values.iter().zip(&points).max_by(|a, b| (a.0 - mean).abs().total_cmp(&(b.0 - mean).abs()));
            survey.peaks[k] = furthest.map_or(points[0], |pair| *pair.1);
            survey.sizes[k] = largest_size(values.iter().copied());
            let mut spread = vec![f64::NAN; lattice.len()];
            indices.iter().zip(&values).for_each(|(&i, value)| spread[i] = *value);
            let rough = Roughness::new(&spread, mean, &[1, columns][..domain.dimension()], spacing);
            if rough.value > 1e-16 * dot(&values, &values) && rough.gradient > 0.0 {
                survey.wavenumber = survey.wavenumber.max((rough.laplacian / rough.gradient).sqrt());
                survey.frequency = survey.frequency.max((rough.gradient / rough.value).sqrt());
            }
            if k == 0 {
                survey.steepest = rough.steepest;
                let mass = checked_mass(problem, &values, &points)?;
                (survey.wavenumber, survey.frequency) =
                    (survey.wavenumber.max(mass), survey.frequency.hypot(mass));
            }
        }
        if let Some(exact) = &problem.exact {
            finite_values(problem, exact, &points, 0.0)?;
        }
        Ok(survey)
    }
}

/// The largest √|F″| on the initial data, where F and F′ must be finite.
fn checked_mass(problem: &Problem, u: &[f64], points: &[Point]) -> Result<f64> {
    for (name, program) in [("F", &problem.potential), ("F′", &problem.force)] {
        if let Some(i) =
            program.of_u(u).iter().position(|value| value.is_nan() || value.abs() >= LARGEST_VALUE)
        {
            let place = problem.domain.describe(points[i]);
            return Err(Error::input(
                "problem.potential",
                format!("{name} is not finite for u = {}, the initial value at {place}", short(u[i])),
            ));
        }
    }
    Ok(largest_size(problem.curvature.of_u(u).into_iter().filter(|value| value.is_finite())).sqrt())
}
