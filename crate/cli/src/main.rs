//! The `kansa` command.

mod figures;
mod input;
mod modes;
mod output;
mod run;
mod running;
mod study;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use kansa_waves_engine::error::Error;
use kansa_waves_engine::scene::{fragment, preset_titles};
use kansa_waves_engine::settings::menus;
use kansa_waves_engine::simulation::settled_plan;

use input::SceneArguments;
use output::{REFUSED, STOPPED, print, printed, tell};

/// Solves u_tt/c² + γ u_t − Δu + F′(u) = f without a mesh, and keeps its energy.
#[derive(Parser)]
#[command(name = "kansa", version, after_long_help = choices())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run a scene to its final time
    Run(run::Arguments),
    /// Print a link that opens the scene on the page
    Link {
        #[command(flatten)]
        scene: SceneArguments,
        /// The address of the page
        #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
        base: String,
    },
    /// Print the scene file, with the chosen method, space and step written out
    Scene(SceneArguments),
    /// Find the lowest frequencies of a scene's domain, and their shapes
    Modes(modes::Arguments),
    /// Run a ready study, or sweep any number of any scene
    Study(study::Arguments),
    /// List the presets
    Presets,
}

fn choices() -> String {
    let lines: String =
        menus().iter().map(|(key, names)| format!("  {key}: {}\n", names.join(", "))).collect();
    format!(
        "Choices for --set:\n{lines}\nExit status: 0 on success, 1 when a method stops early, 2 for bad input or output that cannot be written."
    )
}

fn execute(command: Command) -> Result<ExitCode, Error> {
    match command {
        Command::Run(arguments) => return run::execute(&arguments),
        Command::Modes(arguments) => return modes::execute(&arguments),
        Command::Study(arguments) => return study::execute(&arguments),
        Command::Link { scene, base } => {
            let (plan, page) = (settled_plan(&scene.read()?)?, base.split('#').next().unwrap_or(""));
            print(&format!("{page}{}", fragment(&plan.settings.pinned(&plan.choices())?)?))?;
        }
        Command::Scene(scene) => print(&settled_plan(&scene.read()?)?.resolved()?.to_toml())?,
        Command::Presets => {
            for [name, title] in preset_titles()? {
                print(&format!("{name:<19} {title}"))?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => execute(arguments.command),
        Err(misuse) if misuse.use_stderr() => misuse.exit(),
        Err(help) => printed(help.print()).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|error| {
        tell(format!("error: {error}"));
        if let Error::Input { key, remedy: Some(remedy), .. } = &error {
            tell(format!("try:   --set {key}={}", remedy.replace(' ', "")));
        }
        ExitCode::from(if matches!(error, Error::Step { .. }) { STOPPED } else { REFUSED })
    })
}
