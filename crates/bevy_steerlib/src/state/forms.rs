//! How components are stored. Bevy's own have serde impls only with a feature that games may leave off.

use crate::runtime::stored::EntityBits;
use bevy::{ecs::relationship::Relationship, prelude::*};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};

/// A way to store a `C`.
pub(super) trait Form<C>: 'static {
    fn serialize<S: Serializer>(value: &C, serializer: S) -> Result<S::Ok, S::Error>;

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<C, D::Error>;
}

/// By its own impls.
pub(super) struct Own;

impl<C: Serialize + DeserializeOwned> Form<C> for Own {
    fn serialize<S: Serializer>(value: &C, serializer: S) -> Result<S::Ok, S::Error> {
        value.serialize(serializer)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<C, D::Error> {
        C::deserialize(deserializer)
    }
}

/// As the entity that it names.
pub(super) struct Link;

impl<C: Relationship> Form<C> for Link {
    fn serialize<S: Serializer>(value: &C, serializer: S) -> Result<S::Ok, S::Error> {
        EntityBits(value.get()).serialize(serializer)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<C, D::Error> {
        EntityBits::deserialize(deserializer).map(|entity| <C as Relationship>::from(entity.0))
    }
}

/// As nothing.
pub(super) struct Marker;

impl<C: Default> Form<C> for Marker {
    fn serialize<S: Serializer>(_: &C, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<C, D::Error> {
        <()>::deserialize(deserializer).map(|()| default())
    }
}

/// As plain numbers or text.
pub(super) struct Plain;

impl Form<Transform> for Plain {
    fn serialize<S: Serializer>(value: &Transform, serializer: S) -> Result<S::Ok, S::Error> {
        (value.translation, value.rotation, value.scale).serialize(serializer)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Transform, D::Error> {
        Deserialize::deserialize(deserializer).map(|(translation, rotation, scale)| Transform {
            translation,
            rotation,
            scale,
        })
    }
}

impl Form<Name> for Plain {
    fn serialize<S: Serializer>(value: &Name, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(value)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Name, D::Error> {
        String::deserialize(deserializer).map(Name::new)
    }
}
