//! Triangles that cover a closed surface, for pictures and files. The solver uses none.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use fast_surface_nets::ndshape::{RuntimeShape, Shape};
use fast_surface_nets::{SurfaceNetsBuffer, surface_nets};
use kansa_waves_solver::geometry::{Point, Surface};

/// The area in cells of the lattice. That gives about three corners to a spacing of the default centres.
const SQUARES: f64 = 5000.0;
/// The cells across the thinnest part, and at most across the whole.
const ACROSS_THINNEST: f64 = 2.5;
const MOST_ACROSS: f64 = 90.0;

#[derive(Debug)]
pub struct Skin {
    /// They lie on the surface.
    pub points: Vec<Point>,
    /// They point outwards.
    pub normals: Vec<Point>,
    /// How far the `facet_normals` of the points are from those.
    pub unevenness: Vec<Point>,
    /// Each runs anticlockwise, seen from outside.
    pub triangles: Vec<[u32; 3]>,
}

impl Skin {
    pub fn of(surface: &Arc<Surface>) -> Rc<Self> {
        thread_local!(static LAST: RefCell<Option<(Arc<Surface>, Rc<Skin>)>> = const { RefCell::new(None) });
        LAST.with_borrow_mut(|last| {
            last.take_if(|known| known.0 != *surface);
            last.get_or_insert_with(|| (surface.clone(), Rc::new(Self::new(surface)))).1.clone()
        })
    }

    fn new(surface: &Surface) -> Self {
        let wanted = (surface.area / SQUARES).sqrt().min(surface.thinnest.length / ACROSS_THINNEST);
        let spacing = wanted.max(surface.size() / MOST_ACROSS);
        let first = surface.bounds[0].add_scalar(-1.5 * spacing);
        let last: [u32; 3] = ((surface.bounds[1] - first) / spacing).map(|cells| cells as u32 + 2).into();
        let lattice = RuntimeShape::<u32, 3>::new(last.map(|index| index + 1));
        let place = |indices: [f64; 3]| first + spacing * Point::from(indices);
        let nodes: Vec<Point> =
            (0..lattice.size()).map(|i| place(lattice.delinearize(i).map(f64::from))).collect();
        // Single precision must not lose a level's sign, in whatever units.
        let levels = surface.levels(&nodes);
        let unit = levels[0].abs().max(f64::MIN_POSITIVE);
        let levels: Vec<f32> = levels.iter().map(|level| (level / unit).clamp(-1e30, 1e30) as f32).collect();
        let mut net = SurfaceNetsBuffer::default();
        surface_nets(&levels, &lattice, [0; 3], last, &mut net);
        let points = surface.projected(net.positions.iter().map(|at| place(at.map(f64::from))).collect());
        let normals = surface.frames(&points).iter().map(|frame| frame.normal).collect();
        let skin =
            Self { points, normals, unevenness: Vec::new(), triangles: net.indices.as_chunks().0.to_vec() };
        let facets = skin.facet_normals(&skin.points).into_iter();
        Self { unevenness: facets.zip(&skin.normals).map(|(facet, normal)| facet - normal).collect(), ..skin }
    }

    /// The mean normal of the triangles around each point, if the points were moved to these places.
    pub fn facet_normals(&self, places: &[Point]) -> Vec<Point> {
        let sums = self.gathered(|[a, b, c]| (places[b] - places[a]).cross(&(places[c] - places[a])));
        sums.iter().map(Point::normalize).collect()
    }

    /// For each point, the sum of a vector over the triangles around it.
    fn gathered(&self, of_triangle: impl Fn([usize; 3]) -> Point) -> Vec<Point> {
        let mut sums = vec![Point::zeros(); self.points.len()];
        for corners in self.triangles.iter().map(|corners| corners.map(|i| i as usize)) {
            let own = of_triangle(corners);
            corners.into_iter().for_each(|i| sums[i] += own);
        }
        sums
    }

    /// At each point, from the values there and at its neighbours.
    pub fn squared_gradients(&self, values: &[f64]) -> Vec<f64> {
        let edges = |[a, b, c]: [usize; 3]| [b, c].map(|end| self.points[end] - self.points[a]);
        let areas = self.gathered(|corners| edges(corners)[0].cross(&edges(corners)[1]));
        // Twice a triangle's area times its gradient, turned by a right angle.
        let turned = self.gathered(|corners @ [a, b, c]| {
            let [to_b, to_c] = edges(corners);
            (values[b] - values[a]) * to_c - (values[c] - values[a]) * to_b
        });
        turned.iter().zip(areas).map(|(turned, area)| turned.norm_squared() / area.norm_squared()).collect()
    }
}
