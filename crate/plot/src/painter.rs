//! Draws in fractional pixels on a plotters back end, whose own coordinates are whole numbers.

use plotters::style::{Color, FontFamily, IntoFont, RGBColor, ShapeStyle};
use plotters_backend::DrawingBackend;
use plotters_backend::text_anchor::{HPos, Pos, VPos};

use crate::colour::Rgb;
use crate::{Raster, Style, clip};

/// A back end is this many units to a pixel, and is scaled down by its owner. That keeps curves smooth.
pub const SUBPIXELS: f64 = 8.0;

pub type Place = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let (width, height) = ((self.width - left - right).max(1.0), (self.height - top - bottom).max(1.0));
        Self { left: self.left + left, top: self.top + top, width, height }
    }

    /// The inverse of `at`.
    fn parts(self, [x, y]: Place) -> [f64; 2] {
        [(x - self.left) / self.width, (self.bottom() - y) / self.height]
    }

    /// The place at these parts of the width and of the height, counted from the bottom left.
    pub fn at(self, across: f64, up: f64) -> Place {
        [self.left + across * self.width, self.bottom() - up * self.height]
    }
}

/// A back end, and the one thing that plotters cannot do fast: a scaled image with transparency.
pub trait Target {
    type Backend: DrawingBackend;

    fn backend(&mut self) -> &mut Self::Backend;

    /// The corners are in the back end's units. Images lie under all else that is drawn on them.
    fn image(&mut self, raster: &Raster, top_left: (i32, i32), bottom_right: (i32, i32));
}

/// Neither back end can fail while it draws, so their results are dropped here.
pub struct Painter<'a, T> {
    pub target: &'a mut T,
    pub style: Style,
    /// Nothing is drawn outside this.
    window: Option<Area>,
}

fn units(place: Place) -> (i32, i32) {
    ((place[0] * SUBPIXELS).round() as i32, (place[1] * SUBPIXELS).round() as i32)
}

fn shape([red, green, blue]: Rgb, width: f64) -> ShapeStyle {
    RGBColor(red, green, blue).stroke_width((width * SUBPIXELS).round() as u32)
}

impl<'a, T: Target> Painter<'a, T> {
    pub fn new(target: &'a mut T, style: Style) -> Self {
        Self { target, style, window: None }
    }

    /// Lines and shades are cut at the window's edge. Dots and words outside it are left out.
    pub fn within(&mut self, window: Area, draw: impl FnOnce(&mut Self)) {
        let outer = self.window.replace(window.inset(-0.5, -0.5, -0.5, -0.5));
        draw(self);
        self.window = outer;
    }

    fn shows(&self, place: Place) -> bool {
        self.window.is_none_or(|window| clip::is_inside(window.parts(place)))
    }

    fn stretches(&self, places: Vec<Place>) -> Vec<Vec<Place>> {
        let Some(window) = self.window else { return vec![places] };
        let parts: Vec<_> = places.into_iter().map(|place| window.parts(place)).collect();
        let placed =
            |parts: Vec<[f64; 2]>| parts.into_iter().map(|[across, up]| window.at(across, up)).collect();
        clip::stretches(&parts).into_iter().map(placed).collect()
    }

    /// The size of ordinary text, which all other sizes follow.
    pub fn em(&self) -> f64 {
        self.style.font_size
    }

    /// A generous estimate: an SVG's reader chooses its font.
    pub fn width_of(&self, text: &str) -> f64 {
        let width = |c: char| {
            if " .,:'ilrtfj()⁻⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c) {
                0.37
            } else if "mwMW".contains(c) {
                0.95
            } else if c.is_uppercase() {
                0.7
            } else {
                0.6
            }
        };
        self.em() * text.chars().map(width).sum::<f64>()
    }

    pub fn line(&mut self, places: impl IntoIterator<Item = Place>, colour: Rgb, width: f64) {
        for stretch in self.stretches(places.into_iter().collect()) {
            let _ = self.target.backend().draw_path(stretch.into_iter().map(units), &shape(colour, width));
        }
    }

    /// `pattern` holds the lengths of a dash and of a gap.
    pub fn dashes(&mut self, places: &[Place], colour: Rgb, width: f64, pattern: [f64; 2]) {
        self.stretches(places.to_vec()).iter().for_each(|stretch| self.dash(stretch, colour, width, pattern));
    }

    fn dash(&mut self, places: &[Place], colour: Rgb, width: f64, pattern: [f64; 2]) {
        let (mut dash, mut is_on, mut left) =
            (places.first().copied().into_iter().collect::<Vec<_>>(), true, pattern[0]);
        for pair in places.windows(2) {
            let ([x, y], [dx, dy]) = (pair[0], [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]]);
            let (length, mut done) = (dx.hypot(dy), 0.0);
            while length - done > left {
                done += left;
                let place = [x + dx * done / length, y + dy * done / length];
                dash.push(place);
                let finished = std::mem::replace(&mut dash, vec![place]);
                if is_on {
                    self.line(finished, colour, width);
                }
                is_on = !is_on;
                left = pattern[usize::from(!is_on)];
            }
            left -= length - done;
            dash.push(pair[1]);
        }
        if is_on && dash.len() > 1 {
            self.line(dash, colour, width);
        }
    }

    pub fn dot(&mut self, place: Place, radius: f64, colour: Rgb) {
        if !self.shows(place) {
            return;
        }
        let _ = self.target.backend().draw_circle(
            units(place),
            (radius * SUBPIXELS) as u32,
            &shape(colour, 0.0),
            true,
        );
    }

    pub fn fill(&mut self, corners: [Place; 3], colour: Rgb) {
        let _ = self.target.backend().fill_polygon(corners.map(units), &shape(colour, 0.0));
    }

    /// A faint wash, through which others show.
    pub fn shade(&mut self, area: Area, [red, green, blue]: Rgb) {
        let window = self.window.unwrap_or(area);
        let held = |[x, y]: Place| {
            units([x.max(window.left).min(window.right()), y.max(window.top).min(window.bottom())])
        };
        let (from, to) = (held([area.left, area.top]), held([area.right(), area.bottom()]));
        let _ = self.target.backend().draw_rect(from, to, &RGBColor(red, green, blue).mix(0.13), true);
    }

    pub fn image(&mut self, raster: &Raster, area: Area) {
        self.target.image(raster, units([area.left, area.top]), units([area.right(), area.bottom()]));
    }

    pub fn text(&mut self, text: &str, place: Place, anchor: HPos, colour: Rgb) {
        self.sized_text(text, place, anchor, colour, 1.0);
    }

    /// `place` is level with the middle of the text.
    pub fn sized_text(&mut self, text: &str, place: Place, anchor: HPos, [red, green, blue]: Rgb, size: f64) {
        if !self.shows(place) {
            return;
        }
        let font =
            (FontFamily::SansSerif, self.em() * size * SUBPIXELS * self.style.font_correction).into_font();
        let style = font.color(&RGBColor(red, green, blue)).pos(Pos::new(anchor, VPos::Center));
        let printable = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
        let _ = self.target.backend().draw_text(&printable, &style, units(place));
    }
}
