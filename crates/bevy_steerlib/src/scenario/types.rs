//! What a scenario may name: the components that the app has registered, and their checks.

use super::{error::ReadError, reflect::Reader, syntax::Node};
use crate::{agent::Validators, runtime::validate::InvalidField};
use bevy::{
    prelude::*,
    reflect::{TypeInfo, TypeRegistry},
};

/// The app's types, shared so that an asset loader can take them to another thread.
#[derive(Clone)]
pub(super) struct KnownTypes {
    pub registry: AppTypeRegistry,
    validators: Validators,
}

impl KnownTypes {
    pub fn of(world: &World) -> Self {
        Self {
            registry: world.get_resource().cloned().unwrap_or_default(),
            validators: world.get_resource().cloned().unwrap_or_default(),
        }
    }

    /// Reads `node` as the component `info`, and checks its values.
    pub fn build(
        &self,
        reader: &mut Reader,
        node: &Node,
        info: &'static TypeInfo,
    ) -> Result<Box<dyn Reflect>, ReadError> {
        let name = info.type_path_table().short_path();
        let incomplete = |_| {
            ReadError::new(
                node.at,
                format_args!("{name} cannot be made from a file; give it `#[reflect(Default)]`"),
            )
        };
        reader.allows_infinite = !info.type_path().starts_with("bevy_");
        let value = reader.read(node, Some(info));
        reader.allows_infinite = false;
        let value = value?.try_into_reflect().map_err(incomplete)?;
        self.validators.check(value.as_any()).map_err(|error| invalid(node, name, &error))?;
        Ok(value)
    }
}

/// Points at the field that `error` names, or all of `node` if the file does not mention it.
pub(super) fn invalid(node: &Node, owner: &str, error: &InvalidField) -> ReadError {
    ReadError::new(node.find(error.field()).unwrap_or(node).at, format_args!("in {owner}, {error}"))
}

/// The component that `key` names, by its short name or its full path.
pub(super) fn component(key: &Node, registry: &TypeRegistry) -> Result<&'static TypeInfo, ReadError> {
    let name = key.name().map_or_else(|| key.text(), Ok)?;
    let components = || registry.iter_with_data::<ReflectComponent>().map(|(found, _)| found.type_info());
    let short = |info: &'static TypeInfo| info.type_path_table().short_path();
    if let Some(found) = registry.get_with_short_type_path(name).or_else(|| registry.get_with_type_path(name))
    {
        let cause = || {
            ReadError::new(
                key.at,
                format_args!("`{name}` is not a component, or lacks `#[reflect(Component)]`"),
            )
        };
        return found.data::<ReflectComponent>().map(|_| found.type_info()).ok_or_else(cause);
    }
    // Another crate's type of the same name, such as a text alignment, must not stop a file from opening.
    let mut candidates: Vec<_> = components().filter(|&info| short(info) == name).collect();
    candidates.sort_by_key(|info| {
        (info.type_path_table().crate_name() != Some(env!("CARGO_CRATE_NAME")), info.type_path())
    });
    match candidates[..] {
        [] if name == "Flock" => {
            Err(ReadError::new(key.at, "`Flock` is a bundle; give `Separation`, `Alignment` and `Cohesion`"))
        }
        [] => Err(ReadError::unknown(key.at, "a registered component", name, components().map(short))),
        [first, second, ..] if first.type_path_table().crate_name() != Some(env!("CARGO_CRATE_NAME")) => {
            Err(ReadError::new(
                key.at,
                format_args!(
                    "`{name}` is ambiguous; write `{}` or `{}`",
                    first.type_path(),
                    second.type_path()
                ),
            ))
        }
        [first, ..] => Ok(first),
    }
}
