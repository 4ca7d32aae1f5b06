//! Runs the paper's PDE 2 step by step.

use kansa_waves::nalgebra::Vector2;
use kansa_waves::{Error, Scene, Simulation};

fn main() -> Result<(), Error> {
    let mut scene = Scene::preset("pde2")?;
    scene.set("solver.methods", "ec-kansa-cn")?;
    let mut simulation = Simulation::new(&scene)?;
    while !simulation.is_finished() {
        let report = &simulation.step()?[0];
        assert!((report.energy.total() - 36.706_517_419).abs() < 1e-9);
    }
    let run = &simulation.summary(&[Vector2::new(4.0, 0.0)])?.runs[0];
    println!("u(4, {}) = {:.6}, error {:?}", run.time, run.probes[0], run.l2_error);
    assert!(run.l2_error.is_some_and(|error| error < 3.5e-4));
    Ok(())
}

#[test]
fn the_example_runs() {
    main().unwrap();
}
