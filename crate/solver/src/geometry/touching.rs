//! Closes the hair that flattening leaves between curves that touch.

use super::loops::segments;
use super::rule::Planar;
use super::side::Curve;

/// In radians. A loop that turns by more at a vertex has a corner there.
const CORNER: f64 = 0.3;

/// A loop, with how far it can be from the curve that it stands for along each edge.
struct Flattened {
    vertices: Vec<Planar>,
    slack: Vec<f64>,
    bounds: [Planar; 2],
}

impl Flattened {
    fn new(vertices: &[[f64; 2]]) -> Self {
        let vertices: Vec<Planar> = vertices.iter().copied().map(Planar::from).collect();
        let ways: Vec<Planar> = segments(&vertices).map(|[from, to]| to - from).collect();
        let turn = |i: usize| ways[i % ways.len()].angle(&ways[(i + 1) % ways.len()]);
        let sagitta = |i: usize| {
            let turns = [turn(i + ways.len() - 1), turn(i)];
            if turns[0].max(turns[1]) < CORNER { ways[i].norm() * turns[0].min(turns[1]) / 8.0 } else { 0.0 }
        };
        let slack: Vec<f64> = (0..ways.len()).map(sagitta).collect();
        let most = slack.iter().copied().fold(0.0, f64::max);
        let bounds = vertices.iter().fold([vertices[0]; 2], |[low, high], vertex| {
            [low.inf(&vertex.add_scalar(-most)), high.sup(&vertex.add_scalar(most))]
        });
        Self { vertices, slack, bounds }
    }

    /// The squares that join its vertices to those edges of another loop which they touch.
    fn plugs(&self, other: &Self, plugs: &mut Vec<[Planar; 2]>) {
        let [low, high] = other.bounds;
        for (&vertex, own) in self.vertices.iter().zip(&self.slack) {
            if (low - vertex).max().max((vertex - high).max()) > *own {
                continue;
            }
            let reaches = segments(&other.vertices).zip(&other.slack).filter_map(|([from, to], slack)| {
                let (edge, reach) = (Curve::Segment { from, to, normal: Planar::zeros() }, own + slack);
                (reach > 0.0 && edge.distance(vertex.push(0.0)) < reach).then_some(2.0 * reach)
            });
            plugs.extend(reaches.take(1).map(|reach| [vertex.add_scalar(-reach), vertex.add_scalar(reach)]));
        }
    }
}

/// Tiny squares that close the gaps between the loops of different shapes, each after the later shape's index.
pub(super) fn plugs(shapes: &[Vec<Vec<[f64; 2]>>]) -> Vec<(usize, [Planar; 2])> {
    let loops =
        shapes.iter().enumerate().flat_map(|(i, own)| own.iter().map(move |ring| (i, Flattened::new(ring))));
    let (loops, mut all) = (loops.collect::<Vec<_>>(), Vec::new());
    for (i, later) in &loops {
        let mut found = Vec::new();
        for (_, earlier) in loops.iter().take_while(|(j, _)| j < i) {
            later.plugs(earlier, &mut found);
            earlier.plugs(later, &mut found);
        }
        all.extend(found.into_iter().map(|corners| (*i, corners)));
    }
    all
}
