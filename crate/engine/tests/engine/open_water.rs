//! Absorbing sides without a layer, on default settings, against water that goes on for ever.

use std::f64::consts::{PI, TAU};

use kansa_waves_engine::simulation::Simulation;
use kansa_waves_engine::warning::WarningKind;
use kansa_waves_solver::geometry::in_plane;
use kansa_waves_solver::linalg::{largest_size, norm};
use proptest::prelude::*;
use proptest::sample::select;

use crate::free_space::{error_against, on_a_long_line, ring, spread};
use crate::support::{
    assert_within, cases, check, checked, distance, finish, is_doubted, scene, start, summary, values,
};

fn tank([x, y]: [f64; 2], rest: &str) -> kansa_waves_engine::scene::Scene {
    let domain = format!("{{ shape = 'rectangle', x = [-{x}, {x}], y = [-{y}, {y}] }}");
    scene(&format!("problem = {{ domain = {domain}, boundary.kind = 'absorbing', u0 = '0' }}"), rest)
}

#[test]
fn a_damped_line_and_a_heavy_one_go_on() {
    let cases = [
        (include_str!("../samples/open/damped-line.toml"), 4.0, [1.0, 0.0]),
        (include_str!("../samples/open/klein-gordon.toml"), 1.0, [0.0, 1.0]),
    ];
    for (text, steepness, terms) in cases {
        let simulation = finish(&scene(text, ""));
        let truth = on_a_long_line(|x: f64| (-steepness * x * x).exp(), terms, simulation.time());
        assert_within("line", error_against(&simulation, |x, _| Some(truth(x))), 0.03);
        assert_eq!(check(&simulation, &[]).warnings, [""; 0]);
    }
}

#[test]
fn a_long_tank_and_a_seismic_pulse_have_no_echo() {
    let long = finish(&scene(include_str!("../samples/open/long-tank.toml"), ""));
    let height = PI / 64.0 * (-PI * PI / 16.0).exp();
    let truth = |x: f64, y: f64| {
        Some((x + 7.0).hypot(y - 1.2)).filter(|&r| r > 0.9).map(|r| -height * libm::j0(TAU * r))
    };
    assert_within("long tank", error_against(&long, truth), 0.03);

    let mut pulse = start(&scene(include_str!("../samples/open/ricker.toml"), "")).unwrap();
    // With the time in metres.
    let force = |way: f64| {
        Some((PI * 10.0 * (way / 1500.0 - 0.12)).powi(2))
            .map_or(0.0, |square| (1.0 - 2.0 * square) * (-square).exp())
    };
    let (mut found, mut expected) = (Vec::new(), Vec::new());
    while !pulse.is_finished() {
        (0..5).for_each(|_| pulse.advance().unwrap());
        found.extend(values(&pulse, &[[700.0, 500.0], [800.0, 800.0]]));
        expected
            .extend([200.0, 300.0_f64.hypot(300.0)].map(|r| spread(force, 10.0, r, 1500.0 * pulse.time())));
    }
    assert_within("traces", distance(&found, &expected) / norm(&expected), 0.03);
}

proptest! {
    #![proptest_config(cases(14))]

    #[test]
    fn a_point_source_sends_hankels_wave_right_up_to_the_sides(width in select(vec![2.0, 3.3, 7.0, 14.0, 30.0]), aspect in 0.2..1.0_f64, at in [-0.98..0.98, -0.98..0.98]) {
        let half = [width / 2.0, (aspect * width / 2.0).max(1.0)];
        let [x, y]: [f64; 2] = [0, 1].map(|axis| at[axis] * half[axis]);
        let end = (half[0] + x.abs()).hypot(half[1] + y.abs()) + 7.0;
        let simulation = finish(&tank(half, &format!("sources=[{{at=[{x}, {y}], frequency=1}}]; time.end={end}")));
        let error = error_against(&simulation, |a, b| Some((a - x).hypot(b - y)).filter(|&r| r > 0.5).map(|r| ring(r, end)));
        assert_within("ring", error, 0.015);
        assert_within("ledger", simulation.summary(&[]).unwrap().runs[0].ledger_error, 0.01);
    }
}

#[test]
fn the_water_goes_on_around_a_disc_and_a_polygon() {
    for domain in [
        "{shape='disc', radius=3}",
        "{shape='polygon', vertices=[[-3, -2], [3, -2], [3, 0], [1, 0], [0, 3]]}",
    ] {
        let simulation = finish(&tank(
            [1.0; 2],
            &format!("problem.domain={domain}; sources=[{{at=[0.7, -1], frequency=1}}]; time.end=12"),
        ));
        let error = error_against(&simulation, |x, y| {
            Some((x - 0.7).hypot(y + 1.0)).filter(|&r| r > 0.5).map(|r| ring(r, 12.0))
        });
        assert_within("ring", error, 0.015);
        assert_eq!(check(&simulation, &[]).warnings, [""; 0]);
    }
}

#[test]
fn a_line_from_side_to_side_and_a_driven_side_make_plane_waves() {
    let side = "problem.boundary.sides.left={kind='dirichlet', value='sin(2pi t) sin(pi min(t, 2)/4)^2'}";
    for (drive, origin) in [("sources=[{at=[-3.1, -4], to=[-3.1, 4], frequency=1}]", -3.1), (side, -6.0)] {
        let simulation = finish(&tank([6.0, 4.0], &format!("{drive}; time.end=20")));
        let points: Vec<[f64; 2]> =
            (0..2000).map(|i| [f64::from(i / 41) / 6.0 - 2.0, f64::from(i % 41) / 5.0 - 4.0]).collect();
        let gaps =
            points.iter().zip(values(&simulation, &points)).map(|([x, _], u)| u + (TAU * (x - origin)).sin());
        assert_within("height", largest_size(gaps), 0.01);
        // Each wavelength of a wave of height 1 holds 2π² for each width, and the rest has left.
        let run = simulation.summary(&[]).unwrap().runs.remove(0);
        assert_within("stored", run.end_energy / (2.0 * PI * PI * 12.0 * 8.0) - 1.0, 0.01);
        assert_within("ledger", run.ledger_error, 2e-3);
    }
}

#[test]
fn a_plane_wave_scatters_off_a_fixed_disc() {
    // The scattered wave passes through the source unchanged.
    let settings = "sources=[{at=[-4, -4], to=[-4, 4], frequency=1}]; walls=[{shape='disc', radius=1, kind='dirichlet'}]; time.end=26";
    let series = |x: f64, y: f64| {
        let (r, angle) = (x.hypot(y), y.atan2(x));
        let term = |n: i32| {
            let [j, other, j_rim, other_rim] =
                [libm::jn(n, TAU * r), libm::yn(n, TAU * r), libm::jn(n, TAU), libm::yn(n, TAU)];
            let size = j_rim * j.hypot(other) / j_rim.hypot(other_rim);
            size * (f64::from(n) * (TAU / 4.0 + angle) + other.atan2(j) - other_rim.atan2(j_rim)).sin()
        };
        // The imaginary part of −exp(ikx), and of what it sheds.
        (x > -3.5).then(|| (-18..=18).map(term).sum::<f64>() - (TAU * x).sin())
    };
    assert_within("field", error_against(&finish(&tank([5.0, 4.0], settings)), series), 0.02);
}

#[test]
fn a_channel_carries_a_wave_above_its_cut_off_and_none_below() {
    // A point on the axis of a channel of width 1 drives the odd modes. The first is cut off at the frequency 0.5.
    for frequency in [0.8, 0.35] {
        let walls = "problem.boundary.sides={top.kind='dirichlet', bottom.kind='dirichlet'}";
        let source = format!(
            "sources=[{{at=[0, 0], signal='sin(2pi*{frequency} t) (1 + erf(t/6 - 3))/2', frequency={frequency}}}]"
        );
        let (simulation, k) =
            (finish(&tank([3.0, 0.5], &format!("{walls}; {source}; time.end=60"))), TAU * frequency);
        let mode = |n: f64, x: f64, y: f64| {
            let (square, phase) = (k * k - (n * PI).powi(2), k * 60.0);
            let along = square.abs().sqrt();
            let wave = if square > 0.0 {
                (phase - along * x.abs()).sin()
            } else {
                phase.cos() * (-along * x.abs()).exp()
            };
            crate::free_space::point_force() * (n * PI * y).cos() * wave / along
        };
        let error = error_against(&simulation, |x, y| {
            (x.abs() > 0.5).then(|| [1.0, 3.0, 5.0, 7.0].map(|n| mode(n, x, y)).iter().sum())
        });
        assert_within("modes", error, 0.02);
    }
}

fn any_part() -> impl Strategy<Value = String> {
    let (inner, outer) =
        ([-1.2..1.2, 0.4..1.2], select(vec![[3.0, 0.7], [0.3, 3.0], [-3.0, 1.9], [3.0, 3.0], [-3.0, 1.0]]));
    let kinds = vec![
        "walls.#={kind='neumann', ",
        "walls.#={kind='dirichlet', ",
        "media.#={speed=0.6, ",
        "media.#={speed=1.5, ",
    ];
    (inner, outer, select(vec![0.003, 0.1, 0.45]), select(kinds)).prop_map(
        |(from, to, thickness, kind): ([f64; 2], [f64; 2], f64, &str)| {
            format!("{kind}shape='segment', from={from:?}, to={to:?}, thickness={thickness}}}")
        },
    )
}

proptest! {
    #![proptest_config(cases(4))]

    #[test]
    fn a_burst_dies_away_among_walls_and_media_that_leave_the_tank(parts in [any_part(), any_part()]) {
        let list = |name: &str| parts.iter().filter_map(|part| part.strip_prefix(&format!("{name}.#="))).collect::<Vec<_>>().join(", ");
        let settings = format!("walls=[{}]; media=[{}]; sources=[{{at=[0.2, -0.9], frequency=1, cycles=3}}]; space.centres=700; time.end=500", list("walls"), list("media"));
        let mut simulation = start(&tank([1.5, 1.5], &settings)).unwrap();
        let mut sizes = [0.0_f64; 5];
        while !simulation.is_finished() {
            let (size, period) = (simulation.reports()[0].energy.total().sqrt(), (simulation.time() / 100.0) as usize);
            sizes[period] = sizes[period].max(size);
            simulation.advance().unwrap();
        }
        assert_within("ledger", simulation.summary(&[]).unwrap().runs[0].ledger_error, 0.02);
        prop_assert!(sizes[4] < 0.01 * sizes[0] && sizes[4] < 1.05 * sizes[2] + 1e-9 * sizes[0], "{:?}", sizes);
    }
}

#[test]
fn a_double_slit_has_the_fringes_of_a_tank_three_times_as_wide() {
    let points: Vec<[f64; 2]> =
        (0..330).map(|i| [1.0 + f64::from(i / 55), f64::from(i % 55) / 5.0 - 5.4]).collect();
    let [narrow, wide] = [5.5, 16.5].map(|half| {
        let parts = format!(
            "problem.domain.y=[-{half}, {half}]; sources=[{{at=[-4, -{half}], to=[-4, {half}], frequency=1}}]; \
             walls=[{{shape='slits', from=[0, -{half}], to=[0, {half}], thickness=0.1, count=2, width=0.8, spacing=3}}]"
        );
        values(&finish(&scene("empty-tank", &parts)), &points)
    });
    assert_within("fringes", distance(&narrow, &wide) / norm(&wide), 0.03);
}

#[test]
fn a_side_that_is_not_opened_is_told_of() {
    let source = "sources=[{at=[-2.5, 0.5], frequency=0.5}]; time.end=14";
    for method in
        ["solver.methods=galerkin-verlet", "solver.methods=finite-differences", "space.kernel=matern"]
    {
        assert!(is_doubted(&checked(&tank([3.0, 1.0], &format!("{source}; {method}")), &[])), "{method}");
    }
    let mixed = "problem.domain={shape='polygon', vertices=[[-3, 0], [3, 0], [0, 3]]}; problem.boundary.sides.edge1.kind=neumann; problem.u0=exp(-9r^2); time.end=0.1";
    let touched = "problem.domain={shape='disc', radius=3}; walls=[{shape='disc', centre=[3, 0], radius=1}]; time.end=0.1";
    for settings in [mixed, touched] {
        assert!(
            summary(&tank([3.0; 2], settings).to_toml(), "")
                .warning_kinds
                .contains(&WarningKind::SideReflects),
            "{settings}"
        );
    }
}

#[test]
fn a_poke_beside_an_open_side_is_a_bump_there_too() {
    let poke = "pokes=[{time=0, at=[0.85, 0], height=1, width=0.2}]; time.end=1";
    // By Hankel's transform.
    let wave = |r: f64| {
        (0..600)
            .map(|i| (f64::from(i) + 0.5) / 12.0)
            .map(|k| 0.02 * (-0.01 * k * k).exp() * k.cos() * libm::j0(k * r) * k / 12.0)
            .sum()
    };
    assert_within(
        "field",
        error_against(&finish(&tank([1.0; 2], poke)), |x, y| Some(wave((x - 0.85).hypot(y)))),
        0.03,
    );
}

#[test]
fn a_run_that_gives_way_to_order_2_is_that_of_its_link() {
    use crate::support::{finish, scene, values};
    let written = scene("empty-tank", "problem.u0=exp(-r^2); space.centres=4000; time.step=0.5; time.end=12");
    let own = finish(&written);
    assert_eq!(own.plan().methods[0].properties().order, 2);
    assert_eq!(own.space().size(), own.plan().space.build(&own.plan().problem).size());
    let (linked, points) = (finish(&own.plan().resolved().unwrap()), [[0.0, 0.0], [3.0, 2.0]]);
    assert_eq!(values(&own, &points), values(&linked, &points));
}

const OPEN_LINE: &str =
    "time.end = 4\n[problem]\ndomain = { shape = 'interval', x = [0, 10] }\nboundary.kind = 'absorbing'";

type Truth<'a> = &'a dyn Fn(f64) -> f64;

/// D'Alembert's wave from a shape at rest.
fn halves(shape: Truth<'_>, x: f64, t: f64) -> f64 {
    (shape(x - t) + shape(x + t)) / 2.0
}

#[test]
fn what_reaches_beyond_the_end_of_a_line_goes_on_there() {
    let bump = |x: f64| (-4.0 * x * x).exp();
    // Data that never settle stop at the ends.
    let arch = |x: f64| (PI * x.clamp(0.0, 10.0) / 10.0).sin().powi(2);
    let kink = |x: f64, t: f64| 4.0 * ((x - 5.0 - 0.6 * t) / 0.8).exp().atan();
    let cases: [(&str, Truth<'_>); 7] = [
        ("u0 = 'exp(-4(x - 9.9)^2)'", &|x| halves(&bump, x - 9.9, 4.0)),
        ("u0 = '0'\n[[pokes]]\ntime = 1\nat = [0.1]\nheight = 1\nwidth = 0.5", &|x| {
            halves(&bump, x - 0.1, 3.0)
        }),
        ("u0 = 'exp(-4(x - 5)^2)'\nv0 = '1'", &|x| 4.0 + halves(&bump, x - 5.0, 4.0)),
        ("u0 = '0'\nsource = 'sin(t)'", &|_| 4.0 - 4_f64.sin()),
        ("u0 = 'sin(pi x/10)^2'", &|x| halves(&arch, x, 4.0)),
        ("u0 = 'sin(pi x/10)^2'\nv0 = '-0.1pi sin(pi x/5)'", &|x| arch(x - 4.0)),
        (
            "u0 = '4 atan(exp((x - 11)/0.8))'\nv0 = '-1.5 sech((x - 11)/0.8)'\npotential = '1 - cos(u)'",
            &|x| kink(x, 14.0),
        ),
    ];
    for (rest, truth) in cases {
        let simulation = finish(&scene(&format!("{OPEN_LINE}\n{rest}"), ""));
        assert_within(rest, error_against(&simulation, |x, _| Some(truth(x))), 2e-3);
        assert_eq!(check(&simulation, &[]).warnings, [""; 0], "{rest}");
    }
    let leaving = "u0 = '4 atan(exp((x - 5)/0.8))'\nv0 = '-1.5 sech((x - 5)/0.8)'\npotential = '1 - cos(u)'";
    let simulation = finish(&scene(&format!("{OPEN_LINE}\n{leaving}"), "time.end=16"));
    assert_within("kink", error_against(&simulation, |x, _| Some(kink(x, 16.0))), 2e-3);
    let later = finish(&scene(&format!("{OPEN_LINE}\n{leaving}"), "time.end=100"));
    assert_within("no echo", largest_size(values(&later, &[[1.0, 0.0], [5.0, 0.0], [9.0, 0.0]])), 1e-3);
}

#[test]
fn pokes_and_sources_go_on_beyond_an_end_at_which_the_data_stop() {
    let sine = |x: f64| (0.2 * PI * x.clamp(0.0, 10.0)).sin();
    let cosine = |x: f64| (0.2 * PI * x.clamp(0.0, 10.0)).cos();
    let data: [(&str, Truth<'_>); 3] = [
        ("u0 = 'cos(0.2pi x)'", &|x| halves(&cosine, x, 4.0)),
        ("u0 = 'sin(0.2pi x)'", &|x| halves(&sine, x, 4.0)),
        ("u0 = 'sin(0.2pi x)'\nv0 = '-0.2pi cos(0.2pi x)'", &|x| sine(x - 4.0)),
    ];
    let stirs: [(&str, Truth<'_>); 2] = [
        ("[[pokes]]\ntime = 1\nat = [0.1]\nheight = 1\nwidth = 0.5", &|x| {
            halves(&|x| (-4.0 * x * x).exp(), x - 0.1, 3.0)
        }),
        ("source = 'sin(t)'", &|_| 4.0 - 4_f64.sin()),
    ];
    for (data, wave) in data {
        for (stir, added) in stirs {
            let simulation = finish(&scene(&format!("{OPEN_LINE}\n{data}\n{stir}"), ""));
            let error = error_against(&simulation, |x, _| Some(wave(x) + added(x)));
            assert_within(&format!("{data}, {stir}"), error, 2e-3);
            assert_eq!(check(&simulation, &[]).warnings, [""; 0], "{data}, {stir}");
        }
        let mut simulation = start(&scene(&format!("{OPEN_LINE}\n{data}"), "")).unwrap();
        let bump = simulation.plan().fitted_poke(in_plane([9.8, 0.0]), 1.0, 0.5);
        let poked = |x: f64| halves(&|x| (-(x / bump.width).powi(2)).exp(), x - 9.8, 4.0);
        let mut simulation = Simulation::new(|| simulation.poke(bump).map(Option::unwrap)).unwrap();
        simulation.run_to_end().unwrap();
        assert_within(data, error_against(&simulation, |x, _| Some(wave(x) + poked(x))), 2e-3);
    }
}
