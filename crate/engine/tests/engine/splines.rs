//! The local basis against closed forms and other methods.

use std::f64::consts::TAU;
use std::sync::Arc;

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_engine::text::Named;
use kansa_waves_solver::integrate::Method;
use kansa_waves_solver::linalg::{dot, norm, scaled};
use kansa_waves_solver::problem::{Function, Inputs, Variable};
use kansa_waves_solver::space::Sum;

use crate::support::{assert_refused, distance, finish, plan_of, run, scene, start, summary, values};

const DOUBLE_SLIT: &str = include_str!("../samples/double-slit.toml");

/// Holds a result to twice a reference implementation's error, with at most 1.5 times its unknowns.
#[track_caller]
fn assert_as_good(found: (usize, f64), (unknowns, error): (usize, f64)) {
    assert!(
        2 * found.0 <= 3 * unknowns && found.1.abs() <= 2.0 * error,
        "{found:?} against {unknowns}, {error:e}"
    );
}

fn in_domain(domain: &str, settings: &str) -> kansa_waves_engine::scene::Scene {
    scene(&format!("problem = {{ domain = {domain}, u0 = '0' }}\ntime.end = 1"), settings)
}

/// The unknowns and the lowest ω, by inverse iteration.
fn lowest_frequency(domain: &str, settings: &str) -> (usize, f64) {
    let plan = plan_of(&in_domain(domain, settings)).unwrap();
    let space = plan.space.build(&plan.problem);
    let operators = space.operators(&plan.problem, &|_, _| ()).unwrap();
    let (solve, mut x) =
        (operators.solver(Sum { damping: 0.0, stiffness: 100.0 }).unwrap(), vec![1.0; space.size()]);
    for _ in 0..60 {
        x = solve(&operators.mass(&scaled(1.0 / norm(&x), &x)));
    }
    (plan.space.centres(), (dot(&x, &operators.stiffness(&x)) / dot(&x, &operators.mass(&x))).sqrt())
}

/// The centres of an area, for cells so many to a wavelength.
fn centres(area: f64, wavelength: f64, cells: f64) -> String {
    format!("space.kernel=spline; space.centres={:.0}", area * (4.0 * cells / wavelength).powi(2))
}

#[test]
fn high_modes_of_the_disc_keep_their_phase() {
    let cases = [
        (10, 38.761807, 24.1, 2.0, (8601, 1.5e-2)),
        (10, 38.761807, 24.1, 3.0, (18_593, 1.3e-3)),
        (30, 36.098337, 20.1, 2.0, (7433, 2e-2)),
        (30, 36.098337, 20.1, 3.0, (16_265, 1.6e-3)),
    ];
    for (order, omega, periods, cells, expected) in cases {
        let exact = format!("besselj({order}, {omega} r) cos({order} atan2(y, x)) cos({omega} t)");
        let (period, space) = (TAU / omega, centres(TAU / 2.0, TAU / omega, cells));
        let settings = format!(
            "problem.exact={exact}; problem.u0=; {space}; time.step={}; time.end={}",
            period / cells / 8.7,
            periods * period
        );
        let summary = finish(&in_domain("{ shape = 'disc', radius = 1 }", &settings)).summary(&[]).unwrap();
        assert_as_good((summary.centres, summary.runs[0].l2_error.unwrap()), expected);
        assert!(summary.runs[0].method == "ec-galerkin-numerov" && summary.runs[0].max_energy_error < 1e-11);
    }
}

#[test]
fn pde4_agrees_with_a_fine_kernel_run() {
    let points: Vec<[f64; 2]> =
        (0..1600).map(|i| [i % 40, i / 40].map(|k| f64::from(k) / 4.0 + 0.125)).collect();
    let reference = values(&finish(&scene("pde4-tuned", "space.centres=3600; time.step=0.04")), &points);
    for (cells, steps, expected) in [(14, 120, (3249, 4.6e-3)), (20, 171, (6561, 2.5e-4))] {
        let settings = format!(
            "space.kernel=spline; space.centres={}; time.step={}",
            16 * cells * cells,
            20.0 / f64::from(steps)
        );
        let simulation = finish(&scene("pde4-tuned", &settings));
        let error = distance(&values(&simulation, &points), &reference) / norm(&reference);
        assert_as_good((simulation.plan().space.centres(), error), expected);
    }
}

#[test]
fn the_double_slit_is_right_by_default_and_needs_its_levels() {
    // From scripts/peer/double_slit.py.
    let numbers =
        include_str!("../samples/double-slit.txt").split_whitespace().map(|number| number.parse().unwrap());
    let (points, expected): (Vec<[f64; 2]>, Vec<f64>) =
        numbers.collect::<Vec<f64>>().chunks(3).map(|row| ([row[0], row[1]], row[2])).unzip();
    let error = |simulation: &Simulation| distance(&values(simulation, &points), &expected) / norm(&expected);
    let simulation = finish(&scene(DOUBLE_SLIT, ""));
    let summary = simulation.summary(&[]).unwrap();
    assert!(error(&simulation) < 0.01, "{}", error(&simulation));
    assert!(
        summary.warnings.is_empty()
            && summary.notes[0].contains("walls")
            && summary.runs[0].ledger_error < 1e-2,
        "{summary:?}"
    );
    for (cells, levels, steps, expected) in
        [(2.0, 0, 274, (11_040, 0.11)), (2.0, 3, 274, (12_080, 8.3e-3)), (3.0, 4, 411, (25_976, 3.8e-3))]
    {
        let settings = format!(
            "{}; space.levels={levels}; time.step={}",
            centres(167.0, 1.0, cells),
            16.0 / f64::from(steps)
        );
        let simulation = finish(&scene(DOUBLE_SLIT, &settings));
        assert_as_good((simulation.plan().space.centres(), error(&simulation)), expected);
    }
}

#[test]
fn levels_resolve_a_corner_and_a_pinhole() {
    let ell = "{ shape = 'polygon', vertices = [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]] }";
    // The first is by Fox, Henrici and Moler. The second is the first root of J₀(0.01ω) Y₀(ω) − J₀(ω) Y₀(0.01ω).
    let (of_ell, of_ring) = (9.639_723_844_021_9_f64.sqrt(), 2.800_921_755_144_99);
    let ring = "{ shape = 'annulus', radii = [0.01, 1] }";
    let cases = [
        (ell, 588, 0, of_ell, (931, 3e-3)),
        (ell, 768, 5, of_ell, (1217, 1.8e-5)),
        (ell, 1452, 7, of_ell, (1905, 9e-6)),
        (ring, 1963, 2, of_ring, (2378, 2e-2)),
        (ring, 6300, 5, of_ring, (9000, 3e-6)),
    ];
    for (domain, centres, levels, exact, expected) in cases {
        let (unknowns, omega) =
            lowest_frequency(domain, &format!("space.centres={centres}; space.levels={levels}"));
        assert_as_good((unknowns, omega / exact - 1.0), expected);
    }
}

/// A mode of the fixed unit disc whose core, out to r = 1/2, has half the speed.
struct CoreMode;

impl CoreMode {
    const OMEGA: f64 = 17.478_262;
}

impl Function for CoreMode {
    fn evaluate(&self, Inputs { x, y, .. }: Inputs<'_>, _: usize) -> Vec<f64> {
        let k = Self::OMEGA;
        let outer = |r: f64| libm::jn(3, k * r) * libm::yn(3, k) - libm::yn(3, k * r) * libm::jn(3, k);
        let radial =
            |r: f64| if r < 0.5 { libm::jn(3, 2.0 * k * r) / libm::jn(3, k) } else { outer(r) / outer(0.5) };
        x.iter().zip(y).map(|(x, y)| radial(x.hypot(*y)) * (3.0 * y.atan2(*x)).cos()).collect()
    }

    fn uses(&self, variable: Variable) -> bool {
        matches!(variable, Variable::X | Variable::Y)
    }
}

#[test]
fn a_jump_of_the_speed_is_integrated_on_each_side() {
    // The mode ends at a zero of its swing, where what is left of it is the error of its phase.
    let (period, radians) = (TAU / CoreMode::OMEGA, 20.25 * TAU);
    let space = format!(
        "{}; time.step={}; time.end={}",
        centres(TAU / 2.0, period / 2.0, 2.0),
        period / 36.0,
        20.25 * period
    );
    for medium in ["media=[{shape='disc', radius=0.5, speed=0.5}]", "problem.speed=r < 0.5 ? 0.5 : 1"] {
        let mut settings =
            Settings::read(&in_domain("{ shape = 'disc', radius = 1 }", &format!("{medium}; {space}")))
                .unwrap();
        Arc::make_mut(&mut settings.problem).u0 = Arc::new(CoreMode);
        let mut simulation = Simulation::new(|| Plan::new(settings)).unwrap();
        let first = simulation.now().runs[0].state.values().into_owned();
        simulation.run_to_end().unwrap();
        let left = dot(&simulation.now().runs[0].state.values(), &first) / dot(&first, &first);
        assert_as_good((simulation.plan().space.centres(), left / radians), (7097, 6.2e-5));
    }
}

#[test]
fn a_step_allocates_nothing_that_grows_with_the_lattice_and_a_run_little() {
    let open = "problem.boundary.kind=absorbing; sources=[{at=[0.3, 0.3], frequency=9}]";
    for physics in
        ["problem.potential=u^4; problem.damping=1", open, "problem.boundary.sides.left.value=sin(9t)^2"]
    {
        let settings = format!(
            "{physics}; problem.u0=exp(-99((x - 0.5)^2 + (y - 0.5)^2)); space.kernel=spline; space.centres=250000; time.end=0.2"
        );
        let mut simulation = None;
        let whole = allocation_counter::measure(|| {
            let started = simulation.insert(
                start(&in_domain("{ shape = 'rectangle', x = [0, 1], y = [0, 1] }", &settings)).unwrap(),
            );
            (0..3).for_each(|_| started.advance().unwrap());
        });
        let step = allocation_counter::measure(|| simulation.as_mut().unwrap().advance().unwrap());
        let unknowns = simulation.unwrap().plan().space.centres() as u64;
        // One vector has 8 bytes for each unknown.
        assert!(
            step.bytes_max < 2 * unknowns && whole.bytes_max < 300 * unknowns,
            "{physics}: {step:?}, {whole:?}"
        );
    }
}

#[test]
fn the_defaults_reach_a_tank_of_a_hundred_wavelengths() {
    let tank = "problem.boundary.kind=absorbing; sources=[{at=[-45, 0], frequency=1}]; time.end=110";
    let plan = plan_of(&in_domain("{ shape = 'rectangle', x = [-50, 50], y = [-30, 30] }", tank)).unwrap();
    // Cells of a third of a wavelength and 25 steps to a period leave 5e-3 after 110 periods.
    assert!(plan.space.spacing() < 1.0 / 11.0 && plan.clock.step() < 1.0 / 24.0 && plan.warnings.is_empty());
}

#[test]
fn flattening_does_not_limit_a_curved_shape() {
    let shapes = [
        "{ shape = 'ellipse', radii = [1, 0.6] }",
        "{ shape = 'curve', x = '3 + cos(s)', y = '-0.6 sin(s)', s = [0, '2pi'] }",
    ];
    for shape in shapes {
        let (_, omega) = lowest_frequency(shape, "parameters.s=2");
        assert!((omega - 3.293_277).abs() < 2e-6, "{shape}: {omega}");
    }
}

#[test]
fn every_galerkin_method_solves_every_kind_of_side() {
    let wave = "problem.exact=sin(2x + y - sqrt(6) t); problem.potential=u^2/2; problem.u0=; space.kernel=spline; space.centres=1300";
    let slope = |factor: f64| format!("{{ kind = 'neumann', value = '{factor} cos(2x + y - sqrt(6) t)' }}");
    let cases = [
        ("{ shape = 'disc', radius = 1 }", "problem.boundary.value=sin(2x + y - sqrt(6) t)".to_owned()),
        (
            "{ shape = 'rectangle', x = [0, 'pi'], y = [0, '2pi'] }",
            "problem.boundary.kind=periodic".to_owned(),
        ),
        (
            "{ shape = 'rectangle', x = [0, 'pi'], y = [0, 1] }",
            format!(
                "problem.boundary={{ kind = 'periodic', sides = {{ bottom = {}, top = {} }} }}",
                slope(-1.0),
                slope(1.0)
            ),
        ),
        (
            "{ shape = 'interval', x = [0, 2] }",
            "problem.exact=sin(2(x - t)); problem.potential=0; space.centres=48; \
             problem.boundary.sides={ left = { value = '-sin(2t)' }, right = { kind = 'absorbing' } }"
                .to_owned(),
        ),
    ];
    for name in Method::all()
        .into_iter()
        .filter(|(_, method)| !method.is_kansa() && !method.is_on_grid())
        .map(|pair| pair.0)
    {
        for (domain, sides) in
            cases.iter().filter(|case| !name.starts_with("ec-") || !case.1.contains("value"))
        {
            let step = if name.ends_with("euler") { "time.step=2e-4; time.end=0.1" } else { "" };
            let summary =
                finish(&in_domain(domain, &format!("{wave}; {sides}; solver.methods={name}; {step}")))
                    .summary(&[])
                    .unwrap();
            let run = &summary.runs[0];
            assert!(
                run.stopped.is_none() && run.l2_error.unwrap() < 1e-3 && summary.warnings.is_empty(),
                "{sides}: {summary:?}"
            );
            assert!(run.ledger_error < if name == "galerkin-avf" { 1e-11 } else { 1e-2 }, "{sides}: {run:?}");
        }
    }
}

#[test]
fn a_source_in_the_plane_radiates_the_hankel_wave() {
    let source = "problem.source=exp(-r^2/0.04) sin(2pi t) sin(pi min(t/3, 1)/2)^2; problem.boundary.kind=absorbing; time.end=14";
    let simulation = finish(&in_domain("{ shape = 'rectangle', x = [-5, 5], y = [-5, 5] }", source));
    // J₀(2πr) at r = 1, 1.5 and 2.25. At a whole period, u is −(πw²/4) exp(−ω²w²/4) J₀(ωr).
    let expected = scaled(-0.01 * TAU / 2.0 * (-0.01 * TAU * TAU).exp(), &[0.220_277, -0.181_211, 0.151_323]);
    let found = values(&simulation, &[[0.6, 0.8], [-1.5, 0.0], [0.0, 2.25]]);
    assert!(distance(&found, &expected) < 0.02 * norm(&expected), "{found:?} {expected:?}");
}

#[test]
fn a_poke_on_splines_splits_as_dalembert_says() {
    let settings = "space.kernel=spline; problem.exact=0; time.end=1.1; time.step=0.001; pokes=[{time=1, at=[0.3], height=0.2, width=0.05}]";
    let found = values(&finish(&scene("standing-string", settings)), &[[0.2, 0.0], [0.4, 0.0]]);
    assert!(distance(&found, &[0.1; 2]) < 1e-4 && run("standing-string", settings).max_energy_error < 1e-11);
}

#[test]
fn the_default_chooses_and_says_why() {
    let square = "{ shape = 'rectangle', x = [0, 1], y = [0, 1] }";
    let cases = [
        (square, "problem.u0=sin(pi x) sin(pi y)", "accurate and quick"),
        (square, "problem.u0=sin(60pi x) sin(pi y); time.end=0.1", "more centres"),
        (square, "problem.u0=sin(60pi x); solver.methods=kansa-cnab", "kansa-cnab needs"),
        (square, "walls=[{shape='disc', radius=0.5}]", "walls"),
        (square, "walls=[{shape='disc', radius=0.5}]; space.kernel=matern", "asks"),
        ("{ shape = 'annulus', radii = [1, 2] }", "", "hole"),
        ("{ shape = 'rectangle', x = [0, 20], y = [0, 1] }", "", "channel"),
    ];
    for (domain, settings, cause) in cases {
        let plan = plan_of(&in_domain(domain, settings)).unwrap();
        let is_radial = ["accurate", "kansa", "asks"].iter().any(|word| cause.starts_with(word));
        assert!(
            plan.reason.contains(cause) && plan.space.kernels().is_some() == is_radial,
            "{settings}: {}",
            plan.reason
        );
        let again = plan_of(
            &kansa_waves_engine::scene::Scene::from_toml(&plan.resolved().unwrap().to_toml()).unwrap(),
        )
        .unwrap();
        assert!(again.space.matches(&plan.space));
    }
    assert!(
        summary("pde2", "space.kernel=spline; solver.methods=; solver.energy=").notes[0]
            .contains("no use for space.layout")
    );
}

#[test]
fn what_splines_cannot_do_is_refused() {
    let cases: [(&str, &str, &[&str]); 3] = [
        ("solver.methods=ec-kansa-numerov", "solver.methods", &["cannot run on splines", "grows or locks"]),
        ("space.centres=1e9", "space.centres", &["12000000"]),
        ("space.levels=9", "space.levels", &["0 to 8"]),
    ];
    for (settings, key, causes) in cases {
        assert_refused(plan_of(&scene("drum", &format!("space.kernel=spline; {settings}"))), key, causes);
    }
    assert!(plan_of(&scene("drum", "space.kernel=spline; space.centres=200000; time.step=")).is_ok());
}
