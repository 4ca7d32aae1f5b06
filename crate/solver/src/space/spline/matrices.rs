//! A problem's matrices on the splines, with their factors.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::assembly::{Assembled, Beyond};
use super::band::Band;
use super::blocks::{Block, Dense, Lumped, Stiffness};
use super::element::SLOTS;
use super::factor::Factor;
use super::forms::Forms;
use super::outside::Outside;
use super::rim::{Data, Rim};
use super::space::SplineSpace;
use crate::error::SetupError;
use crate::linalg::{Matrix, add_scaled, scaled};
use crate::problem::Problem;
use crate::space::Sum;

pub struct Matrices {
    pub space: SplineSpace,
    /// Of all the water, and of the domain alone.
    pub mass: Arc<Lumped>,
    pub mass_inside: Arc<Lumped>,
    pub damping: Option<Arc<Lumped>>,
    pub damping_inside: Option<Arc<Lumped>>,
    /// Of the domain alone.
    pub stiffness: Stiffness,
    pub outside: Option<Outside>,
    pub rim: Rim,
    /// No mode has a higher ω².
    pub top_square: f64,
    pub(super) dense: Vec<(usize, Arc<Forms>)>,
    /// That of every sum without stiffness.
    band: Arc<Band>,
    mass_factor: OnceLock<Result<Arc<Factor>, SetupError>>,
    /// The last one with damping and no stiffness, after the damping's weight.
    damped_factor: Mutex<Option<(f64, Arc<Factor>)>>,
}

impl Matrices {
    pub fn new(space: &SplineSpace, problem: &Problem) -> Result<Self, SetupError> {
        let Assembled { inside, beyond, rim, dense, top_square } =
            Assembled::new(&space.mesh, &space.quadrature, problem)?;
        let (mass_inside, damping_inside) = (Arc::new(inside.mass), Arc::new(inside.damping));
        let (mut mass, mut damping) = (mass_inside.clone(), damping_inside.clone());
        let outside = beyond.map(|Beyond { sums, layer }| {
            (mass, damping) = (Arc::new(mass.plus(&sums.mass)), Arc::new(damping.plus(&sums.damping)));
            Outside::new(&space.mesh, [&mass_inside, &mass], sums, layer)
        });
        let is_damped = !damping.blocks.is_empty() || damping.diagonal.iter().any(|&entry| entry != 0.0);
        Ok(Self {
            band: Arc::new(Band::new(&space.mesh, mass.blocks.iter(), &rim.held)?),
            space: space.clone(),
            mass,
            mass_inside,
            damping: is_damped.then_some(damping),
            damping_inside: is_damped.then_some(damping_inside),
            stiffness: inside.stiffness,
            outside,
            rim,
            top_square,
            dense,
            mass_factor: OnceLock::new(),
            damped_factor: Mutex::default(),
        })
    }

    /// Of a sum, times `sign`. Only a sum without stiffness leaves the plain cells out of the sparse factor.
    pub fn factor(&self, sum: Sum, sign: f64) -> Result<Arc<Factor>, SetupError> {
        let damping = self.damping.as_ref().filter(|_| sum.damping != 0.0);
        let make = || {
            let mut diagonal = scaled(sign, &self.mass.diagonal);
            damping
                .iter()
                .for_each(|damping| add_scaled(&mut diagonal, sign * sum.damping, &damping.diagonal));
            let plain = if sum.stiffness == 0.0 { Vec::new() } else { self.plain_blocks() };
            let stiff = self.stiffness.blocks.iter().chain(&plain).filter(|_| sum.stiffness != 0.0);
            let blocks: Vec<(f64, &Block)> = (self.mass.blocks.iter().map(|block| (sign, block)))
                .chain(
                    damping
                        .into_iter()
                        .flat_map(|damping| &damping.blocks)
                        .map(|block| (sign * sum.damping, block)),
                )
                .chain(stiff.map(|block| (sign * sum.stiffness, block)))
                .collect();
            let (mesh, all) = (&self.space.mesh, blocks.iter().map(|pair| pair.1));
            let band = if sum.stiffness == 0.0 {
                self.band.clone()
            } else {
                Arc::new(Band::new(mesh, all, &self.rim.held)?)
            };
            Factor::new(mesh, band, diagonal, &blocks).map(Arc::new)
        };
        if sum.stiffness != 0.0 {
            return make();
        }
        if damping.is_none() {
            return self.mass_factor.get_or_init(make).clone();
        }
        let mut last = self.damped_factor.lock().unwrap_or_else(PoisonError::into_inner);
        let factor = last.take().filter(|last| last.0 == sum.damping).map_or_else(make, |last| Ok(last.1))?;
        Ok(last.insert((sum.damping, factor)).1.clone())
    }

    pub fn mass_factor(&self) -> Result<Arc<Factor>, SetupError> {
        self.factor(Sum::default(), 1.0)
    }

    /// The stencil as a dense block for each cell.
    fn plain_blocks(&self) -> Vec<Block> {
        let (stencil, slots) = (&self.stiffness.stencil, self.space.mesh.pieces.element().slots());
        let column = |j: usize| {
            let unit: [f64; SLOTS] = std::array::from_fn(|i| f64::from(i == j));
            stencil.plain.of_cell(&unit, &unit)
        };
        let columns: Vec<_> = (0..slots).map(column).collect();
        let matrix = Dense::from(&Matrix::from_fn(slots, slots, |i, j| columns[j][i]));
        stencil.cells().map(|nodes| Block { nodes, matrix: matrix.clone() }).collect()
    }

    /// Gives the held nodes their data, and the nodes that are tied to them their part of it.
    pub fn hold(&self, data: &Data, coefficients: &mut [f64]) {
        self.rim.set_held(data, coefficients);
        self.space.mesh.numbering.spread(coefficients);
    }

    /// The function that takes these Dirichlet data and adds no inertia to the others. `mass` is the mass's factor.
    pub fn lift(&self, mass: &Factor, data: &Data) -> Vec<f64> {
        let mut lifted = vec![0.0; self.space.mesh.numbering.size];
        if !data.is_zero() {
            self.hold(data, &mut lifted);
            let mut loads = scaled(-1.0, &self.mass.times(&lifted));
            self.rim.pull(data).add_to(1.0, &mut loads);
            add_scaled(&mut lifted, 1.0, &mass.solve(&loads));
        }
        lifted
    }
}
