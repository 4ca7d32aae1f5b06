//! The kernels on a rule, evaluated block by block and apart from any method's matrices.

use std::borrow::Cow;
use std::sync::Arc;

use super::radial::Pair;
use super::trial::TrialSpace;
use crate::geometry::{Point, Rule, gauss_rule};
use crate::linalg::{Matrix, Triangle};
use crate::problem::{Medium, Problem};
use crate::space::interface::{Derivative, Table};

/// Points for each spacing of the centres. No layout's own rule has this density.
const DENSITY: f64 = 2.3;
const BLOCK_ROWS: usize = 32;
/// Up to this size, the kernels on the rule are kept from one use to the next.
const KEPT_BYTES: usize = 24_000_000;

/// The values, the Laplacians, and the slopes along each axis.
type Block = [Matrix; 4];

pub struct KernelTable<'a> {
    space: Arc<TrialSpace>,
    unfolded: Rule,
    rule: Rule,
    factor: Option<&'a Triangle>,
    /// Every block, or none.
    kept: Vec<Block>,
}

impl<'a> KernelTable<'a> {
    pub fn independent(space: Arc<TrialSpace>) -> Self {
        let unfolded = gauss_rule(&space.domain, space.layout.spacing / DENSITY);
        let mut table =
            Self { rule: space.group.fold(&unfolded), unfolded, space, factor: None, kept: Vec::new() };
        // Without symmetry, evaluating the kernels is not much slower than reading them.
        let most_rows = KEPT_BYTES / size_of::<[f64; 4]>() / table.space.basis.size();
        if table.space.group.order() > 1 && table.rule.len() <= most_rows {
            table.kept = table.rule.points.chunks(BLOCK_ROWS).map(|points| table.block(points)).collect();
        }
        table
    }

    #[cfg(feature = "audits")]
    pub fn whitened(space: Arc<TrialSpace>, factor: &'a Triangle) -> Self {
        let (unfolded, rule) = (space.layout.quadrature.clone(), space.quadrature.clone());
        Self { space, unfolded, rule, factor: Some(factor), kept: Vec::new() }
    }

    fn block(&self, points: &[Point]) -> Block {
        let [[values, laplacians], [along_x, along_y]] =
            [Pair::ValueAndLaplacian, Pair::Gradient].map(|pair| self.space.basis.matrices(points, pair));
        [values, laplacians, along_x, along_y].map(|matrix| match self.factor {
            Some(factor) => factor.whiten(matrix),
            None => matrix,
        })
    }
}

impl Table for KernelTable<'_> {
    fn rule(&self) -> &Rule {
        &self.rule
    }

    fn medium(&self, problem: &Problem) -> Medium {
        self.space.medium_on(problem, &self.unfolded)
    }

    fn evaluate(&self, requests: &[(Derivative, &[f64])]) -> Vec<Vec<f64>> {
        let mut results = vec![Vec::new(); requests.len()];
        for (i, points) in self.rule.points.chunks(BLOCK_ROWS).enumerate() {
            let block = self.kept.get(i).map_or_else(|| Cow::Owned(self.block(points)), Cow::Borrowed);
            for (result, &(derivative, function)) in results.iter_mut().zip(requests) {
                let matrix = match derivative {
                    Derivative::Value => &block[0],
                    Derivative::Laplacian => &block[1],
                    Derivative::Along(axis) => &block[2 + axis],
                };
                result.extend(matrix.apply(function));
            }
        }
        results
    }

    fn work(&self) -> [usize; 2] {
        let kernels = if self.kept.is_empty() { 2 * self.space.layout.centres.len() } else { 0 };
        [kernels, 6 * self.space.basis.size()].map(|per_row| per_row.saturating_mul(self.rule.len()))
    }
}
