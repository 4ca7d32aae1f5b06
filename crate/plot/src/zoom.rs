//! The part of a picture that is in view.

#[derive(Clone, Copy, Debug)]
pub struct Zoom {
    pub factor: f64,
    pub centre: Option<[f64; 2]>,
}

impl Zoom {
    pub const NONE: Self = Self { factor: 1.0, centre: None };

    /// The range along an axis, in a plot that is `grown` times as long as that of the whole.
    pub fn range(self, axis: usize, [low, high]: [f64; 2], grown: f64) -> [f64; 2] {
        let half = (high - low) / 2.0 * grown / self.factor;
        if self.factor <= grown {
            return [low, high];
        }
        let middle = self.centre.map_or((low + high) / 2.0, |centre| centre[axis]);
        [(middle - half).min(high - 2.0 * half).max(low), (middle + half).max(low + 2.0 * half).min(high)]
    }
}

#[test]
fn the_view_stays_within_the_whole() {
    let range = |x: f64, grown| Zoom { factor: 4.0, centre: Some([x, 0.0]) }.range(0, [0.0, 8.0], grown);
    assert_eq!([range(3.0, 1.0), range(-5.0, 1.0), range(7.5, 2.0)], [[2.0, 4.0], [0.0, 2.0], [4.0, 8.0]]);
}
