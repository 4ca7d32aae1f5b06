//! Modes against closed forms and published values, all on default settings.

use kansa_waves_engine::scene::read_link;
use std::f64::consts::{PI, TAU};

use kansa_waves_engine::plan::Modes;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::settings::Settings;

use crate::support::{assert_refused, checked, finish, plan_of, scene, start, values};

const DISC: &str = "problem.domain = { shape = 'disc', radius = 1 }";
const SQUARE: &str = "problem.domain = { shape = 'rectangle', x = [0, 'pi'], y = [0, 'pi'] }";
const STRING: &str = "problem.domain = { shape = 'interval', x = [0, 'pi'] }";
/// The zeros of the Bessel functions, from table 9.5 of Abramowitz and Stegun, each with its multiplicity.
const BESSEL_ZEROS: [(f64, usize); 12] = [
    (2.404_825_558, 1),
    (3.831_705_970, 2),
    (5.135_622_302, 2),
    (5.520_078_110, 1),
    (6.380_161_896, 2),
    (7.015_586_670, 2),
    (7.588_342_435, 2),
    (8.417_244_140, 2),
    (8.653_727_913, 1),
    (8.771_483_816, 2),
    (9.761_023_130, 2),
    (9.936_109_524, 2),
];

fn find(scene: &Scene, count: usize) -> Result<Modes, kansa_waves_engine::error::Error> {
    let scene = kansa_waves_engine::scene::Scene::from_toml(&scene.to_toml())?;
    Modes::find(&Settings::for_modes(&scene)?, count, &|_, _| ())
}

#[track_caller]
fn assert_modes(source: &str, settings: &str, expected: &[f64]) -> Modes {
    let modes = find(&scene(source, settings), expected.len()).unwrap();
    assert_eq!((modes.frequencies.len(), &modes.warnings[..]), (expected.len(), &[][..]));
    for (found, expected) in modes.frequencies.iter().zip(expected) {
        assert!(
            (found - expected).abs() <= 1e-4 * expected.min(1.0),
            "{expected} in {:?}",
            modes.frequencies
        );
    }
    modes
}

/// The lowest values of a function of two whole numbers.
fn lowest(count: usize, range: std::ops::Range<i32>, omega: impl Fn(f64, f64) -> f64) -> Vec<f64> {
    let pairs = range.clone().flat_map(|i| range.clone().map(move |j| (i, j)));
    let mut all: Vec<f64> = pairs.map(|(i, j)| omega(i.into(), j.into())).collect();
    all.sort_by(f64::total_cmp);
    all[..count].to_vec()
}

#[test]
fn the_discs_first_twenty_come_with_their_multiplicities() {
    let zeros: Vec<f64> = BESSEL_ZEROS.iter().flat_map(|&(zero, times)| vec![zero; times]).collect();
    assert_modes("drum", "", &zeros[..20]);
}

#[test]
fn the_ellipse_and_the_l_shape_have_their_known_frequencies() {
    let ellipse = "problem.domain = { shape = 'ellipse', radii = [1, 0.6] }";
    assert_modes(ellipse, "", &[3.293_277, 4.577_284, 5.825_631, 5.944_017, 6.990_665]);
    assert_modes("l-membrane", "", &[9.639_723_8_f64.sqrt()]);
}

#[test]
fn the_two_drums_sound_alike() {
    // From Driscoll, Eigenmodes of isospectral drums, SIAM Review 39 (1997).
    let frequencies = [2.537_944, 3.655_510, 5.175_559, 6.537_557].map(f64::sqrt);
    for name in ["twin-drum-1", "twin-drum-2"] {
        assert_modes(name, "", &frequencies);
    }
}

#[test]
fn free_and_periodic_sides_have_a_mode_at_zero() {
    assert_modes(SQUARE, "problem.boundary.kind=neumann", &lowest(8, 0..5, f64::hypot));
    // The fifth frequency comes eight times.
    assert_modes(SQUARE, "problem.boundary.kind=periodic", &lowest(21, -4..5, |i, j| 2.0 * i.hypot(j)));
    assert_modes(STRING, "problem.boundary.kind=periodic", &[0.0, 2.0, 2.0, 4.0, 4.0]);
    let open = assert_modes(STRING, "problem.boundary.sides.right.kind=absorbing", &[0.5, 1.5, 2.5]);
    assert!(open.notes[0].contains("counts as a free one"));
}

#[test]
fn a_string_has_a_hundred_harmonics_in_any_units() {
    assert_modes(STRING, "", &(1..=100).map(f64::from).collect::<Vec<_>>());
    let tiny = "problem.domain.x=[5, 5.001]; problem.speed=1e-3";
    assert_modes(STRING, tiny, &[PI, TAU]);
}

#[test]
fn rooms_that_walls_part_each_have_their_own_modes() {
    let wall = |number: usize, x: f64| {
        format!(
            "walls.{number}={{ shape = 'rectangle', x = [{x}, {}], y = [-1, 2], kind = 'dirichlet' }}",
            x + 0.01
        )
    };
    let walls = [wall(1, 1.0), wall(2, 2.01), wall(3, 3.02)].join("; ");
    let rooms = "problem.domain = { shape = 'rectangle', x = [0, 4.03], y = [0, 1] }";
    assert_modes(rooms, &walls, &[2.0, 2.0, 2.0, 2.0, 5.0].map(|square: f64| PI * square.sqrt()));
}

#[test]
fn the_crowded_modes_of_a_channel_are_told_apart() {
    let channel = "problem.domain = { shape = 'rectangle', x = [0, 50], y = [0, 1] }";
    assert_modes(channel, "", &[1.0, 2.0, 3.0].map(|n: f64| PI * (n / 50.0).hypot(1.0)));
}

#[test]
fn media_and_potentials_count() {
    // With c = 1 + x on [0, 1], u = √c sin(nπ ln c / ln 2).
    let graded = [1.0, 2.0, 3.0].map(|n| (n * PI / 2_f64.ln()).hypot(0.5));
    assert_modes(STRING, "problem.domain.x=[0, 1]; problem.speed=1 + x", &graded);
    // With c = 1 on [0, 1] and 1/2 on [1, 2], 2 tan ω + tan 2ω = 0.
    let layered = "problem.domain.x=[0, 2]; media.1={ shape = 'interval', x = [1, 3], speed = 0.5 }";
    assert_modes(STRING, layered, &[2_f64.sqrt().atan(), PI - 2_f64.sqrt().atan(), PI]);
    let oscillator = "problem.domain.x=[-8, 8]; problem.potential=x^2 u^2/2";
    assert_modes(STRING, oscillator, &[1.0, 3.0, 5.0].map(f64::sqrt));
    let pendulums = assert_modes(STRING, "problem.potential=1 - cos(u)", &[2.0, 5.0].map(f64::sqrt));
    assert!(pendulums.notes[0].contains("small waves"));
    let on_a_hill = find(&scene(STRING, "problem.potential=(1 - u^2)^2/2"), 2).unwrap();
    assert!(on_a_hill.frequencies.iter().zip([1.0, 2.0]).all(|(found, bare)| (found - bare).abs() <= 1e-4));
    assert!(on_a_hill.warnings[0].contains("u = 0 is unstable"));
}

#[test]
fn a_wave_that_starts_from_a_mode_stands_and_its_link_holds_it() {
    // The second mode is sin 2x sin y, but for its sign, and the third is sin x sin 2y.
    let (places, end) = ([[0.4, 1.1], [2.0, 2.5]], 2.0);
    for (number, [m, n]) in [(1, [1.0, 1.0]), (2, [2.0, 1.0]), (3, [1.0, 2.0])] {
        let written = scene(SQUARE, &format!("problem.mode={number}; problem.u0=x; time.end={end}"));
        let resolved = plan_of(&written).unwrap().resolved().unwrap();
        let linked = read_link(&kansa_waves_engine::scene::fragment(&resolved).unwrap()).unwrap();
        let summary = checked(&linked, &places);
        let expected =
            places.map(|[x, y]| f64::sin(m * x) * f64::sin(n * y) * (f64::hypot(m, n) * end).cos());
        let (run, sign) = (&summary.runs[0], if number == 2 { -1.0 } else { 1.0 });
        assert!(run.probes.iter().zip(expected).all(|(u, exact)| (u - sign * exact).abs() < 1e-3), "{run:?}");
        assert!(run.estimated_error.unwrap() < 1e-3 && summary.warnings.is_empty(), "{summary:?}");
        assert!(summary.notes.iter().any(|note| note.contains("takes the place of u0")));
    }
}

#[test]
fn the_choice_among_repeated_modes_depends_on_neither_the_count_nor_the_run() {
    let (many, at) = (find(&scene(DISC, ""), 30).unwrap(), [0.3, -0.4]);
    for number in [2, 3, 5] {
        let start = |space: &str| {
            start(&scene(DISC, &format!("problem.mode={number}; time.end=1; {space}"))).unwrap()
        };
        let listed = many.space.evaluate(&many.shapes[number - 1], &[crate::support::point(at[0], at[1])])[0];
        for space in ["", "space.kernel=spline"] {
            assert!(
                listed.abs() > 0.3 && (values(&start(space), &[at])[0] - listed).abs() < 1e-3,
                "{number}"
            );
        }
    }
    let singular = finish(&scene("l-membrane", "problem.mode=1; time.end=2pi/sqrt(9.6397238)"));
    let start = start(&scene("l-membrane", "problem.mode=1")).unwrap();
    assert!((values(&singular, &[[-0.4, -0.4]])[0] / values(&start, &[[-0.4, -0.4]])[0] - 1.0).abs() < 1e-3);
}

#[test]
fn a_count_or_a_mode_out_of_range_is_refused() {
    for count in [0, 101] {
        assert_refused(find(&scene(DISC, ""), count), "count", &["from 1 to 100"]);
    }
    for mode in ["0", "1.5", "101"] {
        assert_refused(plan_of(&scene("drum", &format!("problem.mode={mode}"))), "problem.mode", &[]);
    }
}

#[test]
#[ignore = "takes several seconds"]
fn the_squares_first_hundred_are_all_there() {
    let (modes, expected) = (find(&scene(SQUARE, ""), 100).unwrap(), lowest(100, 1..15, f64::hypot));
    assert!(modes.frequencies.iter().zip(expected).all(|(found, exact)| (found / exact - 1.0).abs() < 1e-5));
}
