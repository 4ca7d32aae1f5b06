//! Walls hold, however they lie on the lattice.

use kansa_waves_solver::geometry::{Point, direction};
use kansa_waves_solver::linalg::largest_size;
use kansa_waves_solver::space::spline::{Lattice, Matrices, SplineSettings, SplineSpace};
use kansa_waves_solver::space::{FunctionSpace, Sum};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{assert_refused, cases, finish, plan_of, scene, values};

const ROOM: &str =
    "problem = { domain = { shape = 'rectangle', x = [-1, 1], y = [-1, 1] }, u0 = '0' }\ntime.end = 1";

#[test]
fn curved_walls_that_only_touch_let_nothing_through() {
    // A chain from side to side, whose links touch away from any vertex.
    let slant = f64::sqrt(1.0 - 0.37 * 0.37);
    for link in ["shape='disc', radius=0.25", "shape='ellipse', radii=[0.25, 0.25]"] {
        let walls = [[0.0, -0.25 - slant / 2.0], [0.185, -0.25], [0.185, 0.25], [0.0, 0.25 + slant / 2.0]]
            .map(|centre| format!("{{{link}, centre={centre:?}}}"));
        let settings = format!(
            "problem.domain={{shape='rectangle', x=[-1, 1], y=[{0}, {1}]}}; walls=[{2}]; problem.u0=max(0, -0.4 - x)^4; time.end=3",
            -0.5 - slant / 2.0,
            0.5 + slant / 2.0,
            walls.join(", ")
        );
        let u = values(&finish(&scene(ROOM, &settings)), &[[-0.6, 0.0], [0.6, 0.0], [0.4, 0.6]]);
        assert!(u[0].abs() > 1e-4 && u[1..] == [0.0; 2], "{link}: {u:?}");
    }
}

#[test]
fn a_wall_that_leaves_open_water_at_a_slant_is_said_to_bend() {
    let notes = |top: f64| {
        let wall = format!("walls=[{{shape='segment', from=[0, 0], to=[{top}, 30], thickness=0.1}}]");
        plan_of(&scene("empty-tank", &wall)).unwrap().plain_notes.len()
    };
    assert_eq!([notes(0.0), notes(20.0)], [0, 1]);
}

#[test]
fn a_closed_wall_of_a_hundredth_of_a_cell_lets_nothing_through() {
    for (degrees, kind) in
        [0.0, 1e-3, 17.0, 45.0, 90.0, 133.0].into_iter().zip(["neumann", "dirichlet"].iter().cycle())
    {
        let (along, normal) = (3.0 * direction(degrees / 360.0), direction(degrees / 360.0 + 0.25));
        let (ends, pulse) = ([-along, along].map(|end| <[f64; 2]>::from(end + 5e-4 * normal)), 0.4 * normal);
        let settings = format!(
            "walls=[{{shape='segment', from={:?}, to={:?}, thickness=1e-3, kind='{kind}'}}]; space.centres=400; time.end=3; \
             problem.u0=max(0, 1 - 9((x - ({}))^2 + (y - ({}))^2))^4",
            ends[0], ends[1], pulse.x, pulse.y
        );
        let simulation = finish(&scene(ROOM, &settings));
        let [before, behind] = [1.0, -1.0].map(|side: f64| {
            let places = [2e-3, 0.05, 0.5]
                .into_iter()
                .flat_map(|depth| [-0.2, 0.0, 0.1].map(|s| (side * depth * normal + s * along).into()));
            largest_size(values(&simulation, &places.collect::<Vec<_>>()))
        });
        assert!(before > 1e-2 && behind < 1e-10, "{degrees}°: {before}, {behind:e}");
    }
}

#[test]
fn a_tiny_pocket_or_a_far_origin_disturbs_nothing() {
    let pocket = "walls=[{shape='annulus', centre=[0.31, 0.2], radii=[1e-4, 0.01]}]; problem.boundary.kind=neumann; problem.u0=cos(pi x); time.end=0.1";
    let far = "problem.domain={shape='ellipse', centre=[100, 100], radii=[1, 1]}; problem.u0=; time.end=0.1; \
               problem.exact=J0(2.404825557696 sqrt((x - 100)^2 + (y - 100)^2)) cos(2.404825557696 t)";
    for settings in [pocket, far] {
        let summary = crate::support::checked(&scene(ROOM, settings), &[]);
        assert!(
            summary.warnings.is_empty() && summary.runs[0].estimated_error.unwrap() < 1e-3,
            "{summary:?}"
        );
    }
}

#[test]
fn bad_walls_and_curves_are_refused_with_the_cause() {
    let cases: [(&str, &str, &[&str]); 8] = [
        ("walls=[{shape='disc', radius=9}]", "walls", &["nothing"]),
        ("walls=[{shape='disc', radius=0.1, kind='periodic'}]", "walls.1.kind", &["periodic"]),
        ("walls=[{shape='segment', from=[0, 0], to=[0, 0], thickness=1}]", "walls.1.to", &["different ends"]),
        ("walls=[{shape='rectangle', x=[0, 1e-12], y=[0, 1]}]", "walls.1", &["too thin"]),
        (
            "walls=[{shape='disc', radius=0.1}]; sources=[{at=[0, 0], frequency=1}]",
            "sources.1.at",
            &["in a wall"],
        ),
        (
            "problem.domain={shape='curve', x='cos(s)', y='sin(s)', s=[0, 3]}",
            "problem.domain",
            &["must end where it starts"],
        ),
        ("problem.domain={shape='curve', x='cos(s)', y='sin(2s)'}", "problem.domain", &["crosses"]),
        ("problem.domain={shape='curve', x='sqrt(cos(s))', y='sin(s)'}", "problem.domain.x", &["s = 1.5"]),
    ];
    for (settings, key, causes) in cases {
        assert_refused(plan_of(&scene(ROOM, settings)), key, causes);
    }
}

/// Half of them are multiples of 1/8, where the lattices have their lines.
fn any_coordinate() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![-1.1..1.1, (-9..=9).prop_map(|eighths| f64::from(eighths) / 8.0)]
}

fn any_wall() -> impl Strategy<Value = String> {
    let (point, size) =
        (|| [any_coordinate(), any_coordinate()], select(vec![1e-3, 0.02, 0.125, 0.25, 0.37]));
    (0..4, point(), point(), point(), size, select(vec!["neumann", "dirichlet"])).prop_map(
        |(form, a, b, c, size, kind)| {
            let shape = match form {
                0 => format!("'segment', from={a:?}, to={b:?}, thickness={size}"),
                1 => format!("'disc', centre={a:?}, radius={size}"),
                2 => format!("'rectangle', x=[{}, {}], y=[{}, 2]", a[0], a[0] + size, a[1]),
                _ => format!("'polygon', vertices={:?}", [a, b, c]),
            };
            format!("{{shape={shape}, kind='{kind}'}}")
        },
    )
}

fn any_room() -> impl Strategy<Value = String> {
    let domain = select(vec![
        "{shape='rectangle', x=[-1, 1], y=[-1, 1]}",
        "{shape='disc', radius=1}",
        "{shape='ellipse', radii=[1, 0.5]}",
        "{shape='polygon', vertices=[[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]]}",
        "{shape='polygon', vertices=[[-1, -1], [1, -0.75], [-0.25, 1]]}",
    ]);
    (domain, select(vec!["neumann", "dirichlet"]), prop::collection::vec(any_wall(), 1..4)).prop_map(|(domain, kind, walls)| {
        format!("problem.domain={domain}; problem.boundary.kind={kind}; walls=[{}]; space.centres=600; space.levels=2", walls.join(", "))
    })
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn the_rule_gives_the_area_and_every_mode_lies_between_zero_and_the_top(room in any_room(), cells in select(vec![8.0, 16.0, 9.3, 11.0]), levels in 0..4_usize) {
        let plan = plan_of(&scene(ROOM, &room));
        prop_assume!(!matches!(&plan, Err(kansa_waves_engine::error::Error::Input { key, .. }) if key.starts_with("walls.")));
        let plan = plan.unwrap();
        let (domain, own) = (&plan.problem.domain, plan.space.splines().unwrap().space.settings().clone());
        let lattice = Lattice::new(domain, 0.5 / cells, [false; 2], Default::default());
        let space = SplineSpace::new(domain, SplineSettings { lattice, levels, ..own });
        let rule = space.quadrature();
        // The area is the polygon's, by the shoelace formula.
        prop_assert!((rule.weights.iter().sum::<f64>() / domain.measure() - 1.0).abs() < 1e-9);
        prop_assert!(rule.points.iter().all(|&point: &Point| domain.contains(point)));
        // M + 10⁴ K has a Cholesky factor only if no eigenvalue of K is below −10⁻⁴, and M − K/λ only if none is above λ.
        let matrices = Matrices::new(&space, &plan.problem).unwrap();
        prop_assert!(matrices.factor(Sum { damping: 0.0, stiffness: 1e4 }, 1.0).is_ok(), "a mode grows");
        let top = 366.7 * lattice.widths.map(|width| 0.5 / (width * width)).sum();
        let is_below = |bound: f64| matrices.factor(Sum { damping: 0.0, stiffness: -1.0 / bound }, 1.0).is_ok();
        prop_assert!(is_below(1.0001 * top) && !is_below(0.5 * top));
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn a_closed_wall_lets_nothing_through(room in any_room(), x in select(vec![-0.125, 0.0, 1e-7, 0.031]), tilt in select(vec![0.0, 1e-4, 0.2]), kind in select(vec!["neumann", "dirichlet"])) {
        let wall = format!("walls=[{{shape='segment', from=[{}, -2], to=[{}, 2], thickness=1e-3, kind='{kind}'}}, ", x - tilt, x + tilt);
        let start = scene(ROOM, &format!("{}; problem.u0=max(0, -0.3 - x)^4; time.end=2", room.replace("walls=[", &wall)));
        prop_assume!(plan_of(&start).is_ok());
        let simulation = finish(&start);
        let (run, domain) = (&simulation.now().runs[0], &simulation.plan().problem.domain);
        let is_behind = |at: &Point| (at + domain.origin).x - x - tilt * (at + domain.origin).y / 2.0 > 0.0;
        let values = run.state.values();
        let behind = run.space.quadrature().points.iter().zip(&*values).filter(|pair| is_behind(pair.0));
        prop_assert_eq!(largest_size(behind.map(|pair| *pair.1)), 0.0);
    }
}

proptest! {
    #![proptest_config(cases(25))]

    #[test]
    fn a_thousand_default_steps_keep_the_energy(room in any_room()) {
        let start = scene(ROOM, &format!("{room}; problem.u0=exp(-4(x + 0.3)^2 - 4y^2); time.end=90"));
        prop_assume!(plan_of(&start).is_ok());
        let mut simulation = crate::support::start(&start).unwrap();
        (0..1000).for_each(|_| simulation.advance().unwrap());
        let run = simulation.summary(&[]).unwrap().runs.remove(0);
        prop_assert!(simulation.now().step == 1000 && run.max_energy_error <= 1e-11 && run.correction < 0.3, "{:?}", run);
    }
}
