//! The list of scenes, and replacing the one on show.

mod flock;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// One thing that the demo can show.
#[derive(Debug)]
pub struct DemoScene {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name on the screen.
    pub title: &'static str,
    /// One line saying what to try.
    pub hint: &'static str,
    /// How many agents it has unless told otherwise.
    pub agents: u32,
    /// Spawns this many agents from this seed, each [`InScene`], and returns the world they wrap around.
    spawn: fn(&mut Commands, u32, u64) -> Rect,
}

impl DemoScene {
    /// Every scene. The demo opens with the first.
    pub const ALL: &[Self] = &[flock::SCENE];
}

/// What the demo is showing. Changing this resource starts the scene afresh.
#[derive(Resource, Clone, Copy, Debug)]
pub struct Selection {
    /// The scene. Default: the first of [`DemoScene::ALL`].
    pub scene: &'static DemoScene,
    /// The number of agents. Default: `None`, the scene's own.
    pub agents: Option<u32>,
    /// The seed of every random choice. Default: 1.
    pub seed: u64,
}

impl Selection {
    /// The number of agents to spawn.
    pub fn agent_count(&self) -> u32 {
        self.agents.unwrap_or(self.scene.agents)
    }
}

impl Default for Selection {
    fn default() -> Self {
        Self { scene: &DemoScene::ALL[0], agents: None, seed: 1 }
    }
}

/// The part of the world that the scene takes place in.
#[derive(Resource, Default)]
pub(crate) struct Stage(pub Rect);

/// Marks what goes when the scene does.
#[derive(Component)]
struct InScene;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Stage>().add_systems(PreUpdate, restart.run_if(resource_changed::<Selection>));
}

fn restart(
    mut commands: Commands,
    selection: Res<Selection>,
    mut stage: ResMut<Stage>,
    mut settings: ResMut<SteeringSettings>,
    leftovers: Query<Entity, With<InScene>>,
) {
    for entity in &leftovers {
        commands.entity(entity).despawn();
    }
    commands.queue(AgentId::restart);
    stage.0 = (selection.scene.spawn)(&mut commands, selection.agent_count(), selection.seed);
    settings.seed = selection.seed;
    settings.bounds = Bounds::Wrap { min: stage.0.min, max: stage.0.max };
}
