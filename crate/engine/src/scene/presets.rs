//! The scenes that ship with the product. Each is a scene file that may also name a preset that it `extends`.

use super::document::Scene;
use super::section::Section;
use crate::error::{Error, Result};
use crate::text;

macro_rules! presets {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../presets/", $name, ".toml")))),*] };
}

/// Each name with its file. The page opens on the first.
pub const PRESETS: &[(&str, &str)] = presets![
    "ripples",
    "standing-string",
    "plucked-string",
    "string-ends",
    "heavier-string",
    "resonance",
    "driven-string",
    "wave-packet",
    "klein-gordon",
    "two-sources",
    "single-slit",
    "double-slit",
    "grating",
    "refraction",
    "lens",
    "mirror",
    "doppler",
    "disc-shadow",
    "steered-array",
    "zone-plate",
    "tunnelling",
    "waveguide",
    "young",
    "coating",
    "bragg-mirror",
    "beats",
    "organ-pipe",
    "drum",
    "drum-modes",
    "twin-drum-1",
    "twin-drum-2",
    "ellipse",
    "whispering-gallery",
    "antipode",
    "harmonics",
    "torus",
    "sphere-soliton",
    "globe-domains",
    "own-surface",
    "kink",
    "breather",
    "kink-antikink",
    "kink-impurity",
    "phi4-collision",
    "oscillon",
    "ring-soliton",
    "ring-collision",
    "blow-up",
    "l-membrane",
    "pde1",
    "pde2",
    "pde3",
    "pde4",
    "pde1-tuned",
    "pde2-tuned",
    "pde3-tuned",
    "pde4-tuned",
    "empty-string",
    "empty-tank",
];

/// One of the scenes that `kansa presets` lists.
pub fn preset(name: &str) -> Result<Scene> {
    let found =
        PRESETS.iter().find(|preset| preset.0.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
            let nearest = text::suggest(name, PRESETS.iter().map(|preset| preset.0));
            Error::input("preset", format!("there is no preset “{}”{nearest}", text::clip(name)))
        })?;
    let mut own = Scene::from_toml(found.1)?;
    let Some(parent) = Section::root(own.table(), &[]).text("extends")? else { return Ok(own) };
    own.remove("extends");
    let mut scene = preset(&parent)?;
    scene.merge(own.table()).map(|()| scene)
}

/// Each preset's name and title.
pub fn preset_titles() -> Result<Vec<[String; 2]>> {
    let title = |name| Section::root(preset(name)?.table(), &[]).need("title", Section::text);
    PRESETS.iter().map(|&(name, _)| Ok([name.into(), title(name)?])).collect()
}
