//! Sources act as true points and lines, on default settings.

use std::f64::consts::{PI, TAU};

use kansa_waves_solver::linalg::largest_size;

use crate::free_space::{error_against, point_force, retarded, tone, tone_force};
use crate::support::{assert_refused, assert_within, check, finish, is_doubted, plan_of, scene, values};

/// The truth gets x, y and the final time.
fn assert_right(text: &str, settings: &str, truth: impl Fn(f64, f64, f64) -> Option<f64>) {
    let simulation = finish(&scene(text, settings));
    assert_within("field", error_against(&simulation, |x, y| truth(x, y, simulation.time())), 0.03);
    assert_eq!(check(&simulation, &[]).warnings, [""; 0]);
}

#[test]
fn on_a_line_a_source_has_its_height_beside_any_end() {
    assert_right(include_str!("../samples/sources/beside-an-end.toml"), "", |x, _, t| {
        Some(tone(t - (x - 0.05).abs()) + tone(t - x - 0.05))
    });
    assert_right(include_str!("../samples/sources/periodic-side.toml"), "", |x, _, t| {
        Some(tone(t - (x - 0.02).abs()) + tone(t - (20.02 - x)))
    });
    assert_right(include_str!("../samples/sources/long-wave.toml"), "", |x, _, t| {
        let image = |at: f64| tone(0.1 * (t - (x - at).abs()));
        Some((-20..=20).map(|k| image(2.0 * f64::from(k) + 0.3) - image(2.0 * f64::from(k) - 0.3)).sum())
    });
}

#[test]
fn a_line_across_a_narrow_channel_makes_a_plane_wave() {
    assert_right(include_str!("../samples/sources/narrow-channel.toml"), "", |x, _, t| {
        Some(tone(t - x.abs()))
    });
}

#[test]
fn nothing_passes_a_closed_wall_beside_a_source() {
    let text = include_str!("../samples/sources/beside-a-wall.toml");
    assert_right(text, "", |x, y, t| {
        let [own, image] = [-0.05, 0.03].map(|at| (x - at).hypot(y));
        (own > 0.5 && x < 0.0)
            .then(|| point_force() * (retarded(tone_force, own, t) + retarded(tone_force, image, t)))
    });
    assert_eq!(largest_size(values(&finish(&scene(text, "")), &[[0.02, 0.0], [1.0, 0.3]])), 0.0);
}

#[test]
fn a_moving_source_is_a_point_too() {
    assert_right(include_str!("../samples/sources/moving-on-a-line.toml"), "", |x, _, t| {
        Some(tone(((t - x) / 0.5).min((t + x) / 1.5)))
    });
    // In the frame that moves with it, the source is at rest, and its clock is slow.
    let gamma = 1.0 / 0.75_f64.sqrt();
    assert_right(include_str!("../samples/sources/moving-in-the-plane.toml"), "", |x, y, t| {
        let (r, own_time) = ((gamma * (x - 0.5 * t)).hypot(y), gamma * (t - 0.5 * x));
        ((x - 0.5 * t).hypot(y) > 0.5)
            .then(|| gamma * point_force() * retarded(|s| tone_force(gamma * s), r, own_time))
    });
}

const LINE: &str =
    "problem = { domain = { shape = 'interval', x = [0, 12] }, boundary.kind = 'absorbing' }\ntime.end = 9";

#[test]
fn a_source_in_a_medium_has_its_height() {
    let settings = "problem.speed=0.5; sources=[{at=[6], frequency=1, amplitude=3}]";
    assert_right(LINE, settings, |x, _, t| Some(3.0 * tone(t - 2.0 * (x - 6.0).abs())));
}

#[test]
fn pulses_bursts_chirps_and_beats_have_their_shapes() {
    type Shape = fn(f64) -> f64;
    let cases: [(&str, Shape); 5] = [
        ("frequency=1, start=2", |t| tone(t - 2.0)),
        ("frequency=1, start=1, cycles=3", |t| {
            (PI / 2.0 * (t - 1.0).min(4.0 - t).clamp(0.0, 1.0)).sin().powi(2) * (TAU * t).sin()
        }),
        ("signal='exp(-4(t - 2)^2)'", |t| (-4.0 * (t - 2.0).powi(2)).exp()),
        ("signal='sin(t^2)'", |t| t.max(0.0).powi(2).sin()),
        ("signal='cos(6t) - cos(7t)', frequency=1", |t| (6.0 * t.max(0.0)).cos() - (7.0 * t.max(0.0)).cos()),
    ];
    for (keys, shape) in cases {
        assert_right(LINE, &format!("sources=[{{at=[1], {keys}}}]"), |x, _, t| {
            Some(shape(t - (x - 1.0).abs()))
        });
    }
}

#[test]
fn a_signal_that_makes_no_sense_is_refused() {
    let cases: [(&str, &str, &[&str]); 5] = [
        ("frequency=1, start=-1", "sources.1.start", &["before t = 0"]),
        ("frequency=1, cycles=0", "sources.1.cycles", &["greater than 0"]),
        ("signal='sqrt(3 - t)'", "sources.1.signal", &["t = 3"]),
        ("signal='x'", "sources.1.signal", &["x"]),
        ("signal='t', cycles=2", "sources.1.cycles", &["signal in its place"]),
    ];
    for (keys, key, causes) in cases {
        assert_refused(plan_of(&scene(LINE, &format!("sources=[{{at=[1], {keys}}}]"))), key, causes);
    }
}

#[test]
fn a_signal_may_start_with_a_jump_or_a_kink() {
    for ends in ["absorbing", "neumann"] {
        for (signal, phase) in [("cos(3t)", PI / 2.0), ("sin(3t)", 0.0)] {
            let settings =
                format!("problem.boundary.kind={ends}; sources=[{{at=[6], signal='{signal}'}}]; time.end=5");
            let simulation = finish(&scene(LINE, &settings));
            let truth = |x: f64, _| {
                Some(5.0 - (x - 6.0).abs()).filter(|&age| age > 1.0).map(|age| (3.0 * age + phase).sin())
            };
            assert_within(signal, error_against(&simulation, truth), 0.03);
        }
    }
}

#[test]
fn the_constraint_does_a_point_on_a_node_no_harm() {
    let disc = "problem.domain = { shape = 'disc', radius = 1 }\nsources = [{ at = [0, 0], frequency = 1 }]\ntime.end = 1.4";
    let simulation = finish(&scene(disc, ""));
    let summary = check(&simulation, &[]);
    assert!(
        summary.runs[0].method.starts_with("ec-")
            && summary.runs[0].ledger_error < 1e-11
            && summary.warnings.is_empty(),
        "{summary:?}"
    );
    // The rim's echo has not yet come back this far.
    let truth = |x: f64, y: f64| {
        Some(x.hypot(y))
            .filter(|r| (0.2..0.6).contains(r))
            .map(|r| point_force() * retarded(tone_force, r, 1.4))
    };
    assert_within("field", error_against(&simulation, truth), 0.01);
}

#[test]
fn a_line_across_a_narrow_channel_has_its_height_on_a_grid_too() {
    let text = include_str!("../samples/sources/narrow-channel.toml");
    let simulation = finish(&scene(text, "solver.methods=finite-differences; space.centres=8000"));
    let truth = |x: f64, _| (x.abs() > 0.5).then(|| tone(simulation.time() - x.abs()));
    assert_within("field", error_against(&simulation, truth), 0.03);
}

#[test]
fn no_step_misses_the_first_value_of_a_signal() {
    for space in
        ["solver.methods=finite-differences; space.centres=300", "space.kernel=matern; space.centres=200"]
    {
        let text =
            "problem.domain={shape='interval', x=[0, 12]}\nsources=[{at=[6], signal='cos(3t)'}]\ntime.end=5";
        let simulation = finish(&scene(text, space));
        let truth =
            |x: f64, _| (1.0..3.5).contains(&(x - 6.0).abs()).then(|| (3.0 * (5.0 - (x - 6.0).abs())).cos());
        assert_within(space, error_against(&simulation, truth), 0.03);
    }
}

#[test]
fn a_jump_has_its_height_however_early_it_comes() {
    let heights = [("t>0", 1.0), ("step(t)", 1.0), ("1", 1.0), ("0<t<1", 0.0), ("tanh(9000t)", 1.0)];
    let later = (0..12).map(|k| (format!("t>{}", 1e-4 * 1.6_f64.powi(k)), 1.0));
    for (signal, height) in heights.map(|(signal, height)| (signal.into(), height)).into_iter().chain(later) {
        let simulation =
            finish(&scene(LINE, &format!("sources=[{{at=[4.3], signal='{signal}'}}]; time.end=3.9")));
        assert_within(&signal, values(&simulation, &[[5.5, 0.0]])[0] - height, 0.03);
    }
}

#[test]
fn a_tone_that_starts_within_the_first_steps_leaves_no_level() {
    for start in [0.004, 0.011, 0.03] {
        let source = format!("sources=[{{at=[6], start={start}, signal='sin(3(t - {start}))'}}]");
        let simulation =
            finish(&scene(LINE, &format!("{source}; time.end=5; time.step=0.02; space.centres=200")));
        let truth = |x: f64, _| {
            Some(5.0 - start - (x - 6.0).abs()).filter(|&age| age > 1.0).map(|age| (3.0 * age).sin())
        };
        assert_within("field", error_against(&simulation, truth), 0.01);
    }
}

#[test]
fn a_sharp_front_hides_no_error_and_upsets_no_ledger() {
    let front = "sources=[{at=[6], signal='1'}]; time.end=4";
    let simulation = finish(&scene(LINE, front));
    let truth = |x: f64, _| {
        Some((x - 6.0).abs() - 4.0).filter(|lead| lead.abs() > 0.2).map(|lead| f64::from(lead < 0.0))
    };
    assert_within("field", error_against(&simulation, truth), 0.03);
    assert!(simulation.warnings().is_empty());
    assert!(is_doubted(&check(&finish(&scene(LINE, &format!("{front}; space.kernel=matern"))), &[])));
}

#[test]
fn a_short_pulse_is_resolved_or_told_of() {
    let sending = |signal: &str| format!("sources=[{{at=[6], signal='{signal}'}}]; time.end=4");
    let simulation = finish(&scene(LINE, &sending("exp(-((t - 1)/0.01)^2)")));
    assert_within("peak", values(&simulation, &[[9.0, 0.0]])[0] - 1.0, 0.03);
    for signal in ["sign(sin(2pi t))", "tanh(9000(t - 1))"] {
        assert!(plan_of(&scene(LINE, &sending(signal))).unwrap().warnings.is_empty(), "{signal}");
    }
    for signal in ["1<t<1.0001", "exp(-((t - 1.2345)/1e-5)^2)", "exp(-((t - 1)/1e-5)^2)"] {
        let warnings = plan_of(&scene(LINE, &sending(signal))).unwrap().warnings;
        assert!(warnings.iter().any(|warning| warning.message.contains("pulse at t = 1")), "{signal}");
    }
}
