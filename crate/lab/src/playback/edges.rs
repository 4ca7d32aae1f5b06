//! Where a polygon's edges lie among the samples of a picture. The work follows their length.

use kansa_waves_solver::geometry::{Curve, Domain, Planar, Shape, in_plane};

/// The samples' positions, row by row.
pub struct Lattice<'a> {
    pub points: &'a [Planar],
    pub columns: usize,
    pub spacing: Planar,
}

fn edges(domain: &Domain) -> Option<impl Iterator<Item = [Planar; 2]>> {
    let Shape::Polygon(polygon) = &domain.shape else { return None };
    Some(polygon.loops.iter().flat_map(|ring| (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])))
}

impl Lattice<'_> {
    /// In columns and rows.
    fn place(&self, point: Planar) -> Planar {
        (point - self.points[0]).component_div(&self.spacing)
    }

    fn index(&self, [column, row]: [i64; 2]) -> Option<usize> {
        let column = usize::try_from(column).ok().filter(|&column| column < self.columns)?;
        Some(usize::try_from(row).ok()? * self.columns + column).filter(|&i| i < self.points.len())
    }

    /// Whether each sample is inside the domain or within `reach` of it.
    pub fn near(&self, domain: &Domain, reach: f64) -> Vec<bool> {
        let Some(edges) = edges(domain) else {
            return self.points.iter().map(|&point| domain.depth(in_plane(point)) > -reach).collect();
        };
        let mut is_near: Vec<bool> =
            self.points.iter().map(|&point| domain.contains(in_plane(point))).collect();
        for [from, to] in edges {
            let edge = Curve::Segment { from, to, normal: Planar::zeros() };
            let pieces = ((to - from).norm() / reach).ceil().max(1.0);
            for piece in 0..pieces as usize {
                let middle = from + (to - from) * (piece as f64 + 0.5) / pieces;
                let [low, high] = [-1.5, 1.5].map(|side| self.place(middle.add_scalar(side * reach)));
                let span = |axis: usize| low[axis].floor() as i64..=high[axis].ceil() as i64;
                for i in span(1).flat_map(|row| span(0).filter_map(move |column| self.index([column, row]))) {
                    is_near[i] = is_near[i] || edge.distance(in_plane(self.points[i])) < reach;
                }
            }
        }
        is_near
    }

    /// Each sample that is not known, with the nearest one that is, in steps along the axes.
    pub fn nearest_known(&self, is_known: &[bool]) -> Vec<[usize; 2]> {
        let mut is_reached = is_known.to_vec();
        let mut reached: Vec<[usize; 2]> =
            (0..is_known.len()).filter(|&i| is_known[i]).map(|i| [i, i]).collect();
        let (known, mut next) = (reached.len(), 0);
        while let Some(&[i, source]) = reached.get(next) {
            let [column, row] = [i % self.columns, i / self.columns].map(|at| at as i64);
            let neighbours = [[column - 1, row], [column + 1, row], [column, row - 1], [column, row + 1]];
            for j in neighbours.into_iter().filter_map(|place| self.index(place)) {
                if !std::mem::replace(&mut is_reached[j], true) {
                    reached.push([j, source]);
                }
            }
            next += 1;
        }
        reached.split_off(known)
    }

    /// For each sample and axis, whether an edge parts it from the next sample.
    pub fn cuts(&self, domain: &Domain) -> Vec<[bool; 2]> {
        let mut is_cut = vec![[false; 2]; self.points.len()];
        for [from, to] in edges(domain).into_iter().flatten() {
            // A sample on the edge belongs to the domain, so the edge moves outwards by a hair.
            let hair = 1e-8 * domain.size() * Planar::new(to.y - from.y, from.x - to.x).normalize();
            let outwards = if domain.contains(in_plane((from + to) / 2.0 + hair)) { -hair } else { hair };
            let [a, b] = [from, to].map(|end| self.place(end + outwards));
            for (axis, other) in [(0, 1), (1, 0)].into_iter().filter(|&(_, other)| a[other] != b[other]) {
                let [low, high] = [a[other].min(b[other]), a[other].max(b[other])];
                for line in low.ceil() as i64..=high.floor() as i64 {
                    let part = (line as f64 - a[other]) / (b[other] - a[other]);
                    let mut before = [line; 2];
                    before[axis] = (a[axis] + part * (b[axis] - a[axis])).floor() as i64;
                    self.index(before).into_iter().for_each(|i| is_cut[i][axis] = true);
                }
            }
        }
        is_cut
    }
}
