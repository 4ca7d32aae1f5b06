//! Where a scene's media and sources are, for the pictures to mark.

use kansa_waves_engine::settings::Field;
use kansa_waves_lab::chart::Chart;
use kansa_waves_solver::geometry::{Domain, in_plane};
use kansa_waves_solver::problem::BoundaryKind;
use kansa_waves_solver::problem::Concentrated;

use super::Live;
use crate::ends::{Ends, Hold};
use crate::marks::Marks;

/// A medium's edge is tried against the domain in pieces of this part of the domain's size.
const PIECE: f64 = 0.005;
/// The points of a source's path on a space–time diagram.
const PATH_POINTS: u32 = 120;

/// The stretches of a loop that lie inside the domain.
fn inside(domain: &Domain, points: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
    let (size, mut stretches) = (domain.size(), vec![Vec::new()]);
    for (&from, &to) in points.iter().zip(points.iter().cycle().skip(1)) {
        let (from, along) = (in_plane(from) - domain.origin, in_plane(to) - in_plane(from));
        let (length, along) = (along.norm(), along.try_normalize(0.0).unwrap_or_default());
        // A medium may be far larger than the domain, so only the part that passes by is walked.
        let [start, end] = [-size, size].map(|reach| (reach - from.dot(&along)).clamp(0.0, length));
        let count = ((end - start) / (PIECE * size)).ceil().max(1.0);
        for i in 0..=count as u32 {
            let point = from + (start + (end - start) * f64::from(i) / count) * along;
            match stretches.last_mut() {
                Some(last) if domain.depth(point) > 1e-9 * size => {
                    last.push((point + domain.origin).xy().into())
                }
                Some(last) if last.is_empty() => {}
                _ => stretches.push(Vec::new()),
            }
        }
    }
    stretches.retain(|stretch| stretch.len() > 1);
    stretches
}

pub(super) fn span(domain: &Domain) -> [f64; 2] {
    [domain.origin.x - domain.half.x, domain.origin.x + domain.half.x]
}

impl Live<'_> {
    /// The two ends of each source, which are the same for a point. One that has left the domain is left out.
    pub fn sources(&self) -> Vec<[[f64; 2]; 2]> {
        let domain = &self.settings.problem.domain;
        let ends = self.settings.parts.emitters.iter().map(|emitter| emitter.ends_at(self.frame.time));
        ends.filter(|ends| ends.iter().all(|end| domain.contains(end - domain.origin)))
            .map(|ends| ends.map(|end| end.xy().into()))
            .collect()
    }

    pub(super) fn media_edges(&self) -> Vec<Vec<[f64; 2]>> {
        let loops = self.settings.parts.media.iter().flat_map(|medium| medium.region.outline());
        loops.flat_map(|points| inside(&self.settings.problem.domain, &points)).collect()
    }

    /// Those of a rectangle.
    pub(super) fn layers(&self) -> Vec<[[f64; 2]; 2]> {
        let domain = &self.settings.problem.domain;
        let whole =
            [domain.origin.xy() - domain.half, domain.origin.xy() + domain.half].map(<[f64; 2]>::from);
        let sides = domain.sides();
        let strip = |(i, name): (usize, &str)| {
            let width = *self.overview.layers.get(sides.iter().position(|side| side.name == name)?)?;
            let (mut corners, axis, end) = (whole, i / 2, i % 2);
            corners[1 - end][axis] = whole[end][axis] + [width, -width][end];
            (width > 0.0).then_some(corners)
        };
        ["left", "right", "bottom", "top"].into_iter().enumerate().filter_map(strip).collect()
    }

    /// The ends of the media, the probes and the paths of the sources, on a space–time diagram.
    pub(super) fn world_lines(&self) -> Vec<Vec<[f64; 2]>> {
        let ([low, high], end) = (span(&self.settings.problem.domain), self.overview.clock.end);
        let ends = self.settings.parts.media.iter().flat_map(|medium| span(&medium.region));
        let ends = ends.chain(self.view.probes.iter().map(|at| at[0]));
        let paths = self.settings.parts.emitters.iter().filter(|emitter| emitter.moves()).map(|emitter| {
            let times = (0..=PATH_POINTS).map(|i| self.frame.time * f64::from(i) / f64::from(PATH_POINTS));
            times.map(|t| [emitter.ends_at(t)[0].x, t]).filter(|at| (low..=high).contains(&at[0])).collect()
        });
        ends.filter(|&x| low < x && x < high).map(|x| vec![[x, 0.0], [x, end]]).chain(paths).collect()
    }

    pub(super) fn ends(&self) -> Ends {
        let values = &self.frame.tracks[0].picture.values;
        [(0, values.first()), (1, values.last())].map(|(side, value)| {
            let condition = &self.settings.problem.conditions[side];
            let hold = match condition.kind {
                _ if self.frame.field != Field::U => None,
                _ if self.stretch()[side] != span(&self.settings.problem.domain)[side] => None,
                BoundaryKind::Dirichlet if condition.does_work() => Some(Hold::Driven),
                BoundaryKind::Dirichlet => Some(Hold::Fixed),
                BoundaryKind::Neumann => Some(Hold::Free),
                BoundaryKind::Robin => Some(Hold::Sprung),
                BoundaryKind::Absorbing => Some(Hold::Absorbing),
                BoundaryKind::Periodic => None,
            };
            (hold, value.map_or(0.0, |&value| value.into()))
        })
    }

    /// On a string, a mark's second coordinate is its part of the way down the plot.
    pub(super) fn marks_on_string(&self) -> Marks {
        Marks {
            sources: self.sources().iter().map(|ends| [[ends[0][0], 0.5]; 2]).collect(),
            probes: self.view.probes.iter().map(|at| [at[0], 0.1]).collect(),
            ruler: self.view.ruler.map(|ends| ends.map(|end| [end[0], 0.85])),
            unit: self.view.units.of("m"),
            ..Marks::default()
        }
    }

    /// Shades the media and the absorbing layers behind a curve, and marks the sources.
    pub(super) fn mark_parts(&self, chart: &mut Chart) {
        let [low, high] = span(&self.settings.problem.domain);
        let media = self.settings.parts.media.iter().zip(1..);
        chart.bands.extend(media.map(|(medium, number)| (span(&medium.region), format!("medium {number}"))));
        if let [left, right] = self.overview.layers[..] {
            chart
                .bands
                .extend([[low, low + left], [high - right, high]].map(|span| (span, "absorbs".into())));
        }
        let word = |i: usize| if i == 0 { "source" } else { "" };
        chart.marks.extend(self.sources().iter().enumerate().map(|(i, ends)| (ends[0][0], word(i).into())));
    }
}
