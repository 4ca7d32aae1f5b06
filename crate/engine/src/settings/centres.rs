//! The user's own centres, from `space.points` or from a file.

use crate::error::{Error, Result, require};
use crate::limits;
use crate::scene::{Scene, Section, read_points};
use crate::text::{place, short};
use kansa_waves_solver::geometry::{Domain, Point, PointIndex, in_plane, scattered};

const KEY: &str = "space.points";
/// A place is bare if its nearest centre is further than so many mean spacings, and than this part of the domain's
/// size. The second lets centres crowd where they are needed.
const BARE_SPACINGS: f64 = 3.0;
const BARE_PART: f64 = 0.25;

/// `label` names the points at some indices, as "rows 2 and 3" or "point 4".
fn check(points: &[Point], domain: &Domain, label: impl Fn(&[usize]) -> String) -> Result<()> {
    require!(
        points.len() <= limits::CENTRES,
        KEY,
        "{} centres are more than the limit of {}",
        points.len(),
        limits::CENTRES
    );
    let spacing = (domain.measure() / points.len().max(1) as f64).powf(1.0 / domain.dimension() as f64);
    if let Some(pair) = PointIndex::new(points, 1e-4 * spacing).first_repeat() {
        let at = place(domain, points[pair[0]]);
        return Err(Error::input(
            KEY,
            format!("{} are the same centre, or too close to tell apart, at {at}", label(&pair)),
        ));
    }
    require!(points.len() >= 3, KEY, "at least 3 centres are needed, and there are {}", points.len());
    if domain.dimension() == 2 {
        let reach = points
            .iter()
            .map(|point| point - points[0])
            .max_by(|a, b| a.norm().total_cmp(&b.norm()))
            .unwrap_or_default();
        let is_on_line =
            |point: &Point| reach.cross(&(point - points[0])).norm() <= 1e-5 * reach.norm_squared();
        require!(
            !points.iter().all(is_on_line),
            KEY,
            "all centres lie on one line, through {}, but the domain has two dimensions",
            label(&[0, points.len() - 1])
        );
    }
    if let Some(i) = points.iter().position(|&point| domain.depth(point) < -4.0 * spacing) {
        return Err(Error::input(
            KEY,
            format!("{} lies far outside the domain, at {}", label(&[i]), place(domain, points[i])),
        ));
    }
    let gap =
        |at: Point| points.iter().map(|point| (point - at).norm_squared()).fold(f64::MAX, f64::min).sqrt();
    let barest =
        scattered(domain, 200).into_iter().map(|at| (at, gap(at))).max_by(|a, b| a.1.total_cmp(&b.1));
    if let Some((at, gap)) =
        barest.filter(|own| own.1 > (BARE_SPACINGS * spacing).max(BARE_PART * domain.size()))
    {
        let message = format!(
            "the centres do not cover the domain: there are none within {} of {}. Add some there, or check their units",
            short(gap),
            place(domain, at)
        );
        return Err(Error::input(KEY, message));
    }
    Ok(())
}

fn numbered(noun: &str, numbers: impl Iterator<Item = usize>) -> String {
    let numbers: Vec<String> = numbers.map(|number| number.to_string()).collect();
    format!("{noun}{} {}", if numbers.len() == 1 { "" } else { "s" }, numbers.join(" and "))
}

pub fn read(space: &Section<'_>, domain: &Domain) -> Result<Option<Vec<Point>>> {
    let Some(points) = space.points("points", domain.dimension())? else { return Ok(None) };
    let points: Vec<Point> = points.into_iter().map(|point| in_plane(point) - domain.origin).collect();
    check(&points, domain, |indices| numbered("point", indices.iter().map(|i| i + 1)))?;
    Ok(Some(points))
}

/// Takes the centres from the contents of a CSV file, in place of the layout's own.
pub fn set_centres(scene: &mut Scene, file: &[u8]) -> Result<()> {
    let parameters = super::parameters::read(&Section::root(scene.table(), &[]))?;
    let domain = super::shapes::read_domain(&Section::root(scene.table(), &parameters).section("problem")?)?;
    require!(domain.surface().is_none(), "space.points", "a surface places its centres itself");
    let (lines, points): (Vec<usize>, Vec<Point>) = read_points(file, domain.dimension())?
        .into_iter()
        .map(|(line, point)| (line, in_plane(point)))
        .unzip();
    let local: Vec<Point> = points.iter().map(|point| point - domain.origin).collect();
    check(&local, &domain, |indices| numbered("row", indices.iter().map(|&i| lines[i])))?;
    let written = |point: &Point| {
        if domain.dimension() == 1 { toml::Value::from(point.x) } else { vec![point.x, point.y].into() }
    };
    scene.remove("space.centres");
    // Splines would take only their number.
    if scene
        .get("space.kernel")
        .and_then(toml::Value::as_str)
        .is_some_and(|name| name.eq_ignore_ascii_case("spline"))
    {
        ["space.kernel", "space.levels", "time.step"].into_iter().for_each(|key| scene.remove(key));
    }
    scene.put(KEY, points.iter().map(written).collect::<Vec<_>>())
}
