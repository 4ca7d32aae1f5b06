//! The built-in lessons show what they say.

use kansa_waves_engine::simulation::Summary;
use kansa_waves_engine::warning::WarningKind;
use kansa_waves_lab::lesson::{Lesson, LessonStep};
use kansa_waves_lab::overview::Overview;

use crate::playing::finish;
use crate::support::assert_within;
use crate::support::{assert_refused, checked, is_doubted, plan_of, scene, summary, values};

fn steps() -> impl Iterator<Item = LessonStep> {
    Lesson::BUILT_IN.into_iter().flat_map(|text| Lesson::from_toml(text).unwrap().steps)
}

/// The scene of the step with this title.
fn step(title: &str) -> String {
    steps().find(|step| step.title == title).unwrap().scene
}

fn checked_step(title: &str) -> Summary {
    checked(&scene(&step(title), ""), &[])
}

fn error(title: &str) -> f64 {
    summary(&step(title), "").runs[0].l2_error.unwrap()
}

#[test]
fn every_step_has_a_scene_a_question_and_an_answer() {
    for step in steps() {
        let is_whole = step.question.is_some() && step.answer.is_some();
        assert!(plan_of(&scene(&step.scene, "")).is_ok() && is_whole, "{}", step.title);
    }
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn only_the_steps_about_errors_get_a_warning() {
    let warned = steps().filter(|step| {
        let scene = scene(&step.scene, "");
        // The large ones differ little from their presets, whose own test has the independent run.
        let is_large = plan_of(&scene).unwrap().space.centres() > 3000;
        let summary = if is_large { finish(&scene).summary(&[]).unwrap() } else { checked(&scene, &[]) };
        println!("{}: {:?}", step.title, summary.warnings);
        !summary.warnings.is_empty()
    });
    let expected = [
        "A string should swing for ever",
        "Keeping the energy keeps the beat",
        "Perfect energy, wrong answer",
        "A better step",
        "When nobody knows the answer",
        "A constraint can hide an instability",
        "A wave on a grid",
        "One per cent too far",
        "Short waves fall behind",
        "Stable is not accurate",
        "A higher order",
        "Where wide bumps fail",
    ];
    assert_eq!(warned.map(|step| step.title).collect::<Vec<_>>(), expected);
}

#[test]
fn a_bump_splits_and_a_flat_string_holds_its_energy_as_motion() {
    let halves = values(
        &crate::support::finish(&scene(&step("A bump splits in two"), "time.end=3")),
        &[2.0, 5.0, 8.0].map(|x| [x, 0.0]),
    );
    assert_within("halves", (halves[0] - 0.5).hypot(halves[1]).hypot(halves[2] - 0.5), 1e-4);
    let energy = finish(&scene(&step("Pulses pass through each other"), "time.end=2.5")).reports()[0].energy;
    assert_within("potential share", 1.0 - energy.kinetic / energy.total(), 1e-6);
}

#[test]
fn the_lesson_on_energy_shows_what_it_says() {
    assert!(
        summary(&step("A string should swing for ever"), "").runs.iter().all(|run| run.stopped.is_none())
    );

    let beat = checked_step("Keeping the energy keeps the beat");
    assert!(beat.runs[0].max_energy_error < 1e-11 && beat.runs[1].max_energy_error < 0.01, "{beat:?}");
    assert!(is_doubted(&beat) && beat.warnings.iter().all(|text| text.starts_with("LS Kansa")), "{beat:?}");

    let wrong = summary(&step("Perfect energy, wrong answer"), "").runs.remove(0);
    assert!(wrong.l2_error.unwrap() > 1.0 && wrong.max_energy_error < 1e-12, "{wrong:?}");
    assert!(error("A better step") < 1e-3);

    let coarse = checked_step("When nobody knows the answer");
    assert!(is_doubted(&coarse) && coarse.runs[0].max_energy_error < 1e-11, "{coarse:?}");
    assert!(
        summary(&step("A constraint can hide an instability"), "")
            .warning_kinds
            .contains(&WarningKind::HiddenError)
    );
}

#[test]
fn the_lesson_on_the_method_shows_what_it_says() {
    let [coarse, fine] = ["Bumps in place of a mesh", "More centres"].map(error);
    assert!((0.01..0.05).contains(&coarse) && (200.0..1000.0).contains(&(coarse / fine)), "{coarse}, {fine}");

    let behind = |settings: &str| {
        values(
            &finish(&scene(&step("Where wide bumps fail"), &format!("time.end=0.8; {settings}"))),
            &[[0.1, -0.2]],
        )[0]
    };
    let (leaked, held) = (behind(""), behind("space.kernel=spline; space.centres=1000"));
    assert!(leaked > 0.08 && held.abs() < 2e-3, "{leaked}, {held}");

    let growth = |title| plan_of(&scene(&step(title), "")).unwrap().spectrum().unwrap().largest_growth;
    assert_within("growth", growth("Too few equations") - 0.004, 5e-4);
    assert_within("growth", growth("Oversampling cures it"), 1e-8);
}

#[test]
fn a_broken_lesson_names_its_step() {
    let lesson =
        |step: &str| Lesson::from_toml(&format!("title = 'A'\n[[steps]]\ntitle = 'B'\ntext = 'C'\n{step}"));
    assert_refused(lesson("scene = 'drumm'"), "steps.1.scene", &["nearest is “drum”"]);
    assert_refused(lesson("scene = 'drum'\nquestoin = 'D'"), "steps.1.questoin", &["question"]);
    assert_refused(lesson("scene = 'drum'\nset.time.step = 0"), "steps.1.scene", &["time.step"]);
    assert_refused(lesson(&"[[steps]]\n".repeat(200)), "steps", &["201", "limit of 200"]);
}

#[test]
fn the_lesson_on_stability_shows_what_it_says() {
    let courant = |title| Overview::new(&plan_of(&scene(&step(title), "")).unwrap()).courant;
    for (title, number) in
        [("A wave on a grid", 0.5), ("The magic step", 1.0), ("One per cent too far", 1.01)]
    {
        assert_within(title, courant(title) - number, 1e-9);
    }
    let shorter = summary(&step("The magic step"), "parameters.courant=0.1").runs[0].l2_error.unwrap();
    assert!(
        error("The magic step") < 5e-3
            && 0.1 < error("A wave on a grid")
            && error("A wave on a grid") < shorter
    );
    let unstable = summary(&step("One per cent too far"), "").runs.remove(0);
    assert!(unstable.stopped.is_some() && unstable.time > 5.0, "{unstable:?}");
    let lap = crate::support::finish(&scene(&step("Short waves fall behind"), "time.end=10"));
    let places: Vec<[f64; 2]> = (0..1000).map(|i| [f64::from(i) / 100.0, 0.0]).collect();
    let squares: Vec<f64> = values(&lap, &places).iter().map(|u| u * u).collect();
    let middle = places.iter().zip(&squares).map(|(at, square)| at[0] * square).sum::<f64>()
        / squares.iter().sum::<f64>();
    assert_within("lag of the packet", 5.0 - middle - 1.0, 0.15);
    let implicit = summary(&step("Stable is not accurate"), "").runs.remove(0);
    assert!(implicit.max_energy_error < 1e-4 && implicit.l2_error.unwrap() > 0.3, "{implicit:?}");
    let [kernels, grid] = [0, 1].map(|i| summary(&step("A higher order"), "").runs[i].l2_error.unwrap());
    assert!(grid > 100.0 * kernels, "{kernels}, {grid}");
}

#[test]
fn links_keep_their_names_for_the_lessons() {
    let ids = Lesson::BUILT_IN.map(|text| Lesson::from_toml(text).unwrap().id.unwrap());
    let released = [
        "waves-on-a-string",
        "interference-and-diffraction",
        "solitons-and-bounce-windows",
        "energy-and-why-it-is-not-accuracy",
        "how-a-meshfree-method-works",
    ];
    assert!(released.iter().all(|id| ids.iter().any(|own| own == id)), "{ids:?}");
}
