//! Slits, mirrors and lenses have the shapes that they are asked for, and a direction sends a pulse one way.

use crate::support::point;
use std::f64::consts::PI;

use kansa_waves_solver::geometry::{Domain, direction};

use crate::support::{assert_refused, distance, finish, plan_of, scene, values};

const ROOM: &str =
    "problem = { domain = { shape = 'rectangle', x = [-4, 6], y = [-4, 6] }, u0 = '0' }\ntime.end = 1";
/// A slanting line of length 5, with the middle (1, 1).
const ENDS: &str = "from=[-0.5, -1], to=[2.5, 3]";

fn water(walls: &str) -> Domain {
    plan_of(&scene(ROOM, &format!("walls=[{{{ENDS}, {walls}}}]"))).unwrap().problem.domain.clone()
}

/// Whether the place so far along the line from its middle, and so far to its left, is in the domain.
fn holds(domain: &Domain, along: f64, left: f64) -> bool {
    domain.contains(point(1.0 + 0.6 * along - 0.8 * left, 1.0 + 0.8 * along + 0.6 * left) - domain.origin)
}

#[test]
fn slits_are_one_wall_with_gaps_about_its_middle() {
    let cases: [(&str, &[f64]); 3] =
        [("count=1", &[0.0]), ("spacing=1", &[-0.5, 0.5]), ("count=3, spacing=1.5", &[-1.5, 0.0, 1.5])];
    for (keys, centres) in cases {
        let domain = water(&format!("shape='slits', thickness=0.1, width=0.4, {keys}"));
        assert_eq!(domain.sides().len(), 5);
        assert!((100.0 - domain.measure() - 0.1 * (5.0 - 0.4 * centres.len() as f64)).abs() < 1e-9);
        for along in (-300..300).map(|i| (f64::from(i) + 0.5) / 100.0) {
            let is_open = along.abs() > 2.5 || centres.iter().any(|centre| (along - centre).abs() < 0.2);
            assert_eq!(holds(&domain, along, 0.04), is_open, "{keys}: {along}");
        }
    }
}

#[test]
fn a_mirror_is_as_far_from_its_focus_as_from_a_line() {
    for sign in [1.0, -1.0] {
        let domain = water(&format!("shape='mirror', thickness=0.1, focus={}", 1.25 * sign));
        // This focal length puts the focus on the line between the ends, and the directrix 2.5 behind it.
        for turn in (1..20).map(|i| f64::from(i) / 40.0) {
            let ray = direction(turn);
            let is_open = |beyond: f64| {
                let point = (2.5 / (1.0 + ray.y) + beyond) * ray;
                holds(&domain, point.x, -sign * point.y)
            };
            assert!(is_open(-2e-3) && !is_open(2e-3) && !is_open(0.09) && is_open(0.16), "{sign}: {turn}");
        }
    }
}

#[test]
fn a_lens_has_the_area_of_two_circular_segments() {
    // A chord of 5 with a rise of 1 belongs to a circle of radius 29/8.
    let segment = (29.0_f64 / 8.0).powi(2) * (20.0_f64 / 29.0).asin() - 2.5 * 21.0 / 8.0;
    for (thickness, area) in [(2.0, 2.0 * segment), (5.0, 6.25 * PI)] {
        let media = format!("media=[{{shape='lens', {ENDS}, thickness={thickness}, speed=0.5}}]");
        let lens = plan_of(&scene(ROOM, &media)).unwrap().settings.parts.media.remove(0).region;
        assert!((lens.measure() / area - 1.0).abs() < 1e-3, "{}", lens.measure());
        for side in [-1.0, 1.0] {
            assert!(
                holds(&lens, 0.0, side * 0.499 * thickness) && !holds(&lens, 0.0, side * 0.501 * thickness)
            );
            assert!(holds(&lens, side * 2.49, 0.0) && !holds(&lens, side * 2.51, 0.0));
        }
    }
}

#[test]
fn impossible_parts_are_refused_with_the_cause() {
    let cases = [
        ("'slits', width=1", "spacing", "missing"),
        ("'slits', width=1, spacing=1", "spacing", "merge"),
        ("'slits', width=1, spacing=4", "spacing", "only 5 long"),
        ("'slits', width=6, count=1", "width", "only 5 long"),
        ("'slits', width=1e-9, count=1", "width", "too narrow"),
        ("'slits', width=1, count=1.5", "count", "whole number"),
        ("'slits', width=1e-3, spacing=2e-3, count=101", "count", "limit of 100"),
        ("'mirror', focus=0", "focus", "at least 0.05"),
    ];
    let read = |keys: &str| plan_of(&scene(ROOM, &format!("walls=[{{{ENDS}, shape={keys}}}]")));
    for (keys, key, cause) in cases {
        assert_refused(read(&format!("{keys}, thickness=0.1")), &format!("walls.1.{key}"), &[cause]);
    }
    assert_refused(read("'lens', thickness=6"), "walls.1.thickness", &["at most as thick"]);
    assert_refused(read("'lens', thickness=1e-12"), "walls.1.thickness", &["a million"]);
}

const LINE: &str = "problem = { domain = { shape = 'interval', x = [-8, 8] }, u0 = 'exp(-x^2)', speed = '2' }\ntime.end = 1.5";

#[test]
fn a_direction_sends_a_symmetric_pulse_one_way_at_the_local_speed() {
    let slower = "right; media=[{shape='interval', x=[-9, 9], speed=1}]";
    for (direction, end) in [("right", 3.0), ("1", 3.0), ("Left", -3.0), ("-1", -3.0), (slower, 1.5)] {
        let places = [-end, 0.0, end - 0.5, end, end + 0.5];
        let simulation = finish(&scene(LINE, &format!("problem.direction={direction}")));
        let expected = places.map(|x: f64| (-(x - end).powi(2)).exp());
        assert!(distance(&values(&simulation, &places.map(|x| [x, 0.0])), &expected) < 1e-3, "{direction}");
    }
}

#[test]
fn a_direction_in_the_plane_is_an_angle_a_vector_or_a_word() {
    let torus = "time.end = 0.25\n[problem]\nboundary.kind = 'periodic'\ndomain = { shape = 'rectangle', x = [-1, 1], y = [-1, 1] }";
    let cases =
        [("45", "x + y", 2.0), ("[-3, -3]", "-x - y", 2.0), ("-225", "y - x", 2.0), ("down", "-y", 1.0)];
    for (direction, phase, square) in cases {
        let exact = format!("problem.exact=cos(pi ({phase} - sqrt({square}) t))");
        let error = crate::support::error(torus, &format!("{exact}; problem.direction={direction}"));
        assert!(error < 1e-3, "{direction}: {error}");
    }
}

#[test]
fn a_bad_direction_is_refused_with_the_cause() {
    let cases = [
        (LINE, "right; problem.v0=0", "either it or v0"),
        (LINE, "right; problem.u0=", "no u0"),
        (LINE, "up", "“right” or “left”"),
        (LINE, "90", "1 or -1"),
        (ROOM, "[0, 0]", "angle in degrees"),
        (ROOM, "north", "angle in degrees"),
    ];
    for (source, direction, cause) in cases {
        let scene = scene(source, &format!("problem.direction={direction}"));
        assert_refused(plan_of(&scene), "problem.direction", &[cause]);
    }
}
