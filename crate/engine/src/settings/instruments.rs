//! Reads what `[view]` measures with: probes, a screen and a ruler.

use std::sync::Arc;

use kansa_waves_solver::geometry::{Domain, Planar};
use kansa_waves_solver::problem::{Func, Variable};

use crate::error::{Error, Result, require};
use crate::limits;
use crate::scene::Section;

pub fn read_probes(view: &Section<'_>, domain: &Domain) -> Result<Vec<[f64; 3]>> {
    let probes = view.places("probes", domain.coordinates())?.unwrap_or_default();
    if let Some(i) = probes.iter().position(|&probe| !domain.contains(domain.placed(probe))) {
        let which = if probes.len() == 1 { "the probe".into() } else { format!("probe {}", i + 1) };
        return Err(Error::input(view.key("probes"), format!("{which} is outside the domain")));
    }
    require!(probes.len() <= limits::PROBES, view.key("probes"), "the limit is {} probes", limits::PROBES);
    Ok(probes.into_iter().map(Into::into).collect())
}

/// The two ends of a screen or a ruler. They may lie outside the domain.
pub fn read_line(view: &Section<'_>, name: &str, domain: &Domain) -> Result<Option<[[f64; 2]; 2]>> {
    let Some(ends) = view.points(name, domain.dimension())? else { return Ok(None) };
    let key = view.key(name);
    let Ok(ends) = <[Planar; 2]>::try_from(ends) else {
        return Err(Error::input(key, format!("a {name} needs its two ends, such as [[0, -1], [0, 1]]")));
    };
    require!(ends[0] != ends[1], key, "a {name} needs two different ends");
    let is_near = |end: &Planar| (end - domain.origin.xy()).amax() < 10.0 * domain.size();
    require!(ends.iter().all(is_near), key, "an end is far outside the domain");
    Ok(Some(ends.map(Into::into)))
}

/// Formulas to draw beside the computed curves: in x, y and s along the screen, and in the place and t at a probe.
#[derive(Clone, Default)]
pub struct Textbook {
    pub screen: Option<Func>,
    pub probe: Option<Func>,
}

impl Textbook {
    pub(super) fn read(root: &Section<'_>, domain: &Domain) -> Result<Self> {
        let read = |name: &str, further: Variable| {
            let place = Variable::AXES.into_iter().take(domain.coordinates());
            let variables: Vec<Variable> = place.chain([Variable::R, further]).collect();
            Ok::<_, Error>(
                root.section("view")?.formula(name, &variables)?.map(|program| Arc::new(program) as Func),
            )
        };
        Ok(Self { screen: read("screen_formula", Variable::S)?, probe: read("probe_formula", Variable::T)? })
    }
}
