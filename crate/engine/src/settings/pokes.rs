//! Reads and writes `[[pokes]]`.

use kansa_waves_solver::geometry::{Domain, in_plane};
use kansa_waves_solver::problem::{LARGEST_VALUE, Poke, Problem};
use toml::{Table, Value};

use crate::error::{Result, require};
use crate::limits;
use crate::scene::Section;
use crate::text::{place, short};

#[derive(Clone, Debug, PartialEq)]
pub struct TimedPoke {
    pub time: f64,
    pub poke: Poke,
}

impl TimedPoke {
    /// The scene's entry for a poke that is added during a run.
    pub fn written(&self, domain: &Domain) -> Result<Value> {
        let Poke { at, height, width, .. } = self.poke;
        check(&self.poke, domain, |name| format!("pokes.{name}"))?;
        let at = (at + domain.origin).as_slice()[..domain.dimension()].to_vec();
        let entries = [
            ("time", self.time.into()),
            ("at", at.into()),
            ("height", height.into()),
            ("width", width.into()),
        ];
        Ok(Table::from_iter(entries.map(|(name, value): (&str, Value)| (name.to_owned(), value))).into())
    }
}

fn check(
    &Poke { at, height, width, .. }: &Poke,
    domain: &Domain,
    key: impl Fn(&str) -> String,
) -> Result<()> {
    require!(domain.contains(at), key("at"), "{} is outside the domain", place(domain, at));
    require!(height.abs() < LARGEST_VALUE, key("height"), "{} is too large to compute with", short(height));
    require!(width > 1e-9 * domain.size(), key("width"), "{} is too narrow for this domain", short(width));
    Ok(())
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
        let at = in_plane(section.need("at", |section, name| section.point(name, domain.dimension()))?)
            - domain.origin;
        let poke = Poke::new(
            problem,
            at,
            section.need("height", Section::number)?,
            section.need("width", Section::positive)?,
        );
        check(&poke, domain, |name| section.key(name))?;
        Ok(TimedPoke { time, poke })
    };
    sections.into_iter().map(read).collect()
}
