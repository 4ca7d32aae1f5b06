//! The report on a sweep.

use kansa_waves_engine::simulation::RunSummary;
use kansa_waves_engine::text::{Named, exact, short};
use kansa_waves_solver::linalg::{combine, norm};

use super::diagram;
use super::measurement::Measurement;
use super::numerical::Numerical;
use super::orders::Orders;
use super::outcome::Outcome;
use super::report::{Part, fixed, label_of, scientific};
use crate::chart::{Axis, Chart, Ink, Series, Stroke};
use crate::data::Table;

/// Outcomes that differ by less than this part are drawn as level.
const ROUNDING: f64 = 1e-9;

/// What was swept, and what is read off each run.
pub(super) struct Swept {
    pub setting: Axis,
    pub values: Vec<f64>,
    pub outcome: Outcome,
    pub numerical: Option<Numerical>,
}

/// A name, the way to write a cell, and a number for each run.
type Column = (&'static str, fn(Option<f64>) -> String, Vec<Option<f64>>);

fn drift(run: &RunSummary) -> f64 {
    if run.work == 0.0 && run.dissipated == 0.0 { run.max_energy_error } else { run.ledger_error }
}

fn from_finest(measurements: &[Measurement], own: &Measurement, method: usize) -> Option<f64> {
    let finest = measurements.iter().rfind(|other| other.run(method).is_some())?;
    let [u, best] = [own.run(method).and(own.fingerprints.get(method))?, finest.fingerprints.get(method)?];
    Some(norm(&combine([(1.0, u), (-1.0, best)])) / norm(best)).filter(|&distance| distance > 0.0)
}

impl Swept {
    pub fn new(setting: Axis, values: Vec<f64>, outcome: Outcome) -> Self {
        Self { setting, values, outcome, numerical: None }
    }

    /// The values that the runs really had.
    fn actual(&self, measurements: &[Measurement]) -> Vec<f64> {
        let actual = |(&asked, own)| self.numerical.map_or(asked, |setting| setting.actual(asked, own).0);
        self.values.iter().zip(measurements).map(actual).collect()
    }

    /// The methods by their places in the scene. A default method can change with the value.
    fn methods(measurements: &[Measurement]) -> Vec<String> {
        let count = measurements.iter().map(|measurement| measurement.runs.len()).max().unwrap_or(0);
        let label = |place: usize| {
            let mut names: Vec<&str> =
                measurements.iter().filter_map(|own| Some(&*own.runs.get(place)?.method)).collect();
            names.sort_unstable();
            names.dedup();
            names.into_iter().map(label_of).collect::<Vec<_>>().join(" or ")
        };
        (0..count).map(label).collect()
    }

    pub fn note(&self, measurement: &Measurement) -> String {
        let stops = measurement
            .runs
            .iter()
            .filter_map(|run| Some(format!("{} {}", label_of(&run.method), run.stopped.as_ref()?)));
        let is_unsteady =
            self.outcome == Outcome::Amplitude && measurement.traces.iter().any(|trace| !trace.is_steady);
        let unsteady = is_unsteady.then(|| "The amplitude is not steady yet; run for longer.".to_owned());
        let notes = measurement
            .failure
            .iter()
            .cloned()
            .chain(stops)
            .chain(unsteady)
            .chain(measurement.note_on_zero.clone().filter(|_| self.outcome == Outcome::Error))
            .chain(measurement.warnings.iter().cloned());
        notes.collect::<Vec<_>>().join(" ")
    }

    /// The outcome against the setting, with a series for each label.
    pub fn chart(&self, labels: &[String], measurements: &[Measurement]) -> Chart {
        let series = labels.iter().enumerate().map(|(method, label)| {
            let runs = self.actual(measurements).into_iter().zip(measurements);
            let points = runs.filter_map(|(value, own)| Some([value, self.outcome.of(own, method)?]));
            Series::new(label, Ink::Colour(method), Stroke::Marked, points)
        });
        let series: Vec<Series> = series.collect();
        let found = series.iter().flat_map(|series| &series.points).map(|point| point[1]);
        let [low, high] = found.fold([f64::MAX, f64::MIN], |[low, high], y| [low.min(y), high.max(y)]);
        let is_level = (high - low).abs() < ROUNDING * high.abs();
        let y = Axis {
            is_log: self.outcome.is_logarithmic(),
            range: is_level.then_some([low; 2]),
            ..Axis::default()
        };
        Chart::new(self.outcome.label(), self.setting.clone(), y, series)
    }

    /// A picture and a table of each method's history at the probe.
    pub fn diagrams(&self, measurements: &[Measurement]) -> Vec<Part> {
        let (methods, none) = (Self::methods(measurements), Default::default());
        let of_method = |(method, label): (usize, &String)| {
            let traces = measurements.iter().map(|own| own.traces.get(method).unwrap_or(&none));
            let mut runs: Vec<_> = self.actual(measurements).into_iter().zip(traces).collect();
            runs.sort_by(|a, b| a.0.total_cmp(&b.0));
            diagram::parts(if methods.len() == 1 { "" } else { label }, &self.setting.label, &runs)
        };
        methods.iter().enumerate().flat_map(of_method).collect()
    }

    /// Whether the exact errors are missing, or lie on a floor that the space sets and that hides the step's order.
    fn needs_finest(&self, measurements: &[Measurement], method: usize) -> bool {
        let has_order = |error: &dyn Fn(&Measurement) -> Option<f64>| {
            self.orders_of(measurements, error).is_some_and(|orders| orders.fitted.is_some())
        };
        measurements.iter().any(|own| own.run(method).is_some_and(|run| run.l2_error.is_none()))
            || (self.numerical == Some(Numerical::Step)
                && !has_order(&|own| own.run(method)?.l2_error)
                && has_order(&|own| {
                    from_finest(measurements, own, method).filter(|&distance| distance > ROUNDING)
                }))
    }

    fn orders_of(
        &self,
        measurements: &[Measurement],
        error: impl Fn(&Measurement) -> Option<f64>,
    ) -> Option<Orders> {
        let setting = self.numerical.filter(|_| self.outcome == Outcome::Error)?;
        let point = |(&asked, own): (&f64, &Measurement)| Some([setting.actual(asked, own).1?, error(own)?]);
        Some(Orders::new(&self.values.iter().zip(measurements).map(point).collect::<Vec<_>>()))
    }

    /// The errors that all runs share can hide the order. The distances from the finest run have none of those.
    fn orders(&self, measurements: &[Measurement], method: usize) -> Option<Orders> {
        if !self.needs_finest(measurements, method) {
            return self.orders_of(measurements, |own| own.run(method)?.l2_error);
        }
        self.orders_of(measurements, |own| from_finest(measurements, own, method))
    }

    /// One method's table. Its columns go into `data` too, each named with the `suffix`.
    fn listing(
        &self,
        measurements: &[Measurement],
        (method, label): (usize, &str),
        suffix: &str,
        data: &mut Table,
    ) -> Part {
        let orders = self.orders(measurements, method);
        let of_runs =
            |read: fn(&RunSummary) -> f64| measurements.iter().map(|own| own.run(method).map(read)).collect();
        let found = measurements.iter().map(|own| self.outcome.of(own, method)).collect();
        let mut columns: Vec<Column> = vec![(self.outcome.name(), |value| scientific(value, 5), found)];
        if let Some(orders) = &orders {
            columns.push(("order", |value| fixed(value, 2), orders.local.clone()));
            columns.push(("energy drift", |value| scientific(value, 1), of_runs(drift)));
            columns.push(("iterations", |value| fixed(value, 0), of_runs(|run| run.iterations as f64)));
        }
        columns
            .iter()
            .for_each(|(name, _, values)| data.add(&format!("{name}{suffix}"), values.iter().copied()));
        let rows = self.actual(measurements).into_iter().enumerate().map(|(i, value)| {
            let is_stalled = orders.as_ref().is_some_and(|orders| orders.is_stalled(i));
            let note = format!(
                "{} {}",
                if is_stalled { "Another error has taken over." } else { "" },
                self.note(&measurements[i])
            );
            let value = if self.setting.is_log { short(value) } else { exact(value) };
            [value]
                .into_iter()
                .chain(columns.iter().map(|(_, write, values)| write(values[i])))
                .chain([note.trim().into()])
                .collect()
        });
        let caption = match (self.numerical, orders.as_ref().map(|orders| orders.fitted)) {
            (Some(Numerical::Step), Some(Some(order))) => format!("{label}, fitted order {order:.2}"),
            (Some(Numerical::Centres), Some(Some(order))) => format!("{label}, fitted order {order:.2} in h"),
            (Some(Numerical::Step | Numerical::Centres), Some(None)) => {
                format!("{label}: these runs show no order")
            }
            _ => label.into(),
        };
        let header =
            [&*self.setting.label].into_iter().chain(columns.iter().map(|column| column.0)).chain(["note"]);
        Part::Table { caption, header: header.map(String::from).collect(), rows: rows.collect() }
    }

    pub fn report(&self, measurements: &[Measurement]) -> Vec<Part> {
        let (outcome, mut data) = (self.outcome, Table::default());
        let mut labels = if outcome.is_of_method() { Self::methods(measurements) } else { Vec::new() };
        labels.extend(labels.is_empty().then(|| outcome.label().into()));
        data.add(&self.setting.label, self.actual(measurements));
        let listings = labels.iter().enumerate().map(|(method, label)| {
            let suffix = if labels.len() == 1 { String::new() } else { format!(" {label}") };
            self.listing(measurements, (method, label), &suffix, &mut data)
        });
        let listings: Vec<Part> = listings.collect();
        let unfinished = measurements.iter().filter(|own| !own.is_complete()).count();
        let uses_finest = (0..labels.len()).any(|method| self.needs_finest(measurements, method));
        let sentences = [
            (
                unfinished > 0,
                &*format!("{unfinished} of {} runs did not finish; the table says why.", measurements.len()),
            ),
            (true, outcome.explanation()),
            (
                outcome != Outcome::Error,
                "These runs were not held against independent ones; the outcome “error” does that.",
            ),
            (
                uses_finest
                    && outcome == Outcome::Error
                    && matches!(self.numerical, Some(Numerical::Step | Numerical::Centres)),
                "The order is that of the distances from the finest run, which makes it too high next to that run.",
            ),
        ];
        let text: Vec<&str> = sentences.iter().filter(|own| own.0).map(|own| own.1).collect();
        let parts = vec![
            Part::text(text.join(" ").trim()),
            Part::Chart(self.chart(&labels, measurements)),
            Part::Data { table: data },
        ];
        [parts, self.diagrams(measurements), listings].concat()
    }
}
