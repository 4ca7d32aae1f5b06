//! Reads and writes `[[pokes]]`.

use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::problem::{LARGEST_VALUE, Poke, Problem};
use toml::{Table, Value};

use crate::error::{Result, require};
use crate::limits;
use crate::scene::Section;
use crate::text::{place, short};

/// A poke as a scene states it, in the user's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bump {
    pub at: Point,
    pub height: f64,
    pub width: f64,
    /// Whether it is pressed down to 0 at the fixed sides.
    pub is_tapered: bool,
}

#[derive(Clone, Debug)]
pub struct TimedPoke {
    pub time: f64,
    pub poke: Poke,
}

impl Bump {
    pub fn new(at: Point, height: f64, width: f64) -> Self {
        Self { at, height, width, is_tapered: false }
    }

    /// Its entry in a scene.
    pub(crate) fn written(&self, time: f64, dimension: usize) -> Value {
        let entries = [
            ("time", time.into()),
            ("at", self.at.as_slice()[..dimension].to_vec().into()),
            ("height", self.height.into()),
            ("width", self.width.into()),
        ];
        let all = entries.into_iter().chain(self.is_tapered.then_some(("tapered", true.into())));
        Table::from_iter(all.map(|(name, value): (&str, Value)| (name.to_owned(), value))).into()
    }

    /// `table` is the key of its entry.
    pub(crate) fn timed(&self, time: f64, problem: &Problem, table: &str) -> Result<TimedPoke> {
        let (Self { height, width, .. }, domain) = (*self, &problem.domain);
        let (at, key) = (domain.placed(self.at), |name: &str| format!("{table}.{name}"));
        require!(domain.contains(at), key("at"), "{} is outside the domain", place(domain, at));
        require!(
            height.abs() < LARGEST_VALUE,
            key("height"),
            "{} is too large to compute with",
            short(height)
        );
        require!(
            width > 1e-9 * domain.size(),
            key("width"),
            "{} is too narrow for this domain",
            short(width)
        );
        let poke = Poke::new(problem, at, height, width);
        Ok(TimedPoke { time, poke: if self.is_tapered { poke.tapered(problem) } else { poke } })
    }
}

pub fn read(root: &Section<'_>, problem: &Problem) -> Result<Vec<TimedPoke>> {
    let (sections, domain) = (root.sections("pokes")?, &problem.domain);
    require!(
        sections.len() <= limits::POKES,
        "pokes",
        "{} pokes are more than the limit of {}",
        sections.len(),
        limits::POKES
    );
    let read = |section: Section<'_>| {
        let section = section.checked()?;
        let time = section.need("time", Section::number)?;
        require!(time >= 0.0, section.key("time"), "a poke cannot come before t = 0");
        let bump = Bump {
            at: section.need("at", |section, name| section.place(name, domain.coordinates()))?,
            height: section.need("height", Section::number)?,
            width: section.need("width", Section::positive)?,
            is_tapered: section.flag("tapered")?.unwrap_or(false),
        };
        bump.timed(time, problem, section.path())
    };
    sections.into_iter().map(read).collect()
}
