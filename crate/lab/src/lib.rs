//! What a viewer needs: a run's history and frames, studies, lessons, and charts as data.

// Each module uses only those above it.
pub mod lesson;
pub mod skin;

pub mod sound;

pub mod overview;

pub mod playback;

pub mod chart;

pub mod data;

pub mod study;

pub mod modes;
