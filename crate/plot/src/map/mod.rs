//! Colour maps: one or several pictures on one scale, and how they are laid out.

mod contents;

use kansa_waves_engine::settings::Units;
use kansa_waves_lab::chart::Ink;
use kansa_waves_lab::overview::Overlay;
use kansa_waves_lab::playback::{Picture, union};
use plotters_backend::text_anchor::HPos;

use crate::chart::{axes, axis_height};
use crate::legend::{Legend, STRIP};
use crate::marks::Marks;
use crate::painter::{Area, Painter, Target};
use crate::panel::Panel;
use crate::scale::Scale;
use crate::zoom::Zoom;
use crate::{Body, ColourScale};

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
}
