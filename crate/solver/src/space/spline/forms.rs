//! Mass, stiffness and damping on one piece, with Nitsche's terms and those that hold small pieces.

use nalgebra::{Matrix4, Vector4};

use super::cubic::{self, Block, Products};
use super::lattice::Lattice;
use super::level::Piece;
use super::mesh::Mesh;
use super::points::EdgePoint;
use crate::geometry::{Planar, Rule};
use crate::linalg::add_scaled;

/// Nitsche's penalty, times the lesser of a piece's width and its thickness.
const PENALTY: f64 = 18.0;
/// A term that could make a mode fast also enters the mass, times h² over this.
const FASTEST: f64 = 20.0;
/// A piece is slender if its thickness is below this many cells.
const SLENDER: f64 = 0.2;
/// On a slender piece with no wide neighbour, only this much of the bending holds a polynomial across it.
const BENDING: f64 = 1e-5;

#[derive(Clone, Copy)]
pub struct Forms {
    pub mass: Block,
    pub stiffness: Block,
    pub damping: Block,
    /// ∫ ∇u·∇v alone.
    pub gradient: Block,
}

impl Forms {
    pub fn zeros() -> Self {
        Self {
            mass: Block::zeros(),
            stiffness: Block::zeros(),
            damping: Block::zeros(),
            gradient: Block::zeros(),
        }
    }

    pub fn parts(&mut self) -> [&mut Block; 4] {
        [&mut self.mass, &mut self.stiffness, &mut self.damping, &mut self.gradient]
    }
}

/// The integrals over (0, 1) of the products of the splines, or of their derivatives.
pub fn line_gram(basis: fn(f64) -> Vector4<f64>) -> Matrix4<f64> {
    Rule::legendre(4).into_iter().map(|(s, weight)| weight * basis(s) * basis(s).transpose()).sum()
}

pub fn values_at(at: Planar) -> Products {
    cubic::products(cubic::values(at.x), cubic::values(at.y))
}

fn slopes_at(lattice: &Lattice, at: Planar) -> [Products; 2] {
    let steepness = lattice.steepness();
    [
        cubic::products(steepness.x * cubic::slopes(at.x), cubic::values(at.y)),
        cubic::products(cubic::values(at.x), steepness.y * cubic::slopes(at.y)),
    ]
}

pub fn add_block(sum: &mut Block, factor: f64, term: &Block) {
    add_scaled(sum.as_mut_slice(), factor, term.as_slice());
}

/// Adds factor · a bᵀ.
pub fn add_outer(sum: &mut Block, factor: f64, a: &Products, b: &Products) {
    for (column, entry) in sum.data.0.iter_mut().zip(b.as_slice()) {
        add_scaled(column, factor * entry, a.as_slice());
    }
}

/// Σ weight · φ φᵀ.
pub fn gram(terms: impl Iterator<Item = (f64, Products)>) -> Block {
    let mut sum = Block::zeros();
    terms.for_each(|(weight, products)| add_outer(&mut sum, weight, &products, &products));
    sum
}

/// What all pieces share.
pub struct Recipe<'a> {
    pub mesh: &'a Mesh,
    /// h²/c² for the greatest c: it turns a stiffness into a mass.
    pub inertia: f64,
    /// On a whole cell of width 1: the mass, the two parts of the stiffness, and the bending.
    unit: [Block; 4],
}

impl<'a> Recipe<'a> {
    pub fn new(mesh: &'a Mesh, least_inertia: f64) -> Self {
        let [value, slope, bend] = [cubic::values, cubic::slopes, cubic::bends].map(line_gram);
        let bending = value.kronecker(&bend) + bend.kronecker(&value) + 2.0 * slope.kronecker(&slope);
        let unit = [value.kronecker(&value), value.kronecker(&slope), slope.kronecker(&value), bending];
        Self { mesh, inertia: least_inertia * mesh.settings.lattice.h().powi(2), unit }
    }

    /// A sum of a whole cell's mass and of the two parts of its stiffness.
    fn of_units(&self, factors: [f64; 3]) -> Block {
        let mut sum = Block::zeros();
        for (factor, unit) in factors.into_iter().zip(&self.unit).filter(|pair| pair.0 != 0.0) {
            add_block(&mut sum, factor, unit);
        }
        sum
    }

    /// ∫ coefficient · u v, where the coefficient is 1 if it is absent.
    fn weighted(
        &self,
        piece: &Piece,
        places: &[Planar],
        weights: &[f64],
        coefficient: Option<&[f64]>,
    ) -> Block {
        let at = |i: usize| coefficient.map_or(1.0, |values| values[i]);
        if !piece.region.is_cut() && (1..places.len()).all(|i| at(i) == at(0)) {
            return self.of_units([at(0) * self.mesh.lattice_of(piece).spacing.product(), 0.0, 0.0]);
        }
        gram(
            places
                .iter()
                .zip(weights)
                .enumerate()
                .map(|(i, (&place, weight))| (weight * at(i), values_at(place))),
        )
    }

    pub fn inside(
        &self,
        piece: &Piece,
        places: &[Planar],
        weights: &[f64],
        [inertia, damping]: [Option<&[f64]>; 2],
    ) -> Forms {
        let lattice = self.mesh.lattice_of(piece);
        let gradient = if piece.region.is_cut() {
            gram(
                places
                    .iter()
                    .zip(weights)
                    .flat_map(|(&at, &weight)| slopes_at(lattice, at).map(|slope| (weight, slope))),
            )
        } else {
            let squares =
                lattice.spacing.product() * lattice.steepness().map(|steepness| steepness * steepness);
            self.of_units([0.0, squares.x, squares.y])
        };
        let mut mass = self.weighted(piece, places, weights, inertia);
        if piece.thickness < SLENDER * lattice.h() {
            mass += self.inertia / FASTEST * gradient;
        }
        let damping =
            damping.map_or_else(Block::zeros, |damping| self.weighted(piece, places, weights, Some(damping)));
        Forms { mass, stiffness: gradient, damping, gradient }
    }

    /// A mass for the functions of a slender piece's own level.
    pub fn bending(&self, piece: &Piece) -> Option<Block> {
        let lattice = self.mesh.lattice_of(piece);
        (piece.thickness < SLENDER * lattice.h())
            .then(|| BENDING * self.inertia / FASTEST * piece.region.area() * self.unit[3])
    }

    pub fn held(&self, &EdgePoint { point, piece, at }: &EdgePoint) -> Held {
        let piece = &self.mesh.pieces[piece];
        let lattice = self.mesh.lattice_of(piece);
        let ([along_x, along_y], penalty) =
            (slopes_at(lattice, at), point.measure * PENALTY / lattice.h().min(piece.thickness));
        Held {
            flux: point.measure * (point.normal.x * along_x + point.normal.y * along_y),
            penalty,
            inertia: self.inertia / FASTEST * penalty,
        }
    }
}

/// Nitsche's terms at a point of a Dirichlet side, each with the point's weight.
pub struct Held {
    /// The normal derivatives.
    pub flux: Products,
    /// Of (u − g)² in twice the energy, and of its time derivative.
    pub penalty: f64,
    pub inertia: f64,
}

impl Held {
    pub fn add_to(&self, forms: &mut Forms, values: &Products) {
        add_outer(&mut forms.stiffness, 1.0, &(self.penalty * values - self.flux), values);
        add_outer(&mut forms.stiffness, -1.0, values, &self.flux);
        add_outer(&mut forms.mass, self.inertia, values, values);
    }
}
