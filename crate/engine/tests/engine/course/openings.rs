//! Plane waves through slits, against mode matching, which is exact for a wall of any thickness.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kansa_waves_solver::geometry::{Planar, direction};
use nalgebra::{Complex, ComplexField, DMatrix, DVector};

use super::trial::{Trial, relative_distance, sizes, spread};
use crate::support::assert_within;

type Number = Complex<f64>;
const I: Number = Number::new(0.0, 1.0);
/// For each slit, beside two for each wavelength across it.
const MODES: usize = 14;

super::trials! {
    "single-slit" => one_slit_spreads_the_wave,
    "double-slit" => two_slits_make_fringes,
    "grating" => a_grating_makes_beams,
    "zone-plate" => a_zone_plate_focuses,
}

/// A wall about x = 0, with openings from one y to another. Lengths are in wavelengths.
struct Wall {
    is_fixed: bool,
    thickness: f64,
    openings: Vec<[f64; 2]>,
}

impl Wall {
    /// Each opening with the wavenumber across it of one of its modes.
    fn modes(&self) -> Vec<([f64; 2], f64)> {
        let of = |&[low, high]: &[f64; 2]| {
            let orders = usize::from(self.is_fixed)..MODES + (2.0 * (high - low)) as usize;
            orders.map(move |order| ([low, high], PI * order as f64 / (high - low)))
        };
        self.openings.iter().flat_map(of).collect()
    }

    /// The Fourier transform of a mode, whose square has the integral 1.
    fn transform(&self, ([low, high], across): ([f64; 2], f64), q: f64) -> Number {
        let width = high - low;
        let [up, down] = [across, -across]
            .map(|own| (I * (own - q) * width / 2.0).exp() * ComplexField::sinc((own - q) * width / 2.0));
        let mode = if self.is_fixed { (up - down) / (2.0 * I) } else { (up + down) / 2.0 };
        mode * (-I * q * low).exp() * (if across == 0.0 { width } else { 2.0 * width }).sqrt()
    }

    /// The amplitudes behind it, for a wave of height 1. The unknown is u in a fixed wall's openings, and else ∂u/∂x.
    fn amplitudes(&self, points: &[Planar]) -> Vec<f64> {
        // Plane waves, each with its wavenumbers in y and in x, and its share of dq/2π.
        let running = (0..1500).map(|i| PI * (f64::from(i) + 0.5) / 1500.0 - FRAC_PI_2);
        let running = running
            .map(|angle| (TAU * angle.sin(), Number::from(TAU * angle.cos()), PI / 1500.0 * angle.cos()));
        let fading = (-2000..2000).map(|i| (f64::from(i) + 0.5) / 500.0);
        let fading =
            fading.map(|s| (TAU * s.cosh().copysign(s), I * TAU * s.abs().sinh(), s.abs().sinh() / 500.0));
        let (waves, modes): (Vec<_>, _) = (running.chain(fading).collect(), self.modes());
        let transforms =
            DMatrix::from_fn(waves.len(), modes.len(), |i, j| self.transform(modes[j], waves[i].0));
        let response = |along: Number| if self.is_fixed { I * along } else { 1.0 / (I * along) };
        let weighted = DMatrix::from_fn(waves.len(), modes.len(), |i, j| {
            transforms[(i, j)] * response(waves[i].1) * waves[i].2
        });
        let outside = transforms.ad_mul(&weighted);
        let push = if self.is_fixed { I * TAU } else { Number::from(1.0) };
        let load = DVector::from_fn(modes.len(), |j, _| push * self.transform(modes[j], 0.0));
        // The parts that are even and odd about the wall's middle.
        let [even, odd] = [true, false].map(|is_even| {
            let inside = DVector::from_fn(modes.len(), |j, _| {
                let along = Number::from(TAU * TAU - modes[j].1 * modes[j].1 + 1e-9).sqrt();
                let tangent = (along * self.thickness / 2.0).tan();
                (if is_even { tangent } else { -1.0 / tangent })
                    * if self.is_fixed { along } else { -1.0 / along }
            });
            (&outside + DMatrix::from_diagonal(&inside)).lu().solve(&load).unwrap()
        });
        let spectrum = transforms * (even - odd);
        let at = |point: &Planar| {
            let wave = |(&(q, along, share), own): (&(f64, Number, f64), &Number)| {
                let own = if self.is_fixed { *own } else { own * response(along) };
                own * share * (I * (q * point.y + along * (point.x - self.thickness / 2.0))).exp()
            };
            waves.iter().zip(&spectrum).map(wave).sum::<Number>().modulus()
        };
        points.iter().map(at).collect()
    }
}

fn row(count: f64, apart: f64, width: f64) -> Vec<[f64; 2]> {
    let middles = (0..count as usize).map(|i| (i as f64 - (count - 1.0) / 2.0) * apart);
    middles.map(|middle| [middle - width / 2.0, middle + width / 2.0]).collect()
}

fn assert_matches(trial: &mut Trial, wall: Wall, speed: f64, points: &[Planar]) -> Vec<f64> {
    let wavelength = trial.get("wavelength");
    let openings = wall.openings.iter().map(|ends| ends.map(|end| end / wavelength)).collect();
    let expected = Wall { thickness: wall.thickness / wavelength, openings, ..wall }
        .amplitudes(&points.iter().map(|point| point / wavelength).collect::<Vec<_>>());
    let found = sizes(&trial.steady(2.0, speed / wavelength, points));
    assert_within("amplitudes", relative_distance(&found, &expected), 0.03);
    found
}

fn arc() -> Vec<Planar> {
    spread(-0.12, 0.12, 80).map(|turn| 7.0 * direction(turn)).collect()
}

fn one_slit_spreads_the_wave(trial: &mut Trial) {
    let openings = row(1.0, 0.0, trial.get("slit"));
    assert_matches(trial, Wall { is_fixed: true, thickness: 0.1, openings }, 1.0, &arc());
}

fn two_slits_make_fringes(trial: &mut Trial) {
    let openings = row(2.0, trial.get("apart"), trial.get("slit"));
    assert_matches(trial, Wall { is_fixed: false, thickness: 0.1, openings }, 1.0, &arc());
}

fn a_grating_makes_beams(trial: &mut Trial) {
    let openings = row(trial.get("slits"), trial.get("apart"), 0.8);
    assert_matches(trial, Wall { is_fixed: true, thickness: 0.1, openings }, 1.0, &arc());
}

fn a_zone_plate_focuses(trial: &mut Trial) {
    let focus = trial.get("focus");
    let edge = |zone: f64| (zone * focus + zone * zone / 4.0).sqrt();
    let outer = [2.0, 4.0]
        .into_iter()
        .flat_map(|zone| [[edge(zone), edge(zone + 1.0)], [-edge(zone + 1.0), -edge(zone)]]);
    let openings = outer.chain([[-edge(1.0), edge(1.0)]]).collect();
    let axis: Vec<Planar> = spread(3.0, 12.0, 90).map(|x| Planar::new(x, 0.0)).collect();
    let found = assert_matches(trial, Wall { is_fixed: false, thickness: 0.02, openings }, 1.0, &axis);
    assert_within(
        "focus",
        axis[super::trial::highest(&found)].x * trial.get("wavelength") / focus - 1.0,
        0.25,
    );
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn red_light_makes_youngs_fringes_at_the_ends_of_the_sliders() {
    for ends in crate::support::slider_ends("young").into_iter().chain([String::new()]) {
        let trial = &mut Trial::new("young", &ends);
        let [apart, slit, wavelength] = ["apart", "slit", "wavelength"].map(|name| trial.get(name));
        let screen: Vec<Planar> = spread(-11.5e-6, 11.5e-6, 100).map(|y| Planar::new(55e-6, y)).collect();
        let wall = Wall { is_fixed: false, thickness: 20e-9, openings: row(2.0, apart, slit) };
        let found = assert_matches(trial, wall, 299_792_458.0, &screen);
        // The textbook takes the screen as far away, which it is not for wide slits far apart.
        if !ends.is_empty() {
            continue;
        }
        let textbook = |at: &Planar| {
            let phase = PI * at.y / (wavelength * at.norm());
            (2.0 * slit / (wavelength * at.norm()).sqrt()
                * ComplexField::sinc(phase * slit)
                * (phase * apart).cos())
            .abs()
        };
        assert_within(
            "textbook",
            relative_distance(&found, &screen.iter().map(textbook).collect::<Vec<_>>()),
            0.1,
        );
    }
}
