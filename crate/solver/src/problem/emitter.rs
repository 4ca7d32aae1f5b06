//! A source at a point or along a line. It may move.
//!
//! The splines take it as it is. The other spaces cannot hold a point, and get a narrow Gaussian in its place.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::Arc;

use super::function::{Concentrated, Func, Function, Inputs, Variable};
use crate::geometry::{Point, Surface};
use crate::linalg::{extremes, largest_size};

/// The Gaussian's width, in wavelengths.
const WIDTH: f64 = 0.125;
/// The same on a surface, which has fewer centres to a wavelength. Half a wavelength out, it is down to 2 %.
const WIDTH_ON_SURFACE: f64 = 0.25;
/// Beyond this many widths, it is below rounding error.
const REACH: f64 = 6.0;
const RISING_PERIODS: f64 = 2.0;
/// A scheme's start spans so many steps, and a signal that is abrupt in those rises over so many more.
const STARTING_STEPS: f64 = 3.0;
const RISING_STEPS: f64 = 12.0;
/// A third difference of this part of a signal's range marks a jump or a kink.
const ABRUPT: f64 = 0.05;
/// |H₀⁽¹⁾(2π)|, the height of a ring wave one wavelength out.
const HANKEL: f64 = 0.317_824;

/// The shape in time of the wave that a line sends out.
#[derive(Clone)]
pub enum Signal {
    /// A sine that fades in, and out again if it has only so many cycles.
    Tone {
        phase: f64,
        cycles: Option<f64>,
    },
    Formula(Func),
}

#[derive(Clone)]
pub struct Emitter {
    /// x, y and z as functions of the time, in the user's coordinates: of the point, or of the line's two ends.
    pub ends: Vec<[Func; 3]>,
    /// In cycles for unit time.
    pub frequency: f64,
    /// About the wave's height one wavelength away.
    pub amplitude: f64,
    pub signal: Signal,
    /// The time and the length of the signal's shortest pulse, if samples of it can miss one.
    pub pulse: Option<[f64; 2]>,
    /// It is silent before this time.
    pub start: f64,
    /// c where it starts.
    pub speed: f64,
    pub dimension: usize,
    /// If there is one, the source is at its nearest point.
    pub surface: Option<Arc<Surface>>,
    /// How many of its ends lie on the boundary. One makes a line as good as longer.
    pub ends_on_boundary: usize,
    /// The run's time step. A signal's jump is spread over it, so that no step misses it.
    pub step: f64,
}

impl Concentrated for Emitter {
    fn ends_at(&self, t: f64) -> [Point; 2] {
        let at = |end: &[Func; 3]| {
            let point = Point::from(end.each_ref().map(|own| own.at_time(t)));
            self.surface.as_ref().map_or(point, |surface| surface.nearest(point))
        };
        let first = at(&self.ends[0]);
        [first, self.ends.get(1).map_or(first, at)]
    }

    fn moves(&self) -> bool {
        self.ends.iter().flatten().any(|coordinate| coordinate.uses(Variable::T))
    }

    fn strength(&self, t: f64, step: f64) -> f64 {
        let [from, to] = self.ends_at(t);
        let (as_point, as_line) = (4.0 / HANKEL, 2.0 * TAU * self.frequency / self.speed);
        let for_unit_height = match (to - from).norm() {
            _ if self.dimension == 1 => as_line,
            0.0 => as_point,
            _ if self.ends_on_boundary > 0 => as_line,
            // A free line that is shorter than a wavelength radiates as a point does.
            length => as_line.max(as_point / length),
        };
        self.amplitude * for_unit_height * self.rate(t, step)
    }
}

impl Emitter {
    /// The signal's derivative, over ω. Its integral is the signal, so it leaves no step behind.
    fn rate(&self, t: f64, step: f64) -> f64 {
        match &self.signal {
            Signal::Tone { phase, cycles } => {
                let (done, cycles) = ((t - self.start) * self.frequency, cycles.unwrap_or(f64::INFINITY));
                let (angle, rising) = (TAU * done + phase, RISING_PERIODS.min(cycles / 3.0));
                let rise = FRAC_PI_2 * (done.min(cycles - done) / rising).clamp(0.0, 1.0);
                libm::sin(rise).powi(2) * libm::cos(angle)
                    + libm::sin(2.0 * rise).copysign(cycles - 2.0 * done) * libm::sin(angle) / (4.0 * rising)
            }
            // These differences have order 4, and they sum up to the signal even where it jumps.
            Signal::Formula(signal) => {
                let at = self.eased(signal, t, step);
                let [near, far] = [0.5, 1.5].map(|reach| at(t + reach * step) - at(t - reach * step));
                (27.0 * near - far) / (24.0 * step * TAU * self.frequency)
            }
        }
    }

    /// The signal as it is sent around this time. A scheme's start takes a force as smooth, and would lose a part of
    /// a jump for good. So what is abrupt in the first steps rises over the next few.
    fn eased<'a>(&'a self, signal: &'a Func, around: f64, step: f64) -> impl Fn(f64) -> f64 + 'a {
        let value = move |t: f64| signal.at_time(t.max(self.start + 1e-9 * step));
        let first = value(self.start);
        let is_abrupt = around < self.start + (STARTING_STEPS + RISING_STEPS + 2.0) * step && {
            let times = (0..=2 * STARTING_STEPS as i32).map(|i| f64::from(i) * step / 2.0);
            let early: Vec<f64> = times.map(|t| if t < self.start { first } else { value(t) }).collect();
            let ([low, high], jerks) = (extremes(&early), early.windows(4));
            largest_size(jerks.map(|u| u[3] - u[0] - 3.0 * (u[2] - u[1]))) > ABRUPT * (high - low)
        };
        move |t: f64| match t - self.start {
            age @ 0.0.. => {
                let rise =
                    libm::sin(FRAC_PI_2 * ((age / step - STARTING_STEPS) / RISING_STEPS).clamp(0.0, 1.0));
                value(t) - (1.0 - rise * rise) * if is_abrupt { value(t) } else { first }
            }
            // The start wants the slope just after t = 0.
            _ if self.start == 0.0 && !is_abrupt => first - value(-t),
            _ => 0.0,
        }
    }

    fn signal(&self, t: f64) -> f64 {
        self.rate(t, self.step)
    }

    /// That of its Gaussian.
    pub fn width(&self) -> f64 {
        self.speed / self.frequency * if self.surface.is_some() { WIDTH_ON_SURFACE } else { WIDTH }
    }

    fn profile(&self, places: Inputs<'_>, t: f64) -> Vec<f64> {
        let ([from, to], wavelength) = (self.ends_at(t), self.speed / self.frequency);
        let (width, length) = (self.width(), (to - from).norm());
        let along = if length > 0.0 { (to - from) / length } else { Point::x() };
        // A Gaussian radiates less than a point of the same weight.
        let amplitude = self.amplitude * libm::exp((PI * width / wavelength).powi(2));
        let (as_point, as_line) = (
            4.0 * amplitude / (HANKEL * PI * width * width),
            2.0 * amplitude * TAU / (wavelength * PI.sqrt() * width),
        );
        let widths = length / width;
        let line_height = match as_point * PI.sqrt() / widths {
            short if short < as_line => as_line,
            // A free line that is shorter than a wavelength radiates as a point does.
            short if self.ends_on_boundary == 0 => short,
            // Much of a short line's Gaussian lies beyond the boundary.
            _ => {
                let beyond =
                    (libm::erfc(widths) - libm::expm1(-widths * widths) / (PI.sqrt() * widths)) / 2.0;
                as_line / (1.0 - self.ends_on_boundary as f64 * beyond)
            }
        };
        let value = |i: usize| {
            let offset = (places.point(i) - from) / width;
            let (s, across) = (offset.dot(&along), offset.cross(&along).norm());
            if across > REACH || s < -REACH || s > length / width + REACH {
                0.0
            } else if length > 1e-6 * width {
                line_height * libm::exp(-across * across) * (libm::erf(s) - libm::erf(s - length / width))
                    / 2.0
            } else {
                libm::exp(-offset.norm_squared()) * if self.dimension == 1 { as_line } else { as_point }
            }
        };
        (0..places.x.len()).map(value).collect()
    }
}

/// One of the two factors of an emitter that stands still.
struct Factor {
    emitter: Emitter,
    is_signal: bool,
}

impl Function for Factor {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        if self.is_signal {
            vec![self.emitter.signal(inputs.t); count]
        } else {
            self.emitter.profile(inputs, 0.0)
        }
    }

    fn uses(&self, variable: Variable) -> bool {
        if self.is_signal { variable == Variable::T } else { Variable::AXES.contains(&variable) }
    }
}

impl Function for Emitter {
    fn evaluate(&self, inputs: Inputs<'_>, _: usize) -> Vec<f64> {
        crate::linalg::scaled(self.signal(inputs.t), &self.profile(inputs, inputs.t))
    }

    fn uses(&self, variable: Variable) -> bool {
        Variable::AXES.contains(&variable) || variable == Variable::T
    }

    fn concentrated(&self) -> Option<&dyn Concentrated> {
        Some(self)
    }

    fn factors(&self) -> Option<[Func; 2]> {
        (!self.moves()).then(|| {
            [false, true].map(|is_signal| Arc::new(Factor { emitter: self.clone(), is_signal }) as Func)
        })
    }
}
