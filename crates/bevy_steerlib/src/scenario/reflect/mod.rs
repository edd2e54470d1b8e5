//! Turns syntax into values of any reflected type.

mod compound;
mod primitives;
mod sampler;

pub(super) use sampler::Sampler;

use super::{
    error::ReadError,
    syntax::{Node, Value},
};
use crate::world::SideFile;
use bevy::{
    platform::collections::HashMap,
    prelude::*,
    reflect::{ReflectFromReflect, ReflectMut, TypeInfo, TypeRegistry, Typed},
};
use std::sync::Arc;

/// The first entity of each named entry.
pub(super) type Names = HashMap<Arc<str>, Entity>;

/// Fetches a side file by the path that the scenario gives, or says why not.
pub(super) type Files<'a> = dyn FnMut(&str) -> Result<SideFile, String> + 'a;

pub(super) struct Reader<'a> {
    pub registry: &'a TypeRegistry,
    pub names: &'a Names,
    pub files: &'a mut Files<'a>,
    pub sampler: Sampler,
    /// Set whenever a distribution is drawn from.
    pub varies: bool,
    /// Whether `inf` and `NaN` are accepted, as they are in a game's own components.
    pub allows_infinite: bool,
}

impl Reader<'_> {
    /// Reads a type that is known here.
    pub fn typed<T: FromReflect + Typed>(&mut self, node: &Node) -> Result<T, ReadError> {
        T::take_from_reflect(self.read(node, Some(T::type_info()))?)
            .map_err(|_| node.mismatch(T::short_type_path()))
    }

    /// Reads a value of the type `info`, as that very type if the registry can make one.
    pub fn read(
        &mut self,
        node: &Node,
        info: Option<&'static TypeInfo>,
    ) -> Result<Box<dyn PartialReflect>, ReadError> {
        let info = info.ok_or_else(|| {
            ReadError::new(node.at, "this field has no fixed type, so a scenario cannot set it")
        })?;
        if node.name() == Some("OneOf") && !info.as_enum().is_ok_and(|info| info.contains_variant("OneOf")) {
            return self.one_of(node, info);
        }
        if let Some(primitive) = self.primitive(node, info.type_id())? {
            return Ok(primitive);
        }
        if has_named_fields(node, info)
            && let Some(default) = self.registry.get_type_data::<ReflectDefault>(info.type_id())
        {
            let mut value = default.default().into_partial_reflect();
            return self.patch(node, &mut *value).map(|()| value);
        }
        let value = self.compound(node, info)?;
        let maker = self.registry.get_type_data::<ReflectFromReflect>(info.type_id());
        Ok(maker
            .and_then(|maker| maker.from_reflect(&*value))
            .map_or(value, |made| made.into_partial_reflect()))
    }

    /// Changes what `node` mentions and leaves the rest, so a nested struct keeps its owner's defaults.
    fn patch(&mut self, node: &Node, target: &mut dyn PartialReflect) -> Result<(), ReadError> {
        let info = target.get_represented_type_info();
        if let Some(info @ TypeInfo::Struct(layout)) = info
            && has_named_fields(node, info)
            && let ReflectMut::Struct(target) = target.reflect_mut()
        {
            node.expect_fields(short_name(info), layout.field_names())?;
            return node.fields().iter().try_for_each(|field| {
                match field.name.as_deref().and_then(|name| target.field_mut(name)) {
                    Some(target) => self.patch(&field.node, target),
                    None => Ok(()),
                }
            });
        }
        let value = self.read(node, info)?;
        if let ReflectMut::List(list) = target.reflect_mut() {
            list.drain();
        }
        let outcome = match (value.try_into_reflect(), target.try_as_reflect_mut()) {
            (Ok(value), Some(target)) => target.set(value).map_err(|_| "it has another type".into()),
            (Ok(value), None) => {
                target.try_apply(value.as_partial_reflect()).map_err(|error| error.to_string())
            }
            (Err(value), _) => target.try_apply(&*value).map_err(|error| error.to_string()),
        };
        outcome.map_err(|cause| ReadError::new(node.at, format_args!("this value cannot be set: {cause}")))
    }

    fn one_of(&mut self, node: &Node, info: &'static TypeInfo) -> Result<Box<dyn PartialReflect>, ReadError> {
        let choices = match node.fields() {
            [only] => only.node.items()?,
            _ => &[],
        };
        if choices.is_empty() {
            return Err(ReadError::new(
                node.at,
                "write this as `OneOf([first, second])`, with at least one choice",
            ));
        }
        self.varies = true;
        if matches!(self.sampler, Sampler::Random(_)) {
            let choice = self.sampler.index(choices.len());
            return self.read(&choices[choice], Some(info));
        }
        // A check reads every choice, so that an error does not wait for the seed that picks it.
        let mut values: Vec<_> =
            choices.iter().map(|choice| self.read(choice, Some(info))).collect::<Result<_, _>>()?;
        Ok(values.swap_remove(self.sampler.index(choices.len())))
    }
}

/// Whether `node` gives the struct `info` as `(field: value)`, with or without the struct's name.
fn has_named_fields(node: &Node, info: &TypeInfo) -> bool {
    matches!((info, &node.value), (TypeInfo::Struct(_), Value::Record { .. }))
        && node.name().is_none_or(|name| name == short_name(info))
        && node.fields().first().is_none_or(|field| field.name.is_some())
}

fn short_name(info: &TypeInfo) -> &'static str {
    info.type_path_table().short_path()
}
