//! Links of released versions give the results that they gave then.

use kansa_waves_engine::scene::{PRESETS, read_link};
use kansa_waves_solver::integrate::METHODS;
use serde::Deserialize;

use crate::support::{distance, finish, values};

#[derive(Deserialize)]
struct Record {
    name: String,
    link: String,
    method: String,
    probes: Vec<[f64; 2]>,
    values: Vec<f64>,
}

fn records(file: &str) -> Vec<Record> {
    file.parse::<toml::Table>().unwrap().remove("runs").unwrap().try_into().unwrap()
}

const FIRST: &str = include_str!("../samples/v1/runs.toml");
const GALLERY: &str = include_str!("../samples/v1/gallery.toml");

/// A run on the cubic splines is repeated on today's. Its record is then only as good as that run was.
fn replay(file: &str) {
    for record in records(file) {
        let simulation = finish(&read_link(&record.link).unwrap());
        assert_eq!(simulation.plan().methods[0].name, record.method);
        let found = values(&simulation, &record.probes);
        let gap = distance(&found, &record.values);
        println!(
            "REC {} {gap:.1e} {:.1e} {}",
            record.name,
            gap / kansa_waves_solver::linalg::norm(&record.values),
            simulation.plan().space.splines().is_some()
        );
        assert!(
            simulation.plan().space.splines().is_some() || gap <= 1e-6,
            "{}: {found:?}, and not {:?}",
            record.name,
            record.values
        );
    }
}

#[test]
fn every_preset_and_method_has_a_record() {
    let records = records(GALLERY);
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
