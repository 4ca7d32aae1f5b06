//! The steps of a run, and what each is told.

use serde::{Deserialize, Serialize};

use crate::constraint::RootFinder;
use crate::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    pub end: f64,
    pub steps: usize,
}

impl Clock {
    /// The time step τ.
    pub fn step(self) -> f64 {
        self.end / self.steps as f64
    }

    pub fn time(self, step: usize) -> f64 {
        if step == self.steps { self.end } else { self.end * step as f64 / self.steps as f64 }
    }

    /// The number of steps that comes nearest to a time.
    pub fn nearest(self, time: f64) -> usize {
        (time / self.step()).round() as usize
    }
}

/// What every step of a run is told.
#[derive(Clone, Copy)]
pub struct Controls<'a> {
    pub problem: &'a Problem,
    pub clock: Clock,
    /// On the relative error of the energy.
    pub tolerance: f64,
    pub finder: RootFinder,
}
