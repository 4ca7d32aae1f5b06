//! Reads `[space]`.

use kansa_waves_solver::geometry::{Domain, LayoutKind, Point};
use kansa_waves_solver::space::kernel::{FAMILIES, Family};

use super::centres;
use crate::error::{Result, require};
use crate::limits;
use crate::scene::{Effect, Key, Section};
use crate::text::size;

/// The keys of `[space]` that mean nothing to splines.
pub fn radial_keys() -> impl Iterator<Item = &'static Key> {
    Key::within("space").filter(|key| key.effect == Effect::Radial)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kernel {
    Radial(&'static Family),
    Spline,
}

#[derive(Clone)]
pub struct SpaceSettings {
    pub layout: LayoutKind,
    pub centres: Option<usize>,
    /// The user's own centres. `centres` is then their number.
    pub points: Option<Vec<Point>>,
    pub collocation: Option<usize>,
    pub quadrature: Option<usize>,
    pub collocate_boundary: bool,
    pub kernel: Option<Kernel>,
    /// Whether a default chose the kernel, in an earlier run.
    pub is_kernel_automatic: bool,
    /// The keys that were given and that only a radial kernel has.
    pub radial_keys: Vec<&'static str>,
    /// How often splines are refined around corners.
    pub levels: Option<usize>,
    pub smoothness: usize,
    pub shape: Option<f64>,
    pub may_fold: bool,
    /// A check must not share what the open water's layer reflects, so it has a deeper one. On a surface, a
    /// check by Galerkin's method has this, and makes do with fewer points.
    pub is_for_check: bool,
}

impl Default for SpaceSettings {
    fn default() -> Self {
        Self {
            layout: LayoutKind::Tuned,
            centres: None,
            points: None,
            collocation: None,
            quadrature: None,
            collocate_boundary: true,
            kernel: None,
            is_kernel_automatic: false,
            radial_keys: Vec::new(),
            levels: None,
            smoothness: 5,
            shape: None,
            may_fold: true,
            is_for_check: false,
        }
    }
}

impl SpaceSettings {
    pub fn family(&self) -> &'static Family {
        match self.kernel {
            Some(Kernel::Radial(family)) => family,
            _ => FAMILIES[0],
        }
    }

    /// A radial kernel's limits on the counts, which a refinement must keep too.
    pub fn check_counts(&self) -> Result<()> {
        if let Some(count) = self.centres {
            // For an unfolded run with the default number of rows.
            let bytes = 8.0 * 20.0 * (count as f64).powi(2);
            require!(
                count <= limits::CENTRES,
                "space.centres",
                "{count} centres would need about {}; the limits are {} centres and {}",
                size(bytes),
                limits::CENTRES,
                size(limits::MEMORY_BYTES)
            );
        }
        for (key, points) in [("space.collocation", self.collocation), ("space.quadrature", self.quadrature)]
        {
            let points = points.unwrap_or(0);
            require!(
                points <= limits::POINTS,
                key,
                "{points} points are more than the limit of {}",
                limits::POINTS
            );
        }
        Ok(())
    }
}

pub fn read(root: &Section<'_>, domain: &Domain) -> Result<SpaceSettings> {
    let (section, usual) = (root.section("space")?.checked()?, SpaceSettings::default());
    let (points, asked) = (centres::read(&section, domain)?, section.count("centres")?);
    let centres = points.as_ref().map(Vec::len).or(asked);
    require!(
        asked.is_none() || asked == centres,
        "space.centres",
        "space.points gives {} centres; remove one of the two keys",
        centres.unwrap_or(0)
    );
    let levels = section.number("levels")?;
    require!(
        levels.is_none_or(|levels| levels.fract() == 0.0 && (0.0..=limits::LEVELS as f64).contains(&levels)),
        "space.levels",
        "it must be a whole number from 0 to {}",
        limits::LEVELS
    );
    Ok(SpaceSettings {
        layout: section.choice("layout")?.unwrap_or(usual.layout),
        collocation: section.count("collocation")?,
        quadrature: section.count("quadrature")?,
        collocate_boundary: section.flag("collocate_boundary")?.unwrap_or(usual.collocate_boundary),
        kernel: section.choice("kernel")?,
        radial_keys: radial_keys()
            .filter(|key| section.get(key.name()).is_some())
            .map(|key| key.path)
            .collect(),
        is_kernel_automatic: false,
        is_for_check: false,
        levels: levels.map(|levels| levels as usize),
        smoothness: section.count("smoothness")?.unwrap_or(usual.smoothness),
        shape: section.positive("shape")?,
        may_fold: section.flag("symmetry")?.unwrap_or(usual.may_fold),
        centres,
        points,
    })
}

pub fn check(space: &SpaceSettings, domain: &Domain, is_on_grid: bool) -> Result<()> {
    require!(space.centres.is_none_or(|count| count >= 3), "space.centres", "at least 3 centres are needed");
    if is_on_grid || space.kernel == Some(Kernel::Spline) {
        return Ok(());
    }
    if space.kernel.is_some() || !space.radial_keys.is_empty() {
        space.check_counts()?;
    }
    require!(
        space.collocate_boundary || space.layout != LayoutKind::Tuned,
        "space.collocate_boundary",
        "this applies only to the grid and halton layouts"
    );
    let (m, dimension) = (space.smoothness, domain.dimension());
    let (lowest, highest) = (space.family().smoothnesses)(dimension).into_inner();
    require!(
        m >= lowest,
        "space.smoothness",
        "m = {m} is too rough in {dimension}D: the kernel has no Laplacian at its centre. Use {lowest} or more"
    );
    require!(m <= highest, "space.smoothness", "the {} kernel goes up to m = {highest}", space.family().name);
    Ok(())
}
