//! Joins the pieces' nodes into continuous functions, and numbers those.
//!
//! Nodes are joined only across faces that their pieces really share. So a function has one coefficient for each
//! connected part of its support, and a closed wall lets nothing through.

use std::collections::BTreeMap;

use super::element::{DEGREE, PLACES, SIDE, SLOTS, values};
use super::partition::Partition;
use super::piece::Pieces;

const UNNUMBERED: u32 = u32::MAX;

/// A node on the face of a coarser piece takes that piece's value: a sum over free nodes, of which this is one term.
#[derive(Clone, Copy)]
pub struct Tie {
    pub node: u32,
    pub master: u32,
    pub weight: f64,
}

/// The nodes of plain cells come first, row by row, and the tied ones last.
pub struct Numbering {
    pub plain: usize,
    pub free: usize,
    pub size: usize,
    /// In the order of their nodes.
    pub ties: Vec<Tie>,
}

/// A node that lies at a fraction of a coarser face. Slots are counted over all pieces.
#[derive(Clone)]
struct Hanging {
    slot: usize,
    face: Vec<usize>,
    at: f64,
}

/// Joins the slots that are the same node, and lists those that hang.
fn join_faces(pieces: &Pieces, partition: &mut Partition) -> Vec<Hanging> {
    let (element, mut hanging) = (pieces.element(), Vec::new());
    for (i, piece) in pieces.list.iter().enumerate() {
        for (axis, end) in (0..element.dimension).flat_map(|axis| [(axis, 0), (axis, 1)]) {
            let mut next = piece.cell;
            next[axis] += 2 * end as i32 - 1;
            let next = pieces.lattice_of(piece).wrapped(next);
            for j in pieces.in_root(next.map(|index| index >> piece.level)) {
                let other = &pieces.list[j];
                let Some(steps) = piece.level.checked_sub(other.level).filter(|&steps| steps + end > 0)
                else {
                    continue;
                };
                let (parts, offset) =
                    (f64::from(1 << steps), next[1 - axis] - (other.cell[1 - axis] << steps));
                let on_other = |at: f64| (f64::from(offset) + at) / parts;
                if next.map(|index| index >> steps) != other.cell
                    || !piece.region.meets(&other.region, (axis, end), on_other)
                {
                    continue;
                }
                let face = || element.face(axis, 1 - end).map(|slot| SLOTS * j + slot);
                for ((slot, twin), place) in element.face(axis, end).zip(face()).zip(PLACES) {
                    let (slot, at) = (SLOTS * i + slot, on_other(place));
                    if at == place {
                        partition.join(slot, twin);
                    } else {
                        hanging.push(Hanging { slot, face: face().collect(), at });
                    }
                }
            }
        }
    }
    hanging
}

/// One for each node. Where a node hangs on two pieces, it connects them.
fn settle(hanging: &[Hanging], partition: &mut Partition) -> BTreeMap<usize, Hanging> {
    loop {
        let (mut settled, mut has_joined) = (BTreeMap::<usize, Hanging>::new(), false);
        for own in hanging {
            let first = settled.entry(partition.root(own.slot)).or_insert_with(|| own.clone());
            for (&a, &b) in first.face.iter().zip(&own.face) {
                has_joined |= partition.root(a) != partition.root(b);
                partition.join(a, b);
            }
        }
        if !has_joined {
            return settled;
        }
    }
}

/// The plain cells' slots along each line of nodes in turn, so that neighbours get consecutive numbers.
fn plain_slots(pieces: &Pieces, mut visit: impl FnMut(usize)) {
    let ([columns, rows], element) = (pieces.lattice.counts, pieces.element());
    let lines = if element.dimension == 1 { 1 } else { DEGREE * rows as usize + 1 };
    for line in 0..lines {
        let (row, height) = ((line / DEGREE) as i32, line % DEGREE);
        let beside =
            [(row < rows).then_some((row, height)), (height == 0 && row > 0).then_some((row - 1, DEGREE))];
        for column in 0..columns {
            for (row, height) in beside.into_iter().flatten() {
                for i in pieces.in_root([column, row]).take(1).filter(|&i| pieces.list[i].is_plain) {
                    (0..SIDE).for_each(|k| visit(SLOTS * i + SIDE * height + k));
                }
            }
        }
    }
}

impl Numbering {
    /// Fills in each piece's nodes.
    pub fn new(pieces: &mut Pieces) -> Self {
        let (count, slots) = (SLOTS * pieces.list.len(), pieces.element().slots());
        let mut partition = Partition::new(count);
        let hanging = settle(&join_faces(pieces, &mut partition), &mut partition);
        let (mut numbers, mut size) = (vec![UNNUMBERED; count], 0);
        let mut number = |root: usize, size: &mut usize| {
            if numbers[root] == UNNUMBERED {
                (numbers[root], *size) = (*size as u32, *size + 1);
            }
        };
        plain_slots(pieces, |slot| number(partition.root(slot), &mut size));
        let plain = size;
        for (i, _) in pieces.list.iter().enumerate().filter(|(_, piece)| !piece.is_plain) {
            let roots = (0..slots).map(|slot| partition.root(SLOTS * i + slot));
            roots.filter(|root| !hanging.contains_key(root)).for_each(|root| number(root, &mut size));
        }
        let free = size;
        hanging.keys().for_each(|&root| number(root, &mut size));
        for (i, piece) in pieces.list.iter_mut().enumerate() {
            piece.nodes = std::array::from_fn(|slot| numbers[partition.root(SLOTS * i + slot % slots)]);
        }

        let mut ties = Vec::new();
        for &root in hanging.keys() {
            let mut pending = vec![(root, 1.0)];
            while let Some((next, weight)) = pending.pop() {
                match hanging.get(&next) {
                    None => ties.push(Tie { node: numbers[root], master: numbers[next], weight }),
                    Some(Hanging { face, at, .. }) => {
                        let terms = face.iter().zip(values(*at)).filter(|term| term.1.abs() > 1e-14);
                        pending.extend(terms.map(|(&slot, part)| (partition.root(slot), weight * part)));
                    }
                }
            }
        }
        Self { plain, free, size, ties }
    }

    /// A node as a sum of free ones.
    pub fn masters(&self, node: u32) -> impl Iterator<Item = (u32, f64)> + '_ {
        let is_free = (node as usize) < self.free;
        let first = if is_free { self.ties.len() } else { self.ties.partition_point(|tie| tie.node < node) };
        let ties = self.ties[first..].iter().take_while(move |tie| tie.node == node);
        is_free.then_some((node, 1.0)).into_iter().chain(ties.map(|tie| (tie.master, tie.weight)))
    }

    /// Gives the tied nodes their values.
    pub fn spread(&self, coefficients: &mut [f64]) {
        coefficients[self.free..].fill(0.0);
        for tie in &self.ties {
            coefficients[tie.node as usize] += tie.weight * coefficients[tie.master as usize];
        }
    }
}
