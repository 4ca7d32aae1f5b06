//! A fixed number of points all over a domain, for a first look at the data.

use kansa_waves_solver::geometry::{BoundaryPoint, Domain, Point, Surface, gauss_boundary, lattice};

pub struct Samples {
    /// Those of a lattice that lie in the domain, and then some on the boundary and in likely places.
    pub points: Vec<Point>,
    pub boundary: Vec<BoundaryPoint>,
    pub spacing: f64,
    columns: usize,
    /// The place of each lattice point of `points` in the whole lattice, and that lattice's size.
    indices: Vec<usize>,
    size: usize,
    dimension: usize,
}

/// The differences of a function at one point of the lattice.
pub struct Differences {
    pub index: usize,
    pub squared_slope: f64,
    pub laplacian: f64,
}

impl Samples {
    pub fn new(domain: &Domain) -> Self {
        Self::across(domain, [1000.0, 60.0])
    }

    /// Enough to measure waves of which fifty fit across a plane domain.
    pub fn fine(domain: &Domain) -> Self {
        Self::across(domain, [4000.0, 180.0])
    }

    /// With so many steps in one and in two dimensions.
    fn across(domain: &Domain, steps: [f64; 2]) -> Self {
        if let Some(surface) = domain.surface() {
            return Self::on_surface(surface, (steps[1] * steps[1] / 4.0) as usize, domain.size() / steps[1]);
        }
        // An even number of steps puts a point in the middle, where people put their singularities.
        let (lattice, spacing) = lattice(domain, domain.size() / steps[domain.dimension() - 1]);
        let columns = lattice.points.iter().take_while(|point| point.y == lattice.points[0].y).count();
        let (indices, mut points): (Vec<usize>, Vec<Point>) =
            lattice.points.iter().copied().enumerate().filter(|pair| domain.contains(pair.1)).unzip();
        let boundary = gauss_boundary(domain, domain.size());
        points.extend(boundary.iter().map(|point| point.at));
        points.extend([Point::zeros(), -domain.origin].into_iter().filter(|&point| domain.contains(point)));
        Self {
            points,
            boundary,
            columns,
            spacing,
            indices,
            size: lattice.len(),
            dimension: domain.dimension(),
        }
    }

    /// The lattice has three columns, and holds a cross of five points for each of so many places.
    fn on_surface(surface: &Surface, places: usize, spacing: f64) -> Self {
        const CROSS: [(usize, [f64; 2]); 5] =
            [(1, [0.0, -1.0]), (3, [-1.0, 0.0]), (4, [0.0; 2]), (5, [1.0, 0.0]), (7, [0.0, 1.0])];
        let middles = surface.scattered(places);
        let crosses =
            middles.iter().zip(surface.frames(&middles)).enumerate().flat_map(|(i, (middle, frame))| {
                CROSS.map(|(k, [a, b])| {
                    (9 * i + k, middle + spacing * (a * frame.tangents[0] + b * frame.tangents[1]))
                })
            });
        let (indices, points) = crosses.unzip();
        Self {
            points: surface.projected(points),
            boundary: Vec::new(),
            columns: 3,
            spacing,
            indices,
            size: 9 * places,
            dimension: 2,
        }
    }

    /// Values at `points`, spread over the whole lattice with NaN outside the domain.
    pub fn on_lattice(&self, values: &[f64]) -> Vec<f64> {
        let mut spread = vec![f64::NAN; self.size];
        self.indices.iter().zip(values).for_each(|(&i, value)| spread[i] = *value);
        spread
    }

    /// Of values on the lattice, at each point that has all of its neighbours.
    pub fn inner(&self, values: &[f64]) -> impl Iterator<Item = Differences> {
        let (columns, reach) = (self.columns, [1, self.columns][self.dimension - 1]);
        let within = (reach..values.len().saturating_sub(reach))
            .filter(move |i| i % columns != 0 && (i + 1) % columns != 0);
        let differences = within.map(move |index| {
            let (mut squared_slope, mut laplacian) = (0.0, 0.0);
            for stride in &[1, columns][..self.dimension] {
                let [before, here, after] = [index - stride, index, index + stride].map(|i| values[i]);
                squared_slope += ((after - here) / self.spacing).powi(2);
                laplacian += (after - 2.0 * here + before) / self.spacing / self.spacing;
            }
            Differences { index, squared_slope, laplacian }
        });
        differences.filter(|place| !place.laplacian.is_nan())
    }
}
