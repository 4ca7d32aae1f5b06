//! Finds a feature of a formula that lies between the points of a surface's rule.

use kansa_waves_solver::geometry::{Point, Surface};
use kansa_waves_solver::problem::{Places, Role};

use crate::formula::{Program, spatial_parts};
use crate::settings::Settings;
use crate::text::place_in_space;
use crate::warning::{Warning, WarningKind};

/// So many cubes with the widest bounds are followed down, through so many halvings.
const SUSPECTS: usize = 12;
const HALVINGS: usize = 16;

fn values(program: &Program, points: &[Point]) -> Vec<f64> {
    program.evaluate(Places::new(points.iter().copied(), 3).inputs(&[], 0.0), points.len())
}

/// A place at which the formula is far from all of its values at the samples around.
fn hidden_in(program: &Program, surface: &Surface, samples: &[Point]) -> Option<Point> {
    let (seen, reach) = (values(program, samples), 2.0 * (surface.area / samples.len() as f64).sqrt());
    let bounds = |middle: Point, half: f64| {
        program.formula.bounds_in_space([0, 1, 2].map(|axis| [middle[axis] - half, middle[axis] + half]))
    };
    let beyond =
        |[low, high]: [f64; 2], [least, most]: [f64; 2]| (high - most).max(least - low).min(f64::MAX);
    let span = |near: &dyn Fn(Point) -> bool| {
        let around = samples.iter().zip(&seen).filter(|pair| near(*pair.0));
        around.fold([f64::MAX, f64::MIN], |[least, most], (_, &value)| [least.min(value), most.max(value)])
    };
    let whole = span(&|_| true);
    let mut suspects: Vec<(f64, Point)> =
        samples.iter().zip(&seen).map(|(&at, &value)| (beyond(bounds(at, reach), [value; 2]), at)).collect();
    suspects.sort_by(|a, b| b.0.total_cmp(&a.0));
    suspects.into_iter().take(SUSPECTS).find_map(|(_, start)| {
        let (usual, mut at) = (span(&|sample| (sample - start).amax() < 2.0 * reach), start);
        (1..=HALVINGS as i32).find_map(|halving| {
            let half = reach / 2_f64.powi(halving);
            let corners = (0..8).map(|bits| {
                at + Point::from([1, 2, 4].map(|bit| if bits & bit == 0 { -half } else { half }))
            });
            let corners: Vec<Point> = corners.collect();
            let near = corners.iter().zip(surface.projected(corners.clone()));
            let promise = |corner: &Point| beyond(bounds(*corner, half), usual);
            let (&corner, on_surface) = near
                .filter(|(corner, on_surface)| (*corner - on_surface).norm() < 2.0 * half)
                .max_by(|a, b| promise(a.0).total_cmp(&promise(b.0)))?;
            at = corner;
            let value = values(program, &[on_surface])[0];
            // Beside a smooth peak the samples fall a little short too.
            let margin = 0.5 * (usual[1] - usual[0]) + 0.05 * (whole[1] - whole[0]) + 1e-9 * value.abs();
            (beyond([value; 2], usual) > margin).then_some(on_surface)
        })
    })
}

/// About the first function that `matters` and has a feature which these points miss.
pub fn warning(settings: &Settings, points: &[Point], matters: impl Fn(Role) -> bool) -> Option<Warning> {
    let surface = settings.problem.domain.surface()?;
    let roles = settings.problem.coefficients().into_iter().map(|pair| pair.0).filter(|&role| matters(role));
    let mut parts = roles.flat_map(|role| {
        settings.origins.formula(role).into_iter().flat_map(spatial_parts).map(move |part| (role, part))
    });
    let (role, at) =
        parts.find_map(|(role, part)| Some((role, hidden_in(&part.into(), surface, points)?)))?;
    let message = format!(
        "A feature at {} is too narrow for the centres, so it is not resolved. Widen it.",
        place_in_space(at)
    );
    Some(WarningKind::NarrowFeature.about(settings.origins.key(role), message))
}
