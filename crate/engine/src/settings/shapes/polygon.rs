//! Polygons with holes.

use kansa_waves_solver::geometry::{Domain, Planar};

use super::reader::{SIZES, ShapeReader};
use crate::error::{Error, Result, require};
use crate::limits;
use crate::scene::Section;
use crate::text::short;

pub const POLYGON: ShapeReader = ShapeReader {
    name: "polygon",
    keys: &[("vertices", "Vertices"), ("holes", "Holes")],
    example: |a| {
        format!(
            "vertices = [[-{a}, -{a}], [{a}, -{a}], [{a}, {b}], [0, {a}], [-{a}, {b}]], holes = []",
            b = short(a / 2.5)
        )
    },
    read,
};

fn read(section: &Section<'_>) -> Result<Domain> {
    let mut loops = vec![section.need("vertices", |section, name| section.points(name, 2))?];
    // A single hole may lack the brackets of the list of holes.
    match section.points("holes", 2) {
        Ok(Some(hole)) if !hole.is_empty() => loops.push(hole),
        _ => {
            for hole in section.get("holes").map(Section::entries).unwrap_or_default() {
                loops.push(section.points_in("holes", &hole, 2)?);
            }
        }
    }
    polygon(section.path(), loops)
}

/// From the outline and then the holes.
pub fn polygon(table: &str, loops: Vec<Vec<Planar>>) -> Result<Domain> {
    let (key, count) = (format!("{table}.vertices"), loops.iter().map(Vec::len).sum::<usize>());
    require!(
        loops.iter().flatten().all(|vertex| vertex.norm() < SIZES[1]),
        key,
        "a coordinate is beyond {:e}",
        SIZES[1]
    );
    require!(
        count <= limits::VERTICES,
        key,
        "{count} vertices are more than the limit of {}",
        limits::VERTICES
    );
    Domain::polygon(loops).map_err(|error| {
        Error::input(if error.is_in_hole() { format!("{table}.holes") } else { key }, error.to_string())
    })
}
