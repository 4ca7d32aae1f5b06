//! The solver against closed forms, the paper and independent methods.

mod stability;
mod support;
