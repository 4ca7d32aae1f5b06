//! The curves along which functions jump. A rule is exact only if it keeps to one side of them.

use super::element::{Element, PLACES};
use super::lattice::{Lattice, around};
use super::water::Water;
use crate::geometry::Planar;
use crate::problem::{Func, Problem, Variable, are_equal};

/// In cells. A jump this near to a face touches the cell behind it too.
const TOUCHING: f64 = 1e-7;

#[derive(Clone, Default)]
pub struct Seams(Vec<Func>);

impl PartialEq for Seams {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| are_equal(a, b))
    }
}

impl Seams {
    pub fn new<'a>(functions: impl IntoIterator<Item = &'a Func>) -> Self {
        let may_jump = |function: &&Func| {
            [Variable::X, Variable::Y, Variable::R]
                .into_iter()
                .any(|variable| function.may_jump_with(variable))
        };
        Self(functions.into_iter().filter(may_jump).cloned().collect())
    }

    /// Those of the medium.
    pub fn of(problem: &Problem) -> Self {
        Self::new([&problem.speed, &problem.damping, &problem.potential.value])
    }

    /// The fractions of a segment at which it crosses them, in order. It is searched at so many samples.
    pub(super) fn along(&self, water: &Water, ends: [Planar; 2], samples: usize) -> Vec<f64> {
        let ends = ends.map(|end| (water.anchor(end) + water.domain.origin).xy());
        let mut found: Vec<f64> = self.0.iter().flat_map(|function| function.jumps(ends, samples)).collect();
        found.retain(|&part| 0.0 < part && part < 1.0);
        found.sort_by(f64::total_cmp);
        found
    }

    /// For each cell of the lattice, whether one of them crosses a line of its nodes.
    pub(super) fn crossed(&self, water: &Water, lattice: &Lattice) -> Vec<bool> {
        let mut is_crossed = vec![false; (lattice.counts[0] * lattice.counts[1]) as usize];
        let element = Element { dimension: lattice.dimension };
        for axis in (0..lattice.dimension).filter(|_| !self.0.is_empty()) {
            let (other, half) = (1 - axis, water.domain.half[axis]);
            let nodes = element.line(other);
            let lines = (0..lattice.counts[other])
                .flat_map(|row| nodes.iter().map(move |node| f64::from(row) + node.0));
            for line in lines {
                let mut ends = [lattice.corner + line * lattice.widths; 2];
                (ends[0][axis], ends[1][axis]) = (-half, half);
                for part in self.along(water, ends, PLACES.len() * lattice.counts[axis] as usize) {
                    let cells = around(lattice.measure(ends[0].lerp(&ends[1], part)), TOUCHING);
                    cells.filter_map(|cell| lattice.index(cell)).for_each(|i| is_crossed[i] = true);
                }
            }
        }
        is_crossed
    }
}
