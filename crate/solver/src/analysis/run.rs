//! One method's progress: its state, its ledger, and how hard its constraint has worked.

use std::sync::Arc;

use super::controls::Controls;
use super::ledger::Ledger;
use super::stability::{LARGEST_ENERGY, check, check_limit, extreme_curvatures};
use crate::constraint::Goal;
use crate::energy::size;
use crate::error::{SetupError, StepError};
use crate::integrate::{Effort, Method, State, StepRequest};
use crate::linalg::weighted_square;
use crate::problem::Poke;
use crate::space::Space;

/// The squared sizes of the constraint's corrections and of the steps that they correct.
#[derive(Clone, Copy, Default)]
pub struct Corrections([f64; 2]);

impl Corrections {
    pub fn add(&mut self, effort: Effort) {
        self.0 = [self.0[0] + effort.correction.powi(2), self.0[1] + effort.free_size.powi(2)];
    }

    /// The root mean square of the corrections, against that of the steps.
    pub fn ratio(self) -> f64 {
        if self.0[0] == 0.0 { 0.0 } else { (self.0[0] / self.0[1].max(self.0[0] * 1e-12)).sqrt() }
    }
}

#[derive(Clone)]
pub struct Run {
    pub method: Method,
    pub space: Space,
    pub state: Arc<dyn State>,
    pub step: usize,
    pub ledger: Ledger,
    /// Of the last step.
    pub effort: Effort,
    pub stop: Option<StepError>,
    pub iterations: usize,
    pub corrections: Corrections,
    /// The net energy that the constraint has taken out, against the scale, and its largest size yet.
    absorbed: f64,
    pub most_absorbed: f64,
    /// The steps in which the constraint could not reach its target.
    pub misses: usize,
}

impl Run {
    /// `target` is the constraint's, if it is not the energy of the first state.
    pub fn new(
        method: Method,
        space: Space,
        state: Arc<dyn State>,
        target: Option<f64>,
        controls: Controls<'_>,
    ) -> Result<Self, SetupError> {
        if !size(state.energy()).is_finite() {
            return Err(SetupError::InfiniteEnergy);
        }
        let level = weighted_square(&space.quadrature().weights, &state.values()) / space.spacing().powi(2);
        Ok(Self {
            ledger: Ledger::new(
                state.energy(),
                target.filter(|_| method.is_constrained),
                level,
                controls.problem.is_open(),
            ),
            stop: check_limit(
                method,
                &*state,
                extreme_curvatures(&*state, &space, controls.problem),
                controls.clock.step(),
            )
            .err(),
            method,
            space,
            state,
            step: 0,
            effort: Effort::default(),
            iterations: 0,
            corrections: Corrections::default(),
            absorbed: 0.0,
            most_absorbed: 0.0,
            misses: 0,
        })
    }

    /// A step that fails sets `stop`, and changes nothing else.
    pub fn advance(&mut self, controls: Controls<'_>) {
        self.stop = self.try_step(controls).err();
    }

    fn try_step(&mut self, controls: Controls<'_>) -> Result<(), StepError> {
        let Controls { clock, tolerance, finder, .. } = controls;
        let goal =
            Goal { target: self.ledger.expected(), tolerance: tolerance * self.ledger.scale(), finder };
        let (state, effort) =
            self.state.next(&StepRequest { time: clock.time(self.step), goal, tolerance })?;
        let ledger = self.ledger.after_step(state.energy(), effort.exchange);
        check(self.method, &self.space, &*state, &ledger, controls)?;
        if ledger.is_open && ledger.scale() > 0.0 {
            // What counted for much while a driven wave was faint counts for little now.
            let fading = self.ledger.scale() / ledger.scale();
            (self.absorbed, self.most_absorbed) = (fading * self.absorbed, fading * self.most_absorbed);
        }
        (self.state, self.ledger, self.effort) = (state, ledger, effort);
        self.step += 1;
        self.iterations += effort.iterations;
        self.corrections.add(effort);
        if effort.absorbed != 0.0 {
            self.absorbed += effort.absorbed / ledger.scale().max(effort.absorbed.abs() * 1e-6);
            self.most_absorbed = self.most_absorbed.max(self.absorbed.abs());
        }
        self.misses += usize::from(self.method.is_constrained && ledger.drift() > 2.0 * tolerance + 1e-11);
        Ok(())
    }

    pub fn poke(&mut self, poke: &Poke) {
        let state = self.state.poked(poke);
        if size(state.energy()) < LARGEST_ENERGY {
            (self.ledger, self.state) = (self.ledger.after_poke(state.energy()), state);
        } else {
            self.stop = Some(StepError::InfinitePoke);
        }
    }
}
