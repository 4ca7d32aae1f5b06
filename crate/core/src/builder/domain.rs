//! The shapes that a wave can live on.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::settings::shapes::{self, DOMAIN};
use kansa_waves_solver::geometry;

/// A region of the line or of the plane. A faulty one is refused by [`Wave::until`](crate::Wave::until).
#[derive(Clone, Debug)]
pub struct Domain(pub(super) Result<geometry::Domain>);

impl Domain {
    /// Its sides are `left` and `right`.
    pub fn interval(low: f64, high: f64) -> Self {
        Self(shapes::interval(DOMAIN, [low, high]))
    }

    /// From the ranges of x and y. Its sides are `left`, `right`, `bottom` and `top`.
    pub fn rectangle(x: [f64; 2], y: [f64; 2]) -> Self {
        Self(shapes::rectangle(DOMAIN, x, y))
    }

    /// Its side is `rim`.
    pub fn disc(centre: [f64; 2], radius: f64) -> Self {
        Self(shapes::disc(DOMAIN, centre.into(), radius))
    }

    /// Its sides are `inner` and `outer`.
    pub fn annulus(centre: [f64; 2], radii: [f64; 2]) -> Self {
        Self(shapes::annulus(DOMAIN, centre.into(), radii))
    }

    /// Its sides are `edge1`, `edge2` and so on, counting on through the holes.
    pub fn polygon(vertices: &[[f64; 2]], holes: &[&[[f64; 2]]]) -> Self {
        let loops = [vertices].into_iter().chain(holes.iter().copied());
        Self(shapes::polygon(
            DOMAIN,
            loops.map(|ring| ring.iter().map(|&vertex| vertex.into()).collect()).collect(),
        ))
    }
}
