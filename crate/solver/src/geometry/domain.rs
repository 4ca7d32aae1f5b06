//! The region in which the wave lives.

use std::f64::consts::PI;
use std::sync::Arc;

use super::loops::signed_area;
use super::polygon::{Labels, Polygon, PolygonError};
use super::rule::{Planar, Point, direction, in_plane};
use super::side::{Curve, Side};
use super::surface::Surface;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Interval,
    Rectangle,
    /// A disc when the inner radius is 0. The outer radius is the domain's `half`.
    Ring {
        inner: f64,
    },
    Polygon(Polygon),
    /// It has no sides. The domain's `half` is half of its size.
    Surface(Arc<Surface>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Domain {
    /// The middle of the bounding box, in the user's coordinates.
    pub origin: Point,
    /// Half the extent of the bounding box.
    pub half: Planar,
    pub shape: Shape,
}

impl Domain {
    /// An interval, if the corners have the same y, or else a rectangle.
    pub fn between(low: Planar, high: Planar) -> Self {
        let shape = if low.y == high.y { Shape::Interval } else { Shape::Rectangle };
        Self { origin: in_plane((low + high) / 2.0), half: (high - low) / 2.0, shape }
    }

    pub fn ring(centre: Planar, inner: f64, outer: f64) -> Self {
        Self { origin: in_plane(centre), half: Planar::repeat(outer), shape: Shape::Ring { inner } }
    }

    pub fn closed(surface: Arc<Surface>) -> Self {
        Self {
            origin: Point::zeros(),
            half: Planar::repeat(surface.size() / 2.0),
            shape: Shape::Surface(surface),
        }
    }

    /// The outline and then the holes, in the user's coordinates.
    pub fn polygon(mut loops: Vec<Vec<Planar>>) -> Result<Self, PolygonError> {
        for (ring, vertices) in loops.iter_mut().enumerate() {
            // Drawing programs often repeat a vertex, above all the first one at the end.
            let extent = vertices.iter().map(|vertex| (vertex - vertices[0]).amax()).fold(0.0, f64::max);
            let is_repeat = |a: &Planar, b: &Planar| (a - b).amax() <= 1e-12 * extent;
            vertices.dedup_by(|a, b| is_repeat(a, b));
            if vertices.first().zip(vertices.last()).is_some_and(|(a, b)| is_repeat(a, b)) {
                vertices.pop();
            }
            if vertices.len() < 3 {
                return Err(PolygonError::TooFewVertices { ring });
            }
        }
        let bounds = Self::around(&loops[0]);
        loops.iter_mut().flatten().for_each(|vertex| *vertex -= bounds.origin.xy());
        Ok(Self { shape: Shape::Polygon(Polygon::new(loops, bounds.size())?), ..bounds })
    }

    /// Outlines that lie apart from each other, in the user's coordinates. All their edges are one side, the rim.
    pub fn pieces(mut outlines: Vec<Vec<Planar>>) -> Result<Self, PolygonError> {
        let bounds = Self::around(&outlines.concat());
        for outline in &mut outlines {
            Self::polygon(vec![outline.clone()])?;
            outline.iter_mut().for_each(|vertex| *vertex -= bounds.origin.xy());
            if signed_area(outline) < 0.0 {
                outline.reverse();
            }
        }
        let labels = Labels { names: vec!["rim".into()], sides: vec![0; outlines.concat().len()] };
        Ok(Self { shape: Shape::Polygon(Polygon::labelled(outlines, labels)), ..bounds })
    }

    /// The bounding box of at least one point.
    fn around(points: &[Planar]) -> Self {
        let first = points[0];
        let (low, high) = points.iter().fold((first, first), |(low, high), p| (low.inf(p), high.sup(p)));
        Self::between(low, high)
    }

    /// The polygon with all its edges as one side, the rim.
    pub fn with_one_side(mut self) -> Self {
        if let Shape::Polygon(polygon) = &mut self.shape {
            let sides = vec![0; polygon.segments().count()];
            polygon.labels = Some(Labels { names: vec!["rim".into()], sides });
        }
        self
    }

    pub fn dimension(&self) -> usize {
        if self.shape == Shape::Interval { 1 } else { 2 }
    }

    pub fn surface(&self) -> Option<&Arc<Surface>> {
        if let Shape::Surface(surface) = &self.shape { Some(surface) } else { None }
    }

    /// How many a point has.
    pub fn coordinates(&self) -> usize {
        if self.surface().is_some() { 3 } else { self.dimension() }
    }

    /// The point of the domain that a user means by this one. On a surface that is the nearest.
    pub fn placed(&self, point: Point) -> Point {
        self.surface().map_or(point - self.origin, |surface| surface.nearest(point))
    }

    pub fn is_box(&self) -> bool {
        matches!(self.shape, Shape::Interval | Shape::Rectangle)
    }

    /// The longer edge of the bounding box.
    pub fn size(&self) -> f64 {
        2.0 * self.half.max()
    }

    /// Length or area.
    pub fn measure(&self) -> f64 {
        match &self.shape {
            Shape::Interval => self.size(),
            Shape::Rectangle => 4.0 * self.half.product(),
            Shape::Ring { inner } => PI * (self.half.x * self.half.x - inner * inner),
            Shape::Polygon(polygon) => polygon.area(),
            Shape::Surface(surface) => surface.area,
        }
    }

    /// The distance from the boundary: positive inside, negative outside.
    pub fn depth(&self, point: Point) -> f64 {
        let point = point.xy();
        match &self.shape {
            Shape::Interval => self.half.x - point.x.abs(),
            Shape::Rectangle => (self.half - point.abs()).min(),
            Shape::Ring { inner: 0.0 } => self.half.x - point.norm(),
            Shape::Ring { inner } => (self.half.x - point.norm()).min(point.norm() - inner),
            Shape::Polygon(polygon) => polygon.depth(point),
            Shape::Surface(_) => f64::INFINITY,
        }
    }

    /// Whether the point is inside or, to rounding error, on the boundary.
    pub fn contains(&self, point: Point) -> bool {
        if let Some(surface) = self.surface() {
            return surface.contains(point);
        }
        let least = self.outside_from();
        (self.half - point.xy().abs()).min() > least
            && match &self.shape {
                Shape::Polygon(polygon) => polygon.holds(point.xy(), -least),
                _ => self.depth(point) > least,
            }
    }

    /// The greatest depth that counts as outside.
    pub(super) fn outside_from(&self) -> f64 {
        (-1e-9 * self.size()).next_down()
    }

    /// A box lists opposite sides next to each other, the lower one first.
    pub fn sides(&self) -> Vec<Side> {
        let side = |name: &str, curve| Side { name: name.into(), curves: vec![curve] };
        let normals =
            [("left", -Planar::x()), ("right", Planar::x()), ("bottom", -Planar::y()), ("top", Planar::y())];
        match &self.shape {
            Shape::Interval | Shape::Rectangle => normals[..2 * self.dimension()]
                .iter()
                .map(|&(name, normal)| {
                    let middle = normal.component_mul(&self.half);
                    let along = self.half - middle.abs();
                    side(name, Curve::Segment { from: middle - along, to: middle + along, normal })
                })
                .collect(),
            Shape::Surface(_) => Vec::new(),
            Shape::Ring { inner: 0.0 } => {
                vec![side("rim", Curve::Circle { radius: self.half.x, outward: 1.0 })]
            }
            Shape::Ring { inner } => vec![
                side("inner", Curve::Circle { radius: *inner, outward: -1.0 }),
                side("outer", Curve::Circle { radius: self.half.x, outward: 1.0 }),
            ],
            Shape::Polygon(polygon @ Polygon { labels: Some(Labels { names, sides }), .. }) => {
                let mut named: Vec<Side> =
                    names.iter().map(|name| Side { name: name.clone(), curves: Vec::new() }).collect();
                polygon.edges().zip(sides).for_each(|(curve, &i)| named[i].curves.push(curve));
                named
            }
            Shape::Polygon(polygon) => {
                polygon.edges().enumerate().map(|(i, curve)| side(&format!("edge{}", i + 1), curve)).collect()
            }
        }
    }

    /// The boundary as closed loops, in the user's coordinates and fine enough to draw. A surface gets a square of its size.
    pub fn outline(&self) -> Vec<Vec<[f64; 2]>> {
        let circle = |radius: f64| (0..180).map(|i| radius * direction(f64::from(i) / 180.0)).collect();
        let (x, y) = (self.half.x, self.half.y);
        let loops: Vec<Vec<Planar>> = match &self.shape {
            Shape::Interval | Shape::Rectangle | Shape::Surface(_) => {
                vec![[[-x, -y], [x, -y], [x, y], [-x, y]].map(Planar::from).to_vec()]
            }
            Shape::Ring { inner } => {
                [x, *inner].into_iter().filter(|&radius| radius > 0.0).map(circle).collect()
            }
            Shape::Polygon(polygon) => polygon.loops.clone(),
        };
        loops
            .iter()
            .map(|points| points.iter().map(|point| (point + self.origin.xy()).into()).collect())
            .collect()
    }
}
