//! The ramps of damping inside absorbing sides.

use kansa_waves_solver::problem::BoundaryKind;

use super::scales::Scales;
use crate::settings::Settings;
use crate::text::short;

/// A default absorbing layer is this many wavelengths wide, but leaves most of the domain free.
const LAYER_WAVELENGTHS: f64 = 2.0;
/// In wavelengths. A shorter ramp reflects over 3 % of a wave that meets it head on, and the side alone none.
const SHORTEST_LAYER: f64 = 0.75;
const LAYER_SHARE: f64 = 1.0 / 6.0;

/// On a line, the side alone absorbs a plain wave whole, and a ramp would only reflect some of it.
fn default_width(settings: &Settings, scales: &Scales) -> f64 {
    let (problem, domain) = (&settings.problem, &settings.problem.domain);
    if domain.dimension() == 1 && problem.is_linear() {
        return 0.0;
    }
    let narrowest = if domain.dimension() == 1 { domain.size() } else { 2.0 * domain.half.min() };
    let width = (LAYER_WAVELENGTHS * scales.wavelength).min(LAYER_SHARE * narrowest);
    if width < SHORTEST_LAYER * scales.wavelength {
        return 0.0;
    }
    format!("{width:.1e}").parse().unwrap_or(width)
}

/// The width for each side, and the default if any side takes that.
pub fn widths(settings: &Settings, scales: &Scales) -> (Vec<f64>, Option<f64>) {
    let (sides, mut default) = (settings.problem.conditions.iter().zip(&settings.parts.layers), None);
    let widths = sides.map(|(side, own)| match side.kind {
        BoundaryKind::Absorbing => own.unwrap_or_else(|| *default.insert(default_width(settings, scales))),
        _ => 0.0,
    });
    (widths.collect(), default)
}

/// What the absorbing sides will send back. The independent run has the same sides, and cannot tell.
pub fn reflection(settings: &Settings, layers: &[f64], scales: &Scales) -> Option<String> {
    let sides = settings
        .problem
        .conditions
        .iter()
        .zip(layers)
        .filter(|(side, _)| side.kind == BoundaryKind::Absorbing);
    let width = sides
        .map(|(_, &width)| width)
        .reduce(f64::min)
        .filter(|&width| width < 0.9 * SHORTEST_LAYER * scales.wavelength)?;
    if width > 0.0 {
        scales.wavelength.is_finite().then(|| {
            format!(
                "The absorbing layer is short beside waves {} long, and reflects a part of them.",
                short(scales.wavelength)
            )
        })
    } else {
        (settings.dimension() == 2).then(|| {
            "With no layer, an absorbing side reflects a part of a slanting wave: 17 % at 45°.".into()
        })
    }
}
