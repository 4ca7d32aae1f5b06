//! A scene's modes, found in a worker.

use js_sys::Function;
use kansa_waves_engine::plan::{Modes, Recipe};
use kansa_waves_engine::settings::{Colours, Settings};
use kansa_waves_lab::data::Mesh;
use kansa_waves_lab::modes::{arrays, table};
use kansa_waves_plot::ColourScale;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{Js, OrThrow, from_bytes, npz, reporter, to_js};

/// Along a small picture's longer edge, in one and in two dimensions.
const INTERVALS: [f64; 2] = [800.0, 140.0];

#[derive(Serialize)]
struct Found<'a> {
    frequencies: &'a [f64],
    errors: &'a [f64],
    notes: &'a [String],
    warnings: &'a [String],
    columns: usize,
    rows: usize,
    colours: Vec<[u8; 3]>,
    csv: String,
}

#[wasm_bindgen]
pub struct ModeList {
    settings: Settings,
    modes: Modes,
    mesh: Mesh,
}

#[wasm_bindgen]
impl ModeList {
    #[wasm_bindgen(constructor)]
    pub fn new(recipe: &[u8], count: usize, progress: &Function) -> Js<Self> {
        let settings = from_bytes::<Recipe>(recipe)?.settings().or_throw()?;
        let modes = Modes::find(&settings.problem, count, &reporter(Some(progress))).or_throw()?;
        let mesh = Mesh::new(&settings.problem.domain, INTERVALS[settings.dimension() - 1]);
        Ok(Self { settings, modes, mesh })
    }

    #[wasm_bindgen(unchecked_return_type = "FoundModes")]
    pub fn found(&self) -> Js {
        let (Modes { frequencies, changes, notes, warnings, .. }, columns) =
            (&self.modes, self.mesh.axes[0].len());
        to_js(&Found {
            frequencies,
            errors: changes,
            notes,
            warnings,
            columns,
            rows: self.mesh.points() / columns,
            colours: ColourScale::new(Colours::Diverging, [-1.0, 1.0], true).table,
            csv: table(&self.modes).to_csv(),
        })
    }

    /// Each shape's picture in turn, from its lowest row: 0 outside the domain, and 1 to 255 for −1 to 1.
    pub fn levels(&self) -> Vec<u8> {
        let values = self.mesh.values(&self.modes.space, &self.modes.shapes).into_iter();
        values.map(|u| (128.5 + 127.0 * u.clamp(-1.0, 1.0)) as u8).collect()
    }

    pub fn npz(&self) -> Js<Vec<u8>> {
        npz(&arrays(&self.settings, &self.modes))
    }
}
