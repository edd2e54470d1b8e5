//! The files that an asset names.

use bevy::{asset::LoadContext, platform::collections::HashMap};
use std::io;

/// Calls `read`, which can ask for files by their paths from the asset's folder. A change to one reloads the asset.
///
/// Reading cannot wait for a file, so it stops at the first that is missing, and starts over with it.
pub(crate) async fn read_with_side_files<T>(
    context: &mut LoadContext<'_>,
    read: impl Fn(&mut dyn FnMut(&str) -> io::Result<Vec<u8>>) -> T,
) -> T {
    let mut fetched = HashMap::<String, Result<Vec<u8>, String>>::new();
    loop {
        let path = {
            let mut missing = None;
            let outcome = read(&mut |path| match fetched.get(path) {
                Some(known) => known.clone().map_err(io::Error::other),
                None => Err(io::Error::other(missing.insert(path.to_owned()).clone())),
            });
            let Some(path) = missing else { return outcome };
            path
        };
        let side = match context.path().resolve_embed_str(&path) {
            Ok(resolved) => context.read_asset_bytes(resolved).await.map_err(|error| error.to_string()),
            Err(error) => Err(error.to_string()),
        };
        fetched.insert(path, side);
    }
}
