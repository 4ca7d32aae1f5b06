//! A closed surface as it is seen from one direction, in parallel projection.

mod shading;

use std::rc::Rc;
use std::sync::Arc;

use kansa_waves_lab::playback::Picture;
use kansa_waves_lab::skin::Skin;
use kansa_waves_solver::geometry::{Point, Surface};

/// How far the ends of the scale lift the surface, as parts of its size and of its least radius of curvature.
const LIFT: [f64; 2] = [0.055, 0.45];
/// What passes the scale rises at most so many times as far.
const HIGHEST: f64 = 1.6;

#[derive(Clone, Debug)]
pub struct Body {
    skin: Rc<Skin>,
    middle: Point,
    /// To the right, upwards and towards the viewer.
    axes: [Point; 3],
    lift: f64,
    /// What holds it at any azimuth, around its middle.
    pub window: [[f64; 2]; 2],
    /// Points of the surface to mark.
    pub centres: Vec<Point>,
    pub sources: Vec<Point>,
    pub probes: Vec<Point>,
}

impl Body {
    /// `turn` is the azimuth and the elevation, in degrees.
    pub fn new(surface: &Arc<Surface>, turn: [f64; 2], is_lifted: bool) -> Self {
        let (skin, middle) = (Skin::of(surface), (surface.bounds[0] + surface.bounds[1]) / 2.0);
        let [(sine, cosine), (rise, level)] = turn.map(|degrees| degrees.to_radians().sin_cos());
        let away = Point::new(sine, cosine, 0.0);
        let axes = [
            Point::new(cosine, -sine, 0.0),
            rise * away + level * Point::z(),
            rise * Point::z() - level * away,
        ];
        let lift = f64::from(is_lifted) * (LIFT[0] * surface.size()).min(LIFT[1] * surface.sharpest.length);
        let reach =
            skin.points.iter().map(|point| point - middle).fold([0.0_f64; 2], |[wide, tall], offset| {
                let radius = offset.xy().norm();
                [wide.max(radius), tall.max(radius * rise.abs() + (offset.z * level).abs())]
            });
        let window = reach.map(|half| [-1.0, 1.0].map(|side| side * (1.03 * half + lift)));
        Self {
            skin,
            middle,
            axes,
            lift,
            window,
            centres: Vec::new(),
            sources: Vec::new(),
            probes: Vec::new(),
        }
    }

    fn turned(&self, vector: Point) -> Point {
        self.axes.map(|axis| axis.dot(&vector)).into()
    }

    /// A point near one corner of the skin, as it is seen. `range` is that of the colours.
    fn seen(&self, point: Point, corner: usize, picture: &Picture, [low, high]: [f64; 2]) -> Point {
        // A scale that starts at rest lifts only outwards.
        let rest = if low == 0.0 { 0.0 } else { (low + high) / 2.0 };
        let part = (f64::from(picture.values[corner]) - rest) / (high - rest) / HIGHEST;
        let height = self.lift * HIGHEST * part / (1.0 + part * part).sqrt();
        self.turned(point - self.middle + height * self.skin.normals[corner])
    }

    fn corners(&self, picture: &Picture, range: [f64; 2]) -> Vec<Point> {
        self.skin.points.iter().enumerate().map(|(i, &point)| self.seen(point, i, picture, range)).collect()
    }

    /// Where a point of the surface is seen, and how near that is.
    pub(crate) fn mark(&self, point: Point, picture: &Picture, range: [f64; 2]) -> Point {
        let distance = |&i: &usize| (self.skin.points[i] - point).norm_squared();
        let corners = 0..if self.lift > 0.0 { self.skin.points.len() } else { 0 };
        self.seen(
            point,
            corners.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0),
            picture,
            range,
        )
    }

    /// The point of the surface that is seen at a place of the window, with its value.
    pub fn pick(&self, picture: &Picture, range: [f64; 2], [x, y]: [f64; 2]) -> Option<(Point, f64)> {
        let seen = self.corners(picture, range);
        let hits = self.skin.triangles.iter().filter_map(|corners| {
            let corners = corners.map(|i| i as usize);
            let [a, b, c] = corners.map(|i| (seen[i] - Point::new(x, y, 0.0)).xy());
            let areas = Point::new(b.perp(&c), c.perp(&a), a.perp(&b));
            let weights = (areas.min() >= 0.0 && areas.sum() > 0.0).then(|| areas / areas.sum())?;
            Some((weights.dot(&Point::from(corners.map(|i| seen[i].z))), corners, weights))
        });
        let (_, corners, weights) = hits.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let point = (0..3).map(|k| weights[k] * self.skin.points[corners[k]]).sum();
        Some((point, (0..3).map(|k| weights[k] * f64::from(picture.values[corners[k]])).sum()))
    }
}
