//! Intensity, screens and probes against closed forms, and runs that go on past their final time.

use std::cell::RefCell;
use std::f64::consts::PI;

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::scene::{Scene, read_link};
use kansa_waves_engine::settings::Field;
use kansa_waves_lab::playback::{FrameRequest, Playback, tones};

fn started(text: &str) -> Playback {
    Playback::start(Plan::of_scene(&Scene::from_toml(text).unwrap()).unwrap(), None, &|_, _| ()).unwrap()
}

/// u = 0.5 sin(2π(t − x)) behind the front, and at a free end twice that as a standing wave.
fn driven(right: &str, end: f64) -> Playback {
    let text = format!(
        "time = {{ end = {end}, step = 0.02 }}\nspace.centres = 60\n[problem]\ndomain = {{ shape = 'interval', x = [0, 3] }}\n\
         boundary.sides = {{ left.value = '0.5 sin(2pi t) (1 - exp(-t^4))', right.kind = '{right}' }}"
    );
    started(&text)
}

fn go_to(playback: &mut Playback, step: usize, request: &FrameRequest) {
    playback.prepare_for(request);
    playback.jump_towards(step);
    while playback.steps_taken() < step {
        playback.advance().unwrap();
    }
}

#[test]
fn a_travelling_wave_has_half_its_squared_height_as_intensity_however_the_moment_is_reached() {
    let request = FrameRequest {
        field: Field::Intensity,
        screen: Some([[2.0, 0.0], [4.0, 0.0]]),
        ..FrameRequest::default()
    };
    let (mut played, mut wound) = (driven("absorbing", 12.0), driven("absorbing", 12.0));
    (0..=511).for_each(|step| go_to(&mut played, step, &request));
    go_to(&mut wound, 600, &FrameRequest::default());
    go_to(&mut wound, 511, &request);
    let [played, wound] =
        [played, wound].map(|mut playback| playback.frame(request.clone()).tracks.remove(0));
    assert_eq!(played.picture.values, wound.picture.values);
    assert!(
        played.picture.values.iter().all(|value| (value - 0.125).abs() < 2e-3),
        "{:?}",
        played.picture.range
    );
    let is_right =
        |&[along, value]: &[f64; 2]| if along > 1e-9 { value.is_nan() } else { (value - 0.125).abs() < 2e-3 };
    assert!(played.screen.len() > 100 && played.screen.iter().all(is_right));
}

#[test]
fn an_extended_run_is_the_longer_run_and_its_probe_keeps_the_true_frequency() {
    let request = FrameRequest { probes: vec![[1.0, 0.0, 0.0], [1.25, 0.0, 0.0]], ..FrameRequest::default() };
    let mut extended = driven("absorbing", 4.0);
    for doublings in 0..6 {
        go_to(&mut extended, 200 << doublings, &request);
        extended.extend().unwrap();
    }
    let mut long = driven("absorbing", 128.0);
    go_to(&mut long, 6400, &request);
    let [extended, long] =
        [extended, long].map(|mut playback| playback.frame(request.clone()).tracks.remove(0));
    assert!(extended.samples.len() <= 201 && extended.probes[0].history.len() <= 201);
    for (i, x) in [1.0, 1.25].into_iter().enumerate() {
        assert!((extended.probes[i].value - long.probes[i].value).abs() < 1e-9);
        assert!((extended.probes[i].value + 0.5 * (2.0 * PI * x).sin()).abs() < 5e-3);
    }
    let [frequency, amplitude] =
        tones(&extended.probes[0].history).into_iter().max_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
    assert!((frequency - 1.0).abs() < 0.01 && (amplitude - 0.5).abs() < 0.01, "{frequency}, {amplitude}");
}

#[test]
fn a_scale_suits_the_wave_and_not_the_peak_at_its_source() {
    let text = "time.end = 5\nsources = [{ at = [0, 0], frequency = 1 }]\nspace.centres = 4000\n\
                problem = { domain = { shape = 'disc', radius = 4 }, boundary.kind = 'absorbing' }";
    let mut playback = started(text);
    let steps = playback.simulation().plan().clock.steps;
    let request = FrameRequest { past_range: true, ..FrameRequest::default() };
    go_to(&mut playback, steps, &request);
    // The wave's height is about 1 one wavelength away, and over 2 at the source.
    let range = playback.frame(request).tracks[0].range;
    assert!((0.8..1.7).contains(&range[1]), "{range:?}");
}

#[test]
fn a_changed_source_in_the_empty_tank_is_not_factorised_anew() {
    let start = |source: &str, earlier| {
        let link = format!("#preset=empty-tank&space.centres=1500&sources=[{source}]");
        let (plan, stages) = (Plan::of_scene(&read_link(&link).unwrap()).unwrap(), RefCell::new(Vec::new()));
        let playback = Playback::start(plan, earlier, &|stage, _| stages.borrow_mut().push(stage.to_owned()));
        (playback.unwrap(), stages.into_inner())
    };
    let (first, stages) = start("{ at = [0, 0], frequency = 0.5 }", None);
    let (_, again) = start("{ at = [1, -2], to = [1, 2], frequency = 0.4, amplitude = 2 }", Some(first));
    assert!(stages.len() > 1 && again == ["Checking the fit"], "{stages:?}, and then {again:?}");
}

#[test]
fn a_level_wave_is_level_all_over_its_picture_so_that_a_surface_has_no_spikes_at_the_rim() {
    for domain in [
        "{ shape = 'disc', radius = 1 }",
        "{ shape = 'annulus', radii = [0.7, 1] }",
        "{ shape = 'polygon', vertices = [[0, 0], [10, 3], [10, 5]] }",
        "{ shape = 'polygon', vertices = [[0, 0], [10, 3], [10, 3.15]] }",
    ] {
        let text = format!(
            "time.end = 1\nspace = {{ kernel = 'spline', centres = 3000 }}\n\
             problem = {{ domain = {domain}, boundary.kind = 'neumann', u0 = '1' }}"
        );
        let frame = started(&text).frame(FrameRequest::default());
        let gaps = frame.tracks[0].picture.values.iter().map(|value| (value - 1.0).abs());
        let worst = gaps.fold(0.0, f32::max);
        assert!(worst < 1e-3, "{domain}: {worst}");
    }
}

#[test]
fn a_probe_is_heard_at_its_own_pitch_or_else_at_one_that_is_audible() {
    for (speed, is_si, pitch) in [(880, true, 440.0), (880, false, 220.0), (8, true, 220.0)] {
        let text = format!(
            "problem = {{ domain = {{ shape = 'interval', x = [0, 1] }}, speed = {speed}, u0 = 'sin(pi x)' }}\ntime.end = '40/{speed}'"
        );
        let simulation = crate::support::start(&crate::support::scene(&text, "")).unwrap();
        let sound =
            kansa_waves_lab::sound::Sound::record(simulation, [0.3, 0.0, 0.0].into(), is_si, &|_, _| ())
                .unwrap();
        let periods = sound.samples.windows(2).filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0).count() as f64;
        assert!((periods * sound.rate / sound.samples.len() as f64 / pitch - 1.0).abs() < 0.01, "{speed}");
    }
}
