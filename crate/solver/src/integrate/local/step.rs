//! One step, with the energy that it ends in and the powers that act at its end.

use std::sync::Arc;

use super::applied::Applied;
use super::start::Motion;
use super::system::{Drive, System};
use crate::energy::{Energy, Exchange};
use crate::integrate::numerov::BETA;
use crate::integrate::pool::Buffer;
use crate::linalg::{add_scaled, combine, dot, splat, sweep};

/// What the open water remembers of y, and of `rough`.
pub type Memory = [Buffer; 2];

pub struct Advanced {
    pub motion: Motion,
    pub memory: Memory,
    pub energy: Energy,
    pub powers: Exchange,
    /// For a nonlinear problem: u and F′ at the quadrature's points.
    pub nonlinear: Option<[Buffer; 2]>,
    /// The first two Taylor coefficients of the gradient's energy, as u moves along `rough`.
    pub along_rough: [f64; 2],
}

fn at_border(system: &System, values: &[f64]) -> Vec<f64> {
    system.matrices.outside.as_ref().map_or_else(Vec::new, |outside| outside.at_border(values))
}

/// Adds the stiffness beyond the domain to that inside it. Gives what it adds at the border.
fn add_outside(
    system: &System,
    values: &[f64],
    memory: (&[f64], &mut [f64]),
    forces: &mut [f64],
) -> Vec<f64> {
    let Some(outside) = &system.matrices.outside else { return Vec::new() };
    let inner = outside.at_border(forces);
    outside.stiffness.add_product(values, forces);
    outside.layer.add_stretched(&outside.stiffness.stencil.plain, system.step, values, memory, forces);
    combine([(1.0, &outside.at_border(forces)), (-1.0, &inner)])
}

/// F′ at the quadrature's points, with ü extrapolated. With the last ü in its place, the order would fall to 3.
fn predicted_force(system: &System, from: &Motion, base: &[f64]) -> Buffer {
    let (mut u, mut values, bend) =
        (system.room(), system.room_for_values(), splat(BETA * system.step.powi(2)));
    sweep([base, &from.a, &from.earlier], [&mut u], |[y, a, earlier], [u]| {
        *u = y + bend * (a + a - earlier);
        []
    });
    system.matrices.space.write_values(&u, &mut values);
    system.turn_into_force(&mut values);
    values
}

/// Adds what it takes to accelerate the boundary as its data ask.
fn add_inertia_of(system: &System, drive: &Drive, forces: &mut [f64]) {
    let (matrices, mut held) = (&*system.matrices, system.room());
    held.fill(0.0);
    matrices.hold(&drive.acceleration, &mut held);
    add_damped_mass(system, &held, forces);
}

fn add_damped_mass(system: &System, values: &[f64], sums: &mut [f64]) {
    system.matrices.mass.add_product(1.0, values, sums);
    system.matrices.damping.iter().for_each(|damping| damping.add_product(system.step / 2.0, values, sums));
}

fn at_held(system: &System, values: &[f64]) -> Vec<f64> {
    system.matrices.rim.held.iter().map(|&node| values[node as usize]).collect()
}

/// `time` is that at the end of the step.
pub fn advance(system: &System, from: &Motion, old_memory: &Memory, time: f64) -> Advanced {
    let (matrices, tau, rim) = (&*system.matrices, system.step, &system.matrices.rim);
    let (bend, drive) = (BETA * tau * tau, system.problem.boundary_moves().then(|| system.drive(time)));
    let [mut base, mut change, mut rough, mut a, mut v, mut forces] = [(); 6].map(|()| system.room());
    let mut memory = old_memory.each_ref().map(|old| system.pool.take(old.len()));

    let [square, shift, boost] = [tau * tau, from.shift, from.boost * tau].map(splat);
    sweep(
        [&from.base, &from.change, &from.rough, &from.a, &from.v],
        [&mut base, &mut change, &mut forces],
        |[y, change, rough, a, v], [new_y, new_change, force]| {
            *new_change = change + square * a + boost * v;
            (*new_y, *force) = (y + shift * rough + *new_change, splat(0.0));
            []
        },
    );
    let moving = drive.as_ref().map(|drive| {
        let of_base = drive.value.plus(-bend, &drive.acceleration);
        matrices.hold(&of_base, &mut base);
        matrices.hold(&drive.rate.plus(-tau / 2.0, &drive.acceleration).times(tau), &mut change);
        (rim.push(&of_base), system.elastic_terms(&drive.value))
    });

    // The first term of the acceleration.
    matrices.stiffness.add_product(&base, &mut forces);
    let of_base = dot(&base, &forces);
    let mut leaving = add_outside(system, &base, (&old_memory[0], &mut memory[0]), &mut forces);
    let elastic = at_border(system, &forces);
    matrices.damping.iter().for_each(|damping| damping.add_product(1.0 / tau, &change, &mut forces));
    let pulls = (!system.problem.is_linear()).then(|| predicted_force(system, from, &base));
    pulls.iter().for_each(|pulls| matrices.space.add_loads(pulls, &mut forces));
    let applied = Applied::new(system, time);
    applied.subtract_from(&mut forces);
    // At the border, the damping, F′ and the sources belong to each side as the mass does.
    for ((leaving, elastic), &node) in
        leaving.iter_mut().zip(elastic).zip(matrices.outside.iter().flat_map(|outside| &outside.border))
    {
        *leaving += (1.0 - system.share(node as usize)) * (forces[node as usize] - elastic);
    }
    moving.as_ref().map_or(&system.still.0, |moving| &moving.0).add_to(-1.0, &mut forces);
    let mut reactions = drive.as_ref().map(|drive| {
        rim.pull(&drive.acceleration).add_to(-1.0, &mut forces);
        let reactions = at_held(system, &forces);
        add_inertia_of(system, drive, &mut forces);
        reactions
    });
    system.damped_mass.write(-1.0, &forces, &mut rough);
    drive.iter().for_each(|drive| matrices.hold(&drive.acceleration, &mut rough));

    // The second term.
    forces.fill(0.0);
    matrices.stiffness.add_product(&rough, &mut forces);
    let [mixed, of_rough] =
        sweep([&base, &rough, &forces], [], |[y, rough, force], []| [y * force, rough * force]);
    let more = add_outside(system, &rough, (&old_memory[1], &mut memory[1]), &mut forces);
    add_scaled(&mut leaving, bend, &more);
    if let Some((drive, reactions)) = drive.as_ref().zip(reactions.as_mut()) {
        rim.push(&drive.acceleration).add_to(-1.0, &mut forces);
        add_scaled(reactions, bend, &at_held(system, &forces));
    }
    system.damped_mass.write(-bend, &forces, &mut a);

    // The velocity has order 4. Damping acts on the central difference of y, which `forces` now takes.
    let [per_step, half, new, old, oldest] =
        [1.0 / tau, tau / 2.0, 9.0 * tau / 24.0, 4.0 * tau / 24.0, -tau / 24.0].map(splat);
    sweep(
        [&rough, &change, &from.a, &from.earlier],
        [&mut a, &mut v, &mut forces],
        |[rough, change, before, earlier], [a, v, central]| {
            *a += rough;
            *v = per_step * change + new * *a + old * before + oldest * earlier;
            *central = per_step * change + half * *a;
            []
        },
    );
    drive.iter().for_each(|drive| matrices.hold(&drive.rate, &mut v));

    let u = |node: usize| base[node] + bend * rough[node];
    let mut powers = Exchange {
        // Across a jolt, the velocity of order 4 is no better than the central one, whose work adds up exactly.
        work: applied.power(system, if system.sources.is_near_stop(time) { &forces } else { &v }),
        dissipated: matrices.outside.as_ref().map_or(0.0, |outside| outside.outflow(&leaving, &v, &a))
            + matrices.damping_inside.as_ref().map_or(0.0, |damping| damping.between(&forces, &v)),
    };
    let mut kinetic = matrices.mass_inside.between(&v, &v) / 2.0;
    if let Some((drive, mut reactions)) = drive.as_ref().zip(reactions) {
        forces.fill(0.0);
        add_damped_mass(system, &a, &mut forces);
        add_scaled(&mut reactions, 1.0, &at_held(system, &forces));
        powers.work += system.power_of(drive, &reactions, u, &a);
        kinetic += rim.kinetic_energy(&drive.rate, &v);
    }
    let (push, at_rest) = moving.as_ref().map_or(&system.still, |moving| &moving.1);
    let gradient = of_base / 2.0 + bend * (mixed + bend * of_rough / 2.0) - push.dot(u) + at_rest;
    let nonlinear = pulls.map(|pulls| {
        sweep([&base, &rough], [&mut forces], |[y, rough], [u]| {
            *u = y + splat(bend) * rough;
            []
        });
        let mut values = system.room_for_values();
        matrices.space.write_values(&forces, &mut values);
        [values, pulls]
    });
    Advanced {
        energy: Energy {
            kinetic,
            gradient,
            potential: system.potential(nonlinear.as_ref().map_or(&[], |both| &both[0])),
        },
        along_rough: [mixed + bend * of_rough - push.dot(|node| rough[node]), of_rough / 2.0],
        motion: Motion {
            base,
            change,
            rough,
            a: Arc::new(a),
            earlier: from.a.clone(),
            v,
            shift: 0.0,
            boost: 0.0,
        },
        memory,
        powers,
        nonlinear,
    }
}
