//! Keeps a picture from blending across a wall, which may be far thinner than the spacing of its samples.

mod edge;
mod fit;
mod mesh;
#[cfg(test)]
mod tests;

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use kansa_waves_lab::playback::Picture;
use kansa_waves_solver::geometry::Planar;

use crate::raster::interpolate;
use edge::Edge;
use fit::Terms;
pub use mesh::Mesh;

/// A point reads the samples this many cells away or, where it sees none of them, the second many.
const REACH: [i32; 2] = [2, 4];
/// The page and a clip that is being recorded draw by turns.
const KEPT_IMAGES: usize = 2;

/// The ranges of x and y that an image covers, and its width and height.
type Image = ([[f64; 2]; 2], [usize; 2]);
/// The pixels near walls in ascending order, each with the samples that it is made of.
type Pixels = Vec<(usize, Vec<(u32, f32)>)>;

#[derive(Clone, Copy, PartialEq)]
struct Lattice {
    size: [i32; 2],
    first: Planar,
    spacing: Planar,
}

impl Lattice {
    fn of(picture: &Picture) -> Self {
        let size = [picture.columns as i32, picture.rows() as i32];
        Self { size, first: picture.first.into(), spacing: picture.spacing.into() }
    }

    /// All else in this module counts lengths in samples.
    fn local(&self, point: [f64; 2]) -> Planar {
        (Planar::from(point) - self.first).component_div(&self.spacing)
    }
}

pub struct Walls {
    lattice: Lattice,
    outline: Vec<Vec<[f64; 2]>>,
    /// The edges that are not on the outline's convex hull, in the user's coordinates.
    pub(crate) inner: Vec<[[f64; 2]; 2]>,
    /// For each cell whose stencil an inner edge crosses, all the edges within reach.
    cells: BTreeMap<[i32; 2], Vec<Edge>>,
    /// The edges that pass through each row of cells.
    rows: BTreeMap<i32, Vec<Edge>>,
    images: RefCell<Vec<(Image, Rc<Pixels>)>>,
    mesh: OnceCell<Mesh>,
}

fn cell_of(point: Planar) -> [i32; 2] {
    [point.x.floor() as i32, point.y.floor() as i32]
}

impl Walls {
    /// The last answers are kept, because every frame of a run asks the same of its picture and its close-up.
    pub fn of(picture: &Picture, outline: &[Vec<[f64; 2]>]) -> Rc<Self> {
        thread_local!(static KEPT: RefCell<Vec<Rc<Walls>>> = const { RefCell::new(Vec::new()) });
        let lattice = Lattice::of(picture);
        KEPT.with_borrow_mut(|kept| {
            let known = kept.iter().position(|walls| walls.lattice == lattice && walls.outline == outline);
            let walls = known.map_or_else(|| Rc::new(Self::new(lattice, outline)), |i| kept.remove(i));
            kept.truncate(1);
            kept.insert(0, walls.clone());
            walls
        })
    }

    fn new(lattice: Lattice, outline: &[Vec<[f64; 2]>]) -> Self {
        let corners: Vec<Planar> = outline.iter().flatten().map(|&point| lattice.local(point)).collect();
        let ends = outline.iter().flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)));
        let edges: Vec<_> = ends.map(|(&a, &b)| ([a, b], Edge(lattice.local(a), lattice.local(b)))).collect();
        let (mut inner, mut cells, mut rows) = (Vec::new(), BTreeMap::new(), BTreeMap::<_, Vec<_>>::new());
        for (ends, edge) in edges.iter().filter(|(_, edge)| edge.parts(&corners)) {
            inner.push(*ends);
            cells.extend(edge.cells_within(REACH[0], lattice.size).map(|cell| (cell, Vec::new())));
        }
        for &(_, edge) in edges.iter().filter(|_| !inner.is_empty()) {
            for cell in edge.cells_within(REACH[1], lattice.size) {
                cells.entry(cell).and_modify(|near: &mut Vec<Edge>| near.push(edge));
            }
            for row in
                cell_of(edge.0.inf(&edge.1))[1].max(-1)..=cell_of(edge.0.sup(&edge.1))[1].min(lattice.size[1])
            {
                rows.entry(row).or_default().push(edge);
            }
        }
        let outline = outline.to_vec();
        Self { lattice, outline, inner, cells, rows, images: RefCell::default(), mesh: OnceCell::new() }
    }

    fn contains(&self, point: Planar) -> bool {
        let edges = self.rows.get(&cell_of(point)[1]).into_iter().flatten();
        edges.filter(|edge| edge.passes_right_of(point)).count() % 2 == 1
    }

    /// How the field at a point follows from the samples in its sight. `None` where plain interpolation is right.
    fn terms(&self, point: Planar) -> Option<Terms> {
        let near = self.cells.get(&cell_of(point))?;
        // A pixel that the outline cuts may have its middle outside. It shows the nearer side.
        let eye = if self.contains(point) {
            point
        } else {
            let feet = near.iter().map(|edge| edge.nearest(point));
            let foot = feet.min_by(|a, b| (a - point).norm().total_cmp(&(b - point).norm()))?;
            let sides = [[1.0, 0.3], [-1.0, -0.3], [-0.3, 1.0], [0.3, -1.0]].map(Planar::from);
            let ways = (foot - point).try_normalize(1e-12).into_iter().chain(sides);
            ways.map(|way| foot + 1e-6 * way).find(|&eye| self.contains(eye))?
        };
        let ([column, row], [columns, rows]) = (cell_of(eye), self.lattice.size);
        for reach in REACH {
            let span = |at: i32, count: i32| (at + 1 - reach).max(0)..(at + 1 + reach).min(count);
            let seen: Vec<(u32, Planar)> = span(row, rows)
                .flat_map(|j| span(column, columns).map(move |i| (i, j)))
                .map(|(i, j)| ((j * columns + i) as u32, Planar::new(i.into(), j.into())))
                .filter(|&(_, sample)| !near.iter().any(|edge| edge.hides(eye, sample)))
                .map(|(index, sample)| (index, sample - eye))
                .collect();
            if !seen.is_empty() {
                return Some(fit::terms(&seen, reach.into()));
            }
        }
        // No sample lies in this sliver, so nothing is known of it.
        Some(Terms::new())
    }

    /// The field's value at a point, as the map shows it.
    pub fn value(&self, picture: &Picture, point: [f64; 2]) -> f32 {
        self.terms(self.lattice.local(point))
            .map_or_else(|| interpolate(picture, point), |terms| fit::apply(&terms, picture)[0])
    }

    pub(crate) fn pixels(&self, image: Image) -> Rc<Pixels> {
        let mut images = self.images.borrow_mut();
        if let Some((_, pixels)) = images.iter().find(|kept| kept.0 == image) {
            return pixels.clone();
        }
        let ([x, y], [width, height]) = image;
        let mended = (0..width * height).filter(|_| !self.cells.is_empty()).filter_map(|i| {
            let across = ((i % width) as f64 + 0.5) / width as f64;
            let down = ((i / width) as f64 + 0.5) / height as f64;
            let point = self.lattice.local([x[0] + across * (x[1] - x[0]), y[1] - down * (y[1] - y[0])]);
            Some((i, self.terms(point)?.into_iter().map(|(sample, weights)| (sample, weights[0])).collect()))
        });
        images.truncate(KEPT_IMAGES - 1);
        images.insert(0, (image, Rc::new(mended.collect())));
        images[0].1.clone()
    }

    /// The part of a height view of `cells` by `cells` squares that lies near walls. A page has one such number.
    pub fn mesh(&self, cells: usize) -> &Mesh {
        self.mesh.get_or_init(|| Mesh::new(self, cells))
    }
}
