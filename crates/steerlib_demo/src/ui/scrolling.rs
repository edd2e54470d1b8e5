//! Lets a finger drag a scroll area, which Bevy moves only by the wheel.

use bevy::{picking::events::PointerState, prelude::*, ui_widgets::ScrollArea};

/// A finger that has moved this many logical pixels is scrolling, and no longer pressing what it landed on.
pub const SLOP: f32 = 8.0;

pub fn drag(
    drag: On<Pointer<Drag>>,
    mut areas: Query<(&ComputedNode, &mut ScrollPosition), With<ScrollArea>>,
    mut pointers: ResMut<PointerState>,
) {
    let Ok((node, mut position)) = areas.get_mut(drag.entity) else { return };
    let hidden = (node.content_size().y - node.size().y) * node.inverse_scale_factor();
    if hidden > 0.0 {
        position.y = (position.y - drag.delta.y).clamp(0.0, hidden);
        if drag.distance.y.abs() > SLOP {
            pointers.get_mut(drag.pointer_id, drag.button).pressing.clear();
        }
    }
}
