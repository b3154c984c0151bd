//! Prints a number's tree as SVG: `cargo run --example number_to_svg -- 996 > 996.svg`.

use treeplot::{Figure, Options, Tree};

fn main() -> treeplot::Result<()> {
    let tree: Tree = std::env::args().nth(1).as_deref().unwrap_or("27").parse()?;
    print!("{}", Figure::tree(&tree, &Options::default())?.to_svg()?);
    Ok(())
}
