//! The centres of the `tuned` layout: evenly spread, with one layer outside the boundary.

use super::side::ring_count;
use super::{Domain, Point, Rule, Shape, direction};

/// How far outside a polygon centres may lie, in spacings.
const POLYGON_MARGIN: f64 = 1.2;

/// Equal steps from `low` to `high`, and one more point beyond each end.
fn with_outer_layer(low: f64, high: f64, spacing: f64) -> Vec<f64> {
    let steps = ((high - low) / spacing).round();
    let (middle, half) = ((low + high) / 2.0, (high - low) / 2.0);
    let inside = (0..=steps as u32).map(|i| middle + half * ((2.0 * f64::from(i) - steps) / steps.max(1.0)));
    [low - spacing].into_iter().chain(inside).chain([high + spacing]).collect()
}

/// The nearest spacing that divides a length.
fn fitted(length: f64, spacing: f64) -> f64 {
    length / (length / spacing).round().max(1.0)
}

impl Domain {
    /// The centres at about this spacing, and the spacing that they have.
    pub(super) fn tuned_centres(&self, spacing: f64) -> (Vec<Point>, f64) {
        let lattice = |xs: Vec<f64>, ys: Vec<f64>| {
            let unweighted = |axis: Vec<f64>| axis.into_iter().map(|x| (x, 1.0)).collect::<Vec<_>>();
            Rule::product(&unweighted(xs), &unweighted(ys)).points
        };
        match self.shape {
            Shape::Interval | Shape::Rectangle => {
                let spacing = fitted(self.size(), spacing);
                let axis = |half: f64| if half == 0.0 { vec![0.0] } else { with_outer_layer(-half, half, spacing) };
                (lattice(axis(self.half.x), axis(self.half.y)), spacing)
            }
            Shape::Ring { inner } => {
                let radii = with_outer_layer(inner, self.half.x, spacing);
                let circles = radii.iter().filter(|&&radius| radius > spacing / 2.0).flat_map(|&radius| {
                    let count = ring_count(radius, spacing);
                    (0..count).map(move |i| radius * direction(i as f64 / count as f64))
                });
                let middle = (radii[0] <= spacing / 2.0).then(Point::zeros);
                (middle.into_iter().chain(circles).collect(), spacing)
            }
            Shape::Polygon(_) => {
                let axis = |half: f64| {
                    let reach = (half / spacing + POLYGON_MARGIN) as i32;
                    (-reach..=reach).map(|i| f64::from(i) * spacing).collect()
                };
                let mut centres = lattice(axis(self.half.x), axis(self.half.y));
                centres.retain(|&centre| self.depth(centre) > -POLYGON_MARGIN * spacing);
                (centres, spacing)
            }
        }
    }
}
