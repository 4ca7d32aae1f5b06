//! Interference, refraction and moving sources.

use crate::support::assert_within;
use std::f64::consts::TAU;

use kansa_waves_solver::geometry::Planar;
use kansa_waves_solver::geometry::direction;
use kansa_waves_solver::linalg::largest_size;

use super::trial::{Trial, highest, on_axis, relative_distance, spread};

super::trials! {
    "two-sources" => two_ring_waves_add,
    "tunnelling" => a_beam_tunnels_as_a_plane_wave_does,
    "grating" => a_grating_sends_its_first_order_at_the_known_angle,
    "refraction" => a_beam_obeys_snell,
    "lens" => a_lens_gathers_the_wave_where_its_delays_say,
    "doppler" => a_moving_source_crowds_its_crests_or_drags_a_cone,
}

/// Every half degree.
fn arc(radius: f64, from: f64, to: f64) -> Vec<Planar> {
    spread(from, to, (2.0 * (to - from)) as usize)
        .map(|degrees| radius * direction(degrees / 360.0))
        .collect()
}

fn degrees(point: Planar) -> f64 {
    point.y.atan2(point.x).to_degrees()
}

/// The phasor of a ring wave that has the height 1 one wavelength out, and starts late by so many periods.
fn ring(offset: Planar, wavelength: f64, delay: f64) -> Planar {
    direction(offset.norm() / wavelength + delay) * (wavelength / offset.norm()).sqrt()
}

/// The phasor behind an opening in the line x = 0, by the Rayleigh–Sommerfeld integral. `delay` is in periods.
fn behind(point: &Planar, wavelength: f64, [low, high]: [f64; 2], delay: impl Fn(f64) -> f64) -> Planar {
    let step = (high - low) / 200.0;
    let wavelet = |y: f64| {
        let offset = point - Planar::new(0.0, y);
        ring(offset, wavelength, delay(y)) * offset.x / offset.norm() * step / wavelength
    };
    spread(low + step / 2.0, high - step / 2.0, 199).map(wavelet).sum()
}

fn huygens(points: &[Planar], wavelength: f64, opening: [f64; 2], delay: impl Fn(f64) -> f64) -> Vec<f64> {
    points.iter().map(|point| behind(point, wavelength, opening, &delay).norm()).collect()
}

/// The part of a row of phasors that has so many waves in each unit of `places`.
fn component(phasors: &[Planar], places: impl Iterator<Item = f64>, waves: f64) -> Planar {
    let turned = |(phasor, place): (&Planar, f64)| {
        let turn = direction(waves * place);
        Planar::new(turn.dot(phasor), turn.perp(phasor))
    };
    phasors.iter().zip(places).map(turned).sum()
}

fn two_ring_waves_add(trial: &mut Trial) {
    let [apart, wavelength, phase] = ["apart", "wavelength", "phase"].map(|name| trial.get(name));
    let (points, source) = (arc(5.5, -60.0, 60.0), Planar::new(0.0, apart / 2.0));
    let sum = |point: &Planar| {
        ring(point - source, wavelength, 0.0) + ring(point + source, wavelength, phase / 360.0)
    };
    let expected: Vec<f64> = points.iter().map(|point| sum(point).norm()).collect();
    let found = trial.amplitudes(9.0 + 2.0 * wavelength, 1.0 / wavelength, &points);
    assert_within("amplitudes", relative_distance(&found, &expected), 0.04);
}

#[test]
#[ignore = "one more run of a large tank; run it with scripts/test --long"]
fn a_delay_turns_the_fringes_towards_the_late_source() {
    two_ring_waves_add(&mut Trial::new("two-sources", "parameters.phase=90"));
}

fn a_grating_sends_its_first_order_at_the_known_angle(trial: &mut Trial) {
    let [slits, apart, wavelength] = ["slits", "apart", "wavelength"].map(|name| trial.get(name));
    let heights = spread(-7.0, 7.0, 140);
    let points: Vec<Planar> = heights.clone().map(|y| Planar::new(1.5, y)).collect();
    let phasors = trial.phasors(9.0 + 2.0 * wavelength, 1.0 / wavelength, &points);
    // The plane waves that make up the field, from halfway to the first order.
    let order = wavelength / apart;
    let sines: Vec<f64> = spread(0.5 * order, (1.5 * order).min(1.0), 200).collect();
    let strength = |sine: &f64| component(&phasors, heights.clone(), sine / wavelength).norm();
    let found = sines[highest(&sines.iter().map(strength).collect::<Vec<_>>())];
    // The order is 2/slits of its sine wide, and each slit's own pattern tilts so broad a peak.
    assert_within("sine of the first order", found / order - 1.0, 0.01 + 0.5 / (slits * slits));
}

fn a_beam_obeys_snell(trial: &mut Trial) {
    let (index, tilt, places) = (trial.get("index"), trial.get("tilt"), spread(-8.0, 12.0, 200));
    let points: Vec<Planar> =
        [1.5, 1.7].iter().flat_map(|&y| places.clone().map(move |x| Planar::new(x, y))).collect();
    let phasors = trial.phasors(8.0 * index + 7.0, 1.0 / index, &points);
    let (low, high) = phasors.split_at(points.len() / 2);
    let sine = index * tilt.sin();
    if sine > 1.0 {
        // The flux through the row, over that of a beam 5 wide with the height 1 and the wavelength 1.
        let flux: f64 = low.iter().zip(high).map(|(a, b)| 0.1 * a.perp(b) / 0.2).sum();
        return assert_within("share that passes", flux / (5.0 * TAU), 0.05);
    }
    // The strongest plane wave, by its waves in a unit of x and then of y.
    let trials: Vec<f64> = spread(-1.0 / index, 1.0 / index, 800).collect();
    let strengths: Vec<f64> =
        trials.iter().map(|&waves| component(low, places.clone(), waves).norm()).collect();
    let along = trials[highest(&strengths)];
    let [a, b] = [low, high].map(|row| component(row, places.clone(), along));
    let found = degrees(Planar::new(a.angle(&b) / TAU / 0.2, along));
    // A beam is a fan of plane waves, and the flatter ones are the stronger behind the surface.
    assert_within("angle", found - sine.asin().to_degrees(), 1.0 + 5.0 * sine * sine);
}

fn a_beam_tunnels_as_a_plane_wave_does(trial: &mut Trial) {
    let (gap, tilt, places) = (trial.get("gap"), trial.get("tilt"), spread(-11.0, 15.0, 260));
    let points: Vec<Planar> = places.clone().map(|x| Planar::new(x, gap + 0.2)).collect();
    // The beam is 5 wide, and the row has ten points to a unit.
    let passed =
        component(&trial.steady(2.0, 1.0 / 1.5, &points), places, tilt.sin()).norm() * tilt.cos() / 50.0;
    let (inside, fading) = (TAU * tilt.cos(), TAU * (tilt.sin().powi(2) - 1.0 / 2.25).sqrt());
    let expected = 1.0 / ((inside / fading + fading / inside) / 2.0 * (fading * gap).sinh()).hypot(1.0);
    assert_within("height that passes", passed - expected, 0.03);
}

fn a_lens_gathers_the_wave_where_its_delays_say(trial: &mut Trial) {
    let (index, rise, points) = (trial.get("index"), trial.get("thickness") / 2.0, on_axis(4.0, 17.0, 130));
    let radius = (25.0 + rise * rise) / (2.0 * rise);
    let delay = |y: f64| (index - 1.0) * 2.0 * ((radius * radius - y * y).sqrt() - radius + rise);
    let (found, expected) = (trial.amplitudes(24.5, 1.0, &points), huygens(&points, 1.0, [-5.0, 5.0], delay));
    let [peak, expected_peak] = [&found, &expected].map(|amplitudes| highest(amplitudes));
    // The integral takes the lens as thin.
    assert_within("focus", points[peak].x / points[expected_peak].x - 1.0, 0.15);
    assert_within("height", found[peak] / expected[expected_peak] - 1.0, 0.15);
}

fn a_moving_source_crowds_its_crests_or_drags_a_cone(trial: &mut Trial) {
    let mach = trial.get("mach");
    if mach > 1.0 {
        // How far from the axis the wave reaches, so far behind the source.
        let time = 14.0 / mach;
        let [near, far] = [2.0, 5.0].map(|behind| {
            let points: Vec<Planar> = spread(0.0, 5.0, 500).map(|y| Planar::new(6.0 - behind, y)).collect();
            let values = trial.at(time, &points);
            let faint = 0.1 * largest_size(values.iter().copied());
            points[values.iter().rposition(|u| u.abs() > faint).unwrap()].y
        });
        let found = degrees(Planar::new(3.0, far - near));
        return assert_within("cone", found - (1.0 / mach).asin().to_degrees(), 1.5);
    }
    for side in [1.0, -1.0] {
        let (source, wavelength) = (2.0 * mach, (1.0 - side * mach) / 0.6);
        let points = on_axis(source + side * 0.8 * wavelength, source + side * 2.8 * wavelength, 500);
        let values = trial.at(10.0, &points);
        let zeros: Vec<f64> =
            (1..points.len()).filter(|&i| values[i - 1] * values[i] < 0.0).map(|i| points[i].x).collect();
        assert_within("wavelength", (zeros[2] - zeros[0]).abs() / wavelength - 1.0, 0.03);
    }
}

#[test]
fn a_supersonic_source_drags_a_mach_cone() {
    a_moving_source_crowds_its_crests_or_drags_a_cone(&mut Trial::new("doppler", "parameters.mach=1.6"));
}
