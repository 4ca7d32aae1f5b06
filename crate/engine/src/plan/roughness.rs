//! How fast a function varies in space, from its samples.

use kansa_waves_solver::linalg::dot;

use crate::settings::Samples;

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

/// The wavenumbers of a function on the samples: its mean one, and the one that its gradient has.
pub fn wavenumbers(samples: &Samples, values: &[f64], dimension: usize) -> ([f64; 2], f64) {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let rough = Roughness::new(
        &samples.on_lattice(values),
        mean,
        &[1, samples.columns][..dimension],
        samples.spacing,
    );
    let varies = rough.value > 1e-16 * dot(values, values) && rough.gradient > 0.0;
    let squares =
        if varies { [rough.gradient / rough.value, rough.laplacian / rough.gradient] } else { [0.0; 2] };
    (squares.map(f64::sqrt), rough.steepest)
}
