//! Sums the energy on an independent quadrature, as often as a run can afford.

use kansa_waves_solver::analysis::{Audit, AuditRule, Run};
use kansa_waves_solver::space::Space;

use crate::plan::{Cost, Plan};

/// A history has at most this many steps after the first. Audits fall on those.
pub const SAMPLES: usize = 800;
/// Audits are dear: there are as many as fit into about this part of the run's time, within bounds.
const AUDIT_SHARE: f64 = 0.03;
const FEWEST_AUDITS: f64 = 2.0;
const MOST_AUDITS: f64 = 100.0;
/// Many cheap steps play for long, and their chart needs a line early. They get an audit every so many
/// steps, as far as the spare seconds go.
const STEPS_PER_AUDIT: f64 = 50.0;
const SPARE_SECONDS: f64 = 0.2;

/// What the audits have found of one method.
#[derive(Clone, Copy)]
pub struct AuditRecord {
    /// The independent quadrature's energy at the start.
    start: f64,
    /// The step of the last audit, and its drift.
    pub latest: Option<(usize, f64)>,
    worst_drift: f64,
    /// The largest change of the energy that no poke made.
    largest_change: f64,
}

impl AuditRecord {
    pub fn new(start: f64) -> Self {
        Self { start, latest: None, worst_drift: 0.0, largest_change: 0.0 }
    }

    /// An open system's energy may start from next to nothing, so its change counts against its largest size.
    pub fn worst(&self, run: &Run) -> f64 {
        if run.ledger.is_open {
            self.largest_change / run.ledger.scale().max(f64::MIN_POSITIVE)
        } else {
            self.worst_drift
        }
    }
}

pub struct Auditor {
    /// One for each space of the runs.
    rules: Vec<(Space, AuditRule)>,
    pub stride: usize,
}

impl Auditor {
    /// It takes over the rules of an `earlier` one, which must be for the same medium.
    pub fn new(plan: &Plan, runs: &[Run], earlier: Option<Self>) -> Self {
        let mut rules = earlier.map_or_else(Vec::new, |earlier| earlier.rules);
        rules.retain(|(space, _)| runs.iter().any(|run| run.space.is(space)));
        for Run { space, .. } in runs {
            if !rules.iter().any(|rule| rule.0.is(space)) {
                rules.push((space.clone(), AuditRule::new(space, &plan.problem)));
            }
        }
        let (steps, seconds) = (
            plan.clock.steps,
            rules.iter().map(|rule| Cost::table_seconds(rule.1.table.work())).sum::<f64>(),
        );
        // An audit of a grid costs about a hundred of its steps.
        let spare = if plan.space.grid().is_some() { 0.0 } else { SPARE_SECONDS };
        let for_a_line = (steps as f64 / STEPS_PER_AUDIT).min(spare / seconds);
        let count =
            for_a_line.max(AUDIT_SHARE * plan.cost.step_seconds / seconds).clamp(FEWEST_AUDITS, MOST_AUDITS);
        Self { rules, stride: steps.div_ceil(count as usize).next_multiple_of(steps.div_ceil(SAMPLES)) }
    }

    /// Hears of each run, by its index. Runs on one space share the evaluation of its basis.
    pub fn audit(&self, plan: &Plan, runs: &[Run], mut hear: impl FnMut(usize, &AuditRule, Audit)) {
        for (space, rule) in &self.rules {
            let (indices, states): (Vec<usize>, Vec<_>) = (0..)
                .zip(runs)
                .filter(|(_, run)| run.space.is(space))
                .map(|(i, run)| (i, &*run.state))
                .unzip();
            indices
                .into_iter()
                .zip(rule.audit(&plan.problem, &states))
                .for_each(|(i, audit)| hear(i, rule, audit));
        }
    }

    pub fn audit_if_due(&self, plan: &Plan, step: usize, runs: &[Run], records: &mut [AuditRecord]) {
        if !step.is_multiple_of(self.stride) && step != plan.clock.steps {
            return;
        }
        self.audit(plan, runs, |i, _, audit| {
            let (Run { ledger, stop, .. }, record) = (&runs[i], &mut records[i]);
            let gap = audit.energy.total() - ledger.balance() - record.start;
            let drift = gap.abs() / ledger.scale().max(f64::MIN_POSITIVE);
            if stop.is_none() && drift.is_finite() {
                record.latest = Some((step, drift));
                record.worst_drift = record.worst_drift.max(drift);
                record.largest_change = record.largest_change.max((gap + ledger.exchange.net()).abs());
            }
        });
    }
}
