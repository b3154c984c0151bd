//! Our PNG against resvg's rendering of our SVG, with no font available to either.

use resvg::tiny_skia::{Pixmap, Transform};
use treeplot::{Direction, Figure, Format, Options, Sieve, Theme, Tree, Variant};

use crate::pixels;

fn decode(figure: &Figure) -> Pixmap {
    Pixmap::decode_png(&figure.to_bytes(Format::Png).unwrap()).unwrap()
}

/// Our PNG, and then resvg's.
fn both(figure: &Figure) -> [Pixmap; 2] {
    let ours = decode(figure);
    let (options, no_fonts) = Default::default();
    let svg = resvg::usvg::Tree::from_str(&figure.to_svg().unwrap(), &options, &no_fonts).unwrap();
    let mut theirs = Pixmap::new(ours.width(), ours.height()).unwrap();
    let scale = ours.width() as f32 / svg.size().width();
    resvg::render(&svg, Transform::from_scale(scale, scale), &mut theirs.as_mut());
    [ours, theirs]
}

fn assert_same_picture(figure: &Figure) {
    let [ours, theirs] = both(figure);
    assert_eq!(pixels::difference(&ours, &theirs, 0.4), None);
    // The last row is only partly inside the SVG.
    let compared = 4 * (ours.width() * (ours.height() - 1)) as usize;
    let differences = ours.data()[..compared]
        .iter()
        .zip(theirs.data())
        .map(|(our_byte, their_byte)| our_byte.abs_diff(*their_byte));
    assert!(differences.max().unwrap() < 140, "a pixel differs by more than anti-aliasing can");
    assert!(ours.pixels().iter().any(|pixel| *pixel != ours.pixels()[0]));
}

#[test]
fn png_and_svg_show_the_same_picture() {
    let tree = Tree::from_number(1234).unwrap();
    let looks = [
        (Theme::Circles, Direction::Down, None),
        (Theme::Paper, Direction::Right, Some("transparent")),
        (Theme::Color, Direction::Up, Some("#ffeedd80")),
        (Theme::Dark, Direction::Left, None),
    ];
    for (theme, direction, background) in looks {
        let mut options = Options::default();
        (options.theme, options.direction, options.variant) = (theme, direction, Variant::Tagged);
        options.background = background.map(|color| color.parse().unwrap());
        (options.dpi, options.highlight) = (pixels::DPI, vec!["path:2".parse().unwrap()]);
        options.caption = Some("Größe ω({n})".into());
        let mut sieve = Sieve::new(12);
        sieve.pairs = true;
        assert_same_picture(&Figure::tree(&tree, &options).unwrap());
        options.fold.push("3".parse().unwrap());
        assert_same_picture(&Figure::tree(&tree, &options).unwrap());
        assert_same_picture(&Figure::stages(&Tree::from_number(6).unwrap(), &options).unwrap());
        assert_same_picture(&Figure::sieve(&sieve, &options).unwrap());
        assert_same_picture(&Figure::table(1_u8, 9_u8, &options).unwrap());
    }
}

#[test]
fn a_line_thinner_than_a_pixel_is_faint_and_never_missing() {
    use treeplot::FigureKind::{Sieve, Tree};
    for (kind, subject, settings) in [
        (Tree, "123456789", "max-width=14cm max-height=7cm dpi=40"),
        (Tree, "123456789", "layout=compact dpi=20"),
        (Sieve, "30", "step=0 dpi=20"),
    ] {
        let [ours, theirs] =
            both(&Figure::parse(kind, subject, &crate::options(settings)).unwrap());
        let ink = |picture: &Pixmap, x: u32, y: u32| -> u32 {
            let mut darkness = 0;
            for near_y in y - 1..=y + 1 {
                for near_x in x - 1..=x + 1 {
                    darkness += 255 - u32::from(picture.pixel(near_x, near_y).unwrap().red());
                }
            }
            darkness
        };
        for (x, y) in
            (1..ours.height() - 3).flat_map(|y| (1..ours.width() - 1).map(move |x| (x, y)))
        {
            let is_inked = theirs.pixel(x, y).unwrap().red() < 240;
            assert!(!is_inked || ink(&ours, x, y) > 8, "{kind} with {settings}: ({x}, {y})");
        }
    }
}

#[test]
fn the_margin_is_small_and_even() {
    for theme in [Theme::Circles, Theme::Paper] {
        let mut options = Options::default();
        (options.theme, options.dpi) = (theme, 720.0);
        let picture = decode(&Figure::tree(&Tree::from_number(27).unwrap(), &options).unwrap());
        let (width, height) = (picture.width(), picture.height());
        let inked = (0..width * height).filter(|&at| picture.pixels()[at as usize].red() < 128);
        let distances = inked
            .map(|at| [at % width, at / width, width - 1 - at % width, height - 1 - at / width]);
        let margins = distances
            .reduce(|nearest, next| std::array::from_fn(|side| nearest[side].min(next[side])))
            .unwrap();
        // 4 pt, and up to 1 pt more beside a digit.
        assert!(margins.iter().all(|margin| (39..=50).contains(margin)), "{margins:?}");
    }
}

#[test]
fn a_png_records_its_resolution_and_meets_its_width() {
    for (width, dpi, pixels, per_metre) in
        [("8cm", 300.0, 945, 11_811), ("3in", 96.0, 288, 3780), ("600px", 300.0, 600, 11_811)]
    {
        let mut options = Options::default();
        (options.width, options.dpi) = (Some(width.parse().unwrap()), dpi);
        let figure = Figure::tree(&Tree::from_number(996).unwrap(), &options).unwrap();
        let reader = png::Decoder::new(std::io::Cursor::new(figure.to_bytes(Format::Png).unwrap()))
            .read_info()
            .unwrap();
        assert_eq!(
            (reader.info().width, reader.info().pixel_dims.unwrap().xppu),
            (pixels, per_metre)
        );
    }
}

#[test]
fn long_lines_in_a_png_match_another_rasteriser() {
    let styles = [("style", "1: edge={dashed}"), ("style", "3: roof"), ("link", "1 -> 3")];
    let figure = crate::styled("(1,2,3)r", "names dpi=450 sibling-sep=280pt", &styles);
    assert_same_picture(&figure);
}

/// A root with so many leaves that its edges are forked.
fn wide_fan(settings: &[(&str, &str)]) -> Figure {
    let leaves: Vec<String> = (1..=24).map(|leaf| format!("n{leaf}")).collect();
    crate::styled(&format!("({})r", leaves.join(",")), "names dpi=200", settings)
}

/// Returns the pixels of the column that crosses a fan's bar halfway between two of its leaves.
fn pixels_across_bar(figure: &Figure, left_leaf: usize) -> Vec<[u8; 3]> {
    let placed = figure.placed().unwrap();
    let leaf_x: Vec<f64> = placed.edges().map(|edge| edge.end[0]).collect();
    let pixels_per_point = 200.0 / 72.0;
    let x = (leaf_x[left_leaf] + leaf_x[left_leaf + 1]) / 2.0 * pixels_per_point;

    let picture = decode(figure);
    let mut column = Vec::new();
    for y in 0..picture.height() {
        let pixel = picture.pixel(x as u32, y).unwrap();
        column.push([pixel.red(), pixel.green(), pixel.blue()]);
    }
    column
}

#[test]
fn a_bar_is_no_heavier_where_more_edges_share_it() {
    let fan = wide_fan(&[]);
    let outermost = pixels_across_bar(&fan, 0);
    assert!(outermost.iter().any(|pixel| *pixel != [255; 3]));
    assert_eq!(pixels_across_bar(&fan, 8), outermost);
}

#[test]
fn a_coloured_edge_lies_on_top_of_the_bar_that_it_shares() {
    let fan = wide_fan(&[("style", "n2: edge={red, very thick}")]);
    let column = pixels_across_bar(&fan, 8);
    assert!(column.contains(&[255, 0, 0]));
    assert!(column.iter().all(|&[red, _, _]| red > 200), "{column:?}");
}
