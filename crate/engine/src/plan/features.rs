//! What is too narrow or too short in a scene's formulas for samples to find.

use kansa_waves_solver::geometry::Planar;
use kansa_waves_solver::problem::{Function, Role, Stops, Variable};

use crate::formula::{CELLS_IN_TIME, Feature, Formula, Program, spatial_parts, temporal_parts};
use crate::settings::Settings;

/// The cells of the search, on a line and in the plane. For data they are as fine as the samples that measure those.
/// Nothing else measures a medium or a source's profile, so broader features of these count too.
const CELLS_FOR_DATA: [usize; 2] = [1000, 45];
const CELLS: [usize; 2] = [64, 24];
/// More smooth features than this are a curved ridge or a fine pattern, which lines along the axes cannot follow.
pub const MOST_INTEGRATED: usize = 8;

#[derive(Clone, Default)]
pub struct Features {
    /// In the user's coordinates.
    pub in_space: Vec<(Role, Feature)>,
    /// With the time as x.
    pub in_time: Vec<(Role, Feature)>,
    /// The times at which the source's formula jumps.
    jumps: Vec<f64>,
}

impl Features {
    pub fn new(settings: &Settings) -> Self {
        let (domain, d, mut found) = (&settings.problem.domain, settings.dimension(), Self::default());
        let (corner, span) = (domain.origin.xy() - domain.half, Planar::new(settings.end, 0.0));
        let mut formulas: Vec<(Role, &Formula)> = Vec::new();
        for (role, _) in settings.problem.coefficients().into_iter().filter(|(role, _)| *role != Role::Exact)
        {
            // Sides often share their data.
            formulas.extend(
                settings
                    .origins
                    .formula(role)
                    .filter(|new| {
                        !formulas.iter().any(|old| {
                            matches!(role, Role::Boundary(_))
                                && matches!(old.0, Role::Boundary(_))
                                && old.1 == *new
                        })
                    })
                    .map(|formula| (role, formula)),
            );
        }
        for (role, formula) in formulas {
            let is_datum = matches!(role, Role::Displacement | Role::Velocity);
            let is_in_domain = |feature: &Feature| {
                feature.sizes.max().is_infinite() || domain.contains(feature.at.push(0.0) - domain.origin)
            };
            // This search is one of the plane. A surface has its own, in `hidden`.
            let is_flat = !matches!(role, Role::Boundary(_)) && domain.surface().is_none();
            for part in spatial_parts(formula).into_iter().filter(|_| is_flat) {
                let features = Program::from(part).narrow_features(
                    corner,
                    2.0 * domain.half,
                    if is_datum { CELLS_FOR_DATA } else { CELLS }[d - 1],
                );
                found.in_space.extend(
                    features
                        .into_iter()
                        .filter(|feature| feature.is_hidden || !is_datum)
                        .filter(is_in_domain)
                        .map(|feature| (role, feature)),
                );
            }
            for part in temporal_parts(formula).into_iter().filter(|_| !is_datum).map(Program::from) {
                found.in_time.extend(
                    part.brief_features(0.0, settings.end).into_iter().map(|feature| (role, feature)),
                );
                if matches!(role, Role::Source(_)) && part.may_jump_with(Variable::X) {
                    let parts = part.jumps([Planar::zeros(), span], 20 * CELLS_IN_TIME).into_iter();
                    found.jumps.extend(parts.map(|part| part * settings.end));
                }
            }
        }
        found
    }

    pub fn of_medium(&self) -> impl Iterator<Item = &(Role, Feature)> + Clone {
        self.in_space.iter().filter(|(role, _)| matches!(role, Role::Speed | Role::Damping | Role::Potential))
    }

    pub fn of_sources(&self) -> impl Iterator<Item = &(Role, Feature)> + Clone {
        self.in_space.iter().filter(|(role, _)| matches!(role, Role::Source(_)))
    }

    pub fn of_data(&self) -> impl Iterator<Item = &(Role, Feature)> {
        self.in_space.iter().filter(|(role, _)| matches!(role, Role::Displacement | Role::Velocity))
    }

    /// Whether a source gives a push that is over within a few steps.
    pub fn has_jolts(&self) -> bool {
        self.in_time.iter().any(|(role, _)| matches!(role, Role::Source(_)))
    }

    /// Whether a source has a jolt or a jump.
    pub fn has_sudden_source(&self) -> bool {
        self.has_jolts() || !self.jumps.is_empty()
    }

    /// The shortest jolt, in time.
    pub fn shortest_jolt(&self) -> Option<Feature> {
        let jolts = self.in_time.iter().filter(|(role, _)| matches!(role, Role::Source(_)));
        jolts.map(|pair| pair.1).min_by(|a, b| a.size().total_cmp(&b.size()))
    }

    /// Where and when the integrals of the source's formula must be broken, for nodes so far apart.
    pub fn source_stops(&self, spacing: f64) -> Stops {
        let smooth =
            self.in_time.iter().filter(|(role, feature)| matches!(role, Role::Source(_)) && !feature.is_jump);
        let stops = smooth.flat_map(|(_, feature)| feature.stops(0).filter(|&stop| stop > 0.0));
        let mut times: Vec<f64> = stops.chain(self.jumps.iter().copied()).collect();
        times.sort_by(f64::total_cmp);
        Stops { places: stops_around(self.of_sources(), spacing), times }
    }
}

/// The smooth ones that nodes so far apart do not resolve. A rule finds a jump by itself.
pub fn unresolved<'a>(
    features: impl Iterator<Item = &'a (Role, Feature)>,
    spacing: f64,
) -> Vec<&'a (Role, Feature)> {
    features.filter(|(_, feature)| !feature.is_jump && feature.size() < 2.0 * spacing).collect()
}

pub fn stops_around<'a>(features: impl Iterator<Item = &'a (Role, Feature)>, spacing: f64) -> [Vec<f64>; 2] {
    let features = unresolved(features, spacing);
    [0, 1].map(|axis| {
        features.iter().take(MOST_INTEGRATED).flat_map(|(_, feature)| feature.stops(axis)).collect()
    })
}
