//! Settings as people really give them.

use crate::support::SceneOutput;
use kansa_waves_engine::error::Error;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::scene::read_link;
use kansa_waves_engine::warning::WarningKind;

use crate::support::{assert_refused, plan_of, run, scene, start, summary};

#[test]
fn numbers_read_as_they_were_meant() {
    let pi = std::f64::consts::PI;
    for (typed, value) in [
        ("0,5", 0.5),
        ("−0,25", -0.25),
        (",5", 0.5),
        ("0,125", 0.125),
        ("1,5e-1", 0.15),
        ("0.2598", 0.2598),
        ("pi/4", pi / 4.0),
        (" 2π\u{a0}", 2.0 * pi),
    ] {
        let from_file = Scene::from_toml(&format!(
            "{}\n[parameters]\na = {typed} # so\n",
            scene("drum", "parameters=; sliders=; problem.speed=; problem.exact=0").to_toml()
        ))
        .unwrap();
        let from_link = read_link(&format!("#preset=drum&parameters.a={typed}")).unwrap();
        let shared = read_link(&scene("drum", &format!("parameters.a={typed}")).to_link().unwrap()).unwrap();
        for scene in [from_file, from_link, shared] {
            assert_eq!(plan_of(&scene).unwrap().settings.parameters.last().unwrap().1, value, "{typed}");
        }
    }
    let plan =
        plan_of(&scene("standing-string", "time.step=pi/400; time.end=pi/4; problem.domain.x=[0, pi/4]"))
            .unwrap();
    assert_eq!((plan.clock.steps, plan.problem.domain.size()), (100, pi / 4.0));
}

#[test]
fn bad_settings_are_refused_with_their_key_and_cause() {
    let line = "problem.domain.x=[-1, 1]; problem.exact=";
    let cases: &[(&str, &str, &str, &[&str])] = &[
        ("kink", "space.centres=1,000", "space.centres", &["1000", "1.000"]),
        ("kink", "problem.u0=1/2x", "problem.u0", &["(1/2)*x", "1/(2*x)"]),
        ("kink", "problem.u0=sinn(x)", "problem.u0", &["“sin”", "character 1"]),
        ("kink", "problem.u0=(x+1", "problem.u0", &["never closed"]),
        ("kink", "problem.u0=x+y", "problem.u0", &["“y”", "nearest is “x”", "character 3"]),
        ("kink", "problem.potential=x^2", "problem.potential", &["“x”", "nearest is “u”"]),
        ("kink", &format!("{line}; problem.u0=1/x"), "problem.u0", &["1/x", "x = 0"]),
        ("kink", &format!("{line}; problem.v0=sqrt(x)"), "problem.v0", &["sqrt(x)", "x = -1"]),
        ("kink", "problem.potential=ln(u - 1)", "problem.potential", &["not finite"]),
        (
            "kink",
            "problem.boundary={kind='dirichlet', value='1/t'}; solver.methods=kansa-cn",
            "problem.boundary.value",
            &["not finite"],
        ),
        ("kink", &format!("problem.u0={}", "(".repeat(10_000)), "problem.u0", &["limit"]),
        ("kink", &format!("problem.u0={}1", "x+".repeat(500_000)), "problem.u0", &["4000"]),
        ("kink", "time.step=0", "time.step", &["greater than 0"]),
        ("kink", "time.step=nan", "time.step", &["finite"]),
        ("kink", "time.step=1e-12", "time.step", &["limit of 100000000"]),
        ("kink", "time.end=", "time.end", &["missing"]),
        ("kink", "space.centres=-5", "space.centres", &["greater than 0"]),
        ("kink", "space.centres=10.5", "space.centres", &["whole"]),
        ("kink", "space.collocation=20", "space.collocation", &["too few"]),
        ("kink", "space.collocation=1e9", "space.collocation", &["limit of 200000"]),
        ("kink", "problem.domain.x=[1, -1]", "problem.domain.x", &["lower bound"]),
        ("kink", "problem.boundary.sides.left.kind=periodic", "problem.boundary.sides.left.kind", &["right"]),
        ("kink", "time.stepp=1", "time.stepp", &["“time.step”"]),
        ("kink", "space.step=1", "space.step", &["“time.step”"]),
        ("kink", "space.centers=50", "space.centers", &["“space.centres”"]),
        ("kink", "time.colour=1", "time.colour", &["no such key; the keys here are", "step"]),
        ("kink", "veiw.field=u", "veiw", &["“view”"]),
        ("kink", "solver.methods=rk4", "solver.methods", &["galerkin-rk4"]),
        (
            "kink",
            "solver.methods=kansa-cn,kansa-cnab,galerkin-avf,galerkin-rk4,galerkin-euler",
            "solver.methods",
            &["4"],
        ),
        ("kink", "parameters.c=gamma", "parameters.c", &["depends on itself"]),
        ("kink", "parameters.c=2", "parameters.gamma", &["not a finite"]),
        ("kink", "parameters.x=2", "parameters.x", &["built-in"]),
        ("kink", "parameters.<img src>=2", "parameters.<img src>", &["letter"]),
        ("kink", "pokes=[{time=1, at=[99], height=1, width=1}]", "pokes.1.at", &["outside"]),
        ("drum", "problem.boundary.kind=periodic", "problem.boundary.kind", &["rectangle"]),
        ("drum", "problem.domain.radius=-1", "problem.domain.radius", &["greater than 0"]),
        ("drum", "problem.domain.x=[0, 1]", "problem.domain.x", &["no such key"]),
        ("drum", "space.smoothness=2", "space.smoothness", &["too rough"]),
        ("drum", "space.centres=225000", "space.centres", &["8.1 TB", "20000", "2 GB"]),
        ("ripples", "space.centres=6000", "space.centres", &["GB", "limit of 2 GB"]),
        ("pde1", "space.shape=1e-3", "space.shape", &["too flat", "ε = 5"]),
        ("pde1", "space.shape=1e3", "space.shape", &["too narrow", "ε = 5"]),
        ("pde1-tuned", "space.shape=1e-3", "space.shape", &["too flat"]),
        ("pde1-tuned", "space.shape=1e-3; solver.methods=galerkin-avf", "space.shape", &["too flat"]),
        (
            "l-membrane",
            "problem.domain.vertices=[[0,0],[1,1],[1,0],[0,1]]",
            "problem.domain.vertices",
            &["crosses itself", "edge 1", "edge 3"],
        ),
        (
            "l-membrane",
            "problem.domain.vertices=[[0,0],[1,1],[2,2]]",
            "problem.domain.vertices",
            &["crosses itself"],
        ),
        (
            "l-membrane",
            "problem.domain.holes=[[[0.2,0.2],[0.5,0.2],[0.3,0.5]]]",
            "problem.domain.holes",
            &["outside"],
        ),
    ];
    for (name, settings, key, causes) in cases {
        assert_refused(start(&scene(name, settings)), key, causes);
    }
}

#[test]
fn a_formulas_error_has_its_place() {
    let Err(Error::Input { span, .. }) = plan_of(&scene("kink", "problem.u0=2π sinn(x)")) else { panic!() };
    assert_eq!(span, Some(3..7));
}

#[test]
fn doubtful_settings_run_with_a_warning() {
    let cases = [
        ("plucked-string", "problem.u0=1", WarningKind::DataDisagree),
        ("kink", "problem.exact=; problem.u0=x", WarningKind::DataDisagree),
        ("klein-gordon", "problem.exact=; problem.v0=x", WarningKind::DataDisagree),
        ("kink", "problem.exact=; problem.u0=exp(-100x^2); space.centres=30", WarningKind::DataUnresolved),
        ("kink", "problem.exact=; problem.u0=exp(-1e8 x^2); space.centres=30", WarningKind::DataUnresolved),
        ("kink", "problem.u0=0", WarningKind::WrongExact),
        ("kink", "problem.potential=2 - 2cos(u)", WarningKind::WrongExact),
        ("kink", "parameters.c=0.9; time.end=30", WarningKind::WrongExact),
        ("kink", "sources=[{at=[9], frequency=1}]", WarningKind::WrongExact),
        (
            "drum",
            "media=[{shape='rectangle', x=[0, 0.001], y=[-1, 1], damping=2000}]",
            WarningKind::ThinMedium,
        ),
        ("pde1", "space.shape=30", WarningKind::NarrowBasis),
        ("pde1-tuned", "space.shape=1.2; time.step=0.002", WarningKind::FlatBasis),
        ("l-membrane", "space.kernel=matern", WarningKind::ReachesAcross),
    ];
    for (name, settings, cause) in cases {
        let warnings = summary(name, &format!("time.end=0.1; {settings}")).warning_kinds;
        assert!(warnings.contains(&cause), "{settings}: {warnings:?}");
    }
}

#[test]
fn a_step_that_does_not_divide_the_final_time_ends_there() {
    for step in [0.03, 0.007, 5.0] {
        let run = run("kink", &format!("time.end=0.1; time.step={step}"));
        assert!(run.time == 0.1 && run.l2_error.unwrap() < 1e-4);
    }
}

#[test]
fn no_layout_puts_collocation_points_in_a_hole() {
    let holed = [
        "{shape='annulus', radii=[0.6, 1]}",
        "{shape='polygon', vertices=[[-1,-1],[1,-1],[1,1],[-1,1]], holes=[[[-0.6,-0.6],[0.6,-0.6],[0.6,0.6],[-0.6,0.6]]]}",
    ];
    for (domain, layout) in
        holed.into_iter().flat_map(|domain| ["tuned", "grid", "halton"].map(|layout| (domain, layout)))
    {
        let layout = plan_of(&scene("drum", &format!("problem.domain={domain}; space.layout={layout}")))
            .unwrap()
            .space
            .kernels()
            .unwrap()
            .layout
            .clone();
        assert!(
            layout
                .collocation
                .points
                .iter()
                .chain(&layout.quadrature.points)
                .all(|point| point.norm() > 0.599_999)
        );
        assert!(layout.centres.len().abs_diff(300) <= 30);
    }
}
