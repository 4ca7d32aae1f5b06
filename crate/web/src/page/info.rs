//! What the page knows of a scene before it runs.

use kansa_waves_engine::formula::Formula;
use kansa_waves_engine::plan::Cost;
use kansa_waves_engine::settings::{Settings, SpaceChoice, View};
use kansa_waves_lab::overview::{Overview, Steady};
use kansa_waves_solver::problem::{Role, Variable};
use serde::Serialize;

use super::terms::Terms;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Info<'a> {
    title: &'a str,
    description: &'a str,
    parameters: &'a [(String, f64)],
    sliders: &'a [(String, [f64; 2])],
    dimension: usize,
    outline: Vec<Vec<[f64; 2]>>,
    sides: Vec<String>,
    steps: usize,
    end: f64,
    spacing: f64,
    courant: f64,
    centres: usize,
    collocation: usize,
    folding: usize,
    space: SpaceChoice,
    choice: &'a str,
    is_checked: bool,
    is_linear: bool,
    walls: usize,
    pokes: usize,
    height: f64,
    has_exact: bool,
    mathml: [String; 2],
    terms: Terms,
    is_open: bool,
    is_driven: bool,
    media: Vec<Vec<[f64; 2]>>,
    notes: &'a [String],
    plain_notes: &'a [String],
    steady: Option<Steady>,
    cost: Cost,
    view: &'a View,
}

impl<'a> Info<'a> {
    pub fn new(settings: &'a Settings, overview: &'a Overview, view: &'a View) -> Self {
        let problem = &settings.problem;
        let potential = settings.origins.formula(Role::Potential);
        let typeset =
            |formula: Option<&Formula>| formula.map_or_else(|| "<mn>0</mn>".into(), Formula::mathml);
        Self {
            title: &settings.title,
            description: &settings.description,
            parameters: &settings.parameters,
            sliders: &settings.sliders,
            dimension: problem.domain.coordinates(),
            outline: problem.domain.outline(),
            sides: problem.domain.sides().into_iter().map(|side| side.name).collect(),
            steps: overview.clock.steps,
            end: overview.clock.end,
            spacing: overview.spacing,
            courant: overview.courant,
            centres: overview.centres,
            collocation: overview.collocation,
            folding: overview.folding,
            space: overview.recipe.choices.space,
            choice: &overview.choice,
            is_checked: settings.solver.is_checked,
            is_linear: problem.superposes(),
            walls: settings.parts.walls,
            pokes: overview.poke_steps.len(),
            height: overview.height,
            has_exact: problem.exact.is_some(),
            mathml: [
                typeset(potential),
                typeset(potential.map(|formula| formula.derivative(Variable::U)).as_ref()),
            ],
            terms: Terms::new(settings, overview),
            is_open: problem.is_open(),
            is_driven: problem.is_driven(),
            media: settings.parts.media.iter().flat_map(|medium| medium.region.outline()).collect(),
            notes: &overview.notes,
            plain_notes: &overview.plain_notes,
            steady: overview.steady,
            cost: overview.cost,
            view,
        }
    }
}
