use std::f64::consts::{PI, SQRT_2};

use kansa_waves::internal::{Plan, Spectrum};

use crate::support::scene;

const SQUARE: &str = "{ shape = 'rectangle', x = [0, 1], y = [0, 1] }";
const DISC: &str = "{ shape = 'disc', radius = 1 }";
const ANNULUS: &str = "{ shape = 'annulus', radii = [0.5, 1] }";
const L_SHAPE: &str =
    "{ shape = 'polygon', vertices = [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]] }";
const SKEW: &str = "{ shape = 'polygon', vertices = [[0, 0], [1, 0.1], [0.25, 0.8]] }";
const EQUILATERAL: &str = "{ shape = 'polygon', vertices = [[0, 0], [1, 0], [0.5, 'sqrt(3)/2']] }";
const FRAME: &str = "{ shape = 'polygon', vertices = [[0, 0], [2, 0], [2, 2], [0, 2]], holes = [[[0.6, 0.5], [1.4, 0.7], [1, 1.4]]] }";

/// The spectrum and the step, for a step of `courant` spacings.
fn spectrum(domain: &str, kind: &str, centres: usize, courant: f64) -> (Spectrum, f64) {
    let settings = format!(
        "problem.domain={domain}; problem.boundary.kind={kind}; space.centres={centres}; {}",
        std::env::var("X").unwrap_or_default()
    );
    let mut scene = scene("problem.u0 = '0'\ntime.end = 1", &settings);
    if let Ok(f) = std::env::var("F") {
        let n = Plan::new(&scene).unwrap().layout.collocation.len() as f64;
        scene.set("space.collocation", &(n * f.parse::<f64>().unwrap()).round().to_string()).unwrap();
    }
    let step = courant * Plan::new(&scene).unwrap().layout.spacing;
    for key in ["time.step", "time.end"] {
        scene.set(key, &step.to_string()).unwrap();
    }
    (Plan::new(&scene).unwrap().spectrum().unwrap(), step)
}

#[test]
fn explore() {
    let only = std::env::var("O").unwrap_or_default();
    for (name, domain, exact) in [
        ("square", SQUARE, [PI * SQRT_2, PI]),
        ("disc", DISC, [2.404825557696, 1.841183781341]),
        ("annulus", ANNULUS, [6.246061839, 1.354672010]),
        ("L", L_SHAPE, [PI * SQRT_2; 2]),
        ("skew", SKEW, [1.0; 2]),
        ("equi", EQUILATERAL, [4.0 * PI / 3f64.sqrt(), 4.0 * PI / 3.0]),
        ("frame", FRAME, [1.0; 2]),
    ] {
        if !only.is_empty() && !only.contains(name) {
            continue;
        }
        for (k, kind) in ["dirichlet", "neumann"].iter().enumerate() {
            print!("{name} {kind}:");
            for centres in (60..400).step_by(24) {
                if k == 0 {
                    continue;
                }
                let s = spectrum(domain, kind, centres, 0.05).0;
                let g = s.largest_growth;
                if g > 1e-7 {
                    print!(" {centres}:{g:.0e}@{:.1}", s.modes.iter().find(|m| m[1] == g).unwrap()[0])
                }
            }
            let p = Plan::new(&scene(
                "problem.u0 = '0'\ntime.end = 1",
                &format!("problem.domain={domain}; space.centres=300"),
            ))
            .unwrap();
            println!(" {} {}", p.layout.centres.len(), p.layout.collocation.len());
        }
    }
}
