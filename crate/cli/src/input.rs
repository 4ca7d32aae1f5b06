//! Reads the scene that the arguments name.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use kansa_waves_engine::error::Error;
use kansa_waves_engine::limits::FILE_BYTES;
use kansa_waves_engine::scene::{Scene, is_link, read_scene_file, read_source};
use kansa_waves_engine::settings::shapes::DOMAIN;
use kansa_waves_engine::settings::{set_centres, set_outline};
use kansa_waves_engine::text::decode;

#[derive(clap::Args)]
pub struct SceneArguments {
    /// A preset's name, a scene file or a link
    pub scene: String,
    /// Change a setting, as in time.step=0.02. An empty value restores the default
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Take the centres from a CSV file
    #[arg(long, value_name = "FILE")]
    pub centres: Option<PathBuf>,
    /// Take the domain's outline from a file of points, or a part's, as in walls.1=wing.dat
    #[arg(long, value_name = "[PART=]FILE")]
    pub outline: Vec<String>,
}

/// Reads just enough of an oversized file for the reader to refuse it.
fn read_file(path: &Path, key: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| Error::input(key, format!("cannot read {}: {error}", path.display())))
}

impl SceneArguments {
    /// Each table with the file of its outline.
    pub fn outlines(&self) -> impl Iterator<Item = (&str, &Path)> {
        let parts = self
            .outline
            .iter()
            .map(|own| own.split_once('=').filter(|_| !Path::new(own).exists()).unwrap_or((DOMAIN, own)));
        parts.map(|(table, path)| (table, Path::new(path)))
    }

    pub fn read(&self) -> Result<Scene, Error> {
        let (name, path) = (&self.scene, Path::new(&self.scene));
        let is_file = path.exists() && !path.is_dir();
        let is_path = !is_link(name) && !name.contains('\n') && name.contains(['.', '/', '\\']);
        let mut scene = if is_file || is_path {
            read_scene_file(&decode(&read_file(path, "scene")?, "scene")?)?
        } else {
            read_source(name)?
        };
        for setting in &self.set {
            let (key, value) = setting
                .split_once('=')
                .ok_or_else(|| Error::input("--set", format!("“{setting}” needs the form KEY=VALUE")))?;
            scene.set(key, value)?;
        }
        for (table, path) in self.outlines() {
            set_outline(&mut scene, table, &read_file(path, "--outline")?)?;
        }
        if let Some(path) = &self.centres {
            set_centres(&mut scene, &read_file(path, "--centres")?)?;
        }
        Ok(scene)
    }
}
