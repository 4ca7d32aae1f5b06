//! Finds a surface, and makes sure that it is closed and smooth.

use super::Surface;
use super::level::Level;
use super::rule::Sampled;
use crate::geometry::rule::{Point, Rule};

/// The steps across the whole reach, and then across the surface's own box.
const SEARCH_STEPS: f64 = 60.0;
const SURVEY_STEPS: f64 = 72.0;
/// The points at which creases and necks are looked for.
const SAMPLES: usize = 4000;
/// In radians. Over a short way, a normal that turns by this much more than the curvature explains has met a crease.
const CREASE: f64 = 0.12;
/// In the survey's spacings. Any thicker part suits any centres.
const THICK: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SurfaceError {
    /// The function has one sign throughout.
    Empty,
    NoValue(Point),
    /// It passes the reach there.
    Open(Point),
    Crease(Point),
}

/// A length, and where it is least.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extreme {
    pub length: f64,
    pub at: Point,
}

fn least(all: impl Iterator<Item = (f64, Point)>) -> Extreme {
    let (length, at) = all.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, Point::zeros()));
    Extreme { length, at }
}

fn box_around(points: impl Iterator<Item = Point>, margin: f64) -> [Point; 2] {
    let nothing = [f64::MAX, f64::MIN].map(Point::repeat);
    let [low, high] = points.fold(nothing, |[low, high], point| [low.inf(&point), high.sup(&point)]);
    [low.add_scalar(-margin), high.add_scalar(margin)]
}

impl Surface {
    /// No coordinate of it may be larger than `reach`.
    pub fn new(level: Box<dyn Level>, reach: f64) -> Result<Self, SurfaceError> {
        let spacing = 2.0 * reach / SEARCH_STEPS;
        let found = Sampled::new(&*level, [-reach, reach].map(Point::repeat), spacing);
        if let Some(i) = found.values.iter().position(|value| value.is_nan()) {
            return Err(SurfaceError::NoValue(found.point(i)));
        }
        let crossings = found.crossings();
        if crossings.is_empty() {
            return Err(SurfaceError::Empty);
        }
        let outside = if found.values[0] < 0.0 { -1.0 } else { 1.0 };
        // Between two outermost points of unlike signs, the surface leaves.
        let is_beyond = |&i: &usize| found.is_outermost(i) && outside * found.values[i] < 0.0;
        let at_rim = crossings.iter().map(|pair| pair.0).find(is_beyond);
        if let Some(i) = at_rim.or_else(|| (0..found.values.len()).find(is_beyond)) {
            return Err(SurfaceError::Open(found.point(i).map(|part| part.clamp(-reach, reach))));
        }
        let mut surface = Self {
            level,
            outside,
            bounds: box_around(crossings.iter().map(|&(i, _)| found.point(i)), 2.0 * spacing),
            survey: Rule::default(),
            area: 0.0,
            sharpest: Extreme::default(),
            thinnest: Extreme::default(),
        };
        let spacing = surface.size() / SURVEY_STEPS;
        surface.survey = surface.rule(spacing);
        if surface.survey.is_empty() {
            return Err(SurfaceError::Crease(found.point(crossings[0].0)));
        }
        surface.bounds = box_around(surface.survey.points.iter().copied(), spacing / 4.0);
        surface.area = surface.survey.weights.iter().sum();
        let samples = surface.scattered(SAMPLES);
        surface.sharpest = surface.sharpest_bend(&samples, spacing)?;
        surface.thinnest = surface.thinnest_part(&samples, spacing);
        Ok(surface)
    }

    fn sharpest_bend(&self, points: &[Point], spacing: f64) -> Result<Extreme, SurfaceError> {
        let frames = self.frames(points);
        for axis in 0..2 {
            let moved =
                points.iter().zip(&frames).map(|(point, frame)| point + spacing * frame.tangents[axis]);
            let neighbours = self.projected(moved.collect());
            let pairs = frames.iter().zip(self.frames(&neighbours)).zip(points.iter().zip(&neighbours));
            for ((here, there), (&point, neighbour)) in pairs {
                let explained = 2.0 * (neighbour - point).norm() * here.sharpness.max(there.sharpness);
                let is_smooth = here.normal.angle(&there.normal) < CREASE + explained;
                if !is_smooth {
                    return Err(SurfaceError::Crease(point));
                }
            }
        }
        let all = self.frames(&self.survey.points).into_iter().zip(&self.survey.points);
        Ok(least(all.map(|(frame, &point)| (1.0 / frame.sharpness, point))))
    }

    /// Along each normal, inwards through a neck and outwards across a gap.
    fn thinnest_part(&self, points: &[Point], spacing: f64) -> Extreme {
        let normals: Vec<Point> = self.frames(points).iter().map(|frame| frame.normal).collect();
        let crossed = |way: f64| {
            let trials: Vec<Point> =
                points.iter().zip(&normals).map(|(at, normal)| at + way * normal).collect();
            let i = self.levels(&trials).iter().position(|level| level * way < 0.0)?;
            Some((way.abs(), points[i]))
        };
        let ways = (1..=2 * THICK).map(|steps| f64::from(steps) * spacing / 2.0).flat_map(|way| [way, -way]);
        least(ways.filter_map(crossed).take(1))
    }
}
