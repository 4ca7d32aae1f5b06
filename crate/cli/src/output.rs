//! Everything that the command writes. Nothing here panics, whatever has become of the output.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use kansa_waves_engine::error::Error;
use kansa_waves_lab::data::Arrays;

use crate::input::SceneArguments;

/// The exit status after a method has stopped early.
pub const STOPPED: u8 = 1;
/// The exit status after bad input, or output that could not be written.
pub const REFUSED: u8 = 2;

/// Judges a write to standard output. A reader that has gone, as `head` does, is no error.
pub fn printed(write: io::Result<()>) -> Result<(), Error> {
    match write.and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::input("standard output", format!("cannot write: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print(text: &str) -> Result<(), Error> {
    printed(writeln!(io::stdout(), "{}", text.trim_end()))
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// A bar on standard error, drawn only if that is a terminal.
pub fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:28} {wide_bar} {percent:>3} %")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style)
}

fn unwritable(path: &Path, option: &str, cause: impl Display) -> Error {
    Error::input(option, format!("cannot write {}: {cause}", path.display()))
}

/// One name for a file, by whichever links it is reached. `None` for a pipe or a device.
fn true_path(path: &Path) -> io::Result<Option<PathBuf>> {
    if path.exists() {
        return path.is_file().then(|| path.canonicalize()).transpose();
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    Ok(Some(folder.canonicalize()?.join(path.file_name().unwrap_or_default())))
}

/// The files that the command reads or writes, each with the words for its use. None may have two uses.
pub struct Files(Vec<(PathBuf, String)>);

impl Files {
    /// Finds the usual slips in the options' paths before the work begins, and touches no file.
    pub fn claim<const N: usize>(
        scene: &SceneArguments,
        outputs: [(&str, &Option<PathBuf>); N],
    ) -> Result<Self, Error> {
        let inputs =
            [(Some(Path::new(&scene.scene)), "the scene"), (scene.centres.as_deref(), "the centres")];
        let read = inputs
            .into_iter()
            .chain(scene.outlines().map(|own| (Some(own.1), "an outline")))
            .filter_map(|(path, words)| Some((path?.canonicalize().ok()?, words.into())));
        let mut files = Self(read.collect());
        outputs
            .into_iter()
            .try_for_each(|(option, path)| path.iter().try_for_each(|path| files.add(option, path)))?;
        Ok(files)
    }

    pub fn add(&mut self, option: &str, path: &Path) -> Result<(), Error> {
        if path.is_dir() {
            return Err(unwritable(path, option, "it is a folder"));
        }
        let own = true_path(path).map_err(|_| unwritable(path, option, "its folder does not exist"))?;
        if let Some((_, words)) = self.0.iter().find(|other| Some(&other.0) == own.as_ref()) {
            return Err(unwritable(path, option, format!("that would overwrite {words}")));
        }
        self.0.extend(own.map(|own| (own, format!("what {option} writes"))));
        Ok(())
    }
}

/// The new file takes the old one's place only once it is whole.
fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let Some(path) = true_path(path)? else { return write(&mut File::create(path)?) };
    // This fails for a file that may not be changed, which renaming would replace all the same.
    let old = path.exists().then(|| File::options().append(true).open(&path)?.metadata()).transpose()?;
    let mut new =
        tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), |name| File::create_new(name))?;
    old.into_iter().try_for_each(|old| new.as_file().set_permissions(old.permissions()))?;
    write(new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

pub fn write_text(path: &Path, option: &str, text: &str) -> Result<(), Error> {
    replace(path, |file| file.write_all(text.as_bytes())).map_err(|error| unwritable(path, option, error))
}

pub fn write_arrays(path: &Path, arrays: &Arrays) -> Result<(), Error> {
    replace(path, |file| arrays.write_npz(file)).map_err(|error| unwritable(path, "--save", error))
}
