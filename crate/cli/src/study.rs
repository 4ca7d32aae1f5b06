//! `kansa study`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use clap::builder::PossibleValuesParser;
use kansa_waves_engine::error::Error;
use kansa_waves_engine::simulation::settled_plan;
use kansa_waves_engine::text::Named;
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::study::{EXAMPLES, Job, Measurement, Outcome, READY, Report, Request, Study, example};
use kansa_waves_plot::report_figures;
use rayon::prelude::*;

use crate::figures::FigureArguments;
use crate::input::SceneArguments;
use crate::output::{Files, REFUSED, STOPPED, print, progress_bar, tell, write_text};

#[derive(clap::Args)]
#[command(after_help = examples())]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    /// What to sweep: step, centres, shape, oversampling, tolerance, or any key of SCENE, such as parameters.c
    #[arg(long, value_name = "KEY")]
    sweep: Option<String>,
    /// The values to sweep, as in 0.04,0.02,0.01 or FROM:TO:COUNT [default: around the scene's own]
    #[arg(long, requires = "sweep", value_name = "LIST", allow_hyphen_values = true)]
    values: Option<String>,
    /// What to read off each run. final and amplitude are of u at the probe [default: final with a probe, or else error]
    #[arg(long, requires = "sweep", value_parser = PossibleValuesParser::new(Outcome::names()))]
    outcome: Option<String>,
    /// Follow u at this point
    #[arg(long, requires = "sweep", value_name = "X[,Y[,Z]]", allow_hyphen_values = true)]
    probe: Option<String>,
    /// Also write the numbers to a file. A second table goes to FILE-2.csv, and so on
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    #[command(flatten)]
    figures: FigureArguments,
}

fn examples() -> String {
    let lines: String = EXAMPLES
        .iter()
        .chain(&READY)
        .map(|example| format!("  {:<16}{}\n", example.name, example.title))
        .collect();
    format!(
        "In place of SCENE, name one of the paper's examples or another ready study:\n{lines}\nThe runs share all cores; RAYON_NUM_THREADS=1 keeps them to one."
    )
}

fn design(Arguments { scene, sweep, values, outcome, probe, .. }: &Arguments) -> Result<Study, Error> {
    let Some(setting) = sweep else {
        return if scene.set.is_empty() && scene.centres.is_none() && scene.outline.is_empty() {
            example(&scene.scene)
        } else {
            Err(Error::input("--sweep", "this is missing; the ready studies take no settings"))
        };
    };
    let plan = settled_plan(&scene.read()?)?;
    let request = Request {
        setting,
        values: values.as_deref().unwrap_or(""),
        outcome: outcome.as_ref().map(|name| Outcome::named(name, "--outcome")).transpose()?,
        probe: probe.as_ref().map(|written| plan.settings.read_probe(written)).transpose()?,
    };
    kansa_waves_lab::study::sweep(&plan.settings, &Overview::new(&plan), &request)
}

fn write_tables(path: &Path, report: &Report, files: &mut Files) -> Result<(), Error> {
    for (table, number) in report.tables().iter().zip(1..) {
        let mut own = path.to_owned();
        if number > 1 {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{number}.csv"));
            own.set_file_name(name);
            // Nothing belongs beside a pipe or a device.
            if !path.symlink_metadata().is_ok_and(|file| file.is_file()) {
                return Err(Error::input("--csv", "this study has several tables, so name an ordinary file"));
            }
            files.add("--csv", &own)?;
            tell(format!("Table {number} is in {}.", own.display()));
        }
        write_text(&own, "--csv", &table.to_csv())?;
    }
    Ok(())
}

/// Says which runs did not finish, and gives the exit status. A refused value is bad input if it was the user's.
fn judge(measurements: &[Measurement], has_own_values: bool) -> u8 {
    let mut status = 0;
    for (number, measurement) in (1..).zip(measurements) {
        if let Some(failure) = &measurement.failure {
            tell(format!("error: run {number}: {failure}"));
            status = status.max(if has_own_values { REFUSED } else { STOPPED });
        }
        for run in &measurement.runs {
            if let Some(cause) = &run.stopped {
                tell(format!("error: run {number}: {} {cause}", run.method));
                status = status.max(STOPPED);
            }
        }
    }
    status
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Error> {
    let study = design(arguments)?;
    let mut files =
        Files::claim(&arguments.scene, [("--csv", &arguments.csv), ("--svg", &arguments.figures.svg)])?;
    let (bar, epoch) = (progress_bar(study.jobs.len()).with_message("Running"), Instant::now());
    let measure = |job: &Job| {
        let measurement = job.measure(&|| epoch.elapsed().as_secs_f64());
        bar.inc(1);
        measurement
    };
    let measurements: Vec<Measurement> = if study.is_timed {
        study.jobs.iter().map(measure).collect()
    } else {
        study.jobs.par_iter().with_max_len(1).map(measure).collect()
    };
    bar.finish_and_clear();

    let report = study.report(&measurements);
    let status = judge(&measurements, arguments.values.is_some());
    // One output that fails does not cost the others.
    let writes = [
        print(&report.to_markdown()),
        arguments.csv.iter().try_for_each(|path| write_tables(path, &report, &mut files)),
        arguments.figures.write(|| Ok(report_figures(&report))),
    ];
    writes.into_iter().collect::<Result<(), _>>().map(|()| ExitCode::from(status))
}
