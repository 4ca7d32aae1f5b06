//! The arithmetic of a supernodal Cholesky factor, in the shape and the storage that faer finds for it.

mod factorise;
mod solve;

pub(super) use factorise::Factorisation;
pub(super) use solve::solve_in_place;

type Shape = faer::sparse::linalg::cholesky::supernodal::SymbolicSupernodalCholesky<u32>;

/// Neighbouring columns of L that share their rows below the diagonal block.
#[derive(Clone, Copy)]
struct Outline<'a> {
    first: usize,
    width: usize,
    /// In rising order.
    below: &'a [u32],
    /// Where its entries start. They go column after column, each from the top of the diagonal block.
    start: usize,
}

impl<'a> Outline<'a> {
    fn new(shape: &'a Shape, index: usize) -> Self {
        let node = shape.supernode(index);
        Self {
            first: node.start(),
            width: shape.supernode_end()[index] as usize - node.start(),
            below: node.pattern(),
            start: shape.col_ptr_for_val()[index] as usize,
        }
    }

    #[inline(always)]
    fn height(&self) -> usize {
        self.width + self.below.len()
    }
}
