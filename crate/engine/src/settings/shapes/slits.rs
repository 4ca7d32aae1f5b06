//! Straight walls with a row of slits about their middle.

use kansa_waves_solver::geometry::{Domain, Planar};

use super::reader::ShapeReader;
use super::span::Span;
use crate::error::{Result, require};
use crate::limits;
use crate::scene::Section;
use crate::text::short;

/// As a part of the wall's length. A narrower slit or bar would be lost in rounding.
const NARROWEST: f64 = 1e-6;

pub const SLITS: ShapeReader = ShapeReader {
    name: "slits",
    keys: &[
        ("from", "From"),
        ("to", "To"),
        ("thickness", "Thickness"),
        ("count", "Number of slits"),
        ("width", "Width of each"),
        ("spacing", "Spacing, centre to centre"),
    ],
    example: |a| {
        let [thickness, width, spacing] = [0.1, 0.25, 0.8].map(|part| short(part * a));
        format!(
            "from = [0, -{a}], to = [0, {a}], thickness = {thickness}, count = 2, width = {width}, spacing = {spacing}"
        )
    },
    read,
};

fn read(section: &Section<'_>) -> Result<Domain> {
    let span = Span::read(section, "wall")?;
    let (count, width) = (section.count("count")?.unwrap_or(2), section.need("width", Section::positive)?);
    let (least, most) = (2.0 * NARROWEST * span.half, limits::PARTS);
    require!(count <= most, section.key("count"), "{count} slits are more than the limit of {most}");
    require!(
        width >= least,
        section.key("width"),
        "it is too narrow to compute with; the least is {}",
        short(least)
    );
    let spacing = if count > 1 { section.need("spacing", Section::positive)? } else { 0.0 };
    require!(
        count == 1 || spacing >= width + least,
        section.key("spacing"),
        "the slits would merge: their spacing, from centre to centre, must exceed their width of {}",
        short(width)
    );
    let reach = ((count - 1) as f64 * spacing + width) / 2.0;
    require!(
        reach + least <= span.half,
        section.key(if count > 1 { "spacing" } else { "width" }),
        "the opening spans {}, and the wall is only {} long",
        short(2.0 * reach),
        short(2.0 * span.half)
    );
    let jambs = (0..count).flat_map(|i| {
        let centre = (i as f64 - (count - 1) as f64 / 2.0) * spacing;
        [centre - width / 2.0, centre + width / 2.0]
    });
    let ends: Vec<f64> = [-span.half].into_iter().chain(jambs).chain([span.half]).collect();
    let y = span.thickness / 2.0;
    let bar = |x: &[f64]| [[x[0], -y], [x[1], -y], [x[1], y], [x[0], y]].map(Planar::from).to_vec();
    span.place(ends.chunks(2).map(bar).collect())
}
