//! A scene's modes, found in a worker.

use js_sys::Function;
use kansa_waves_engine::plan::{Modes, Recipe};
use kansa_waves_engine::settings::{Colours, Settings, View};
use kansa_waves_lab::data::Mesh;
use kansa_waves_lab::modes::{arrays, table};
use kansa_waves_lab::playback::Picture;
use kansa_waves_plot::{Body, ColourScale};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{Js, OrThrow, from_bytes, npz, reporter, to_js};

/// Along a small picture's longer edge, in one and in two dimensions.
const INTERVALS: [f64; 2] = [800.0, 140.0];

const BODY_PIXELS: usize = 200;

#[derive(Serialize)]
struct Found<'a> {
    frequencies: &'a [f64],
    errors: &'a [f64],
    notes: &'a [String],
    warnings: &'a [String],
    columns: usize,
    rows: usize,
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
        let modes = Modes::find(&settings, count, &reporter(Some(progress))).or_throw()?;
        let mesh = Mesh::new(&settings.problem.domain, INTERVALS[settings.dimension() - 1]);
        Ok(Self { settings, modes, mesh })
    }

    #[wasm_bindgen(unchecked_return_type = "FoundModes")]
    pub fn found(&self) -> Js {
        let Modes { frequencies, changes, notes, warnings, .. } = &self.modes;
        let [columns, rows] =
            self.mesh.axes.first().map_or([BODY_PIXELS; 2], |x| [x.len(), self.mesh.points() / x.len()]);
        to_js(&Found {
            frequencies,
            errors: changes,
            notes,
            warnings,
            columns,
            rows,
            csv: table(&self.modes).to_csv(),
        })
    }

    /// Each shape's picture in turn. A curve has 1 to 255 for −1 to 1. The others are RGBA: a map from its lowest
    /// row, and a surface from its highest.
    pub fn pictures(&self) -> Vec<u8> {
        let (values, domain) =
            (self.mesh.values(&self.modes.space, &self.modes.shapes), &self.settings.problem.domain);
        let scale = ColourScale::new(Colours::Diverging, [-1.0, 1.0], true);
        if let Some(surface) = domain.surface() {
            let body = Body::new(surface, View::TURN, true);
            let half = body.window[0][1].max(body.window[1][1]);
            let paint = |values: &[f64]| {
                let picture =
                    Picture { values: values.iter().map(|&u| u as f32).collect(), ..Picture::default() };
                body.shaded(&picture, &scale, [[-half, half]; 2], [BODY_PIXELS; 2]).raster.pixels
            };
            return values.chunks(self.mesh.points()).flat_map(paint).collect();
        }
        if domain.dimension() == 1 {
            return values.iter().map(|u| (128.5 + 127.0 * u.clamp(-1.0, 1.0)) as u8).collect();
        }
        let pixel = |&u: &f64| {
            let [red, green, blue] = scale.of(u as f32);
            [red, green, blue, if u.is_nan() { 0 } else { 255 }]
        };
        values.iter().flat_map(pixel).collect()
    }

    pub fn npz(&self) -> Js<Vec<u8>> {
        npz(&arrays(&self.settings, &self.modes))
    }
}
