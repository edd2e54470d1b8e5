use super::{
    Floor, FloorParams,
    cells::Cell,
    static_fields::{SavedField, StaticFields},
};
use crate::{
    Space,
    walls::saved::{LoadError, WallTable},
};
use serde::{Deserialize, Serialize};

/// A [`Floor`] between two ticks, as it is stored.
#[derive(Serialize, Deserialize)]
pub struct SavedFloor {
    params: FloorParams,
    space: Space,
    walls: usize,
    fields: Vec<SavedField>,
    traces: Vec<Cell>,
    time_steps: u64,
    rounds: u64,
    phase: f32,
}

impl SavedFloor {
    pub fn new(floor: &Floor, table: &mut WallTable) -> Self {
        // The last four hold nothing between ticks.
        let &Floor {
            params,
            ref nav,
            ref fields,
            ref traces,
            time_steps,
            rounds,
            phase,
            taken: _,
            search: _,
            dirty: _,
            round: _,
        } = floor;
        let (space, walls) = (nav.lattice.space, table.add(&nav.walls));
        Self {
            params,
            space,
            walls,
            fields: fields.save(),
            traces: traces.units.clone(),
            time_steps,
            rounds,
            phase,
        }
    }

    pub fn load(self, table: &WallTable) -> Result<Floor, LoadError> {
        if !self.params.layout.width.is_normal() || self.params.layout.width < 0.0 {
            return Err("the cells of a floor have no size");
        }
        let mut floor = Floor::new(self.params, self.space);
        floor.nav.set_walls(table.get(self.walls)?);
        floor.fields = StaticFields::load(self.fields, &mut floor.nav);
        self.traces.into_iter().for_each(|cell| floor.traces.leave(cell));
        (floor.time_steps, floor.rounds, floor.phase) = (self.time_steps, self.rounds, self.phase);
        Ok(floor)
    }
}
