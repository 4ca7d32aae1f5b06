//! Sums over a cut cell's points, a vertical line of four at a time. The points of a line share their x.

use wide::f64x4;

use super::bicubic::{Polynomial, add_outer, mix, transposed};
use super::cubic::{at_four_places, four_values};
use crate::geometry::Planar;

#[inline(always)]
fn heights([a, b, c, d]: &[Planar; 4]) -> f64x4 {
    f64x4::from([a.y, b.y, c.y, d.y])
}

#[inline(never)]
pub fn values(polynomial: &Polynomial, lines: &[[Planar; 4]], values: &mut [f64]) {
    let by_x = transposed(polynomial);
    for (values, line) in values.as_chunks_mut().0.iter_mut().zip(lines) {
        *values =
            mix(&at_four_places(heights(line)), mix(&by_x, four_values(line[0].x)).to_array()).to_array();
    }
}

/// The transpose of `values`, with weights.
#[inline(never)]
pub fn add_load(load: &mut Polynomial, lines: &[[Planar; 4]], values: &[f64], weights: &[f64]) {
    let mut sum = *load;
    for ((line, values), weights) in
        lines.iter().zip(values.as_chunks::<4>().0).zip(weights.as_chunks::<4>().0)
    {
        let weighted = (f64x4::from(*values) * f64x4::from(*weights)).to_array();
        let along_y = mix(&transposed(&at_four_places(heights(line))), weighted);
        add_outer(&mut sum, 1.0, four_values(line[0].x), along_y.to_array());
    }
    *load = sum;
}

#[test]
fn a_line_at_a_time_gives_what_each_point_does() {
    use super::bicubic::{ZERO, between};
    let polynomial: Polynomial =
        [0.0, 4.0, 9.0, 1.0].map(|j| [1.0, 2.0, 5.0, 7.0].map(|i| f64::sin(i * i + j * i)));
    let lines = [0.2, 0.9].map(|x| [0.1, 0.3, 0.35, 0.8].map(|y| Planar::new(x, x * y)));
    let (mut found, weights, mut load) = ([0.0; 8], [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0], ZERO);
    values(&polynomial, &lines, &mut found);
    add_load(&mut load, &lines, &found, &weights);
    for ((at, value), weight) in lines.as_flattened().iter().zip(found).zip(weights) {
        assert!((between(four_values(at.x), &polynomial, four_values(at.y)) - value).abs() < 1e-14);
        add_outer(&mut load, -weight * value, four_values(at.x), four_values(at.y));
    }
    assert!(load.as_flattened().iter().all(|entry| entry.abs() < 1e-14));
}
