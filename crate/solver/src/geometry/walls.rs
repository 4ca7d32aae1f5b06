//! Cuts walls out of a domain.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;
use i_overlay::float::overlay::{FloatOverlay, OverlayOptions};

use super::domain::{Domain, Shape};
use super::flatten::{Edge, edges};
use super::loops::segments;
use super::polygon::{Labels, Polygon};
use super::rule::{Planar, in_plane};
use super::side::distance_to;
use super::touching::plugs;

/// Coordinates that differ by less than this part of the domain's size are one.
const ROUNDING: f64 = 1e-11;

/// As a part of the domain's size.
const SLIVER: f64 = 1e-7;

type Loops = Vec<Vec<[f64; 2]>>;

/// Joins each edge to the one that starts where it ends.
fn chained(mut edges: Vec<Edge>) -> Loops {
    let mut loops = Vec::new();
    while let Some(first) = edges.pop() {
        let (mut vertices, mut start) = (vec![first.from.into()], first.from);
        // From the back, where the edge before it usually is.
        while let Some(i) = edges.iter().rposition(|edge| edge.to == start) {
            start = edges.remove(i).from;
            vertices.push(start.into());
        }
        vertices.reverse();
        loops.push(vertices);
    }
    loops
}

/// The overlay rounds to a grid of whole numbers. This gives the coordinates that it was given back.
fn restorer(edges: &[Edge], tolerance: f64) -> impl Fn([f64; 2]) -> Planar {
    let given = [0, 1].map(|axis| {
        let mut values: Vec<f64> = edges.iter().map(|edge| edge.from[axis]).collect();
        values.sort_by(f64::total_cmp);
        values
    });
    move |point| {
        Planar::from([0, 1].map(|axis| {
            let next = given[axis].get(given[axis].partition_point(|&value| value < point[axis] - tolerance));
            next.copied().filter(|&value| value <= point[axis] + tolerance).unwrap_or(point[axis])
        }))
    }
}

/// The side that an edge of the result came from. Where two sides coincide, it is the first.
fn side_finder(edges: &[Edge], tolerance: f64) -> impl Fn([Planar; 2]) -> usize {
    let bounds = |run: &[Edge]| {
        run.iter().fold([run[0].from; 2], |[low, high], edge| {
            [low.inf(&edge.from).inf(&edge.to), high.sup(&edge.from).sup(&edge.to)]
        })
    };
    let runs: Vec<_> = edges.chunks(64).map(|run| (bounds(run), run)).collect();
    move |[a, b]| {
        let middle = (a + b) / 2.0;
        let near = runs
            .iter()
            .filter(|([low, high], _)| (low - middle).max().max((middle - high).max()) < 1e3 * tolerance);
        let distances = near
            .flat_map(|run| run.1)
            .map(|edge| (distance_to([edge.from, edge.to], middle).max(tolerance), edge.side));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |pair| pair.1)
    }
}

/// Where a wall covers a periodic side, its face is also the end of the water at the opposite one. Slivers stand for that.
fn far_faces(domain: &Domain, wall: &Domain, is_periodic: [bool; 2]) -> Vec<Domain> {
    let (shift, thickness, mut faces) =
        ((wall.origin - domain.origin).xy(), SLIVER * domain.size(), Vec::new());
    for (axis, sign) in (0..2).filter(|&axis| is_periodic[axis]).flat_map(|axis| [(axis, -1.0), (axis, 1.0)])
    {
        let (out, along) = (Planar::ith(axis, sign), Planar::ith(1 - axis, domain.half[1 - axis]));
        let side = [-along, along].map(|end| end + (domain.half[axis] - thickness) * out);
        let mut stops = [wall.crossings(side.map(|end| end - shift)), vec![0.0, 1.0]].concat();
        stops.sort_by(f64::total_cmp);
        for pair in stops.windows(2).filter(|pair| pair[1] - pair[0] > SLIVER) {
            let [a, b] = [pair[0], pair[1]].map(|part| side[0].lerp(&side[1], part));
            if wall.contains(in_plane((a + b) / 2.0 - shift)) {
                let across = 2.0 * (domain.half[axis] - thickness) * out;
                let [a, b] = [a - across, b - across - 2.0 * thickness * out]
                    .map(|corner| corner + domain.origin.xy());
                faces.push(Domain::between(a.inf(&b), a.sup(&b)));
            }
        }
    }
    faces
}

/// The domain keeps its sides, though walls may cover some, and gains one for each wall. `None` if nothing is left.
pub fn without(domain: &Domain, walls: &[Domain], is_periodic: [bool; 2]) -> Option<Domain> {
    let (size, mut names) =
        (domain.size(), domain.sides().into_iter().map(|side| side.name).collect::<Vec<_>>());
    let mut all = edges(domain, size);
    // The domain's loops, and then each wall's.
    let (mut loops, first_wall) = (vec![chained(all.clone())], names.len());
    let mut loops_of = |shape: &Domain, shift: Planar, side: usize| {
        let shifted = |edge: Edge| Edge { from: edge.from + shift, to: edge.to + shift, side };
        let own: Vec<Edge> = edges(shape, size).into_iter().map(shifted).collect();
        all.extend(&own);
        chained(own)
    };
    for (wall, number) in walls.iter().zip(1..) {
        let faces = far_faces(domain, wall, is_periodic);
        let of_shape = |shape: &Domain| loops_of(shape, (shape.origin - domain.origin).xy(), names.len());
        loops.push(faces.iter().chain([wall]).flat_map(of_shape).collect());
        names.push(format!("wall{number}"));
    }
    for (shape, [low, high]) in plugs(&loops) {
        let plug = Domain::between(low, high);
        loops[shape].extend(loops_of(&plug, plug.origin.xy(), first_wall + shape - 1));
    }
    let (subject, clip) = (loops.remove(0), loops.concat());
    // Edges in line with each other may belong to different sides.
    let mut options = OverlayOptions::default();
    (options.preserve_input_collinear, options.preserve_output_collinear, options.clean_result) =
        (true, true, false);
    let shapes =
        FloatOverlay::<[f64; 2], i64>::from_subj_and_clip_custom(&subject, &clip, options, Solver::default())
            .overlay(OverlayRule::Difference, FillRule::NonZero);
    let restore = restorer(&all, ROUNDING * size);
    let tidy = |contour: Vec<[f64; 2]>| {
        let mut vertices: Vec<Planar> = contour.into_iter().map(&restore).collect();
        vertices.dedup();
        if vertices.first() == vertices.last() {
            vertices.pop();
        }
        let area = super::loops::signed_area(&vertices).abs();
        let perimeter: f64 = segments(&vertices).map(|[a, b]| (b - a).norm()).sum();
        (area > ROUNDING * size * perimeter).then_some(vertices)
    };
    let loops: Vec<Vec<Planar>> = shapes.into_iter().flatten().filter_map(tidy).collect();
    let side_of = side_finder(&all, ROUNDING * size);
    let sides = loops.iter().flat_map(|vertices| segments(vertices)).map(side_of).collect();
    (!loops.is_empty()).then(|| Domain {
        shape: Shape::Polygon(Polygon::labelled(loops, Labels { names, sides })),
        ..*domain
    })
}

#[test]
fn walls_may_overlap_each_other_and_the_boundary() {
    let rectangle = |low: [f64; 2], high: [f64; 2]| Domain::between(low.into(), high.into());
    let walls = [
        rectangle([1.0, -1.0], [1.5, 3.0]),
        rectangle([0.5, 0.5], [2.0, 1.0]),
        Domain::ring(Planar::new(3.0, 1.0), 0.25, 0.5),
    ];
    let room = rectangle([0.0, 0.0], [4.0, 2.0]);
    let cut = without(&room, &walls, [false; 2]).unwrap();
    assert!((cut.measure() - (6.5 - walls[2].measure())).abs() < 1e-7);
    let lengths = edges(&cut, 4.0).iter().fold([0.0; 7], |mut lengths, edge| {
        lengths[edge.side] += (edge.to - edge.from).norm();
        lengths
    });
    let expected = [2.0, 2.0, 3.5, 3.5, 3.0, 3.0, 1.5 * std::f64::consts::PI];
    assert!(lengths.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-3), "{lengths:?}");
    assert!(cut.contains([1.0, 0.0, 0.0].into()) && !cut.contains([1.4, 0.0, 0.0].into()));
    assert_eq!(without(&room, &[rectangle([-1.0, -1.0], [5.0, 5.0])], [false; 2]), None);
}
