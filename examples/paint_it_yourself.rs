//! Lays out a tree of boxes in sizes of its own, and paints it with no help from the library:
//! `cargo run --example paint_it_yourself > boxes.svg`.

use treeplot::{Direction, LabeledTree, Node, TidyLayout};

const LETTER_WIDTH: f64 = 7.2;

fn label(node: Node<'_>) -> &str {
    node.label().unwrap_or_default()
}

fn main() -> treeplot::Result<()> {
    let tree: LabeledTree =
        "((violin,viola,cello)strings,(flute,oboe)woodwind,timpani)orchestra;".parse()?;
    let mut layout = TidyLayout::default();
    layout.direction = Direction::Right;
    let size = |&node: &Node<'_>| [label(node).len() as f64 * LETTER_WIDTH + 16.0, 24.0];
    let boxes = layout.place(tree.root(), |node| node.children(), size)?;

    let [width, height] =
        [2, 3].map(|side| boxes.iter().map(|placed| placed.bounds[side]).fold(0.0, f64::max));
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" font-family="monospace" font-size="12">"#
    );
    for placed in &boxes {
        let [left, top, right, bottom] = placed.bounds;
        let fill = if placed.node.is_leaf() { "#dbe9f6" } else { "#fde3c2" };
        println!(
            r#"<path d="M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z" fill="{fill}"/>"#
        );
        println!(
            r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
            left + 8.0,
            bottom - 8.0,
            label(placed.node)
        );
        if let Some([[x1, y1], [x2, y2]]) = placed.edge {
            println!(r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="grey"/>"#);
        }
    }
    println!("</svg>");
    Ok(())
}
