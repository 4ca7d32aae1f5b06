//! Every kind of boundary data on every shape, against exact solutions.

use crate::support::{error, run, summary};

const BLANK: &str = "time = { end = 1, step = 0.004 }";

fn assert_accurate(settings: &str, bound: f64) {
    for run in summary(BLANK, settings).runs {
        assert!(run.stopped.is_none() && run.l2_error.unwrap() < bound, "{settings}: {run:?}");
    }
}

#[test]
fn moving_data_drive_a_plane_wave_through_every_shape() {
    let domains = [
        "{shape='rectangle', x=[0,2], y=[0,1]}",
        "{shape='disc', centre=[1,2], radius=1}",
        "{shape='annulus', radii=[0.4,1]}",
        "{shape='polygon', vertices=[[0,0],[0,2],[2,1.5],[2,0]], holes=[[[0.6,0.5],[1.4,0.5],[1,1.1]]]}",
    ];
    let wave = "sin(1.2x + 1.6y - 2t)";
    for domain in domains {
        let methods = "solver.methods=kansa-cn, galerkin-avf, galerkin-rk4";
        assert_accurate(
            &format!(
                "problem.domain={domain}; problem.exact={wave}; problem.boundary.value={wave}; {methods}"
            ),
            1e-3,
        );
    }
}

#[test]
fn each_side_can_have_its_own_kind_and_data() {
    let sides = "left={kind='neumann', value='-1.2cos(1.2x + 1.6y - 2t)'}, top={kind='neumann', value='1.6cos(1.2x + 1.6y - 2t)'}";
    let wave = "sin(1.2x + 1.6y - 2t)";
    let problem = format!(
        "problem.domain={{shape='rectangle', x=[0,1], y=[0,1]}}; problem.exact={wave}; problem.boundary={{value='{wave}', sides={{{sides}}}}}"
    );
    assert_accurate(&format!("{problem}; solver.methods=kansa-cnab, galerkin-avf, galerkin-verlet"), 1e-4);
    let grid = format!("{problem}; space.layout=grid");
    assert_accurate(&format!("{grid}; solver.methods=galerkin-avf"), 2e-2);
    // On this layout, Neumann sides leave Kansa an error of 4 % with the default collocation points.
    assert_accurate(&format!("{grid}; space.collocation=6400; solver.methods=kansa-cnab"), 2e-2);
}

#[test]
fn mixed_and_periodic_sides_keep_the_energy() {
    let square = "problem.domain={shape='rectangle', x=[0,1], y=[0,1]}";
    let cases = [
        "problem.domain={shape='interval', x=[0,1]}; problem.boundary.sides.right.kind=neumann; problem.exact=sin(pi x/2) cos(pi t/2 + 1)".into(),
        format!("{square}; problem.boundary.kind=periodic; problem.exact=sin(2pi (x + y - sqrt(2) t))"),
        format!("{square}; problem.boundary.sides={{left.kind='periodic', right.kind='periodic'}}; problem.exact=sin(2pi x - sqrt(5) pi t) sin(pi y)"),
    ];
    for case in cases {
        for run in summary(BLANK, &format!("{case}; solver.methods=ec-kansa-cnab, galerkin-avf")).runs {
            assert!(run.l2_error.unwrap() < 2e-3 && run.max_energy_error < 1e-11, "{case}: {run:?}");
        }
    }
}

#[test]
fn still_dirichlet_data_that_vary_along_the_boundary_keep_the_energy() {
    let run = run(
        "drum",
        "parameters.j=2.404825557695773; problem.boundary.value=x y; problem.exact=x y + J0(j r) cos(j t); space.shape=; time.end=2.6",
    );
    assert!(run.l2_error.unwrap() < 1e-4 && run.max_energy_error < 1e-11, "{run:?}");
}

#[test]
fn units_and_the_origin_do_not_matter() {
    let problems = [
        ("{shape='interval', x=['X', 'X + 3L']}", "sin(pi (x - X)/L) cos(pi t/L)"),
        (
            "{shape='disc', centre=['X', '-X'], radius='L'}",
            "J0(2.404825557695773 sqrt((x - X)^2 + (y + X)^2)/L) cos(2.404825557695773 t/L)",
        ),
        (
            "{shape='polygon', vertices=[['X', 0], ['X + L', 0], ['X + L', 'L'], ['X', 'L']]}",
            "sin(pi (x - X)/L) sin(pi y/L) cos(sqrt(2) pi t/L)",
        ),
    ];
    for (domain, exact) in problems {
        let errors = [(1.0, 0.0), (1e-3, 0.0), (1e3, 0.0), (0.0254, 0.0), (1.0, 12345.678), (1e6, 1e9)].map(|(length, shift)| {
            error("time.end = '0.8L'", &format!("parameters.L={length}; parameters.X={shift}; problem.domain={domain}; problem.exact={exact}"))
        });
        assert!(
            errors.iter().all(|error| (error / errors[0] - 1.0).abs() < 1e-3) && errors[0] < 1e-3,
            "{domain}: {errors:?}"
        );
    }
}
