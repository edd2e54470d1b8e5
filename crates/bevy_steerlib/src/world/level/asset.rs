//! Levels through Bevy's asset server.

use super::{Level, LevelFile};
use crate::world::{SideFile, read_with_side_files};
use bevy::{
    asset::{AssetLoader, AsyncReadExt, LoadContext, io::Reader},
    prelude::*,
};

/// Sets the `file` of this entity's [`Level`] once it has loaded, and again whenever it is reloaded.
///
/// With Bevy's `file_watcher` feature, that is on every save. A broken save is logged and changes nothing.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn enter(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.spawn((LevelHandle(assets.load("game.ldtk")), Level::default().with_level("Level_2")));
/// }
/// ```
#[derive(Component, Clone, Debug, Default)]
#[require(Level)]
pub struct LevelHandle(pub Handle<LevelFile>);

/// It claims no extension, as the crates that draw levels do. A typed `load` finds it all the same.
#[derive(TypePath)]
struct Loader;

impl AssetLoader for Loader {
    type Asset = LevelFile;
    type Settings = ();
    type Error = BevyError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<LevelFile> {
        let mut bytes = Vec::new();
        reader.take(LevelFile::MAX_BYTES as u64 + 1).read_to_end(&mut bytes).await?;
        let file = SideFile::new(&context.path().to_string(), bytes);
        Ok(read_with_side_files(context, |other| LevelFile::from_file(file.clone(), other)).await?)
    }
}

/// Runs once all plugins are in, so that it does not matter whether the asset server came first.
pub(crate) fn plugin(app: &mut App) {
    if app.world().contains_resource::<AssetServer>() {
        app.init_asset::<LevelFile>().register_asset_loader(Loader).add_systems(PreUpdate, take_files);
    }
}

fn take_files(mut levels: Query<(&LevelHandle, &mut Level)>, files: Res<Assets<LevelFile>>) {
    for (handle, level) in &mut levels {
        if let Some(file) = files.get(&handle.0) {
            level.map_unchanged(|level| &mut level.file).set_if_neq(file.clone());
        }
    }
}
