//! The paper's Algorithm 1: Newton's method on the multiplier, with successive linearisation.
//!
//! Its step 2, the generalised SVD (20), is the caller's, who passes the problem in reduced coordinates.

use super::goal::{Goal, RootFinder};
use super::multiplier::{Bracket, Iterate, PATIENCE, newton};
use super::quadratic::{Path, Quadratic};
use super::shortcuts::{Hints, Tangent, Trend, Visit};
use crate::linalg::{combine, norm};

/// The most iterations of a search, which is the paper's j_max.
const MOST_ITERATIONS: usize = 80;

/// What the caller finds at a trial point η.
pub struct Trial {
    /// N_F(η), the part of the constraint that is not quadratic.
    pub remainder: f64,
    /// The unconstrained solution for b(η), if b depends on η and has not yet settled.
    pub revised_free: Option<Vec<f64>>,
}

pub struct Outcome {
    /// For the next search.
    pub trend: Trend,
    /// The point of the last trial.
    pub point: Vec<f64>,
    pub multiplier: f64,
    /// The constraint's value less the target.
    pub miss: f64,
    /// The number of trials.
    pub iterations: usize,
    pub is_settled: bool,
    /// The distance from the unconstrained solution, and that solution's size.
    pub correction: f64,
    pub free_size: f64,
    /// How much the quadratic part was lowered.
    pub absorbed: f64,
}

struct Search<'a> {
    quadratic: &'a Quadratic<'a>,
    goal: Goal,
    /// η(λ) of equation (24), for the present b.
    path: Path<'a>,
    bracket: Bracket,
    /// An unconstrained solution that waits to replace the path's.
    revision: Option<Vec<f64>>,
    iterations: usize,
    /// Whether the target is out of reach, and the search has gone back to its best trial.
    has_given_up: bool,
}

/// Finds the point nearest to `free` that meets the goal, or else the one that comes nearest to it.
pub fn solve(
    quadratic: &Quadratic<'_>,
    free: Vec<f64>,
    goal: Goal,
    hints: Hints,
    mut try_at: impl FnMut(&[f64], Visit<'_>) -> Trial,
) -> Outcome {
    let (path, bracket) = (Path::new(quadratic, free), Bracket::default());
    let mut search =
        Search { quadratic, goal, path, bracket, revision: None, iterations: 0, has_given_up: false };
    // Step 1.
    let (mut multiplier, mut tangent) = (search.first_multiplier(hints.trend), Tangent::default());
    // Step 3.
    loop {
        // η(λ) by (24), and with it b(η) and N_F(η).
        let (point, visit) = if hints.wants_lines {
            tangent.point(&mut search.path, multiplier)
        } else {
            (search.path.point(multiplier), Visit::Alone)
        };
        let is_off_path = matches!(visit, Visit::Along(_));
        let trial = try_at(&point, visit);
        search.revision = trial.revised_free.or(search.revision);
        search.iterations += 1;

        // C_E(λ) by (25).
        let reached = quadratic.at(&point);
        let level = if is_off_path { search.path.start + search.path.change(multiplier).0 } else { reached };
        let now = Iterate { multiplier, level, miss: reached + trial.remainder - goal.target };

        // The next λ by (26), or else step 4.
        let is_settled = search.revision.is_none();
        match search.next_multiplier(now) {
            Some(next) => multiplier = next,
            None => return search.outcome(point, now, is_settled, hints.trend),
        }
    }
}

impl Search<'_> {
    /// The paper starts from 0.
    fn first_multiplier(&mut self, trend: Trend) -> f64 {
        let Some(lowered) = trend.guess(self.goal) else { return 0.0 };
        self.bracket.coupling = trend.coupling;
        self.path.multiplier_for(self.path.start - lowered, self.goal.tolerance / 100.0)
    }

    /// `None` ends the search. Unlike the paper's, it also waits for b(η) to settle.
    fn next_multiplier(&mut self, now: Iterate) -> Option<f64> {
        if self.iterations == MOST_ITERATIONS || !now.miss.is_finite() {
            return None;
        }
        let (is_met, is_newton) =
            (now.miss.abs() <= self.goal.tolerance, self.goal.finder == RootFinder::Newton);
        let is_done = is_met || self.has_given_up;
        // The secant method needs a function that holds still, so it finishes before it takes a revision.
        if let Some(free) = self.revision.take_if(|_| is_newton || is_done) {
            (self.path, self.bracket, self.has_given_up) =
                (Path::new(self.quadratic, free), Bracket::default(), false);
            // In a tiny step, the energy's rounding error moves each new multiplier too far for anything to settle.
            let holds = is_met && (now.multiplier == 0.0 || self.iterations > PATIENCE);
            return Some(if is_newton && !holds {
                newton(&mut self.path, 0.0, now, self.goal)
            } else {
                now.multiplier
            });
        }
        if is_done {
            return None;
        }
        self.bracket.advance(&mut self.path, now, self.goal).or_else(|| {
            self.has_given_up = true;
            self.bracket
                .best
                .map(|best| best.multiplier)
                .filter(|&best| best != now.multiplier || self.revision.is_some())
        })
    }

    fn outcome(mut self, point: Vec<f64>, last: Iterate, is_settled: bool, trend: Trend) -> Outcome {
        let absorbed = self.path.start - last.level;
        self.bracket.note(last);
        Outcome {
            trend: trend.followed_by(absorbed + last.miss, self.bracket.coupling),
            correction: norm(&combine([(1.0, &point), (-1.0, &self.path.free)])),
            free_size: norm(&self.path.free),
            multiplier: last.multiplier,
            miss: last.miss,
            iterations: self.iterations,
            point,
            is_settled,
            absorbed,
        }
    }
}
