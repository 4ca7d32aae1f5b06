//! The most that this module can do, for the benchmark to compare the solver with.

use std::hint::black_box;

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::scene::read_source;
use kansa_waves_solver::linalg::{Matrix, splat, sweep};
use kansa_waves_solver::space::spline::Matrices;
use wasm_bindgen::prelude::*;

use crate::convert::{Js, OrThrow, seconds};

/// The mean, because the runs that these are compared with cannot pick their best moments either.
fn mean_time(repeats: u32, mut work: impl FnMut()) -> f64 {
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

/// Seconds for each unknown in a bare step of the splines: two products with the stiffness, and the updates between them.
#[wasm_bindgen(js_name = bareDoubleStencil)]
pub fn bare_double_stencil(scene: &str, repeats: u32) -> Js<f64> {
    let plan = read_source(scene).and_then(|scene| Plan::of_scene(&scene)).or_throw()?;
    let space = &plan.space.splines().ok_or_else(|| JsError::new("the scene must be on splines"))?.space;
    let (matrices, bend) = (
        Matrices::new(space, &plan.problem).map_err(JsError::from)?,
        splat(plan.clock.step().powi(2) / 12.0),
    );
    let inverse: Vec<f64> = matrices.mass.diagonal.iter().map(|mass| -1.0 / mass).collect();
    let [mut y, mut change, mut a, mut force] = [1.0, 0.0, 0.0, 0.0].map(|value| vec![value; inverse.len()]);
    let step = || {
        matrices.stiffness.add_product(&y, &mut force);
        sweep([&inverse], [&mut a, &mut force], |[inverse], [a, force]| {
            (*a, *force) = (inverse * *force, splat(0.0));
            []
        });
        matrices.stiffness.add_product(&a, &mut force);
        sweep([&inverse, &a], [&mut y, &mut change, &mut force], |[inverse, a], [y, change, force]| {
            *change += splat(12.0) * bend * (a + bend * inverse * *force);
            (*y, *force) = (*y + *change, splat(0.0));
            []
        });
    };
    Ok(mean_time(repeats, step) / inverse.len() as f64)
}

/// Seconds for each cell in a bare leapfrog step with five points, on a square with so many cells along each side.
#[wasm_bindgen(js_name = bareFivePoints)]
pub fn bare_five_points(side: usize, repeats: u32) -> f64 {
    let [mut u, mut other] = black_box([(); 2].map(|()| vec![1.0; side * (side + 2)]));
    let step = || {
        let rows = [side - 1, side + 1, 0, 2 * side, side].map(|first| &u[first..][..side * side]);
        sweep(rows, [&mut other[side..][..side * side]], |[left, right, below, above, u], [other]| {
            *other = splat(0.4) * (left + right + below + above + u) - *other;
            []
        });
        std::mem::swap(&mut u, &mut other);
    };
    mean_time(repeats, step) / (side * side) as f64
}
