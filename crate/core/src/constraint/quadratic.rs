//! The quadratic part of the constraint, along the path that the Lagrange multiplier λ traces.

use crate::linalg::{dot, weighted_square};

/// q(x) = rest − 2 pull · x + Σ squaresᵢ xᵢ².
pub struct Quadratic<'a> {
    pub rest: f64,
    pub pull: Vec<f64>,
    /// The squared generalised singular values, in ascending order.
    pub squares: &'a [f64],
}

/// The minimisers x(λ) of ‖x − free‖² + λ q(x). Right of the last pole, q falls as λ rises.
pub(super) struct Path<'a> {
    quadratic: &'a Quadratic<'a>,
    pub free: Vec<f64>,
    /// Half the gradient of q at `free`.
    gradient: Vec<f64>,
    /// q at `free`.
    pub start: f64,
}

impl Quadratic<'_> {
    pub(super) fn at(&self, x: &[f64]) -> f64 {
        self.rest - 2.0 * dot(&self.pull, x) + weighted_square(self.squares, x)
    }
}

impl<'a> Path<'a> {
    pub fn new(quadratic: &'a Quadratic<'a>, free: Vec<f64>) -> Self {
        let gradient = free
            .iter()
            .zip(quadratic.squares)
            .zip(&quadratic.pull)
            .map(|((x, s), pull)| s * x - pull)
            .collect();
        Self { start: quadratic.at(&free), quadratic, free, gradient }
    }

    /// The multipliers on offer: from just right of the last pole to where q is all but least.
    pub fn range(&self) -> [f64; 2] {
        let largest = self.quadratic.squares.last().copied().unwrap_or(0.0);
        if largest > 0.0 { [-(1.0 - 1e-12) / largest, 1e12 / largest] } else { [0.0; 2] }
    }

    pub fn point(&self, multiplier: f64) -> Vec<f64> {
        let terms = self.free.iter().zip(&self.gradient).zip(self.quadratic.squares);
        terms.map(|((x, g), s)| x - multiplier * g / (1.0 + multiplier * s)).collect()
    }

    /// The derivative of `point`.
    pub fn tangent(&self, multiplier: f64) -> Vec<f64> {
        let terms = self.gradient.iter().zip(self.quadratic.squares);
        terms.map(|(g, s)| -g / ((1.0 + multiplier * s) * (1.0 + multiplier * s))).collect()
    }

    /// A bound on how far the tangent at one multiplier misses the point at another, against the way there.
    pub fn bend(&self, from: f64, to: f64) -> f64 {
        let largest = self.quadratic.squares.last().copied().unwrap_or(0.0);
        (to - from).abs() * largest / (1.0 + from * largest)
    }

    /// q(λ) − q(0), free of cancellation, and its derivative.
    pub fn change(&self, multiplier: f64) -> (f64, f64) {
        let (mut change, mut slope) = (0.0, 0.0);
        for (g, s) in self.gradient.iter().zip(self.quadratic.squares) {
            let inverse = 1.0 / (1.0 + multiplier * s);
            let term = g * g * inverse;
            change -= term * (1.0 + inverse);
            slope -= term * inverse * inverse;
        }
        (multiplier * change, 2.0 * slope)
    }

    /// The multiplier at which q is `level`, or comes nearest to it, by Newton's method in a bracket.
    pub fn multiplier_for(&self, level: f64, accuracy: f64) -> f64 {
        let wanted = level - self.start;
        let [mut low, mut high] = self.range();
        let end = if wanted > 0.0 { low } else { high };
        let mut multiplier = 0.0;
        for round in 0..200 {
            let (change, slope) = self.change(multiplier);
            let excess = change - wanted;
            if excess.abs() <= accuracy || slope == 0.0 {
                break;
            }
            // The usual root takes a few rounds. Only a slow one is worth a test for being there at all.
            if round == 4 && self.change(end).0.abs() <= wanted.abs() {
                return end;
            }
            *if excess > 0.0 { &mut low } else { &mut high } = multiplier;
            let newton = multiplier - excess / slope;
            if (newton - multiplier).abs() <= 1e-15 * multiplier.abs() {
                break;
            }
            multiplier = if low < newton && newton < high { newton } else { (low + high) / 2.0 };
        }
        multiplier
    }
}

#[test]
fn the_bend_bounds_how_far_the_tangent_strays_from_the_path() {
    use crate::linalg::{combine, norm};
    let quadratic = Quadratic { rest: 1.0, pull: vec![0.3, -2.0, 5.0], squares: &[0.0, 0.5, 40.0] };
    let path = Path::new(&quadratic, vec![1.0, 2.0, -3.0]);
    for (from, to) in [(0.0, 1e-5), (0.0, -1e-3), (-0.02, -0.0199), (3.0, 2.9)] {
        let way = combine([(1.0, &path.point(to)), (-1.0, &path.point(from))]);
        let stray = norm(&combine([(1.0, &way), (from - to, &path.tangent(from))])) / norm(&way);
        assert!(
            stray <= path.bend(from, to) && stray > path.bend(from, to) / 10.0,
            "{from} to {to}: {stray}"
        );
    }
}
