//! For `#[serde(with = "stored")]` on fields of other crates' types. Bevy's own impls are behind a feature that games may leave off.

use bevy::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::{collections::BTreeSet, sync::Arc};

/// An entity as its bits.
#[derive(Clone, Copy)]
pub(crate) struct EntityBits(pub Entity);

impl Serialize for EntityBits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.to_bits().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for EntityBits {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bits = u64::deserialize(deserializer)?;
        Entity::try_from_bits(bits)
            .map(Self)
            .ok_or_else(|| D::Error::custom(format_args!("{bits} is no entity")))
    }
}

macro_rules! stored_color {
    ($($space:ident)*) => {
        /// A colour in its own space.
        #[derive(Serialize, Deserialize)]
        pub(crate) enum StoredColor {
            $($space([f32; 4]),)*
        }

        impl From<Color> for StoredColor {
            fn from(color: Color) -> Self {
                match color {
                    $(Color::$space(color) => Self::$space(color.to_f32_array()),)*
                }
            }
        }

        impl From<StoredColor> for Color {
            fn from(color: StoredColor) -> Self {
                match color {
                    $(StoredColor::$space(parts) => Self::$space($space::from_f32_array(parts)),)*
                }
            }
        }
    };
}

stored_color!(Srgba LinearRgba Hsla Hsva Hwba Laba Lcha Oklaba Oklcha Xyza);

/// A type that is stored as another.
pub(crate) trait Stored: Sized {
    type Form: Serialize + for<'de> Deserialize<'de>;

    fn to_form(&self) -> Self::Form;

    fn from_form(form: Self::Form) -> Self;
}

impl Stored for Entity {
    type Form = EntityBits;

    fn to_form(&self) -> EntityBits {
        EntityBits(*self)
    }

    fn from_form(form: EntityBits) -> Self {
        form.0
    }
}

impl Stored for Color {
    type Form = StoredColor;

    fn to_form(&self) -> StoredColor {
        (*self).into()
    }

    fn from_form(form: StoredColor) -> Self {
        form.into()
    }
}

impl<T: Stored> Stored for Option<T> {
    type Form = Option<T::Form>;

    fn to_form(&self) -> Self::Form {
        self.as_ref().map(T::to_form)
    }

    fn from_form(form: Self::Form) -> Self {
        form.map(T::from_form)
    }
}

impl<T: Stored> Stored for (T, bool) {
    type Form = (T::Form, bool);

    fn to_form(&self) -> Self::Form {
        (self.0.to_form(), self.1)
    }

    fn from_form((form, flag): Self::Form) -> Self {
        (T::from_form(form), flag)
    }
}

impl<T: Stored> Stored for Vec<T> {
    type Form = Vec<T::Form>;

    fn to_form(&self) -> Self::Form {
        self.iter().map(T::to_form).collect()
    }

    fn from_form(form: Self::Form) -> Self {
        form.into_iter().map(T::from_form).collect()
    }
}

impl<T: Stored + Ord> Stored for BTreeSet<T> {
    type Form = Vec<T::Form>;

    fn to_form(&self) -> Self::Form {
        self.iter().map(T::to_form).collect()
    }

    fn from_form(form: Self::Form) -> Self {
        form.into_iter().map(T::from_form).collect()
    }
}

impl<T: Clone + Serialize + for<'de> Deserialize<'de>> Stored for Arc<T> {
    type Form = T;

    fn to_form(&self) -> T {
        T::clone(self)
    }

    fn from_form(form: T) -> Self {
        Self::new(form)
    }
}

pub(crate) fn serialize<T: Stored, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.to_form().serialize(serializer)
}

pub(crate) fn deserialize<'de, T: Stored, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::Form::deserialize(deserializer).map(T::from_form)
}
