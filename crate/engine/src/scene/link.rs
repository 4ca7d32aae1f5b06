//! Links. A fragment is `v2=` and the scene file, compressed by zlib and written in base 32, or
//! else `preset=` and a name. Either may go on with `&key=value` pairs.

use data_encoding::BASE32_NOPAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;

use super::document::Scene;
use super::presets::{PRESETS, preset};
use super::syntax::{self, VERSION};
use crate::error::{Error, Result, require};
use crate::{limits, text};

fn damaged() -> Error {
    Error::input("link", "the link is damaged or cut short; ask for it again, and copy all of it")
}

/// Drops the punctuation that a sentence or Markdown has stuck to the end.
fn without_trailing_marks(mut fragment: &str) -> &str {
    let excess = |open, close| fragment.matches(close).count().saturating_sub(fragment.matches(open).count());
    let mut spare = [
        (')', excess('(', ')')),
        (']', excess('[', ']')),
        ('}', excess('{', '}')),
        ('"', fragment.matches('"').count() % 2),
        ('\'', fragment.matches('\'').count() % 2),
    ];
    while let Some(last) = fragment.chars().next_back() {
        match spare.iter_mut().find(|entry| entry.0 == last) {
            Some((_, count)) if *count > 0 => *count -= 1,
            None if last.is_whitespace() || ".,;:!?*_~>`”’".contains(last) => {}
            _ => break,
        }
        fragment = &fragment[..fragment.len() - last.len_utf8()];
    }
    fragment
}

fn unpack(payload: &str, version: i64) -> Result<Scene> {
    // Mail programs wrap long lines.
    let letters: String =
        payload.trim_end_matches(|c: char| !c.is_ascii_alphanumeric()).split_whitespace().collect();
    let packed = BASE32_NOPAD.decode(letters.to_ascii_uppercase().as_bytes()).map_err(|_| damaged())?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&packed, limits::FILE_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => Error::input(
                    "link",
                    format!(
                        "the link unpacks to more than the limit of {}",
                        text::size(limits::FILE_BYTES as f64)
                    ),
                ),
                _ => damaged(),
            }
        })?;
    let mut table = syntax::parse(&String::from_utf8(bytes).map_err(|_| damaged())?, "scene")?;
    if version < VERSION {
        table.entry("version").or_insert(version.into());
    }
    Scene::as_written(table)
}

/// Reads a whole link, or its fragment alone.
pub fn read_link(link: &str) -> Result<Scene> {
    require!(
        link.len() <= limits::LINK_CHARACTERS,
        "link",
        "the link is longer than the limit of {} characters",
        limits::LINK_CHARACTERS
    );
    let fragment = link.split_once('#').map_or(link, |parts| parts.1);
    // In Markdown's [link](link), the first copy ends where the second starts.
    let fragment = fragment.split("](").next().unwrap_or("").replace("&amp;", "&");
    let decode = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
    let pairs = without_trailing_marks(&fragment).split('&').filter(|pair| !pair.is_empty());
    let pairs = pairs.map(|pair| {
        decode(pair)
            .split_once('=')
            .map(|(key, value)| (key.trim().to_owned(), value.to_owned()))
            .ok_or_else(damaged)
    });
    let (mut scene, mut settings) = (None, Vec::new());
    for pair in pairs {
        let (key, value) = pair?;
        match key.strip_prefix(['v', 'V']).and_then(|digits| digits.parse::<i64>().ok()) {
            Some(version @ 1..=VERSION) => scene = Some(unpack(&value, version)?),
            Some(later) if later > VERSION => return Err(syntax::too_new("link", "link", later)),
            _ if key.eq_ignore_ascii_case("preset") => scene = Some(preset(&value)?),
            // The page's place in a lesson is no part of the scene.
            _ if key.eq_ignore_ascii_case("lesson") => {}
            // A QR code may be in capitals throughout.
            _ if !key.contains(char::is_lowercase) => settings.push((key.to_lowercase(), value)),
            _ => settings.push((key, value)),
        }
    }
    let mut scene = scene.ok_or_else(|| {
        Error::input("link", "the link holds no scene; after its # it needs v2=… or preset=…")
    })?;
    settings.iter().try_for_each(|(key, value)| scene.set(key, value))?;
    scene.migrated()
}

/// The fragment for this scene as it stands, with its `#`.
pub fn fragment(scene: &Scene) -> Result<String> {
    let written = scene.to_toml();
    text::check_size(written.len(), "link")?;
    let payload = BASE32_NOPAD.encode(&compress_to_vec_zlib(written.as_bytes(), 9)).to_ascii_lowercase();
    require!(
        payload.len() + 2000 <= limits::LINK_CHARACTERS,
        "link",
        "the link would be longer than the limit of {} characters; save a scene file",
        limits::LINK_CHARACTERS
    );
    Ok(format!("#v{VERSION}={payload}"))
}

/// As `fragment`, but a preset that is untouched, or only opens at a later time, goes by its name.
pub fn short_fragment(scene: &Scene) -> Result<String> {
    let mut written = scene.released();
    let time = written.get("view.time").cloned();
    written.remove("view.time");
    let title = written.get("title").and_then(|title| title.as_str()).unwrap_or("\0");
    let mut candidates = PRESETS.iter().filter(|entry| entry.1.contains(title)).map(|entry| entry.0);
    match (candidates.find(|name| preset(name).is_ok_and(|preset| preset == written)), time) {
        (Some(name), None) => Ok(format!("#preset={name}")),
        (Some(name), Some(time)) if time.is_float() || time.is_integer() => {
            Ok(format!("#preset={name}&view.time={time}"))
        }
        _ => fragment(scene),
    }
}
