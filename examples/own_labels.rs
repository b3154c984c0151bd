//! Lays out and draws a tree with labels of your own, in any format:
//! `cargo run --example own_labels -- pdf > labels.pdf`.

use treeplot::{Figure, Format, LabeledTree, Options};

fn main() -> treeplot::Result<()> {
    let format: Format = std::env::args().nth(1).as_deref().unwrap_or("svg").parse()?;
    let (leaf, branch) = (LabeledTree::leaf, LabeledTree::branch);
    // Labels are plain text in every format, whatever characters they hold.
    let tree = branch(
        "Is it prime?",
        leaf("type 1"),
        branch("ω(n) + 1", leaf("type 2"), leaf(r#"a_b & <c> 50% "d" \e"#)),
    );
    Figure::labeled(&tree, &Options::default())?.write(format, std::io::stdout())?;
    Ok(())
}
