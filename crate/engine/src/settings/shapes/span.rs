//! The line from `from` to `to`, on which a part is drawn.

use kansa_waves_solver::geometry::{Domain, Planar};

use super::reader::SIZES;
use crate::error::{Error, Result, require};
use crate::scene::Section;

pub struct Span {
    middle: Planar,
    along: Planar,
    /// Half the distance between the ends.
    pub half: f64,
    pub thickness: f64,
    thickness_key: String,
}

/// The ends and the thickness. `noun` names the part in messages.
pub fn read_ends(section: &Section<'_>, noun: &str) -> Result<(Planar, Planar, f64)> {
    let [from, to] = ["from", "to"].map(|name| section.need(name, |section, name| section.point(name, 2)));
    let (from, to, thickness) = (from?, to?, section.need("thickness", Section::positive)?);
    require!(from != to, section.key("to"), "a {noun} needs two different ends");
    require!(
        from.amax().max(to.amax()).max(thickness) < SIZES[1],
        section.path(),
        "a length is beyond {:e}",
        SIZES[1]
    );
    Ok((from, to, thickness))
}

pub fn out_of_proportion(key: String) -> Error {
    Error::input(key, "the thickness and the length must be within a factor of a million of each other")
}

impl Span {
    pub fn read(section: &Section<'_>, noun: &str) -> Result<Self> {
        let (from, to, thickness) = read_ends(section, noun)?;
        let half = (to - from).norm() / 2.0;
        require!(half > SIZES[0], section.key("to"), "a {noun} needs two different ends");
        let (middle, along) = ((from + to) / 2.0, (to - from) / (2.0 * half));
        Ok(Self { middle, along, half, thickness, thickness_key: section.key("thickness") })
    }

    /// Each outline's x runs along the line from its middle, and its y to the left of the line.
    pub fn place(&self, outlines: Vec<Vec<Planar>>) -> Result<Domain> {
        let left = Planar::new(-self.along.y, self.along.x);
        let placed = |outline: Vec<Planar>| {
            outline.into_iter().map(|point| self.middle + point.x * self.along + point.y * left).collect()
        };
        Domain::pieces(outlines.into_iter().map(placed).collect())
            .map_err(|_| out_of_proportion(self.thickness_key.clone()))
    }
}

/// From −1 to 1, at the vertices of one curved face.
pub fn fractions() -> impl DoubleEndedIterator<Item = f64> {
    (-32..=32).map(|i| f64::from(i) / 32.0)
}
