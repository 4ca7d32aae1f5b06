//! The terms that a step evaluates again and again at the same points.

use std::sync::Arc;

use super::equation::Problem;
use super::function::{Func, Places, depends_on_place};
use crate::geometry::Point;
use crate::linalg::add_scaled;

/// A part of f, as a function of the time.
enum Source {
    /// A fixed profile times a signal.
    Standing(Vec<f64>, Func),
    General(Func),
}

pub struct Pointwise {
    problem: Arc<Problem>,
    count: usize,
    /// Empty if nothing needs them.
    places: Places,
    sources: Vec<Source>,
}

impl Pointwise {
    pub fn new(problem: &Arc<Problem>, points: &[Point]) -> Self {
        Self::mapping_profiles(problem, points, |profile| profile)
    }

    /// Sources are dear to prepare.
    pub fn without_sources(problem: &Problem, points: &[Point]) -> Self {
        Self::new(&Arc::new(Problem { sources: Vec::new(), ..problem.clone() }), points)
    }

    /// `map` is linear, and is applied once to the profile of each source that stands still.
    pub fn mapping_profiles(
        problem: &Arc<Problem>,
        points: &[Point],
        map: impl Fn(Vec<f64>) -> Vec<f64>,
    ) -> Self {
        let prepare = |source: &Func| match source.factors() {
            Some([profile, signal]) => Source::Standing(map(problem.evaluate(&profile, points, 0.0)), signal),
            None => Source::General(source.clone()),
        };
        let sources: Vec<Source> = problem.sources.iter().map(prepare).collect();
        let needs_places = depends_on_place(&problem.potential.value)
            || sources.iter().any(|source| matches!(source, Source::General(_)));
        let places = if needs_places { problem.places(points) } else { Default::default() };
        Self { problem: problem.clone(), count: points.len(), places, sources }
    }

    fn evaluate(&self, function: &Func, u: &[f64], t: f64) -> Vec<f64> {
        function.evaluate(self.places.inputs(u, t), self.count)
    }

    /// F at each point, for these values of u.
    pub fn potential(&self, u: &[f64]) -> Vec<f64> {
        self.evaluate(&self.problem.potential.value, u, 0.0)
    }

    pub fn force(&self, u: &[f64]) -> Vec<f64> {
        self.evaluate(&self.problem.potential.force, u, 0.0)
    }

    /// f, unless there is no source.
    pub fn source(&self, time: f64) -> Option<Vec<f64>> {
        self.mapped_source(time, |values| values)
    }

    /// `map` of f, where `map` is the one that was given to `mapping_profiles`.
    pub fn mapped_source(&self, time: f64, map: impl Fn(Vec<f64>) -> Vec<f64>) -> Option<Vec<f64>> {
        let add = |sum: &mut Option<Vec<f64>>, factor: f64, term: &[f64]| {
            add_scaled(sum.get_or_insert_with(|| vec![0.0; term.len()]), factor, term);
        };
        let (mut sum, mut general) = (None, None);
        for source in &self.sources {
            match source {
                Source::Standing(profile, signal) => {
                    add(&mut sum, signal.at_time(time), profile);
                }
                Source::General(function) => add(&mut general, 1.0, &self.evaluate(function, &[], time)),
            }
        }
        general.into_iter().for_each(|values| add(&mut sum, 1.0, &map(values)));
        sum
    }
}
