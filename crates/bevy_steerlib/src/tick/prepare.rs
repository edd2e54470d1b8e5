use super::poses::Poses;
use crate::{
    agent::{AgentId, Motion, component_checks},
    runtime::{
        OrderedCommands, WarnOnce,
        validate::{self, Validate},
    },
};
use bevy::prelude::*;

/// Places new agents, takes in teleports, and presumes every agent active whose motion is valid.
pub(super) fn read_transforms(mut poses: Poses, ordered: Res<OrderedCommands>, time: Res<Time>) {
    let dt = time.delta_secs();
    poses.each(
        #[inline(always)]
        |pose| {
            pose.read_transform();
            let motion = pose.motion.bypass_change_detection();
            if motion.is_active != (validate::is_point(motion.position) & validate::is_point(motion.velocity))
            {
                motion.is_active = !motion.is_active;
            }
            if pose.state.warning.has_warned() == motion.is_active {
                report(&mut pose.state.warning, &ordered, pose.entity, pose.id, motion);
            }
            if motion.is_active {
                pose.begin(dt);
            }
        },
    );
}

#[cold]
fn report(warning: &mut WarnOnce, ordered: &OrderedCommands, entity: Entity, id: AgentId, motion: &Motion) {
    if let Err(error) = validate::point("translation", motion.position) {
        component_checks::report::<Transform>(warning, ordered, entity, id, error);
    } else if let Err(error) = motion.validate() {
        component_checks::report::<Motion>(warning, ordered, entity, id, error);
    } else {
        *warning = default();
    }
}
