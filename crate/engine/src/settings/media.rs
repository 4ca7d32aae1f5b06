//! Reads `[[media]]`.

use kansa_waves_solver::geometry::{Domain, Point};

use super::shapes::read_shape_in;
use crate::error::{Result, require};
use crate::scene::Section;
use crate::text::{place, short};

/// A region with its own speed, its own damping, or both.
#[derive(Clone)]
pub struct Medium {
    pub region: Domain,
    pub speed: Option<f64>,
    pub damping: Option<f64>,
}

pub fn read(root: &Section<'_>, domain: &Domain) -> Result<Vec<Medium>> {
    let read = |section: Section<'_>| {
        let region = read_shape_in(domain, &section)?;
        let (speed, damping, at) =
            (section.number("speed")?, section.number("damping")?, place(&region, Point::zeros()));
        require!(
            speed.is_some() || damping.is_some(),
            section.key("speed"),
            "a medium needs a speed, a damping or both"
        );
        let (c, gamma) = (speed.unwrap_or(1.0), damping.unwrap_or(0.0));
        require!(
            c > 0.0,
            section.key("speed"),
            "the speed must be greater than 0, but it is {} around {at}",
            short(c)
        );
        require!(
            gamma >= 0.0,
            section.key("damping"),
            "the damping cannot be negative, but it is {} around {at}",
            short(gamma)
        );
        Ok(Medium { region, speed, damping })
    };
    root.parts("media")?.into_iter().map(read).collect()
}
