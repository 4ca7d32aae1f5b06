//! The loads of a problem's sources and Neumann data, as time goes on.

use std::sync::Arc;

use super::matrices::Matrices;
use super::mesh::Mesh;
use super::points::Points;
use super::quadrature::rule_axis;
use super::rules::{EXACT_ORDER, Rules};
use super::samples::Samples;
use super::seams::Seams;
use crate::geometry::Rule;
use crate::linalg::Load;
use crate::problem::{Func, Places, Problem};

/// A profile is integrated over so many pieces at a time, which bounds the memory.
const BATCH: usize = 256;
/// The steps on each side over which a formula's mean is taken beside a jump or a short pulse.
const REACH: f64 = 2.0;

enum Source {
    /// A fixed load, times the signal.
    Standing(Load, Func),
    /// A point or a line, with its load if it stands still.
    Concentrated(Func, Option<Load>),
    /// A formula that must be read anew at every point and time.
    General(Func),
}

pub struct Sources {
    matrices: Arc<Matrices>,
    problem: Arc<Problem>,
    step: f64,
    list: Vec<Source>,
    /// The points of the quadrature, if a source needs them.
    places: Places,
}

fn append(load: &mut Load, own: &Load, factor: f64) {
    load.0.extend(own.0.iter().map(|&(node, part)| (node, factor * part)));
}

/// On Gauss points, and more of them than the matrices have: a source is often narrower than a wave.
fn profile_load(mesh: &Mesh, problem: &Problem, profile: &Func) -> Load {
    let (seams, mut loads) = (
        Seams::new([profile]).with_stops(problem.source_stops.places.clone()),
        vec![0.0; mesh.numbering.size],
    );
    let is_crossed = seams.crossed(&mesh.water, &mesh.pieces.lattice);
    let order = if mesh.pieces.lattice.dimension == 1 { 8 * EXACT_ORDER } else { EXACT_ORDER + 3 };
    let rules = Rules::new(mesh, order, &seams, &is_crossed);
    for (batch, pieces) in mesh.pieces.list.chunks(BATCH).enumerate() {
        let (mut samples, mut points, mut weights) = (Samples::new(rule_axis(mesh)), Vec::new(), Vec::new());
        for (i, piece) in (BATCH * batch..).zip(pieces) {
            let lattice = mesh.pieces.lattice_of(piece);
            for (at, weight) in rules.on(piece) {
                samples.push(Some((i, at)));
                points.push(mesh.anchor(piece, at));
                weights.push(weight * lattice.widths.product());
            }
        }
        let values = problem.evaluate(profile, &points, 0.0);
        samples.add_loads(&mesh.pieces, |i| weights[i] * values[i], &mut loads);
    }
    Load::of(&loads)
}

impl Sources {
    pub fn new(matrices: &Arc<Matrices>, problem: &Arc<Problem>, step: f64) -> Self {
        let (mesh, origin) = (&*matrices.space.mesh, problem.domain.origin);
        let prepare = |source: &Func| match (source.concentrated(), source.factors()) {
            (Some(own), _) => {
                let standing = (!own.moves()).then(|| {
                    let (mut load, mut sums) = (Load::default(), vec![0.0; mesh.numbering.size]);
                    Points::new(mesh).add(
                        own.ends_at(0.0).map(|end| (end - origin).xy()),
                        false,
                        1.0,
                        &mut load,
                    );
                    load.add_to(1.0, &mut sums);
                    Load::of(&sums)
                });
                Source::Concentrated(source.clone(), standing)
            }
            (None, Some([profile, signal])) => {
                Source::Standing(profile_load(mesh, problem, &profile), signal)
            }
            (None, None) => Source::General(source.clone()),
        };
        let list: Vec<Source> = problem.sources.iter().map(prepare).collect();
        let needs_places = list.iter().any(|source| matches!(source, Source::General(_)));
        let places = if needs_places {
            problem.places(&matrices.space.quadrature.rule.points)
        } else {
            Places::default()
        };
        Self { matrices: matrices.clone(), problem: problem.clone(), step, list, places }
    }

    fn stops_near(&self, time: f64) -> &[f64] {
        // The first step's mean reaches back before the start, so the start must be a mean too.
        let (times, time) = (&self.problem.source_stops.times, time.max(self.step));
        let [first, last] =
            [-REACH, REACH].map(|steps| times.partition_point(|&stop| stop < time + steps * self.step));
        &times[first..last]
    }

    /// Whether a formula jumps or has a short pulse within reach of this time.
    pub fn is_near_stop(&self, time: f64) -> bool {
        !self.stops_near(time).is_empty()
    }

    /// Times with weights. Beside a jump or a short pulse, a step takes the mean of a formula under a hat that spans
    /// two steps, less a twelfth of such means' second difference. These sum up to the whole push. They also agree with a
    /// smooth formula's value to order 4, or each change between the two would leave a push behind.
    fn instants(&self, time: f64) -> Vec<(f64, f64)> {
        if !self.is_near_stop(time) {
            return vec![(time, 1.0)];
        }
        let (step, gauss) = (self.step, Rule::legendre(EXACT_ORDER));
        let knots = [-REACH, -1.0, 0.0, 1.0, REACH].map(|steps| time + steps * step);
        let mut stops = [self.stops_near(time), &knots].concat();
        stops.sort_by(f64::total_cmp);
        let density = |t: f64| {
            let hat = |k: usize| (1.0 - (t - knots[k]).abs() / step).max(0.0);
            (14.0 * hat(2) - hat(1) - hat(3)) / (12.0 * step)
        };
        let on_stretch = |pair: &[f64]| {
            let (start, length) = (pair[0], pair[1] - pair[0]);
            gauss
                .iter()
                .map(move |&(s, weight)| (start + s * length, weight * length * density(start + s * length)))
        };
        stops.windows(2).flat_map(on_stretch).filter(|instant| instant.0 >= 0.0).collect()
    }

    /// Replaces `load` by that of all of them but the general formulas.
    pub fn write_local(&self, time: f64, load: &mut Load) {
        load.0.clear();
        self.append_standing(time, load);
        self.append_concentrated(time, load);
    }

    fn append_standing(&self, time: f64, load: &mut Load) {
        for source in &self.list {
            if let Source::Standing(own, signal) = source {
                let at = |(t, weight): (f64, f64)| weight * signal.at_time(t);
                append(load, own, self.instants(time).into_iter().map(at).sum());
            }
        }
    }

    /// The points, the lines and the Neumann data.
    fn append_concentrated(&self, time: f64, load: &mut Load) {
        let (mesh, origin) = (&*self.matrices.space.mesh, self.problem.domain.origin);
        for source in &self.list {
            let Source::Concentrated(source, standing) = source else { continue };
            let Some(source) = source.concentrated() else { continue };
            let strength = source.strength(time, self.step);
            match standing {
                Some(own) => append(load, own, strength),
                None => Points::new(mesh).add(
                    source.ends_at(time).map(|end| (end - origin).xy()),
                    true,
                    strength,
                    load,
                ),
            }
        }
        if !self.matrices.rim.free.is_empty() {
            self.matrices.rim.add_flux(mesh.pieces.element(), &self.problem, time, load);
        }
    }

    pub fn has_general(&self) -> bool {
        self.list.iter().any(|source| matches!(source, Source::General(_)))
    }

    /// Adds the load of the general formulas. `values` is room for a function at the quadrature's points.
    pub fn add_general(&self, time: f64, values: &mut [f64], loads: &mut [f64]) {
        for source in &self.list {
            if let Source::General(function) = source {
                for (t, weight) in self.instants(time) {
                    values.fill(0.0);
                    self.places.replace(function, t, values);
                    values.iter_mut().for_each(|value| *value *= weight);
                    self.matrices.space.add_loads(values, loads);
                }
            }
        }
    }

    fn spread_out(&self, append: impl FnOnce(&mut Load)) -> Vec<f64> {
        let (mut local, mut loads) = (Load::default(), vec![0.0; self.matrices.space.mesh.numbering.size]);
        append(&mut local);
        local.add_to(1.0, &mut loads);
        loads
    }

    pub fn of_formulas(&self, time: f64) -> Vec<f64> {
        let mut loads = self.spread_out(|load| self.append_standing(time, load));
        if self.has_general() {
            self.add_general(time, &mut vec![0.0; self.matrices.space.quadrature.rule.len()], &mut loads);
        }
        loads
    }

    pub fn without_formulas(&self, time: f64) -> Vec<f64> {
        self.spread_out(|load| self.append_concentrated(time, load))
    }

    /// The whole load.
    pub fn at(&self, time: f64) -> Vec<f64> {
        let (mut loads, mut rest) = (self.of_formulas(time), Load::default());
        self.append_concentrated(time, &mut rest);
        rest.add_to(1.0, &mut loads);
        loads
    }
}
