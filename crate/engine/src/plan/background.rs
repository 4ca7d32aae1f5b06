//! How much of the initial displacement moves. The rest is in balance, as a slope or a kink at rest is.

use kansa_waves_solver::linalg::{add_scaled, dot};
use kansa_waves_solver::problem::Problem;

use crate::settings::Samples;

/// A second difference below this part of u is rounding error.
const ROUNDING: f64 = 1e-14;
/// A force with over a radian from one sample to the next comes of a kink or a jump. No lattice resolves that, and it counts as having so many.
const OF_A_KINK: f64 = 0.2;

/// The root mean squares of slopes. A wave's is also about that of its velocity over c.
pub struct Unrest {
    /// Of all of u0, and of the wave that it sets off.
    pub whole: f64,
    pub moving: f64,
    /// That wave's wavenumber.
    pub wavenumber: f64,
}

impl Unrest {
    /// `u` is u0 at the samples. `None` if it is flat, and on a surface, whose samples give no slope of the force.
    pub fn of(problem: &Problem, samples: &Samples, u: &[f64]) -> Option<Self> {
        let mut pulls = problem.evaluate_for(&problem.potential.force, &samples.points, u);
        for source in problem.sources.iter().filter(|source| source.concentrated().is_none()) {
            add_scaled(&mut pulls, -1.0, &problem.evaluate(source, &samples.points, 0.0));
        }
        let (u, pulls) = (samples.on_lattice(u), samples.on_lattice(&pulls));
        let mut force = vec![f64::NAN; u.len()];
        samples.inner(&u).for_each(|place| force[place.index] = place.laplacian - pulls[place.index]);
        let places: Vec<_> = samples.inner(&force).collect();
        let count = places.len() as f64;
        let [forces, heights] =
            [&force, &u].map(|values| places.iter().map(|place| values[place.index]).collect::<Vec<_>>());
        let slopes: f64 = samples.inner(&u).map(|place| place.squared_slope).sum();
        let (square, whole) = (dot(&forces, &forces), slopes.sqrt());
        let is_balanced = square * samples.spacing.powi(4) < ROUNDING * ROUNDING * dot(&heights, &heights);
        // Both are lower bounds. The first is exact for a linear wave however rough, and the second for one of a single length.
        let (work, net) = (dot(&forces, &heights), forces.iter().sum::<f64>());
        let by_work = work.abs().max((work - net * heights.iter().sum::<f64>() / count).abs()) / whole;
        let of_force: f64 = places.iter().map(|place| place.squared_slope).sum();
        let moving = by_work.max(square / of_force.sqrt());
        let [moving, wavenumber] = if is_balanced { [0.0; 2] } else { [moving, square.sqrt() / moving] };
        let wavenumber =
            if wavenumber * samples.spacing > 1.0 { OF_A_KINK / samples.spacing } else { wavenumber };
        (count > 0.0 && whole > 0.0 && wavenumber.is_finite()).then(|| Self {
            whole: whole / count.sqrt(),
            moving: moving / count.sqrt(),
            wavenumber,
        })
    }
}
