//! Makes pictures of the functions of a space.

use std::rc::Rc;

use kansa_waves_engine::settings::Field;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::geometry::{Domain, Planar, Point, in_plane};
use kansa_waves_solver::problem::Problem;
use kansa_waves_solver::space::{Sampler, Space};

use crate::skin::Skin;

use super::edges::Lattice;
use super::picture::{Picture, Window};

/// Bicubic interpolation reads this many samples beyond the boundary.
const MARGIN: i32 = 2;
/// A basis goes on for at least so many of its spacings beyond the boundary. Splines end soon after.
const BASIS_REACH: f64 = 1.6;

pub struct Pictures {
    blank: Picture,
    /// The lattice points that are near enough to the domain to be read, and their indices.
    points: Vec<Point>,
    indices: Vec<usize>,
    is_inside: Vec<bool>,
    /// The other lattice points, each with the index that it copies. The height view's squares can reach far beyond the rim.
    copies: Vec<[usize; 2]>,
    /// For each lattice point and axis, whether a wall stands before the next point.
    is_cut: Vec<[bool; 2]>,
    /// On a surface, the points are its corners, in one row.
    skin: Option<Rc<Skin>>,
    pub function: Sampler,
    pub space: Space,
}

impl Pictures {
    /// One for each method. All have the same lattice.
    pub fn of(simulation: &Simulation) -> Vec<Rc<Self>> {
        let domain = &simulation.plan().problem.domain;
        simulation.for_each_space(|space| Rc::new(Self::new(domain, space, simulation.space())))
    }

    /// The lattice is fine enough for the functions of `model`.
    pub fn new(domain: &Domain, space: &Space, model: &Space) -> Self {
        let Some(skin) = domain.surface().map(Skin::of) else {
            return Self::of_box(domain, space, model, [Planar::zeros(), domain.half], 48.0);
        };
        let count = skin.points.len();
        Self {
            blank: Picture { columns: count, values: vec![0.0; count], ..Picture::default() },
            points: skin.points.clone(),
            indices: (0..count).collect(),
            is_inside: vec![true; count],
            copies: Vec::new(),
            is_cut: Vec::new(),
            function: space.sampler(&skin.points),
            skin: Some(skin),
            space: space.clone(),
        }
    }

    /// Of the box with this middle and these half widths. In the plane, it has at least `least` samples across.
    pub(super) fn of_box(
        domain: &Domain,
        space: &Space,
        model: &Space,
        [middle, half]: [Planar; 2],
        least: f64,
    ) -> Self {
        let size = 2.0 * half.max();
        let spacings = size / model.spacing();
        let (across, margin) = match domain.dimension() {
            1 => ((4.0 * spacings).clamp(480.0, 2400.0), 0),
            _ => {
                // Splines have about ten nodes to a wavelength, and the drawing needs six samples.
                let fine = if matches!(model, Space::Splines(_)) {
                    1.5
                } else if model.size() > 1200 {
                    1.9
                } else {
                    2.4
                };
                ((fine * spacings).clamp(least, 400.0).max((0.7 * spacings).min(1600.0)), MARGIN)
            }
        };
        let reach = half.map(|half| (half / size * across).ceil());
        let spacing = half.component_div(&reach.map(|steps| steps.max(1.0)));
        let [along_x, along_y] = [0, 1].map(|axis| reach[axis] as i32 + margin);
        let lattice = (-along_y..=along_y).flat_map(|j| {
            (-along_x..=along_x)
                .map(move |i| middle + Planar::new(i.into(), j.into()).component_mul(&spacing))
        });
        let lattice: Vec<Planar> = lattice.collect();
        let grid = Lattice { points: &lattice, columns: 2 * along_x as usize + 1, spacing };
        let is_near = grid.near(domain, (3.0 * spacing.max()).min(BASIS_REACH * model.spacing()));
        let (indices, points): (Vec<usize>, Vec<Point>) =
            lattice.iter().copied().map(in_plane).enumerate().filter(|pair| is_near[pair.0]).unzip();
        let first = (lattice[0] + domain.origin.xy()).into();
        Self {
            blank: Picture {
                columns: grid.columns,
                first,
                spacing: spacing.into(),
                values: vec![0.0; lattice.len()],
                range: [0.0; 2],
            },
            is_inside: points.iter().map(|&point| domain.contains(point)).collect(),
            copies: grid.nearest_known(&is_near),
            is_cut: grid.cuts(domain),
            skin: None,
            function: space.sampler(&points),
            points,
            indices,
            space: space.clone(),
        }
    }

    pub(super) fn covers(&self, window: Window) -> bool {
        self.blank.covers(window)
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// A function minus other values at the `points`.
    pub fn difference(&self, coefficients: &[f64], others: &[f64]) -> Picture {
        let values = (self.function)(coefficients).into_iter().zip(others);
        self.spread(&values.map(|(u, other)| u - other).collect::<Vec<_>>())
    }

    fn exact_values(&self, problem: &Problem, time: f64) -> Option<Vec<f64>> {
        problem.exact.as_ref().map(|exact| problem.evaluate(exact, &self.points, time))
    }

    pub fn exact(&self, problem: &Problem, time: f64) -> Option<Picture> {
        self.exact_values(problem, time).map(|values| self.spread(&values))
    }

    pub fn picture(&self, problem: &Problem, field: Field, [u, v]: &[Vec<f64>; 2], time: f64) -> Picture {
        let mut values = (self.function)(if field == Field::Velocity { v } else { u });
        match field {
            // `Average` makes the intensity.
            Field::U | Field::Velocity | Field::Intensity => {}
            Field::Error => values
                .iter_mut()
                .zip(self.exact_values(problem, time).unwrap_or_default())
                .for_each(|(u, exact)| *u -= exact),
            Field::Energy => {
                let speeds = problem.evaluate(&problem.speed, &self.points, 0.0);
                let potentials = problem.evaluate_for(&problem.potential.value, &self.points, &values);
                let parts = (self.function)(v)
                    .into_iter()
                    .zip(speeds)
                    .zip(self.squared_gradient(&values))
                    .zip(potentials);
                values = parts
                    .map(|(((v, c), gradient), potential)| ((v / c).powi(2) + gradient) / 2.0 + potential)
                    .collect();
            }
        }
        self.spread(&values)
    }

    /// By differences of the highest order that the neighbours on this side of any wall allow, which is enough for a picture.
    fn squared_gradient(&self, values: &[f64]) -> Vec<f64> {
        if let Some(skin) = &self.skin {
            return skin.squared_gradients(values);
        }
        let (columns, mut lattice) = (self.blank.columns, vec![f64::NAN; self.blank.values.len()]);
        self.indices.iter().zip(values).for_each(|(&i, value)| lattice[i] = *value);
        let slope = |i: usize, axis: usize| {
            let at = |offset: isize| {
                let stride = [1, columns][axis];
                let is_open = |&j: &usize| {
                    j < lattice.len() && !(i.min(j)..i.max(j)).step_by(stride).any(|k| self.is_cut[k][axis])
                };
                let index = i
                    .checked_add_signed(offset * stride as isize)
                    .filter(|j| axis == 1 || j / columns == i / columns)
                    .filter(is_open);
                index.and_then(|j| lattice.get(j)).copied().unwrap_or(f64::NAN)
            };
            let estimates = [
                (8.0 * (at(1) - at(-1)) - at(2) + at(-2)) / 12.0,
                (at(1) - at(-1)) / 2.0,
                (4.0 * at(1) - at(2) - 3.0 * at(0)) / 2.0,
                (3.0 * at(0) - 4.0 * at(-1) + at(-2)) / 2.0,
                at(1) - at(0),
                at(0) - at(-1),
            ];
            estimates
                .into_iter()
                .find(|slope| !slope.is_nan())
                .map_or(0.0, |slope| slope / self.blank.spacing[axis])
        };
        self.indices.iter().map(|&i| slope(i, 0).powi(2) + slope(i, 1).powi(2)).collect()
    }

    /// A picture's range, but for the peak at a source or a focus, which would leave the wave itself pale.
    pub fn suited_range(&self, problem: &Problem, field: Field, picture: &Picture) -> [f64; 2] {
        /// A scale ends at so many times the root mean square of the wave, where there is one. A plane wave needs √2.
        const HEADROOM: f64 = 2.4;
        const QUIET: f64 = 0.03;
        if problem.domain.dimension() == 1 || !problem.is_driven() || field == Field::Error {
            return picture.range;
        }
        let is_square = matches!(field, Field::Energy | Field::Intensity);
        let square = |value: f64| if is_square { value.abs() } else { value * value };
        let floor = QUIET * QUIET * square(picture.range[0]).max(square(picture.range[1]));
        let inside = self.indices.iter().zip(&self.is_inside).filter(|pair| *pair.1);
        let lively = inside.map(|(&i, _)| square(picture.values[i].into())).filter(|&square| square > floor);
        let top_of = |ceiling: f64| {
            let counted = lively.clone().filter(|&square| square <= ceiling);
            let (sum, count) =
                counted.fold((0.0, f64::MIN_POSITIVE), |(sum, count), square| (sum + square, count + 1.0));
            HEADROOM * HEADROOM * sum / count
        };
        // The second round leaves the peak itself out.
        let top = top_of(top_of(f64::INFINITY));
        let top = if is_square { top } else { top.sqrt() };
        picture.range.map(|end| end.max(-top).min(top))
    }

    pub fn spread(&self, values: &[f64]) -> Picture {
        let mut picture = Picture { range: [f64::MAX, f64::MIN], ..self.blank.clone() };
        for ((&i, &value), &is_inside) in self.indices.iter().zip(values).zip(&self.is_inside) {
            let value = if value.is_nan() { 0.0 } else { value.clamp(-1e36, 1e36) };
            picture.values[i] = value as f32;
            if is_inside {
                picture.range = [picture.range[0].min(value), picture.range[1].max(value)];
            }
        }
        self.copies.iter().for_each(|&[i, source]| picture.values[i] = picture.values[source]);
        picture
    }
}
