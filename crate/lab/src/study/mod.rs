//! Studies: many independent runs, and a report on them. The caller may spread the runs over threads.

mod convergence;
mod design;
mod diagram;
mod drift;
mod job;
mod measurement;
mod numerical;
mod orders;
mod outcome;
mod published;
mod ready;
mod report;
mod snapshots;
mod sweep;
mod swept;
mod tables;
mod tolerance;
mod trace;
mod values;

use design::Design;
pub use design::Study;
pub use job::Job;
pub use measurement::Measurement;
pub use numerical::Numerical;
pub use outcome::Outcome;
pub use ready::READY;
pub use report::{Part, Report, Sheet};
pub use sweep::{Request, sweep};

use kansa_waves_engine::error::{Error, Result};
use kansa_waves_engine::text;

pub struct Example {
    pub name: &'static str,
    pub title: &'static str,
    is_timed: bool,
    design: fn() -> Result<Design>,
}

/// The paper's examples.
pub const EXAMPLES: [Example; 5] = [
    Example {
        name: "example1",
        title: "Example 1: the tolerance, and Newton against the secant method",
        is_timed: true,
        design: tolerance::design,
    },
    Example {
        name: "example2",
        title: "Example 2: convergence in time and in space",
        is_timed: false,
        design: convergence::design,
    },
    Example {
        name: "example3",
        title: "Example 3: energy drift on PDE 3 and PDE 4",
        is_timed: false,
        design: drift::large_problems,
    },
    Example {
        name: "example4",
        title: "Example 4: uniform against Halton points",
        is_timed: false,
        design: drift::scattered_points,
    },
    Example { name: "example5", title: "Example 5: snapshots", is_timed: false, design: snapshots::design },
];

pub fn example(name: &str) -> Result<Study> {
    let (plain, all) =
        (|name: &str| name.to_lowercase().replace(['-', ' ', '_'], ""), || EXAMPLES.iter().chain(&READY));
    let example = all().find(|example| plain(example.name) == plain(name)).ok_or_else(|| {
        let nearest = text::suggest(name, all().map(|example| example.name));
        Error::input(
            "study",
            format!(
                "“{}” is none of the ready studies{nearest}. To study a scene, say what to sweep",
                text::clip(name)
            ),
        )
    })?;
    let (jobs, reporter) = (example.design)()?;
    Ok(Study { title: example.title.into(), jobs, is_timed: example.is_timed, reporter })
}
