//! The pass over the cells that makes the next values, and sums the energy on its way.

use std::ops::Range;

use wide::f64x4;

use crate::linalg::{splat, sweep};
use crate::problem::Medium;
use crate::space::grid::Staircase;

/// Fewer cells in a row than this are gathered with the irregular ones.
const SHORTEST_RUN: usize = 8;

/// Cells in a row whose neighbours on each side are in a row too.
struct Run {
    cells: Range<usize>,
    /// The neighbours of its first cell.
    beside: [u32; 4],
    /// Whether it has the medium of the first cell throughout, no damping and no force.
    is_plain: bool,
}

pub struct Kick {
    runs: Vec<Run>,
    irregular: Vec<u32>,
    /// 1/h² along each axis.
    pub weights: [f64; 2],
    /// For each cell, the change of u over a step is `kept` times the last change plus `gain` times the force.
    pub kept: Vec<f64>,
    gain: Vec<f64>,
    inertia: Vec<f64>,
    damping: Vec<f64>,
}

/// Over all cells, with the changes δ⁻ and δ⁺ of u over the steps before and after, and their sum s.
#[derive(Clone, Copy, Default)]
pub struct Sums {
    /// Of u Δu.
    pub elastic: f64,
    /// Of s²/c².
    pub motion: f64,
    /// Of γ s δ⁻, and of γ s δ⁺.
    pub drag: [f64; 2],
}

impl Kick {
    /// `is_forced` says for each cell whether anything but its neighbours ever pushes it.
    pub fn new(stairs: &Staircase, medium: Medium, is_forced: &[bool], step: f64) -> Self {
        let count = is_forced.len();
        let (inertia, damping) = (
            medium.inertia.unwrap_or_else(|| vec![1.0; count]),
            medium.damping.unwrap_or_else(|| vec![0.0; count]),
        );
        let is_plain = |cell: usize| inertia[cell] == inertia[0] && damping[cell] == 0.0 && !is_forced[cell];
        let (mut runs, mut irregular, mut first) = (Vec::new(), Vec::new(), 0);
        for cell in 1..=count {
            let goes_on = cell < count
                && stairs.neighbours[cell] == stairs.neighbours[cell - 1].map(|index| index + 1)
                && is_plain(cell) == is_plain(first);
            if !goes_on {
                match first..cell {
                    cells if cells.len() < SHORTEST_RUN => irregular.extend(cells.map(|cell| cell as u32)),
                    cells => {
                        runs.push(Run { cells, beside: stairs.neighbours[first], is_plain: is_plain(first) })
                    }
                }
                first = cell;
            }
        }
        // Damping acts on the mean of the two changes.
        let slowed = |cell: usize| inertia[cell] + step / 2.0 * damping[cell];
        Self {
            runs,
            irregular,
            weights: [0, 1]
                .map(|axis| if axis < stairs.dimension { stairs.spacing[axis].powi(-2) } else { 0.0 }),
            kept: (0..count).map(|cell| 2.0 * inertia[cell] / slowed(cell) - 1.0).collect(),
            gain: (0..count).map(|cell| step * step / slowed(cell)).collect(),
            inertia,
            damping,
        }
    }

    /// Writes the cells of `next`. `now` has its ghosts, and `forces` holds f − F′.
    pub fn apply(
        &self,
        stairs: &Staircase,
        step: f64,
        [before, now]: [&[f64]; 2],
        forces: &[f64],
        next: &mut [f64],
    ) -> Sums {
        let [along_x, along_y] = self.weights.map(splat);
        let laplacian = |[left, right, below, above]: [f64x4; 4], u: f64x4| {
            along_x * (left + right - u - u) + along_y * (below + above - u - u)
        };
        let general =
            |[left, right, below, above, u, before, force, kept, gain, inertia, damping]: [f64x4; 11],
             [next]: &mut [f64x4; 1]| {
                let (pull, last) = (laplacian([left, right, below, above], u), u - before);
                let change = kept * last + gain * (pull + force);
                *next = u + change;
                let (sum, drag) = (last + change, damping * (last + change));
                [u * pull, inertia * sum * sum, drag * last, drag * change]
            };
        let (mut totals, gain) = ([0.0; 4], splat(step * step / self.inertia[0]));
        let mut add = |parts: [f64; 4]| totals = std::array::from_fn(|k| totals[k] + parts[k]);
        for Run { cells, beside, is_plain } in &self.runs {
            let [left, right, below, above] = beside.map(|first| &now[first as usize..][..cells.len()]);
            let [u, before, force, kept, own_gain, inertia, damping] =
                [now, before, forces, &self.kept, &self.gain, &self.inertia, &self.damping]
                    .map(|values| &values[cells.clone()]);
            let next = [&mut next[cells.clone()]];
            if *is_plain {
                let [elastic, motion] = sweep(
                    [left, right, below, above, u, before],
                    next,
                    |[left, right, below, above, u, before], [next]| {
                        let pull = laplacian([left, right, below, above], u);
                        *next = u + (u - before) + gain * pull;
                        [u * pull, (*next - before) * (*next - before)]
                    },
                );
                add([elastic, self.inertia[0] * motion, 0.0, 0.0]);
            } else {
                add(sweep(
                    [left, right, below, above, u, before, force, kept, own_gain, inertia, damping],
                    next,
                    general,
                ));
            }
        }
        for &cell in &self.irregular {
            let (cell, mut found) = (cell as usize, [f64x4::ZERO]);
            let [left, right, below, above] = stairs.neighbours[cell].map(|index| now[index as usize]);
            let own = [
                left,
                right,
                below,
                above,
                now[cell],
                before[cell],
                forces[cell],
                self.kept[cell],
                self.gain[cell],
                self.inertia[cell],
                self.damping[cell],
            ];
            add(general(own.map(splat), &mut found).map(|part| part.as_array()[0]));
            next[cell] = found[0].as_array()[0];
        }
        Sums { elastic: totals[0], motion: totals[1], drag: [totals[2], totals[3]] }
    }
}
