//! Piecewise formulas in whole runs: what the solver concludes from their structure.

use kansa_waves_engine::warning::WarningKind;
use std::f64::consts::PI;

use crate::support::{assert_refused, distance, finish, plan_of, scene, summary, values};

const STRING: &str =
    "problem.domain = { shape = 'interval', x = [-1, 1] }\ntime.end = 0.4\nspace.centres = 81";

#[test]
fn a_lopsided_branch_is_not_folded_away() {
    let places = [[-0.5, 0.0], [0.5, 0.0]];
    for setting in [
        "problem.source=t < 0.1 ? 1 : 20x",
        "problem.source=x < 0 ? 20t : 0",
        "problem.source=t < 0.2 + 0.1x ? 20 : 0",
        "problem.source=20 mod(t, 0.2 + 0.1x)",
        "problem.potential=if(x < 0, 5u^2, u^2)",
        "problem.potential=piecewise(u > 0.9, 0, 9x (u - 0.9)^2)",
    ] {
        let [folded, plain] = [true, false].map(|folds| {
            let settings = format!("problem.u0=cos(pi x/2); {setting}; space.symmetry={folds}");
            values(&finish(&scene(STRING, &settings)), &places)
        });
        assert!(
            (plain[0] - plain[1]).abs() > 0.01 && distance(&folded, &plain) < 1e-9,
            "{setting}: {folded:?}"
        );
    }
}

#[test]
fn a_spring_that_acts_on_one_side_has_the_closed_form() {
    // A level string swings at ω = 2 down to u = 0, and then coasts at the speed 2.
    for potential in ["u > 0 ? 2u^2 : 0", "2(u > 0)u^2", "2 max(u, 0, -1)^2", "2H(u) pow(u, 2)"] {
        let settings = format!(
            "problem.boundary.kind=neumann; problem.u0=1; problem.potential={potential}; time.end=1.5; time.step=0.005"
        );
        let u = values(&finish(&scene(STRING, &settings)), &[[0.3, 0.0]])[0];
        assert!((u + 2.0 * (1.5 - PI / 4.0)).abs() < 1e-4, "{potential}: {u}");
    }
}

#[test]
fn pieces_in_u_do_not_superpose_and_pieces_in_x_do() {
    for (potential, superposes) in
        [("u > 0 ? u : 0", false), ("|u|", false), ("floor(u)", false), ("x < 0 ? u^2 : 0", true)]
    {
        let plan =
            plan_of(&scene(STRING, &format!("problem.u0=1 - x^2; problem.potential={potential}"))).unwrap();
        assert!(!plan.problem.is_linear() && plan.problem.superposes() == superposes, "{potential}");
    }
}

#[test]
fn a_potential_that_jumps_is_doubted_and_one_that_bends_is_not() {
    for (potential, jumps) in [
        ("u > 0.5", true),
        ("u < 0.5 ? u^2 : 0", true),
        ("mod(u, 1)", true),
        ("u < 0.5 ? u^2 : 0.25", false),
        ("|mod(u, 2) - 1|", false),
        ("step(u) u^4", false),
    ] {
        let settings = format!("problem.u0=1 - x^2; problem.potential={potential}; time.end=0.01");
        let warnings = summary(STRING, &settings).warning_kinds;
        assert_eq!(warnings.contains(&WarningKind::PotentialJumps), jumps, "{potential}: {warnings:?}");
    }
}

#[test]
fn boundary_data_that_switch_do_work() {
    for value in ["t > 0.1", "floor(5t)", "t < 0.1 ? 0 : 1", "heaviside(t - 0.1, 1)"] {
        let plan = plan_of(&scene(STRING, &format!("problem.boundary.value={value}"))).unwrap();
        assert_eq!(plan.problem.open_side(), Some(0), "{value}");
    }
    let settings = "problem.boundary.value=t < 0.1 ? 0 : t - 0.1; solver.methods=ec-kansa-cn";
    assert_refused(plan_of(&scene(STRING, settings)), "solver.methods", &["not conserved"]);
}
