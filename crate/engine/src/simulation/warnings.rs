//! What can be said against a run once it is set up, and as it goes.

use kansa_waves_solver::analysis::Run;

use crate::plan::Plan;
use crate::text::{percent, short};
use crate::warning::{Warning, WarningKind};

/// Above this relative error of the fit, the initial data count as unresolved.
const WORST_FIT: f64 = 0.02;
const DOUBTFUL_CONDITION: f64 = 1e13;
/// The constraint hides an error once it has moved this part of the energy.
const LARGE_ABSORPTION: f64 = 0.1;
/// At rest, the fit's faint ripple can keep the constraint this far from its target.
const HARMLESS_MISS: f64 = 1e-5;
const WORST_LEDGER: f64 = 0.1;
/// In so many steps from rest, a driven wave is too faint for its energy to be judged.
const FAINT_STEPS: usize = 50;

pub fn of_setup(plan: &Plan, fit_error: f64, condition: Option<f64>) -> Vec<Warning> {
    let mut warnings = plan.warnings.clone();
    if fit_error > WORST_FIT {
        let message = format!(
            "The initial data are not resolved: the fit's error is {}. Use more centres, or smoother data.",
            percent(fit_error)
        );
        warnings.push(WarningKind::DataUnresolved.about("space.centres", message));
    }
    if let Some((condition, kernels)) =
        condition.filter(|&condition| condition > DOUBTFUL_CONDITION).zip(plan.space.kernels())
    {
        let better = short(2.0 * kernels.kernel.shape);
        let message = format!(
            "The basis is nearly too flat: its condition is {condition:.0e}, so rounding error may show. Try ε = {better}."
        );
        warnings.push(WarningKind::FlatBasis.about("space.shape", message));
    }
    warnings
}

pub fn of_run(plan: &Plan, run: &Run) -> Vec<Warning> {
    let (label, mut warnings) = (run.method.label(), Vec::new());
    let is_open = plan.problem.is_open();
    if is_open && run.step < FAINT_STEPS.min(plan.clock.steps) {
        return warnings;
    }
    // In the step or two that a jolt or a jump takes, the energy is not defined any better.
    if is_open
        && !plan.scales.has_sudden_source()
        && !plan.scales.has_endless_energy
        && run.method.properties().order > 1
        && run.ledger.error() > WORST_LEDGER
    {
        let message = format!(
            "{label}: the energy is {} off what the work and the losses leave, so the solution is off too. Try more centres or a smaller step.",
            percent(run.ledger.error())
        );
        warnings.push(WarningKind::LedgerGap.about("space.centres", message));
    }
    if run.most_absorbed > LARGE_ABSORPTION {
        let message = format!(
            "{label}: the flat energy is hiding an error. To keep it flat, the constraint has had to move {} of it. \
             Do not trust this solution; try more points or a smaller step.",
            percent(run.most_absorbed)
        );
        warnings.push(WarningKind::HiddenError.about("solver.methods", message));
    }
    let harmless = if plan.settings.solver.energy.is_some() { 1e-11 } else { HARMLESS_MISS };
    if run.misses > 0 && run.ledger.worst_drift() > 2.0 * plan.settings.solver.tolerance + harmless {
        let message = format!(
            "{label}: the target energy was out of reach in {} of {} steps, by up to {:.1e}. Those steps took the nearest energy that they could.",
            run.misses,
            run.step,
            run.ledger.worst_drift()
        );
        warnings.push(WarningKind::TargetMissed.about("solver.energy", message));
    }
    warnings
}
