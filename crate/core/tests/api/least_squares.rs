//! The public constrained least-squares solver.

use kansa_waves::ConstrainedLeastSquares;
use kansa_waves::nalgebra::{DMatrix, DVector, dmatrix, dvector};

use crate::builder::assert_refused;

#[test]
fn the_solution_meets_the_constraint_and_the_lagrange_condition() {
    let entry = |i: usize, j: usize| ((1 + 3 * i * i + 7 * j * j + i * j) as f64).sin();
    let (a, b) = (DMatrix::from_fn(9, 5, entry), DMatrix::from_fn(7, 5, |i, j| entry(i + 9, j)));
    let (right, d) = (DVector::from_fn(9, |i, _| entry(i, 8)), DVector::from_fn(7, |i, _| entry(i, 9)));
    let solver = ConstrainedLeastSquares::new(&a, &b).unwrap();
    for target in [3.0, 10.0, 1e4] {
        let found = solver.solve(&right, &d, |x| 0.01 * x[0].sin(), target, 1e-12 * target).unwrap();
        let value = (&b * &found.x - &d).norm_squared() + 0.01 * found.x[0].sin();
        let gradient = a.transpose() * (&a * &found.x - &right)
            + found.multiplier * b.transpose() * (&b * &found.x - &d);
        assert!((value / target - 1.0).abs() < 1e-11 && gradient.norm() < 1e-10, "{found:?}");
        // Only a minimum has this matrix positive definite.
        assert!((a.transpose() * &a + found.multiplier * b.transpose() * &b).cholesky().is_some());
    }
}

#[test]
fn a_target_out_of_reach_gives_the_nearest_value() {
    let solver = ConstrainedLeastSquares::new(&dmatrix![1.0], &dmatrix![1.0; 1.0]).unwrap();
    let found = solver.solve(&dvector![5.0], &dvector![0.0, 2.0], |_| 0.0, 0.5, 1e-12).unwrap();
    assert!((found.x[0] - 1.0).abs() < 1e-9 && (found.miss - 1.5).abs() < 1e-9);
}

#[test]
fn bad_matrices_are_refused() {
    let identity = DMatrix::identity(2, 2);
    assert_refused(
        ConstrainedLeastSquares::new(&dmatrix![1.0, 2.0; 2.0, 4.0], &identity),
        "A",
        &["dependent"],
    );
    assert_refused(ConstrainedLeastSquares::new(&identity, &dmatrix![1.0]), "B", &["columns"]);
    assert_refused(ConstrainedLeastSquares::new(&identity, &dmatrix![f64::NAN, 0.0]), "B", &["finite"]);
    let (solver, ones) = (ConstrainedLeastSquares::new(&identity, &identity).unwrap(), dvector![1.0, 1.0]);
    assert_refused(solver.solve(&dvector![1.0], &ones, |_| 0.0, 1.0, 0.0), "b", &["entries"]);
    assert_refused(solver.solve(&ones, &ones, |_| f64::NAN, 1.0, 0.0), "nonlinear", &["finite"]);
}
