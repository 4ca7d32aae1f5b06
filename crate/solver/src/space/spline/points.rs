//! The loads of sources that are points or lines. Each acts only on the piece that it lies in, so none passes a wall.

use super::element::{DEGREE, Line, POWERS, SIDE, product, tabulate};
use super::lattice::{around, corner_of};
use super::mesh::Mesh;
use super::water::Opening;
use crate::geometry::{Planar, Rule, in_plane};
use crate::linalg::Load;

/// A point makes noise as it moves across cells, so a moving one is spread by (3/2 − s²) exp(−s²), with s in units of the
/// nodes' spacing. Its second moment is zero, so it radiates as a point does. Beyond so many cells it is below 1e-5.
const SPREAD_REACH: f64 = 1.0;
const GAUSS_POINTS: usize = 8;

pub struct Points<'a> {
    mesh: &'a Mesh,
    gauss: Vec<(f64, f64)>,
}

impl<'a> Points<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        Self { mesh, gauss: Rule::legendre(GAUSS_POINTS) }
    }

    /// Its image within the domain, if it has left through a periodic side.
    fn wrapped(&self, point: Planar) -> Planar {
        let (lattice, half) = (&self.mesh.pieces.lattice, self.mesh.water.domain.half);
        let wrap = |axis: usize| (point[axis] + half[axis]).rem_euclid(2.0 * half[axis]) - half[axis];
        Planar::from_fn(|axis, _| {
            if lattice.is_periodic[axis] && axis < lattice.dimension { wrap(axis) } else { point[axis] }
        })
    }

    fn add_point(&self, point: Planar, strength: f64, load: &mut Load) {
        let element = self.mesh.pieces.element();
        if let Some((i, at)) = self.mesh.locate(point) {
            load.push(&self.mesh.pieces.list[i].nodes, strength, &element.values(at)[..element.slots()]);
        }
    }

    /// Near a wall, it stays a point.
    fn add_spread(&self, point: Planar, strength: f64, load: &mut Load) {
        let (pieces, element) = (&self.mesh.pieces, self.mesh.pieces.element());
        let at = pieces.lattice.measure(point);
        let roots: Vec<_> =
            around(at, SPREAD_REACH).filter(|cell| element.dimension == 2 || cell[1] == 0).collect();
        let is_whole = |&root: &[i32; 2]| {
            let mut own = pieces.in_root(root).map(|i| &pieces.list[i]);
            own.len() == 1 && own.all(|piece| !piece.region.is_cut() && piece.region.edges.is_empty())
        };
        if !roots.iter().all(is_whole) {
            return self.add_point(point, strength, load);
        }
        let along = |centre: f64| {
            self.gauss.iter().fold([0.0; SIDE], |sums: Line, &(place, weight)| {
                let square = (DEGREE as f64 * (place - centre)).powi(2);
                let density =
                    DEGREE as f64 * (1.5 - square) * libm::exp(-square) / std::f64::consts::PI.sqrt();
                let values = tabulate(&POWERS, place);
                std::array::from_fn(|k| sums[k] + weight * density * values[k])
            })
        };
        for root in roots {
            let centre = at - corner_of(root);
            let across = if element.dimension == 1 { element.across(&POWERS, 0.0) } else { along(centre.y) };
            let nodes = &pieces.list[pieces.in_root(root).start].nodes;
            load.push(nodes, strength, &product(along(centre.x), across)[..element.slots()]);
        }
    }

    /// Gauss points with their lengths, on stretches that keep to one cell and to one side of every wall.
    fn along(&self, [from, to]: [Planar; 2]) -> Vec<(Planar, f64)> {
        let (lattice, mut stops) = (&self.mesh.pieces.lattice, self.mesh.water.domain.crossings([from, to]));
        let [a, b] = [from, to].map(|end| lattice.measure(end));
        for axis in 0..2 {
            let lines = a[axis].min(b[axis]).floor() as i32 + 1..a[axis].max(b[axis]).ceil() as i32;
            stops.extend(lines.map(|line| (f64::from(line) - a[axis]) / (b[axis] - a[axis])));
        }
        stops.extend([0.0, 1.0]);
        stops.sort_by(f64::total_cmp);
        let on_stretch = |pair: &[f64]| {
            let (start, share) = (pair[0], pair[1] - pair[0]);
            self.gauss.iter().map(move |&(s, weight)| {
                (from.lerp(&to, start + s * share), weight * share * (to - from).norm())
            })
        };
        stops.windows(2).flat_map(on_stretch).collect()
    }

    /// Where a line that ends on an open side goes on to: straight out, to the end of the water.
    fn sequel(&self, end: Planar, way: Planar) -> Option<Planar> {
        let (lattice, half) = (&self.mesh.pieces.lattice, self.mesh.water.domain.half);
        let Opening::Sides(sides) = &self.mesh.settings.opening else { return None };
        let outward = |side: usize| Planar::ith(side / 2, [-1.0, 1.0][side % 2]);
        let is_reached = |side: &usize| {
            end.dot(&outward(*side)) > (1.0 - 1e-6) * half[side / 2] && way.dot(&outward(*side)) > 0.0
        };
        let side = sides
            .iter()
            .copied()
            .filter(is_reached)
            .max_by(|&a, &b| way.dot(&outward(a)).total_cmp(&way.dot(&outward(b))))?;
        Some(end + outward(side) * f64::from(lattice.margins[side / 2][side % 2]) * lattice.widths[side / 2])
    }

    /// Appends the load of a point, or of a line with this strength for each length. What lies in a wall is silent.
    pub fn add(&self, [from, to]: [Planar; 2], moves: bool, strength: f64, load: &mut Load) {
        let mut points = if from == to { vec![(from, 1.0)] } else { self.along([from, to]) };
        points.iter_mut().for_each(|point| point.0 = self.wrapped(point.0));
        points.retain(|point| self.mesh.water.domain.contains(in_plane(point.0)));
        for (end, way) in [(from, from - to), (to, to - from)] {
            points.extend(self.sequel(end, way).into_iter().flat_map(|far| self.along([end, far])));
        }
        let add = if moves { Self::add_spread } else { Self::add_point };
        points.into_iter().for_each(|(point, length)| add(self, point, strength * length, load));
    }
}
