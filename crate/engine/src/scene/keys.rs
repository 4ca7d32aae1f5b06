//! Every key of a scene. Reading, editing, sweeps and the page's labels all follow this one table.
//!
//! A shape's own keys are listed with the shape, in `settings/shapes`.

use serde::Serialize;

use crate::formula::Variable;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// It holds further keys.
    Table,
    /// A list of tables, whose entries count from 1, as in `sources.2.frequency`.
    List,
    Text,
    /// A function of the place, and perhaps of one more variable.
    Formula(Option<Variable>),
    Number,
    Count,
    Flag,
    /// One word of a closed set, or several.
    Choice,
    /// A range, a vector or a point.
    Numbers,
    Points,
}

/// What changes with a key.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Effect {
    /// What is solved.
    Problem,
    /// How it is solved.
    Numerics,
    /// The same, but only on a radial kernel.
    Radial,
    /// What is shown, and never what is computed.
    Presentation,
}

#[derive(Clone, Copy, Debug)]
pub struct Key {
    /// A `*` stands for any name, or for the number of an entry.
    pub path: &'static str,
    pub kind: Kind,
    pub effect: Effect,
    pub label: &'static str,
    /// Other names by which people know it, parted by spaces.
    aliases: &'static str,
}

const fn key(path: &'static str, kind: Kind, effect: Effect, label: &'static str) -> Key {
    Key { path, kind, effect, label, aliases: "" }
}

/// The keys whose values were chosen by defaults are listed under this one.
pub const AUTOMATIC: &str = "automatic";

#[rustfmt::skip]
pub const KEYS: &[Key] = {
    use Effect::*;
    use Kind::*;
    let [in_place, in_time] = [Formula(None), Formula(Some(Variable::T))];
    &[
        key("version", Count, Presentation, "Version"),
        key("title", Text, Presentation, "Title"),
        key("description", Text, Presentation, "Description"),
        key("parameters", Table, Problem, "Parameters"),
        key("parameters.*", Number, Problem, "Parameter"),
        key("sliders", Table, Presentation, "Sliders"),
        key("sliders.*", Numbers, Presentation, "Slider"),
        key("problem", Table, Problem, "Problem"),
        key("problem.domain", Table, Problem, "Domain"),
        key("problem.domain.shape", Choice, Problem, "Shape"),
        key("problem.boundary", Table, Problem, "Boundary"),
        key("problem.boundary.kind", Choice, Problem, "Kind"),
        key("problem.boundary.value", in_time, Problem, "u or ∂u/∂n"),
        key("problem.boundary.stiffness", Number, Problem, "Stiffness k"),
        key("problem.boundary.layer", Number, Problem, "Width of the absorbing layer"),
        key("problem.boundary.sides", Table, Problem, "Each side by itself"),
        key("problem.boundary.sides.*", Table, Problem, "Condition on"),
        key("problem.boundary.sides.*.kind", Choice, Problem, "Kind"),
        key("problem.boundary.sides.*.value", in_time, Problem, "u or ∂u/∂n"),
        key("problem.boundary.sides.*.stiffness", Number, Problem, "Stiffness k"),
        key("problem.boundary.sides.*.layer", Number, Problem, "Width of the absorbing layer"),
        key("problem.speed", in_place, Problem, "Speed c"),
        key("problem.damping", in_place, Problem, "Damping γ").or("damping gamma friction"),
        key("problem.source", in_time, Problem, "Source f, in place and time").or("forcing force"),
        key("problem.potential", Formula(Some(Variable::U)), Problem, "Potential F(u)").or("potential f"),
        key("problem.u0", in_place, Problem, "Initial displacement u₀").or("u0"),
        key("problem.v0", in_place, Problem, "Initial velocity v₀").or("v0"),
        key("problem.direction", Numbers, Problem, "Send u₀ one way"),
        key("problem.exact", in_time, Problem, "Exact solution, if one is known").or("exact"),
        key("problem.mode", Count, Problem, "Or start from mode"),
        key("sources", List, Problem, "Source"),
        key("sources.*.at", Numbers, Problem, "Place; it may move with t"),
        key("sources.*.to", Numbers, Problem, "Other end"),
        key("sources.*.frequency", Number, Problem, "Frequency"),
        key("sources.*.amplitude", Number, Problem, "Amplitude"),
        key("sources.*.phase", Number, Problem, "Phase"),
        key("sources.*.count", Count, Problem, "Sources in the row"),
        key("sources.*.phase_step", Number, Problem, "Phase step"),
        key("sources.*.start", Number, Problem, "Silent until"),
        key("sources.*.cycles", Number, Problem, "Cycles of a burst"),
        key("sources.*.signal", in_time, Problem, "Signal"),
        key("media", List, Problem, "Medium"),
        key("media.*.shape", Choice, Problem, "Shape"),
        key("media.*.speed", Number, Problem, "Speed c"),
        key("media.*.damping", Number, Problem, "Damping γ"),
        key("walls", List, Problem, "Wall"),
        key("walls.*.shape", Choice, Problem, "Shape"),
        key("walls.*.kind", Choice, Problem, "Kind"),
        key("walls.*.value", in_time, Problem, "u or ∂u/∂n"),
        key("walls.*.stiffness", Number, Problem, "Stiffness k"),
        key("walls.*.layer", Number, Problem, "Width of the absorbing layer"),
        key("space", Table, Numerics, "Space"),
        key("space.layout", Choice, Radial, "Layout"),
        key("space.centres", Count, Numerics, "Centres").or("centres centers n"),
        key("space.points", Points, Radial, "Centres from a file"),
        key("space.collocation", Count, Radial, "Collocation points"),
        key("space.quadrature", Count, Radial, "Quadrature points"),
        key("space.collocate_boundary", Flag, Radial, "Collocation on the boundary"),
        key("space.kernel", Choice, Numerics, "Kernel"),
        key("space.smoothness", Count, Radial, "Smoothness m").or("smoothness m"),
        key("space.shape", Number, Radial, "Shape ε").or("shape eps epsilon ε"),
        key("space.symmetry", Flag, Numerics, "Fold by symmetry"),
        key("space.levels", Count, Numerics, "Levels at corners"),
        key("time", Table, Problem, "Time"),
        key("time.step", Number, Numerics, "Step τ").or("step dt tau τ"),
        key("time.end", Number, Problem, "Final time").or("end t final_time"),
        key("solver", Table, Numerics, "Solver"),
        key("solver.methods", Choice, Numerics, "Methods").or("methods method scheme"),
        key("solver.tolerance", Number, Numerics, "Tolerance").or("tolerance tol"),
        key("solver.constraint", Choice, Numerics, "Constraint solver"),
        key("solver.energy", Number, Numerics, "Target energy"),
        key("solver.check", Flag, Numerics, "Check the run"),
        key("pokes", List, Problem, "Poke"),
        key("pokes.*.time", Number, Problem, "Time"),
        key("pokes.*.at", Numbers, Problem, "Place"),
        key("pokes.*.height", Number, Problem, "Height"),
        key("pokes.*.width", Number, Problem, "Width"),
        key("pokes.*.tapered", Flag, Problem, "Tapered"),
        key("view", Table, Presentation, "View"),
        key("view.field", Choice, Presentation, "Field"),
        key("view.mode", Choice, Presentation, "Picture"),
        key("view.colours", Choice, Presentation, "Colours"),
        key("view.range", Numbers, Presentation, "Fixed scale for u"),
        key("view.probes", Points, Presentation, "Probes"),
        key("view.screen", Points, Presentation, "Screen"),
        key("view.screen_formula", in_place, Presentation, "Textbook's curve on the screen"),
        key("view.probe_formula", in_time, Presentation, "Textbook's curve at the probes"),
        key("view.units", Choice, Presentation, "Units"),
        key("view.ruler", Points, Presentation, "Ruler"),
        key("view.numerics", Flag, Presentation, "Numerics"),
        key("view.points", Flag, Presentation, "Points"),
        key("view.spectrum", Flag, Presentation, "Spectrum"),
        key("view.turn", Numbers, Presentation, "Turn"),
        key("view.zoom", Number, Presentation, "Zoom"),
        key("view.centre", Numbers, Presentation, "Middle of the picture"),
        key("view.signed", Flag, Presentation, "Signed drift"),
        key("view.speed", Number, Presentation, "Time for each second"),
        key("view.pace", Number, Presentation, "Pace"),
        key("view.endless", Flag, Presentation, "Endless"),
        key("view.time", Number, Presentation, "Opening time"),
        key(AUTOMATIC, Choice, Numerics, "Chosen by defaults"),
    ]
};

impl Key {
    const fn or(self, aliases: &'static str) -> Self {
        Self { aliases, ..self }
    }

    /// The entry for a dotted key such as `walls.2.kind`.
    pub fn find(path: &str) -> Option<&'static Self> {
        KEYS.iter().find(|key| fits(key.path, path))
    }

    pub fn known_as(alias: &str) -> Option<&'static Self> {
        KEYS.iter().find(|key| key.aliases.split_whitespace().any(|own| own == alias))
    }

    pub fn name(&self) -> &'static str {
        self.path.rsplit('.').next().unwrap_or(self.path)
    }

    /// The keys of one table. The scene's own has an empty path.
    pub fn within(table: &str) -> impl Iterator<Item = &'static Self> {
        KEYS.iter().filter(move |key| fits(key.path.rsplit_once('.').map_or("", |parts| parts.0), table))
    }

    /// A key that is unknown counts as the table that it is in.
    pub fn affects_run(path: &str) -> bool {
        let table = Self::find(path.split('.').next().unwrap_or(path));
        table.is_none_or(|key| key.effect != Effect::Presentation)
    }
}

fn fits(pattern: &str, path: &str) -> bool {
    pattern.split('.').count() == path.split('.').count()
        && pattern.split('.').zip(path.split('.')).all(|(own, name)| own == "*" || own == name)
}
