//! A whole run as arrays: u and its velocity over space and time, the probes, and the ledger.

use kansa_waves_engine::error::{Error, Result, require};
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_engine::text::size;
use kansa_waves_solver::analysis::Ledger;
use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::space::{Sampler, Space};

use super::arrays::Arrays;
use super::mesh::Mesh;

/// The default number of intervals between frames, in one and in two dimensions.
const INTERVALS: [usize; 2] = [200, 50];
/// The histories have every step of a run up to this long.
const HISTORY_STEPS: usize = 20_000;
/// A page holds the file beside the frames, and then once more to save it.
const MOST_BYTES: f64 = if cfg!(target_arch = "wasm32") { 4e8 } else { 2e9 };

type Reading = fn(&Ledger) -> f64;
const LEDGER: [(&str, Reading); 7] = [
    ("energy", |ledger| ledger.stored.total()),
    ("kinetic", |ledger| ledger.stored.kinetic),
    ("gradient", |ledger| ledger.stored.gradient),
    ("potential", |ledger| ledger.stored.potential),
    ("work", |ledger| ledger.exchange.work),
    ("dissipated", |ledger| ledger.exchange.dissipated),
    ("poked", |ledger| ledger.poked),
];

/// Of one method. It has NaN from where that stopped.
struct Track {
    on_mesh: Sampler,
    on_probes: Sampler,
    /// Of u, and of its velocity.
    frames: [Vec<f64>; 2],
    /// Of u at each frame, for a radial kernel.
    coefficients: Vec<f64>,
    probes: Vec<f64>,
    ledger: [Vec<f64>; LEDGER.len()],
}

pub struct Recording {
    mesh: Mesh,
    probes: Vec<Point>,
    /// The number of intervals between frames, and the steps between the samples of a history.
    intervals: usize,
    stride: usize,
    frame_times: Vec<f64>,
    history_times: Vec<f64>,
    tracks: Vec<Track>,
}

/// The divisor of `steps` that is nearest to `wanted` and within a factor of two, so that samples are evenly spaced.
fn even_count(steps: usize, wanted: usize) -> usize {
    let divisors = (wanted / 2..=2 * wanted).filter(|&count| steps.is_multiple_of(count));
    divisors.min_by_key(|count| count.abs_diff(wanted)).unwrap_or(wanted).min(steps)
}

impl Recording {
    /// Records the simulation's first state. `frames` counts both ends; a run with fewer steps gives one for each.
    pub fn start(simulation: &Simulation, probes: &[Point], frames: Option<usize>) -> Result<Self> {
        let (plan, space) = (simulation.plan(), simulation.space());
        require!(
            frames.is_none_or(|frames| frames >= 2),
            "frames",
            "at least 2 are needed, for the start and the end"
        );
        let (steps, mesh) = (plan.clock.steps, Mesh::of(&plan.problem.domain, space));
        let usual = even_count(steps, INTERVALS[plan.settings.dimension() - 1]);
        let intervals = frames.map_or(usual, |frames| steps.min(frames - 1));
        let frame_bytes = (2 * 8 * mesh.points() * plan.methods.len()) as f64;
        let (bytes, most) = (frame_bytes * (intervals + 1) as f64, (MOST_BYTES / frame_bytes) as usize);
        if bytes > MOST_BYTES {
            let message = format!(
                "they would take {}; the limit is {}, or {most} frames",
                size(bytes),
                size(MOST_BYTES)
            );
            return Err(Error::input("frames", message));
        }
        let samplers = simulation
            .samplers(&mesh.places)
            .into_iter()
            .zip(simulation.samplers(&plan.settings.local_points(probes)?));
        let tracks = samplers.map(|(on_mesh, on_probes)| Track {
            on_mesh,
            on_probes,
            frames: [(); 2].map(|()| Vec::with_capacity(mesh.points() * (intervals + 1))),
            coefficients: Vec::new(),
            probes: Vec::new(),
            ledger: Default::default(),
        });
        let mut recording = Self {
            tracks: tracks.collect(),
            mesh,
            probes: probes.to_vec(),
            intervals,
            stride: steps.div_ceil(if steps > HISTORY_STEPS {
                even_count(steps, HISTORY_STEPS)
            } else {
                steps
            }),
            frame_times: Vec::new(),
            history_times: Vec::new(),
        };
        recording.note(simulation);
        Ok(recording)
    }

    /// Keeps what is due. Call it after each step.
    pub fn note(&mut self, simulation: &Simulation) {
        let (now, steps) = (simulation.now(), simulation.plan().clock.steps);
        let is_frame = now.step
            == (self.frame_times.len() as f64 * steps as f64 / self.intervals as f64).round() as usize;
        let is_sample = now.step.is_multiple_of(self.stride) || now.step == steps;
        self.frame_times.extend(is_frame.then(|| simulation.time()));
        self.history_times.extend(is_sample.then(|| simulation.time()));
        for (track, run) in self.tracks.iter_mut().zip(&now.runs) {
            let known = |value: f64| if run.step == now.step { value } else { f64::NAN };
            let has_probes = is_sample && !self.probes.is_empty();
            if is_frame {
                let both = run.state.coefficients();
                for (frames, own) in track.frames.iter_mut().zip(&both) {
                    frames.extend(self.mesh.spread((track.on_mesh)(own)).into_iter().map(known));
                }
                if let Space::Kernels(space) = &run.space {
                    track.coefficients.extend(space.basis.unfolded(&both[0]).into_iter().map(known));
                }
            }
            if has_probes {
                track.probes.extend((track.on_probes)(&run.state.displacement()).into_iter().map(known));
            }
            for (history, (_, read)) in track.ledger.iter_mut().zip(LEDGER).filter(|_| is_sample) {
                history.push(known(read(&run.ledger)));
            }
        }
    }

    /// `warnings` are the run's, which should stay with its numbers.
    pub fn into_arrays(self, simulation: &Simulation, warnings: &[String]) -> Result<Arrays> {
        let (plan, mut arrays, places) = (simulation.plan(), Arrays::default(), self.probes);
        arrays.list("t", &self.frame_times);
        self.mesh.save_axes(&mut arrays);
        arrays.list("history_t", &self.history_times);
        let domain = &plan.problem.domain;
        let placed = |point: &Point| if domain.surface().is_some() { domain.placed(*point) } else { *point };
        arrays.points("probe_points", &places.iter().map(placed).collect::<Vec<_>>(), domain.coordinates());
        if let Some(kernels) = plan.space.kernels() {
            let centres: Vec<Point> =
                kernels.layout.centres.iter().map(|centre| centre + domain.origin).collect();
            arrays.points("centres", &centres, domain.coordinates());
        }
        for (track, number) in self.tracks.into_iter().zip(1..) {
            let name = |name: &str| if number == 1 { name.to_owned() } else { format!("{name}_{number}") };
            for (own, frames) in ["u", "v"].into_iter().zip(track.frames) {
                self.mesh.save(&mut arrays, &name(own), frames);
            }
            if !track.coefficients.is_empty() {
                let shape = [self.frame_times.len(), track.coefficients.len() / self.frame_times.len()];
                arrays.numbers(&name("coefficients"), &shape, track.coefficients);
            }
            arrays.numbers(&name("probes"), &[self.history_times.len(), places.len()], track.probes);
            track.ledger.iter().zip(LEDGER).for_each(|(history, (own, _))| arrays.list(&name(own), history));
        }
        let methods: Vec<&str> = plan.methods.iter().map(|method| method.name).collect();
        let stops = simulation
            .now()
            .runs
            .iter()
            .filter_map(|run| Some(format!("{} {}", run.method.name, simulation.stop_of(run)?)));
        let warnings: Vec<String> = warnings.iter().cloned().chain(stops).collect();
        arrays.texts("methods", &[methods.len()], &methods);
        arrays.texts("warnings", &[warnings.len()], &warnings.iter().map(String::as_str).collect::<Vec<_>>());
        arrays.texts("scene", &[], &[&plan.resolved()?.to_toml()]);
        Ok(arrays)
    }
}
