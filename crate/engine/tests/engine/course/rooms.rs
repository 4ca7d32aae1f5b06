//! Curved walls that gather a wave or guide it.

use crate::support::{assert_within, slider_ends};
use kansa_waves_solver::geometry::Planar;
use kansa_waves_solver::geometry::direction;

use super::grid::Grid;
use super::trial::{Trial, around, highest, relative_distance, spread};

super::trials! {
    "mirror" => a_parabola_gathers_a_plane_wave_at_its_focus,
    "whispering-gallery" => a_whisper_goes_round_as_its_rays_do,
}

fn a_parabola_gathers_a_plane_wave_at_its_focus(trial: &mut Trial) {
    let (focus, tilt) = (trial.get("focus"), trial.get("tilt"));
    // The ray to the vertex is reflected towards the image. Away from the axis, coma smears that out.
    let image = focus * Planar::new(-tilt.cos(), tilt.sin());
    let points = around(image, 1.0);
    let intensities = trial.intensities(6.0 * tilt.cos() + focus, &points);
    let peak = highest(&intensities);
    assert_within("focus", (points[peak] - image).norm(), 0.11 + 2.0 * tilt.abs());
    // The wave came with less than ½.
    assert!(intensities[peak] > 2.0, "{}", intensities[peak]);
}

#[test]
fn an_ellipse_gathers_a_ripple_at_its_other_focus() {
    let (trial, image) = (&mut Trial::new("ellipse", ""), Planar::new(3.0, 0.0));
    let points = around(image, 1.5);
    assert_within("focus", (points[highest(&trial.intensities(10.0, &points))] - image).norm(), 0.11);
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn an_ellipse_follows_finite_volumes_at_the_ends_of_the_sliders() {
    slider_ends("ellipse").iter().for_each(|ends| follows_finite_volumes(&mut Trial::new("ellipse", ends)));
}

fn follows_finite_volumes(trial: &mut Trial) {
    let (focus, shift) = (trial.get("focus"), trial.get("shift"));
    let half = Planar::new(5.0, (25.0 - focus * focus).sqrt());
    let ripple = |at: Planar| {
        let square = 7.0 * (at - Planar::new(-focus, shift)).norm_squared();
        [(1.0 - square) * (-square).exp(), 0.0]
    };
    // At t = 10 itself, a perfect focus has nearly all of its energy in the velocity.
    trial.at(10.5, &[]);
    let grid = Grid { half: half.map(|length| length.ceil()), spacing: 0.008 };
    let (points, expected) =
        grid.solve(|at| at.component_div(&half).norm_squared() < 1.0, |_| 0.0, ripple, trial.time());
    let found = trial.at(10.5, &points);
    assert_within("wave", relative_distance(&found, &expected), 0.03);
}

fn a_whisper_goes_round_as_its_rays_do(trial: &mut Trial) {
    let polar = |radius: f64| spread(0.0, 0.995, 199).map(move |turn| radius * direction(turn));
    let points: Vec<Planar> = spread(0.1, 4.9, 24).flat_map(polar).collect();
    let intensities = trial.intensities(15.0, &points);
    let shares = points.iter().zip(intensities).map(|(point, intensity)| (point, intensity * point.norm()));
    let (mut total, mut inner, mut heading) = (0.0, 0.0, Planar::zeros());
    for (point, share) in shares {
        total += share;
        inner += if point.norm() < 2.0 { share } else { 0.0 };
        heading += share * point.normalize();
    }
    assert_within("share of the middle", inner / total, 0.01);
    // A ray that passes the centre at this distance turns by 2 acos(distance/5) along each chord.
    let distance = (5.0 - trial.get("gap")).min(4.6);
    let angle = 15.0 * (distance / 5.0).acos() / (25.0 - distance * distance).sqrt();
    let expected = Planar::new(angle.cos(), angle.sin());
    assert_within("angle", expected.angle(&heading) / angle, 0.03);
}
