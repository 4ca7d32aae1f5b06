//! Pokes, jumps back in time, and pictures.

use crate::support::point;
use kansa_waves_engine::scene::fragment;
use kansa_waves_engine::scene::read_link;
use kansa_waves_engine::settings::Bump;
use kansa_waves_engine::settings::Field;
use kansa_waves_lab::data::field_csv;
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::FrameRequest;
use kansa_waves_solver::geometry::Point;

use crate::playing::{Running, finish};
use crate::support::{scene, values};

fn step_to(simulation: &mut Running, step: usize) {
    simulation.0.jump_towards(step);
    while simulation.0.steps_taken() < step {
        simulation.step().unwrap();
    }
}

#[test]
fn a_poke_adds_a_bump_whose_energy_becomes_the_target() {
    let pokes = "pokes=[{time=1, at=[0.3], height=0.2, width=0.05}]";
    let mut simulation = Running::new(&scene("standing-string", &format!("problem.exact=0; space.centres=100; time.step=0.001; time.end=1.1; {pokes}; solver.methods=ec-kansa-cnab,galerkin-avf"))).unwrap();
    simulation.run_to_end().unwrap();
    // By d'Alembert, half of the bump has gone each way. A Gaussian's energy is √(π/8) height²/width.
    for (report, u) in
        simulation.reports().iter().zip(simulation.sample(&[point(0.2, 0.0), point(0.4, 0.0)]).unwrap())
    {
        assert!(
            (report.energy.total() - (std::f64::consts::PI / 8.0).sqrt() * 0.8).abs() < 1e-4
                && u.iter().all(|u| (u - 0.1).abs() < 1e-3),
            "{report:?}, {u:?}"
        );
    }
    assert!(
        simulation
            .summary(&[])
            .unwrap()
            .runs
            .iter()
            .all(|run| run.max_energy_error < 1e-11 && run.l2_error.is_none())
    );
}

#[test]
fn live_pokes_replay_exactly_from_the_link() {
    let mut live = Running::new(&scene("kink", "time.end=2; time.step=0.01")).unwrap();
    for (step, x) in [(0, 1.0), (150, -5.0), (70, 3.0), (70, 4.0), (100, -2.0)] {
        step_to(&mut live, step);
        assert!(live.0.poke(Bump::new(point(x, 0.0), 0.5, 1.0)).unwrap().is_none());
    }
    live.run_to_end().unwrap();
    assert_eq!(
        live.plan()
            .settings
            .pokes
            .iter()
            .map(|poke| live.plan().clock.nearest(poke.time))
            .collect::<Vec<_>>(),
        [0, 70, 70, 100]
    );
    let replayed = finish(&read_link(&fragment(&live.plan().resolved().unwrap()).unwrap()).unwrap());
    assert_eq!(values(&live, &[[2.0, 0.0], [-3.0, 0.0]]), values(&replayed, &[[2.0, 0.0], [-3.0, 0.0]]));
}

#[test]
fn a_poke_that_breaks_the_symmetry_asks_for_a_new_space() {
    let mut simulation = Running::new(&scene("drum", "")).unwrap();
    assert!(simulation.0.poke(Bump::new(Point::zeros(), 0.1, 0.3)).unwrap().is_none());
    assert_eq!(simulation.0.poke(Bump::new(point(0.4, 0.0), 0.1, 0.3)).unwrap().unwrap().space.folding(), 2);
}

#[test]
fn jumping_back_repeats_the_run_exactly() {
    let mut simulation = Running::new(&scene("breather", "time.end=5")).unwrap();
    step_to(&mut simulation, 123);
    let first_time = values(&simulation, &[[1.0, 0.0]]);
    simulation.run_to_end().unwrap();
    let (history, iterations) =
        (simulation.0.histories()[0].len(), simulation.summary(&[]).unwrap().runs[0].iterations);
    step_to(&mut simulation, 123);
    assert_eq!(values(&simulation, &[[1.0, 0.0]]), first_time);
    simulation.run_to_end().unwrap();
    assert_eq!(
        (simulation.0.histories()[0].len(), simulation.summary(&[]).unwrap().runs[0].iterations),
        (history, iterations)
    );
}

#[test]
fn a_million_steps_leave_a_bounded_history() {
    let simulation = finish(&scene("standing-string", "space.centres=12; time.step=0.001; time.end=1000"));
    assert_eq!((simulation.0.steps_taken(), simulation.0.histories()[0].len()), (1_000_000, 801));
    assert!(simulation.summary(&[]).unwrap().runs[0].max_energy_error < 1e-11);
}

#[test]
fn every_field_of_a_picture_matches_its_closed_form() {
    let (pi, omega) = (std::f64::consts::PI, std::f64::consts::PI * 2_f64.sqrt());
    let (sine, cosine) = (0.3 * omega).sin_cos();
    for field in [Field::U, Field::Velocity, Field::Energy, Field::Error] {
        // With the default shape, the energy density at the boundary is off by 3e-3, however many centres there are.
        let flatter = if matches!(field, Field::Energy) { "space.shape=4" } else { "" };
        let mut simulation = finish(&scene("pde1-tuned", &format!("time.end=0.3; {flatter}")));
        let picture =
            simulation.frame(FrameRequest { field, ..FrameRequest::default() }).tracks.remove(0).picture;
        for i in
            (0..picture.values.len()).filter(|&i| picture.position(i).iter().all(|x| (0.0..=1.0).contains(x)))
        {
            let [(sx, cx), (sy, cy)] = picture.position(i).map(|x| (pi * x).sin_cos());
            let (velocity, slope) = (omega * cosine * sx * sy, pi * sine * (cx * sy).hypot(sx * cy));
            let expected = [1.0 + sine * sx * sy, velocity, (velocity * velocity + slope * slope) / 2.0, 0.0]
                [field as usize];
            assert!(
                (f64::from(picture.values[i]) - expected).abs() < 1e-3 * expected.abs().max(1.0),
                "{field:?} at {:?}",
                picture.position(i)
            );
        }
    }
}

#[test]
fn the_second_quadrature_has_a_line_to_show_by_a_fifth_of_the_opening_scene() {
    let mut simulation = Running::new(&scene("ripples", "")).unwrap();
    while simulation.0.steps_taken() < simulation.plan().clock.steps / 5 {
        simulation.0.advance().unwrap();
    }
    let audits = simulation.0.histories()[0].iter().filter(|sample| sample.audit.is_some()).count();
    assert!(audits >= 2, "{audits}");
}

#[test]
fn a_close_up_keeps_to_the_domain() {
    let triangle =
        "problem.domain={shape='polygon', vertices=[[0, 0], [1, 0], [0, 1]]}\nproblem.u0='x y'\ntime.end=1";
    let mut simulation = Running::new(&scene(triangle, "space.centres=60")).unwrap();
    let mut close_up = |window| {
        simulation
            .frame(FrameRequest { window: Some(window), ..Default::default() })
            .tracks
            .remove(0)
            .close_up
    };
    assert!(close_up([[-0.1, -0.05]; 2]).is_none());
    assert!(close_up([[-0.2, 0.1]; 2]).unwrap().covers([[0.0, 0.1]; 2]));
}

#[test]
fn no_row_of_a_diagram_lies_past_the_final_time() {
    let mut simulation = finish(&scene("standing-string", "time.end=1.003; time.step=0.001"));
    let track = simulation.frame(FrameRequest { diagram: true, ..Default::default() }).tracks.remove(0);
    let diagram = track.diagram.unwrap();
    let [_, last] = diagram.position(diagram.values.len() - 1);
    assert!((0.99..=1.003).contains(&last), "{last}");
}

#[test]
fn a_method_that_has_stopped_has_no_values_in_the_table_of_the_field() {
    let settings = "solver.methods=galerkin-avf,galerkin-verlet; time.step=0.05; time.end=5";
    let mut simulation = finish(&scene("standing-string", settings));
    let (frame, plan) = (simulation.frame(FrameRequest::default()), simulation.plan());
    let table = field_csv(&plan.settings, &Overview::new(plan), &frame);
    assert!(
        table.lines().skip(1).all(|row| row.ends_with(",nan,5") && row.matches("nan").count() == 1),
        "{table}"
    );
}
