//! What is drawn inside one plot of a map.

use super::{DARK, Maps, bounds};
use crate::marks::Marks;
use crate::painter::{Area, Painter, Place, Target};
use crate::scale::Scale;
use crate::{Body, Raster, Walls};
use kansa_waves_lab::chart::Ink;
use kansa_waves_lab::playback::Picture;
use kansa_waves_solver::geometry::Point;

/// The pixels of one figure. More would only be slower: the fields are smooth, and outlines are drawn as lines.
const MOST_PIXELS: f64 = 250_000.0;
/// A body has no outline to sharpen its rim.
const BODY_PIXELS: f64 = 900_000.0;
/// Along an axis. More would not sharpen a picture that is enlarged, and its close-up is on the way.
const PIXELS_PER_SAMPLE: f64 = 16.0;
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
    pub(super) fn draw_plot<T: Target>(
        &self,
        painter: &mut Painter<'_, T>,
        index: usize,
        plot: Area,
        scales: [Scale; 2],
    ) {
        if let Some(body) = &self.body {
            return self.draw_body(painter, body, &self.pictures[index].2, plot, scales);
        }
        let known = bounds(self.outline.iter().flatten());
        let seen =
            [0, 1].map(|axis| scales[axis].range.map(|end| end.max(known[axis][0]).min(known[axis][1])));
        let near = self.close_ups.get(index).filter(|near| near.covers(seen));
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
