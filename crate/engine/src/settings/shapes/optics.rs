//! Parabolic mirrors, and lenses of two circular arcs.

use kansa_waves_solver::geometry::{Domain, Planar};

use super::reader::ShapeReader;
use super::span::{Span, fractions};
use crate::error::{Result, require};
use crate::scene::Section;
use crate::text::short;

/// The shortest focal length, as a part of the distance between the ends. The mirror is then six times as deep as it is wide.
const SHORTEST_FOCUS: f64 = 0.01;

pub const MIRROR: ShapeReader = ShapeReader {
    name: "mirror",
    keys: &[("from", "From"), ("to", "To"), ("focus", "Focal length"), ("thickness", "Thickness")],
    example: |a| format!("from = [0, -{a}], to = [0, {a}], focus = {a}, thickness = {}", short(a / 10.0)),
    read: read_mirror,
};

pub const LENS: ShapeReader = ShapeReader {
    name: "lens",
    keys: &[("from", "From"), ("to", "To"), ("thickness", "Thickness")],
    example: |a| format!("from = [0, -{a}], to = [0, {a}], thickness = {}", short(0.6 * a)),
    read: read_lens,
};

/// The hollow face is the parabola, and the thickness lies behind it.
fn read_mirror(section: &Section<'_>) -> Result<Domain> {
    let (span, focus) = (Span::read(section, "mirror")?, section.need("focus", Section::number)?);
    let shortest = 2.0 * SHORTEST_FOCUS * span.half;
    require!(
        focus.abs() >= shortest,
        section.key("focus"),
        "a mirror this wide needs a focal length of at least {}, of either sign",
        short(shortest)
    );
    let face = |fraction: f64, depth: f64| {
        let x = fraction * span.half;
        let backwards = focus.signum() * Planar::new(x / (2.0 * focus), -1.0).normalize();
        Planar::new(x, (x * x - span.half * span.half) / (4.0 * focus)) + depth * backwards
    };
    let back = fractions().rev().map(|fraction| face(fraction, span.thickness));
    span.place(vec![fractions().map(|fraction| face(fraction, 0.0)).chain(back).collect()])
}

fn read_lens(section: &Section<'_>) -> Result<Domain> {
    let span = Span::read(section, "lens")?;
    require!(
        span.thickness <= 2.0 * span.half * (1.0 + 1e-9),
        section.key("thickness"),
        "a lens is at most as thick as it is long, which is {}; it is then a disc",
        short(2.0 * span.half)
    );
    // Each arc spans twice this angle.
    let angle = 2.0 * libm::atan(span.thickness / (2.0 * span.half));
    let (radius, count) = (span.half / libm::sin(angle), fractions().count());
    let arc = |fraction: f64| {
        let (sine, cosine) = libm::sincos(fraction * angle);
        radius * Planar::new(sine, cosine - libm::cos(angle))
    };
    let face = |side: f64| fractions().take(count - 1).map(move |fraction| side * arc(fraction));
    span.place(vec![face(1.0).chain(face(-1.0)).collect()])
}
