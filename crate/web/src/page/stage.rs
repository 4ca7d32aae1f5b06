//! The main thread's side: a scene, its latest frame, and the figures that follow from them.

use std::rc::Rc;

use kansa_waves_engine::plan::Recipe;
use kansa_waves_engine::settings::{Field, Settings, View};
use kansa_waves_lab::data::{diagram_csv, field_csv, history_csv};
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::{Comparison, Findings, Frame, Picture};
use kansa_waves_plot::{Figure, Live, Scales, Style, Walls, interpolate, svg};
use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::integrate::Spectrum;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::checked_scene::CheckedScene;
use super::info::Info;
use super::scenes::scene_of;
use super::status::Status;
use crate::convert::{Js, OrThrow, from_bytes, from_js, to_bytes, to_js};

#[wasm_bindgen]
pub struct Stage {
    pub(super) settings: Settings,
    pub(super) overview: Overview,
    /// Before the run went on past it.
    first_end: f64,
    view: View,
    frame: Option<Frame>,
    scales: Scales,
    findings: Findings,
    spectrum: Option<Spectrum>,
}

#[wasm_bindgen]
impl Stage {
    /// `overview` is the worker's answer for the same scene.
    #[wasm_bindgen(constructor)]
    pub fn new(scene: CheckedScene, overview: &[u8]) -> Js<Self> {
        let (settings, overview) = (scene.0, from_bytes::<Overview>(overview)?);
        Ok(Self {
            view: settings.view.clone(),
            first_end: overview.clock.end,
            settings,
            overview,
            frame: None,
            scales: Scales::default(),
            findings: Findings::default(),
            spectrum: None,
        })
    }

    /// Takes the overview of the same run after its set-up, or after a poke.
    #[wasm_bindgen(js_name = acceptOverview)]
    pub fn accept_overview(&mut self, overview: &[u8]) -> Js<()> {
        from_bytes(overview).map(|overview| self.overview = overview)
    }

    /// Takes the words, the sliders and the view of a scene that computes the same.
    #[wasm_bindgen(js_name = takePresentation)]
    pub fn take_presentation(&mut self, scene: CheckedScene) {
        (self.view, self.settings) = (scene.0.view.clone(), scene.0);
    }

    /// With this, any worker repeats the run.
    pub fn recipe(&self) -> Js<Vec<u8>> {
        to_bytes(&self.overview.recipe)
    }

    /// The run's scene with its pokes and its defaults, so that it replays exactly. It has the words, the sliders
    /// and the view of `presented`.
    pub fn pinned(&self, presented: &str) -> Js<String> {
        let Recipe { scene, choices } = &self.overview.recipe;
        let (mut scene, end) =
            (scene_of(scene)?.presented_as(&scene_of(presented)?), self.overview.clock.end);
        // A run that went on, and is no longer endless, ends where it has got to.
        if !self.view.endless && end > 1.5 * self.first_end {
            scene.put("time.end", end).and_then(|()| scene.put("view.speed", self.view.speed)).or_throw()?;
        }
        Ok(scene.with_defaults(self.settings.defaults(choices)).or_throw()?.to_toml())
    }

    /// The settings with every default filled in, as nested objects.
    #[wasm_bindgen(unchecked_return_type = "Record<string, unknown>")]
    pub fn resolved(&self) -> Js {
        to_js(self.settings.resolved(&self.overview.recipe.choices).or_throw()?.table())
    }

    #[wasm_bindgen(unchecked_return_type = "Info")]
    pub fn info(&self) -> Js {
        to_js(&Info::new(&self.settings, &self.overview, &self.view))
    }

    #[wasm_bindgen(js_name = setView)]
    pub fn set_view(&mut self, #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue) -> Js<()> {
        from_js(view).map(|view| self.view = view)
    }

    pub fn contains(&self, x: f64, y: f64) -> bool {
        self.settings.local_points(&[Point::new(x, y, 0.0)]).is_ok()
    }

    pub fn accept(&mut self, frame: &[u8], is_playing: bool) -> Js<()> {
        let mut frame: Frame = from_bytes(frame)?;
        if self.view.field == Field::Error && frame.field == Field::U {
            self.findings.show_in(&mut frame);
        }
        self.scales.note(&frame, is_playing);
        self.frame = Some(frame);
        Ok(())
    }

    /// Gives the frame the scale that it has for anyone who opens it.
    pub fn settle(&mut self) {
        self.frame.iter().for_each(|frame| self.scales.note(frame, false));
    }

    /// Returns the step that it is about.
    #[wasm_bindgen(js_name = acceptComparison)]
    pub fn accept_comparison(&mut self, comparison: &[u8]) -> Js<usize> {
        let comparison: Comparison = from_bytes(comparison)?;
        let step = comparison.step;
        self.findings.add(comparison);
        Ok(step)
    }

    /// What the check found from the last poke on was of another run.
    #[wasm_bindgen(js_name = forgetComparisons)]
    pub fn forget_comparisons(&mut self) {
        self.findings.forget_from(self.overview.poke_steps.iter().copied().max().unwrap_or(0));
    }

    #[wasm_bindgen(getter, js_name = hasSpectrum)]
    pub fn has_spectrum(&self) -> bool {
        self.spectrum.is_some()
    }

    /// Returns the largest growth rate.
    #[wasm_bindgen(js_name = acceptSpectrum)]
    pub fn accept_spectrum(&mut self, spectrum: &[u8]) -> Js<f64> {
        Ok(self.spectrum.insert(from_bytes(spectrum)?).largest_growth)
    }

    fn live(&self) -> Js<Live<'_>> {
        let frame = self.frame.as_ref().ok_or_else(|| JsError::new("there is no frame yet"))?;
        Ok(Live {
            settings: &self.settings,
            overview: &self.overview,
            view: &self.view,
            frame,
            scales: &self.scales,
            findings: &self.findings,
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn status(&self) -> Js {
        to_js(&Status::new(&self.live()?))
    }

    fn figure(&self, name: &str, title: Option<String>) -> Js<Option<Figure>> {
        let live = self.live()?;
        let mut figure = match name {
            "spectrum" => self.spectrum.as_ref().map(Figure::from),
            _ if title.is_some() => live.figure_alone(name),
            _ => live.figure(name),
        };
        if let Some((figure, title)) = figure.as_mut().zip(title) {
            *figure.title_mut() = title;
        }
        Ok(figure)
    }

    /// With a title, the figure is labelled for export. An empty one leaves only the heading out.
    #[wasm_bindgen(unchecked_return_type = "Panel[]")]
    pub fn draw(
        &self,
        name: &str,
        canvas: &HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "Style")] style: JsValue,
        title: Option<String>,
    ) -> Js {
        let figure = self.figure(name, title)?.unwrap_or(Figure::Chart(Default::default()));
        to_js(&super::canvas::draw(&figure, canvas, from_js(style)?)?)
    }

    /// The values of a chart at the x that is nearest to this one.
    #[wasm_bindgen(unchecked_return_type = "Reading[]")]
    pub fn readings(
        &self,
        name: &str,
        x: f64,
        #[wasm_bindgen(unchecked_param_type = "Style")] style: JsValue,
    ) -> Js {
        let theme = from_js::<Style>(style)?.theme;
        to_js(&self.figure(name, None)?.map(|figure| figure.readings(x, theme)).unwrap_or_default())
    }

    pub fn svg(
        &self,
        name: &str,
        #[wasm_bindgen(unchecked_param_type = "Style")] style: JsValue,
        title: String,
    ) -> Js<String> {
        Ok(svg(self.figure(name, Some(title))?.as_slice(), from_js(style)?))
    }

    #[wasm_bindgen(js_name = fieldCsv)]
    pub fn field_csv(&self) -> Js<String> {
        let frame = self.live()?.frame;
        Ok(diagram_csv(&self.overview, frame)
            .unwrap_or_else(|| field_csv(&self.settings, &self.overview, frame)))
    }

    #[wasm_bindgen(js_name = historyCsv)]
    pub fn history_csv(&self) -> Js<String> {
        Ok(history_csv(&self.overview, self.live()?.frame))
    }

    /// The value that is shown at a point. On a space–time diagram, y is the time.
    pub fn value(&self, method: usize, x: f64, y: f64) -> Option<f32> {
        let track = self.frame.as_ref()?.tracks.get(method)?;
        if self.settings.dimension() == 2 {
            let picture = track.picture_of([[x; 2], [y; 2]]);
            return Some(self.walls(picture).value(picture, [x, y]));
        }
        let is_drawn = |diagram: &&Picture| {
            (0.0..=diagram.rows() as f64 - 1.0).contains(&((y - diagram.first[1]) / diagram.spacing[1]))
        };
        let is_diagram = self.live().ok()?.shows_diagram();
        Some(interpolate(
            if is_diagram {
                track.diagram.as_ref().filter(is_drawn)?
            } else {
                track.picture_of([[x; 2], [0.0; 2]])
            },
            [x, y],
        ))
    }

    /// On a closed surface: x, y and z of the point that is seen at a place of the plot, and the value there.
    pub fn pick(&self, method: usize, across: f64, up: f64) -> Option<Vec<f64>> {
        let live = self.live().ok()?;
        let picture = &live.frame.tracks.get(method)?.picture;
        let (point, value) = live.body()?.pick(picture, live.colour_scale().range, [across, up])?;
        Some(vec![point.x, point.y, point.z, value])
    }

    /// The first method's samples, for the height view.
    pub fn heights(&self) -> Js<Vec<f32>> {
        Ok(self.live()?.frame.tracks[0].picture.values.clone())
    }

    fn walls(&self, picture: &Picture) -> Rc<Walls> {
        Walls::of(picture, &self.settings.problem.domain.outline())
    }

    /// Those of the height view's `cells` by `cells` squares that `wallCorners` stands in for.
    #[wasm_bindgen(js_name = wallSquares)]
    pub fn wall_squares(&self, cells: usize) -> Js<Vec<u32>> {
        Ok(self.walls(&self.live()?.frame.tracks[0].picture).mesh(cells).replaced.clone())
    }

    /// The height view's triangles near walls, as `Mesh::corners` gives them.
    #[wasm_bindgen(js_name = wallCorners)]
    pub fn wall_corners(&self, cells: usize) -> Js<Vec<f32>> {
        let picture = &self.live()?.frame.tracks[0].picture;
        Ok(self.walls(picture).mesh(cells).corners(picture))
    }

    /// The columns and rows of `heights`, its first position, and its spacings.
    pub fn lattice(&self) -> Js<Vec<f64>> {
        let picture = &self.live()?.frame.tracks[0].picture;
        Ok([[picture.columns as f64, picture.rows() as f64], picture.first, picture.spacing].concat())
    }

    /// The colour map, as RGB bytes.
    pub fn colours(&self) -> Js<Vec<u8>> {
        Ok(self.live()?.colour_scale().table.concat())
    }
}
