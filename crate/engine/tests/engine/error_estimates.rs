//! Seeded ordinary scenes with closed forms, some starved of centres or steps, against their own error estimates.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_engine::warning::WarningKind;
use kansa_waves_solver::geometry::scattered;
use kansa_waves_solver::linalg::norm;
use kansa_waves_solver::problem::Inputs;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::free_space::tone;
use crate::support::{cases, check, distance, plan_of, scene, start, values};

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

/// u at a place and a time.
type Truth = Arc<dyn Fn([f64; 2], f64) -> f64>;

type FamilyWithTruth = fn([f64; 3]) -> (String, Truth);

fn bump(x: f64) -> f64 {
    (-x * x).exp()
}

/// These aim at what a run and its check share. Their truths are written here, and not as formulas.
const SHARED: [FamilyWithTruth; 7] = [
    |[a, b, c]| {
        // Sound in air, on its pressure.
        let (width, height) = (0.05 + 0.3 * a, 10_f64.powf(-2.0 + 3.0 * b));
        let settings = format!(
            "problem.domain={{shape='interval', x=[-5, 5]}}; problem.speed=343; problem.boundary.kind=neumann; \
             problem.u0=101325 + {height} exp(-(x/{width})^2); time.end={}",
            (1.0 + 2.5 * c) / 343.0
        );
        (
            settings,
            Arc::new(move |[x, _], t| {
                101_325.0 + height / 2.0 * (bump((x - 343.0 * t) / width) + bump((x + 343.0 * t) / width))
            }),
        )
    },
    |[a, b, c]| {
        let (start, length, width) = (0.05 * a, 10_f64.powf(-6.0 + 3.0 * b), 30.0 + 50.0 * c);
        let settings = format!(
            "problem.domain={{shape='interval', x=[0, 2000]}}; problem.speed=1500; problem.boundary.kind=absorbing; time.end=0.6; \
             problem.source=({start} < t < {}) exp(-((x - 900)/{width})^2)",
            start + length
        );
        let truth = move |[x, _]: [f64; 2], t: f64| {
            let reach = 1500.0 * (t - start - length / 2.0).max(0.0);
            375.0
                * length
                * width
                * PI.sqrt()
                * (libm::erf((x - 900.0 + reach) / width) - libm::erf((x - 900.0 - reach) / width))
        };
        (settings, Arc::new(truth))
    },
    |[a, b, c]| {
        // A narrow force is a point, whose wave is a tent.
        let (at, width) = (4.0 * a - 2.0, 10_f64.powf(-5.0 + 2.5 * b));
        let settings = format!(
            "problem.domain={{shape='interval', x=[-6, 6]}}; problem.source=exp(-((x - ({at}))/{width})^2)/{width}; time.end={}",
            1.0 + 3.0 * c
        );
        (settings, Arc::new(move |[x, _], t| PI.sqrt() / 2.0 * (t - (x - at).abs()).max(0.0)))
    },
    |[a, b, c]| {
        let (half, way) = (0.5 + a, if b < 0.5 { -1.0 } else { 1.0 });
        let settings = format!(
            "problem.domain={{shape='interval', x=[-5, 5]}}; problem.u0=(|x| < {half}) (1 + {c} x); problem.direction={way}; time.end=3"
        );
        (
            settings,
            Arc::new(move |[x, _], t| f64::from((x - way * t).abs() < half) * (1.0 + c * (x - way * t))),
        )
    },
    |[a, b, c]| {
        let (at, sign, frequency) = (0.01 + 0.3 * a, if b < 0.5 { -1.0 } else { 1.0 }, 0.5 + 1.5 * c);
        let settings = format!(
            "problem.domain={{shape='interval', x=[0, 8]}}; problem.boundary={{kind='{}', sides.right.kind='absorbing'}}; \
             sources=[{{at=[{at}], frequency={frequency}}}]; time.end=12",
            if sign < 0.0 { "dirichlet" } else { "neumann" }
        );
        (
            settings,
            Arc::new(move |[x, _], t| {
                tone(frequency * (t - (x - at).abs())) + sign * tone(frequency * (t - x - at))
            }),
        )
    },
    |[a, b, c]| {
        // Ultrasound in water: a plane wave between open sides.
        let (frequency, at) = (1e6 * (0.5 + a), 0.004 * b - 0.002);
        let settings = format!(
            "problem.domain={{shape='rectangle', x=[-0.004, 0.004], y=[0, 0.003]}}; problem.speed=1500; problem.boundary.kind=absorbing; \
             sources=[{{at=[{at}, 0], to=[{at}, 0.003], frequency={frequency}}}]; time.end={}",
            6e-6 + 6e-6 * c
        );
        (settings, Arc::new(move |[x, _], t| tone(frequency * (t - (x - at).abs() / 1500.0))))
    },
    |[a, b, c]| {
        let (at, width) = (5.0 + a, 0.2 + 0.5 * b);
        let settings = format!(
            "problem.domain={{shape='interval', x=[-6, 6]}}; problem.boundary.kind=periodic; time.end={}; \
             pokes=[{{time=0, at=[{at}], height=1, width={width}}}]",
            2.0 + 6.0 * c
        );
        let wrapped = move |x: f64| bump(((x - at + 6.0).rem_euclid(12.0) - 6.0) / width) / 2.0;
        (settings, Arc::new(move |[x, _], t| wrapped(x - t) + wrapped(x + t)))
    },
];

/// The scene on default settings, or with a part of its centres, or with a long step of order 2.
fn generated(family: usize, numbers: [f64; 3], starving: usize, amount: f64) -> (Scene, Truth) {
    let (settings, truth) = match FAMILIES.get(family) {
        Some(family) => (family(numbers), None),
        None => {
            let (settings, truth) = SHARED[family - FAMILIES.len()](numbers);
            (settings, Some(truth))
        }
    };
    let plan = plan_of(&scene("version = 2", &settings)).unwrap();
    let starved = match starving {
        0 | 1 => format!(
            "space.centres={}",
            (plan.space.centres() as f64 * (0.03 + 0.3 * amount * amount)).max(12.0).round()
        ),
        2 => {
            let method = if plan.space.kernels().is_some() { "kansa-cnab" } else { "galerkin-avf" };
            let step = ((0.05 + 0.4 * amount) / plan.scales.top_frequency).min(plan.clock.end / 20.0);
            format!("solver.methods={method}; time.step={step}")
        }
        _ => String::new(),
    };
    let exact = move |[x, y]: [f64; 2], t: f64| {
        plan.problem.exact.as_ref().unwrap().evaluate(Inputs { z: &[], x: &[x], y: &[y], u: &[], t }, 1)[0]
    };
    (scene("version = 2", &format!("{settings}; {starved}")), truth.unwrap_or_else(|| Arc::new(exact)))
}

/// The largest error at any tenth of a run, against the wave's size or half of its largest, and the plain error at its end.
fn errors(simulation: &mut Simulation, truth: &Truth) -> [f64; 2] {
    let plan = simulation.plan().clone();
    let points = scattered(&plan.problem.domain, 3003).split_off(2000).into_iter();
    let points: Vec<[f64; 2]> =
        points.map(|point| (point + plan.problem.domain.origin).xy().into()).collect();
    let mut at_start: Vec<f64> = points.iter().map(|&point| truth(point, 0.0)).collect();
    let level = *at_start.select_nth_unstable_by(500, f64::total_cmp).1;
    let mut pairs = Vec::new();
    for tenth in 1..=10 {
        while simulation.now().step < tenth * plan.clock.steps / 10 {
            simulation.advance().unwrap();
        }
        let expected: Vec<f64> = points.iter().map(|&point| truth(point, simulation.time())).collect();
        let size = norm(&expected).min(distance(&expected, &vec![level; points.len()]));
        pairs.push([distance(&values(simulation, &points), &expected), size]);
    }
    let floor = pairs.iter().map(|pair| pair[1] / 2.0).fold(0.0, f64::max);
    [pairs.iter().map(|[gap, size]| gap / size.max(floor)).fold(0.0, f64::max), pairs[9][0] / pairs[9][1]]
}

fn hold_against_closed_forms(count: usize) {
    let mut runner = TestRunner::new(cases(1));
    let (mut wrong, mut middling, mut right, mut false_alarms, mut ratios, mut failures) =
        (0_usize, 0_usize, 0_usize, 0, [f64::MAX, 0.0], Vec::new());
    for family in (0..FAMILIES.len() + SHARED.len()).cycle().take(count) {
        let unit = || 0.0..1.0_f64;
        let (numbers, starving, amount) =
            ([unit(), unit(), unit()], 0..5_usize, unit()).new_tree(&mut runner).unwrap().current();
        let (scene, truth) = generated(family, numbers, starving, amount);
        let mut simulation = start(&scene).unwrap();
        let [worst, last] = errors(&mut simulation, &truth);
        let summary = check(&simulation, &[]);
        // A poke at t = 0 is a part of the truth here, and of no exact solution.
        let is_about_the_run = |kind: &WarningKind| *kind != WarningKind::WrongExact;
        let (estimate, is_warned) =
            (summary.runs[0].estimated_error.unwrap(), summary.warning_kinds.iter().any(is_about_the_run));
        wrong += usize::from(worst > 0.1);
        right += usize::from(worst < 0.01);
        if worst < 0.01 && is_warned {
            false_alarms += 1;
            println!("{worst:e} off, and yet {:?}:\n{}", summary.warnings, scene.to_toml());
        }
        // No lattice resolves a jump, so there the check is as far off as the run.
        let is_middling = (1e-3..0.3).contains(&last) && !simulation.plan().scales.is_rough;
        if is_middling {
            (middling, ratios) =
                (middling + 1, [ratios[0].min(estimate / last), f64::max(ratios[1], estimate / last)]);
        }
        if (worst > 0.1 && !is_warned) || (is_middling && !(0.25..=4.0).contains(&(estimate / last))) {
            failures
                .push(format!("errors {worst:e} and {last:e}, estimate {estimate:e}:\n{}", scene.to_toml()));
        }
    }
    println!(
        "{wrong} over 10 % wrong; {middling} between 1e-3 and 0.3, estimated at {ratios:.2?} times that; {false_alarms} of {right} right to 1 % doubted"
    );
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(50 * false_alarms <= right && wrong.min(middling).min(right) >= count / 15);
}

#[test]
fn two_scenes_of_each_family_know_their_errors() {
    hold_against_closed_forms(34);
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn five_hundred_generated_scenes_know_their_errors() {
    hold_against_closed_forms(500);
}
