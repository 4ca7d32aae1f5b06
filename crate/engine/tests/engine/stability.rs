use std::f64::consts::{PI, SQRT_2};

use kansa_waves_solver::integrate::Spectrum;

use crate::support::{plan_of, scene};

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
        "problem.domain={domain}; problem.boundary.kind={kind}; space.kernel=matern; space.centres={centres}"
    );
    let mut scene = scene("problem.u0 = '0'\ntime.end = 1", &settings);
    let step = courant * plan_of(&scene).unwrap().space.spacing();
    for key in ["time.step", "time.end"] {
        scene.set(key, &step.to_string()).unwrap();
    }
    (plan_of(&scene).unwrap().spectrum().unwrap(), step)
}

#[test]
fn no_mode_grows_on_the_tuned_layout() {
    let walled = [SQUARE, DISC, ANNULUS, L_SHAPE, SKEW, FRAME]
        .into_iter()
        .flat_map(|domain| [(domain, "dirichlet"), (domain, "neumann")]);
    for (domain, kind) in walled.chain([(SQUARE, "periodic")]) {
        for (centres, courant) in [(230, 0.01), (132, 0.1), (180, 0.3), (230, 1.0)] {
            let growth = spectrum(domain, kind, centres, courant).0.largest_growth;
            assert!(growth <= 1e-5, "{domain}, {kind}, {centres} centres, τ/h = {courant}: {growth:e}");
        }
    }
}

#[test]
fn a_smooth_low_mode_has_the_right_frequency() {
    // The disc's and the annulus's are roots of Bessel functions and of their cross products
    // (Abramowitz and Stegun, tables 9.5 and 9.7), and the triangle's are Lamé's.
    let cases = [
        (SQUARE, [PI * SQRT_2, PI]),
        (DISC, [2.404_825_557_696, 1.841_183_781_341]),
        (ANNULUS, [6.246_061_839, 1.354_672_010]),
        (L_SHAPE, [PI * SQRT_2; 2]),
        (EQUILATERAL, [4.0 * PI / 3_f64.sqrt(), 4.0 * PI / 3.0]),
    ];
    for (domain, frequencies) in cases {
        for (kind, exact) in ["dirichlet", "neumann"].into_iter().zip(frequencies) {
            let (spectrum, tau) = spectrum(domain, kind, 300, 0.01);
            let error = spectrum.modes.iter().map(|mode| (mode[0] / exact - 1.0).abs()).fold(1.0, f64::min);
            assert!(error < 1e-4 && tau * exact < 0.01, "{domain}, {kind}: {error:e}");
        }
    }
}

#[test]
fn the_singular_mode_of_the_l_shape_is_a_few_per_cent_off() {
    let lowest = spectrum(L_SHAPE, "dirichlet", 300, 0.1)
        .0
        .modes
        .iter()
        .map(|mode| mode[0])
        .filter(|&frequency| frequency > 1.0)
        .fold(99.0, f64::min);
    assert!((lowest / 9.639_723_8_f64.sqrt() - 1.0).abs() < 0.06, "{lowest}");
}

#[test]
fn oversampling_cures_an_instability() {
    let growth = |points| {
        let scene = scene(
            "pde1-tuned",
            &format!(
                "problem.boundary={{kind='neumann'}}; time.step=0.01; space.centres=169; space.collocation={points}"
            ),
        );
        plan_of(&scene).unwrap().spectrum().unwrap().largest_growth
    };
    assert!(growth(196) > 1e-3 && growth(576) < 1e-8);
}
