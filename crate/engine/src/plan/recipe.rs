//! All that another thread needs to repeat a run.

use serde::{Deserialize, Serialize};

use super::sequence::Plan;
use crate::error::Result;
use crate::scene::Scene;
use crate::settings::{Choices, Settings};

#[derive(Clone, Serialize, Deserialize)]
pub struct Recipe {
    /// The text of the scene as it was written, with the pokes of its run.
    pub scene: String,
    pub choices: Choices,
}

impl Recipe {
    pub fn of(plan: &Plan) -> Self {
        Self { scene: plan.settings.scene.to_toml(), choices: plan.choices() }
    }

    pub fn settings(&self) -> Result<Settings> {
        Ok(Settings::read(&Scene::from_toml(&self.scene)?)?.with_choices(&self.choices))
    }

    pub fn plan(&self) -> Result<Plan> {
        Plan::new(self.settings()?)
    }
}
