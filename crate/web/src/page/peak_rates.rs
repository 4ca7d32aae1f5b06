//! The most that this module can do, for the benchmark to compare the solver with.

use std::hint::black_box;

use kansa_waves_solver::linalg::Matrix;
use kansa_waves_solver::space::Sum;
use wasm_bindgen::prelude::*;

use super::engine::plan;
use crate::convert::{Js, seconds};

/// The mean, because the runs that these are compared with cannot pick their best moments either.
fn mean_time(repeats: u32, work: impl Fn()) -> f64 {
    let started = seconds();
    (0..repeats).for_each(|_| work());
    (seconds() - started) / f64::from(repeats)
}

/// Operations per second in faer's plain product of two square matrices.
#[wasm_bindgen(js_name = productRate)]
pub fn product_rate(size: usize) -> f64 {
    let matrix = Matrix::from_fn(size, size, |i, j| (i + 2 * j) as f64);
    2.0 * (size as f64).powi(3) / mean_time(8, || drop(black_box(matrix.times(&matrix))))
}

/// The seconds of faer's bare work on a spline scene's matrix: its first factorisation, which finds the
/// ordering too, its second, and one solve.
#[wasm_bindgen(js_name = sparseTimes)]
pub fn sparse_times(scene: &str) -> Js<Vec<f64>> {
    let plan = plan(scene)?;
    let space = &plan.space.splines().ok_or_else(|| JsError::new("the scene has no splines"))?.space;
    let sum = Sum { damping: 0.0, stiffness: plan.clock.step().powi(2) / 12.0 };
    let (pattern, matrix) = space.matrix(&plan.problem, sum).map_err(JsError::from)?;
    let started = seconds();
    let factor = pattern.factorise_in_faer(&matrix).map_err(JsError::from)?;
    let (first, load) = (seconds() - started, vec![1.0; plan.space.centres()]);
    let second = mean_time(1, || drop(black_box(pattern.factorise_in_faer(&matrix))));
    Ok(vec![first, second, mean_time(10, || drop(black_box(factor.solve_in_faer(&load))))])
}

/// Bytes per second in a plain sum over an array.
#[wasm_bindgen(js_name = streamingRate)]
pub fn streaming_rate(bytes: usize) -> f64 {
    let values = black_box(vec![[1.0_f64; 8]; bytes / 64]);
    let sum = || {
        values.iter().fold([0.0; 8], |[a, b, c, d, e, f, g, h], x| {
            [a + x[0], b + x[1], c + x[2], d + x[3], e + x[4], f + x[5], g + x[6], h + x[7]]
        })
    };
    let timed = || {
        black_box(sum());
    };
    bytes as f64 / mean_time(50, timed)
}
