//! How fast a function varies in space, from its samples.

use kansa_waves_solver::linalg::dot;

use crate::settings::Samples;

/// The wavenumbers of a function on the samples, which are its mean one and that of its gradient, and its steepest slope.
pub fn wavenumbers(samples: &Samples, values: &[f64]) -> ([f64; 2], f64) {
    let (mean, spread) = (values.iter().sum::<f64>() / values.len() as f64, samples.on_lattice(values));
    // Sums of squares.
    let [mut value, mut gradient, mut laplacian, mut steepest] = [0.0_f64; 4];
    for place in samples.inner(&spread) {
        value += (spread[place.index] - mean).powi(2);
        gradient += place.squared_slope;
        laplacian += place.laplacian * place.laplacian;
        steepest = steepest.max(place.squared_slope);
    }
    let varies = value > 1e-16 * dot(values, values) && gradient > 0.0;
    let squares = if varies { [gradient / value, laplacian / gradient] } else { [0.0; 2] };
    (squares.map(f64::sqrt), steepest.sqrt())
}
