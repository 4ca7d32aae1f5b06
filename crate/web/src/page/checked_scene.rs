//! What can be asked of a scene before it is planned.

use kansa_waves_engine::formula::{Formula, Inputs, Program, Scope, Variable};
use kansa_waves_engine::scene::{Section, read_number};
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::settings::shapes::read_shape_in;
use kansa_waves_solver::geometry::Point;
use toml::{Table, Value};
use wasm_bindgen::prelude::*;

use super::scenes::read_settings;
use crate::convert::{Js, from_js, point_of, to_js};

/// A scene that has passed the cheap checks.
#[wasm_bindgen]
pub struct CheckedScene(pub(super) Settings);

#[wasm_bindgen]
impl CheckedScene {
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &str) -> Js<Self> {
        read_settings(scene).map(Self)
    }

    fn local(&self, x: f64, y: f64) -> Point {
        Point::new(x, y, 0.0) - self.0.problem.domain.origin
    }

    /// The lowest and the highest value of each coordinate.
    #[wasm_bindgen(unchecked_return_type = "Pair[]")]
    pub fn bounds(&self) -> Js {
        let domain = &self.0.problem.domain;
        if let Some([low, high]) = domain.surface().map(|surface| surface.bounds) {
            return to_js(&[0, 1, 2].map(|axis| [low[axis], high[axis]]));
        }
        let corners = domain.outline().concat();
        let range = |axis: usize| {
            let values = corners.iter().map(|corner| corner[axis]);
            [values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max)]
        };
        to_js(&(0..domain.dimension()).map(range).collect::<Vec<_>>())
    }

    pub fn contains(&self, x: f64, y: f64) -> bool {
        self.0.problem.domain.surface().is_some() || self.0.problem.domain.contains(self.local(x, y))
    }

    /// The point of a closed surface that is nearest to this one.
    pub fn nearest(&self, at: &[f64]) -> Vec<f64> {
        self.0.problem.domain.placed(point_of(at)).as_slice().into()
    }

    /// The distance to the nearest side or wall. It is negative outside.
    pub fn depth(&self, x: f64, y: f64) -> f64 {
        self.0.problem.domain.depth(self.local(x, y))
    }

    #[wasm_bindgen(js_name = speedAt)]
    pub fn speed_at(&self, at: &[f64]) -> f64 {
        let problem = &self.0.problem;
        problem.evaluate(&problem.speed, &[problem.domain.placed(point_of(at))], 0.0)[0]
    }

    /// The value of a formula in the scene's parameters. One in t has its value at the start.
    pub fn number(&self, written: &str) -> Option<f64> {
        let parameters = &self.0.parameters;
        read_number(written, parameters, "").ok().or_else(|| {
            let formula = Formula::parse(written, Scope { variables: &[Variable::T], parameters }).ok()?;
            Some(Program::from(formula).evaluate(Inputs::default(), 1)[0]).filter(|value| value.is_finite())
        })
    }

    /// The names of the parameters and the variables that a formula uses.
    #[wasm_bindgen(js_name = namesIn)]
    pub fn names_in(&self, written: &str) -> Vec<String> {
        let parameters = &self.0.parameters;
        let depth = self.0.problem.domain.surface().map(|_| Variable::Z);
        let variables = &Variable::RESERVED.into_iter().chain(depth).collect::<Vec<_>>();
        let parse = |text: &str| Formula::parse(text, Scope { variables, parameters });
        // A surface's equation has two sides.
        let Ok(formula) = parse(written).or_else(|_| parse(&written.replace('=', "-"))) else {
            return Vec::new();
        };
        let names = parameters.iter().map(|own| own.0.clone()).filter(|name| formula.uses_name(name));
        names.chain(formula.uses(Variable::T).then(|| "t".into())).collect()
    }

    /// The loops around an entry of `walls` or `media`, which need not be the scene's.
    #[wasm_bindgen(js_name = outlineOf, unchecked_return_type = "Pair[][]")]
    pub fn outline_of(
        &self,
        list: &str,
        #[wasm_bindgen(unchecked_param_type = "Record<string, unknown>")] entry: JsValue,
    ) -> Js {
        let table = Table::from_iter([(list.into(), vec![from_js::<Value>(entry)?].into())]);
        let parts = Section::root(&table, &self.0.parameters).parts(list).unwrap_or_default();
        let shape = parts.first().and_then(|part| read_shape_in(&self.0.problem.domain, part).ok());
        to_js(&shape.map(|shape| shape.outline()).unwrap_or_default())
    }
}
