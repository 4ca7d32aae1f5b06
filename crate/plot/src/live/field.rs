//! The wave itself, as curves or as colour maps.

use kansa_waves_engine::settings::{Field, Mode};
use kansa_waves_lab::chart::{Axis, Chart, Ink, Series, Stroke};
use kansa_waves_lab::overview::Overlay;
use kansa_waves_lab::playback::Track;
use kansa_waves_solver::problem::Concentrated;

use super::Live;
use crate::Body;
use crate::map::{Maps, bounds};
use crate::marks::Marks;
use crate::zoom::Zoom;

fn symbol(field: Field) -> &'static str {
    match field {
        Field::U => "u",
        Field::Velocity => "∂u/∂t",
        Field::Energy => "energy",
        Field::Error => "error",
        Field::Intensity => "intensity",
    }
}

fn flat(points: &[[f64; 3]]) -> Vec<[f64; 2]> {
    points.iter().map(|&[x, y, _]| [x, y]).collect()
}

impl Live<'_> {
    fn label(&self, track: &Track) -> String {
        match (self.view.numerics || self.frame.tracks.len() > 1, &track.stopped) {
            (true, Some(_)) => format!("{} (stopped)", track.label),
            (true, None) => track.label.clone(),
            (false, _) => self.frame.exact.as_ref().map(|_| "computed".into()).unwrap_or_default(),
        }
    }

    fn zoom(&self) -> Zoom {
        Zoom { factor: self.view.zoom, centre: self.view.centre }
    }

    /// The stretch of a string that is in view.
    pub(super) fn stretch(&self) -> [f64; 2] {
        self.zoom().range(0, super::parts::span(&self.settings.problem.domain), 1.0)
    }

    pub(super) fn curves(&self) -> Chart {
        let mut series: Vec<Series> = self
            .tracks()
            .map(|(ink, track)| {
                Series::new(
                    &self.label(track),
                    ink,
                    Stroke::Solid,
                    track.picture_of([self.stretch(), [0.0; 2]]).curve(),
                )
            })
            .collect();
        series.extend(
            self.frame
                .exact
                .iter()
                .map(|exact| Series::new("exact", Ink::Plain, Stroke::Dashed, exact.curve())),
        );
        let mut range = self.colour_scale().range;
        // A curve cannot saturate as a colour does, so a fixed range gives way to one that has been exceeded.
        if let Some(seen) = self.scales.rounded(self.overview.level).filter(|_| self.has_left(range)) {
            range = [range[0].min(seen[0]), range[1].max(seen[1])];
        }
        if self.view.points {
            let Overlay { centres, collocation, normals, cells } = &self.overview.overlay;
            let row = |points: &[[f64; 2]], part: f64| {
                points
                    .iter()
                    .map(|point| [point[0], range[0] - part * (range[1] - range[0])])
                    .collect::<Vec<_>>()
            };
            if cells.is_empty() {
                series.push(Series::new("centres", Ink::Plain, Stroke::Points, row(&flat(centres), 0.0)));
                series.push(Series::new(
                    "collocation",
                    Ink::Colour(4),
                    Stroke::Points,
                    row(collocation, 0.035),
                ));
            } else {
                series.push(Series::new("knots", Ink::Plain, Stroke::Points, row(cells.as_flattened(), 0.0)));
            }
            series.extend(
                normals.iter().map(|ends| Series::new("", Ink::Colour(2), Stroke::Solid, row(ends, 0.018))),
            );
        }
        // The centres beyond the ends show while the whole string does.
        let x = Axis { range: (self.view.zoom > 1.0).then(|| self.stretch()), ..self.axis("x", "m") };
        let mut chart = Chart::new("", x, Axis::linear(symbol(self.frame.field)).within(range), series);
        chart.marks.extend(self.view.probes.iter().map(|probe| (probe[0], String::new())));
        self.mark_parts(&mut chart);
        chart
    }

    fn has_left(&self, [low, high]: [f64; 2]) -> bool {
        let slack = 0.06 * (high - low);
        self.scales.extremes.is_some_and(|seen| seen[0] < low - slack || seen[1] > high + slack)
    }

    /// Nothing, if the domain is flat.
    pub fn body(&self) -> Option<Body> {
        let (surface, view) = (self.settings.problem.domain.surface()?, self.view);
        let mut body = Body::new(surface, view.turn, view.mode == Mode::Surface && !view.points);
        body.centres =
            self.overview.overlay.centres.iter().filter(|_| view.points).map(|&at| at.into()).collect();
        body.sources =
            self.settings.parts.emitters.iter().map(|own| own.ends_at(self.frame.time)[0]).collect();
        body.probes = view.probes.iter().map(|&at| surface.nearest(at.into())).collect();
        Some(body)
    }

    pub(super) fn maps(&self) -> Maps {
        let (domain, is_single) = (&self.settings.problem.domain, self.frame.tracks.len() == 1);
        let pictures = self.tracks().map(|(ink, track)| {
            let picture = if domain.dimension() == 1 {
                track.diagram.clone().unwrap_or_default()
            } else {
                track.picture.clone()
            };
            (if is_single { String::new() } else { self.label(track) }, ink, picture)
        });
        let mut maps =
            Maps::new(pictures.collect(), self.colour_scale(), symbol(self.frame.field), domain.outline());
        (maps.zoom, maps.units) = (self.zoom(), self.view.units);
        if domain.dimension() == 1 {
            maps.marks.probes =
                self.view.probes.iter().map(|at| [at[0], 0.96 * self.overview.clock.end]).collect();
            maps.window[1] = [0.0, self.overview.clock.end];
            maps.marks.guides = self.world_lines();
            maps.marks.sources =
                self.sources().iter().map(|ends| [[ends[0][0], self.frame.time]; 2]).collect();
            return Maps { outline: Vec::new(), cursor: Some(self.frame.time), ..maps };
        }
        if let Some(body) = self.body() {
            return maps.on(body);
        }
        maps.close_ups = self.frame.tracks.iter().filter_map(|track| track.close_up.clone()).collect();
        if self.view.points {
            maps.overlay = self.overview.overlay.clone();
            maps.window = bounds(
                maps.outline
                    .iter()
                    .flatten()
                    .chain(&flat(&maps.overlay.centres))
                    .chain(maps.overlay.normals.iter().flatten()),
            );
        }
        let (probes, screen, ruler) = (flat(&self.view.probes), self.view.screen, self.view.ruler);
        Maps {
            marks: Marks {
                layers: self.layers(),
                guides: self.media_edges(),
                sources: self.sources(),
                probes,
                screen,
                ruler,
                unit: self.view.units.of("m"),
            },
            ..maps
        }
    }
}
