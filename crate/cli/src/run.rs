//! `kansa run`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::builder::PossibleValuesParser;
use kansa_waves_engine::error::Error;
use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::simulation::{Check, Summary};
use kansa_waves_engine::text::short;
use kansa_waves_lab::data::Recording;
use kansa_waves_solver::geometry::Point;

use crate::figures::FigureArguments;
use crate::input::SceneArguments;
use crate::output::{Files, STOPPED, print, progress_bar, tell, write_arrays};
use crate::running::{FIGURES, Running};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    /// Report u at this point at the final time
    #[arg(long, value_name = "X[,Y[,Z]]", allow_hyphen_values = true)]
    probe: Vec<String>,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    /// Also write u and its velocity over space and time, the probes and the ledger as NumPy arrays
    #[arg(long, value_name = "FILE.npz")]
    save: Option<PathBuf>,
    /// How many times to save u at, with the start and the end [default: about 200, or 50 in 2D]
    #[arg(long, requires = "save", value_name = "N")]
    frames: Option<usize>,
    #[command(flatten)]
    figures: FigureArguments,
    /// The figures to write, at the final time and as the scene's [view] has them
    #[arg(long, requires = "svg", value_delimiter = ',', default_value = "field")]
    #[arg(value_parser = PossibleValuesParser::new(FIGURES.map(|figure| figure.0)))]
    figure: Vec<String>,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Error> {
    let started = Instant::now();
    let mut plan = Plan::of_scene(&arguments.scene.read()?)?;
    let probes: Vec<Point> =
        arguments.probe.iter().map(|written| plan.settings.read_probe(written)).collect::<Result<_, _>>()?;
    plan.settings.local_points(&probes)?;
    Files::claim(&arguments.scene, [("--save", &arguments.save), ("--svg", &arguments.figures.svg)])?;
    let view = &mut plan.settings.view;
    if !probes.is_empty() {
        view.probes = probes.iter().map(|&probe| probe.into()).collect();
    }
    let saved_probes: Vec<Point> = view.probes.iter().copied().map(Point::from).collect();
    if saved_probes.is_empty() && arguments.figure.iter().any(|name| name == "probe") {
        return Err(Error::input("probe", "the figure of a probe needs one, as in --probe=0"));
    }

    let bar = progress_bar(100);
    let mut running = Running::start(plan, arguments.figures.svg.is_some(), &|stage, done| {
        bar.set_message(stage.to_owned());
        bar.set_position((100.0 * done) as u64);
    })?;
    let setup_seconds = started.elapsed().as_secs_f64();
    let record = |_| Recording::start(running.simulation(), &saved_probes, arguments.frames);
    let mut recording = arguments.save.as_ref().map(record).transpose()?;
    bar.set_message("Stepping");
    bar.set_length(running.simulation().plan().clock.steps as u64);
    while running.advance() {
        recording.iter_mut().for_each(|recording| recording.note(running.simulation()));
        bar.set_position(running.simulation().now().step as u64);
    }
    let simulation = running.simulation();
    let (mut summary, step_seconds) =
        (simulation.summary(&probes)?, started.elapsed().as_secs_f64() - setup_seconds);
    (summary.setup_seconds, summary.step_seconds) = (setup_seconds, step_seconds);
    if simulation.plan().settings.solver.is_checked {
        bar.set_message("Checking by another method");
        Check::complete(simulation, &mut summary, &|step| bar.set_position(step as u64));
    }
    bar.finish_and_clear();

    summary.warnings.iter().for_each(|warning| tell(format!("warning: {warning}")));
    let stops = summary.runs.iter().filter_map(|run| Some((&run.method, run.stopped.as_ref()?)));
    let failures = stops.inspect(|(method, cause)| tell(format!("error: {method} {cause}"))).count();
    let save = |(path, recording): (&PathBuf, Recording)| {
        write_arrays(path, &recording.into_arrays(simulation, &summary.warnings)?)
    };
    // One output that fails does not cost the others.
    let writes = [
        print(&if arguments.json {
            serde_json::json!(summary).to_string()
        } else {
            describe(&summary, &arguments.probe)
        }),
        arguments.save.as_ref().zip(recording).map_or(Ok(()), save),
        arguments.figures.write(|| running.figures(&arguments.figure)),
    ];
    writes
        .into_iter()
        .collect::<Result<(), _>>()
        .map(|()| ExitCode::from(if failures > 0 { STOPPED } else { 0 }))
}

fn describe(summary: &Summary, probes: &[String]) -> String {
    let mut lines = vec![format!(
        "{} centres; set-up {:.2} s, steps {:.2} s, check {:.2} s",
        summary.centres, summary.setup_seconds, summary.step_seconds, summary.check_seconds
    )];
    lines.extend(summary.notes.iter().cloned());
    for run in &summary.runs {
        lines.push(format!("\n{} at t = {}", run.method, short(run.time)));
        let mut row = |name: &str, value: String| lines.push(format!("  {name:<28}{value}"));
        run.l2_error.iter().for_each(|error| row("relative L² error", format!("{error:.3e}")));
        run.estimated_error.iter().for_each(|error| row("estimated error", format!("{error:.3e}")));
        run.estimated_velocity_error
            .iter()
            .for_each(|error| row("the same for the velocity", format!("{error:.3e}")));
        row("energy at the start", format!("{:.12}", run.start_energy));
        let ledger = [
            ("work done on the wave", run.work),
            ("dissipated", run.dissipated),
            ("added by pokes", run.poked),
        ];
        if ledger.iter().any(|entry| entry.1 != 0.0) {
            ledger
                .into_iter()
                .chain([("energy at the end", run.end_energy)])
                .for_each(|(name, value)| row(name, format!("{value:.12}")));
        }
        if run.work != 0.0 || run.dissipated != 0.0 {
            row("largest gap in the ledger", format!("{:.1e}", run.ledger_error));
        } else {
            row("largest drift", format!("{:.1e}", run.max_energy_error));
            row("  on another quadrature", format!("{:.1e}", run.independent_energy_error));
        }
        row("correction against the step", format!("{:.1e}", run.correction));
        row("iterations", run.iterations.to_string());
        probes
            .iter()
            .zip(&run.probes)
            .for_each(|(place, value)| row(&format!("u({place})"), format!("{value:.9}")));
    }
    lines.join("\n")
}
