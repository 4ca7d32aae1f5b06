//! The gallery and the lessons.

use crate::support::SceneOutput;
use std::f64::consts::PI;

use kansa_waves_engine::scene::PRESETS;
use kansa_waves_lab::playback::FrameRequest;

use crate::playing::{Running, finish};
use crate::support::slider_ends;
use crate::support::{checked, plan_of, run, scene, values};

fn is_from_the_paper(name: &str) -> bool {
    ["pde1", "pde2", "pde3", "pde4"].contains(&name)
}

/// Its independent run takes the better part of a minute. The tests in `course` run it without one.
fn is_large(name: &str) -> bool {
    plan_of(&scene(name, "")).unwrap().space.centres() > 3000
}

fn teaching_presets() -> impl Iterator<Item = &'static str> {
    PRESETS.iter().map(|preset| preset.0).filter(|name| !is_from_the_paper(name))
}

fn assert_accurate(name: &str) {
    let summary = checked(&scene(name, ""), &[]);
    let run = &summary.runs[0];
    println!("{name}: {:?} off the independent run", run.estimated_error);
    assert!(run.stopped.is_none() && run.l2_error.is_none_or(|error| error <= 1e-3), "{name}: {run:?}");
    let is_closed = run.work == 0.0 && run.dissipated == 0.0;
    assert!(
        if is_closed { run.max_energy_error <= 1e-11 } else { run.ledger_error <= 1e-2 },
        "{name}: {run:?}"
    );
    assert!(summary.warnings.is_empty(), "{name}: {:?}", summary.warnings);
}

#[test]
fn every_small_teaching_preset_is_accurate_and_gets_no_false_warning() {
    teaching_presets().filter(|name| !is_large(name)).for_each(assert_accurate);
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn every_large_teaching_preset_is_accurate_and_gets_no_false_warning() {
    teaching_presets().filter(|name| is_large(name)).for_each(assert_accurate);
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn no_slider_takes_a_small_preset_into_a_warning() {
    let mut faults = Vec::new();
    for name in PRESETS.iter().map(|preset| preset.0).filter(|name| !is_large(name)) {
        for ends in slider_ends(name).into_iter().filter(|ends| !ends.is_empty()) {
            let summary = checked(&scene(name, &ends), &[]);
            println!("{name}: {ends}{:?} off the independent run", summary.runs[0].estimated_error);
            let complaints = summary.warnings.iter().chain(&summary.runs[0].stopped);
            faults.extend(complaints.map(|complaint| format!("{name}: {ends}{complaint}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_parameter_has_a_range_for_its_slider_or_follows_from_others() {
    for (name, _) in PRESETS {
        let settings = plan_of(&scene(name, "")).unwrap().settings;
        for (parameter, value) in &settings.parameters {
            let range = settings.sliders.iter().find(|slider| slider.0 == *parameter);
            let written = settings.scene.table()["parameters"][parameter].as_str().unwrap_or_default();
            let follows = settings.parameters.iter().any(|other| written.contains(&other.0));
            assert!(
                range.map_or(follows, |(_, [low, high])| (low..=high).contains(&value)),
                "{name}: {parameter}"
            );
        }
    }
}

#[test]
fn a_preset_takes_what_it_does_not_change_from_the_one_that_it_extends() {
    let table: toml::Table = scene("single-slit", "").to_toml().parse().unwrap();
    let (wall, domain) = (&table["walls"][0], &table["problem"]["domain"]);
    assert!(!table.contains_key("extends") && wall.get("spacing").is_none());
    assert!(table["parameters"].get("apart").is_none() && table["sliders"].get("apart").is_none());
    assert_eq!([wall["count"].to_string(), wall["thickness"].to_string()], ["1", "0.1"]);
    assert_eq!([domain["x"].to_string(), domain["y"].to_string()], ["[-2, 19]", "[-7, 7]"]);
    assert_eq!(table["problem"]["boundary"]["kind"].as_str(), Some("absorbing"));
}

#[test]
fn the_teaching_presets_have_their_known_energies() {
    let gamma = 1.0 / 0.75_f64.sqrt();
    let energies = [
        ("standing-string", PI * PI / 4.0),
        ("plucked-string", 2.0),
        ("kink", 8.0 * gamma),
        ("breather", 9.6),
        ("kink-antikink", 16.0 * gamma),
        ("phi4-collision", 8.0 / 3.0 / 0.96_f64.sqrt()),
        ("klein-gordon", 5.0 * PI),
        ("drum", 2.448_322_163),
        ("l-membrane", 0.75 * PI * PI),
        ("ring-soliton", 150.86),
        ("pde4-tuned", 2.227_850_85),
    ];
    for (name, energy) in energies {
        let found = Running::new(&scene(name, "")).unwrap().reports()[0].energy.total();
        assert!((found / energy - 1.0).abs() < 1e-4, "{name}: {found}");
    }
}

#[test]
fn the_phi4_collision_has_its_four_outcomes() {
    for (speed, escapes_after) in [(0.18, None), (0.2, Some(2)), (0.25, None), (0.3, Some(1))] {
        let mut simulation = finish(&scene("phi4-collision", &format!("parameters.c={speed}")));
        let middle = simulation
            .frame(FrameRequest { probes: vec![[0.0; 3]], ..FrameRequest::default() })
            .tracks
            .remove(0)
            .probes
            .remove(0)
            .history;
        let bounces = middle.windows(2).filter(|pair| pair[0][1] > -1.0 && pair[1][1] <= -1.0).count();
        let has_escaped = middle[middle.len() * 9 / 10..].iter().all(|[_, u]| (u - 1.0).abs() < 0.1);
        assert_eq!(has_escaped.then_some(bounces), escapes_after, "c = {speed}: {bounces} bounces");
        assert!(has_escaped || bounces > 3);
    }
}

#[test]
fn the_ring_collapses_on_time() {
    let centre =
        |end: f64| values(&finish(&scene("ring-soliton", &format!("time.end={end}"))), &[[0.0; 2]])[0];
    assert!(centre(3.3) > PI && centre(3.4) < PI, "{} and {}", centre(3.3), centre(3.4));
}

#[test]
fn the_plucked_string_follows_dalembert() {
    let found = values(&finish(&scene("plucked-string", "time.end=0.25")), &[[0.1, 0.0], [0.5, 0.0]]);
    assert!((found[0] - 0.2).abs() < 2e-3 && (found[1] - 0.5).abs() < 2e-3, "{found:?}");
}

#[test]
fn defaults_alone_give_an_accurate_run() {
    for name in ["breather", "kink-antikink", "drum", "l-membrane", "pde2-tuned", "klein-gordon"] {
        let run = run(name, "space=; time.step=");
        assert!(run.l2_error.unwrap() < 2e-3, "{name}: {run:?}");
    }
}

#[test]
fn every_preset_has_a_title_and_two_sentences() {
    for (name, _) in PRESETS {
        let plan = plan_of(&scene(name, "")).unwrap();
        assert!(
            plan.settings.title != "Untitled" && plan.settings.description.matches(". ").count() == 1,
            "{name}"
        );
    }
}

/// A frame comes only with a step.
#[test]
fn every_preset_plays_at_thirty_steps_a_second() {
    let rates = PRESETS.iter().map(|(name, _)| {
        let plan = plan_of(&scene(name, "")).unwrap();
        (name, plan.settings.view.speed / plan.clock.step())
    });
    let slow: Vec<_> = rates.filter(|rate| rate.1 <= 30.0).collect();
    assert!(slow.is_empty(), "{slow:?}");
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn every_preset_survives_ten_times_its_final_time() {
    for (name, _) in PRESETS {
        let plan = plan_of(&scene(name, "")).unwrap();
        let mut long = scene(name, "").resolved().unwrap();
        long.set("time.end", &(10.0 * plan.clock.end).to_string()).unwrap();
        let mut simulation = finish(&long);
        let track = simulation.frame(FrameRequest::default()).tracks.remove(0);
        assert!(
            track.energy.total().is_finite()
                && track.picture.range.iter().all(|end| end.abs() < 1e4)
                && track.samples.len() <= 801,
            "{name}"
        );
        assert_eq!(track.stopped.is_some(), *name == "blow-up", "{name}");
        println!("{name}: drift {:.1e}, {:?}", track.worst_drift, simulation.summary(&[]).unwrap().warnings);
    }
}
