//! A placed tree as one line of JSON, written node by node so that a huge tree needs no copy.

use std::io::Write;

use super::decimal::fine;
use crate::error::Result;
use crate::figure::Drawing;
use crate::geometry::point;
use crate::number::Number;
use crate::scene::FONT_SIZE;
use crate::select::Emphasis;
use crate::tree::Side;

pub fn write(drawing: &Drawing<'_>, out: &mut dyn Write) -> Result<()> {
    let (tree, frame) = (drawing.tree, drawing.frame());
    let on_page = |place| {
        let place = frame.on_page(place);
        (fine(place.x), fine(place.y))
    };
    let number =
        |number: &Option<Number>| number.as_ref().map_or("null".into(), |n| format!("\"{n}\""));
    let (width, height) = on_page(frame.bounds.max);
    let (root, variant) = (number(&tree.numbers[0]), tree.variant);
    write!(out, r#"{{"number":{root},"variant":{variant},"width":{width},"height":{height},"#)?;
    let font_size = fine(FONT_SIZE * frame.scale);
    write!(out, r#""font_size":{font_size},"layout":"{}","#, drawing.layout)?;
    if let Some(baseline) = frame.baseline {
        write!(out, r#""baseline":{},"#, on_page(point(0.0, baseline)).1)?;
    }
    if let Some(caption) = &tree.caption {
        write!(out, r#""caption":{},"#, serde_json::Value::from(caption.as_str()))?;
    }
    out.write_all(br#""nodes":["#)?;
    for node in 0..tree.shape.len() {
        let comma = if node == 0 { "" } else { "," };
        let label = serde_json::Value::from(tree.whole(node).into_owned() + tree.tag(node));
        let role = match tree.shape.side(node) {
            Side::Root => "null",
            _ if tree.shape.is_only_child(node) => r#""only""#,
            Side::Type => r#""type""#,
            Side::Order => r#""order""#,
            Side::Other => r#""child""#,
        };
        let (number, extent) = (number(&tree.numbers[node]), drawing.extent(node));
        let [(x, y), (left, top), (right, bottom)] =
            [drawing.center(node), extent.min, extent.max].map(on_page);
        write!(out, r#"{comma}{{"id":{node},"number":{number},"label":{label},"role":{role},"#)?;
        if let Some(names) = &tree.names {
            write!(out, r#""name":{},"#, serde_json::Value::from(names[node].as_str()))?;
        }
        write!(out, r#""x":{x},"y":{y},"box":[{left},{top},{right},{bottom}],"children":["#)?;
        for (index, child) in tree.shape.children(node).enumerate() {
            write!(out, "{}{child}", if index == 0 { "" } else { "," })?;
        }
        out.write_all(if tree.folded[node] { br#"],"folded":true"# } else { b"]" })?;
        let is_wide = !tree.shape.is_leaf(node) && tree.shape.side(node + 1) == Side::Other;
        if let Some(places) =
            is_wide.then(|| tree.shape.places_under(node)).filter(|it| it.contains(&None))
        {
            write!(out, r#","places":{}"#, serde_json::Value::from(places))?;
        }
        close(tree.highlights.of_node(node), out)?;
    }
    out.write_all(br#"],"edges":["#)?;
    for (from, to) in tree.shape.edges() {
        let comma = if to == 1 { "" } else { "," };
        let (start, end) = drawing.edge(to);
        let [(x1, y1), (x2, y2)] = [start, end].map(on_page);
        write!(out, r#"{comma}{{"from":{from},"to":{to},"start":[{x1},{y1}],"end":[{x2},{y2}]"#)?;
        if let Some((label, room)) = tree.edge_label(to).zip(drawing.edge_label_room(to)) {
            let (label, [(left, top), (right, bottom)]) =
                (serde_json::Value::from(label), [room.min, room.max].map(on_page));
            write!(out, r#","label":{label},"label_box":[{left},{top},{right},{bottom}]"#)?;
        }
        close(tree.highlights.of_edge_to(to), out)?;
    }
    Ok(out.write_all(b"]}\n")?)
}

/// Ends a node or an edge.
fn close(highlight: Option<Emphasis>, out: &mut dyn Write) -> std::io::Result<()> {
    if let Some(Emphasis { color, .. }) = highlight {
        write!(out, r##","highlight":"#{}""##, color.hex().to_ascii_lowercase())?;
    }
    out.write_all(b"}")
}
