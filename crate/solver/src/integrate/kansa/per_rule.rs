//! Something that is held for the collocation points and for the quadrature points.

#[derive(Clone, Default)]
pub struct PerRule<T> {
    pub collocation: T,
    /// `None` where the two rules share their points, and one value serves both. That halves the memory.
    pub separate: Option<T>,
}

impl<T> PerRule<T> {
    pub fn quadrature(&self) -> &T {
        self.separate.as_ref().unwrap_or(&self.collocation)
    }

    pub fn quadrature_mut(&mut self) -> &mut T {
        self.separate.as_mut().unwrap_or(&mut self.collocation)
    }

    pub fn as_ref(&self) -> PerRule<&T> {
        PerRule { collocation: &self.collocation, separate: self.separate.as_ref() }
    }

    pub fn as_mut(&mut self) -> PerRule<&mut T> {
        PerRule { collocation: &mut self.collocation, separate: self.separate.as_mut() }
    }

    pub fn map<U>(self, mut function: impl FnMut(T) -> U) -> PerRule<U> {
        PerRule { collocation: function(self.collocation), separate: self.separate.map(function) }
    }

    pub fn zip<U>(self, other: PerRule<U>) -> PerRule<(T, U)> {
        PerRule {
            collocation: (self.collocation, other.collocation),
            separate: self.separate.zip(other.separate),
        }
    }
}
