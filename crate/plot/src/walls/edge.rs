//! One straight piece of an outline, with lengths counted in samples.

use kansa_waves_solver::geometry::Planar;

use super::cell_of;

#[derive(Clone, Copy, PartialEq)]
pub struct Edge(pub Planar, pub Planar);

impl Edge {
    /// Positive on the left of the edge's line.
    pub fn side(self, point: Planar) -> f64 {
        (self.1 - self.0).perp(&(point - self.0))
    }

    /// Whether some of the points lie clearly on each side of the edge's line.
    pub fn parts(self, points: &[Planar]) -> bool {
        let least = 1e-9 * (self.1 - self.0).norm();
        [-1.0, 1.0].iter().all(|sign| points.iter().any(|&point| sign * self.side(point) > least))
    }

    /// Whether the edge meets the square that reaches `half` from its middle.
    pub fn meets(self, middle: Planar, half: Planar) -> bool {
        let (low, high, along) = (self.0.inf(&self.1), self.0.sup(&self.1), (self.1 - self.0).abs());
        (middle + half - low).min() >= 0.0
            && (high - middle + half).min() >= 0.0
            && self.side(middle).abs() <= along.x * half.y + along.y * half.x
    }

    /// The cells of a lattice of this size whose stencil of this reach the edge meets.
    pub fn cells_within(self, reach: i32, size: [i32; 2]) -> impl Iterator<Item = [i32; 2]> {
        let (low, high) = (cell_of(self.0.inf(&self.1)), cell_of(self.0.sup(&self.1)));
        let span = move |axis: usize| (low[axis] - reach - 1).max(-1)..=(high[axis] + reach).min(size[axis]);
        let half = Planar::repeat(f64::from(reach) - 0.5 + 1e-6);
        span(0)
            .flat_map(move |i| span(1).map(move |j| [i, j]))
            .filter(move |cell| self.meets(Planar::from(cell.map(|at| f64::from(at) + 0.5)), half))
    }

    pub fn passes_right_of(self, point: Planar) -> bool {
        (self.0.y > point.y) != (self.1.y > point.y) && (self.side(point) > 0.0) == (self.1.y > self.0.y)
    }

    pub fn nearest(self, point: Planar) -> Planar {
        let along = self.1 - self.0;
        let part = (point - self.0).dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE);
        self.0 + part.clamp(0.0, 1.0) * along
    }

    /// A sample on the edge is hidden too, because it could belong to either side.
    pub fn hides(self, eye: Planar, sample: Planar) -> bool {
        let (sight, near) = (Self(eye, sample), self.side(eye));
        near != 0.0
            && near.signum() * self.side(sample) <= 1e-9 * (self.1 - self.0).abs().sum()
            && sight.side(self.0) * sight.side(self.1) <= 0.0
    }
}
