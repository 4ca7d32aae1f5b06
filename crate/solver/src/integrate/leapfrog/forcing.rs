//! The sources and the potential, in the cells that they reach.

use std::sync::{Arc, Mutex, PoisonError};

use crate::geometry::Point;
use crate::linalg::{Load, add_scaled, sweep};
use crate::problem::{Func, Places, Problem, depends_on_place};

pub struct Forcing {
    problem: Arc<Problem>,
    /// Profiles with their signals, and the sources that have no such factors.
    standing: Vec<(Load, Func)>,
    general: Vec<Func>,
    places: Places,
    /// For each cell, whether any of them reaches it.
    pub is_forced: Vec<bool>,
    /// Room for f − F′, which is 0 between uses unless it reaches every cell, and for the general sources.
    room: Mutex<[Vec<f64>; 2]>,
}

impl Forcing {
    pub fn new(problem: &Arc<Problem>, centres: &[Point]) -> Self {
        let (mut standing, mut general) = (Vec::new(), Vec::new());
        for source in &problem.sources {
            match source.factors() {
                Some([profile, signal]) => {
                    standing.push((Load::of(&problem.evaluate(&profile, centres, 0.0)), signal))
                }
                None => general.push(source.clone()),
            }
        }
        let mut is_forced = vec![!general.is_empty() || !problem.is_linear(); centres.len()];
        standing.iter().flat_map(|(load, _)| &load.0).for_each(|&(cell, _)| is_forced[cell as usize] = true);
        let needs_places = !general.is_empty() || depends_on_place(&problem.potential.value);
        Self {
            problem: problem.clone(),
            places: if needs_places { problem.places(centres) } else { Places::default() },
            room: Mutex::new(
                [centres.len(), if general.is_empty() { 0 } else { centres.len() }]
                    .map(|length| vec![0.0; length]),
            ),
            standing,
            general,
            is_forced,
        }
    }

    /// Lets `kick` write the next values from f − F′. Also gives Σ f times the change of u, before and after.
    pub fn with<T>(
        &self,
        time: f64,
        [before, now]: [&[f64]; 2],
        next: &mut [f64],
        kick: impl FnOnce(&[f64], &mut [f64]) -> T,
    ) -> (T, [f64; 2]) {
        let [forces, sources] = &mut *self.room.lock().unwrap_or_else(PoisonError::into_inner);
        let (now, is_everywhere) =
            (&now[..forces.len()], !self.general.is_empty() || !self.problem.is_linear());
        if is_everywhere {
            forces.fill(0.0);
            sources.fill(0.0);
            let add = |function: &Func, t: f64, sign: f64, sums: &mut [f64]| {
                self.places
                    .in_chunks(function, t, now)
                    .for_each(|(start, chunk)| add_scaled(&mut sums[start..][..chunk.len()], sign, &chunk));
            };
            self.general.iter().for_each(|source| add(source, time, 1.0, sources));
            add(&self.problem.potential.force, 0.0, -1.0, forces);
            add_scaled(&mut forces[..sources.len()], 1.0, sources);
        }
        let signals = self.standing.iter().map(|(load, signal)| (load, signal.at_time(time)));
        let signals: Vec<(&Load, f64)> = signals.collect();
        signals.iter().for_each(|(load, signal)| load.add_to(*signal, forces));
        let found = kick(forces, next);
        let mut works = sweep([sources, before, now, next], [], |[f, before, now, next], []| {
            [f * (now - before), f * (next - now)]
        });
        for (load, signal) in signals {
            let [behind, ahead] = load.0.iter().fold([0.0; 2], |[behind, ahead], &(cell, part)| {
                let cell = cell as usize;
                forces[cell] = 0.0;
                [behind + part * (now[cell] - before[cell]), ahead + part * (next[cell] - now[cell])]
            });
            works = [works[0] + signal * behind, works[1] + signal * ahead];
        }
        (found, works)
    }

    /// Σ F over the cells.
    pub fn potential(&self, now: &[f64]) -> f64 {
        let (potential, now) = (&self.problem.potential.value, &now[..self.is_forced.len()]);
        let total = |(_, chunk): (usize, Vec<f64>)| sweep([&chunk], [], |[value], []| [value])[0];
        potential.constant().map_or_else(
            || self.places.in_chunks(potential, 0.0, now).map(total).sum(),
            |level| level * now.len() as f64,
        )
    }
}
