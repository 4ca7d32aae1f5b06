//! A study whose jobs are measured by several workers.

use std::cell::OnceCell;

use kansa_waves_engine::text::Named;
use kansa_waves_lab::data::zip;
use kansa_waves_lab::study;
use kansa_waves_lab::study::{Job, Measurement, Outcome, Report, Request};
use kansa_waves_plot::{Style, report_figures, svg};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::scenes::read_settings;
use super::stage::Stage;
use crate::convert::{Js, OrThrow, from_bytes, from_js, seconds, to_bytes, to_js};

#[wasm_bindgen]
pub struct Study {
    inner: study::Study,
    measurements: Vec<Measurement>,
    /// Made when it is first asked for, which is after the last measurement.
    report: OnceCell<Report>,
}

impl From<study::Study> for Study {
    fn from(inner: study::Study) -> Self {
        Self { measurements: vec![Measurement::default(); inner.jobs.len()], inner, report: OnceCell::new() }
    }
}

#[wasm_bindgen]
impl Study {
    pub fn example(name: &str) -> Js<Self> {
        study::example(name).map(Self::from).or_throw()
    }

    /// `scene` is the stage's as it was written, with its pokes. The values and the probe are as typed, and may be empty.
    pub fn sweep(
        stage: &Stage,
        scene: &str,
        setting: &str,
        values: &str,
        outcome: &str,
        probe: &str,
    ) -> Js<Self> {
        let (settings, outcome) =
            (read_settings(scene)?, Some(Outcome::named(outcome, "outcome").or_throw()?));
        let probe = (!probe.trim().is_empty()).then(|| settings.read_probe(probe)).transpose().or_throw()?;
        study::sweep(&settings, &stage.overview, &Request { setting, values, outcome, probe })
            .map(Self::from)
            .or_throw()
    }

    #[wasm_bindgen(getter)]
    pub fn size(&self) -> usize {
        self.measurements.len()
    }

    #[wasm_bindgen(getter, js_name = isTimed)]
    pub fn is_timed(&self) -> bool {
        self.inner.is_timed
    }

    pub fn job(&self, index: usize) -> Js<Vec<u8>> {
        to_bytes(&self.inner.jobs[index])
    }

    /// Runs in a worker.
    pub fn measure(job: &[u8]) -> Js<Vec<u8>> {
        to_bytes(&from_bytes::<Job>(job)?.measure(&seconds))
    }

    pub fn accept(&mut self, index: usize, measurement: &[u8]) -> Js<()> {
        from_bytes(measurement).map(|measurement| self.measurements[index] = measurement)
    }

    fn finished(&self) -> &Report {
        self.report.get_or_init(|| self.inner.report(&self.measurements))
    }

    #[wasm_bindgen(unchecked_return_type = "{ title: string, parts: ReportPart[] }")]
    pub fn report(&self) -> Js {
        to_js(self.finished())
    }

    /// `figure` counts the report's charts and sheets.
    pub fn draw(
        &self,
        figure: usize,
        canvas: &HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "Style")] style: JsValue,
    ) -> Js<()> {
        super::canvas::draw(&report_figures(self.finished())[figure], canvas, from_js(style)?).map(drop)
    }

    #[wasm_bindgen(getter, js_name = tableCount)]
    pub fn table_count(&self) -> usize {
        self.finished().tables().len()
    }

    /// A CSV file, or with several tables a ZIP archive of such files.
    pub fn tables(&self) -> Js<Vec<u8>> {
        let tables = self.finished().tables().into_iter().zip(1..);
        let mut files: Vec<_> =
            tables.map(|(table, number)| (format!("table-{number}.csv"), table.to_csv())).collect();
        if files.len() == 1 {
            return Ok(files.remove(0).1.into());
        }
        let mut archive = Vec::new();
        zip(&files, &mut archive).map_err(JsError::from)?;
        Ok(archive)
    }

    pub fn svg(&self) -> String {
        svg(&report_figures(self.finished()), Style::default())
    }
}
