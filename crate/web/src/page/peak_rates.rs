//! The most that this module can do, for the benchmark to compare the solver with.

use std::hint::black_box;

use kansa_waves_solver::linalg::Matrix;
use wasm_bindgen::prelude::*;

use crate::convert::seconds;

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
