//! Paints a body's triangles, lit and coloured by the wave. It needs no graphics card, so the command has it too.

use kansa_waves_lab::playback::Picture;
use kansa_waves_solver::geometry::Point;
use wide::f32x4;

use super::Body;
use crate::{ColourScale, Raster};

/// Behind the viewer's left shoulder.
const LAMP: Point = Point::new(-0.42, 0.56, 0.714);
/// The light everywhere, from the lamp, and from the viewer.
const LIGHT: [f64; 3] = [0.42, 0.41, 0.16];
const GLOSS: f64 = 30.0;
const GLOSS_POWER: i32 = 32;
const NOTHING: f32 = f32::MIN;

pub struct Shaded {
    pub raster: Raster,
    window: [[f64; 2]; 2],
    /// How near each pixel is, in widths of the window.
    depths: Vec<f32>,
}

/// A place in pixels, and there the depth, the colour's number, the light and the gloss.
type Corner = ([f32; 2], f32x4);

impl Body {
    pub fn shaded(
        &self,
        picture: &Picture,
        scale: &ColourScale,
        window: [[f64; 2]; 2],
        [width, height]: [usize; 2],
    ) -> Shaded {
        let seen = self.corners(picture, scale.range);
        // The triangles are uneven, and only what the lift adds to their tilt may show.
        let facets = self.skin.facet_normals(&seen).into_iter().zip(&self.skin.unevenness);
        let normals = facets.map(|(normal, &unevenness)| normal - self.turned(unevenness));
        let raster = Raster { width, height, pixels: vec![0; 4 * width * height] };
        let mut shaded = Shaded { raster, window, depths: vec![NOTHING; width * height] };
        let (halfway, [low, high]) = ((LAMP + Point::z()).normalize(), scale.range);
        let corner = |((&at, normal), &value): ((&Point, Point), &f32)| {
            let ([x, y, depth], normal) = (shaded.in_pixels(at), normal.normalize());
            let light = LIGHT[0] + LIGHT[1] * normal.dot(&LAMP).max(0.0) + LIGHT[2] * normal.z.max(0.0);
            let gloss = GLOSS * normal.dot(&halfway).max(0.0).powi(GLOSS_POWER);
            let level = 255.0 * (f64::from(value) - low) / (high - low) + 0.5;
            ([x as f32, y as f32], [depth, level.clamp(-1e6, 1e6), light, gloss].map(|own| own as f32).into())
        };
        let corners: Vec<Corner> = seen.iter().zip(normals).zip(&picture.values).map(corner).collect();
        let colours = std::array::from_fn(|i| [0, 1, 2, 0].map(|k| f32::from(scale.table[i][k])).into());
        for triangle in &self.skin.triangles {
            shaded.fill(triangle.map(|i| corners[i as usize]), &colours);
        }
        shaded.soften_rim();
        shaded
    }
}

impl Shaded {
    fn in_pixels(&self, seen: Point) -> [f64; 3] {
        let ([[left, right], [bottom, top]], Raster { width, height, .. }) = (self.window, &self.raster);
        let across = right - left;
        [
            (seen.x - left) / across * *width as f64,
            (top - seen.y) / (top - bottom) * *height as f64,
            seen.z / across,
        ]
    }

    /// Whether nothing is more than `slack` in front of a point that is in view.
    pub(crate) fn shows(&self, seen: Point, slack: f64) -> bool {
        let ([x, y, depth], Raster { width, height, .. }) =
            (self.in_pixels(seen + slack * Point::z()), &self.raster);
        let is_in_view = (0.0..*width as f64).contains(&x) && (0.0..*height as f64).contains(&y);
        is_in_view && f64::from(self.depths[y as usize * width + x as usize]) <= depth
    }

    fn fill(&mut self, mut corners: [Corner; 3], colours: &[f32x4; 256]) {
        let [(a, first), (b, second), (c, third)] = corners;
        let ([bx, by], [cx, cy]) = ([b[0] - a[0], b[1] - a[1]], [c[0] - a[0], c[1] - a[1]]);
        let area = bx * cy - by * cx;
        // Rows count downwards, so one that faces the viewer has a negative area.
        if area >= 0.0 {
            return;
        }
        let across = ((second - first) * cy - (third - first) * by) / area;
        let down = ((third - first) * bx - (second - first) * cx) / area;
        corners.sort_by(|one, other| one.0[1].total_cmp(&other.0[1]));
        let ([top, middle, bottom], Raster { width, height, pixels }) =
            (corners.map(|corner| corner.0), &mut self.raster);
        // The first pixel whose centre is not before a place.
        let from = |place: f32, count: usize| ((place - 0.5).ceil() as usize).min(count);
        for row in from(top[1], *height)..from(bottom[1], *height) {
            let y = row as f32 + 0.5;
            let crossing = |upper: [f32; 2], lower: [f32; 2]| {
                upper[0] + (y - upper[1]) / (lower[1] - upper[1]) * (lower[0] - upper[0])
            };
            let (long, short) = (
                crossing(top, bottom),
                if y < middle[1] { crossing(top, middle) } else { crossing(middle, bottom) },
            );
            let [start, end] = [long.min(short), long.max(short)].map(|place| from(place, *width));
            let mut own = first + across * (start as f32 + 0.5 - a[0]) + down * (y - a[1]);
            let span = row * *width + start..row * *width + end;
            for (nearest, pixel) in
                self.depths[span.clone()].iter_mut().zip(&mut pixels.as_chunks_mut().0[span])
            {
                let [depth, level, light, gloss] = own.to_array();
                if depth > *nearest {
                    let lit = colours[usize::from(level as u8)] * light + gloss;
                    let [red, green, blue, _] = crate::raster::rounded(lit, f32x4::splat(255.0)).to_array();
                    (*nearest, *pixel) = (depth, [red as u8, green as u8, blue as u8, 255]);
                }
                own += across;
            }
        }
    }

    /// A pixel of the rim is as opaque as its neighbours are covered.
    fn soften_rim(&mut self) {
        let (width, depths) = (self.raster.width, &self.depths);
        for y in 1..self.raster.height.saturating_sub(1) {
            let [above, own, below] = [y - 1, y, y + 1].map(|row| &depths[row * width..][..width]);
            for x in (1..width.saturating_sub(1)).filter(|&x| own[x] > NOTHING) {
                if above[x] == NOTHING
                    || below[x] == NOTHING
                    || own[x - 1] == NOTHING
                    || own[x + 1] == NOTHING
                {
                    let around = [above, own, below].into_iter().flat_map(|row| &row[x - 1..=x + 1]);
                    let covered = around.filter(|&&depth| depth > NOTHING).count();
                    self.raster.pixels[4 * (y * width + x) + 3] = (covered.saturating_sub(3) * 255 / 6) as u8;
                }
            }
        }
    }
}
