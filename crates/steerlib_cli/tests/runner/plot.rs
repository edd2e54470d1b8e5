use crate::Folder;
use roxmltree::{Document, Node};

/// The elements of a class on the map, without those of the legend.
fn on_map<'a>(svg: &'a Document, class: &str) -> Vec<Node<'a, 'a>> {
    let map = svg.descendants().find(|node| node.has_attribute("clip-path")).unwrap();
    map.descendants().filter(|node| node.attribute("class") == Some(class)).collect()
}

/// The points of each unbroken piece of a path.
fn pieces(path: Node) -> Vec<Vec<(f64, f64)>> {
    let point =
        |text: &str| text.split_once(',').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).unwrap();
    path.attribute("d")
        .unwrap()
        .split('M')
        .skip(1)
        .map(|piece| piece.split('L').map(point).collect())
        .collect()
}

#[test]
fn goals_and_regions_are_drawn_once_and_groups_differ_in_colour() {
    let folder = Folder::new(
        r#"spawn: [
            (name: "lamp", at: Point((300, 0)), with: {}),
            (name: "moths", count: 3, with: {"Seek": (target: Entity("lamp"))}),
            (name: "bats", count: 2, with: {
                "Seek": (target: Entity("moths")), "StayWithin": (region: Circle(centre: (0, 0), radius: 400)),
            }),
        ]"#,
    );
    let text = folder.run("--seconds 2 --plot -");
    let svg = Document::parse(&text).unwrap();
    assert_eq!(
        ["path", "start", "end", "goal", "region"].map(|class| on_map(&svg, class).len()),
        [5, 5, 5, 1, 1]
    );
    let mut colours: Vec<_> =
        on_map(&svg, "path").iter().map(|path| path.parent().unwrap().attribute("stroke")).collect();
    colours.dedup();
    assert_eq!(colours.len(), 2);
}

#[test]
fn a_path_breaks_at_each_wrap_edge_and_a_straight_one_needs_no_vertices() {
    let folder = Folder::new(
        r#"bounds: Wrap(min: (0, 0), max: (100, 100)), spawn: [
            (at: Point((50, 50)), with: {"Motion": (velocity: (100, 0)), "Alignment": ()}),
        ]"#,
    );
    let text = folder.run("--seconds 3 --plot -");
    let pieces = pieces(on_map(&Document::parse(&text).unwrap(), "path")[0]);
    assert_eq!(pieces.len(), 4);
    assert!(pieces.iter().all(|piece| piece.len() == 2 && piece[0].0 < piece[1].0), "{pieces:?}");
}

#[test]
fn a_large_crowd_is_sampled_without_losing_a_small_group() {
    let folder = Folder::new(
        r#"spawn: [(name: "gnats", count: 5000, with: {"Wander": ()}), (name: "hawk", with: {"Wander": ()})]"#,
    );
    let text = folder.run("--seconds 0.1 --plot -");
    let svg = Document::parse(&text).unwrap();
    let paths = on_map(&svg, "path");
    assert!((100..=240).contains(&paths.len()));
    assert_ne!(paths[0].parent(), paths[paths.len() - 1].parent());
}

#[test]
fn a_long_path_keeps_its_last_part_and_says_so() {
    let folder = Folder::new(
        r#"spawn: [(with: {"Wander": (), "StayWithin": (region: Circle(centre: (0, 0), radius: 200))})]"#,
    );
    let text = folder.run("--seconds 300 --plot -");
    assert_eq!(pieces(on_map(&Document::parse(&text).unwrap(), "path")[0]).concat().len(), 601);
    assert!(text.contains("last part"));
}

#[test]
fn worlds_with_no_extent_are_drawn() {
    for spawn in [
        "",
        r#"(with: {"Agent": (radius: 0)})"#,
        r#"(at: Points([(0, 0), (1e11, 0)]), with: {"Agent": (radius: 0)})"#,
    ] {
        let text = Folder::new(&format!("spawn: [{spawn}]")).run("--seconds 0.1 --plot -");
        assert!(Document::parse(&text).is_ok() && !text.contains("NaN") && !text.contains("inf"), "{text}");
    }
}

#[test]
fn names_stay_text() {
    let text = Folder::with_awkward_names().run("--seconds 0.1 --plot -");
    let svg = Document::parse(&text).unwrap();
    let texts: Vec<_> = svg.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect();
    for name in
        ["<b> & ␁", "=1+1", "two␍␊lines␊", "nul␀ bell␇ \u{fffd}", "</text><script>&amp;]]>\\", "鳥 птицы 🐦"]
    {
        assert!(texts.contains(&name), "{name} is not among {texts:?}");
    }
}

#[test]
fn obstacles_maps_and_the_goals_of_routes_are_drawn() {
    let folder = Folder::new(
        r#"spawn: [
            (with: {"GridMap": (file: "yard.map", cell_size: 50)}),
            (with: {"Obstacle": (shape: Circle(radius: 5))}),
            (with: {"Obstacle": (shape: Rectangle(size: (4, 20)))}),
            (with: {"Obstacle": (shape: Wall(from: (0, -20), to: (90, -20), thickness: 6))}),
            (at: Point((25, 25)), with: {"NavigateTo": (target: Point((175, 25)))}),
        ]"#,
    );
    folder.write("yard.map", "##.#\n.55.\n");
    let text = folder.run("--seconds 0.1 --plot -");
    let svg = Document::parse(&text).unwrap();
    let mut obstacles = on_map(&svg, "obstacle");
    obstacles.sort_by_key(|node| node.tag_name().name());
    let kinds: Vec<_> = obstacles.iter().map(|node| node.tag_name().name()).collect();
    assert_eq!(kinds, ["circle", "line", "path", "polygon", "polyline"]);
    assert_eq!(obstacles[2].attribute("d").unwrap().matches('M').count(), 2, "one patch for each run");
    assert_eq!(["rough", "goal"].map(|class| on_map(&svg, class).len()), [1, 1]);
}
