//! Closed surfaces: the sphere, the torus, and the zeros of any equation.

use std::cell::RefCell;
use std::sync::Arc;

use kansa_waves_solver::geometry::{Bend, Domain, Level, Point, Surface, SurfaceError};
use kansa_waves_solver::problem::{Places, Variable};

use super::reader::{SIZES, ShapeReader};
use crate::error::{Error, Result, require};
use crate::formula::{Formula, Program, Scope};
use crate::scene::Section;
use crate::text::{place_in_space, short};

const USUAL_REACH: f64 = 2.0;

pub const SPHERE: ShapeReader = ShapeReader {
    name: "sphere",
    keys: &[("radius", "Radius")],
    example: |a| format!("radius = {a}"),
    read: |section| {
        let radius = section.need("radius", Section::positive)?;
        closed(&section.key("radius"), "x^2 + y^2 + z^2 = a^2", &[("a".into(), radius)], 1.1 * radius)
    },
};

pub const TORUS: ShapeReader = ShapeReader {
    name: "torus",
    keys: &[("radii", "Radii of the ring and of the tube")],
    example: |a| format!("radii = [{}, {}]", short(0.7 * a), short(0.28 * a)),
    read: |section| {
        let (key, radii) = (section.key("radii"), section.need("radii", Section::numbers)?);
        let [ring, tube] = radii[..] else {
            return Err(Error::input(key, "this must be two numbers, such as [1, 0.4]"));
        };
        require!(
            0.0 < tube && tube < ring,
            key,
            "the tube's radius comes second, and must lie between 0 and the ring's"
        );
        let radii = [("a".into(), ring), ("b".into(), tube)];
        closed(&key, "(sqrt(x^2 + y^2) - a)^2 + z^2 = b^2", &radii, 1.1 * (ring + tube))
    },
};

pub const SURFACE: ShapeReader = ShapeReader {
    name: "surface",
    keys: &[("equation", "Equation in x, y and z"), ("reach", "Reach, of x, y and z")],
    example: |a| format!("equation = \"x^4 + y^4 + z^4 = {}^4\", reach = {}", short(a), short(1.5 * a)),
    read: |section| {
        let (equation, reach) = (section.need("equation", Section::text)?, section.positive("reach")?);
        closed(&section.key("equation"), &equation, section.parameters, reach.unwrap_or(USUAL_REACH))
    },
};

struct Equation {
    text: String,
    value: Program,
    slopes: [Program; 3],
    /// The upper triangle, row by row.
    bends: [Program; 6],
}

fn evaluate<const N: usize>(
    programs: [&Program; N],
    points: &[Point],
) -> impl Iterator<Item = [f64; N]> + use<N> {
    let places = Places::new(points.iter().copied(), 3);
    let lists = programs.map(|program| program.evaluate(places.inputs(&[], 0.0), points.len()));
    (0..points.len()).map(move |i| lists.each_ref().map(|list| list[i]))
}

impl Level for Equation {
    fn values(&self, points: &[Point]) -> Vec<f64> {
        evaluate([&self.value], points).map(|[value]| value).collect()
    }

    fn slopes(&self, points: &[Point]) -> Vec<Point> {
        evaluate(self.slopes.each_ref(), points).map(Point::from).collect()
    }

    fn bends(&self, points: &[Point]) -> Vec<Bend> {
        let whole = |[xx, xy, xz, yy, yz, zz]: [f64; 6]| Bend::new(xx, xy, xz, xy, yy, yz, xz, yz, zz);
        evaluate(self.bends.each_ref(), points).map(whole).collect()
    }

    fn identity(&self) -> String {
        self.text.clone()
    }
}

/// The left side less the right. Without a sign of equality, the right side is 0.
fn difference(key: &str, equation: &str, parameters: &[(String, f64)]) -> Result<Formula> {
    let parse = |text: &str| {
        Formula::parse(text, Scope { variables: &Variable::PLACE, parameters })
            .map_err(|error| error.under(key))
    };
    let (left, right) = equation.split_once('=').unwrap_or((equation, "0"));
    let right = right.strip_prefix('=').unwrap_or(right);
    require!(
        !right.contains('=')
            && !left.ends_with(['<', '>', '!'])
            && (equation.contains(['=', '?', ',']) || !equation.contains(['<', '>', '≤', '≥'])),
        key,
        "an equation has one = between its two sides, as in x^2 + y^2 + z^2 = 1"
    );
    // Each side alone, in its own place, so that a fault is marked where it was typed.
    parse(left)?;
    parse(&format!("{}{right}", " ".repeat(equation.chars().count().saturating_sub(right.chars().count()))))?;
    parse(&format!("({left}) - ({right})"))
}

fn explain(error: SurfaceError, reach: f64) -> String {
    let reach = short(reach);
    match error {
        SurfaceError::Empty => format!(
            "no surface was found within ±{reach}: one side of the equation is the greater throughout. \
             A surface that is far larger or far smaller than that needs another reach, and a very thin one a rounder shape"
        ),
        SurfaceError::NoValue(at) => format!("the equation has no value at {}", place_in_space(at)),
        SurfaceError::Open(at) => format!(
            "the surface is not closed within ±{reach}: it leaves near {}. Close it, or raise the reach",
            place_in_space(at)
        ),
        SurfaceError::Crease(at) => {
            format!("the surface has a crease near {}, and must be smooth; round it off", place_in_space(at))
        }
    }
}

fn closed(key: &str, equation: &str, parameters: &[(String, f64)], reach: f64) -> Result<Domain> {
    // A scene is read again at each change of its view, and a survey takes a while.
    thread_local!(static LAST: RefCell<Option<(String, Arc<Surface>)>> = const { RefCell::new(None) });
    require!((SIZES[0]..SIZES[1]).contains(&reach), key, "choose units in which its size is nearer to 1");
    let formula = difference(key, equation, parameters)?;
    let used: Vec<_> = parameters.iter().filter(|(name, _)| formula.uses_name(name)).collect();
    let text = format!("{equation} within {reach} for {used:?}");
    if let Some((_, known)) = LAST.with_borrow(Clone::clone).filter(|last| last.0 == text) {
        return Ok(Domain::closed(known));
    }
    let value = Program::from(formula);
    let slopes = Variable::AXES.map(|axis| value.derivative(axis));
    let bends = [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)]
        .map(|(i, j)| slopes[i].derivative(Variable::AXES[j]));
    let surface = Surface::new(Box::new(Equation { text: text.clone(), value, slopes, bends }), reach);
    let surface = Arc::new(surface.map_err(|error| Error::input(key, explain(error, reach)))?);
    LAST.set(Some((text, surface.clone())));
    Ok(Domain::closed(surface))
}
