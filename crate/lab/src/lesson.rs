//! A lesson file: a sequence of scenes, each with a few sentences and a question.

use serde::Serialize;
use toml::Value;

use kansa_waves_engine::error::{Error, Result, require};
use kansa_waves_engine::limits;
use kansa_waves_engine::scene::{Scene, Section, preset, read_link, syntax};
use kansa_waves_engine::settings::Settings;

#[derive(Clone, Debug, Serialize)]
pub struct Lesson {
    /// Links name a built-in lesson by this, so it never changes.
    pub id: Option<String>,
    pub title: String,
    pub steps: Vec<LessonStep>,
}

#[derive(Clone, Debug, Serialize)]
pub struct LessonStep {
    pub title: String,
    pub text: String,
    pub question: Option<String>,
    pub answer: Option<String>,
    /// The text of a scene file.
    pub scene: String,
}

impl Lesson {
    pub const BUILT_IN: [&str; 6] = [
        include_str!("../lessons/strings.toml"),
        include_str!("../lessons/interference.toml"),
        include_str!("../lessons/solitons.toml"),
        include_str!("../lessons/energy.toml"),
        include_str!("../lessons/stability.toml"),
        include_str!("../lessons/meshfree.toml"),
    ];

    /// Whether a file is meant as a lesson, and not as a scene.
    pub fn is_lesson(written: &str) -> bool {
        syntax::parse(written, "lesson")
            .map_or_else(|_| written.contains("[[steps]]"), |table| table.contains_key("steps"))
    }

    pub fn from_toml(written: &str) -> Result<Self> {
        let table = syntax::parse(written, "lesson")?;
        syntax::check_version(&table, "lesson")?;
        let root = Section::root(&table, &[]).allowing(&["version", "id", "title", "steps"])?;
        let (steps, limit) = (root.sections("steps")?, limits::LESSON_STEPS);
        require!(!steps.is_empty(), "steps", "a lesson needs at least one step");
        require!(steps.len() <= limit, "steps", "{} steps are more than the limit of {limit}", steps.len());
        let is_version_1 = root.number("version")? == Some(1.0);
        let steps = steps.into_iter().map(|step| read_step(step, is_version_1)).collect::<Result<_>>()?;
        Ok(Self { id: root.text("id")?, title: root.need("title", Section::text)?, steps })
    }
}

fn read_step(step: Section<'_>, is_version_1: bool) -> Result<LessonStep> {
    let step = step.allowing(&["title", "text", "question", "answer", "scene", "set"])?;
    let placed = |error: Error| Error::input(step.key("scene"), error.to_string());
    let scene = match step.get("scene") {
        Some(Value::Table(table)) => {
            let version = is_version_1.then(|| ("version".into(), 1.into()));
            Scene::from_table(version.into_iter().chain(table.clone()).collect())
        }
        _ => step
            .need("scene", Section::text)
            .and_then(|name| if name.contains('#') { read_link(&name) } else { preset(&name) }),
    };
    let mut scene = scene.map_err(placed)?;
    step.section("set")?;
    if let Some(Value::Table(changes)) = step.get("set") {
        scene.merge(changes).map_err(placed)?;
        if is_version_1 {
            scene.spell_out_former_readings();
        }
        if is_version_1 && changes.get("space").is_some_and(|space| space.get("centres").is_some()) {
            scene = scene.put("version", 1).and_then(|()| scene.clone().migrated()).map_err(placed)?;
        }
    }
    Settings::read(&scene).map_err(placed)?;
    Ok(LessonStep {
        title: step.need("title", Section::text)?,
        text: step.need("text", Section::text)?,
        question: step.text("question")?,
        answer: step.text("answer")?,
        scene: scene.to_toml(),
    })
}
