//! A polygon from a file of points, such as an airfoil's.

use kansa_waves_solver::geometry::Planar;
use toml::{Table, Value};

use super::shapes::{DOMAIN, polygon};
use crate::error::{Error, Result, require};
use crate::scene::{Key, Scene, read_points};

/// Lednicer's files give the counts of the upper and the lower points, and then each face from the nose to the tail.
fn in_one_loop(mut points: Vec<Planar>) -> Vec<Planar> {
    if let [counts, rest @ ..] = &points[..]
        && counts.iter().all(|count| count.fract() == 0.0 && *count >= 2.0)
        && counts.sum() == rest.len() as f64
        && rest[0] == rest[counts.x as usize]
    {
        let (upper, lower) = rest.split_at(counts.x as usize);
        points = upper.iter().rev().chain(lower).copied().collect();
    }
    points.dedup();
    points.truncate(points.len() - usize::from(points.len() > 1 && points.first() == points.last()));
    points
}

/// Gives the domain, a wall or a medium this shape. What else its table says stays.
pub fn set_outline(scene: &mut Scene, table: &str, file: &[u8]) -> Result<()> {
    require!(
        table == DOMAIN || Key::find(&format!("{table}.shape")).is_some_and(|key| key.path.contains('*')),
        table,
        "an outline is for {DOMAIN}, or for an entry such as walls.1 or media.1"
    );
    let points = read_points(file, 2).map_err(|error| match error {
        Error::Input { message, .. } => Error::input(format!("{table}.vertices"), message),
        other => other,
    })?;
    let points = in_one_loop(points.into_iter().map(|(_, point)| point).collect());
    polygon(table, vec![points.clone()])?;
    let mut keys = scene.get(table).and_then(Value::as_table).cloned().unwrap_or_else(Table::new);
    keys.retain(|name, _| Key::within(table).any(|key| key.name() == name));
    keys.insert("shape".into(), "polygon".into());
    keys.insert(
        "vertices".into(),
        points.iter().map(|point| vec![point.x, point.y]).collect::<Vec<_>>().into(),
    );
    scene.put(table, keys)
}
