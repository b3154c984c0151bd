//! A placed tree as one line of JSON, written node by node so that a huge tree needs no copy.

use std::io::Write;

use super::decimal::fine;
use crate::error::Result;
use crate::figure::Drawing;
use crate::number::Number;
use crate::scene::FONT_SIZE;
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
    if let Some(caption) = &tree.caption {
        write!(out, r#""caption":{},"#, serde_json::Value::from(caption.as_str()))?;
    }
    out.write_all(br#""nodes":["#)?;
    for node in 0..tree.shape.len() {
        let comma = if node == 0 { "" } else { "," };
        let label = serde_json::Value::from(tree.whole(node).into_owned() + tree.tag(node));
        let role = match tree.shape.side(node) {
            Side::Root => "null",
            Side::Type => r#""type""#,
            Side::Order => r#""order""#,
        };
        let (number, extent) = (number(&tree.numbers[node]), drawing.extent(node));
        let [(x, y), (left, top), (right, bottom)] =
            [drawing.center(node), extent.min, extent.max].map(on_page);
        write!(out, r#"{comma}{{"id":{node},"number":{number},"label":{label},"role":{role},"#)?;
        write!(out, r#""x":{x},"y":{y},"box":[{left},{top},{right},{bottom}],"children":["#)?;
        if let Some((first, second)) = tree.shape.children(node) {
            write!(out, "{first},{second}")?;
        }
        out.write_all(if tree.folded[node] { br#"],"folded":true}"# } else { b"]}" })?;
    }
    out.write_all(br#"],"edges":["#)?;
    for (from, to) in tree.shape.edges() {
        let comma = if to == 1 { "" } else { "," };
        let (start, end) = drawing.edge(to);
        let [(x1, y1), (x2, y2)] = [start, end].map(on_page);
        write!(out, r#"{comma}{{"from":{from},"to":{to},"start":[{x1},{y1}],"end":[{x2},{y2}]}}"#)?;
    }
    Ok(out.write_all(b"]}\n")?)
}
