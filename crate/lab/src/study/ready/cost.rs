//! Error against seconds for every method, on a line, a square and a disc.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::settings::Settings;
use kansa_waves_solver::integrate::Method;

use super::{by_family, methods};
use crate::chart::{Axis, Chart};
use crate::data::Table;
use crate::study::design::Design;
use crate::study::job::{Job, Watch};
use crate::study::measurement::Measurement;
use crate::study::report::{Part, scientific};

const SCENES: [&str; 3] = [
    include_str!("../../../studies/breather.toml"),
    include_str!("../../../studies/square.toml"),
    include_str!("../../../studies/disc.toml"),
];
const RUNS: usize = 4;
/// The centres of a basis and the cells of a grid, in one and in two dimensions.
const CENTRES: [[[f64; RUNS]; 2]; 2] = [
    [[60.0, 100.0, 160.0, 260.0], [200.0, 600.0, 2000.0, 6000.0]],
    [[50.0, 100.0, 200.0, 400.0], [400.0, 2500.0, 1e4, 6e4]],
];
const TARGETS: [f64; 3] = [1e-2, 1e-3, 1e-4];

/// τ/h, which is kept so that the step shrinks with the spacing. Finite differences take their default, near the limit.
fn courant(method: Method) -> Option<f64> {
    let properties = method.properties();
    (!method.is_on_grid()).then_some(match properties.order {
        1 => 0.005,
        _ if properties.is_explicit => 0.04,
        2 => 0.1,
        _ => 0.25,
    })
}

pub fn design() -> Result<Design> {
    let (mut jobs, mut titles) = (Vec::new(), Vec::new());
    for file in SCENES {
        let settings = Settings::read(&Scene::from_toml(file)?)?;
        let (d, measure) = (settings.dimension(), settings.problem.domain.measure());
        for method in methods() {
            for centres in CENTRES[d - 1][usize::from(method.is_on_grid())] {
                let h = (measure / centres).powf(1.0 / d as f64);
                let step = courant(method).map(|courant| (courant * h).to_string()).unwrap_or_default();
                let changes: [(_, &dyn ToString); 3] =
                    [("solver.methods", &method.name), ("space.centres", &centres), ("time.step", &step)];
                jobs.push(Job::of_file(file, &changes)?.watching(Watch::default()));
            }
        }
        titles.push(settings.title);
    }
    let text = "Each method runs at four sizes, with a step in proportion to the spacing. The seconds are this computer's, \
                with the set-up, and the meshfree methods are folded by symmetry. The runs are short, so set-up counts for much.";
    let report = move |measurements: &[Measurement]| {
        let scenes = titles.iter().zip(measurements.chunks(measurements.len() / SCENES.len()));
        [Part::text(text)].into_iter().chain(scenes.flat_map(|(title, runs)| of_scene(title, runs))).collect()
    };
    Ok((jobs, Box::new(report)))
}

fn of_scene(title: &str, measurements: &[Measurement]) -> Vec<Part> {
    let runs = |method: usize| measurements[RUNS * method..][..RUNS].iter();
    let curve =
        |method: usize| runs(method).filter_map(|run| Some([run.seconds, run.error(0)?])).collect::<Vec<_>>();
    let charts = by_family(curve).map(|(family, series)| {
        let title = format!("{title}: error of the {family} methods");
        Part::Chart(Chart::new(&title, Axis::log("seconds"), Axis::log(""), series))
    });
    let (mut table, mut rows) = (Table::default(), Vec::new());
    for (place, method) in methods().into_iter().enumerate() {
        table.add(&format!("{} centres", method.name), runs(place).map(|run| run.centres as f64));
        table.add(&format!("{} seconds", method.name), runs(place).map(|run| run.seconds));
        table.add(&format!("{} error", method.name), runs(place).map(|run| run.error(0)));
        let quickest = |target| {
            curve(place).into_iter().filter(|run| run[1] <= target).map(|run| run[0]).reduce(f64::min)
        };
        rows.push(
            [method.label()]
                .into_iter()
                .chain(TARGETS.map(|target| scientific(quickest(target), 1)))
                .collect(),
        );
    }
    let caption = format!("{title}: the seconds of the quickest run that reaches an error");
    [&charts[..], &[Part::Data { table }, Part::table(&caption, "method | 1e-2 | 1e-3 | 1e-4", rows)]]
        .concat()
}
