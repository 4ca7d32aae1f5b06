use kansa_waves_engine::settings::Colours;

use super::*;
use crate::{ColourScale, Raster};

/// The box [0, 8]², cut in two by a wall of this thickness about x = 4 + slant (y − 4).
fn rooms(slant: f64, thickness: f64) -> Vec<Vec<[f64; 2]>> {
    let room = |end: f64, shift: f64| {
        vec![[end, 0.0], [4.0 - 4.0 * slant + shift, 0.0], [4.0 + 4.0 * slant + shift, 8.0], [end, 8.0]]
    };
    vec![room(0.0, -thickness / 2.0), room(8.0, thickness / 2.0)]
}

fn sampled(field: impl Fn([f64; 2]) -> f64) -> Picture {
    let blank = Picture { columns: 21, first: [-1.0; 2], spacing: [0.5; 2], ..Picture::default() };
    Picture { values: (0..441).map(|i| field(blank.position(i)) as f32).collect(), ..blank }
}

/// −1 in the left room, 1 in the right one, and nonsense in the wall.
fn step(slant: f64, thickness: f64) -> Picture {
    sampled(|[x, y]| {
        let offset = x - 4.0 - slant * (y - 4.0);
        if offset.abs() <= thickness / 2.0 { 1e3 } else { offset.signum() }
    })
}

const WALLS: [(f64, f64); 4] = [(0.0, 1e-4), (0.37, 1e-3), (0.5, 0.02), (-0.2, 0.7)];

#[test]
fn no_pixel_blends_the_two_sides_of_a_wall() {
    let scale = ColourScale::new(Colours::Viridis, [-2.0, 2.0], false);
    for (slant, thickness) in WALLS {
        let (picture, outline) = (step(slant, thickness), rooms(slant, thickness));
        let raster = Raster::of_field(&picture, &scale, &outline, [[0.0, 8.0]; 2], [100, 100]);
        for (i, pixel) in raster.pixels.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0) {
            let (x, y) = (0.08 * (i % 100) as f64 + 0.04, 7.96 - 0.08 * (i / 100) as f64);
            let offset = x - 4.0 - slant * (y - 4.0);
            let is_side = |side: f32| pixel[..3] == scale.of(side) && offset * f64::from(side) > -1e-9;
            assert!(is_side(-1.0) || is_side(1.0), "{slant} at {x}, {y}");
        }
    }
}

#[test]
fn a_smooth_field_stays_smooth_up_to_a_wall() {
    let field = |[x, y]: [f64; 2]| (0.6 * x + 0.3 * y).sin();
    let picture = sampled(field);
    let walls = Walls::of(&picture, &rooms(0.37, 1e-3));
    for point in (0..400).map(|i| [2.0 + 0.01 * f64::from(i), 3.3]) {
        assert!((f64::from(walls.value(&picture, point)) - field(point)).abs() < 0.02, "{point:?}");
    }
}

#[test]
fn no_triangle_spans_a_wall_and_none_is_missing() {
    for (slant, thickness) in WALLS {
        let picture = step(slant, thickness);
        let walls = Walls::of(&picture, &rooms(slant, thickness));
        let (mesh, mut area) = (walls.mesh(30), 0.0);
        for triangle in mesh.corners(&picture).chunks(18) {
            let [a, b, c] = [0, 6, 12].map(|i| Planar::new(triangle[i].into(), triangle[i + 1].into()));
            let middle = (a + b + c) / 3.0;
            let side = (middle.x - 0.5 - slant * (middle.y - 0.5)).signum() as f32;
            assert!(triangle.chunks(6).all(|corner| corner[5] == 0.0 || (corner[2] - side).abs() < 1e-3));
            area += Edge(a, b).side(c).abs() / 2.0;
        }
        assert!((area + thickness / 8.0 - mesh.replaced.len() as f64 / 900.0).abs() < 1e-5);
    }
}

#[test]
fn a_convex_outline_has_no_walls() {
    assert!(Walls::of(&step(0.0, 0.0), &rooms(0.3, 0.0)[..1]).cells.is_empty());
}
