//! The height view near walls: squares that are cut along the outline, so that no sheet spans a wall.

use kansa_waves_lab::playback::Picture;
use kansa_waves_solver::geometry::Planar;

use super::edge::Edge;
use super::fit::{self, Terms};
use super::{Walls, cell_of};
use crate::map::bounds;

#[derive(Default)]
pub struct Mesh {
    /// The squares that these triangles stand in for, counted row by row.
    pub replaced: Vec<u32>,
    /// Three to a triangle, each with its place in the domain's box, from 0 to 1.
    corners: Vec<([f32; 2], Option<Terms>)>,
}

/// The parts of a convex polygon on the two sides of an edge's line.
fn split(piece: Vec<Planar>, edge: Edge) -> Vec<Vec<Planar>> {
    if !edge.parts(&piece) {
        return vec![piece];
    }
    let half = |sign: f64| {
        let mut kept = Vec::new();
        for (&a, &b) in piece.iter().zip(piece.iter().cycle().skip(1)) {
            let (from, to) = (sign * edge.side(a), sign * edge.side(b));
            kept.extend((from >= 0.0).then_some(a));
            kept.extend((from * to < 0.0).then(|| a + from / (from - to) * (b - a)));
        }
        kept
    };
    vec![half(1.0), half(-1.0)]
}

impl Mesh {
    pub(super) fn new(walls: &Walls, cells: usize) -> Self {
        let ([x, y], mut mesh) = (bounds(walls.outline.iter().flatten()), Self::default());
        let low = walls.lattice.local([x[0], y[0]]);
        let extent = walls.lattice.local([x[1], y[1]]) - low;
        let half = extent / (2 * cells) as f64;
        for square in (0..cells * cells).filter(|_| !walls.cells.is_empty()) {
            let place = Planar::new((square % cells) as f64, (square / cells) as f64);
            let middle = low + (2.0 * place).add_scalar(1.0).component_mul(&half);
            let (first, last) = (cell_of(middle - 1.001 * half), cell_of(middle + 1.001 * half));
            let near = (first[0]..=last[0]).flat_map(|i| walls.cells.range([i, first[1]]..=[i, last[1]]));
            let near: Vec<Edge> = near.flat_map(|(_, edges)| edges).copied().collect();
            if near.is_empty() {
                continue;
            }
            let signs = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
            let mut pieces =
                vec![signs.map(|sign| middle + half.component_mul(&Planar::from(sign))).to_vec()];
            for &edge in near.iter().filter(|edge| edge.meets(middle, half)) {
                pieces = pieces.into_iter().flat_map(|piece| split(piece, edge)).collect();
            }
            mesh.replaced.push(square as u32);
            for piece in pieces {
                let centre = piece.iter().sum::<Planar>() / piece.len() as f64;
                if !walls.contains(centre) {
                    continue;
                }
                // A corner on a wall looks from its own piece's side. Any other is the same in every piece.
                let corner = |at: &Planar| {
                    let is_on_wall = near.iter().any(|edge| (edge.nearest(*at) - at).amax() < 1e-8);
                    let eye = if is_on_wall { at.lerp(&centre, 1e-3) } else { at.add_scalar(1e-10) };
                    ((at - low).component_div(&extent).cast::<f32>().into(), walls.terms(eye))
                };
                let corners: Vec<_> = piece.iter().map(corner).collect();
                let fan = (2..corners.len()).flat_map(|i| [0, i - 1, i]);
                mesh.corners.extend(fan.map(|i| corners[i].clone()));
            }
        }
        mesh
    }

    /// Six numbers for each corner: its place, its value, its two slopes, and 1; or 0 to interpolate as usual.
    pub fn corners(&self, picture: &Picture) -> Vec<f32> {
        let numbers = |([x, y], terms): &([f32; 2], Option<Terms>)| {
            let [value, across, up] = terms.as_ref().map_or([0.0; 3], |terms| fit::apply(terms, picture));
            [*x, *y, value, across, up, terms.is_some().into()]
        };
        self.corners.iter().flat_map(numbers).collect()
    }
}
