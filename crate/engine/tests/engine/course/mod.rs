//! The physics of the course's presets, against closed forms and independent methods.

mod grid;
mod layers;
mod openings;
mod rooms;
mod scattering;
mod solitons;
mod sound;
mod strings;
mod tank;
mod trial;

/// Runs each check on its preset as shipped, and in the long tests with the sliders at every combination of their ends.
macro_rules! trials {
    ($($preset:literal => $check:ident),* $(,)?) => {$(
        mod $check {
            use crate::course::trial::Trial;
use crate::support::slider_ends;

            #[test]
            fn as_shipped() {
                super::$check(&mut Trial::new($preset, ""));
            }

            #[test]
            #[ignore = "takes minutes; run it with scripts/test --long"]
            fn at_the_ends_of_the_sliders() {
                slider_ends($preset).iter().for_each(|ends| super::$check(&mut Trial::new($preset, ends)));
            }
        }
    )*};
}

use trials;
