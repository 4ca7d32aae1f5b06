//! Seeded ordinary scenes with closed forms, some starved of centres or steps, against their own error estimates.

use crate::support::start;
use std::f64::consts::{PI, TAU};

use kansa_waves_engine::scene::Scene;
use kansa_waves_solver::geometry::scattered;
use kansa_waves_solver::linalg::norm;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::support::{distance, is_doubted, plan_of, scene};

/// Makes settings with an exact solution from three numbers between 0 and 1.
type Family = fn([f64; 3]) -> String;

/// A bump on [0, 1] that splits, with its images in ends of this sign.
fn split_bump(middle: f64, width: f64, sign: f64) -> String {
    let images =
        (-2..=2).flat_map(|k| [(1.0, 2.0 * f64::from(k) + middle), (sign, 2.0 * f64::from(k) - middle)]);
    let terms = images.flat_map(|(sign, at)| {
        ["-", "+"].map(|way| format!("({sign}/2) exp(-((x {way} t - ({at}))/{width})^2)"))
    });
    terms.collect::<Vec<_>>().join(" + ")
}

const FAMILIES: [Family; 10] = [
    |[a, b, c]| {
        let (kind, sign) = if a < 0.5 { ("dirichlet", -1.0) } else { ("neumann", 1.0) };
        let exact = split_bump(0.4 + 0.2 * a, 0.02 + 0.07 * b, sign);
        format!(
            "problem.domain={{shape='interval', x=[0, 1]}}; problem.boundary.kind={kind}; problem.exact={exact}; time.end={}",
            0.7 + 2.0 * c
        )
    },
    |[a, b, c]| {
        let (middle, width) = (0.4 + 0.2 * a, 0.02 + 0.07 * b);
        format!(
            "problem.domain={{shape='interval', x=[0, 1]}}; problem.boundary.kind=neumann; problem.u0=0; problem.exact={}; time.end={}; \
             pokes=[{{time=0, at=[{middle}], height=1, width={width}}}]",
            split_bump(middle, width, 1.0),
            0.3 + 2.0 * c
        )
    },
    |[a, b, c]| {
        let (m, n, gamma) = ((1.0 + 7.0 * a).floor(), (1.0 + 4.0 * b).floor(), 0.4 * c);
        let omega = ((m * PI / 2.0).powi(2) + (n * PI).powi(2) + 4.0 - gamma * gamma / 4.0).sqrt();
        format!(
            "problem.domain={{shape='rectangle', x=[0, 2], y=[0, 1]}}; problem.potential=2u^2; problem.damping={gamma}; \
             problem.exact=sin({m} pi x/2) sin({n} pi y) cos({omega} t) exp(-{gamma} t/2); time.end={}",
            4.1 * TAU / omega
        )
    },
    |[a, _, c]| {
        let (order, root) =
            [(0, 5.520_078_110_286), (1, 7.015_586_669_816), (3, 9.761_023_129_982), (2, 14.795_951_782_351)]
                [(4.0 * a) as usize];
        let exact = format!("besselj({order}, {root} r) cos({order} atan2(y, x)) cos({root} t)");
        format!(
            "problem.domain={{shape='disc', radius=1}}; problem.exact={exact}; time.end={}",
            ((1.0 + 5.0 * c).floor() + 0.1) * TAU / root
        )
    },
    |[a, _, c]| {
        let (omega, line) =
            (0.3 + 0.6 * a, "problem.domain={shape='interval', x=[-30, 30]}; problem.boundary.kind=periodic");
        let k = (1.0 - omega * omega).sqrt();
        format!(
            "{line}; problem.potential=1 - cos(u); problem.exact=4 atan(({k}/{omega}) sin({omega} t) sech({k} x)); time.end={}",
            ((1.0 + 4.0 * c).floor() + 0.2) * TAU / omega
        )
    },
    |[a, b, c]| {
        let wave =
            |t: &str| format!("sin({} {t}) (1 - exp(-{} max(0, {t})^2))^2", 3.0 + 20.0 * a, 1.0 + 3.0 * b);
        let sides = format!("{{left={{value='{}'}}, right={{kind='absorbing'}}}}", wave("t"));
        format!(
            "problem.domain={{shape='interval', x=[0, 5]}}; problem.boundary.sides={sides}; problem.exact={}; time.end={}",
            wave("(t - x)"),
            3.0 + 5.0 * c
        )
    },
    |[a, b, _]| {
        let (c, pulse) = (0.4 + 1.4 * a, |s: &str| format!("exp(-(({s} + 4)/{})^2)", 0.5 + 0.5 * b));
        let (before, beyond) = (
            format!("{} + ({}) {}", pulse("x - t"), (c - 1.0) / (c + 1.0), pulse("-x - t")),
            pulse(&format!("x/{c} - t")),
        );
        format!(
            "problem.domain={{shape='interval', x=[-8, 12]}}; media=[{{shape='interval', x=[0, 13], speed={c}}}]; time.end=7; \
             problem.exact=(1 - step(x)) ({before}) + {} step(x) {beyond}",
            2.0 * c / (c + 1.0)
        )
    },
    |[a, b, c]| {
        let (wall, m) = (0.7 + 0.6 * a, (1.0 + 4.0 * b).floor());
        let omega = PI * (m / wall).hypot(1.0);
        format!(
            "problem.domain={{shape='rectangle', x=[0, 2], y=[0, 1]}}; problem.boundary.kind=neumann; time.end={}; \
             walls=[{{shape='rectangle', x=[{wall}, {}], y=[-1, 2]}}]; problem.exact=step({} - x) cos({m} pi x/{wall}) cos(pi y) cos({omega} t)",
            3.1 * TAU / omega,
            wall + 0.002 + 0.1 * c,
            wall + 0.001
        )
    },
    |[a, b, c]| {
        let domain = [
            "{shape='ellipse', radii=[1, 0.6]}",
            "{shape='annulus', radii=[0.3, 1]}",
            "{shape='polygon', vertices=[[0, 0], [2, 0], [0.5, 1.5]]}",
        ][(3.0 * a) as usize];
        let wave = format!("sin({} (0.6x + 0.8y - t))", 3.0 + 12.0 * b);
        format!(
            "problem.domain={domain}; problem.boundary.value={wave}; problem.exact={wave}; time.end={}",
            1.0 + 2.0 * c
        )
    },
    |[a, b, c]| {
        let (k, omega) = (PI * (1.0 + 8.0 * a).floor(), 2.0 + 10.0 * b);
        let u = format!("sin({k} x) cos({omega} t)");
        format!(
            "problem.domain={{shape='interval', x=[0, 1]}}; problem.speed=1 + x/2; problem.potential=(1 + x) u^4/4; problem.exact={u}; \
             problem.source=({k}^2 - ({omega}/(1 + x/2))^2) {u} + (1 + x) ({u})^3; time.end={}",
            ((1.0 + 2.0 * c).floor() + 0.1) * TAU / omega
        )
    },
];

/// The scene on default settings, or with a part of its centres, or with a long step of order 2.
fn any_scene() -> impl Strategy<Value = Scene> {
    let unit = || 0.0..1.0_f64;
    (select(&FAMILIES[..]), [unit(), unit(), unit()], 0..5, unit()).prop_map(
        |(family, numbers, starving, amount)| {
            let settings = family(numbers);
            let plan = plan_of(&scene("version = 1", &settings)).unwrap();
            let starved = match starving {
                0 | 1 => format!(
                    "space.centres={}",
                    (plan.space.centres() as f64 * (0.03 + 0.3 * amount * amount)).max(12.0).round()
                ),
                2 => {
                    let method = if plan.space.kernels().is_some() { "kansa-cnab" } else { "galerkin-avf" };
                    format!(
                        "solver.methods={method}; time.step={}",
                        (0.05 + 0.4 * amount) / plan.scales.top_frequency
                    )
                }
                _ => String::new(),
            };
            scene("version = 1", &format!("{settings}; {starved}"))
        },
    )
}

fn hold_against_closed_forms(count: usize) {
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(14), ..Config::default() });
    let (mut wrong, mut middling, mut right, mut false_alarms, mut ratios, mut failures) =
        (0_usize, 0_usize, 0_usize, 0, [f64::MAX, 0.0], Vec::new());
    for _ in 0..count {
        let scene = any_scene().new_tree(&mut runner).unwrap().current();
        let (plan, mut simulation) = (plan_of(&scene).unwrap(), start(&scene).unwrap());
        simulation.run_to_end().unwrap();
        let (problem, points) = (&plan.problem, scattered(&plan.problem.domain, 5003).split_off(2000));
        let summary = crate::support::check(
            &simulation,
            &points.iter().map(|point| (point + problem.domain.origin).xy().into()).collect::<Vec<_>>(),
        );
        let (run, exact) =
            (&summary.runs[0], problem.evaluate(problem.exact.as_ref().unwrap(), &points, plan.clock.end));
        let (error, estimate) = (distance(&run.probes, &exact) / norm(&exact), run.estimated_error.unwrap());
        wrong += usize::from(error > 0.1);
        right += usize::from(error < 0.01);
        false_alarms += usize::from(error < 0.01 && is_doubted(&summary));
        let is_middling = (1e-3..0.3).contains(&error);
        if is_middling {
            (middling, ratios) =
                (middling + 1, [ratios[0].min(estimate / error), f64::max(ratios[1], estimate / error)]);
        }
        if (error > 0.1 && !is_doubted(&summary))
            || (is_middling && !(0.25..=4.0).contains(&(estimate / error)))
        {
            failures.push(format!("error {error:e}, estimate {estimate:e}:\n{}", scene.to_toml()));
        }
    }
    println!(
        "{wrong} over 10 % wrong; {middling} between 1e-3 and 0.3, estimated at {ratios:.2?} times that; {false_alarms} of {right} right to 1 % doubted"
    );
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(50 * false_alarms <= right && wrong.min(middling).min(right) >= count / 15);
}

#[test]
fn thirty_generated_scenes_know_their_errors() {
    hold_against_closed_forms(30);
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn three_hundred_generated_scenes_know_their_errors() {
    hold_against_closed_forms(300);
}
