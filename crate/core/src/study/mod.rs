//! Studies: many independent runs, and a report on them. The caller may spread the runs over threads.

mod convergence;
mod drift;
mod job;
mod published;
mod report;
mod snapshots;
mod sweep;
mod tolerance;

pub use job::{Job, Measurement};
pub use report::{Part, Report, Sheet};
pub use sweep::Sweep;

use crate::error::{Error, Result};
use crate::text;

type Reporter = Box<dyn Fn(&[Measurement]) -> Vec<Part>>;
/// The jobs of a study, and what turns their measurements into a report.
type Design = (Vec<Job>, Reporter);

pub struct Example {
    pub name: &'static str,
    pub title: &'static str,
    design: fn() -> Result<Design>,
}

/// The paper's examples.
pub const EXAMPLES: [Example; 5] = [
    Example {
        name: "example1",
        title: "Example 1: the tolerance, and Newton against the secant method",
        design: tolerance::design,
    },
    Example {
        name: "example2",
        title: "Example 2: convergence in time and in space",
        design: convergence::design,
    },
    Example {
        name: "example3",
        title: "Example 3: energy drift on PDE 3 and PDE 4",
        design: drift::large_problems,
    },
    Example {
        name: "example4",
        title: "Example 4: uniform against Halton points",
        design: drift::scattered_points,
    },
    Example { name: "example5", title: "Example 5: snapshots", design: snapshots::design },
];

pub struct Study {
    pub title: String,
    pub jobs: Vec<Job>,
    reporter: Reporter,
}

impl Study {
    pub fn example(name: &str) -> Result<Self> {
        let wanted = name.to_lowercase().replace(['-', ' ', '_'], "");
        let example = EXAMPLES.iter().find(|example| example.name == wanted).ok_or_else(|| {
            let nearest = text::suggest(name, EXAMPLES.iter().map(|example| example.name));
            Error::input(
                "study",
                format!(
                    "“{}” is none of the paper's examples{nearest}. To study a scene, say what to sweep",
                    text::clip(name)
                ),
            )
        })?;
        let (jobs, reporter) = (example.design)()?;
        Ok(Self { title: example.title.into(), jobs, reporter })
    }

    /// Takes one measurement for each job, in the jobs' order.
    pub fn report(&self, measurements: &[Measurement]) -> Report {
        Report { title: self.title.clone(), parts: (self.reporter)(measurements) }
    }
}

/// The slope of the least-squares line through points on log axes.
fn fitted_order(points: &[[f64; 2]]) -> Option<f64> {
    let logs: Vec<[f64; 2]> =
        points.iter().map(|point| point.map(f64::ln)).filter(|[x, y]| (x + y).is_finite()).collect();
    let mean = |term: &dyn Fn(&[f64; 2]) -> f64| logs.iter().map(term).sum::<f64>() / logs.len() as f64;
    let centre = mean(&|point| point[0]);
    let spread = mean(&|point| (point[0] - centre).powi(2));
    (spread > 1e-20).then(|| mean(&|point| (point[0] - centre) * point[1]) / spread)
}

#[test]
fn the_order_of_a_power_law_is_its_exponent() {
    assert!(
        (fitted_order(&[[1.0, 3.0], [2.0, 24.0], [4.0, 192.0], [8.0, 0.0]]).unwrap() - 3.0).abs() < 1e-12
    );
    assert_eq!(fitted_order(&[[1.0, 3.0]]), None);
}
