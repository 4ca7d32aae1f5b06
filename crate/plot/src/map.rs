//! Colour maps: one or several pictures on one scale.

use kansa_waves_engine::settings::Units;
use kansa_waves_lab::chart::Ink;
use kansa_waves_lab::overview::Overlay;
use kansa_waves_lab::playback::{Picture, union};
use kansa_waves_solver::geometry::Point;
use plotters_backend::text_anchor::HPos;

use crate::chart::{axes, axis_height};
use crate::legend::{Legend, STRIP};
use crate::marks::Marks;
use crate::painter::{Area, Painter, Place, Target};
use crate::panel::Panel;
use crate::scale::Scale;
use crate::zoom::Zoom;
use crate::{Body, ColourScale, Raster, Walls};

/// The pixels of one figure. More would only be slower: the fields are smooth, and outlines are drawn as lines.
const MOST_PIXELS: f64 = 250_000.0;
/// A body has no outline to sharpen its rim.
const BODY_PIXELS: f64 = 900_000.0;
/// Along an axis. More would not sharpen a picture that is enlarged, and its close-up is on the way.
const PIXELS_PER_SAMPLE: f64 = 16.0;
/// For what is drawn on the colours, which are the same in both themes.
pub const DARK: [u8; 3] = [34, 40, 50];
pub const SOURCE: [u8; 3] = [255, 214, 64];

#[derive(Clone, Debug)]
pub struct Maps {
    pub title: String,
    /// With none, only the colour bar is drawn.
    pub pictures: Vec<(String, Ink, Picture)>,
    /// Finer ones of a part, in the same order.
    pub close_ups: Vec<Picture>,
    pub zoom: Zoom,
    pub scale: ColourScale,
    /// The name of what the colours show.
    pub quantity: String,
    /// The name of the horizontal axis.
    pub across: String,
    /// The ranges of the two axes.
    pub window: [[f64; 2]; 2],
    /// Empty for a space–time diagram, whose axes need not have the same scale.
    pub outline: Vec<Vec<[f64; 2]>>,
    /// What the pictures lie on, if they are not flat. The axes are then those of the view.
    pub body: Option<Body>,
    pub units: Units,
    pub overlay: Overlay,
    pub marks: Marks,
    /// The least and the greatest value that is shown. The colour bar says where they pass its ends.
    pub extremes: [f64; 2],
    /// The present time, on a space–time diagram.
    pub cursor: Option<f64>,
}

pub fn bounds<'a>(points: impl Iterator<Item = &'a [f64; 2]> + Clone) -> [[f64; 2]; 2] {
    [0, 1].map(|axis| {
        points
            .clone()
            .fold([f64::MAX, f64::MIN], |[low, high], point| [low.min(point[axis]), high.max(point[axis])])
    })
}

fn draw_centres<T: Target>(
    painter: &mut Painter<'_, T>,
    plot: Area,
    places: impl ExactSizeIterator<Item = Place>,
) {
    let radius = (0.1 * (plot.width * plot.height / places.len() as f64).sqrt()).clamp(1.0, 3.5);
    for place in places {
        painter.dot(place, 1.45 * radius, [255; 3]);
        painter.dot(place, radius, [20; 3]);
    }
}

impl Maps {
    pub fn new(
        pictures: Vec<(String, Ink, Picture)>,
        scale: ColourScale,
        quantity: &str,
        outline: Vec<Vec<[f64; 2]>>,
    ) -> Self {
        let window = bounds(outline.iter().flatten());
        Self {
            title: String::new(),
            extremes: pictures.iter().map(|shown| shown.2.range).fold(scale.range, union),
            pictures,
            close_ups: Vec::new(),
            zoom: Zoom::NONE,
            scale,
            quantity: quantity.into(),
            across: "x".into(),
            window,
            outline,
            body: None,
            units: Units::Plain,
            overlay: Overlay::default(),
            marks: Marks::default(),
            cursor: None,
        }
    }

    pub fn on(self, body: Body) -> Self {
        Self { window: body.window, body: Some(body), ..self }
    }

    fn legend(&self) -> Legend<'_> {
        Legend { scale: &self.scale, quantity: &self.quantity, extremes: self.extremes }
    }

    /// The width and the height of a plot of the whole in this room. Both axes of a domain have one scale.
    fn fitted(&self, [width, height]: [f64; 2]) -> [f64; 2] {
        let aspect = (self.window[0][1] - self.window[0][0]) / (self.window[1][1] - self.window[1][0]);
        if self.outline.is_empty() {
            [width, height]
        } else {
            [width.min(height * aspect), height.min(width / aspect)]
        }
    }

    /// The size and the axes of a plot that is enlarged. It grows until it fills the room, and time is never enlarged.
    fn zoomed(&self, room: [f64; 2]) -> ([f64; 2], [Scale; 2]) {
        let whole = self.fitted(room);
        let size = [0, 1].map(|axis| (self.zoom.factor * whole[axis]).min(room[axis]));
        let zooms = [self.zoom, if self.outline.is_empty() { Zoom::NONE } else { self.zoom }];
        (
            size,
            [0, 1].map(|axis| {
                let unit = self.units.of(if axis == 1 && self.outline.is_empty() { "s" } else { "m" });
                Scale {
                    unit,
                    ..Scale::linear(zooms[axis].range(axis, self.window[axis], size[axis] / whole[axis]))
                }
            }),
        )
    }

    pub fn can_be_bare(&self) -> bool {
        self.pictures.len() == 1 && !self.outline.is_empty()
    }

    pub fn draw_bare<T: Target>(&self, painter: &mut Painter<'_, T>, area: Area) -> Panel {
        let room = area.inset(0.0, 0.0, 0.0, STRIP * painter.em());
        let ([width, height], scales) = self.zoomed([room.width, room.height]);
        let [left, top] = [room.left + (room.width - width) / 2.0, room.top + (room.height - height) / 2.0];
        let plot = Area { left, top, width, height };
        self.draw_plot(painter, 0, plot, scales);
        // A narrow map has too little room under itself.
        let spare = (20.0 * painter.em()).min(room.width) - width;
        let strip = if spare > 0.0 { plot.inset(-spare / 2.0, 0.0, -spare / 2.0, 0.0) } else { plot };
        self.legend().draw_under(painter, strip, scales[0].padded((strip.width / width - 1.0) / 2.0));
        Panel::new(plot, scales[0].range, scales[1].range)
    }

    pub fn draw<T: Target>(&self, painter: &mut Painter<'_, T>, area: Area) -> Vec<Panel> {
        let (em, count) = (painter.em(), self.pictures.len());
        let room = area.inset(0.0, 0.0, self.legend().width(painter), 0.0);
        let has_axes = (count == 1 && self.body.is_none()) || self.outline.is_empty();
        let ticks = self.zoomed([room.width, room.height]).1[1].ticks(8.0);
        let widest = ticks.iter().map(|tick| painter.width_of(&tick.1)).fold(0.0, f64::max);
        // Left, top, right and bottom.
        let margins = if has_axes {
            [widest + 0.7 * em, 1.8 * em, 1.1 * em, axis_height(painter, &self.across)]
        } else {
            [0.4 * em, 1.7 * em, 0.4 * em, 0.3 * em]
        };
        let own_room = |columns: usize| {
            let width = room.width / columns as f64 - margins[0] - margins[2];
            let height = room.height / count.div_ceil(columns).max(1) as f64 - margins[1] - margins[3];
            [width.max(1.0), height.max(1.0)]
        };
        let shortest = |columns: &usize| self.fitted(own_room(*columns)).into_iter().fold(f64::MAX, f64::min);
        let columns = (1..=count).rev().max_by(|a, b| shortest(a).total_cmp(&shortest(b))).unwrap_or(1);
        let ([width, height], scales) = self.zoomed(own_room(columns));
        let cell = [width + margins[0] + margins[2], height + margins[1] + margins[3]];
        let whole = if count == 0 {
            [room.width, room.height]
        } else {
            [cell[0] * columns as f64, cell[1] * count.div_ceil(columns) as f64]
        };
        let (left, top) =
            (room.left + (room.width - whole[0]) / 2.0, room.top + (room.height - whole[1]) / 2.0);

        let bar_height = (whole[1] - margins[1] - margins[3]).clamp(5.0 * em, 22.0 * em);
        let bar_top = top + (whole[1] + margins[1] - margins[3] - bar_height) / 2.0;
        let bar =
            Area { left: left + whole[0] + 0.8 * em, top: bar_top, width: 0.8 * em, height: bar_height };
        self.legend().draw_upright(painter, bar);
        let plots = self.pictures.iter().enumerate().map(|(i, (caption, ink, _))| {
            let plot = Area {
                left: left + (i % columns) as f64 * cell[0] + margins[0],
                top: top + (i / columns) as f64 * cell[1] + margins[1],
                width,
                height,
            };
            let (theme, heading) = (painter.style.theme, plot.top - 0.95 * em);
            self.draw_plot(painter, i, plot, scales);
            painter.sized_text(
                caption,
                [plot.at(0.5, 1.0)[0], heading],
                HPos::Center,
                theme.ink(*ink),
                (width / painter.width_of(caption)).min(1.0),
            );
            if has_axes {
                axes(painter, plot, scales, &self.across, false);
                painter.text(
                    if self.outline.is_empty() { "t" } else { "y" },
                    [plot.left - 0.45 * em, heading - 0.2 * em],
                    HPos::Right,
                    theme.text(),
                );
            }
            Panel::new(plot, scales[0].range, scales[1].range)
        });
        plots.collect()
    }

    fn draw_plot<T: Target>(
        &self,
        painter: &mut Painter<'_, T>,
        index: usize,
        plot: Area,
        scales: [Scale; 2],
    ) {
        if let Some(body) = &self.body {
            return self.draw_body(painter, body, &self.pictures[index].2, plot, scales);
        }
        let near = self.close_ups.get(index).filter(|near| near.covers(scales.map(|scale| scale.range)));
        let picture = near.unwrap_or(&self.pictures[index].2);
        self.draw_colours(painter, picture, plot, scales);
        painter.within(plot, |painter| self.draw_lines(painter, picture, plot, scales));
    }

    fn draw_body<T: Target>(
        &self,
        painter: &mut Painter<'_, T>,
        body: &Body,
        picture: &Picture,
        plot: Area,
        [x, y]: [Scale; 2],
    ) {
        let pixels = painter.style.detail * BODY_PIXELS / self.pictures.len() as f64;
        let density = (pixels / (plot.width * plot.height)).sqrt().min(2.0);
        let size = [plot.width, plot.height].map(|length| (length * density).ceil().max(1.0) as usize);
        let shaded = body.shaded(picture, &self.scale, [x.range, y.range], size);
        painter.image(&shaded.raster, plot);
        // What is hidden lies outside any plot.
        let seen = |point: &Point| {
            let seen = body.mark(*point, picture, self.scale.range);
            if shaded.shows(seen, 0.03 * self.window[0][1]) { [seen.x, seen.y] } else { [f64::MAX; 2] }
        };
        let place = |point: &[f64; 2]| plot.at(x.part(point[0]), y.part(point[1]));
        let marks = Marks {
            sources: body.sources.iter().map(|source| [seen(source); 2]).collect(),
            probes: body.probes.iter().map(seen).collect(),
            ..Marks::default()
        };
        painter.within(plot, |painter| {
            draw_centres(painter, plot, body.centres.iter().map(|centre| place(&seen(centre))));
            marks.draw(painter, place);
        });
    }

    fn draw_colours<T: Target>(
        &self,
        painter: &mut Painter<'_, T>,
        picture: &Picture,
        plot: Area,
        [x, y]: [Scale; 2],
    ) {
        let mut known = bounds(self.outline.iter().flatten());
        if self.outline.is_empty() {
            let rows = [0, picture.rows().saturating_sub(1)];
            known = [x.range, rows.map(|row| picture.first[1] + row as f64 * picture.spacing[1])];
            let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
            painter.line(corners.map(|[across, up]| plot.at(across, up)), painter.style.theme.grid(), 1.0);
        }
        let covered = [(known[0], x), (known[1], y)]
            .map(|(ends, Scale { range, .. })| ends.map(|end| end.clamp(range[0], range[1])));
        let [[left, top], [right, bottom]] =
            [0, 1].map(|end| plot.at(x.part(covered[0][end]), y.part(covered[1][1 - end])));
        let image = Area { left, top, width: right - left, height: bottom - top };
        if image.height > 0.0 && image.width > 0.0 && !picture.values.is_empty() {
            // Two pixels for each sample keep the shortest waves.
            let pixels =
                (painter.style.detail * MOST_PIXELS).max(MOST_PIXELS.min(2.0 * picture.values.len() as f64));
            let samples = (covered[0][1] - covered[0][0]) / picture.spacing[0];
            let density = (pixels / (plot.width * plot.height * self.pictures.len() as f64)).sqrt();
            let density = density.min(2.0).min(PIXELS_PER_SAMPLE * samples / image.width);
            let size = [image.width, image.height].map(|length| (length * density).ceil().max(1.0) as usize);
            painter.image(&Raster::of_field(picture, &self.scale, &self.outline, covered, size), image);
        }
    }

    fn draw_lines<T: Target>(
        &self,
        painter: &mut Painter<'_, T>,
        picture: &Picture,
        plot: Area,
        [x, y]: [Scale; 2],
    ) {
        let (em, theme) = (painter.em(), painter.style.theme);
        let place = |point: &[f64; 2]| plot.at(x.part(point[0]), y.part(point[1]));
        for points in &self.outline {
            painter.line(points.iter().chain(points.iter().take(2)).map(place), theme.muted(), em / 9.0);
        }
        if !self.outline.is_empty() && !picture.values.is_empty() {
            // A pale rim sets a wall off from the darkest colours.
            let walls = Walls::of(picture, &self.outline);
            for (colour, width) in [([235; 3], (em / 3.2).max(4.0)), (DARK, (em / 6.0).max(2.0))] {
                walls.inner.iter().for_each(|ends| painter.line(ends.iter().map(place), colour, width));
            }
        }
        for [low, high] in &self.overlay.cells {
            painter.line(
                [*low, [high[0], low[1]], *high, [low[0], high[1]], *low].iter().map(place),
                [140; 3],
                em / 40.0,
            );
        }
        let gap = (plot.width * plot.height / self.overlay.centres.len().max(1) as f64).sqrt();
        self.overlay
            .collocation
            .iter()
            .for_each(|point| painter.dot(place(point), (0.045 * gap).clamp(0.5, 1.6), [110; 3]));
        self.overlay
            .normals
            .iter()
            .for_each(|ends| painter.line(ends.iter().map(place), theme.ink(Ink::Colour(2)), em / 10.0));
        draw_centres(painter, plot, self.overlay.centres.iter().map(|&[x, y, _]| place(&[x, y])));
        self.marks.draw(painter, place);
        if let Some(time) = self.cursor {
            for (colour, width) in [([255; 3], em / 4.0), (DARK, em / 9.0)] {
                painter.line([0.0, 1.0].map(|across| plot.at(across, y.place(time))), colour, width);
            }
        }
    }
}
