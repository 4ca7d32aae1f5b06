//! The trial space of equation (12), with the points on which the methods work.

use std::sync::Arc;

use super::basis::Basis;
use super::radial::KernelSettings;
use crate::geometry::{Domain, Group, Layout, Rule};
use crate::problem::{Medium, Problem};

pub struct TrialSpace {
    pub domain: Domain,
    pub layout: Arc<Layout>,
    pub kernel: KernelSettings,
    pub group: Group,
    pub basis: Basis,
    /// The layout's collocation and quadrature, with one point for each orbit.
    pub collocation: Rule,
    pub quadrature: Rule,
}

/// The length or area that each point of a rule stands for, whatever its weights add up to.
pub(super) fn cell_sizes(domain: &Domain, group: &Group, rule: &Rule) -> Vec<f64> {
    crate::linalg::scaled(domain.measure() / rule.weights.iter().sum::<f64>(), &group.cell_sizes(rule))
}

impl TrialSpace {
    pub fn new(domain: Domain, layout: Arc<Layout>, kernel: KernelSettings, group: Group) -> Self {
        let basis = Basis::new(&domain, kernel, &layout.centres, &group);
        let (collocation, quadrature) = (group.fold(&layout.collocation), group.fold(&layout.quadrature));
        Self { domain, layout, kernel, group, basis, collocation, quadrature }
    }

    /// The medium at one point of each orbit of a rule.
    pub fn medium_on(&self, problem: &Problem, unfolded: &Rule) -> Medium {
        if problem.speed.constant() == Some(1.0) && !problem.is_damped() {
            return Medium::default();
        }
        let sizes = cell_sizes(&self.domain, &self.group, unfolded);
        Medium::new(problem, &self.group.orbits(&unfolded.points).0, &sizes)
    }
}
