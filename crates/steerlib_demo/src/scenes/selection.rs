//! What the user has asked to see.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_steerlib::{ScenarioError, prelude::*};

use super::{DemoScene, watcher::FileWatcher};

/// Where a scene comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// The demo itself.
    Embedded(DemoScene),
    /// A scenario file, which is read again whenever it or a side file is saved.
    File(PathBuf),
}

impl Source {
    /// The name of its file, without the folder or the extension.
    pub fn name(&self) -> String {
        match self {
            Self::Embedded(scene) => scene.name().into(),
            Self::File(path) => path.file_stem().unwrap_or_default().display().to_string(),
        }
    }

    /// Reads the scenario, and says which files it depends on, even if it is broken.
    pub(super) fn load(&self, world: &World) -> (Result<Scenario, ScenarioError>, FileWatcher) {
        let mut watcher = FileWatcher::default();
        let scenario = match self {
            Self::Embedded(scene) => scene.load(world),
            Self::File(path) => watcher.load(path, world),
        };
        (scenario, watcher)
    }
}

impl Default for Source {
    fn default() -> Self {
        Self::Embedded(default())
    }
}

/// What the demo is showing. Changing this resource starts the scene afresh.
#[derive(Resource, Clone, Debug, Default)]
pub struct Selection {
    /// The scene. Default: the first of [`DemoScene::all`].
    pub source: Source,
    /// The size of its [crowd](Scenario::crowd), if it has one. Default: the scene's own.
    pub agents: Option<usize>,
    /// The seed of every random choice. Default: the scene's own.
    pub seed: Option<u64>,
}

impl Selection {
    /// Tries the scene in a world of its own, which needs no window.
    pub fn check(&self) -> Result<(), ScenarioError> {
        let mut app = App::new();
        app.add_plugins(SteeringPlugin::default());
        let (scenario, _) = self.source.load(app.world());
        self.adapt(scenario?).start(app.world_mut())
    }

    pub(crate) fn adapt(&self, scenario: Scenario) -> Scenario {
        let seed = self.seed.unwrap_or(scenario.seed());
        match self.agents {
            Some(count) => scenario.with_seed(seed).with_crowd(count),
            None => scenario.with_seed(seed),
        }
    }
}
