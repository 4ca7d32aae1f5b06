//! Reads `[space]` and `[time]`. Their defaults follow from ratios of lengths, so units do not matter.

use super::survey::Survey;
use super::{Cost, Solver, centres};
use crate::error::{Error, Result, require};
use crate::geometry::{Domain, Layout, LayoutKind, LayoutSettings};
use crate::kernel::{Family, KernelSettings};
use crate::limits;
use crate::problem::Problem;
use crate::scene::{Scene, Section};
use crate::text::{Named, short, size};

/// The default kh, for the data's wavenumber k, in one and in two dimensions.
const RESOLUTIONS: [f64; 2] = [0.3, 0.6];
const DEFAULT_CENTRES: [[f64; 2]; 2] = [[64.0, 400.0], [250.0, 800.0]];
/// The default ωτ, for the data's frequency ω.
const PHASE_PER_STEP: f64 = 0.015;

#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub end: f64,
    pub steps: usize,
}

impl Clock {
    /// τ: the scene's step, shortened if need be to divide the final time.
    pub fn step(self) -> f64 {
        self.end / self.steps as f64
    }

    pub fn time(self, step: usize) -> f64 {
        if step == self.steps { self.end } else { self.end * step as f64 / self.steps as f64 }
    }
}

/// The next of ten round numbers to a decade. Small changes of the data then change no default.
fn round_up(value: f64) -> f64 {
    let decade = 10_f64.powi(value.log10().floor() as i32);
    let rungs = [1.0, 1.25, 1.6, 2.0, 2.5, 3.2, 4.0, 5.0, 6.4, 8.0];
    (rungs.into_iter().find(|rung| rung * decade >= value * (1.0 - 1e-6)).unwrap_or(10.0) * decade).round()
}

fn default_centres(domain: &Domain, survey: &Survey) -> usize {
    let d = domain.dimension();
    let [fewest, most] = DEFAULT_CENTRES[d - 1];
    let per_length = survey.wavenumber / RESOLUTIONS[d - 1];
    round_up((1.25 * domain.measure() * per_length.powi(d as i32)).clamp(fewest, most)) as usize
}

pub fn read_space(
    root: &Section<'_>,
    problem: &Problem,
    survey: &Survey,
    resolved: &mut Scene,
) -> Result<(Layout, KernelSettings)> {
    let keys = [
        "layout",
        "centres",
        "points",
        "collocation",
        "quadrature",
        "collocate_boundary",
        "kernel",
        "smoothness",
        "shape",
        "symmetry",
    ];
    let section = root.section("space")?.allowing(&keys)?;
    let layout = read_layout(&section, &problem.domain, survey, resolved)?;
    let kernel = read_kernel(&section, problem.domain.dimension(), layout.spacing, resolved)?;
    Ok((layout, kernel))
}

fn read_layout(
    section: &Section<'_>,
    domain: &Domain,
    survey: &Survey,
    resolved: &mut Scene,
) -> Result<Layout> {
    let kind = section.choice("layout")?.unwrap_or(LayoutKind::Tuned);
    resolved.put("space.layout", kind.name())?;
    let (own_centres, asked) = (centres::read(section, domain)?, section.count("centres")?);
    let count =
        own_centres.as_ref().map(Vec::len).or(asked).unwrap_or_else(|| default_centres(domain, survey));
    require!(
        asked.is_none_or(|asked| asked == count),
        "space.centres",
        "space.points gives {count} centres; remove one of the two keys"
    );
    require!(
        count <= limits::CENTRES,
        "space.centres",
        "{count} centres would need about {}; the limits are {} centres and {}",
        size(Cost::typical_memory(count)),
        limits::CENTRES,
        size(limits::MEMORY_BYTES)
    );
    require!(count >= 3, "space.centres", "at least 3 centres are needed");
    if own_centres.is_none() {
        resolved.put("space.centres", count as i64)?;
    }
    let collocation = section
        .count("collocation")?
        .unwrap_or_else(|| kind.default_collocation(domain, kind.centres(domain, count).1));
    resolved.put("space.collocation", collocation as i64)?;
    let mut quadrature = section.count("quadrature")?;
    if kind != LayoutKind::Tuned {
        // The trapezoid rule needs more points than the fit does, and on a line they cost little.
        let enough = if domain.dimension() == 1 {
            (4 * collocation.min(limits::POINTS / 4 - 1) + 1).max(collocation)
        } else {
            collocation.max(3 * count)
        };
        resolved.put("space.quadrature", *quadrature.get_or_insert(enough) as i64)?;
    }
    for (key, points) in [("space.collocation", collocation), ("space.quadrature", quadrature.unwrap_or(0))] {
        require!(
            points <= limits::POINTS,
            key,
            "{points} points are more than the limit of {}",
            limits::POINTS
        );
    }
    let collocate_boundary = section.flag("collocate_boundary")?.unwrap_or(true);
    require!(
        collocate_boundary || kind != LayoutKind::Tuned,
        "space.collocate_boundary",
        "this applies only to the grid and halton layouts"
    );
    let layout = Layout::new(
        domain,
        LayoutSettings { kind, centres: count, own_centres, collocation, quadrature, collocate_boundary },
    );

    let centres = layout.centres.len();
    let rows = layout.collocation.len()
        + if collocate_boundary {
            0
        } else {
            layout.boundary.iter().filter(|point| !point.is_corner).count()
        };
    for (key, points) in [("space.collocation", rows), ("space.quadrature", layout.quadrature.len())] {
        if points < centres {
            let better = kind.default_collocation(domain, layout.spacing);
            let message =
                format!("{points} points are too few for {centres} centres; {better} would suit them");
            return Err(Error::input(key, message).with_remedy(better.to_string()));
        }
    }
    Ok(layout)
}

fn read_kernel(
    section: &Section<'_>,
    dimension: usize,
    spacing: f64,
    resolved: &mut Scene,
) -> Result<KernelSettings> {
    let family = section.choice("kernel")?.unwrap_or(Family::Matern);
    let smoothness = section.count("smoothness")?.unwrap_or(5);
    let (lowest, highest) = family.smoothnesses(dimension).into_inner();
    require!(
        smoothness >= lowest,
        "space.smoothness",
        "m = {smoothness} is too rough in {dimension}D: the kernel has no Laplacian at its centre. Use {lowest} or more"
    );
    require!(
        smoothness <= highest,
        "space.smoothness",
        "the {} kernel goes up to m = {highest}",
        family.name()
    );
    let best = family.best_shape(smoothness) / spacing;
    let kernel =
        KernelSettings { family, smoothness, shape: section.positive("shape")?.unwrap_or(best), dimension };
    if kernel.shape > 1e3 * best || kernel.value_at(spacing) < 0.05 {
        let message = format!(
            "the basis is too narrow: its functions vanish between one centre and the next. Try ε = {}",
            short(best)
        );
        return Err(Error::input("space.shape", message).with_remedy(short(best)));
    }
    resolved.put("space.kernel", family.name())?;
    resolved.put("space.smoothness", smoothness as i64)?;
    if section.get("shape").is_none() {
        resolved.put("space.shape", kernel.shape)?;
    }
    Ok(kernel)
}

pub fn read_time(
    root: &Section<'_>,
    layout: &Layout,
    survey: &Survey,
    solver: &Solver,
    resolved: &mut Scene,
) -> Result<Clock> {
    let section = root.section("time")?.allowing(&["step", "end"])?;
    let (end, h) = (section.need("end", Section::positive)?, layout.spacing);
    let asked = section.positive("step")?;
    let steps = match asked {
        // A step that divides the final time but for rounding is kept.
        Some(step) => (end / step * (1.0 - 1e-9)).ceil().max(1.0),
        None => {
            let courant = if solver.methods.iter().any(|method| method.is_explicit()) { 0.04 } else { 0.2 };
            round_up(
                (end / (PHASE_PER_STEP / survey.frequency).clamp(h / 100.0, courant * h)).clamp(10.0, 1e300),
            )
        }
    };
    let key = if asked.is_some() { "time.step" } else { "time.end" };
    require!(
        steps <= limits::STEPS as f64,
        key,
        "the run would take {} steps, more than the limit of {}",
        short(steps),
        limits::STEPS
    );
    let clock = Clock { end, steps: steps as usize };
    let ratio = clock.step() / h;
    require!(
        (1e-8..1e3).contains(&ratio),
        key,
        "the step is {} times the centres' spacing; it must be between 1e-8 and 1000 times",
        short(ratio)
    );
    if asked.is_none() {
        resolved.put("time.step", clock.step())?;
    }
    Ok(clock)
}
