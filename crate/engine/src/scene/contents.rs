//! Tells from a file's text what it holds, because its name often does not.

use super::document::Scene;
use super::keys::{Key, Kind};
use super::link::read_link;
use super::points::is_row_of_numbers;
use super::source::names_a_scene;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contents<'a> {
    /// A scene or a lesson, though perhaps a faulty one.
    Settings,
    Points,
    /// The text from the link's fragment on.
    Link(&'a str),
    Other,
}

impl<'a> Contents<'a> {
    /// A scene or a table may mention a link, and is still no link.
    pub fn of(text: &'a str) -> Self {
        if text.lines().any(opens_table) {
            return Self::Settings;
        }
        match (text.lines().filter(|line| is_row_of_numbers(line)).take(3).count(), find_link(text)) {
            (0..3, Some(link)) => Self::Link(link),
            (1.., _) => Self::Points,
            _ if text.contains('=') || text.trim().is_empty() => Self::Settings,
            _ => Self::Other,
        }
    }
}

/// Such as `[time]`, `time.end = 1` and `time = { end = 1 }`.
fn opens_table(line: &str) -> bool {
    let line = line.trim();
    let key = line.trim_start_matches(['[', ' ']);
    let (name, rest) = key.split_at(key.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(key.len()));
    let is_table = match rest.split_once('=') {
        None => line.starts_with('[') && !rest.contains('('),
        Some((path, value)) if path.trim().is_empty() => value.trim_start().starts_with(['{', '[']),
        Some((path, _)) => path.starts_with('.') && !path.trim().contains([' ', '#']),
    };
    is_table
        && (name == "steps"
            || Key::find(name).is_some_and(|key| matches!(key.kind, Kind::Table | Kind::List)))
}

fn find_link(text: &str) -> Option<&str> {
    let fragments = text.match_indices('#').map(|(at, _)| &text[at + 1..]);
    [text.trim_start()].into_iter().chain(fragments).find(|fragment| {
        let key = fragment.bytes().take(20).take_while(u8::is_ascii_alphanumeric).count();
        fragment[key..].starts_with('=') && names_a_scene(&fragment[..=key])
    })
}

/// Reads a link that other words or markup may follow, or that a mail program has wrapped.
fn read_link_in_text(text: &str) -> Result<Scene> {
    let mut lines = text.lines();
    let line = lines.next().unwrap_or("");
    let line = ["</", "\">"].iter().fold(line, |line, markup| line.split(markup).next().unwrap_or(line));
    let word = line.split_whitespace().next().unwrap_or("");
    if word.contains('&') {
        // A value that was written by hand may hold spaces, so cutting it short could open another scene.
        return read_link(&format!("#{line}"));
    }
    let is_wrapped = word == line.trim_end() && word.starts_with(['v', 'V']);
    let rest = lines.map(|line| line.trim_start_matches(['>', ' ']).trim_end());
    let rest: Vec<&str> =
        rest.take_while(|line| is_wrapped && !line.is_empty() && !line.contains(' ')).collect();
    // The last lines may be a greeting and a name. The link's checksum tells.
    let joined = |dropped: usize| read_link(&format!("#{word}{}", rest[..rest.len() - dropped].concat()));
    (0..rest.len().min(3)).find_map(|dropped| joined(dropped).ok()).map_or_else(|| joined(rest.len()), Ok)
}

/// The scene in a scene file, or in a link in any text file.
pub fn read_scene_file(text: &str) -> Result<Scene> {
    match Contents::of(text) {
        Contents::Settings => Scene::from_toml(text),
        Contents::Link(link) => read_link_in_text(link),
        Contents::Points => Err(Error::input("scene", "the file holds a table of points, and no scene")),
        Contents::Other => {
            Err(Error::input("scene", "the file holds no scene, lesson, link or table of points"))
        }
    }
}
