//! Whole runs against closed forms, the paper and independent methods, and against bad input.

mod boundaries;
mod checking;
mod course;
mod error_estimates;
mod finite_differences;
mod formats;
mod hard_scenes;
mod links;
mod methods;
mod modes;
mod numerov;
mod open_systems;
mod paper;
mod parts;
mod piecewise;
mod point_files;
mod reference;
mod released;
mod reuse;
mod robustness;
mod settings;
mod splines;
mod stability;
mod support;
mod walls;
