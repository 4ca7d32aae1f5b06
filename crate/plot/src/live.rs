//! The figures of a running scene.

use kansa_waves::internal::{
    Axis, Chart, Field, Frame, Ink, Mode, Picture, Plan, Point, Sample, Series, Spectrum, Stroke, Track, View,
};

use crate::map::{Maps, Overlay, bounds};
use crate::{ColourScale, Figure};

/// More collocation points than this are a grey veil, and slow to draw.
const MOST_DOTS: usize = 12_000;
const ROUNDING: f64 = 1e-16;

/// The range that each field has had. A scale only ever widens, and in steps, so it does not flicker.
#[derive(Clone, Debug, Default)]
pub struct Scales {
    rounded: [Option<[f64; 2]>; 4],
    /// The extremes of u, as they were.
    extremes: Option<[f64; 2]>,
}

fn widened(old: Option<[f64; 2]>, [low, high]: [f64; 2], field: Field) -> [f64; 2] {
    if let Some(old) = old.filter(|old| old[0] <= low && high <= old[1]) {
        return old;
    }
    let (low, high) = old.map_or((low, high), |old| (old[0].min(low), old[1].max(high)));
    let size = low.abs().max(high.abs());
    if size < 1e-30 {
        return [0.0; 2];
    }
    let decade = 10_f64.powf(size.log10().floor());
    let size = decade
        * [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0].into_iter().find(|rung| rung * decade >= size).unwrap_or(10.0);
    let is_positive = matches!(field, Field::U | Field::Energy) && low > -0.02 * size;
    [if is_positive { low.min(0.0) } else { -size }, size]
}

impl Scales {
    pub fn note(&mut self, frame: &Frame) {
        // A method that has run away must not flatten the others.
        let is_sound = |track: &&Track| track.stopped.is_none() && track.worst_drift < 10.0;
        let any_sound = frame.tracks.iter().any(|track| is_sound(&track));
        let tracks = frame.tracks.iter().filter(|track| !any_sound || is_sound(track));
        let pictures = tracks.flat_map(|track| [&track.picture].into_iter().chain(&track.diagram));
        let slot = &mut self.rounded[frame.field as usize];
        for picture in pictures.filter(|picture| picture.range[0] <= picture.range[1]) {
            *slot = Some(widened(*slot, picture.range, frame.field));
            if frame.field == Field::U {
                let [low, high] = self.extremes.unwrap_or(picture.range);
                self.extremes = Some([low.min(picture.range[0]), high.max(picture.range[1])]);
            }
        }
    }
}

pub struct Live<'a> {
    pub plan: &'a Plan,
    pub view: &'a View,
    pub frame: &'a Frame,
    pub scales: &'a Scales,
}

fn symbol(field: Field) -> &'static str {
    match field {
        Field::U => "u",
        Field::Velocity => "∂u/∂t",
        Field::Energy => "energy",
        Field::Error => "error",
    }
}

impl Live<'_> {
    pub fn colour_scale(&self) -> ColourScale {
        let fixed = self.view.range.filter(|_| self.frame.field == Field::U);
        let range = fixed
            .or(self.scales.rounded[self.frame.field as usize])
            .filter(|range| range[0] < range[1])
            .unwrap_or([-1.0, 1.0]);
        ColourScale::new(self.view.colours, range, range[0] < -0.1 * range[1])
    }

    /// A figure by the name that the page knows it by.
    pub fn figure(&self, name: &str) -> Option<Figure> {
        Some(match name {
            "field" if self.plan.kernel.dimension == 1 && self.view.mode != Mode::SpaceTime => {
                Figure::Chart(self.curves())
            }
            "field" => Figure::Maps(self.maps()),
            "scale" => Figure::Maps(Maps { pictures: Vec::new(), ..self.maps() }),
            "energy" => Figure::Chart(self.energy()),
            "drift" => Figure::Chart(self.drift()),
            "error" => Figure::Chart(self.log_chart(
                self.per_method(Stroke::Solid, |sample| sample.error.filter(|_| sample.step > 0)),
                1e-12,
            )),
            "correction" => {
                let mut series = self.per_method(Stroke::Solid, |sample| {
                    (sample.correction > 0.0).then_some(sample.correction)
                });
                series.retain(|series| !series.points.is_empty());
                Figure::Chart(self.log_chart(series, 1e-12))
            }
            "probe" => {
                let series = self.tracks().map(|(ink, track)| {
                    Series::new(
                        "",
                        ink,
                        Stroke::Solid,
                        track.samples.iter().zip(&track.probe).map(|(sample, &u)| [sample.time, u]),
                    )
                });
                let range = self.view.range.or(self.scales.rounded[Field::U as usize]);
                Figure::Chart(self.in_time(Axis { range, ..Axis::default() }, series.collect()))
            }
            _ => return None,
        })
    }

    fn tracks(&self) -> impl Iterator<Item = (Ink, &Track)> {
        self.frame.tracks.iter().enumerate().map(|(i, track)| (Ink::Colour(i), track))
    }

    fn label(&self, track: &Track) -> String {
        if track.stopped.is_some() { format!("{} (stopped)", track.label) } else { track.label.clone() }
    }

    fn in_user_coordinates(&self, point: &Point) -> [f64; 2] {
        (point + self.plan.problem.domain.origin).into()
    }

    fn overlay(&self) -> Overlay {
        let layout = &self.plan.layout;
        let placed =
            |points: &[Point]| points.iter().map(|point| self.in_user_coordinates(point)).collect::<Vec<_>>();
        let normals = layout.boundary.iter().map(|point| {
            [point.at, point.at + 0.7 * layout.spacing * point.normal]
                .map(|end| self.in_user_coordinates(&end))
        });
        let collocation =
            if layout.collocation.len() > MOST_DOTS { &[] } else { &layout.collocation.points[..] };
        Overlay {
            centres: placed(&layout.centres),
            collocation: placed(collocation),
            normals: normals.collect(),
        }
    }

    fn curves(&self) -> Chart {
        let curve = |picture: &Picture| {
            (0..picture.columns)
                .map(|i| [picture.position(i)[0], picture.values[i].into()])
                .collect::<Vec<_>>()
        };
        let mut series: Vec<Series> = self
            .tracks()
            .map(|(ink, track)| Series::new(&self.label(track), ink, Stroke::Solid, curve(&track.picture)))
            .collect();
        series.extend(
            self.frame
                .exact
                .iter()
                .map(|exact| Series::new("exact", Ink::Plain, Stroke::Dashed, curve(exact))),
        );
        let mut range = self.colour_scale().range;
        // A curve cannot saturate as a colour does, so a fixed range gives way to one that has been exceeded.
        if let Some(seen) = self.scales.rounded[self.frame.field as usize].filter(|_| self.has_left(range)) {
            range = [range[0].min(seen[0]), range[1].max(seen[1])];
        }
        if self.view.points {
            let Overlay { centres, collocation, normals } = self.overlay();
            let row = |points: &[[f64; 2]], part: f64| {
                points
                    .iter()
                    .map(|point| [point[0], range[0] - part * (range[1] - range[0])])
                    .collect::<Vec<_>>()
            };
            series.push(Series::new("centres", Ink::Plain, Stroke::Points, row(&centres, 0.0)));
            series.push(Series::new("collocation", Ink::Colour(4), Stroke::Points, row(&collocation, 0.035)));
            series.extend(
                normals.iter().map(|ends| Series::new("", Ink::Colour(2), Stroke::Solid, row(ends, 0.018))),
            );
        }
        let mut chart =
            Chart::new("", Axis::linear("x"), Axis::linear(symbol(self.frame.field)).within(range), series);
        chart.marks.extend(self.view.probe.map(|probe| (probe[0], "probe".into())));
        chart
    }

    fn has_left(&self, [low, high]: [f64; 2]) -> bool {
        let slack = 0.06 * (high - low);
        self.scales.extremes.is_some_and(|seen| seen[0] < low - slack || seen[1] > high + slack)
    }

    fn maps(&self) -> Maps {
        let (domain, is_single) = (&self.plan.problem.domain, self.frame.tracks.len() == 1);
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
        if domain.dimension() == 1 {
            maps.window[1] = [0.0, self.plan.clock.end];
            return Maps { outline: Vec::new(), cursor: Some(self.frame.time), ..maps };
        }
        if self.view.points {
            maps.overlay = self.overlay();
            maps.window = bounds(
                maps.outline
                    .iter()
                    .flatten()
                    .chain(&maps.overlay.centres)
                    .chain(maps.overlay.normals.iter().flatten()),
            );
        }
        Maps { probe: self.view.probe, ..maps }
    }

    fn per_method(&self, stroke: Stroke, quantity: impl Fn(&Sample) -> Option<f64>) -> Vec<Series> {
        self.tracks()
            .map(|(ink, track)| Series::in_time("", ink, stroke, &track.samples, &quantity))
            .collect()
    }

    fn in_time(&self, y: Axis, series: Vec<Series>) -> Chart {
        let mut chart = Chart::new("", Axis::linear("t").within([0.0, self.plan.clock.end]), y, series);
        let latest =
            self.frame.tracks.iter().filter_map(|track| track.samples.last()).map(|sample| sample.step).max();
        if latest.is_some_and(|latest| latest > self.frame.step) {
            chart.marks.push((self.frame.time, String::new()));
        }
        chart
    }

    /// Whole decades, so that the axis seldom moves.
    fn log_chart(&self, series: Vec<Series>, floor: f64) -> Chart {
        let [_, [low, high]] = bounds(series.iter().flat_map(|series| &series.points));
        let top = if low <= high { high.max(100.0 * floor).log10().ceil() } else { 0.0 };
        let bottom = low.max(floor).log10().floor().clamp(top - 12.0, top - 3.0);
        self.in_time(Axis::log("").within([bottom, top].map(|decade| 10_f64.powf(decade))), series)
    }

    fn drift(&self) -> Chart {
        let mut series = self.per_method(Stroke::Solid, |sample| (sample.step > 0).then_some(sample.drift));
        series.extend(self.per_method(Stroke::Dashed, |sample| sample.audit));
        series.push(Series::new("own quadrature", Ink::Plain, Stroke::Solid, []));
        series.push(Series::new("another", Ink::Plain, Stroke::Dashed, []));
        self.in_time(Axis::log("").within([ROUNDING, 1.0]), series)
    }

    fn energy(&self) -> Chart {
        let mut series = self.per_method(Stroke::Solid, |sample| Some(sample.energy.total()));
        if let [track] = &self.frame.tracks[..] {
            series[0].label = "total".into();
            let mut part = |label, colour, stroke, read: fn(&Sample) -> f64| {
                series.push(Series::in_time(label, Ink::Colour(colour), stroke, &track.samples, |sample| {
                    Some(read(sample))
                }));
            };
            part("kinetic", 4, Stroke::Thin, |sample| sample.energy.kinetic);
            part("gradient", 2, Stroke::Thin, |sample| sample.energy.gradient);
            part("potential", 3, Stroke::Thin, |sample| sample.energy.potential);
        }
        // The axis ends at three times what the best method reaches, or a runaway would be all that shows.
        let largest = |track: &Track| {
            track
                .samples
                .iter()
                .map(|sample| sample.energy.kinetic + sample.energy.gradient + sample.energy.potential.abs())
                .fold(0.0, f64::max)
        };
        let cap = 3.0 * self.frame.tracks.iter().map(largest).fold(f64::MAX / 3.0, f64::min);
        let [_, [low, high]] = bounds(series.iter().flat_map(|series| &series.points));
        let mut chart =
            self.in_time(Axis::linear("").within([low.clamp(-cap, 0.0), high.clamp(0.0, cap)]), series);
        let times = &self.frame.poke_times;
        let word = |i: usize| if i + 1 == times.len() { "poke" } else { "" };
        chart.marks.extend(times.iter().enumerate().map(|(i, &time)| (time, word(i).into())));
        chart
    }
}

impl From<&Spectrum> for Figure {
    /// Growth and decay differ by many orders, so both are shown by their size.
    fn from(spectrum: &Spectrum) -> Self {
        let modes = |sign: f64| {
            spectrum
                .modes
                .iter()
                .filter(move |mode| mode[0] >= 0.0 && sign * mode[1] > 0.0)
                .map(|mode| [mode[0], mode[1].abs()])
        };
        let series = vec![
            Series::new("grows", Ink::Colour(1), Stroke::Points, modes(1.0)),
            Series::new("decays", Ink::Colour(0), Stroke::Points, modes(-1.0).filter(|mode| mode[1] < 1e2)),
        ];
        Self::Chart(Chart::new(
            "",
            Axis::linear("frequency ω"),
            Axis::log("rate").within([1e-14, 1e2]),
            series,
        ))
    }
}
