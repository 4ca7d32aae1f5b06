//! Sums a problem's matrices over the pieces.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::blocks::{Block, Dense, Lumped, Stiffness};
use super::forms::{Forms, Shape, gram};
use super::layer::{Layer, Stretched, losses};
use super::mesh::Mesh;
use super::piece::Piece;
use super::quadrature::Quadrature;
use super::rim::{Fixed, Rim};
use super::rules::{EXACT_ORDER, EdgePoint, Rules, outward_axis};
use super::stencil::Stencil;
use crate::error::SetupError;
use crate::geometry::{BoundaryPoint, Planar, Point};
use crate::problem::{BoundaryKind, Medium, Problem};

/// The sums over some of the pieces.
pub struct Sums {
    pub mass: Lumped,
    pub damping: Lumped,
    pub stiffness: Stiffness,
}

/// The water beyond the domain.
pub struct Beyond {
    /// Their stiffness leaves the layer's pieces out.
    pub sums: Sums,
    pub layer: Layer,
}

pub struct Assembled {
    pub inside: Sums,
    pub beyond: Option<Beyond>,
    pub rim: Rim,
    /// The pieces that are not plain, by their index.
    pub dense: Vec<(usize, Arc<Forms>)>,
    /// No mode has a higher ω², unless nothing is slowed.
    pub top_square: f64,
}

struct Assembly<'a> {
    mesh: &'a Mesh,
    problem: &'a Problem,
    rules: Rules<'a>,
    /// At the points of the quadrature.
    medium: Medium,
    top_squares: Planar,
    /// Beyond the domain, and inside it.
    sums: [Sums; 2],
    stretched: Vec<Stretched>,
    rim: Rim,
    /// Each shape's forms, with its mass and its stiffness laid out for products.
    shapes: BTreeMap<Vec<i64>, (Arc<Forms>, [Dense; 2])>,
}

impl Assembled {
    pub fn new(mesh: &Mesh, quadrature: &Quadrature, problem: &Problem) -> Result<Self, SetupError> {
        let (lattice, plain) = (&mesh.pieces.lattice, mesh.numbering.plain);
        let medium = Medium::at_points(problem, &quadrature.rule.points);
        let is_open = mesh.pieces.list.iter().any(|piece| !piece.is_inside);
        let sums = [is_open, true].map(|is_used| Sums {
            mass: Lumped::zeros(if is_used { plain } else { 0 }),
            damping: Lumped::zeros(if is_used && (problem.is_damped() || problem.absorbs()) {
                plain
            } else {
                0
            }),
            stiffness: Stiffness { stencil: Stencil::new(lattice), blocks: Vec::new() },
        });
        let least_inertia = |is_wanted: &dyn Fn(usize) -> bool| {
            let wanted = medium.inertia.iter().flatten().enumerate().filter(|pair| is_wanted(pair.0));
            wanted.map(|pair| *pair.1).reduce(f64::min).unwrap_or(1.0)
        };
        let top_squares = lattice.top_squares() / least_inertia(&|_| true);
        let speed_beyond = least_inertia(&|i| quadrature.rule.weights[i] == 0.0).powf(-0.5);
        let rules = Rules::for_medium(mesh, EXACT_ORDER);
        let mut assembly = Assembly {
            mesh,
            problem,
            rules,
            medium,
            top_squares,
            sums,
            stretched: Vec::new(),
            rim: Rim::default(),
            shapes: BTreeMap::new(),
        };
        let (mut dense, mut next_point) = (Vec::new(), plain);
        for (i, piece) in mesh.pieces.list.iter().enumerate() {
            if piece.is_plain {
                assembly.add_plain(piece);
            } else {
                dense.push((i, assembly.add_dense(piece, &mut next_point)?));
            }
        }
        let Assembly { sums: [beyond, inside], stretched, mut rim, .. } = assembly;
        let mut held: Vec<_> =
            rim.held.into_iter().zip(rim.held_points).collect::<BTreeMap<_, _>>().into_iter().collect();
        held.sort_by_key(|(_, point)| point.side);
        (rim.held, rim.held_points) = held.into_iter().unzip();
        let beyond = is_open.then(|| {
            let others = beyond
                .stiffness
                .stencil
                .cells()
                .chain(beyond.stiffness.blocks.iter().map(|block| block.nodes));
            Beyond {
                layer: Layer::new(stretched, others, mesh.pieces.element().slots(), speed_beyond),
                sums: beyond,
            }
        });
        Ok(Self { inside, beyond, rim, dense, top_square: top_squares.sum() })
    }
}

impl Assembly<'_> {
    fn speed_at(&self, point: Point) -> f64 {
        self.problem.evaluate(&self.problem.speed, &[point], 0.0)[0]
    }

    fn add_plain(&mut self, piece: &Piece) {
        let (lattice, element) = (&self.mesh.pieces.lattice, self.mesh.pieces.element());
        let (sums, area) = (&mut self.sums[usize::from(piece.is_inside)], lattice.widths.product());
        for (slot, &node) in piece.nodes[..element.slots()].iter().enumerate() {
            let (weight, node) = (area * element.node(slot).1, node as usize);
            sums.mass.diagonal[node] +=
                weight * self.medium.inertia.as_ref().map_or(1.0, |inertia| inertia[node]);
            if let Some(damping) = &self.medium.damping {
                sums.damping.diagonal[node] += weight * damping[node];
            }
        }
        match losses(lattice, piece.cell) {
            [0.0, 0.0] => sums.stiffness.stencil.push(&piece.nodes),
            losses => self.stretched.push(Stretched { nodes: piece.nodes, losses, dense: None }),
        }
        for ((axis, end), side) in piece.region.walled_faces().into_iter().flatten() {
            for (slot, (_, weight)) in element.face(axis, end).zip(element.line(1 - axis)) {
                let (at, node, measure) =
                    (element.node(slot).0, piece.nodes[slot], weight * lattice.widths[1 - axis]);
                let normal = Point::ith(axis, [-1.0, 1.0][end]);
                let point = BoundaryPoint {
                    at: self.mesh.anchor(piece, at),
                    normal,
                    side,
                    measure,
                    is_corner: false,
                };
                match self.problem.conditions[side].kind {
                    BoundaryKind::Dirichlet => {
                        self.rim.held.push(node);
                        self.rim.held_points.push(point);
                    }
                    BoundaryKind::Absorbing => {
                        let inertia =
                            self.medium.inertia.as_ref().map_or(1.0, |inertia| inertia[node as usize]);
                        self.sums[usize::from(piece.is_inside)].damping.diagonal[node as usize] +=
                            measure * inertia.sqrt();
                    }
                    _ if self.problem.conditions[side].does_work() => {
                        self.rim.free.push((piece.nodes, EdgePoint { point, at }))
                    }
                    _ => {}
                }
            }
        }
    }

    /// `next_point` is the place of the piece's first point in the quadrature, and moves past its last.
    fn add_dense(&mut self, piece: &Piece, next_point: &mut usize) -> Result<Arc<Forms>, SetupError> {
        let (rule, edges, nodes) = (self.rules.on(piece), self.rules.on_edges(piece), piece.nodes);
        let (lattice, element) = (self.mesh.pieces.lattice_of(piece), self.mesh.pieces.element());
        let range = *next_point..*next_point + rule.len();
        *next_point = range.end;
        let conditions = &self.problem.conditions;
        let of_kind =
            |kind| edges.iter().filter(move |edge| conditions[edge.point.side].kind == kind).copied();
        let (fixed, ones): (Vec<EdgePoint>, _) =
            (of_kind(BoundaryKind::Dirichlet).collect(), vec![1.0; rule.len()]);
        let shape = Shape {
            element,
            widths: lattice.widths,
            rule: &rule,
            inertia: self.medium.inertia.as_ref().map_or(&ones, |inertia| &inertia[range.clone()]),
            whole: piece.region.is_cut().then(|| self.rules.around(piece)),
            fixed: fixed.iter().map(|edge| (edge.at, edge.point.normal.xy(), edge.point.measure)).collect(),
            springs: of_kind(BoundaryKind::Robin)
                .map(|edge| (edge.at, edge.point.measure * conditions[edge.point.side].stiffness))
                .filter(|spring| spring.1 > 0.0)
                .collect(),
            outward: outward_axis(self.mesh, piece),
            top_squares: self.mesh.settings.is_slowed.then_some(self.top_squares),
        };
        let key = shape.key();
        let (forms, [mass, stiffness]) = match self.shapes.get(&key) {
            Some(known) => known.clone(),
            None => {
                let forms = shape.forms()?;
                let packed =
                    [&forms.mass, &forms.stiffness[0].blend(1.0, &forms.stiffness[1], 1.0)].map(Dense::from);
                self.shapes.entry(key).or_insert((Arc::new(forms), packed)).clone()
            }
        };

        let dampings = self.medium.damping.iter().flat_map(|damping| &damping[range.clone()]);
        let in_bulk = rule
            .iter()
            .zip(dampings)
            .map(|(&(at, weight), damping)| (at, weight * lattice.widths.product() * damping));
        let on_sides = of_kind(BoundaryKind::Absorbing)
            .map(|edge| (edge.at, edge.point.measure / self.speed_at(edge.point.at)));
        let damped: Vec<(Planar, f64)> = in_bulk.chain(on_sides).filter(|point| point.1 != 0.0).collect();
        let sums = &mut self.sums[usize::from(piece.is_inside)];
        sums.damping.blocks.extend(
            (!damped.is_empty())
                .then(|| Block { nodes, matrix: Dense::from(&gram(element, &damped, [0, 0])) }),
        );
        sums.mass.blocks.push(Block { nodes, matrix: mass });
        match losses(&lattice, piece.cell) {
            [0.0, 0.0] => sums.stiffness.blocks.push(Block { nodes, matrix: stiffness }),
            losses => self.stretched.push(Stretched {
                nodes,
                losses,
                dense: Some(forms.stiffness.each_ref().map(Dense::from)),
            }),
        }
        let free = of_kind(BoundaryKind::Neumann)
            .chain(of_kind(BoundaryKind::Robin))
            .filter(|edge| conditions[edge.point.side].does_work());
        self.rim.free.extend(free.map(|edge| (nodes, edge)));
        self.rim.fixed.extend((!fixed.is_empty()).then(|| Fixed {
            nodes,
            forms: forms.clone(),
            points: fixed,
        }));
        Ok(forms)
    }
}
