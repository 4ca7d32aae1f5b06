//! `kansa modes`.

use std::f64::consts::TAU;
use std::path::PathBuf;
use std::process::ExitCode;

use kansa_waves_engine::error::Error;
use kansa_waves_engine::plan::Modes;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::text::with_unit;
use kansa_waves_lab::modes::{arrays, figures, table};
use kansa_waves_plot::report_figures;

use crate::figures::FigureArguments;
use crate::input::SceneArguments;
use crate::output::{Files, print, progress_bar, tell, write_arrays, write_text};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    /// How many of the lowest modes to find, repeated ones included
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: usize,
    /// Print the frequencies as JSON
    #[arg(long)]
    json: bool,
    /// Also write the frequencies and the shapes as NumPy arrays
    #[arg(long, value_name = "FILE.npz")]
    save: Option<PathBuf>,
    /// Also write the frequencies as a table
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    #[command(flatten)]
    figures: FigureArguments,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Error> {
    let settings = Settings::for_modes(&arguments.scene.read()?)?;
    Files::claim(
        &arguments.scene,
        [("--save", &arguments.save), ("--csv", &arguments.csv), ("--svg", &arguments.figures.svg)],
    )?;
    let bar = progress_bar(100);
    let modes = Modes::find(&settings, arguments.count, &|stage, done| {
        bar.set_message(stage.to_owned());
        bar.set_position((100.0 * done) as u64);
    });
    bar.finish_and_clear();
    let modes = modes?;
    modes.warnings.iter().for_each(|warning| tell(format!("warning: {warning}")));
    let Modes { frequencies, changes, notes, warnings, .. } = &modes;
    let json = serde_json::json!({ "frequencies": frequencies, "estimated_errors": changes, "notes": notes, "warnings": warnings });
    let writes = [
        print(&if arguments.json {
            json.to_string()
        } else {
            describe(&modes, settings.view.units.of("Hz"))
        }),
        arguments.save.iter().try_for_each(|path| write_arrays(path, &arrays(&settings, &modes))),
        arguments.csv.iter().try_for_each(|path| write_text(path, "--csv", &table(&modes).to_csv())),
        arguments.figures.write(|| Ok(report_figures(&figures(&settings, &modes)))),
    ];
    writes.into_iter().collect::<Result<(), _>>().map(|()| ExitCode::SUCCESS)
}

fn describe(modes: &Modes, unit: &str) -> String {
    let rows = (1..).zip(modes.frequencies.iter().zip(&modes.changes));
    let rows = rows.map(|(number, (omega, change)): (usize, _)| {
        format!("{number:>4}  {omega:>13.6e}  {change:>15.0e}  {:>10}", with_unit(omega / TAU, unit))
    });
    let header = format!("mode  {:>13}  estimated error   frequency", "ω");
    modes.notes.iter().cloned().chain([header]).chain(rows).collect::<Vec<_>>().join("\n")
}
