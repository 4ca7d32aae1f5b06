//! The search for the multiplier: the paper's Algorithm 1, safeguarded, and its secant baseline.

use super::quadratic::{Path, Quadratic};
use crate::linalg::{combine, norm};
use crate::text::Named;

const MOST_ITERATIONS: usize = 80;
/// The search ends after this many trials in a row that come no nearer to the target.
const PATIENCE: usize = 6;
/// Up to this bend, the tangent stands in for the path. The sum of squares feels only the bend's square.
const STRAIGHT: f64 = 1e-3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RootFinder {
    Newton,
    Secant,
}

impl Named for RootFinder {
    const ALL: &[(&str, Self)] = &[("newton", Self::Newton), ("secant", Self::Secant)];
}

#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub target: f64,
    /// An absolute tolerance on the constraint.
    pub tolerance: f64,
    pub finder: RootFinder,
}

/// How a trial point lies to those before and after it.
pub enum Visit<'a> {
    Alone,
    /// It starts a line in this direction, which later trials may follow.
    NewLine(&'a [f64]),
    /// It is the start of the last line, plus this multiple of its direction.
    Along(f64),
}

/// What can shorten a search.
#[derive(Clone, Copy, Default)]
pub struct Hints {
    pub trend: Trend,
    /// Whether trials along a line cost the caller less. It must then never revise the free solution.
    pub wants_lines: bool,
}

/// What the caller finds at a trial point.
pub struct Trial {
    /// The part of the constraint that is not quadratic.
    pub remainder: f64,
    /// A new unconstrained solution, if that depends on the point and has not yet settled.
    pub revised_free: Option<Vec<f64>>,
}

/// What the searches before this one needed. In a smooth run, the next needs about the same.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trend {
    /// How much the quadratic part had to be lowered, the latest first.
    absorbed: [f64; 3],
    /// The change of the remainder, for each unit of change of the quadratic part.
    coupling: f64,
}

impl Trend {
    /// A guess only if the constraint is sure to act: a step that is good enough stays as it is.
    fn guess(&self, goal: Goal) -> Option<f64> {
        let [a, b, c] = self.absorbed;
        let guess = 3.0 * (a - b) + c;
        let is_smooth = c != 0.0 && (guess - a).abs() < 0.5 * a.abs() && self.coupling.abs() < 0.2;
        (is_smooth && guess.abs() > 10.0 * goal.tolerance && goal.finder == RootFinder::Newton)
            .then_some(guess)
    }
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

#[derive(Clone, Copy)]
struct Sample {
    multiplier: f64,
    level: f64,
    miss: f64,
}

/// The trials since the unconstrained solution last changed.
#[derive(Default)]
struct Record {
    last: Option<Sample>,
    best: Option<Sample>,
    /// The latest multipliers that left the constraint above and below the target.
    above: Option<f64>,
    below: Option<f64>,
    fruitless: usize,
    /// As in `Trend`.
    coupling: f64,
}

impl Record {
    /// Returns the trial before.
    fn note(&mut self, now: Sample) -> Option<Sample> {
        let before = self.last.replace(now);
        let gain = before.map(|before| (now.miss - before.miss) / (now.level - before.level));
        self.coupling = gain.filter(|gain| gain.is_finite()).map_or(self.coupling, |gain| gain - 1.0);
        before
    }

    /// Notes a trial and proposes the next multiplier, or `None` when there is no more to gain.
    fn advance(&mut self, path: &mut Path<'_>, now: Sample, goal: Goal) -> Option<f64> {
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

/// Solves the quadratic part exactly, with the remainder linearised through the last two trials.
fn newton(path: &mut Path<'_>, coupling: f64, now: Sample, goal: Goal) -> f64 {
    // Where a wave turns round, the remainder can outweigh the quadratic part and make the gain negative.
    let gain = (1.0 + coupling).abs().max(1e-3).copysign(1.0 + coupling);
    path.multiplier_for(now.level - now.miss / gain, goal.tolerance / 100.0)
}

fn secant(path: &Path<'_>, before: Option<Sample>, now: Sample) -> f64 {
    let [pole, far] = path.range();
    let proposal = match before {
        Some(before) => {
            now.multiplier - now.miss * (now.multiplier - before.multiplier) / (now.miss - before.miss)
        }
        None => now.multiplier - 1e-6 * pole * now.miss.signum(),
    };
    proposal.max((now.multiplier + pole) / 2.0).min(far)
}

/// Finds the point nearest to `free` that meets the goal, or else the one that comes nearest to it.
pub fn solve(
    quadratic: &Quadratic<'_>,
    free: Vec<f64>,
    goal: Goal,
    Hints { trend, wants_lines }: Hints,
    mut try_at: impl FnMut(&[f64], Visit<'_>) -> Trial,
) -> Outcome {
    let mut path = Path::new(quadratic, free);
    let (mut record, mut multiplier, mut iterations, mut is_last) = (Record::default(), 0.0, 0, false);
    let (mut revision, mut line) = (None, None::<(f64, [Vec<f64>; 2])>);
    if let Some(guess) = trend.guess(goal) {
        (multiplier, record.coupling) =
            (path.multiplier_for(path.start - guess, goal.tolerance / 100.0), trend.coupling);
    }
    loop {
        let is_along = line.as_ref().is_some_and(|(from, _)| path.bend(*from, multiplier) < STRAIGHT);
        if wants_lines && !is_along {
            line = Some((multiplier, [path.point(multiplier), path.tangent(multiplier)]));
        }
        let (point, visit) = match &line {
            Some((from, [start, direction])) if is_along => {
                (combine([(1.0, start), (multiplier - from, direction)]), Visit::Along(multiplier - from))
            }
            Some((_, [start, direction])) => (start.clone(), Visit::NewLine(direction)),
            None => (path.point(multiplier), Visit::Alone),
        };
        let Trial { remainder, revised_free } = try_at(&point, visit);
        let reached = quadratic.at(&point);
        let level = if is_along { path.start + path.change(multiplier).0 } else { reached };
        revision = revised_free.or(revision);
        iterations += 1;
        let now = Sample { multiplier, level, miss: reached + remainder - goal.target };
        let (is_settled, is_met) = (revision.is_none(), now.miss.abs() <= goal.tolerance);
        let is_newton = goal.finder == RootFinder::Newton;
        let next = if iterations == MOST_ITERATIONS || !now.miss.is_finite() {
            None
        // The secant method needs a function that holds still, so it finishes before it takes a revision.
        } else if let Some(free) = revision.take_if(|_| is_newton || is_met || is_last) {
            (path, record, is_last) = (Path::new(quadratic, free), Record::default(), false);
            // In a tiny step, the energy's rounding error moves each new multiplier too far for anything to settle.
            let holds = is_met && (multiplier == 0.0 || iterations > PATIENCE);
            Some(if is_newton && !holds { newton(&mut path, 0.0, now, goal) } else { multiplier })
        } else if is_met || is_last {
            None
        } else {
            record.advance(&mut path, now, goal).or_else(|| {
                is_last = true;
                record.best.map(|best| best.multiplier).filter(|&best| best != multiplier || !is_settled)
            })
        };
        let Some(next) = next else {
            let correction = norm(&combine([(1.0, &point), (-1.0, &path.free)]));
            let (free_size, absorbed) = (norm(&path.free), path.start - level);
            record.note(now);
            let trend = Trend {
                absorbed: [absorbed + now.miss, trend.absorbed[0], trend.absorbed[1]],
                coupling: record.coupling,
            };
            return Outcome {
                trend,
                point,
                multiplier,
                miss: now.miss,
                iterations,
                is_settled,
                correction,
                free_size,
                absorbed,
            };
        };
        multiplier = next;
    }
}
