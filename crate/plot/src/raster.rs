//! Turns a sampled field into an image.

use kansa_waves_lab::playback::Picture;
use wide::{f32x4, u32x4};

use crate::water::Light;
use crate::{ColourScale, Walls};

/// RGBA pixels, row by row from the top.
#[derive(Clone, Debug)]
pub struct Raster {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<u8>,
}

/// The four samples around a coordinate along one axis, with their Catmull–Rom weights.
fn stencil(picture: &Picture, axis: usize, coordinate: f64) -> [(usize, f32); 4] {
    let last = [picture.columns, picture.rows()][axis].saturating_sub(1) as f64;
    let position = if last == 0.0 {
        0.0
    } else {
        ((coordinate - picture.first[axis]) / picture.spacing[axis]).clamp(0.0, last)
    };
    let s = position.fract() as f32;
    let weights = [
        s * (s * (2.0 - s) - 1.0),
        s * s * (3.0 * s - 5.0) + 2.0,
        s * (s * (4.0 - 3.0 * s) + 1.0),
        s * s * (s - 1.0),
    ];
    std::array::from_fn(|k| ((position.floor() + k as f64 - 1.0).clamp(0.0, last) as usize, weights[k] / 2.0))
}

/// The field's value at a point, by bicubic interpolation.
pub fn interpolate(picture: &Picture, [x, y]: [f64; 2]) -> f32 {
    let in_row = |row: usize| {
        stencil(picture, 0, x)
            .iter()
            .map(|&(i, weight)| weight * picture.values[row * picture.columns + i])
            .sum::<f32>()
    };
    stencil(picture, 1, y).iter().map(|&(row, weight)| weight * in_row(row)).sum()
}

#[inline(never)]
fn widen(row: &[f32], across: &[[(usize, f32); 4]]) -> Vec<f32> {
    let mut wide = vec![0.0; across.len()];
    for (value, &[(i, p), (j, q), (k, r), (l, s)]) in wide.iter_mut().zip(across) {
        *value = (p * row[i] + q * row[j]) + (r * row[k] + s * row[l]);
    }
    wide
}

#[inline(never)]
fn blend(values: &mut [f32], rows: [(&[f32], f32); 4]) {
    let values = values.as_chunks_mut::<4>().0;
    let [(a, p), (b, q), (c, r), (d, s)] =
        rows.map(|(row, weight)| (&row.as_chunks::<4>().0[..values.len()], f32x4::splat(weight)));
    for (i, four) in values.iter_mut().enumerate() {
        let [a, b, c, d] = [f32x4::from(a[i]), b[i].into(), c[i].into(), d[i].into()];
        *four = ((p * a + q * b) + (r * c + s * d)).to_array();
    }
}

/// A colour scale for whole rows. Each colour is opaque, with red in its lowest byte.
struct Palette {
    colours: [u32; 256],
    range: [f32; 2],
}

impl Palette {
    fn new(scale: &ColourScale) -> Self {
        let packed = |[red, green, blue]: [u8; 3]| u32::from_le_bytes([red, green, blue, 255]);
        Self {
            colours: std::array::from_fn(|i| packed(scale.table[i])),
            range: scale.range.map(|end| end as f32),
        }
    }

    #[inline(never)]
    fn paint(&self, values: &[f32], colours: &mut [u32]) {
        let [low, gain, last] =
            [self.range[0], 255.0 / (self.range[1] - self.range[0]), 255.0].map(f32x4::splat);
        for (colours, values) in colours.as_chunks_mut::<4>().0.iter_mut().zip(values.as_chunks::<4>().0) {
            let [a, b, c, d] = rounded((f32x4::from(*values) - low) * gain, last).to_array();
            let at = |level: u32| self.colours[usize::from(level as u8)];
            *colours = [at(a), at(b), at(c), at(d)];
        }
    }
}

/// The nearest whole numbers from 0 to `most`. Adding 2²³ leaves them in the lowest bits.
#[inline(always)]
pub fn rounded(values: f32x4, most: f32x4) -> u32x4 {
    (values.fast_max(f32x4::ZERO).fast_min(most) + f32x4::splat(8_388_608.0)).to_bits() & u32x4::splat(0xffff)
}

/// Makes each pixel of a row as opaque as it lies inside the outline.
#[inline(never)]
fn cut_out(row: &mut [[u8; 4]], outline: &[Vec<[f64; 2]>], x: [f64; 2], top: f64, pixel_height: f64) {
    const LINES: usize = 4;
    let width = row.len();
    // Holds the changes from one pixel to the next, so that a long run costs two entries.
    let mut changes = vec![0.0; width + 2];
    for line in 0..LINES {
        let y = top - pixel_height * (line as f64 + 0.5) / LINES as f64;
        let edges = outline.iter().flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)));
        let crossing = edges
            .filter(|(a, b)| (a[1] > y) != (b[1] > y))
            .map(|(a, b)| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]));
        let mut crossings: Vec<f64> =
            crossing.map(|at| ((at - x[0]) / (x[1] - x[0])).clamp(0.0, 1.0) * width as f64).collect();
        crossings.sort_by(f64::total_cmp);
        for (at, sign) in crossings.into_iter().zip([1.0, -1.0].into_iter().cycle()) {
            changes[at as usize] += sign * (1.0 - at.fract() as f32) / LINES as f32;
            changes[at as usize + 1] += sign * at.fract() as f32 / LINES as f32;
        }
    }
    let (mut part, mut alpha) = (0.0, 0);
    for (pixel, change) in row.iter_mut().zip(changes) {
        if change != 0.0 {
            part += change;
            alpha = (255.0 * part + 0.5) as u8;
        }
        pixel[3] = alpha;
    }
}

impl Raster {
    /// The field over the box `x` by `y`, transparent outside the outline, and never blended across it.
    pub fn of_field(
        picture: &Picture,
        scale: &ColourScale,
        outline: &[Vec<[f64; 2]>],
        [x, y]: [[f64; 2]; 2],
        [width, height]: [usize; 2],
    ) -> Self {
        // Rows are padded to whole vectors.
        let across: Vec<_> = (0..width.next_multiple_of(4))
            .map(|i| stencil(picture, 0, x[0] + (x[1] - x[0]) * (i as f64 + 0.5) / width as f64))
            .collect();
        let wide: Vec<Vec<f32>> =
            picture.values.chunks(picture.columns).map(|row| widen(row, &across)).collect();
        let (mut pixels, pixel_height) = (vec![0; 4 * width * height], (y[1] - y[0]) / height as f64);
        let (mut values, mut colours) = (vec![0.0; across.len()], vec![0; across.len()]);
        let light = (scale.is_lit && !outline.is_empty())
            .then(|| Light::new(picture, scale.range, (x[1] - x[0]) / width as f64));
        let (mut above, palette) = (values.clone(), Palette::new(scale));
        for (j, row) in pixels.chunks_mut(4 * width).enumerate() {
            let top = y[1] - pixel_height * j as f64;
            std::mem::swap(&mut values, &mut above);
            blend(
                &mut values,
                stencil(picture, 1, top - pixel_height / 2.0).map(|(i, weight)| (&wide[i][..], weight)),
            );
            palette.paint(&values, &mut colours);
            if let Some(light) = light.as_ref().filter(|_| j > 0) {
                light.shade(&mut colours, &values, &above);
            }
            let row = row.as_chunks_mut().0;
            row.iter_mut().zip(&colours).for_each(|(pixel, colour)| *pixel = colour.to_le_bytes());
            if !outline.is_empty() {
                cut_out(row, outline, x, top, pixel_height);
            }
        }
        if !outline.is_empty() {
            for (i, terms) in Walls::of(picture, outline).pixels(([x, y], [width, height])).iter() {
                let value = terms.iter().map(|&(sample, weight)| weight * picture.values[sample as usize]);
                pixels[4 * i..][..3].copy_from_slice(&scale.of(value.sum()));
            }
        }
        Self { width, height, pixels }
    }

    /// The colour map as a column with its highest value on top, or as a row with that on the right.
    pub fn of_scale(scale: &ColourScale, is_upright: bool) -> Self {
        let (mut colours, count) = (scale.table.clone(), scale.table.len());
        if is_upright {
            colours.reverse();
        }
        let [width, height] = if is_upright { [1, count] } else { [count, 1] };
        Self {
            width,
            height,
            pixels: colours.iter().flat_map(|&[red, green, blue]| [red, green, blue, 255]).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use kansa_waves_engine::settings::Colours;

    use super::*;

    fn parabola() -> Picture {
        let values = (0..81).map(|i| ((i % 9) * (i % 9) + i / 9) as f32).collect();
        Picture { columns: 9, first: [0.0; 2], spacing: [1.0; 2], values, range: [0.0, 72.0] }
    }

    #[test]
    fn interpolation_is_exact_for_a_parabola() {
        assert!((interpolate(&parabola(), [2.5, 3.25]) - 9.5).abs() < 1e-5);
    }

    #[test]
    fn a_hole_gets_no_colour() {
        let square = |low: f64, high: f64| vec![[low, low], [high, low], [high, high], [low, high]];
        let scale = ColourScale::new(Colours::Viridis, [0.0, 72.0], false);
        let raster = Raster::of_field(
            &parabola(),
            &scale,
            &[square(0.0, 8.0), square(2.0, 5.5)],
            [[0.0, 8.0]; 2],
            [8, 8],
        );
        let alphas: Vec<u8> = raster.pixels.chunks(4).skip(4 * 8).take(8).map(|pixel| pixel[3]).collect();
        assert_eq!(alphas, [255, 255, 0, 0, 0, 128, 255, 255]);
    }
}
