//! A reference for scenes without a closed form: finite volumes with leapfrog steps, between free walls.

use kansa_waves_solver::geometry::Planar;

/// Square cells over the box from `-half` to `half`.
pub struct Grid {
    pub half: Planar,
    pub spacing: f64,
}

impl Grid {
    fn counts(&self) -> [usize; 2] {
        (2.0 * self.half / self.spacing).map(|cells| cells.round() as usize).into()
    }

    fn middle(&self, i: usize) -> Planar {
        let [columns, _] = self.counts();
        Planar::new((i % columns) as f64 + 0.5, (i / columns) as f64 + 0.5) * self.spacing - self.half
    }

    /// Some cells that lie `inside`, with u there at the time `end`. `start` gives u and its velocity.
    pub fn solve(
        &self,
        inside: impl Fn(Planar) -> bool,
        force: impl Fn(f64) -> f64,
        start: impl Fn(Planar) -> [f64; 2],
        end: f64,
    ) -> (Vec<Planar>, Vec<f64>) {
        let ([columns, rows], h) = (self.counts(), self.spacing);
        let open = |at: Planar, along: Planar| {
            (0..16).filter(|&k| inside(at + (f64::from(k) - 7.5) / 16.0 * h * along)).count() as f64 / 16.0
        };
        // The open part of each cell's right and upper face.
        let cells = || (0..columns * rows).map(|i| self.middle(i));
        let [right, upper]: [Vec<f64>; 2] =
            [(Planar::x(), Planar::y()), (Planar::y(), Planar::x())].map(|(normal, along)| {
                let is_last = |at: Planar| (at + h * normal - self.half).dot(&normal) > 0.0;
                cells().map(|at| if is_last(at) { 0.0 } else { open(at + h / 2.0 * normal, along) }).collect()
            });
        let gain = |(i, at): (usize, Planar)| {
            let faces = right[i] + right[i.saturating_sub(1)] + upper[i] + upper[i.saturating_sub(columns)];
            let strip = |k: i32| open(at + (f64::from(k) - 7.5) / 16.0 * h * Planar::x(), Planar::y()) / 16.0;
            let area = if faces == 4.0 || faces == 0.0 { 1.0 } else { (0..16).map(strip).sum::<f64>() };
            // A sliver gets the least mass that the step allows.
            1.0 / (area.max(0.13 * faces) * h * h)
        };
        let gains: Vec<f64> = cells().enumerate().map(gain).collect();
        let (mut u, mut v): (Vec<f64>, Vec<f64>) =
            cells().map(|at| start(at).into()).unzip::<f64, f64, _, _>();
        let steps = (end / (0.5 * h)).ceil();
        let mut pulls = vec![0.0; u.len()];
        for n in 0..steps as usize {
            for (stride, faces) in [(1, &right), (columns, &upper)] {
                let fluxes =
                    || u.iter().zip(&u[stride..]).zip(faces).map(|((own, next), face)| face * (next - own));
                pulls.iter_mut().zip(fluxes()).for_each(|(pull, flux)| *pull += flux);
                pulls[stride..].iter_mut().zip(fluxes()).for_each(|(pull, flux)| *pull -= flux);
            }
            let kick = end / steps * if n == 0 { 0.5 } else { 1.0 };
            for (((u, v), pull), gain) in u.iter_mut().zip(&mut v).zip(&mut pulls).zip(&gains) {
                *v += kick * (gain * std::mem::take(pull) - force(*u));
                *u += end / steps * *v;
            }
        }
        cells().zip(u).step_by(97).filter(|(at, _)| inside(*at * 1.01)).unzip()
    }
}
