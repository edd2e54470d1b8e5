//! Scenarios through Bevy's asset server.

use super::{Scenario, types::KnownTypes};
use crate::world::read_with_side_files;
use bevy::{
    asset::{AssetLoader, AsyncReadExt, LoadContext, io::Reader},
    prelude::*,
};

/// [Starts](Scenario::start) a scenario once it has loaded, and again whenever it is reloaded.
///
/// With Bevy's `file_watcher` feature, that is on every save. A broken save is logged and changes nothing.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn play(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.insert_resource(ActiveScenario(assets.load("market.ron")));
/// }
/// ```
#[derive(Resource, Clone, Debug)]
pub struct ActiveScenario(pub Handle<Scenario>);

#[derive(TypePath)]
struct Loader(KnownTypes);

impl AssetLoader for Loader {
    type Asset = Scenario;
    type Settings = ();
    type Error = BevyError;

    async fn load(&self, reader: &mut dyn Reader, _: &(), context: &mut LoadContext<'_>) -> Result<Scenario> {
        let mut bytes = Vec::new();
        reader.take(Scenario::MAX_BYTES as u64 + 1).read_to_end(&mut bytes).await?;
        let name = context.path().to_string();
        Ok(read_with_side_files(context, |side_file| Scenario::read(&name, &bytes, &[], &self.0, side_file))
            .await?)
    }

    /// A typed `load` finds this loader whatever the extension, and plain `.ron` is left to others.
    fn extensions(&self) -> &[&str] {
        &["scenario.ron"]
    }
}

pub(super) fn plugin(app: &mut App) {
    if app.world().contains_resource::<AssetServer>() {
        let loader = Loader(KnownTypes::of(app.world()));
        app.init_asset::<Scenario>().register_asset_loader(loader);
        app.add_systems(PreUpdate, start_when_new.run_if(resource_exists::<ActiveScenario>));
    }
}

fn start_when_new(
    active: Res<ActiveScenario>,
    scenarios: Res<Assets<Scenario>>,
    mut playing: Local<Option<Scenario>>,
    mut commands: Commands,
) {
    let loaded = scenarios.get(&active.0);
    if active.is_changed() {
        *playing = None;
    }
    if let Some(scenario) = loaded.filter(|loaded| playing.as_ref() != Some(loaded)) {
        let scenario = playing.insert(scenario.clone()).clone();
        commands
            .queue(move |world: &mut World| scenario.start(world).unwrap_or_else(|error| error!("{error}")));
    }
}
