//! Checks that every coefficient has a usable value wherever a method reads it.

use super::equation::{Problem, Role};
use super::function::Func;
use crate::geometry::{BoundaryPoint, Point};

/// Anything larger overflows when it is squared and summed.
pub const LARGEST_VALUE: f64 = 1e100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    NotFinite,
    TooLarge,
    NotPositive,
    Negative,
    /// F or F′ is not finite at this initial value of u.
    PotentialAt(f64),
    ForceAt(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{role:?} has the value {value} at {at:?}: {flaw:?}")]
pub struct DataError {
    pub role: Role,
    pub at: Point,
    pub value: f64,
    pub flaw: Flaw,
}

fn flaw_of(role: Role, value: f64) -> Option<Flaw> {
    match role {
        _ if !value.is_finite() => Some(Flaw::NotFinite),
        _ if value.abs() >= LARGEST_VALUE => Some(Flaw::TooLarge),
        Role::Speed if value * LARGEST_VALUE < 1.0 => Some(Flaw::NotPositive),
        Role::Damping if value < 0.0 => Some(Flaw::Negative),
        _ => None,
    }
}

fn check_values(role: Role, values: &[f64], points: &[Point]) -> Result<(), DataError> {
    let flawed =
        |(&value, &at): (&f64, &Point)| Some(DataError { role, at, value, flaw: flaw_of(role, value)? });
    values.iter().zip(points).find_map(flawed).map_or(Ok(()), Err)
}

fn check_potential(problem: &Problem, points: &[Point]) -> Result<(), DataError> {
    let u = problem.evaluate(&problem.u0, points, 0.0);
    type FlawAt = fn(f64) -> Flaw;
    let parts: [(&Func, FlawAt); 2] =
        [(&problem.potential.value, Flaw::PotentialAt), (&problem.potential.force, Flaw::ForceAt)];
    for (function, flaw) in parts {
        let values = problem.evaluate_for(function, points, &u);
        if let Some(i) = values.iter().position(|&value| flaw_of(Role::Potential, value).is_some()) {
            return Err(DataError {
                role: Role::Potential,
                at: points[i],
                value: values[i],
                flaw: flaw(u[i]),
            });
        }
    }
    Ok(())
}

/// Checks the coefficients that `is_wanted` picks, at t = 0: a side's at its own points, and the others at `points`.
pub fn check(
    problem: &Problem,
    points: &[Point],
    boundary: &[BoundaryPoint],
    is_wanted: impl Fn(Role) -> bool,
) -> Result<(), DataError> {
    for (role, function) in problem.coefficients().into_iter().filter(|(role, _)| is_wanted(*role)) {
        match role {
            Role::Potential => check_potential(problem, points)?,
            Role::Boundary(side) => {
                let own: Vec<Point> =
                    boundary.iter().filter(|point| point.side == side).map(|point| point.at).collect();
                check_values(role, &problem.evaluate(function, &own, 0.0), &own)?;
            }
            _ => {
                let points =
                    if function.constant().is_some() { &points[..points.len().min(1)] } else { points };
                check_values(role, &problem.evaluate(function, points, 0.0), points)?;
            }
        }
    }
    Ok(())
}
