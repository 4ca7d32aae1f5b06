//! Cuts cells by a boundary into connected pieces.

use std::collections::BTreeMap;

use super::lattice::{Cell, Lattice, cell_of, corner_of};
use super::partition::Partition;
use super::trapezoid::{TINY, Trapezoid, WHOLE, between, overlap};
use crate::geometry::{Edge, Planar};

/// No slab is narrower, and no piece has less area.
const NOTHING: f64 = 1e-13;

/// A connected part of a cell, in the cell's own coordinates.
#[derive(Clone, Default)]
pub struct Region {
    /// Empty for a whole cell.
    cut: Vec<Trapezoid>,
    pub edges: Vec<Edge>,
}

impl Region {
    pub fn is_cut(&self) -> bool {
        !self.cut.is_empty()
    }

    pub fn trapezoids(&self) -> &[Trapezoid] {
        if self.is_cut() { &self.cut } else { std::slice::from_ref(&WHOLE) }
    }

    pub fn area(&self) -> f64 {
        self.trapezoids().iter().map(Trapezoid::area).sum()
    }

    pub fn distance(&self, point: Planar) -> f64 {
        self.trapezoids().iter().map(|part| part.distance(point)).fold(f64::INFINITY, f64::min)
    }

    /// A point well inside.
    pub fn middle(&self) -> Planar {
        self.trapezoids().iter().max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(&WHOLE).at(0.5, 0.5)
    }

    /// Whether it shares a stretch of one of its cell's faces with a region of the cell behind that. `on_other` turns
    /// a place along the face into one along the other cell's.
    pub fn meets(&self, other: &Self, (axis, end): (usize, usize), on_other: impl Fn(f64) -> f64) -> bool {
        let mut own =
            self.trapezoids().iter().filter_map(|part| Some(part.contact(axis, end)?.map(&on_other)));
        own.any(|a| {
            other.trapezoids().iter().filter_map(|part| part.contact(axis, 1 - end)).any(|b| overlap(a, b))
        })
    }

    /// If it is a whole cell, and each edge lies in a face that one side covers: those faces' axes and ends, and their sides.
    pub fn walled_faces(&self) -> Option<Vec<((usize, usize), usize)>> {
        let mut lengths = BTreeMap::<_, f64>::new();
        for Edge { from, to, side } in &self.edges {
            let axis = (0..2).find(|&axis| from[axis] == to[axis] && from[axis].fract() == 0.0)?;
            *lengths.entry(((axis, from[axis] as usize), *side)).or_default() += (to - from).norm();
        }
        (!self.is_cut() && lengths.values().all(|length| (length - 1.0).abs() < TINY))
            .then(|| lengths.into_keys().collect())
    }
}

/// A boundary, broken at the lines of a lattice.
pub struct Fragments(BTreeMap<Cell, Vec<Edge>>);

fn snapped(point: Planar) -> Planar {
    point.map(|value| if (value - value.round()).abs() < TINY { value.round() } else { value })
}

/// Whether an edge passes over or under this x. Each x belongs to one edge of a chain.
fn spans(edge: &Edge, x: f64) -> bool {
    (edge.from.x <= x) != (edge.to.x <= x)
}

fn is_floor(edge: &Edge) -> bool {
    edge.to.x > edge.from.x
}

fn height(edge: &Edge, x: f64) -> f64 {
    between([edge.from.y, edge.to.y], (x - edge.from.x) / (edge.to.x - edge.from.x)).clamp(0.0, 1.0)
}

impl Fragments {
    /// Only the wanted columns of cells can be asked about.
    pub fn new(lattice: &Lattice, edges: &[Edge], is_wanted: impl Fn(i32) -> bool) -> Self {
        let mut cells: BTreeMap<Cell, Vec<Edge>> = BTreeMap::new();
        for edge in edges {
            let [from, to] = [edge.from, edge.to].map(|end| snapped(lattice.measure(end)));
            let mut stops = vec![(0.0, from), (1.0, to)];
            for axis in 0..2 {
                for line in
                    from[axis].min(to[axis]).floor() as i32 + 1..from[axis].max(to[axis]).ceil() as i32
                {
                    let s = (f64::from(line) - from[axis]) / (to[axis] - from[axis]);
                    stops.push((s, snapped(from + s * (to - from))));
                }
            }
            stops.sort_by(|a, b| a.0.total_cmp(&b.0));
            for [from, to] in
                stops.windows(2).map(|pair| [pair[0].1, pair[1].1]).filter(|[from, to]| from != to)
            {
                // A fragment on a line belongs to the cell on the domain's side.
                let middle = (from + to) / 2.0;
                let mut cell = cell_of(middle);
                cell[0] -= i32::from(from.x == to.x && middle.x.fract() == 0.0 && to.y > from.y);
                cell[1] -= i32::from(from.y == to.y && middle.y.fract() == 0.0 && to.x < from.x);
                let [from, to] = [from, to].map(|end| end - corner_of(cell));
                if is_wanted(cell[0]) {
                    cells.entry(cell).or_default().push(Edge { from, to, side: edge.side });
                }
            }
        }
        Self(cells)
    }

    /// Whether the top of a cell is in the domain at this x.
    fn is_inside(&self, [i, j]: Cell, x: f64) -> bool {
        let above = self.0.range([i, j + 1]..[i + 1, i32::MIN]).map(|(_, edges)| edges);
        let crossings = above.flat_map(|edges| {
            edges.iter().filter(|edge| spans(edge, x)).map(|edge| if is_floor(edge) { -1 } else { 1 })
        });
        crossings.sum::<i32>() > 0
    }

    /// The parts of the slab from x[0] to x[1] that are in the domain. No edge ends within it.
    fn slab(&self, cell: Cell, edges: &[Edge], x: [f64; 2]) -> Vec<Trapezoid> {
        let middle = between(x, 0.5);
        let mut lines: Vec<&Edge> = edges.iter().filter(|edge| spans(edge, middle)).collect();
        lines.sort_by(|a, b| height(b, middle).total_cmp(&height(a, middle)));
        let (mut parts, mut ceiling) = (Vec::new(), self.is_inside(cell, middle).then_some([1.0; 2]));
        for line in lines {
            let floor = x.map(|x| height(line, x));
            match ceiling.take() {
                Some(ceiling) => parts.push(Trapezoid { x, floor, ceiling }),
                None => ceiling = Some(floor),
            }
        }
        parts.extend(ceiling.map(|ceiling| Trapezoid { x, floor: [0.0; 2], ceiling }));
        parts
    }

    pub fn regions(&self, cell: Cell) -> Vec<Region> {
        let Some(edges) = self.0.get(&cell) else {
            return self.is_inside(cell, 0.5).then(Region::default).into_iter().collect();
        };
        let mut stops: Vec<f64> =
            edges.iter().flat_map(|edge| [edge.from.x, edge.to.x]).chain([0.0, 1.0]).collect();
        stops.sort_by(f64::total_cmp);
        let slabs = stops.windows(2).filter(|x| x[1] - x[0] > NOTHING);
        let (mut parts, mut joins, mut last): (Vec<Trapezoid>, Vec<_>, _) = (Vec::new(), Vec::new(), 0..0);
        for slab in slabs.map(|x| self.slab(cell, edges, [x[0], x[1]])) {
            let own = parts.len()..parts.len() + slab.len();
            parts.extend(slab);
            for a in std::mem::replace(&mut last, own.clone()) {
                joins.extend(
                    own.clone().filter(|&b| overlap(parts[a].side(1), parts[b].side(0))).map(|b| (a, b)),
                );
            }
        }
        let (mut partition, mut classes) = (Partition::new(parts.len()), BTreeMap::<usize, Region>::new());
        joins.into_iter().for_each(|(a, b)| partition.join(a, b));
        parts
            .into_iter()
            .enumerate()
            .for_each(|(i, part)| classes.entry(partition.root(i)).or_default().cut.push(part));
        let mut regions: Vec<Region> = classes.into_values().collect();
        for edge in edges {
            let middle = (edge.from + edge.to) / 2.0;
            let nearest = regions
                .iter_mut()
                .map(|region| (region.distance(middle), region))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            nearest.into_iter().for_each(|(_, region)| region.edges.push(*edge));
        }
        regions.retain(|region| region.area() > NOTHING);
        regions
            .iter_mut()
            .filter(|region| region.area() > 1.0 - NOTHING)
            .for_each(|region| region.cut.clear());
        regions
    }
}
