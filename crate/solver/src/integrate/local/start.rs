//! What a step carries along, and how that follows from u and its velocity.

use std::sync::Arc;

use super::applied::Applied;
use super::system::{Drive, System};
use crate::energy::{Energy, Exchange};
use crate::integrate::numerov::BETA;
use crate::integrate::pool::Buffer;
use crate::linalg::{add_scaled, combine, dot};

pub struct Motion {
    /// y, and its change over the last step.
    pub base: Buffer,
    pub change: Buffer,
    /// The first term of the acceleration, the whole of it, and that of the step before.
    pub rough: Buffer,
    pub a: Arc<Buffer>,
    pub earlier: Arc<Buffer>,
    pub v: Buffer,
    /// The constraint has moved y by this multiple of `rough`, and the velocity by this part of itself. The next
    /// step applies both, which saves a pass.
    pub shift: f64,
    pub boost: f64,
}

impl Motion {
    pub fn u(&self, step: f64) -> Vec<f64> {
        combine([(1.0, &self.base), (BETA * step * step + self.shift, &self.rough)])
    }

    /// With the constraint's move applied.
    fn parts(&self, step: f64) -> [Vec<f64>; 6] {
        [
            combine([(1.0, &self.base), (self.shift, &self.rough)]),
            combine([(1.0, &self.change), (self.boost * step, &self.v)]),
            self.rough.to_vec(),
            self.a.to_vec(),
            self.earlier.to_vec(),
            combine([(1.0, &self.v), (self.boost, &self.v)]),
        ]
    }

    fn of_parts(system: &System, parts: [Vec<f64>; 6]) -> Self {
        let [base, change, rough, a, earlier, v] = parts.map(|part| system.pool.adopt(part));
        Self { base, change, rough, a: Arc::new(a), earlier: Arc::new(earlier), v, shift: 0.0, boost: 0.0 }
    }

    pub fn starting(system: &System, time: f64, u: &[f64], v: Vec<f64>) -> Self {
        Self::of_parts(system, starting_parts(system, time, u, v))
    }

    /// Adds what a bump changes in a start. A new start would break the open water's memory of the wave.
    pub fn bumped(&self, system: &System, time: f64, bump: &[f64]) -> Self {
        let (mut parts, u) = (self.parts(system.step), self.u(system.step));
        for (sign, u) in [(1.0, combine([(1.0, &u), (1.0, bump)])), (-1.0, u)] {
            let start = starting_parts(system, time, &u, parts[5].clone());
            parts.iter_mut().zip(start).take(5).for_each(|(part, start)| add_scaled(part, sign, &start));
        }
        Self::of_parts(system, parts)
    }
}

/// The load on the nodes that is left for their inertia.
fn residual(system: &System, mut loads: Vec<f64>, drive: &Drive, [u, v]: [&[f64]; 2]) -> Vec<f64> {
    let matrices = &*system.matrices;
    let mut forces = matrices.stiffness.times(u);
    if let Some(outside) = &matrices.outside {
        outside.stiffness.add_product(u, &mut forces);
        outside.layer.add_unstretched(&outside.stiffness.stencil.plain, u, &mut forces);
    }
    matrices.damping.iter().for_each(|damping| damping.add_product(1.0, v, &mut forces));
    if !system.problem.is_linear() {
        let mut values = matrices.space.values(u);
        system.turn_into_force(&mut values);
        matrices.space.add_loads(&values, &mut forces);
    }
    add_scaled(&mut loads, -1.0, &forces);
    matrices.rim.push(&drive.value).add_to(1.0, &mut loads);
    loads
}

fn acceleration(system: &System, loads: Vec<f64>, drive: &Drive, state: [&[f64]; 2]) -> Vec<f64> {
    let mut a = system.mass.solve(&residual(system, loads, drive, state));
    add_scaled(&mut a, 1.0, &system.matrices.lift(&system.mass, &drive.acceleration));
    a
}

fn starting_parts(system: &System, time: f64, u: &[f64], v: Vec<f64>) -> [Vec<f64>; 6] {
    let (tau, drive) = (system.step, system.drive(time));
    let (sources, is_abrupt) = (&system.sources, time == 0.0 && system.sources.is_near_stop(0.0));
    let loads = |time| if is_abrupt { sources.without_formulas(time) } else { sources.at(time) };
    let a = acceleration(system, loads(time), &drive, [u, &v]);
    // The differences span a step, so that a jump in the data does no harm.
    let [half, whole] = [tau / 2.0, tau].map(|s| {
        let value = drive.value.plus(s, &drive.rate).plus(s * s / 2.0, &drive.acceleration);
        let ahead = [combine([(1.0, u), (s, &v), (s * s / 2.0, &a)]), combine([(1.0, &v), (s, &a)])];
        acceleration(
            system,
            loads(time + s),
            &Drive { value, ..system.drive(time + s) },
            [&ahead[0], &ahead[1]],
        )
    });
    // The velocity of y is v − βτ²ȧ, and the central difference that stands for it is larger by τ²ȧ/6.
    let bend = BETA * tau * tau;
    let change =
        combine([(tau, &v), (-tau * tau / 2.0 - 3.0 * bend, &a), (4.0 * bend, &half), (-bend, &whole)]);
    let earlier = combine([(6.0, &a), (-8.0, &half), (3.0, &whole)]);
    let mut parts = [combine([(1.0, u), (-bend, &a)]), change, a.clone(), a, earlier, v];
    if is_abrupt {
        add_early_push(system, &mut parts);
    }
    parts
}

/// No Taylor series follows a formula that jumps in the first steps. Its share starts from rest a step early, under the
/// means that every step takes, and leaves u as it is.
fn add_early_push(system: &System, [base, change, rough, a, earlier, _]: &mut [Vec<f64>; 6]) {
    let (tau, sources) = (system.step, &system.sources);
    let before = system.damped_mass.solve(&sources.of_formulas(-tau));
    for (part, factor) in [(base, tau * tau), (change, tau * tau), (rough, -1.0 / BETA), (earlier, 1.0)] {
        add_scaled(part, factor, &before);
    }
    let mut loads = sources.of_formulas(0.0);
    system.matrices.damping.iter().for_each(|damping| damping.add_product(-tau, &before, &mut loads));
    add_scaled(a, 1.0, &system.damped_mass.solve(&loads));
}

/// `values` is u at the quadrature's points.
pub fn energy(system: &System, time: f64, [u, v]: [&[f64]; 2], values: &[f64]) -> Energy {
    let (matrices, drive) = (&*system.matrices, system.drive(time));
    let (push, at_rest) = system.elastic_terms(&drive.value);
    Energy {
        kinetic: matrices.mass_inside.between(v, v) / 2.0 + matrices.rim.kinetic_energy(&drive.rate, v),
        gradient: dot(u, &matrices.stiffness.times(u)) / 2.0 - push.dot(|node| u[node]) + at_rest,
        potential: system.potential(values),
    }
}

/// The rates at which energy comes and goes at the start.
pub fn powers(system: &System, motion: &Motion) -> Exchange {
    let (matrices, drive, u, v) =
        (&*system.matrices, system.drive(0.0), motion.u(system.step), &motion.v[..]);
    let mut reactions = combine([
        (1.0, &matrices.mass.times(&motion.a)),
        (-1.0, &residual(system, system.sources.at(0.0), &drive, [&u, v])),
    ]);
    matrices.rim.pull(&drive.acceleration).add_to(-1.0, &mut reactions);
    let reactions: Vec<f64> = matrices.rim.held.iter().map(|&node| reactions[node as usize]).collect();
    let outflow = matrices.outside.as_ref().map_or(0.0, |outside| {
        outside.outflow(&outside.at_border(&outside.stiffness.times(&u)), v, &motion.a)
    });
    Exchange {
        work: Applied::new(system, 0.0).power(system, v)
            + system.power_of(&drive, &reactions, |node| u[node], &motion.a),
        dissipated: outflow + matrices.damping_inside.as_ref().map_or(0.0, |damping| damping.between(v, v)),
    }
}
