//! A reason to doubt a run.

use serde::{Deserialize, Serialize};

/// What a warning is about, for a program. Its words may change from one release to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WarningKind {
    /// The run is far from an independent one.
    Inaccurate,
    /// The independent run failed.
    Unchecked,
    /// The initial data break a boundary condition.
    DataDisagree,
    /// The initial data vary too fast for the centres.
    DataUnresolved,
    /// A formula has a feature that is too narrow for the centres, or too short for the step.
    NarrowFeature,
    /// A driven wave is too short for the centres.
    WaveTooShort,
    /// A medium is too thin for the centres.
    ThinMedium,
    /// An absorbing side reflects, and the independent run cannot tell how much.
    SideReflects,
    /// A source leaves the domain.
    SourceOutside,
    /// The potential jumps as u changes.
    PotentialJumps,
    /// The exact solution is none.
    WrongExact,
    /// A radial kernel is too narrow to fill the gaps between its centres.
    NarrowBasis,
    /// A radial kernel is so flat that rounding error shows.
    FlatBasis,
    /// A radial kernel reaches across a corner, a wall or a thin part of a surface.
    ReachesAcross,
    /// The collocation points are too few for a surface, so a Kansa method may grow.
    MayGrow,
    /// A named method runs without its constraint.
    ConstraintDropped,
    /// The constraint has moved much of the energy.
    HiddenError,
    /// The constraint could not reach its target.
    TargetMissed,
    /// The energy is far from what the work and the losses leave.
    LedgerGap,
    /// The mode that the run starts from is in doubt.
    DoubtfulMode,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Warning {
    pub kind: WarningKind,
    /// The setting that it is about.
    pub key: String,
    pub message: String,
}

impl WarningKind {
    pub(crate) fn about(self, key: impl Into<String>, message: impl Into<String>) -> Warning {
        Warning { kind: self, key: key.into(), message: message.into() }
    }
}
