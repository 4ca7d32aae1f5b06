//! Moves the result of a step onto the energy that it should have.
//!
//! (u, v) moves along (−ü/ω², v). That changes a mode's amplitude and leaves its phase.

use super::start::Motion;
use super::step::Advanced;
use super::system::System;
use crate::constraint::{Goal, along_line};
use crate::energy::Energy;
use crate::integrate::state::Effort;
use crate::linalg::{splat, sweep};

/// The weight that a step's sums keep in the next. They then cover about a period, so they never vanish together.
const MEMORY: f64 = 0.95;

/// The ω² of the acceleration may be so many times the one that the direction is made for.
const SPREAD: f64 = 4.0;

/// Fading sums of −v·ȧ, v·v, ȧ·ȧ and a·a. Each pair's ratio is an ω² of the motion. The first is that of the wave, and
/// the second follows its fastest part. A direction that is far too slow for that part would pump energy into it.
#[derive(Clone, Copy, Default)]
pub struct Pitch([f64; 4]);

/// The boundary data must not move.
pub fn constrain(
    system: &System,
    from: &Motion,
    to: &mut Advanced,
    Pitch(sums): &mut Pitch,
    goal: Goal,
) -> Effort {
    let (tau, free, motion) = (system.step, to.energy, &mut to.motion);
    // Where there are enough plain cells, the nodes outside the domain need not count.
    let (plain, size) = (system.matrices.mass.diagonal.len(), motion.a.len());
    let vectors = [&motion.a[..], &from.a, &motion.change]
        .map(|values| &values[..if 2 * plain > size { plain } else { size }]);
    let found @ [_, of_change, _, of_a] = sweep(vectors, [], |[new, old, change], []| {
        [change * (old - new), change * change, (new - old) * (new - old), new * new]
    });
    *sums = std::array::from_fn(|k| MEMORY * sums[k] + found[k].abs());
    let square = (sums[0] / sums[1]).max(sums[2] / (SPREAD * tau * tau * sums[3]));
    let mut reach = if square > 0.0 { (1.0 / square).max(tau * tau) } else { tau * tau };
    let effort = Effort { free_size: of_change.sqrt(), iterations: 1, ..Effort::default() };
    if (free.total() - goal.target).abs() <= goal.tolerance {
        return effort;
    }

    let (mut direction, mut of_potential) = (None, 0.0);
    if let Some([_, pulls]) = &to.nonlinear {
        let (space, values) = (&system.matrices.space, direction.insert(system.room_for_values()));
        space.write_values(&motion.rough, values);
        let weights = &crate::space::FunctionSpace::quadrature(space).weights;
        [of_potential] =
            sweep([weights, pulls, values], [], |[weight, pull, value], []| [weight * pull * value]);
    }
    // A source can turn the acceleration uphill.
    reach = reach.copysign(to.along_rough[0] + of_potential);
    let [slope, bend] = [reach * to.along_rough[0], reach * reach * to.along_rough[1]];
    let model = [free.total(), 2.0 * free.kinetic + slope + reach * of_potential, free.kinetic + bend];
    let shift = along_line(model, goal, |s| {
        let values = to.nonlinear.as_ref().zip(direction.as_ref()).map(|([u, _], direction)| {
            let mut moved = system.room_for_values();
            sweep([u, direction], [&mut moved], |[u, direction], [moved]| {
                *moved = u + splat(s * reach) * direction;
                []
            });
            moved
        });
        let energy = Energy {
            kinetic: free.kinetic * (1.0 + s).powi(2),
            gradient: free.gradient + s * (slope + s * bend),
            potential: values.as_ref().map_or(free.potential, |values| system.potential(values)),
        };
        (energy.total(), (energy, values))
    });
    if let Some((energy, values)) = shift.found {
        (motion.shift, motion.boost, to.energy) = (shift.shift * reach, shift.shift, energy);
        to.nonlinear.iter_mut().zip(values).for_each(|(both, values)| both[0] = values);
    }
    Effort {
        iterations: 1 + shift.trials,
        multiplier: shift.shift,
        correction: shift.shift.abs() * (reach * of_a.sqrt()).hypot(effort.free_size),
        absorbed: free.total() - to.energy.total(),
        ..effort
    }
}
