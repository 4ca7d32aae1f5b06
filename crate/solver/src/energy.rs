//! The energy, and the ways in which it comes and goes.

use serde::{Deserialize, Serialize};

use crate::linalg::{combine, dot};
use crate::problem::{Pointwise, Problem};

/// The three parts of the energy, ∫ ½u_t²/c² + ½|∇u|² + F(u).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Energy {
    /// ∫ ½u_t²/c².
    pub kinetic: f64,
    /// ∫ ½|∇u|².
    pub gradient: f64,
    /// ∫ F(u).
    pub potential: f64,
}

impl Energy {
    /// The sum of the parts.
    pub fn total(&self) -> f64 {
        self.kinetic + self.gradient + self.potential
    }
}

/// The sum of the parts' sizes, which is a scale even when they cancel.
pub fn size(energy: Energy) -> f64 {
    energy.kinetic.abs() + energy.gradient.abs() + energy.potential.abs()
}

/// ∫ F(u) on the rule of `terms`. A linear problem needs no values of u.
pub(crate) fn potential_energy(problem: &Problem, terms: &Pointwise, weights: &[f64], u: &[f64]) -> f64 {
    match problem.potential.value.constant() {
        Some(0.0) => 0.0,
        Some(level) => level * weights.iter().sum::<f64>(),
        None => dot(weights, &terms.potential(u)),
    }
}

/// What sources and boundaries have put in, and what damping has taken out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exchange {
    pub work: f64,
    pub dissipated: f64,
}

impl Exchange {
    pub fn net(self) -> f64 {
        self.work - self.dissipated
    }

    pub fn plus(self, other: Self) -> Self {
        Self { work: self.work + other.work, dissipated: self.dissipated + other.dissipated }
    }
}

/// ∫ force · d(displacement), step by step.
///
/// The chord between two states is exact for a scheme that averages its forces. For fourth order, the
/// sliver between chord and path is added: a sixth of the triangle that three states span.
#[derive(Clone, Default)]
pub(crate) struct LineIntegral {
    force: Vec<f64>,
    /// The last step's changes of force and displacement, and its triangle.
    last: Option<([Vec<f64>; 2], Option<f64>)>,
}

impl LineIntegral {
    pub fn starting_at(force: Vec<f64>) -> Self {
        Self { force, last: None }
    }

    /// Takes the force after a step, and returns the work along that step.
    pub fn advance(&mut self, force: Vec<f64>, displacement: &[f64], is_fourth_order: bool) -> f64 {
        let before = std::mem::replace(&mut self.force, force);
        let chord = (dot(&before, displacement) + dot(&self.force, displacement)) / 2.0;
        if !is_fourth_order {
            return chord;
        }
        let change = combine([(1.0, &self.force), (-1.0, &before)]);
        let triangle = self
            .last
            .as_ref()
            .map(|([force, moved], _)| (dot(force, displacement) - dot(&change, moved)) / 2.0);
        let sliver = match (triangle, self.last.as_ref().and_then(|last| last.1)) {
            (Some(triangle), Some(earlier)) => (3.0 * triangle - earlier) / 12.0,
            // The first triangle also makes up for the first step.
            (Some(triangle), None) => triangle / 3.0,
            (None, _) => 0.0,
        };
        self.last = Some(([change, displacement.to_vec()], triangle));
        chord + sliver
    }
}

/// Integrates the rates at which energy comes and goes, to fourth order from the second step on.
#[derive(Clone, Copy)]
pub(crate) struct PowerMeter {
    /// The last rates, from the latest backwards.
    rates: [Exchange; 3],
    steps: usize,
}

impl PowerMeter {
    pub fn starting_at(rate: Exchange) -> Self {
        Self { rates: [rate; 3], steps: 0 }
    }

    /// Takes the rates after a step, and returns what came and went in it.
    pub fn advance(&mut self, rate: Exchange, step: f64) -> Exchange {
        // In 24ths. The first two steps add up to Simpson's rule, and later ones follow Adams and Moulton.
        const WEIGHTS: [[f64; 4]; 3] =
            [[12.0, 12.0, 0.0, 0.0], [8.0, 20.0, -4.0, 0.0], [9.0, 19.0, -5.0, 1.0]];
        let rates = [rate, self.rates[0], self.rates[1], self.rates[2]];
        let sum =
            |part: fn(Exchange) -> f64| step / 24.0 * dot(&WEIGHTS[self.steps.min(2)], &rates.map(part));
        let exchange = Exchange { work: sum(|rate| rate.work), dissipated: sum(|rate| rate.dissipated) };
        *self = Self { rates: [rates[0], rates[1], rates[2]], steps: self.steps + 1 };
        exchange
    }
}

#[test]
fn a_cubic_power_is_integrated_exactly() {
    let rate = |t: f64| Exchange { work: t.powi(3), dissipated: 1.0 };
    let mut meter = PowerMeter::starting_at(rate(0.0));
    let total = (1..=8)
        .fold(Exchange::default(), |total, k| total.plus(meter.advance(rate(f64::from(k) / 4.0), 0.25)));
    assert!((total.work - 4.0).abs() < 1e-14 && (total.dissipated - 2.0).abs() < 1e-14);
}

#[test]
fn the_work_along_a_curve_converges_at_its_order() {
    // ∫ eᵗ d(sin t) from 0 to 2.
    let exact = (2_f64.exp() * (2_f64.sin() + 2_f64.cos()) - 1.0) / 2.0;
    for (is_fourth_order, order) in [(false, 2.0), (true, 4.0)] {
        let [coarse, fine] = [80, 160].map(|steps| {
            let (mut integral, time) =
                (LineIntegral::starting_at(vec![1.0]), |k: i32| 2.0 * f64::from(k) / f64::from(steps));
            let step = |k| {
                integral.advance(vec![time(k).exp()], &[time(k).sin() - time(k - 1).sin()], is_fourth_order)
            };
            (1..=steps).map(step).sum::<f64>() - exact
        });
        assert!(((coarse / fine).log2() - order).abs() < 0.1, "{coarse:e}, {fine:e}");
    }
}
