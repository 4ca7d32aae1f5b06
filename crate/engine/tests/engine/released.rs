//! Links of released versions give the results that they gave then.

use kansa_waves_engine::scene::{PRESETS, Scene, read_link};
use kansa_waves_solver::geometry::{Curve, in_plane};
use kansa_waves_solver::integrate::METHODS;
use kansa_waves_solver::linalg::norm;
use kansa_waves_solver::problem::Concentrated;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::support::{assert_within, distance, finish, plan_of, values};

#[derive(Deserialize)]
struct Record<P> {
    name: String,
    link: String,
    method: String,
    probes: Vec<P>,
    values: Vec<f64>,
}

fn records<P: DeserializeOwned>(file: &str) -> Vec<Record<P>> {
    file.parse::<toml::Table>().unwrap().remove("runs").unwrap().try_into().unwrap()
}

const FIRST: &str = include_str!("../samples/v1/runs.toml");
const GALLERY: &str = include_str!("../samples/v1/gallery.toml");

const SECOND: &str = include_str!("../samples/v2/gallery.toml");

/// Kernels and grids repeat their records. The cubic splines were up to 5 % off, and their sources were Gaussians, which
/// differ from a point within half a wavelength, and everywhere if they move.
fn replay(file: &str) {
    for Record { name, link, method, probes, values: recorded } in records(file) {
        let simulation = finish(&read_link(&link).unwrap());
        let (plan, found) = (simulation.plan(), values(&simulation, &probes));
        assert_eq!(plan.methods[0].name, method);
        let is_alike = |at: [f64; 2]| {
            plan.settings.parts.emitters.iter().all(|source| {
                let [from, to] = source.ends_at(0.0).map(|end| end.xy());
                !source.moves() && Curve::Segment { from, to, normal: from }.distance(in_plane(at)) > 0.5
            })
        };
        let (gap, bound) = if plan.space.splines().is_some() {
            let gaps: Vec<f64> =
                (0..probes.len()).filter(|&i| is_alike(probes[i])).map(|i| found[i] - recorded[i]).collect();
            (norm(&gaps), 0.06 * norm(&recorded))
        } else {
            (distance(&found, &recorded), 1e-6)
        };
        assert!(gap <= bound, "{name}: {found:?}, and not {recorded:?}");
    }
}

#[test]
fn a_scene_on_the_cubic_splines_is_no_less_accurate_than_it_was() {
    let disc = "domain = { shape = 'disc', radius = 1 }, exact = 'besselj(10, 38.761807 r) cos(10 atan2(y, x)) cos(38.761807 t)'";
    let line = "domain = { shape = 'interval', x = [0, 1] }, exact = 'sin(9pi x) cos(9pi t)'";
    // With the errors at commit 00cbe21.
    let cases = [
        (disc, "kernel = 'spline', centres = 2600", 2.02e-2),
        (disc, "centres = 5200", 2.14e-3),
        (line, "kernel = 'spline', centres = 24", 1.99e-2),
        (line, "kernel = 'spline', centres = 100", 7.71e-6),
    ];
    for (problem, space, error) in cases {
        let text = format!("version = 1\nproblem = {{ {problem} }}\nspace = {{ {space} }}\ntime.end = 3.9");
        let simulation = finish(&Scene::from_toml(&text).unwrap());
        assert_within(space, simulation.summary(&[]).unwrap().runs[0].l2_error.unwrap(), error);
        assert!(simulation.plan().settings.scene.to_toml().starts_with("version = 2"));
    }
}

#[test]
fn the_automatic_layer_of_a_link_on_splines_becomes_open_water() {
    let link = include_str!("../samples/v1/automatic-layer.link");
    let plan = plan_of(&read_link(link).unwrap()).unwrap();
    assert!(
        plan.layers == [0.0; 4] && plan.space.splines().unwrap().space.settings().opening.sides().len() == 4
    );
}

#[test]
fn every_preset_and_method_has_a_record() {
    let records = [GALLERY, SECOND].map(records::<Vec<f64>>).into_iter().flatten().collect::<Vec<_>>();
    for (name, _) in PRESETS {
        assert!(records.iter().any(|record| record.name == *name), "{name}");
    }
    for method in METHODS {
        assert!(records.iter().any(|record| record.method == method.name), "{}", method.name);
    }
}

#[test]
fn the_first_links_of_version_1_give_their_recorded_values() {
    replay(FIRST);
}

#[test]
fn every_preset_and_method_of_version_1_gives_its_recorded_values() {
    replay(GALLERY);
}

#[test]
fn links_of_version_2_give_their_recorded_values() {
    for Record { name, link, method, probes, values: recorded } in records::<[f64; 3]>(SECOND) {
        let simulation = finish(&read_link(&link).unwrap());
        let found = simulation.sample(&probes.into_iter().map(Into::into).collect::<Vec<_>>()).unwrap();
        assert_eq!(simulation.plan().methods[0].name, method);
        assert_within(&name, distance(&found[0], &recorded) / norm(&recorded), 1e-6);
    }
}
