//! What the distances from an independent run say of a solution.

use serde::{Deserialize, Serialize};

use super::motion::MotionErrors;
use crate::settings::Field;
use crate::text::{percent, short};
use crate::warning::{Warning, WarningKind};

/// From this error on, a run gets a warning.
pub const DOUBTFUL: f64 = 0.05;
/// An error of the phase comes and goes with each swing, so the last few estimates count. So many in a row are lasting.
const RECENT: usize = 3;
/// A wave below this part of its size a few estimates later has hardly begun.
const FAINT: f64 = 0.1;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Estimate {
    pub step: usize,
    pub time: f64,
    /// The relative L² distance from the independent run.
    pub distance: f64,
    /// The same against the wave's size, which does not vanish when the wave passes through zero or leaves.
    pub error: f64,
    /// That size.
    pub size: f64,
    /// Only where the checked run stood at this step, as it keeps no earlier velocities.
    pub motion: Option<MotionErrors>,
}

/// What a picture of this field is judged by, if that is not u.
pub fn subject_of(field: Field) -> Option<&'static str> {
    match field {
        Field::Velocity => Some("velocity"),
        Field::Energy => Some("energy's density"),
        Field::U | Field::Error | Field::Intensity => None,
    }
}

/// The estimates with the `error` that a picture of this field has.
pub fn of_field(estimates: &[Estimate], field: Field) -> Vec<Estimate> {
    let error = |estimate: &Estimate| match field {
        Field::Velocity => Some(estimate.motion?.velocity),
        Field::Energy => Some(estimate.motion?.energy),
        Field::U | Field::Error | Field::Intensity => Some(estimate.error),
    };
    estimates.iter().filter_map(|estimate| Some(Estimate { error: error(estimate)?, ..*estimate })).collect()
}

/// Whether the error took about as long over each of three decades. A power of t would take ever longer,
/// and a sudden event no time at all.
fn grew_exponentially(estimates: &[Estimate]) -> bool {
    let passing =
        |level: f64| estimates.iter().position(|estimate| estimate.error >= level).map(|i| i as f64 + 1.0);
    let [Some(a), Some(b), Some(c), Some(d)] =
        [1e-3, 1e-2, 0.1, 1.0].map(|part| passing(part * 2.0 * DOUBTFUL))
    else {
        return false;
    };
    let spans = [b - a, c - b, d - c];
    a > 1.0
        && spans.iter().all(|&span| span >= 1.0 && 4.0 * span >= d - c && span <= 0.6 * (d - a))
        && d - a >= 6.0
}

/// The warning for a method whose estimates so far are these: about u, or else about the field that is shown.
pub fn doubt(label: &str, estimates: &[Estimate], is_linear: bool, field: Field) -> Option<Warning> {
    let about = |subject: &str, field| {
        lasting(&format!("{label}: {subject}"), &of_field(estimates, field), is_linear)
    };
    about("this solution", Field::U).or_else(|| about(&format!("the {}", subject_of(field)?), field))
}

fn lasting(subject: &str, estimates: &[Estimate], is_linear: bool) -> Option<Warning> {
    let has_begun = |i: usize| {
        estimates[i..].iter().take(2 * RECENT).all(|later| estimates[i].size >= FAINT * later.size)
    };
    let counted: Vec<&Estimate> =
        (0..estimates.len()).filter(|&i| has_begun(i)).map(|i| &estimates[i]).collect();
    let is_off = |estimate: &&Estimate| estimate.error >= DOUBTFUL;
    let is_off_now = counted.iter().rev().take(RECENT).any(is_off);
    let end = if is_off_now {
        counted.len()
    } else {
        counted.windows(RECENT).rposition(|few| few.iter().all(is_off))? + RECENT
    };
    let settled = counted[..end].windows(RECENT).rposition(|few| !few.iter().any(is_off));
    let stretch = &counted[settled.unwrap_or(0)..end];
    let (since, until) = (stretch.iter().copied().find(is_off)?, counted[end - 1]);
    let worst = stretch
        .iter()
        .rev()
        .take(if is_off_now { RECENT } else { end })
        .max_by(|a, b| a.error.total_cmp(&b.error))?;
    let when = if is_off_now {
        format!(
            "has been more than {} off an independent run since about t = {}",
            percent(DOUBTFUL),
            short(since.time)
        )
    } else {
        format!(
            "was more than {} off an independent run from about t = {} to {}",
            percent(DOUBTFUL),
            short(since.time),
            short(until.time)
        )
    };
    let advice = if !is_linear && grew_exponentially(estimates) {
        "The gap grew exponentially, as it does in chaotic motion, so a finer run will put this off only a little."
    } else {
        "Refine it with more centres and a shorter step."
    };
    let (amount, time) = (percent(worst.error), short(worst.time));
    let message = match estimates {
        [_] => format!(
            "{subject} is not accurate. It was {amount} off an independent run at t = {time}. {advice}"
        ),
        _ => format!("{subject} is not accurate. It {when}, and was {amount} off at t = {time}. {advice}"),
    };
    Some(WarningKind::Inaccurate.about("solver.check", message))
}

#[test]
fn the_warning_says_since_when_and_tells_chaos_from_a_steady_drift() {
    let message = |error: fn(f64) -> f64| {
        let estimate = |step: usize| Estimate {
            step,
            time: step as f64,
            distance: 0.0,
            motion: None,
            size: (step as f64 / 10.0).powi(3).min(1.0),
            error: error(step as f64).min(1.0),
        };
        doubt("A", &(1..=50).map(estimate).collect::<Vec<_>>(), false, Field::U)
            .map(|warning| warning.message)
    };
    assert_eq!(message(|t| if t < 5.0 { 0.5 } else { 0.01 }), None);
    assert!(
        message(|t| if (20.0..25.0).contains(&t) { 0.5 } else { 0.01 })
            .unwrap()
            .contains("from about t = 20 to 24")
    );
    let [steady, sudden, chaotic] =
        [|t| t / 400.0, |t| if t < 30.0 { 1e-6 } else { 0.3 }, |t| 1e-7 * f64::exp(t / 3.0)]
            .map(|error: fn(f64) -> f64| message(error).unwrap());
    assert!(
        steady.contains("since about t = 20,") && steady.contains("Refine") && sudden.contains("Refine"),
        "{steady}"
    );
    assert!(chaotic.contains("chaotic"), "{chaotic}");
}
