//! The two ends of a string, each drawn as the thing that holds it.

use crate::painter::{Painter, Target};
use crate::panel::Panel;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hold {
    /// A wall.
    Fixed,
    /// A ring on a rod.
    Free,
    /// A spring.
    Sprung,
    /// A shaker.
    Driven,
    /// A dashpot.
    Absorbing,
}

/// Each end has its hold, unless it is periodic, and its height.
pub type Ends = [(Option<Hold>, f64); 2];

pub fn draw<T: Target>(painter: &mut Painter<'_, T>, ends: &Ends, panel: &Panel) {
    let (em, theme, [left, top, width, height]) = (painter.em(), painter.style.theme, panel.area);
    for (&(hold, value), (edge, inwards)) in ends.iter().zip([(left, 1.0), (left + width, -1.0)]) {
        let level = top + height * ((panel.y[1] - value) / (panel.y[1] - panel.y[0])).clamp(0.0, 1.0);
        let at = |[across, down]: [f64; 2]| [edge + inwards * across * em, level + down * em];
        let mut line = |points: &[[f64; 2]], weight: f64| {
            painter.line(points.iter().copied().map(at), theme.text(), em * weight)
        };
        let rod = [[0.0, (top - level) / em], [0.0, (top + height - level) / em]];
        match hold {
            None => {}
            Some(Hold::Fixed) => {
                line(&[[0.0, -1.3], [0.0, 1.3]], 0.2);
                (-3..3)
                    .map(|i| 0.42 * f64::from(i))
                    .for_each(|down| line(&[[0.0, down], [-0.36, down + 0.42]], 0.08));
            }
            Some(Hold::Free) => {
                line(&rod, 0.1);
                painter.dot(at([0.0; 2]), 0.42 * em, theme.text());
                painter.dot(at([0.0; 2]), 0.25 * em, theme.paper());
            }
            Some(Hold::Sprung) => {
                let rest = (top + height * panel.y[1] / (panel.y[1] - panel.y[0]) - level) / em + 2.2;
                let coil = |i: u8| {
                    [
                        if i.is_multiple_of(9) { 0.0 } else { 0.7 * f64::from(i % 2) - 0.35 },
                        rest * f64::from(i) / 9.0,
                    ]
                };
                line(&(0..=9).map(coil).collect::<Vec<_>>(), 0.1);
                line(&[[-0.45, rest], [0.45, rest]], 0.2);
                painter.dot(at([0.0; 2]), 0.3 * em, theme.text());
            }
            Some(Hold::Driven) => {
                line(&rod, 0.06);
                for way in [-1.0, 1.0] {
                    line(&[[-0.32, 0.75 * way], [0.0, 1.15 * way], [0.32, 0.75 * way]], 0.13);
                }
                painter.dot(at([0.0; 2]), 0.44 * em, theme.text());
                painter.dot(at([0.0; 2]), 0.32 * em, crate::map::SOURCE);
            }
            Some(Hold::Absorbing) => {
                line(&[[0.0, 0.0], [0.0, 1.4]], 0.1);
                line(&[[-0.24, 1.4], [0.24, 1.4]], 0.2);
                line(&[[-0.38, 0.8], [-0.38, 2.0], [0.38, 2.0], [0.38, 0.8]], 0.1);
            }
        }
    }
}
