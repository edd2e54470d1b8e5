//! The types that have no fields, or a shorter form than their fields.

use super::Reader;
use crate::{
    scenario::{
        error::ReadError,
        syntax::{Node, Value},
    },
    world::SideFile,
};
use bevy::prelude::*;
use std::{any::TypeId, borrow::Cow, path::PathBuf, str::FromStr, time::Duration};

impl Reader<'_> {
    /// Reads `node` as the type `id`, or returns `None` if that type has to be read field by field.
    pub(super) fn primitive(
        &mut self,
        node: &Node,
        id: TypeId,
    ) -> Result<Option<Box<dyn PartialReflect>>, ReadError> {
        macro_rules! read {
            ($($type:ty),+ => $value:expr) => {
                $(if id == TypeId::of::<$type>() {
                    let value: $type = $value;
                    return Ok(Some(Box::new(value)));
                })+
            };
        }
        read!(f32, f64 => self.float(node)?);
        read!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => self.integer(node)?);
        read!(bool => node.name().filter(|_| node.fields().is_empty()).and_then(|name| name.parse().ok()).ok_or_else(|| node.mismatch("`true` or `false`"))?);
        read!(char => node.text()?.parse().map_err(|_| node.mismatch("one character"))?);
        read!(String => node.text()?.to_owned());
        read!(PathBuf, Cow<'static, str>, Name => node.text()?.to_owned().into());
        read!(Duration => Duration::try_from_secs_f64(self.float(node)?).map_err(|_| node.mismatch("a number of seconds"))?);
        read!(Entity => self.entity(node)?);
        read!(SideFile => (self.files)(node.text()?).map_err(|cause| ReadError::new(node.at, cause))?);
        #[cfg(feature = "_level")]
        read!(crate::world::level::LevelFile => self.level(node.text()?).map_err(|cause| ReadError::new(node.at, cause))?);
        if let Value::Text(hex) = &node.value {
            read!(Color => Srgba::hex(hex).map_err(|_| node.mismatch("a colour such as \"#ff8800\""))?.into());
        }
        Ok(None)
    }

    #[cfg(feature = "_level")]
    fn level(&mut self, path: &str) -> Result<crate::world::level::LevelFile, String> {
        let (file, folder) = ((self.files)(path)?, &path[..path.rfind(['/', '\\']).map_or(0, |at| at + 1)]);
        let other = |name: &str| {
            (self.files)(&format!("{folder}{name}"))
                .map(|it| it.bytes().to_vec())
                .map_err(std::io::Error::other)
        };
        crate::world::level::LevelFile::from_file(file, other).map_err(|error| error.to_string())
    }

    pub fn float<T: FromStr + Into<f64> + Copy>(&mut self, node: &Node) -> Result<T, ReadError> {
        let parsed = match (self.sampled(node, false)?, &node.value) {
            (Some(sampled), _) => sampled.to_string().parse().ok(),
            (None, Value::Number(digits)) => digits.parse().ok(),
            (None, _) => None,
        };
        parsed
            .filter(|value: &T| self.allows_infinite || (*value).into().is_finite())
            .ok_or_else(|| node.mismatch("a finite number"))
    }

    pub fn integer<T: FromStr>(&mut self, node: &Node) -> Result<T, ReadError> {
        let digits = match (self.sampled(node, true)?, &node.value) {
            (Some(sampled), _) => Some((sampled as i128).to_string()),
            (None, Value::Number(digits)) => Some(digits.strip_suffix(".0").unwrap_or(digits).into()),
            (None, _) => None,
        };
        let is_whole = |digits: &String| digits.parse::<i128>().is_ok() || digits.parse::<u128>().is_ok();
        let digits = digits.filter(is_whole).ok_or_else(|| node.mismatch("a whole number"))?;
        // Unsigned types do not read -0.
        let digits = if digits.parse() == Ok(0) { "0" } else { &digits };
        digits.parse().map_err(|_| {
            ReadError::new(
                node.at,
                format_args!("{digits} is out of range for a {}", std::any::type_name::<T>()),
            )
        })
    }

    fn sampled(&mut self, node: &Node, integer: bool) -> Result<Option<f64>, ReadError> {
        let sampled = self.sampler.number(node, integer)?;
        self.varies |= sampled.is_some();
        Ok(sampled)
    }

    /// `"name"` or `Entity("name")`.
    fn entity(&self, node: &Node) -> Result<Entity, ReadError> {
        let node = match node.fields() {
            [only] if node.name() == Some("Entity") => &only.node,
            _ => node,
        };
        let name = node.text()?;
        let unknown = || {
            ReadError::unknown(
                node.at,
                "the name of an entry that spawns anything",
                name,
                self.names.keys().map(|name| &**name),
            )
        };
        self.names.get(name).copied().ok_or_else(unknown)
    }
}
