//! Values and errors on their way to and from JavaScript.

use js_sys::{Function, Reflect};
use kansa_waves_engine::error::Error;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_lab::data::Arrays;
use kansa_waves_solver::geometry::Point;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

pub type Js<T = JsValue> = Result<T, JsValue>;

pub fn to_js(value: &impl Serialize) -> Js {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Js<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// The same module writes and reads these bytes, so the format needs no version.
pub fn to_bytes(value: &impl Serialize) -> Js<Vec<u8>> {
    Ok(postcard::to_stdvec(value).map_err(JsError::from)?)
}

pub fn from_bytes<T: DeserializeOwned>(bytes: &[u8]) -> Js<T> {
    Ok(postcard::from_bytes(bytes).map_err(JsError::from)?)
}

pub fn npz(arrays: &Arrays) -> Js<Vec<u8>> {
    let mut file = Vec::new();
    arrays.write_npz(&mut file).map_err(JsError::from)?;
    Ok(file)
}

pub trait OrThrow<T> {
    /// Turns an error into a JavaScript `Error` that has its fields as properties.
    fn or_throw(self) -> Js<T>;
}

impl<T> OrThrow<T> for Result<T, Error> {
    fn or_throw(self) -> Js<T> {
        self.map_err(|error| {
            let thrown = js_sys::Error::new(&error.to_string());
            let set = |name: &str, value: Js| {
                drop(value.and_then(|value| Reflect::set(&thrown, &name.into(), &value)))
            };
            if let Error::Input { key, message, span, remedy, parameter, .. } = &error {
                set("key", to_js(key));
                set("reason", to_js(message));
                set("span", to_js(&span.as_ref().map(|span| [span.start, span.end])));
                set("remedy", to_js(remedy));
                parameter.iter().for_each(|name| set("parameter", to_js(name)));
            } else if let Error::Step { time, .. } = &error {
                set("time", to_js(time));
            }
            thrown.into()
        })
    }
}

/// The engine has no clock here, so the caller gives the seconds of the set-up and of the steps.
pub fn summary(simulation: &Simulation, probes: Option<Vec<JsValue>>, seconds: [f64; 2]) -> Js {
    let mut summary = simulation.summary(&read_points(probes)?).or_throw()?;
    [summary.setup_seconds, summary.step_seconds] = seconds;
    to_js(&summary)
}

/// An array of `x`, `[x]`, `[x, y]` or `[x, y, z]`.
pub fn read_points(points: Option<Vec<JsValue>>) -> Js<Vec<Point>> {
    let read =
        |point: JsValue| match point.as_f64().map_or_else(|| from_js(point), |x| Ok(vec![x])).as_deref() {
            Ok(&[x]) => Ok(Point::new(x, 0.0, 0.0)),
            Ok(&[x, y]) => Ok(Point::new(x, y, 0.0)),
            Ok(&[x, y, z]) => Ok(Point::new(x, y, z)),
            _ => Err(Error::input("probe", "a point is x, [x, y] or [x, y, z]")).or_throw(),
        };
    points.into_iter().flatten().map(read).collect()
}

/// The coordinates that are left out are 0.
pub fn point_of(coordinates: &[f64]) -> Point {
    Point::from_fn(|axis, _| coordinates.get(axis).copied().unwrap_or(0.0))
}

pub fn reporter(callback: Option<&Function>) -> impl Fn(&str, f64) {
    move |stage, done| {
        drop(callback.map(|callback| callback.call2(&JsValue::NULL, &stage.into(), &done.into())))
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;
}

pub fn seconds() -> f64 {
    milliseconds() / 1000.0
}
