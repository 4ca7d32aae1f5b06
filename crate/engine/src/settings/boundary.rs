//! Reads `problem.boundary`, and gives each side its condition.

use kansa_waves_solver::geometry::Domain;
use kansa_waves_solver::problem::{BoundaryKind, Condition, Variable, constant, derivative};

use super::given::Given;
use crate::error::{Error, Result, require};
use crate::scene::Section;
use crate::text::{Named, clip, short, suggest};

/// The most stiffness times the domain's size.
const STIFFEST: f64 = 1e6;

/// What is asked of a side.
#[derive(Clone)]
pub struct SideSettings {
    /// The table that says so.
    pub key: String,
    pub kind: BoundaryKind,
    pub value: Option<Given>,
    /// The width of its absorbing layer.
    pub layer: Option<f64>,
    /// That of a Robin side.
    pub stiffness: Option<f64>,
}

#[derive(Clone)]
pub struct BoundarySettings {
    pub usual: SideSettings,
    /// Each with its side's name.
    pub exceptions: Vec<(String, SideSettings)>,
}

impl SideSettings {
    pub fn plain(key: &str, kind: BoundaryKind) -> Self {
        Self { key: key.into(), kind, value: None, layer: None, stiffness: None }
    }

    pub(super) fn read(section: &Section<'_>, usual: BoundaryKind, dimension: usize) -> Result<Self> {
        let (kind, layer) = (section.choice("kind")?.unwrap_or(usual), section.number("layer")?);
        let width = layer.unwrap_or(0.0);
        require!(
            width >= 0.0,
            section.key("layer"),
            "a width cannot be negative, as {} is; 0 gives no layer",
            short(width)
        );
        let side = Self {
            key: section.path().into(),
            kind,
            value: Given::read(section, "value", dimension)?,
            layer,
            stiffness: section.number("stiffness")?,
        };
        require!(
            side.stiffness.is_none() || kind == BoundaryKind::Robin,
            section.key("stiffness"),
            "only a robin side has a stiffness, and this one is {}",
            kind.name()
        );
        let is_zero = side.value.as_ref().is_none_or(|given| given.function.constant() == Some(0.0));
        let article = if kind == BoundaryKind::Absorbing { "an" } else { "a" };
        require!(
            is_zero || kind == BoundaryKind::Dirichlet || kind.takes_force(),
            section.key("value"),
            "{article} {} side takes no value",
            kind.name()
        );
        Ok(side)
    }

    pub(super) fn condition(&self, domain: &Domain) -> Result<Condition> {
        let (key, is_robin) = (format!("{}.stiffness", self.key), self.kind == BoundaryKind::Robin);
        require!(
            !is_robin || self.stiffness.is_some(),
            key,
            "a robin side needs the k of ∂u/∂n + k u = value"
        );
        let stiffness = self.stiffness.filter(|_| is_robin).unwrap_or(0.0);
        require!(
            stiffness >= 0.0,
            key,
            "it cannot be negative, as {} is; the wave would grow",
            short(stiffness)
        );
        require!(stiffness * domain.size() <= STIFFEST, key, "so stiff a side is a fixed one; use dirichlet");
        let value = self.value.as_ref().map_or_else(|| constant(0.0), |given| given.function.clone());
        Ok(Condition {
            kind: self.kind,
            stiffness,
            rate: derivative(&value, Variable::T, domain.size()),
            value,
        })
    }
}

impl Default for BoundarySettings {
    fn default() -> Self {
        Self {
            usual: SideSettings::plain("problem.boundary", BoundaryKind::Dirichlet),
            exceptions: Vec::new(),
        }
    }
}

impl BoundarySettings {
    pub(super) fn read(problem: &Section<'_>, dimension: usize) -> Result<Self> {
        let boundary = problem.section("boundary")?.checked()?;
        let (usual, sides) = (
            SideSettings::read(&boundary, Self::default().usual.kind, dimension)?,
            boundary.section("sides")?,
        );
        let exception = |name: &str| {
            let section = sides.section(name)?.checked()?;
            let side = SideSettings::read(&section, usual.kind, dimension)?;
            Ok((name.into(), if section.names().count() == 0 { usual.clone() } else { side }))
        };
        Ok(Self { exceptions: sides.names().map(exception).collect::<Result<_>>()?, usual })
    }

    /// One for each of the domain's sides.
    pub(super) fn sides(&self, domain: &Domain) -> Result<Vec<SideSettings>> {
        let named = domain.sides();
        let names: Vec<&str> = named.iter().map(|side| side.name.as_str()).collect();
        if let Some((unknown, _)) = self.exceptions.iter().find(|(name, _)| !names.contains(&name.as_str())) {
            let known = match names[..] {
                [first, second, _, _, _, _, _, .., last] => format!("{first}, {second}, …, {last}"),
                _ => names.join(", "),
            };
            let (nearest, unknown) = (suggest(unknown, names.iter().copied()), clip(unknown));
            let reason = format!("the domain has no side “{unknown}”; it has {known}{nearest}");
            return Err(Error::input(format!("problem.boundary.sides.{unknown}"), reason));
        }
        let side = |name: &&str| {
            let own = self.exceptions.iter().rfind(|own| own.0 == *name).map_or(&self.usual, |own| &own.1);
            SideSettings {
                layer: own.layer.or(self.usual.layer),
                stiffness: own.stiffness.or(self.usual.stiffness),
                ..own.clone()
            }
        };
        let sides: Vec<SideSettings> = names.iter().map(side).collect();
        let is_periodic = |i: usize| sides[i].kind == BoundaryKind::Periodic;
        for i in (0..sides.len()).filter(|&i| is_periodic(i)) {
            let key = format!("{}.kind", sides[i].key);
            require!(domain.is_box(), key, "only an interval or a rectangle can be periodic");
            require!(
                is_periodic(i ^ 1),
                key,
                "the {} side is periodic, so the {} side must be too",
                names[i],
                names[i ^ 1]
            );
        }
        Ok(sides)
    }
}
