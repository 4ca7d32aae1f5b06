//! The paper's Example 5.

use std::f64::consts::SQRT_2;

use super::design::Design;
use super::job::Job;
use super::measurement::Measurement;
use super::published;
use super::report::{Part, Sheet, scientific};
use kansa_waves_engine::error::Result;
use kansa_waves_engine::scene::preset;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::text::short;

pub fn design() -> Result<Design> {
    // PDE 1's period is √2: the crests of periods 10, 30, 50 and 70, and the troughs of 20, 40, 60 and 80.
    let turning_points = (1..=8).map(|k| SQRT_2 * (f64::from(10 * k) - if k % 2 == 1 { 0.75 } else { 0.25 }));
    let jobs = vec![
        Job::preset("pde1", &[("time.end", &113)])?.with_snapshots(turning_points.collect()),
        Job::preset("pde3", &[("solver.methods", &"ec-kansa-cn")])?
            .with_snapshots(vec![0.0, 0.5, 1.0, 3.0, 5.0, 7.0]),
        Job::preset("pde4", &[])?.with_snapshots(published::PDE4_ENERGY.map(|row| row[0]).to_vec()),
    ];
    let scenes = ["pde1", "pde3", "pde4"]
        .into_iter()
        .map(|name| Settings::read(&preset(name)?))
        .collect::<Result<Vec<_>>>()?;
    Ok((jobs, Box::new(move |measurements| report(&scenes, measurements))))
}

fn report(scenes: &[Settings], measurements: &[Measurement]) -> Vec<Part> {
    let sheets = scenes.iter().zip(measurements).map(|(scene, measurement)| {
        let pictures = measurement
            .snapshots
            .iter()
            .map(|snapshot| (format!("t = {}", short(snapshot.time)), snapshot.picture.clone()))
            .collect();
        let (outline, range) = (scene.problem.domain.outline(), scene.view.range.unwrap_or([-1.0, 1.0]));
        Part::Sheet {
            sheet: Sheet {
                title: scene.title.clone(),
                pictures,
                outline,
                surface: None,
                range,
                across: None,
            },
        }
    });
    let rows = measurements[2].snapshots.iter().zip(published::PDE4_ENERGY).map(|(ours, paper)| {
        vec![short(ours.time), scientific(ours.energy_change, 2), scientific(paper[1], 2)]
    });
    let text = "An iteration leaves an arbitrary remainder below its tolerance, so compare only the sizes of the two columns.";
    sheets
        .chain([
            Part::table("PDE 4: the energy at each snapshot", "t | E − E₀ | paper's", rows),
            Part::text(text),
        ])
        .collect()
}
