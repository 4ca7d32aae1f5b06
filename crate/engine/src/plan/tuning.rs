//! The numbers behind the defaults, for a line, the plane and a closed surface.
//!
//! k is the wavenumber that the data need, h the spacing, ω the frequency and τ the step. A value that is called
//! empirical was chosen so that the tests of default settings against closed forms hold, at the least cost.

use kansa_waves_solver::geometry::Domain;

/// A default count stays between these, whatever the data ask for.
#[derive(Clone, Copy)]
pub struct Counts {
    pub fewest: f64,
    pub most: f64,
}

impl Counts {
    pub fn clamp(self, count: f64) -> f64 {
        count.clamp(self.fewest, self.most)
    }
}

pub struct Tuning {
    /// kh on a radial kernel. Empirical.
    pub kernel_resolution: f64,
    /// The most is what sets up in about half a second in a browser.
    pub kernel_centres: Counts,
    /// Where the speed jumps, so does the wave's curvature, and a kernel needs this many times the density. Empirical.
    pub medium_refinement: f64,
    /// The relative error that splines aim at by the final time. In the plane it leaves room for corners within 1 %.
    pub spline_error: f64,
    pub spline_centres: Counts,
    /// The most centres times steps. In the plane, that is a tank of 100 by 60 wavelengths which the wave crosses once.
    pub spline_work: f64,
    /// The same for data with a jump, which no lattice resolves. It plays live in a browser.
    pub rough_work: f64,
    /// The stretched cells beyond an open side. A line can afford enough for the slow waves near a cut-off.
    pub open_cells: i32,
    /// kh for finite differences, whose phase is then off by (kh)²/24 of itself.
    pub grid_resolution: f64,
    pub grid_cells: Counts,
    /// The phase error that Numerov's step may build up on a radial kernel by the final time. It is about that of the default space.
    pub phase_error: f64,
    /// ωτ at most where there are losses, which are of order 2. Empirical.
    pub damped_phase: f64,
    /// A check has this many times the centres of the run, which leaves a fifth of its error or less.
    pub check_refinement: f64,
    /// The first lattice for the modes has so many centres, and so many for each mode. Empirical.
    pub mode_centres: f64,
    pub centres_per_mode: f64,
}

const LINE: Tuning = Tuning {
    kernel_resolution: 0.3,
    kernel_centres: Counts { fewest: 64.0, most: 400.0 },
    medium_refinement: 2.0,
    spline_error: 2e-5,
    spline_centres: Counts { fewest: 160.0, most: 40_000.0 },
    spline_work: 6e7,
    rough_work: 6e7,
    open_cells: 23,
    grid_resolution: 0.02,
    grid_cells: Counts { fewest: 400.0, most: 10_000.0 },
    phase_error: 2e-5,
    damped_phase: 0.05,
    check_refinement: 2.0,
    mode_centres: 200.0,
    centres_per_mode: 14.0,
};

const PLANE: Tuning = Tuning {
    kernel_resolution: 0.6,
    kernel_centres: Counts { fewest: 250.0, most: 800.0 },
    medium_refinement: 1.25,
    spline_error: 7e-3,
    spline_centres: Counts { fewest: 4000.0, most: 1_250_000.0 },
    spline_work: 4e9,
    rough_work: 1e8,
    open_cells: 3,
    grid_resolution: 0.1,
    grid_cells: Counts { fewest: 10_000.0, most: 250_000.0 },
    phase_error: 3e-4,
    damped_phase: 0.2,
    check_refinement: 1.7,
    mode_centres: 1200.0,
    centres_per_mode: 50.0,
};

/// The phases and `medium_refinement` are the plane's. Splines and grids do not run there.
const SURFACE: Tuning = Tuning {
    kernel_resolution: 1.27,
    kernel_centres: Counts { fewest: 400.0, most: 800.0 },
    check_refinement: 1.5,
    mode_centres: 300.0,
    centres_per_mode: 5.0,
    ..PLANE
};

impl Tuning {
    pub fn of(domain: &Domain) -> &'static Self {
        [&LINE, &PLANE, &SURFACE][domain.coordinates() - 1]
    }
}
