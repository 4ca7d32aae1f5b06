//! Everything that the page draws at one moment.

use serde::{Deserialize, Serialize};

use super::picture::Sampler;
use super::{History, Picture, Run, Sample, Simulation};
use crate::geometry::Point;
use crate::linalg::dot;
use crate::method::Energy;
use crate::plan::{Field, Plan, Warning};

/// A space–time diagram has a row for every so many samples.
const SAMPLES_PER_ROW: usize = 2;

#[derive(Clone, Copy, Debug, Default, Deserialize)]
pub struct FrameRequest {
    pub field: Field,
    pub probe: Option<[f64; 2]>,
    pub diagram: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Frame {
    pub step: usize,
    pub time: f64,
    pub is_finished: bool,
    /// u in place of the error, when no exact solution applies.
    pub field: Field,
    pub tracks: Vec<Track>,
    /// The exact u, in one dimension.
    pub exact: Option<Picture>,
    pub poke_times: Vec<f64>,
    pub warnings: Vec<Warning>,
    pub condition: f64,
    pub fit_error: f64,
}

/// One method's part of a frame.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Track {
    pub label: String,
    pub is_constrained: bool,
    pub picture: Picture,
    /// With time in place of y.
    pub diagram: Option<Picture>,
    /// All that has been computed, which goes beyond the present after a jump back.
    pub samples: Vec<Sample>,
    /// u at the probe, for each sample.
    pub probe: Vec<f64>,
    pub energy: Energy,
    pub worst_drift: f64,
    pub stopped: Option<String>,
}

impl Simulation {
    #[doc(hidden)]
    pub fn frame(&mut self, request: FrameRequest) -> Frame {
        let (time, is_finished, warnings) = (self.time(), self.is_finished(), self.all_warnings());
        let (plan, space) = (&self.plan, &self.space);
        let sampler = self.sampler.get_or_insert_with(|| Sampler::new(plan, space));
        let has_exact = plan.problem.exact.is_some() && !plan.is_poked_by(self.step);
        let field = if request.field == Field::Error && !has_exact { Field::U } else { request.field };
        let is_line = plan.kernel.dimension == 1;
        if request.diagram && is_line {
            extend_diagrams(sampler, plan, field, &self.history, &self.runs);
        }
        let probe =
            request.probe.map(|at| space.basis.values(&[Point::from(at) - plan.problem.domain.origin]));
        let tracks = self.runs.iter().zip(&self.history.trails).enumerate().map(|(i, (run, trail))| Track {
            label: run.method.label(),
            is_constrained: run.method.is_constrained(),
            picture: sampler.picture(plan, field, &run.state.coefficients(), plan.clock.time(run.step)),
            diagram: sampler.diagrams.1.get(i).filter(|_| request.diagram).cloned(),
            samples: trail.samples.clone(),
            probe: probe
                .iter()
                .map(|probe| run.state.factor().solve_transpose(probe.row(0)))
                .flat_map(|probe| trail.coordinates.iter().map(move |[u, _]| dot(&probe, u)))
                .collect(),
            energy: run.energy,
            worst_drift: run.worst_drift,
            stopped: run.stop.as_ref().map(ToString::to_string),
        });
        Frame {
            step: self.step,
            time,
            is_finished,
            field,
            tracks: tracks.collect(),
            exact: (has_exact && is_line && field == Field::U).then(|| sampler.exact(plan, time)).flatten(),
            poke_times: plan.pokes.iter().map(|poke| plan.clock.time(poke.step)).collect(),
            warnings,
            condition: self.factorisations.condition(),
            fit_error: self.fit_error,
        }
    }
}

fn extend_diagrams(sampler: &mut Sampler, plan: &Plan, field: Field, history: &History, runs: &[Run]) {
    let (trails, sample_stride) = (&history.trails, history.sample_stride);
    let (shown, mut diagrams) = std::mem::take(&mut sampler.diagrams);
    diagrams.retain(|_| shown == field);
    diagrams.resize_with(trails.len(), Picture::default);
    for ((diagram, trail), run) in diagrams.iter_mut().zip(trails).zip(runs) {
        for (sample, coordinates) in
            trail.samples.iter().zip(&trail.coordinates).step_by(SAMPLES_PER_ROW).skip(diagram.rows())
        {
            let coefficients = coordinates.each_ref().map(|whitened| run.state.factor().solve(whitened));
            let mut row = sampler.picture(plan, field, &coefficients, sample.time);
            if diagram.values.is_empty() {
                row.spacing[1] = plan.clock.step() * (sample_stride * SAMPLES_PER_ROW) as f64;
                *diagram = row;
            } else {
                diagram.values.extend(row.values);
                diagram.range = [diagram.range[0].min(row.range[0]), diagram.range[1].max(row.range[1])];
            }
        }
    }
    sampler.diagrams = (field, diagrams);
}
