//! Everything that is factorised or multiplied once, before the first step.

use std::sync::Arc;

use super::edge::{Edge, MeanCorrection};
use super::site::{Rows, Site};
use crate::error::Result;
use crate::geometry::LayoutKind;
use crate::linalg::{Matrix, Reduction, Triangle, add_scaled, product, splat, update};
use crate::method::Setting;
use crate::problem::Problem;
use crate::space::{BoundaryRows, Interpolation, Progress, Space};

/// With 30 in its place, modes grow.
const TUNED_BOUNDARY_WEIGHT: f64 = 1000.0;
/// τ/h below which the fit's boundary weight stops following the step's. The boundary rows act as a stiff
/// spring, and a looser fit would start it stretched, with energy that nothing counts.
const LEAST_FITTED_STEP: f64 = 0.1;
/// θ in the paper's boundary weight, h^(−θ).
const PAPER_EXPONENT: f64 = 1.5;

/// How initial data enter the space.
enum Fit {
    Interpolation(Interpolation),
    LeastSquares {
        /// The Cholesky factor of the whitened values and boundary rows, which is well conditioned.
        gram: Triangle,
        /// The weight of the boundary rows' squares, on top of what they have in a step.
        emphasis: f64,
    },
}

pub struct Operators {
    pub space: Arc<Space>,
    pub step: f64,
    /// R, from A = QR.
    pub factor: Triangle,
    pub condition: f64,
    /// The collocation site comes first and the quadrature site last. They may be one.
    pub full_sites: Vec<Arc<Site>>,
    /// The sites that a step works on: the same ones, or compressed.
    pub sites: Vec<Arc<Site>>,
    is_compressed: bool,
    pub boundary_rows: BoundaryRows,
    pub edge: Edge,
    pub stiffness: Matrix,
    /// Of 2M/τ² + K/2. With R, this does the work of the paper's generalised SVD.
    pub reduction: Option<Reduction>,
    fit: Fit,
}

fn boundary_rows(setting: &Setting<'_>) -> BoundaryRows {
    let layout = &setting.space.layout;
    let mean = layout.boundary.iter().map(|point| point.measure).sum::<f64>() / layout.boundary.len() as f64;
    BoundaryRows::new(setting.problem, &layout.boundary, |row| {
        Some(if layout.kind == LayoutKind::Tuned {
            let length = if row.is_slope { 1.0 } else { layout.spacing };
            TUNED_BOUNDARY_WEIGHT * setting.step / length * (row.point.measure / mean).sqrt()
        } else {
            layout.spacing.powf(-PAPER_EXPONENT)
        })
    })
}

fn is_constrained(setting: &Setting<'_>) -> bool {
    setting.methods.iter().any(|method| method.is_constrained())
}

/// Compression pays when there are many rows for each column and many steps to take.
pub fn compression_pays(problem: &Problem, rows: usize, columns: usize, steps: usize) -> bool {
    problem.is_linear() && rows > 5 * columns && steps > 2 * columns
}

fn should_compress(Setting { space, problem, steps, .. }: &Setting<'_>) -> bool {
    compression_pays(problem, space.collocation.len().max(space.quadrature.len()), space.basis.size(), *steps)
}

impl Operators {
    pub fn fits(&self, setting: &Setting<'_>) -> bool {
        Arc::ptr_eq(&self.space, setting.space)
            && self.step == setting.step
            && self.boundary_rows == boundary_rows(setting)
            && self.is_compressed == should_compress(setting)
            && self.edge.mean_correction.is_some() == MeanCorrection::applies(setting)
            && (self.reduction.is_some() || !is_constrained(setting))
    }

    pub fn new(setting: &Setting<'_>, progress: Progress<'_>) -> Result<Self> {
        let (space, step) = (setting.space, setting.step);
        let (layout, basis) = (&space.layout, &space.basis);
        progress("Evaluating the kernels", 0.0);
        let interpolation = layout
            .pins
            .as_ref()
            .map(|_| basis.interpolation().ok_or_else(|| space.too_flat()))
            .transpose()?;
        let rows = Rows::new(basis, &space.collocation.points);
        let boundary_rows = boundary_rows(setting);
        let boundary = boundary_rows.matrix(basis);

        progress("Factorising", 0.05);
        let factor = factorise(&rows, &space.collocation.weights, &boundary, step);
        let condition = space.checked_condition(&factor)?;

        progress("Changing the basis", 0.25);
        let boundary = factor.whiten(boundary);
        let should_compress = should_compress(setting);
        // Compression needs proportional weights, which the trapezoid rule's are not.
        let shares = layout.shares_points() && (layout.kind == LayoutKind::Tuned || !should_compress);
        let full_sites: Vec<Arc<Site>> =
            sites(space, rows, &factor, shares).into_iter().map(Arc::new).collect();

        let stiffness = space.stiffness(&factor, |done| progress("Summing the energy", 0.45 + 0.3 * done));
        progress("Summing the energy", 0.75);
        let compress = |site: &Arc<Site>| {
            if should_compress && site.rows.values.rows() > 2 * basis.size() {
                Arc::new(site.compressed(layout.spacing))
            } else {
                site.clone()
            }
        };
        let sites: Vec<Arc<Site>> = full_sites.iter().map(compress).collect();
        let (equation, energy) = (&sites[0], &sites[sites.len() - 1]);
        let mass = energy.rows.values.gram(&energy.energy_weights);
        let fit = match interpolation {
            Some(interpolation) => Fit::Interpolation(interpolation),
            None => {
                let mut gram = if shares && layout.kind == LayoutKind::Tuned {
                    mass.scaled(equation.equation_weights[0] / equation.energy_weights[0])
                } else {
                    equation.rows.values.gram(&equation.equation_weights)
                };
                let emphasis = (LEAST_FITTED_STEP * layout.spacing / step).max(1.0).powi(2);
                gram.add_gram(&boundary, &vec![emphasis; boundary.rows()]);
                let gram = Triangle::from_cholesky(&gram).ok_or_else(|| space.too_flat())?;
                Fit::LeastSquares { gram, emphasis }
            }
        };

        progress("Preparing the constraint", 0.85);
        let energy_matrix = is_constrained(setting).then(|| mass.blend(2.0 / (step * step), &stiffness, 0.5));
        drop(mass);
        let reduction =
            energy_matrix.map(|matrix| Reduction::new(matrix).ok_or_else(|| space.too_flat())).transpose()?;
        let edge = Edge::new(boundary, &full_sites[0], setting);
        let space = space.clone();
        Ok(Self {
            space,
            step,
            factor,
            condition,
            full_sites,
            sites,
            is_compressed: should_compress,
            boundary_rows,
            edge,
            stiffness,
            reduction,
            fit,
        })
    }

    /// The whitened coordinates of the initial displacement and velocity.
    pub fn initial(&self, problem: &Problem) -> [Vec<f64>; 2] {
        match &self.fit {
            Fit::Interpolation(interpolation) => problem
                .initial(&interpolation.nodes)
                .map(|values| self.factor.matrix().apply(&interpolation.coefficients(&values))),
            Fit::LeastSquares { gram, emphasis } => {
                let ([u, v], site) = (problem.initial(&self.space.collocation.points), &self.full_sites[0]);
                [(u, self.boundary_rows.data(problem, 0.0)), (v, self.boundary_rows.rates(problem, 0.0))].map(
                    |(inside, edge)| {
                        let mut moments =
                            site.rows.values.apply_transpose(&product(&site.equation_weights, &inside));
                        add_scaled(&mut moments, *emphasis, &self.edge.rows.apply_transpose(&edge));
                        gram.solve_gram(&moments)
                    },
                )
            }
        }
    }
}

/// R of A, whose rows are those of I − τ²/4 Δ and of the boundary. The heavy boundary rows go first.
fn factorise(rows: &Rows, weights: &[f64], boundary: &Matrix, step: f64) -> Triangle {
    Triangle::from_qr(boundary.rows() + weights.len(), boundary.columns(), &|i, row| {
        let Some(i) = i.checked_sub(boundary.rows()) else { return row.copy_from_slice(boundary.row(i)) };
        let (root, reach) = (splat(weights[i].sqrt()), splat(step * step / 4.0));
        row.copy_from_slice(rows.values.row(i));
        update(row, rows.laplacians.row(i), |value, laplacian| root * (value - reach * laplacian));
    })
}

fn sites(space: &Space, at_collocation: Rows, factor: &Triangle, shares: bool) -> Vec<Site> {
    let (equation_weights, energy_weights) =
        (space.collocation.weights.clone(), space.quadrature.weights.clone());
    let rows = at_collocation.whitened(factor);
    if shares {
        return vec![Site { rows, equation_weights, energy_weights }];
    }
    let at_quadrature = Rows::new(&space.basis, &space.quadrature.points).whitened(factor);
    vec![
        Site { rows, equation_weights, energy_weights: Vec::new() },
        Site { rows: at_quadrature, equation_weights: Vec::new(), energy_weights },
    ]
}
