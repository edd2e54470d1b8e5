//! A grid is saved as its members, and sorted again when it is read.

use super::{Grid, Member};
use crate::Space;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::borrow::Cow;

#[derive(Serialize, Deserialize)]
struct SavedGrid<'a> {
    members: Cow<'a, [Member]>,
    space: Space,
    reach: f32,
}

impl Serialize for Grid {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SavedGrid { members: self.members().into(), space: self.space, reach: self.reach }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Grid {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SavedGrid { members, space, reach } = SavedGrid::deserialize(deserializer)?;
        if !members.iter().all(|member| member.position.is_finite()) {
            return Err(D::Error::custom("a position is not finite"));
        }
        let mut grid = Self { members: members.into(), ..Self::default() };
        grid.sort(space, reach);
        Ok(grid)
    }
}
