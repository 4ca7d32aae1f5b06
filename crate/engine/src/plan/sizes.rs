//! Between a domain's lengths and counts of centres.

use kansa_waves_solver::geometry::{Domain, gauss_boundary};

use crate::limits;

/// The next of ten round numbers to a decade. Small changes of the data then change no default.
pub fn round_up(value: f64) -> f64 {
    let decade = 10_f64.powi(value.log10().floor() as i32);
    let rungs = [1.0, 1.25, 1.6, 2.0, 2.5, 3.2, 4.0, 5.0, 6.4, 8.0];
    (rungs.into_iter().find(|rung| rung * decade >= value * (1.0 - 1e-6)).unwrap_or(10.0) * decade).round()
}

/// The spacing at which so many centres fill the domain.
pub fn spacing(domain: &Domain, centres: f64) -> f64 {
    (domain.measure() / centres).powf(1.0 / domain.dimension() as f64)
}

/// How many centres fill the domain at this spacing.
pub fn centres_at(domain: &Domain, spacing: f64) -> f64 {
    domain.measure() / spacing.powi(domain.dimension() as i32)
}

/// The centres at which a lattice over the bounding box reaches its limit.
pub fn most_centres(domain: &Domain) -> f64 {
    let bounding: f64 = domain.half.iter().take(domain.dimension()).map(|half| 2.0 * half).product();
    limits::LATTICE_NODES as f64 * domain.measure() / bounding
}

/// Twice the measure over that of the boundary, which is the width of a long strip and the length of an interval.
pub fn mean_width(domain: &Domain) -> f64 {
    2.0 * domain.measure()
        / gauss_boundary(domain, domain.size()).iter().map(|point| point.measure).sum::<f64>()
}
