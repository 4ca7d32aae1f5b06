//! A study: its jobs, and what turns their measurements into a report.

use super::job::Job;
use super::measurement::Measurement;
use super::report::{Part, Report};

pub type Reporter = Box<dyn Fn(&[Measurement]) -> Vec<Part>>;
/// The jobs of a study, and what turns their measurements into a report.
pub type Design = (Vec<Job>, Reporter);

pub struct Study {
    pub title: String,
    pub jobs: Vec<Job>,
    /// Whether the runs' times are the result, so that they must not share the computer.
    pub is_timed: bool,
    pub(super) reporter: Reporter,
}

impl Study {
    /// Takes one measurement for each job, in the jobs' order.
    pub fn report(&self, measurements: &[Measurement]) -> Report {
        Report { title: self.title.clone(), parts: (self.reporter)(measurements) }
    }
}

/// The slope of the least-squares line through points on log axes.
pub fn fitted_order(points: &[[f64; 2]]) -> Option<f64> {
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
