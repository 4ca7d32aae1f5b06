//! The update of the multiplier λ, equation (26), kept inside a bracket.

use super::goal::{Goal, RootFinder};
use super::quadratic::Path;

/// The search ends after this many trials in a row that come no nearer to the target.
pub const PATIENCE: usize = 6;

/// One value of C_E(λ), equation (25).
#[derive(Clone, Copy)]
pub struct Iterate {
    pub multiplier: f64,
    /// The quadratic part.
    pub level: f64,
    /// The paper's C_E.
    pub miss: f64,
}

/// The iterates since the unconstrained solution last changed.
#[derive(Default)]
pub struct Bracket {
    last: Option<Iterate>,
    pub best: Option<Iterate>,
    /// The latest multipliers that left the constraint above and below the target.
    above: Option<f64>,
    below: Option<f64>,
    fruitless: usize,
    /// The change of the remainder, for each unit of change of the quadratic part.
    pub coupling: f64,
}

impl Bracket {
    /// Returns the iterate before.
    pub fn note(&mut self, now: Iterate) -> Option<Iterate> {
        let before = self.last.replace(now);
        let gain = before.map(|before| (now.miss - before.miss) / (now.level - before.level));
        self.coupling = gain.filter(|gain| gain.is_finite()).map_or(self.coupling, |gain| gain - 1.0);
        before
    }

    /// Notes an iterate and proposes the next multiplier, or `None` when there is no more to gain.
    pub fn advance(&mut self, path: &mut Path<'_>, now: Iterate, goal: Goal) -> Option<f64> {
        self.fruitless += 1;
        if self.best.is_none_or(|best| now.miss.abs() < best.miss.abs()) {
            (self.best, self.fruitless) = (Some(now), 0);
        }
        *if now.miss > 0.0 { &mut self.above } else { &mut self.below } = Some(now.multiplier);
        let before = self.note(now);
        let proposal = match goal.finder {
            RootFinder::Newton => newton(path, self.coupling, now, goal),
            RootFinder::Secant => secant(path, before, now),
        };
        let next = match (self.above, self.below) {
            (Some(a), Some(b)) if !(a.min(b) < proposal && proposal < a.max(b)) => (a + b) / 2.0,
            _ => proposal,
        };
        (self.fruitless < PATIENCE && next != now.multiplier && next.is_finite()).then_some(next)
    }
}

/// The paper takes one Newton step on (25) with the remainder frozen. This solves the quadratic part
/// exactly, with the remainder linearised through the last two trials.
pub fn newton(path: &mut Path<'_>, coupling: f64, now: Iterate, goal: Goal) -> f64 {
    // Where a wave turns round, the remainder can outweigh the quadratic part and make the gain negative.
    let gain = (1.0 + coupling).abs().max(1e-3).copysign(1.0 + coupling);
    path.multiplier_for(now.level - now.miss / gain, goal.tolerance / 100.0)
}

fn secant(path: &Path<'_>, before: Option<Iterate>, now: Iterate) -> f64 {
    let [pole, far] = path.range();
    let proposal = match before {
        Some(before) => {
            now.multiplier - now.miss * (now.multiplier - before.multiplier) / (now.miss - before.miss)
        }
        None => now.multiplier - 1e-6 * pole * now.miss.signum(),
    };
    proposal.max((now.multiplier + pole) / 2.0).min(far)
}
