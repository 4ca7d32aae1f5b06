//! The settings of the numerical method. A sweep of one keeps all else as the defaults chose it.

use kansa_waves_engine::error::{Result, require};
use kansa_waves_engine::settings::{Settings, SpaceChoice};
use kansa_waves_engine::text::Named;
use kansa_waves_solver::linalg::gcd;

use super::job::{Job, Refinement};
use super::measurement::Measurement;
use crate::overview::Overview;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numerical {
    Step,
    Centres,
    Shape,
    Oversampling,
    Tolerance,
}

impl Named for Numerical {
    fn all() -> Vec<(&'static str, Self)> {
        vec![
            ("step", Self::Step),
            ("centres", Self::Centres),
            ("shape", Self::Shape),
            ("oversampling", Self::Oversampling),
            ("tolerance", Self::Tolerance),
        ]
    }
}

/// The longest step that ends at every poke and at the final time. A sweep takes whole parts of it.
fn longest_step(Overview { clock, poke_steps, .. }: &Overview) -> f64 {
    clock.time(poke_steps.iter().copied().filter(|&step| step < clock.steps).fold(clock.steps, gcd))
}

impl Numerical {
    /// From its name or its key. A parameter of the same name wins.
    pub(super) fn find(settings: &Settings, setting: &str) -> Option<Self> {
        let keys = ["time.step", "space.centres", "space.shape", "solver.tolerance"];
        let name = setting.rsplit('.').next().filter(|_| keys.contains(&setting)).unwrap_or(setting);
        Self::named(name, "").ok().filter(|_| settings.parameters.iter().all(|own| own.0 != setting))
    }

    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Step => "step τ",
            Self::Centres => "centres",
            Self::Shape => "shape ε",
            Self::Oversampling => "collocation points per centre",
            Self::Tolerance => "tolerance",
        }
    }

    fn default_values(self, overview: &Overview) -> Vec<f64> {
        let space = overview.recipe.choices.space;
        let is_on_grid = matches!(space, SpaceChoice::Grid { .. });
        let shape = if let SpaceChoice::Kernels { shape, .. } = space { shape } else { 0.0 };
        let around = |value: f64, factors: &[f64]| factors.iter().map(|factor| factor * value).collect();
        match self {
            Self::Step
                if longest_step(overview) < 8.0 * overview.clock.step()
                    && !overview.poke_steps.is_empty() =>
            {
                around(longest_step(overview), &[1.0, 1.0 / 2.0, 1.0 / 3.0, 1.0 / 4.0, 1.0 / 8.0])
            }
            Self::Step if is_on_grid => around(overview.clock.step(), &[1.0, 0.7, 0.5, 0.35, 0.25]),
            Self::Step if overview.methods().iter().any(|method| method.properties().has_checked_limit()) => {
                around(overview.clock.step(), &[1.25, 1.0, 0.7, 0.5, 0.35])
            }
            Self::Step => around(overview.clock.step(), &[8.0, 4.0, 2.0, 1.0, 0.5]),
            // A finer grid would need a shorter step.
            Self::Centres if is_on_grid => around(overview.centres as f64, &[0.1, 0.18, 0.3, 0.55, 1.0]),
            Self::Centres => around(overview.centres as f64, &[0.35, 0.5, 0.7, 1.0, 1.4]),
            Self::Shape => around(shape, &[0.5, 0.7, 1.0, 1.4, 2.0, 4.0]),
            Self::Oversampling => vec![1.25, 1.5, 2.0, 3.0, 4.0, 6.0],
            Self::Tolerance => vec![1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12],
        }
    }

    /// `text` is as a person types it. If it is empty, values around the scene's own are used.
    pub(super) fn values(self, settings: &Settings, overview: &Overview, text: &str) -> Result<Vec<f64>> {
        require!(
            overview.has_kernels() || !matches!(self, Self::Shape | Self::Oversampling),
            "sweep",
            "{} have no {}; sweep the centres or the step",
            if settings.solver.is_all_on_grid() { "finite differences" } else { "splines" },
            self.label()
        );
        let values =
            super::values::read(text, &settings.parameters)?.unwrap_or_else(|| self.default_values(overview));
        require!(
            values.iter().all(|&value| value > 0.0),
            "values",
            "each must be greater than 0; write decimals with a point"
        );
        require!(
            self != Self::Tolerance || values.iter().all(|value| (1e-15..=1.0).contains(value)),
            "values",
            "a tolerance must be from 1e-15 to 1"
        );
        Ok(values)
    }

    /// The run, with this one setting changed.
    pub(super) fn job(self, overview: &Overview, value: f64) -> Job {
        let centres = overview.centres as f64;
        let scaled = |count: usize| (count as f64 * value / centres).round() as usize;
        let refinement = match self {
            Self::Step if overview.poke_steps.is_empty() => Refinement::Step(value),
            Self::Step => {
                Refinement::Step(longest_step(overview) / (longest_step(overview) / value).round().max(1.0))
            }
            Self::Shape => Refinement::Shape(value),
            Self::Tolerance => Refinement::Tolerance(value),
            Self::Oversampling => Refinement::Collocation((value * centres).round() as usize),
            Self::Centres => Refinement::Centres {
                centres: value.round() as usize,
                collocation: scaled(overview.collocation),
                quadrature: match overview.recipe.choices.space {
                    SpaceChoice::Kernels { quadrature, .. } => quadrature.map(scaled),
                    _ => None,
                },
            },
        };
        Job::refined(overview.recipe.clone(), refinement)
    }

    /// The value that a run really had, and what its order is measured against, if it has one.
    pub(super) fn actual(self, asked: f64, measurement: &Measurement) -> (f64, Option<f64>) {
        match self {
            _ if measurement.failure.is_some() => (asked, None),
            Self::Step => (measurement.step, Some(measurement.step)),
            Self::Centres => (measurement.centres as f64, Some(measurement.spacing)),
            _ => (asked, None),
        }
    }
}
