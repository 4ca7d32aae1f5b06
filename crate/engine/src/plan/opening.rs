//! Absorbing sides: where the water goes on, and what the others send back.

use kansa_waves_solver::geometry::{Domain, Planar, Shape, edges};
use kansa_waves_solver::problem::{BoundaryKind, Concentrated, Func};
use kansa_waves_solver::space::spline::Opening;

use super::beyond::{data_stop_at_ends, is_end_stirred, open_sides};
use super::scales::Scales;
use crate::settings::Settings;
use crate::text::short;
use crate::warning::{Warning, WarningKind};

/// In wavelengths. A shorter ramp reflects over 3 % of a wave that meets it head on.
const SHORTEST_LAYER: f64 = 0.7;
/// The sine of 3°.
const LEAST_SLANT: f64 = 0.05;

/// The sides beyond which the water must be computed. Where nothing stirs that of a plain line, the end itself does as well.
pub fn wanted(settings: &Settings) -> Vec<usize> {
    if data_stop_at_ends(settings) && !is_end_stirred(settings) { Vec::new() } else { open_sides(settings) }
}

/// u₀ and v₀ for splines, which may reach beyond the open sides.
pub fn data_for_splines(settings: &Settings) -> [Func; 2] {
    let problem = &*settings.problem;
    let is_confined = data_stop_at_ends(settings) && for_splines(settings) != Opening::Closed;
    if is_confined { problem.confined_data() } else { [problem.u0.clone(), problem.v0.clone()] }
}

/// The most that the shape allows.
fn possible(settings: &Settings) -> Opening {
    let (outline, wanted) = (&settings.parts.outline, wanted(settings));
    let outer: Vec<usize> = match &outline.shape {
        _ if wanted.is_empty() => return Opening::Closed,
        Shape::Surface(_) => return Opening::Closed,
        Shape::Interval | Shape::Rectangle => return Opening::Sides(wanted),
        Shape::Ring { inner } => vec![usize::from(*inner > 0.0)],
        Shape::Polygon(polygon) => (0..polygon.loops[0].len().min(outline.sides().len())).collect(),
    };
    let length = |domain: &Domain| {
        let own = edges(domain, outline.size()).into_iter().filter(|edge| outer.contains(&edge.side));
        own.map(|edge| (edge.to - edge.from).norm()).sum::<f64>()
    };
    let is_clear = length(&settings.problem.domain) > (1.0 - 1e-8) * length(outline);
    if is_clear && outer.iter().all(|side| wanted.contains(side)) {
        Opening::Outline(outer)
    } else {
        Opening::Closed
    }
}

/// Only Numerov's step has the layer. Under another method the check has it, and so tells what the sides reflect.
pub fn for_splines(settings: &Settings) -> Opening {
    let mut on_splines = settings.solver.methods.iter().flatten().filter(|method| !method.is_on_grid());
    if on_splines.all(|method| method.is_numerov()) { possible(settings) } else { Opening::Closed }
}

/// For a side that not even the check can open.
pub fn warning(settings: &Settings) -> Option<Warning> {
    let (opening, sides) = (possible(settings), settings.problem.domain.sides());
    let side = wanted(settings)
        .into_iter()
        .find(|&side| !opening.sides().contains(&side) && !sides[side].curves.is_empty())?;
    let message = format!(
        "The water cannot go on beyond the side “{}”, so that reflects a part of a slanting wave: 17 % at 45°. The accuracy leaves this out. \
         Water goes on beyond the sides of a rectangle, and beyond another outline if all of it absorbs and no wall touches it.",
        sides[side].name
    );
    Some(WarningKind::SideReflects.about("problem.boundary", message))
}

/// What the layers that a scene asks for will send back. They are a part of its problem, so the check has them too.
pub fn note_on_layers(settings: &Settings, scales: &Scales) -> Option<String> {
    let sides = settings.problem.conditions.iter().zip(&settings.parts.layers);
    let widths =
        sides.filter(|(side, _)| side.kind == BoundaryKind::Absorbing).filter_map(|(_, &width)| width);
    let width = widths.reduce(f64::min).filter(|&width| width < SHORTEST_LAYER * scales.wavelength)?;
    if width > 0.0 {
        let length = Some(scales.wavelength).filter(|length| length.is_finite()).map(short)?;
        Some(format!("The absorbing layer is short beside waves {length} long, and reflects a part of them."))
    } else {
        (settings.dimension() == 2).then(|| {
            "With a layer of 0, an absorbing side reflects a part of a slanting wave: 17 % at 45°.".into()
        })
    }
}

/// For a wall or a line source that leaves through an open side at a slant, as the picture does not show its bend.
pub fn note_on_bends(settings: &Settings) -> Option<String> {
    let (Opening::Sides(open), domain) = (possible(settings), &settings.problem.domain) else { return None };
    let leaves = |[from, to]: [Planar; 2], side: usize| {
        let (axis, way) = (side / 2, (to - from).normalize());
        let is_on_side = |end: Planar| [-1.0, 1.0][side % 2] * end[axis] > (1.0 - 1e-9) * domain.half[axis];
        is_on_side(from) != is_on_side(to) && way[1 - axis].abs() > LEAST_SLANT
    };
    let walls = edges(domain, domain.size()).into_iter().filter(|edge| settings.is_wall(edge.side));
    let lines =
        settings.parts.emitters.iter().map(|line| line.ends_at(0.0).map(|end| (end - domain.origin).xy()));
    let mut parts =
        walls.map(|edge| ("wall", [edge.from, edge.to])).chain(lines.map(|ends| ("line source", ends)));
    let (noun, _) = parts.find(|(_, ends)| open.iter().any(|&side| leaves(*ends, side)))?;
    Some(format!(
        "A {noun} meets an open side at a slant. Beyond the side it runs on at right angles, and that bend sends out waves of its own."
    ))
}
