//! Straight strips, as walls usually are.

use kansa_waves_solver::geometry::{Domain, Planar};

use super::reader::ShapeReader;
use super::span::{out_of_proportion, read_ends};
use crate::text::short;

pub const SEGMENT: ShapeReader = ShapeReader {
    name: "segment",
    keys: &[("from", "From"), ("to", "To"), ("thickness", "Thickness")],
    example: |a| format!("from = [0, -{a}], to = [0, {a}], thickness = {}", short(a / 10.0)),
    read: |section| {
        let (from, to, thickness) = read_ends(section, "segment")?;
        let across = thickness / 2.0 * Planar::new(to.y - from.y, from.x - to.x).normalize();
        Domain::polygon(vec![vec![from + across, to + across, to - across, from - across]])
            .map_err(|_| out_of_proportion(section.key("thickness")))
    },
};
