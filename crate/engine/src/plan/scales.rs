//! How large the wave will be and how fast it will vary, from everything that shapes it.

use std::f64::consts::{PI, TAU};

use kansa_waves_solver::geometry::{Point, gauss_boundary};
use kansa_waves_solver::linalg::{largest_size, norm};
use kansa_waves_solver::problem::{
    BoundaryKind, Func, Problem, Role, Signal, Variable, depends_on_place, may_jump_in_space,
};

use super::background::Unrest;
use super::features::Features;
use super::roughness::wavenumbers;
use super::signals;
use crate::formula::Feature;
use crate::settings::{Samples, Settings};

/// A bump's spectrum reaches far beyond its mean wavenumber, and a steady tone's does not.
const TONE: f64 = 0.65;
/// A bump's two wavenumbers differ by more than this, and it holds waves this much longer than its mean one.
const BROAD: f64 = 1.2;
const LONG_WAVES: f64 = 5.0;
/// Those of data with a jump or a kink differ by more than this.
const ROUGH: f64 = 4.0;
/// Data that change by this part of their height from one sample to the next have a jump.
const JUMP: f64 = 0.1;
/// A level counts from so many times the wave's height.
const HIGH_LEVEL: f64 = 5.0;
/// A background counts from so many times the wave's slope.
const STILL_BACKGROUND: f64 = 10.0;
/// A wave has a length of its own if its wavenumber is so many times that of the displacement as a whole.
const RIPPLE: f64 = 1.5;
/// A source is compact if it has so many radians across the domain.
const COMPACT: f64 = 12.0;
/// A wave leaves open water within about so many crossings.
const CROSSINGS: f64 = 1.5;

#[derive(Clone)]
pub struct Scales {
    /// The wavenumber that the space must resolve in the slowest medium.
    pub wavenumber: f64,
    /// The mean frequency, and the one that the steps must resolve.
    pub frequency: f64,
    pub top_frequency: f64,
    /// What the potential alone gives.
    pub rest_frequency: f64,
    /// The longest that matters: of the slowest drive, or else of the data.
    pub wavelength: f64,
    /// That of the fastest steady drive in the slowest medium.
    pub shortest_driven: f64,
    /// The least and the greatest c.
    pub slowest: f64,
    pub fastest: f64,
    pub u0: Datum,
    pub v0: Datum,
    /// The steepest slope of u0.
    pub steepest: f64,
    /// Whether the data or a drive have a jump or a kink.
    pub is_rough: bool,
    /// Whether the true energy is infinite, as that of a jump or of a sudden point force is. The run's own is then
    /// mostly in waves that it does not resolve, and to enforce it would spoil the others.
    pub has_endless_energy: bool,
    /// The median of u0, if u0 keeps nearer to that than to 0. The wave is what differs from it.
    pub level: f64,
    /// Whether u0 is nearly all in balance, as a slope or a kink at rest is, or else flat, and little moves beside it.
    pub has_background: bool,
    /// The largest size of the Dirichlet data, less that level.
    pub driven_size: f64,
    pub(super) features: Features,
}

/// One of the two initial data.
#[derive(Clone, Copy, Default)]
pub struct Datum {
    /// Its largest size, and the same from its level.
    pub size: f64,
    pub height: f64,
    /// Where it is furthest from its mean.
    pub peak: Point,
    /// Whether it is more than next to nothing beside the other.
    pub matters: bool,
}

impl Scales {
    pub fn new(settings: &Settings) -> Self {
        let (problem, samples) = (&*settings.problem, Samples::new(&settings.problem.domain));
        let speeds = problem.evaluate(&problem.speed, &samples.points, 0.0).into_iter();
        let speeds = speeds.chain(settings.parts.media.iter().filter_map(|medium| medium.speed));
        let (slowest, fastest) = speeds.fold((f64::MAX, 0.0), |(low, high), c| (c.min(low), c.max(high)));
        let mut scales = Self {
            wavenumber: 0.0,
            frequency: 0.0,
            top_frequency: 0.0,
            rest_frequency: 0.0,
            wavelength: f64::INFINITY,
            shortest_driven: f64::INFINITY,
            slowest,
            fastest,
            u0: Datum::default(),
            v0: Datum::default(),
            steepest: 0.0,
            is_rough: false,
            has_endless_energy: false,
            level: 0.0,
            has_background: false,
            driven_size: 0.0,
            features: Features::new(settings),
        };
        if [&problem.u0, &problem.v0].into_iter().any(depends_on_place) {
            scales.note_initial_data(problem, &Samples::fine(&problem.domain));
        } else {
            scales.note_initial_data(problem, &samples);
        }
        for poke in settings.pokes.iter().map(|timed| &timed.poke).filter(|poke| poke.height != 0.0) {
            let d = settings.dimension() as f64;
            scales
                .note_wave(speed_at(problem, poke.at), [d, d + 2.0].map(|square| square.sqrt() / poke.width));
        }
        let narrow: Vec<Feature> = scales.features.of_data().map(|pair| pair.1).collect();
        for feature in narrow {
            let c = speed_at(problem, feature.at.push(0.0) - problem.domain.origin);
            let size = if feature.is_jump { samples.spacing } else { feature.size() };
            scales.note_wave(c, [1.0, 1.7].map(|radians| radians / size));
        }
        scales.note_potential(settings, &samples);
        scales.is_rough =
            scales.top_frequency > ROUGH * scales.frequency || scales.features.of_data().next().is_some();
        let is_bump = scales.top_frequency > BROAD * scales.frequency;
        scales.wavelength = TAU * scales.fastest / scales.frequency * if is_bump { LONG_WAVES } else { 1.0 };
        let mut tones = Vec::new();
        for (role, function) in problem.coefficients() {
            match role {
                Role::Displacement | Role::Velocity | Role::Potential | Role::Exact => {}
                // These act through the frequencies, and across a jump of either, u stays smooth enough.
                Role::Speed | Role::Damping => {}
                Role::Source(i) => tones.push(scales.note_source(settings, &samples, i, function)),
                Role::Boundary(side) => tones.push(scales.note_side(settings, &samples, side, function)),
            }
        }
        if let Some(slowest) = tones.into_iter().filter(|&tone| tone > 0.0).reduce(f64::min) {
            scales.wavelength = TAU * scales.fastest / slowest;
        }
        scales
    }

    /// Whether a source jumps, or gives a push that is over within a few steps.
    pub fn has_sudden_source(&self) -> bool {
        self.features.has_sudden_source()
    }

    /// Whether the wave is small beside the level that it rides on.
    pub fn has_level(&self, settings: &Settings) -> bool {
        let pokes = settings.pokes.iter().map(|timed| timed.poke.height);
        let of_velocity = if depends_on_place(&settings.problem.v0) {
            self.v0.size * settings.end.min(1.0 / self.frequency)
        } else {
            0.0
        };
        let wave = largest_size(pokes.chain([self.u0.height, self.driven_size, of_velocity]));
        wave > 0.0 && self.level.abs() > HIGH_LEVEL * wave
    }

    /// The highest wavenumber that carries a part of the wave worth counting.
    pub fn top_wavenumber(&self) -> f64 {
        self.wavenumber / TONE
    }

    /// The phase that a wave gathers by the final time, or until it has left. Errors of its speed add up over this.
    pub fn radians(&self, settings: &Settings) -> f64 {
        let problem = &settings.problem;
        let mut sides = problem.conditions.iter().enumerate().filter(|(side, _)| !settings.is_wall(*side));
        let leaves = problem.is_linear()
            && sides.all(|(_, side)| side.kind == BoundaryKind::Absorbing)
            && settings.parts.walls < 2;
        let stay = if leaves { CROSSINGS * problem.domain.size() / self.slowest } else { f64::INFINITY };
        self.top_frequency * settings.end.min(stay)
    }

    /// A wave that starts with these wavenumbers where the speed is c keeps its frequencies everywhere.
    fn note_wave(&mut self, c: f64, [mean, top]: [f64; 2]) {
        self.frequency = self.frequency.max(c * mean);
        self.top_frequency = self.top_frequency.max(c * top);
        self.wavenumber = self.wavenumber.max(c * top / self.slowest);
    }

    /// A wave dies away within an absorbing layer. A very thin one acts as the side alone does.
    pub(super) fn note_layer(&mut self, width: f64) {
        if width * self.wavenumber > 0.3 {
            self.wavenumber = self.wavenumber.max(2.0 / width);
        }
    }

    fn note_tone(&mut self, frequency: f64) -> f64 {
        self.note_wave(1.0, [frequency, TONE * frequency]);
        self.top_frequency = self.top_frequency.max(frequency);
        frequency
    }

    fn note_initial_data(&mut self, problem: &Problem, samples: &Samples) {
        let (data, points) = (problem.initial(&samples.points), &samples.points);
        let found = data.each_ref().map(|values| wavenumbers(samples, values));
        let sizes = data.each_ref().map(|values| largest_size(values.iter().copied()));
        let median = *data[0].clone().select_nth_unstable_by(points.len() / 2, f64::total_cmp).1;
        let height = largest_size(data[0].iter().map(|value| value - median));
        let (level, height) = if median.abs() > 1.01 * height { (median, height) } else { (0.0, sizes[0]) };
        self.level = level;
        self.steepest = found[0].1;
        self.has_endless_energy =
            may_jump_in_space(&problem.u0) && self.steepest * samples.spacing > JUMP * height;
        let unrest = Unrest::of(problem, samples, &data[0]).filter(|_| found[0].0[0] > 0.0);
        let moving_part = unrest.as_ref().map_or(1.0, |unrest| (unrest.moving / unrest.whole).min(1.0));
        // Both as speeds. Data that are almost zero beside the others need no centres of their own.
        let strengths = [self.steepest * self.fastest, sizes[1]];
        let matter = [strengths[0] >= 1e-3 * strengths[1], strengths[1] >= 1e-3 * moving_part * strengths[0]];
        [self.u0, self.v0] = [0, 1].map(|k| {
            let mean = data[k].iter().sum::<f64>() / points.len() as f64;
            let furthest =
                data[k].iter().zip(points).max_by(|a, b| (a.0 - mean).abs().total_cmp(&(b.0 - mean).abs()));
            let (peak, matters) = (furthest.map_or(points[0], |pair| *pair.1), matter[k]);
            if matters {
                self.note_wave(speed_at(problem, peak), found[k].0);
            }
            Datum { size: sizes[k], height: [height, sizes[1]][k], peak, matters }
        });
        self.has_background = level != 0.0 && height == 0.0 && sizes[1] == 0.0;
        if let Some(Unrest { whole, moving, wavenumber }) = unrest {
            let of_velocity = norm(&data[1]) / (points.len() as f64).sqrt() / self.slowest;
            self.has_background = whole > STILL_BACKGROUND * moving.max(of_velocity);
            if matter[0] && wavenumber > RIPPLE * found[0].0[1] {
                self.note_wave(self.fastest, [wavenumber; 2]);
            }
        }
    }

    pub fn peaks(&self) -> [Point; 2] {
        [self.u0.peak, self.v0.peak]
    }

    /// The largest √|F″| on the data, and wherever their energy can take u.
    fn note_potential(&mut self, settings: &Settings, samples: &Samples) {
        let problem = &*settings.problem;
        let at = |function: &Func, points: &[Point], u: &[f64]| problem.evaluate_for(function, points, u);
        let mut curvatures = at(
            &problem.potential.curvature,
            &samples.points,
            &problem.evaluate(&problem.u0, &samples.points, 0.0),
        );
        // The fastest point climbs the potential until its kinetic energy is spent, or its neighbours hold it back.
        let pokes = settings.pokes.iter().map(|timed| (timed.poke.at, timed.poke.height, 0.0));
        let fastest = (self.v0.peak, 0.0, problem.evaluate(&problem.v0, &[self.v0.peak], 0.0)[0]);
        for (point, lift, v) in pokes.chain([fastest]).filter(|_| !problem.is_linear()) {
            let (start, c) =
                (problem.evaluate(&problem.u0, &[point], 0.0)[0] + lift, speed_at(problem, point));
            let reach = v * settings.end.min(1.0 / self.frequency);
            let u: Vec<f64> = (0..=200).map(|i| start + reach * (f64::from(i) / 200.0).powi(2)).collect();
            let heights = at(&problem.potential.value, &vec![point; u.len()], &u);
            let reached =
                heights.iter().take_while(|&height| height - heights[0] <= (v / c).powi(2) / 2.0).count();
            curvatures.extend(at(&problem.potential.curvature, &vec![point; reached], &u[..reached]));
        }
        let mass = largest_size(curvatures.into_iter().filter(|value| value.is_finite())).sqrt();
        (self.wavenumber, self.rest_frequency) = (self.wavenumber.max(mass), mass * self.fastest);
        [self.frequency, self.top_frequency] =
            [self.frequency, self.top_frequency].map(|own| own.hypot(self.rest_frequency));
    }

    fn note_steady(&mut self, frequency: f64) {
        self.shortest_driven = self.shortest_driven.min(TAU * self.slowest / frequency);
    }

    fn note_signal(&mut self, settings: &Settings, samples: &Samples, signal: &Func, peaks: &[Point]) -> f64 {
        // The highest frequency that the samples can tell from a jump.
        let highest = PI * self.slowest / samples.spacing;
        let found = signals::frequency(&settings.problem, signal, peaks, settings.end, highest);
        self.is_rough |= found.is_none();
        found.into_iter().for_each(|frequency| self.note_steady(frequency));
        self.note_tone(found.map_or(highest, |frequency| frequency.min(highest)))
    }

    /// Returns its frequency, as `note_side` does.
    fn note_source(&mut self, settings: &Settings, samples: &Samples, index: usize, source: &Func) -> f64 {
        let (problem, emitters, end) = (&*settings.problem, &settings.parts.emitters, settings.end);
        if let Some(emitter) =
            (index + emitters.len()).checked_sub(problem.sources.len()).map(|i| &emitters[i])
        {
            if emitter.surface.is_some() {
                self.note_wave(emitter.speed, [2_f64.sqrt(), 2.0].map(|radians| radians / emitter.width()));
            }
            let [own, raised] = signals::frequencies_of(emitter, end);
            match &emitter.signal {
                Signal::Tone { cycles, .. } => {
                    // A short burst's spectrum is broad.
                    self.note_tone(raised * (1.0 + cycles.map_or(0.0, |cycles| 1.5 / cycles)));
                    self.note_steady(own);
                }
                Signal::Formula(signal) => {
                    let size_at = |t: f64| problem.evaluate(signal, &samples.points[..1], t)[0].abs();
                    let largest = largest_size(
                        (0..=200)
                            .map(|i| size_at(emitter.start + end * f64::from(i) / 200.0))
                            .filter(|size| size.is_finite()),
                    );
                    let starts_at_once = size_at(emitter.start + 1e-9 * end) > 1e-3 * largest;
                    self.has_endless_energy |= signal.may_jump_with(Variable::T) || starts_at_once;
                    // A sharp front goes out. On a line, a shorter pulse is affordable too.
                    let sharp = PI * self.slowest / samples.spacing;
                    let most = if settings.dimension() == 1 { 8.0 * sharp } else { sharp };
                    let of_pulse = emitter.pulse.map(|[_, length]| (2.0 / length).min(most));
                    for frequency in of_pulse.into_iter().chain(starts_at_once.then_some(sharp)) {
                        self.is_rough = true;
                        self.note_tone(frequency);
                    }
                    let top = self.note_signal(settings, samples, signal, &samples.points[..1]);
                    self.note_tone(top * raised / own / TONE);
                }
            }
            return own;
        }
        let centres: Vec<Point> = self
            .features
            .of_sources()
            .map(|(_, feature)| feature.at.push(0.0) - problem.domain.origin)
            .collect();
        let (time, peaks) = signals::peaks(problem, source, &[&samples.points[..], &centres].concat(), end);
        // The wave is two derivatives smoother than its source.
        let ([_, top], _) = wavenumbers(samples, &problem.evaluate(source, &samples.points, time));
        self.wavenumber = self.wavenumber.max(if settings.dimension() == 1 { top } else { top / 3.0 });
        let size_at = |time| largest_size(problem.evaluate(source, &centres, time));
        let starts_at_once = size_at(0.0) > 0.1 * size_at(time);
        if self.features.of_sources().any(|(_, feature)| feature.size() < samples.spacing) && starts_at_once {
            // A point force that is there from the start sends out a sharp front.
            (self.is_rough, self.has_endless_energy) = (true, true);
            self.note_tone(PI * self.slowest / samples.spacing);
        }
        if self.features.has_jolts() {
            // A jolt sends out the waves that its profile holds, and no shorter ones.
            let times = self
                .features
                .in_time
                .iter()
                .flat_map(|(_, jolt)| [-1.0, 1.0].map(|side| jolt.at.x + side * jolt.size()));
            let of_profile = |time| wavenumbers(samples, &problem.evaluate(source, &samples.points, time)).0;
            let found =
                times.take(8).map(of_profile).max_by(|a, b| a[1].total_cmp(&b[1])).unwrap_or_default();
            if found[1] * problem.domain.size() > COMPACT {
                self.note_wave(self.fastest, found);
                return 0.0;
            }
            self.is_rough = true;
            return self.note_tone(PI * self.slowest / samples.spacing);
        }
        self.note_signal(settings, samples, source, &peaks)
    }

    fn note_side(&mut self, settings: &Settings, samples: &Samples, side: usize, value: &Func) -> f64 {
        let (problem, domain) = (&*settings.problem, &settings.problem.domain);
        let is_same = |other: &usize| std::sync::Arc::ptr_eq(&problem.conditions[*other].value, value);
        if !value.uses(Variable::T) || (0..side).any(|other| is_same(&other)) {
            return 0.0;
        }
        let points = gauss_boundary(domain, samples.spacing).into_iter().filter(|point| is_same(&point.side));
        let (time, peaks) =
            signals::peaks(problem, value, &points.map(|point| point.at).collect::<Vec<_>>(), settings.end);
        let mut times = vec![time];
        for (_, pulse) in
            self.features.in_time.clone().into_iter().filter(|(role, _)| *role == Role::Boundary(side))
        {
            times.push(pulse.at.x);
            self.is_rough |= pulse.is_jump;
            self.note_tone((2.0 / pulse.size()).min(8.0 * PI * self.slowest / samples.spacing));
            self.note_steady(1.0 / pulse.size());
        }
        if problem.conditions[side].kind == BoundaryKind::Dirichlet {
            let values = times
                .into_iter()
                .flat_map(|time| problem.evaluate(value, &peaks, time))
                .filter(|value| value.is_finite());
            self.has_endless_energy |= value.may_jump_with(Variable::T);
            self.driven_size = self.driven_size.max(largest_size(values.map(|value| value - self.level)));
        }
        self.note_signal(settings, samples, value, &peaks)
    }
}

fn speed_at(problem: &Problem, point: Point) -> f64 {
    problem.evaluate(&problem.speed, &[point], 0.0)[0]
}
