//! The loads of the sources at one time, and the work that they do.

use std::sync::{MutexGuard, PoisonError};

use super::start::Motion;
use super::system::System;
use crate::integrate::numerov::BETA;
use crate::integrate::pool::Buffer;
use crate::linalg::{Load, add_scaled};

pub struct Applied<'a> {
    local: MutexGuard<'a, Load>,
    general: Option<Buffer>,
}

impl<'a> Applied<'a> {
    /// There is room for only one at a time.
    pub fn new(system: &'a System, time: f64) -> Self {
        let mut local = system.local_load.lock().unwrap_or_else(PoisonError::into_inner);
        system.sources.write_local(time, &mut local);
        let general = system.sources.has_general().then(|| {
            let mut loads = system.room();
            loads.fill(0.0);
            system.sources.add_general(time, &mut system.room_for_values(), &mut loads);
            loads
        });
        Self { local, general }
    }

    pub fn subtract_from(&self, forces: &mut [f64]) {
        self.local.add_to(-1.0, forces);
        self.general.iter().for_each(|loads| add_scaled(forces, -1.0, loads));
    }

    fn dot(&self, values: impl Fn(usize) -> f64) -> f64 {
        let general = self.general.iter().flat_map(|loads| loads.iter().enumerate());
        self.local.dot(&values) + general.map(|(node, load)| load * values(node)).sum::<f64>()
    }

    /// Within the domain.
    pub fn power(&self, system: &System, v: &[f64]) -> f64 {
        self.dot(|node| system.share(node) * v[node])
    }
}

/// The work of a step as the mean force along the displacement, with a correction to fourth order.
///
/// The constraint needs this. Beside a point source, an integral of the power would misjudge the fast modes that the
/// constraint itself stirs up, and so feed them.
#[derive(Clone, Copy, Default)]
pub struct Work {
    /// The last step's change of the force, times the velocity at its end.
    last: Option<f64>,
}

impl Work {
    /// `time` is that at the end of the step.
    pub fn advance(&mut self, system: &System, [from, to]: [&Motion; 2], time: f64) -> f64 {
        let (tau, bend) = (system.step, BETA * system.step.powi(2));
        let moved = |node: usize| to.change[node] + bend * (to.rough[node] - from.rough[node]);
        let [old, new] = [(time - tau).max(0.0), time].map(|time| {
            let applied = Applied::new(system, time);
            [
                applied.dot(moved),
                (1.0 + from.boost) * applied.dot(|node| from.v[node]),
                applied.dot(|node| to.v[node]),
            ]
        });
        let (before, after) = (new[1] - old[1], new[2] - old[2]);
        let last = self.last.replace(after).unwrap_or(before);
        (old[0] + new[0]) / 2.0 + tau / 6.0 * (after - before) - tau / 12.0 * (after - last)
    }
}
