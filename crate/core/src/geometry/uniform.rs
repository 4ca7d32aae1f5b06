//! The paper's `grid` layout: a uniform lattice, cut to the domain and closed by boundary points.

use super::{Domain, Point, Rule};

impl Domain {
    /// The trapezoid rule on the bounding box with about this spacing, and the spacing that it has.
    pub fn lattice(&self, spacing: f64) -> (Rule, f64) {
        let steps = self.half.map(|half| (2.0 * half / spacing).round().max(1.0));
        let axis = |half: f64, steps: f64| -> Vec<(f64, f64)> {
            if half == 0.0 {
                return vec![(0.0, 1.0)];
            }
            let weight = |i| if i == 0.0 || i == steps { half / steps } else { 2.0 * half / steps };
            (0..=steps as u32)
                .map(f64::from)
                .map(|i| (half * ((2.0 * i - steps) / steps), weight(i)))
                .collect()
        };
        let rule = Rule::product(&axis(self.half.x, steps.x), &axis(self.half.y, steps.y));
        (rule, (2.0 * self.half).component_div(&steps).max())
    }

    pub(super) fn grid_points(&self, spacing: f64) -> (Vec<Point>, f64) {
        let (Rule { mut points, .. }, spacing) = self.lattice(spacing);
        if !self.is_box() {
            points.retain(|&point| self.depth(point) > spacing * (0.5 + 1e-9));
            points.extend(self.distinct_boundary(spacing));
        }
        (points, spacing)
    }

    /// Uniform boundary points, less those that crowd an earlier one at a corner or a short edge.
    pub(super) fn distinct_boundary(&self, spacing: f64) -> Vec<Point> {
        let mut points: Vec<Point> = Vec::new();
        for candidate in self.uniform_boundary(spacing) {
            if points.iter().all(|point| (point - candidate.at).norm_squared() > 0.1 * spacing * spacing) {
                points.push(candidate.at);
            }
        }
        points
    }

    /// The trapezoid rule, without the points that fall outside.
    pub fn trapezoid(&self, spacing: f64) -> Rule {
        let rule = self.lattice(spacing).0;
        if self.is_box() {
            return rule;
        }
        rule.points.into_iter().zip(rule.weights).filter(|pair| self.contains(pair.0)).collect()
    }
}
