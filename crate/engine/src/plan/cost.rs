//! What a run will need in memory and time, from counts of operations.

use serde::{Deserialize, Serialize};

use crate::error::{Result, require};
use crate::text::size;
use kansa_waves_solver::geometry::{Group, Layout};
use kansa_waves_solver::integrate::{Method, compression_pays};
use kansa_waves_solver::problem::Problem;

// The rates of one core in Chromium, on the machine of docs/speed.md.
const FLOPS: f64 = 16e9;
const BYTES_PER_SECOND: f64 = 20e9;
const KERNELS_PER_SECOND: f64 = 8e7;
const FORMULAS_PER_SECOND: f64 = 1.5e8;
/// In seconds. A new tab has yet to compile the code.
const SETUP_OVERHEAD: f64 = 0.06;
const STEP_OVERHEAD: f64 = 4e-6;
/// The usual number of trials in a step, and what iterating on F′ multiplies its time by.
const TRIALS: f64 = 2.3;
const IMPLICIT_WORK: f64 = 2.5;
/// In units of n³: the reduction to tridiagonal form, and a whole symmetric eigenproblem by faer.
const REDUCTION_WORK: f64 = 4.0 / 3.0;
const EIGEN_WORK: f64 = 10.0;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Cost {
    /// The number of basis functions after folding.
    pub unknowns: usize,
    pub memory_bytes: f64,
    pub setup_flops: f64,
    pub setup_seconds: f64,
    /// For the whole run.
    pub step_seconds: f64,
    /// The least that one step of the default method reads.
    pub bytes_per_step: f64,
    /// One state of every method.
    pub state_bytes: f64,
}

impl Cost {
    /// The budget of a history's snapshots, and again of its checkpoints.
    pub const HISTORY_BYTES: f64 = 80e6;

    pub fn history_bytes(state_bytes: f64) -> f64 {
        (100.0 * state_bytes).min(2.0 * Self::HISTORY_BYTES)
    }

    /// For evaluating so many kernels, and reading so many entries of matrices.
    pub fn table_seconds([kernels, entries]: [usize; 2]) -> f64 {
        kernels as f64 / KERNELS_PER_SECOND + 8.0 * entries as f64 / BYTES_PER_SECOND
    }

    pub fn of_kernels(
        layout: &Layout,
        group: &Group,
        problem: &Problem,
        methods: &[Method],
        steps: usize,
    ) -> Self {
        let (g, d) = (group.order() as f64, problem.domain.dimension() as f64);
        let [n, x, p] = [layout.centres.len(), layout.collocation.len(), layout.quadrature.len()]
            .map(|count| count as f64 / g);
        let (edge, rows) = (layout.boundary.len() as f64, if layout.shares_points() { x } else { x + p });
        let any = |test: fn(Method) -> bool| f64::from(methods.iter().any(|&method| test(method)));
        let (kansa, galerkin, constrained) = (
            any(Method::is_kansa),
            any(|method| !method.is_kansa() && !method.is_on_grid()),
            any(|method| method.is_constrained),
        );

        let kansa_flops = 2.0 * (x + edge) - 2.0 * n / 3.0
            + 2.0 * rows
            + edge
            + (2.0 * d + 1.0) * p
            + n / 3.0
            + constrained * REDUCTION_WORK * n;
        let galerkin_flops = (3.0 + 2.0 * d) * p + (2.0 * EIGEN_WORK + 5.0) * n;
        let setup_flops = (kansa * kansa_flops + galerkin * galerkin_flops) * n * n;
        let kernels = (kansa * (rows + p + edge) + galerkin * 2.0 * p + 2.5 * p) * n * g;

        let held = kansa * (2.0 * rows + edge + 4.0 * n) + galerkin * (p + 3.0 * n);
        let (scratch, picture, history) =
            (x.max(p).max(5.0 * n), (5.0 * n).max(1200.0), 2000.0 * methods.len() as f64);
        let checkpoints = 64.0 * 4.0 * rows * methods.len() as f64;

        let is_compressed = compression_pays(problem, x.max(p) as usize, n as usize, steps);
        let [x, p] = [x, p].map(|rows| if is_compressed { rows.min(2.0 * n) } else { rows });
        let passes = 4.0 * x + if layout.shares_points() { 0.0 } else { 3.0 * p };
        let bytes_per_step = 8.0 * n * (passes + n.min(2.0 * edge) + 2.0 * n);
        let formulas = if problem.is_linear() { 0.0 } else { rows + TRIALS * p };
        let one_step = STEP_OVERHEAD + bytes_per_step / BYTES_PER_SECOND + formulas / FORMULAS_PER_SECOND;
        Self {
            unknowns: n.round() as usize,
            memory_bytes: 8.0 * (n * (held + scratch.max(picture) + history) + checkpoints),
            setup_flops,
            setup_seconds: SETUP_OVERHEAD + setup_flops / FLOPS + kernels / KERNELS_PER_SECOND,
            step_seconds: one_step * steps as f64 * work_of(methods, problem),
            bytes_per_step,
            state_bytes: 8.0 * checkpoints / 64.0,
        }
    }

    /// The times and the memory follow those measured in docs/speed.md.
    pub fn of_splines(
        size: f64,
        dense_pieces: usize,
        problem: &Problem,
        methods: &[Method],
        steps: usize,
    ) -> Self {
        // In seconds for each unknown, and for each dense piece: of the set-up, and of Numerov's step.
        const SETUP: [f64; 2] = [5e-7, 2e-4];
        const STEP: [f64; 2] = [1e-8, 8e-7];
        // The other schemes make new vectors as they go.
        const OTHER_STEPS: f64 = 5.0;
        let pieces = dense_pieces as f64;
        let factors =
            methods.iter().filter(|method| !method.is_numerov() && !method.properties().is_explicit).count()
                as f64;
        // The entries of a factor over the whole domain, fitted to squares of 10,000 to 100,000 unknowns.
        let fill =
            if problem.domain.dimension() == 1 { 5.0 * size } else { 60.0 * size * (size / 1e5).powf(0.2) };
        let formulas = if problem.is_linear() { 0.0 } else { (2.0 + TRIALS) * (size + 60.0 * pieces) };
        let one_step = STEP_OVERHEAD + STEP[0] * size + STEP[1] * pieces + formulas / FORMULAS_PER_SECOND;
        let effort = |method: &Method| {
            if method.is_numerov() { 1.0 } else { OTHER_STEPS * work_of(&[*method], problem) }
        };
        let (setup_flops, bytes_per_step) = (factors * 10.0 * fill * fill / size, 300.0 * size);
        let state_bytes = 8.0 * methods.len() as f64 * 7.0 * size;
        Self {
            unknowns: size as usize,
            memory_bytes: 280.0 * size
                + 2.0 * state_bytes
                + 4e4 * pieces
                + 20.0 * factors * fill
                + Self::history_bytes(state_bytes),
            setup_flops,
            setup_seconds: SETUP_OVERHEAD + SETUP[0] * size + SETUP[1] * pieces + setup_flops / FLOPS,
            step_seconds: steps as f64
                * (one_step * methods.iter().map(effort).sum::<f64>()
                    + 16.0 * factors * fill / BYTES_PER_SECOND),
            bytes_per_step,
            state_bytes,
        }
    }

    /// In bytes.
    pub fn within(self, limit: f64) -> Result<Self> {
        require!(
            self.memory_bytes <= limit,
            "space.centres",
            "the run would need about {}, more than the limit of {}; use fewer centres or points",
            size(self.memory_bytes),
            size(limit)
        );
        Ok(self)
    }
}

/// In steps of one method that does not iterate.
fn work_of(methods: &[Method], problem: &Problem) -> f64 {
    methods
        .iter()
        .map(|method| if method.properties().iterates && !problem.is_linear() { IMPLICIT_WORK } else { 1.0 })
        .sum()
}
