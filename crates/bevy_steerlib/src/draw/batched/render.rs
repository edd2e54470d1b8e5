//! Uploads the instances, and draws them among Bevy's other transparent things.

use super::{
    instances::{Instance, Instances, Run},
    styles::{Material, Styles},
    view_key::ViewSettings,
};
use bevy::{
    camera::visibility::RenderLayers,
    core_pipeline::core_2d::Transparent2d,
    ecs::system::lifetimeless::SRes,
    math::FloatOrd,
    prelude::*,
    render::{
        MainWorld, Render, RenderApp, RenderSystems,
        render_asset::RenderAssets,
        render_phase::*,
        render_resource::*,
        renderer::{RenderDevice, RenderQueue},
        texture::GpuImage,
    },
    sprite_render::{SetSpriteViewBindGroup, SpritePipeline},
};

/// The corners of two triangles, as the shader numbers them.
const QUAD: [u32; 6] = [0, 1, 2, 2, 1, 3];

type DrawAgents = (SetItemPipeline, SetSpriteViewBindGroup<0>, DrawBatches);

#[derive(Resource)]
struct Batches {
    /// One for each z and material, in order of z. Their instances are those in the buffer.
    all: Vec<Run>,
    materials: Vec<Material>,
    bind_groups: Vec<Option<BindGroup>>,
    layout: Option<BindGroupLayoutDescriptor>,
    /// Only their memory on the GPU is used.
    instances: RawBufferVec<Instance>,
    quad: RawBufferVec<u32>,
}

pub(super) fn plugin(app: &mut App) {
    let Some(renderer) = app.get_sub_app_mut(RenderApp) else { return };
    let (instances, quad) = (RawBufferVec::new(BufferUsages::VERTEX), RawBufferVec::new(BufferUsages::INDEX));
    renderer
        .init_resource::<Instances>()
        .insert_resource(Batches {
            all: vec![],
            materials: vec![],
            bind_groups: vec![],
            layout: None,
            instances,
            quad,
        })
        .add_render_command::<Transparent2d, DrawAgents>()
        .add_systems(ExtractSchedule, extract)
        .add_systems(Render, (upload, queue).chain().in_set(RenderSystems::Queue))
        .add_systems(Render, (bind_images, join_neighbours).in_set(RenderSystems::PrepareBindGroups));
}

fn extract(mut main: ResMut<MainWorld>, mut instances: ResMut<Instances>, mut batches: ResMut<Batches>) {
    std::mem::swap(&mut *instances, &mut main.resource_mut());
    batches.materials.clone_from(&main.resource::<Styles>().materials);
}

/// Sorts the runs into batches as it copies them.
fn upload(
    chunks: Res<Instances>,
    mut batches: ResMut<Batches>,
    mut runs: Local<Vec<(usize, Run)>>,
    (device, queue): (Res<RenderDevice>, Res<RenderQueue>),
) {
    let Batches { all, instances, quad, .. } = &mut *batches;
    all.clear();
    let count: usize = chunks.0.iter().map(|chunk| chunk.instances.len()).sum();
    let Some(bytes) = BufferSize::new((count * size_of::<Instance>()) as u64) else { return };
    if quad.is_empty() {
        quad.extend(QUAD);
        quad.write_buffer(&device, &queue);
    }
    if instances.capacity() < count {
        instances.reserve(count + count / 8, &device);
    }
    let Some(mut staged) = instances.buffer().and_then(|it| queue.write_buffer_with(it, 0, bytes)) else {
        return;
    };
    runs.extend(
        chunks
            .0
            .iter()
            .enumerate()
            .flat_map(|(at, chunk)| chunk.runs.iter().map(move |run| (at, run.clone()))),
    );
    runs.sort_unstable_by_key(|(chunk, run)| (FloatOrd(run.z), run.material, *chunk, run.instances.start));
    let mut end = 0;
    for (chunk, run) in runs.drain(..) {
        let from = &chunks.0[chunk].instances[run.instances.start as usize..run.instances.end as usize];
        let (start, bytes) = (end, bytemuck::cast_slice(from));
        end += from.len() as u32;
        staged
            .slice(start as usize * size_of::<Instance>()..end as usize * size_of::<Instance>())
            .copy_from_slice(bytes);
        match all.last_mut() {
            Some(batch) if batch.z == run.z && batch.material == run.material => batch.instances.end = end,
            _ => all.push(Run { instances: start..end, ..run }),
        }
    }
}

fn queue(
    views: Query<(ViewSettings, Option<&RenderLayers>)>,
    mut phases: ResMut<ViewSortedRenderPhases<Transparent2d>>,
    mut batches: ResMut<Batches>,
    (sprites, cache): (Res<SpritePipeline>, Res<PipelineCache>),
    mut pipelines: ResMut<SpecializedRenderPipelines<SpritePipeline>>,
    functions: Res<DrawFunctions<Transparent2d>>,
) {
    let draw_function = functions.read().id::<DrawAgents>();
    for (settings, layers) in &views {
        let Some(phase) = phases.get_mut(&settings.view.retained_view_entity) else { continue };
        let pipeline = pipelines.specialize(&cache, &sprites, settings.key());
        batches.layout = batches.layout.take().or_else(|| sprites.specialize(settings.key()).layout.pop());
        for (index, batch) in batches.all.iter().enumerate() {
            // Each item needs a key of its own. One that names no entity keeps Bevy's batchers off it.
            let key = Entity::from_raw_u32(u32::MAX - 2 - index as u32).unwrap_or(Entity::PLACEHOLDER);
            if batches.materials[batch.material as usize].layers.intersects(layers.unwrap_or_default()) {
                phase.add_transient(Transparent2d {
                    sort_key: FloatOrd(batch.z),
                    entity: (key, Entity::PLACEHOLDER.into()),
                    pipeline,
                    draw_function,
                    batch_range: 0..1,
                    extracted_index: index,
                    extra_index: PhaseItemExtraIndex::None,
                    indexed: true,
                });
            }
        }
    }
}

fn bind_images(
    mut batches: ResMut<Batches>,
    images: Res<RenderAssets<GpuImage>>,
    (device, cache): (Res<RenderDevice>, Res<PipelineCache>),
) {
    let Batches { all, materials, bind_groups, layout: Some(layout), .. } = &mut *batches else { return };
    bind_groups.clear();
    bind_groups.resize(materials.len(), None);
    for index in all.iter().map(|batch| batch.material as usize) {
        if let (None, Some(image)) = (&bind_groups[index], images.get(materials[index].image)) {
            let entries = BindGroupEntries::sequential((&image.texture_view, &image.sampler));
            let layout = cache.get_bind_group_layout(layout);
            bind_groups[index] = Some(device.create_bind_group("batched_sprite_image", &layout, &entries));
        }
    }
}

/// Makes one draw call of batches with nothing sorted between them, as when each agent has a z of its own.
fn join_neighbours(
    mut phases: ResMut<ViewSortedRenderPhases<Transparent2d>>,
    batches: Res<Batches>,
    functions: Res<DrawFunctions<Transparent2d>>,
) {
    let own = functions.read().id::<DrawAgents>();
    let material = |item: &Transparent2d| batches.all[item.extracted_index].material;
    for phase in phases.values_mut().filter(|_| batches.all.len() > 1) {
        let mut first: Option<&mut Transparent2d> = None;
        for item in phase.items.values_mut() {
            let follows = |first: &&mut Transparent2d| {
                item.extracted_index == first.extracted_index + first.batch_range.len()
                    && material(item) == material(first)
            };
            first = match first.filter(|first| item.draw_function == own && follows(first)) {
                Some(first) => {
                    first.batch_range.end += 1;
                    Some(first)
                }
                None => (item.draw_function == own).then_some(item),
            };
        }
    }
}

struct DrawBatches;

impl RenderCommand<Transparent2d> for DrawBatches {
    type Param = SRes<Batches>;
    type ViewQuery = ();
    type ItemQuery = ();

    fn render<'w>(
        item: &Transparent2d,
        (): (),
        _: Option<()>,
        batches: Res<'w, Batches>,
        pass: &mut TrackedRenderPass<'w>,
    ) -> RenderCommandResult {
        let Batches { all, bind_groups, instances, quad, .. } = batches.into_inner();
        let (first, last) =
            (&all[item.extracted_index], &all[item.extracted_index + item.batch_range.len() - 1]);
        let image = bind_groups.get(first.material as usize).and_then(Option::as_ref);
        let (Some(image), Some(instances), Some(quad)) = (image, instances.buffer(), quad.buffer()) else {
            return RenderCommandResult::Skip;
        };
        pass.set_bind_group(1, image, &[]);
        pass.set_index_buffer(quad.slice(..), IndexFormat::Uint32);
        pass.set_vertex_buffer(0, instances.slice(..));
        pass.draw_indexed(0..QUAD.len() as u32, 0, first.instances.start..last.instances.end);
        RenderCommandResult::Success
    }
}
