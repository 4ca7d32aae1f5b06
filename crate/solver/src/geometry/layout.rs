//! All the points of a discretisation, from the counts that are asked for.

use super::boundary::{gauss_boundary, uniform_boundary};
use super::domain::Domain;
use super::gauss::gauss_rule;
use super::halton::halton_points;
use super::rule::{Point, Rule};
use super::side::BoundaryPoint;
use super::tuned::tuned_centres;
use super::uniform::{grid_points, trapezoid};

/// The points of a surface's rule for each square of its spacing, on a sphere.
pub const CROSSINGS_PER_SQUARE: f64 = 1.45;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LayoutKind {
    Tuned,
    Grid,
    Halton,
}

pub struct LayoutSettings {
    pub kind: LayoutKind,
    pub centres: usize,
    /// The user's own centres, which replace the layout's.
    pub own_centres: Option<Vec<Point>>,
    pub collocation: usize,
    /// `None`: as many as there are collocation points.
    pub quadrature: Option<usize>,
    /// Whether `grid` and `halton` collocate the equation on the boundary too.
    pub collocate_boundary: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub kind: LayoutKind,
    pub centres: Vec<Point>,
    /// The typical distance h from one centre to the next.
    pub spacing: f64,
    /// Where the equation holds. The weights are those of its squared rows, with mean 1.
    pub collocation: Rule,
    pub boundary: Vec<BoundaryPoint>,
    /// Where the energy is summed.
    pub quadrature: Rule,
    /// The centres on the boundary, in the layouts that interpolate.
    pub pins: Option<Vec<BoundaryPoint>>,
}

/// The spacing at which `count` comes nearest to `wanted`.
fn spacing_for(domain: &Domain, wanted: usize, count: impl Fn(f64) -> usize) -> f64 {
    // An odd start keeps every trial clear of rounding ties, which would make units matter.
    let mut fine = 0.987_654_321 * domain.size();
    let mut coarse = fine;
    while count(fine) < wanted {
        (coarse, fine) = (fine, fine / 1.5);
    }
    for _ in 0..16 {
        let middle = (coarse + fine) / 2.0;
        let found = count(middle);
        if found == wanted {
            return middle;
        }
        *if found < wanted { &mut coarse } else { &mut fine } = middle;
    }
    if count(coarse).abs_diff(wanted) < count(fine).abs_diff(wanted) { coarse } else { fine }
}

impl LayoutKind {
    /// About `count` centres, and their spacing.
    pub fn centres(self, domain: &Domain, count: usize) -> (Vec<Point>, f64) {
        if domain.surface().is_some() {
            return tuned_centres(domain, (domain.measure() / count as f64).sqrt());
        }
        let place = |spacing| {
            if self == Self::Tuned { tuned_centres(domain, spacing) } else { grid_points(domain, spacing) }
        };
        let (points, spacing) = place(spacing_for(domain, count, |spacing| place(spacing).0.len()));
        (if self == Self::Halton { halton_points(domain, count, spacing) } else { points }, spacing)
    }

    /// The number of collocation points at half the centres' spacing.
    pub fn default_collocation(self, domain: &Domain, spacing: f64) -> usize {
        // A hair less than half, to stay clear of rounding ties.
        let half = 0.499_999 * spacing;
        if self == Self::Tuned { gauss_rule(domain, half).len() } else { grid_points(domain, half).0.len() }
    }
}

impl Layout {
    pub fn new(domain: &Domain, settings: LayoutSettings) -> Self {
        let LayoutSettings { kind, own_centres, collocation: count, .. } = settings;
        let (centres, spacing) = kind.centres(domain, settings.centres);
        let pins =
            (kind != LayoutKind::Tuned && own_centres.is_none()).then(|| uniform_boundary(domain, spacing));
        let rule = |spacing| {
            if kind == LayoutKind::Tuned { gauss_rule(domain, spacing) } else { trapezoid(domain, spacing) }
        };
        let spacing_of_rule = |count: usize| match domain.surface() {
            Some(surface) => (CROSSINGS_PER_SQUARE * surface.area / count as f64).sqrt(),
            None => spacing_for(domain, count, |spacing| rule(spacing).len()),
        };
        let quadrature_spacing = spacing_of_rule(settings.quadrature.unwrap_or(count));
        let quadrature = rule(quadrature_spacing);
        let (collocation, boundary) = if kind == LayoutKind::Tuned {
            let fine =
                if settings.quadrature.is_none() { quadrature_spacing } else { spacing_of_rule(count) };
            let Rule { points, weights } =
                if fine == quadrature_spacing { quadrature.clone() } else { rule(fine) };
            let mean = domain.measure() / points.len() as f64;
            (
                Rule { points, weights: crate::linalg::scaled(1.0 / mean, &weights) },
                gauss_boundary(domain, fine),
            )
        } else {
            let (points, fine) = kind.centres(domain, count);
            let is_kept = |point: &Point| settings.collocate_boundary || domain.depth(*point) > 1e-6 * fine;
            (
                points.into_iter().filter(is_kept).map(|point| (point, 1.0)).collect(),
                uniform_boundary(domain, fine),
            )
        };
        Self {
            kind,
            centres: own_centres.unwrap_or(centres),
            spacing,
            collocation,
            boundary,
            quadrature,
            pins,
        }
    }

    /// Whether one set of matrices can serve both the equation and the energy.
    pub fn shares_points(&self) -> bool {
        self.collocation.points == self.quadrature.points
    }
}
