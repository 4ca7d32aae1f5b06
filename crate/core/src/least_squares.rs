//! The constrained solver for plain matrices.

use nalgebra::{DMatrix, DVector};

use kansa_waves_engine::error::{Error, Result, require};
use kansa_waves_solver::constraint::{Goal, Hints, Quadratic, RootFinder, Trial, solve};
use kansa_waves_solver::linalg::{Matrix, Reduction, Triangle};

/// Minimises ‖Ax − b‖ subject to ‖Bx − d‖² + N(x) = target, for any function N.
///
/// This is Algorithm 1 of the paper. A and B are factorised once, so that each solve costs a few
/// matrix–vector products. `examples/finite_differences.rs` uses it to keep a scheme's energy.
///
/// ```
/// use kansa_waves::ConstrainedLeastSquares;
/// use kansa_waves::nalgebra::{DMatrix, dvector};
///
/// // The point of the unit circle that is nearest to (3, 4).
/// let identity = DMatrix::identity(2, 2);
/// let solver = ConstrainedLeastSquares::new(&identity, &identity)?;
/// let found = solver.solve(&dvector![3.0, 4.0], &dvector![0.0, 0.0], |_| 0.0, 1.0, 1e-14)?;
/// assert!((found.x - dvector![0.6, 0.8]).norm() < 1e-13);
/// # Ok::<(), kansa_waves::Error>(())
/// ```
pub struct ConstrainedLeastSquares {
    factor: Triangle,
    /// Of BᵀB.
    reduction: Reduction,
    /// A and B, whitened by A's factor.
    a: Matrix,
    b: Matrix,
}

/// The result of [`ConstrainedLeastSquares::solve`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConstrainedSolution {
    /// The minimiser.
    pub x: DVector<f64>,
    /// The Lagrange multiplier λ.
    pub multiplier: f64,
    /// The constraint's value less the target. Its size exceeds the tolerance if the target was not met.
    pub miss: f64,
    /// How often N was evaluated.
    pub iterations: usize,
}

impl ConstrainedLeastSquares {
    /// Factorises the pair. A needs full column rank, and B as many columns as A.
    pub fn new(a: &DMatrix<f64>, b: &DMatrix<f64>) -> Result<Self> {
        let (rows, columns) = a.shape();
        require!(
            rows >= columns && columns > 0,
            "A",
            "it is {rows} × {columns}; it needs a column, and at least as many rows as columns"
        );
        require!(b.ncols() == columns, "B", "it has {} columns, and A has {columns}", b.ncols());
        require!(a.iter().all(|entry| entry.is_finite()), "A", "an entry is not finite");
        let factor = Triangle::from_qr(rows, columns, &|i, row| {
            row.iter_mut().zip(&a.row(i)).for_each(|(to, from)| *to = *from)
        });
        require!(factor.condition() < 1e15, "A", "its columns are linearly dependent");
        let [a, b] = [a, b].map(|m| factor.whiten(Matrix::from_fn(m.nrows(), columns, |i, j| m[(i, j)])));
        let reduction = Reduction::new(b.gram(&vec![1.0; b.rows()]))
            .ok_or_else(|| Error::input("B", "an entry is not finite"))?;
        Ok(Self { factor, reduction, a, b })
    }

    /// Solves for one b and d, with `nonlinear` as N. The tolerance on the constraint is absolute.
    ///
    /// As in the paper, N shifts the constraint's level, and its gradient does not steer x. Where the
    /// free minimiser also minimises ‖Bx − d‖, no direction is preferred, so x stays there and misses the target.
    pub fn solve(
        &self,
        b: &DVector<f64>,
        d: &DVector<f64>,
        mut nonlinear: impl FnMut(&DVector<f64>) -> f64,
        target: f64,
        tolerance: f64,
    ) -> Result<ConstrainedSolution> {
        for (name, vector, matrix) in [("b", b, &self.a), ("d", d, &self.b)] {
            require!(
                vector.len() == matrix.rows(),
                name,
                "it has {} entries, and its matrix has {} rows",
                vector.len(),
                matrix.rows()
            );
            require!(vector.iter().all(|entry| entry.is_finite()), name, "an entry is not finite");
        }
        require!(target.is_finite(), "target", "it is not finite");
        require!(tolerance >= 0.0, "tolerance", "it must not be negative");
        let [free, pull] = self
            .reduction
            .to_reduced([&self.a.apply_transpose(b.as_slice()), &self.b.apply_transpose(d.as_slice())]);
        let quadratic = Quadratic { rest: d.norm_squared(), pull, form: &self.reduction.tridiagonal };
        let original =
            |point: &[f64]| DVector::from(self.factor.solve(&self.reduction.to_original([point])[0]));
        let goal = Goal { target, tolerance, finder: RootFinder::Newton };
        let found = solve(&quadratic, free, goal, Hints::default(), |point, _| Trial {
            remainder: nonlinear(&original(point)),
            revised_free: None,
        });
        require!(found.miss.is_finite(), "nonlinear", "its value is not finite");
        Ok(ConstrainedSolution {
            x: original(&found.point),
            multiplier: found.multiplier,
            miss: found.miss,
            iterations: found.iterations,
        })
    }
}
