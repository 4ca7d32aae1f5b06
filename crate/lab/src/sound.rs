//! The wave at one point, as a sound.

use std::f64::consts::TAU;
use std::ops::Range;

use kansa_waves_engine::error::{Result, require};
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::linalg::{largest_size, norm};
use kansa_waves_solver::space::Progress;

/// In hertz: what small loudspeakers play, and where any other wave is moved to.
const AUDIBLE: Range<f64> = 50.0..12_000.0;
const PITCH: f64 = 220.0;
const MOST_SAMPLES: usize = 2_000_000;

#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Sound {
    /// The first method's u after each step, less its mean, and scaled to a height of 1.
    pub samples: Vec<f32>,
    /// Samples for each second.
    pub rate: f64,
    /// Whether a second of the scene lasts a second.
    pub is_true_pitch: bool,
}

impl Sound {
    pub fn record(
        mut simulation: Simulation,
        probe: Point,
        is_si: bool,
        progress: Progress<'_>,
    ) -> Result<Self> {
        let (settings, clock) = (simulation.plan().settings.clone(), simulation.plan().clock);
        let sampler = simulation.space().sampler(&settings.local_points(&[probe])?);
        let (mut values, steps) = (Vec::new(), clock.steps.min(MOST_SAMPLES));
        while values.len() < steps && simulation.advance().is_ok() && simulation.now().runs[0].stop.is_none()
        {
            values.extend(sampler(&simulation.now().runs[0].state.displacement()));
            if values.len().is_multiple_of(steps.div_ceil(50)) {
                progress("Running", values.len() as f64 / steps as f64);
            }
        }
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values.iter_mut().for_each(|u| *u -= mean);
        let height = largest_size(values.iter().copied());
        require!(
            height > 1e-9 * mean.abs(),
            "view.probes",
            "the wave does not move at the probe, so there is nothing to hear"
        );
        let changes: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let cycles_per_step = norm(&changes) / norm(&values) / TAU;
        let is_true_pitch = is_si && AUDIBLE.contains(&(cycles_per_step / clock.step()));
        let rate = if is_true_pitch { 1.0 / clock.step() } else { PITCH / cycles_per_step };
        Ok(Self { samples: values.iter().map(|u| (u / height) as f32).collect(), rate, is_true_pitch })
    }
}
