//! Polynomials of degree 4 on a cell, written by their values at the Gauss–Lobatto nodes.

use crate::geometry::Planar;

/// The nodes along an axis. Neighbouring cells share their outer ones.
pub const SIDE: usize = 5;
pub const DEGREE: usize = SIDE - 1;
/// The nodes of a cell, with x varying fastest. A cell of a line uses only the first row.
pub const SLOTS: usize = SIDE * SIDE;

pub type Line = [f64; SIDE];
pub type Nodal = [f64; SLOTS];
/// The number of the coefficient at each of a cell's nodes.
pub type Nodes = [u32; SLOTS];

/// √(3/7)/2.
const INNER: f64 = 0.327_326_835_353_988_6;
pub const PLACES: Line = [0.0, 0.5 - INNER, 0.5, 0.5 + INNER, 1.0];
pub const WEIGHTS: Line = [1.0 / 20.0, 49.0 / 180.0, 16.0 / 45.0, 49.0 / 180.0, 1.0 / 20.0];

/// The largest eigenvalue of a unit interval's stiffness against its nodes' weights, rounded up.
pub const LARGEST_EIGENVALUE: f64 = 183.35;

/// For each node, the polynomial that is 1 there and 0 at the others, in powers of the distance from the middle.
pub const POWERS: [Line; SIDE] = {
    let mut all = [[1.0, 0.0, 0.0, 0.0, 0.0]; SIDE];
    let mut pair = 0;
    while pair < SLOTS {
        let (own, other) = (pair / SIDE, pair % SIDE);
        let mut power = if own == other { 0 } else { SIDE };
        while power > 0 {
            power -= 1;
            let lower = if power > 0 { all[own][power - 1] } else { 0.0 };
            all[own][power] =
                (lower - (PLACES[other] - 0.5) * all[own][power]) / (PLACES[own] - PLACES[other]);
        }
        pair += 1;
    }
    all
};

/// A polynomial in powers of the distance from the middle, at a place in the cell.
#[inline(always)]
pub fn horner(&[a, b, c, d, e]: &Line, at: f64) -> f64 {
    let s = at - 0.5;
    a + s * (b + s * (c + s * (d + s * e)))
}

/// `POWERS`, differentiated so many times.
pub fn derived(order: usize) -> [Line; SIDE] {
    (0..order).fold(POWERS, |all, _| all.map(|[_, b, c, d, e]| [b, 2.0 * c, 3.0 * d, 4.0 * e, 0.0]))
}

#[inline(always)]
pub fn tabulate(polynomials: &[Line; SIDE], at: f64) -> Line {
    std::array::from_fn(|node| horner(&polynomials[node], at))
}

#[inline(always)]
pub fn values(at: f64) -> Line {
    tabulate(&POWERS, at)
}

pub fn slopes(at: f64) -> Line {
    tabulate(&derived(1), at)
}

#[inline(always)]
pub fn product(along_x: Line, along_y: Line) -> Nodal {
    std::array::from_fn(|slot| along_x[slot % SIDE] * along_y[slot / SIDE])
}

/// The stiffness matrix of a unit interval. The nodes integrate it exactly.
pub fn line_stiffness() -> [Line; SIDE] {
    let at_nodes = PLACES.map(slopes);
    let entry = |i: usize, j: usize| (0..SIDE).map(|k| WEIGHTS[k] * at_nodes[k][i] * at_nodes[k][j]).sum();
    std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
}

/// The cell of a line or of the plane.
#[derive(Clone, Copy)]
pub struct Element {
    pub dimension: usize,
}

impl Element {
    pub fn rows(self) -> usize {
        if self.dimension == 1 { 1 } else { SIDE }
    }

    pub fn slots(self) -> usize {
        SIDE * self.rows()
    }

    /// The factors in y: on a line, nothing varies with it.
    #[inline(always)]
    pub fn across(self, polynomials: &[Line; SIDE], y: f64) -> Line {
        if self.dimension == 1 {
            [f64::from(*polynomials == POWERS), 0.0, 0.0, 0.0, 0.0]
        } else {
            tabulate(polynomials, y)
        }
    }

    pub fn values(self, at: Planar) -> Nodal {
        product(values(at.x), self.across(&POWERS, at.y))
    }

    /// The slopes along a vector, which is given in cells.
    pub fn slopes(self, at: Planar, way: Planar) -> Nodal {
        let along_x = product(slopes(at.x), self.across(&POWERS, at.y));
        let along_y = product(values(at.x), self.across(&derived(1), at.y));
        std::array::from_fn(|slot| way.x * along_x[slot] + way.y * along_y[slot])
    }

    /// The nodes along an axis, with their weights.
    pub fn line(self, axis: usize) -> Vec<(f64, f64)> {
        if axis < self.dimension { PLACES.into_iter().zip(WEIGHTS).collect() } else { vec![(0.5, 1.0)] }
    }

    pub fn node(self, slot: usize) -> (Planar, f64) {
        let (y, height) =
            if self.dimension == 1 { (0.5, 1.0) } else { (PLACES[slot / SIDE], WEIGHTS[slot / SIDE]) };
        (Planar::new(PLACES[slot % SIDE], y), WEIGHTS[slot % SIDE] * height)
    }

    /// The slots on the face across an axis: the lower for `end` 0, and the upper for 1.
    pub fn face(self, axis: usize, end: usize) -> impl Iterator<Item = usize> + Clone {
        let [along, across] = if axis == 0 { [SIDE, 1] } else { [1, SIDE] };
        (0..self.rows()).map(move |k| k * along + DEGREE * end * across)
    }
}

#[test]
fn the_nodes_reproduce_a_quartic_and_its_slope() {
    let quartic = PLACES.map(|x| x.powi(4) - x);
    let sum = |weights: Line| crate::linalg::dot(&weights, &quartic);
    assert!((sum(values(0.3)) - (0.0081 - 0.3)).abs() < 1e-15);
    assert!((sum(slopes(0.3)) - (0.108 - 1.0)).abs() < 1e-14);
    assert!((sum(WEIGHTS) - (0.2 - 0.5)).abs() < 1e-15);
}
