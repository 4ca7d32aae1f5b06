//! Pictures of the part of a domain that is in view, when that is enlarged.

use std::rc::Rc;

use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::geometry::{Domain, Planar};
use kansa_waves_solver::space::Space;

use super::picture::Window;
use super::pictures::Pictures;

/// It is so much wider than the window, so that a small move needs no new one.
const SPARE: f64 = 1.3;
/// Samples across. Splines have detail at their corners, and a radial kernel has none between its centres.
const ON_SPLINES: f64 = 200.0;
const ON_OTHERS: f64 = 64.0;

pub struct CloseUp {
    /// For each method.
    pub pictures: Vec<Rc<Pictures>>,
    width: f64,
}

/// The part of a window that lies in the domain's box, if any does.
pub fn clipped(mut window: Window, domain: &Domain) -> Option<Window> {
    for (axis, ends) in window.iter_mut().enumerate().take(domain.dimension()) {
        let (middle, half) = (domain.origin[axis], domain.half[axis]);
        *ends =
            Some(ends.map(|end| end.clamp(middle - half, middle + half))).filter(|ends| ends[0] < ends[1])?;
    }
    Some(window)
}

impl CloseUp {
    pub fn new(window: Window, simulation: &Simulation) -> Self {
        let (domain, model) = (&simulation.plan().problem.domain, simulation.space());
        let [low, high] = [0, 1].map(|end| Planar::new(window[0][end], window[1][end]) - domain.origin.xy());
        let spare = (SPARE - 1.0) / 2.0 * (high - low);
        let [low, high] =
            [low - spare, high + spare].map(|corner| corner.sup(&-domain.half).inf(&domain.half));
        let part = [(low + high) / 2.0, (1.0 + 1e-9) * (high - low) / 2.0];
        let least = if matches!(model, Space::Splines(_)) { ON_SPLINES } else { ON_OTHERS };
        Self {
            pictures: simulation
                .for_each_space(|space| Rc::new(Pictures::of_box(domain, space, model, part, least))),
            width: window[0][1] - window[0][0],
        }
    }

    pub fn suits(&self, window: Window) -> bool {
        self.pictures[0].covers(window) && SPARE * (window[0][1] - window[0][0]) > self.width
    }
}
