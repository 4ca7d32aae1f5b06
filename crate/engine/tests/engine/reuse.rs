//! Folding and the reuse of factorisations change no result, whatever the coefficients.

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::simulation::Simulation;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{distance, finish, plan_of, scene, values};

const POINTS: [[f64; 2]; 4] = [[0.3, 0.1], [-0.3, 0.1], [0.1, -0.6], [-0.7, -0.5]];

/// Each term is absent, has all of the square's symmetries, has some, or has none.
fn any_terms() -> impl Strategy<Value = Vec<String>> {
    let shapes = || (select(vec!["0", "0", "r^2", "r^2", "x^2", "(1 + x)", "(2 + x + y/3)"]), 0.1..0.9);
    let term = |form: &'static str| {
        shapes()
            .prop_map(move |(shape, size): (&str, f64)| form.replace('#', &format!("({size:.2}*{shape})")))
    };
    let place = || select(vec!["[0, 0]", "[0, 0]", "[0.4, 0]", "[0.2, 0.5]"]);
    let side = select(vec!["{}", "{kind='absorbing'}", "{kind='neumann'}", "{value='sin(t)^3'}"]);
    vec![
        term("problem.speed=1 + #/4").boxed(),
        term("problem.damping=#").boxed(),
        term("problem.source=sin(3t) #").boxed(),
        term("problem.potential=(1 + #) u^4").boxed(),
        place().prop_map(|at| format!("sources=[{{at={at}, frequency=0.4}}]")).boxed(),
        (place(), 0.7..1.0)
            .prop_map(|(at, c): (&str, f64)| {
                format!("media=[{{shape='disc', centre={at}, radius=0.3, speed={c}}}]")
            })
            .boxed(),
        (side, any::<bool>())
            .prop_map(|(side, is_one)| {
                if is_one {
                    format!("problem.boundary={{sides={{left={side}}}}}")
                } else {
                    format!("problem.boundary={side}")
                }
            })
            .boxed(),
    ]
}

fn square(terms: &[String], method: &str, symmetry: bool) -> kansa_waves_engine::scene::Scene {
    let base = "[problem]\ndomain = { shape = 'rectangle', x = [-1, 1], y = [-1, 1] }\nu0 = 'exp(-6r^2)'";
    let space =
        format!("space.kernel=matern; space.centres=81; space.smoothness=4; space.symmetry={symmetry}");
    let method = if terms.concat().contains("value=") { method.trim_start_matches("ec-") } else { method };
    scene(
        base,
        &format!("{}; {space}; time.step=0.04; time.end=0.8; solver.methods={method}", terms.join("; ")),
    )
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() })]

    #[test]
    fn folding_and_reuse_change_no_result(
        terms in any_terms(),
        others in any_terms(),
        kept in prop::collection::vec(prop::bool::weighted(0.3), 7),
        changed in 0..7_usize,
        method in select(vec!["ec-kansa-numerov", "kansa-cnab", "ec-galerkin-numerov", "galerkin-avf"]),
    ) {
        let mut now: Vec<String> = terms.into_iter().zip(kept).filter_map(|(term, is_kept)| is_kept.then_some(term)).collect();
        let earlier = finish(&square(&now, method, true));
        now.push(others[changed].clone());
        let whole = values(&finish(&square(&now, method, false)), &POINTS);
        let folded = values(&finish(&square(&now, method, true)), &POINTS);
        prop_assert!(distance(&whole, &folded) < 1e-7, "{whole:?} {folded:?}");
        let plan = plan_of(&square(&now, method, true)).unwrap();
        let mut reused = Simulation::start(plan, Some(earlier), &|_, _| ()).unwrap();
        reused.run_to_end().unwrap();
        prop_assert_eq!(values(&reused, &POINTS), folded);
    }
}

#[test]
fn a_plan_keeps_the_splines_that_it_can_and_runs_as_a_fresh_one_does() {
    let tank = |change: &str| {
        let problem = "problem = { domain = { shape = 'disc', radius = 1 }, boundary = { kind = 'absorbing', layer = 0.3 } }";
        let rest = "sources = [{ at = [0, 0], frequency = 1 }]\nspace = { kernel = 'spline', centres = 150 }\ntime.end = 1";
        scene(&format!("{problem}\n{rest}"), change)
    };
    let following = |change: &str, earlier: &Simulation| {
        let scene = kansa_waves_engine::scene::Scene::from_toml(&tank(change).to_toml())?;
        Plan::following(Settings::read(&scene)?, Some(earlier.plan()))
    };
    let points_of = |plan: &Plan| {
        kansa_waves_solver::space::FunctionSpace::quadrature(&plan.space.splines().unwrap().space)
            .points
            .as_ptr()
    };
    for (change, is_kept) in [
        ("sources.1.at=[0.2, 0.1]", true),
        ("problem.speed=1 + x/4", true),
        ("space.centres=400", false),
        ("problem.domain.centre=[0.1, 0]", false),
    ] {
        let earlier = finish(&tank(""));
        let plan = following(change, &earlier).unwrap();
        assert_eq!(points_of(&plan) == points_of(earlier.plan()), is_kept, "{change}");
        let mut reused = Simulation::start(plan, Some(earlier), &|_, _| ()).unwrap();
        reused.run_to_end().unwrap();
        let [reused, fresh] =
            [reused, finish(&tank(change))].map(|run| run.summary(&[]).unwrap().runs.remove(0));
        assert!(fresh.end_energy > 0.0 && fresh.independent_energy_error > 0.0);
        assert_eq!(format!("{reused:?}"), format!("{fresh:?}"), "{change}");
    }
}
