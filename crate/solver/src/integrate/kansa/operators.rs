//! Everything that is factorised or multiplied once, before the first step.

use std::sync::{Arc, OnceLock};

use super::absorbing::Absorbing;
use super::block::Block;
use super::boundary::{BoundaryBlock, MeanCorrection, weighted_rows};
use super::fit::Fit;
use super::per_rule::PerRule;
use crate::error::SetupError;
use crate::geometry::LayoutKind;
use crate::linalg::{Matrix, Reduction, Triangle, scaled};
use crate::problem::Problem;
use crate::space::Progress;
use crate::space::kernel::{TrialSpace, Whitening};

/// What the matrices depend on, beside the problem's `MatrixKey`.
pub struct Options {
    pub space: Arc<TrialSpace>,
    /// The time step τ.
    pub step: f64,
    /// The share β of the Laplacian that the step takes at its end.
    pub implicitness: f64,
    pub is_compressed: bool,
    /// Whether Algorithm 1 is to run on them.
    pub is_reduced: bool,
}

pub struct Operators {
    pub options: Options,
    /// By R, from A = QR.
    pub whitening: Whitening,
    pub full: PerRule<Arc<Block>>,
    /// The blocks that a step works on: the same ones, or compressed.
    pub blocks: PerRule<Arc<Block>>,
    pub boundary: BoundaryBlock,
    /// The stiffness matrix K.
    pub stiffness: Matrix,
    /// Of 2M/τ² + K/2. With R, this does the work of the generalised SVD (20).
    pub reduction: Option<Reduction>,
    /// Found when a scheme first asks for it.
    pub step_limit: OnceLock<f64>,
    fit: Fit,
}

/// A linear step needs only inner products of its rows, which 2n rows can stand for.
/// That pays when there are many rows for each column and many steps to take.
pub fn compression_pays(problem: &Problem, rows: usize, columns: usize, steps: usize) -> bool {
    problem.is_linear() && !problem.is_open_inside() && rows > 5 * columns && steps > 2 * columns
}

/// The collocation block, and a typical speed. A row is weighted by 1/c², against the mean of that.
fn collocation_block(
    &Options { ref space, step, implicitness, .. }: &Options,
    problem: &Problem,
) -> (Block, f64) {
    let (rule, medium) = (&space.collocation, space.medium_on(problem, &space.layout.collocation));
    let weights = medium.with_inertia(rule.weights.clone());
    let inertia = weights.iter().sum::<f64>() / rule.weights.iter().sum::<f64>();
    let block = Block::new(&space.basis, &rule.points, medium, step, implicitness);
    (Block { equation_weights: scaled(1.0 / inertia, &weights), ..block }, 1.0 / inertia.sqrt())
}

/// Whitens the collocation block, and adds the quadrature block unless that one can serve for both.
fn whitened_blocks(
    options: &Options,
    problem: &Problem,
    collocation: Block,
    factor: &Triangle,
) -> PerRule<Block> {
    let (TrialSpace { layout, basis, quadrature, .. }, collocation) =
        (&*options.space, collocation.whitened(factor));
    // Compression needs proportional weights, which the trapezoid rule's are not.
    let shares = layout.shares_points() && (layout.kind == LayoutKind::Tuned || !options.is_compressed);
    let separate = (!shares).then(|| {
        let medium = options.space.medium_on(problem, &layout.quadrature);
        Block::new(basis, &quadrature.points, medium, options.step, options.implicitness).whitened(factor)
    });
    let mut blocks = PerRule { collocation, separate };
    let block = blocks.quadrature_mut();
    block.kinetic_weights = block.medium.with_inertia(quadrature.weights.clone());
    blocks
}

impl Operators {
    /// On the same space, and for a problem with the same `MatrixKey`.
    pub fn serve(&self, wanted: &Options) -> bool {
        let own = &self.options;
        (own.step, own.implicitness, own.is_compressed)
            == (wanted.step, wanted.implicitness, wanted.is_compressed)
            && (own.is_reduced || !wanted.is_reduced)
    }

    pub fn new(options: Options, problem: &Problem, progress: Progress<'_>) -> Result<Self, SetupError> {
        let (space, step) = (&options.space, options.step);
        let (layout, basis) = (&space.layout, &space.basis);
        progress("Evaluating the kernels", 0.0);
        let interpolation = layout
            .pins
            .as_ref()
            .map(|_| basis.interpolation().ok_or(SetupError::SingularBasis))
            .transpose()?;
        let (collocation, speed) = collocation_block(&options, problem);
        let rows = weighted_rows(space, problem, speed * step);
        let (mut boundary, absorbing) = (rows.matrix(basis), Absorbing::new(space, problem, &rows, step));
        absorbing.iter().for_each(|absorbing| boundary = boundary.blend(1.0, &absorbing.matrix, 1.0));

        progress("Factorising", 0.05);
        // The heavy boundary rows go first.
        let factor =
            Triangle::from_qr(boundary.rows() + space.collocation.len(), basis.size(), &|i, row| match i
                .checked_sub(boundary.rows())
            {
                None => row.copy_from_slice(boundary.row(i)),
                Some(i) => collocation.write_row(i, row),
            });
        let whitening = Whitening::new(space.clone(), factor)?;

        progress("Changing the basis", 0.25);
        let boundary = whitening.factor.whiten(boundary);
        let full = whitened_blocks(&options, problem, collocation, &whitening.factor).map(Arc::new);
        let stiffness =
            whitening.stiffness(problem, |done| progress("Summing the energy", 0.45 + 0.3 * done));

        progress("Summing the energy", 0.75);
        let blocks = full.clone().map(|block| {
            let is_tall = block.values.rows() > 2 * basis.size();
            if options.is_compressed && is_tall { Arc::new(block.compressed(layout.spacing)) } else { block }
        });
        let (equation, energy) = (&blocks.collocation, blocks.quadrature());
        let mass = options.is_reduced.then(|| energy.values.gram(&energy.kinetic_weights));
        let fit = match interpolation {
            Some(interpolation) => Fit::Interpolation(interpolation),
            None => {
                let gram = match mass
                    .as_ref()
                    .filter(|_| blocks.separate.is_none() && layout.kind == LayoutKind::Tuned)
                {
                    Some(mass) => mass.scaled(equation.equation_weights[0] / equation.kinetic_weights[0]),
                    None => equation.values.gram(&equation.equation_weights),
                };
                Fit::least_squares(gram, &boundary, speed * step / layout.spacing)?
            }
        };

        progress("Preparing the constraint", 0.85);
        let energy_matrix = mass.map(|mass| mass.blend(2.0 / (step * step), &stiffness, 0.5));
        let reduction = energy_matrix
            .map(|matrix| Reduction::new(matrix).ok_or(SetupError::SingularBasis))
            .transpose()?;
        let absorbing = absorbing.map(|absorbing| absorbing.whitened(&whitening.factor));
        let boundary = BoundaryBlock::new(
            rows,
            boundary,
            absorbing,
            MeanCorrection::new(space, problem, &full.collocation, step),
        );
        Ok(Self {
            options,
            whitening,
            full,
            blocks,
            boundary,
            stiffness,
            reduction,
            step_limit: OnceLock::new(),
            fit,
        })
    }

    /// The coordinates of the initial displacement and velocity.
    pub fn initial(&self, problem: &Problem) -> [Vec<f64>; 2] {
        self.fit.initial(problem, &self.whitening, &self.full.collocation, &self.boundary)
    }
}
