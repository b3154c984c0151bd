//! Every limit on size, each of which is checked by the step that would otherwise use too much time or memory.
//!
//! `docs/limits.md` lists them for users, and the tests try a value on each side of each. Unless its comment says
//! otherwise, a constant is the maximum number of the things that the comment names.
//!
//! A number above 1 has a "type", which depends on its prime factors (primes have type 1, and other prime powers
//! type 2), and an "order", which is its rank among the numbers of that type.

// Arithmetic.

/// The tree of every number up to this can be computed. Memory sets it lower on 32-bit targets, such as WebAssembly.
pub const DENSE: u64 = 10_u64.pow(if usize::BITS < 64 { 16 } else { 18 });
/// The largest prime power. It can exceed [`DENSE`], since its order only needs the primes up to its square root.
pub const PRIME_POWER: u128 = DENSE as u128 * DENSE as u128;
/// Above [`DENSE`], the largest order of a type other than 2.
pub const SPARSE_ORDER: u64 = 10_000_000;
/// The largest type.
pub const TYPE: u32 = 100_000;
/// Digits in a number, or in any step of an expression.
pub const DIGITS: usize = 1_000_000;
/// Operators and brackets in one expression.
pub const OPERATORS: usize = 64;
/// Levels of nesting in a request for trees, where each pair with a range in it and each `mirror:` is a level.
pub const NESTED_REQUESTS: usize = 32;

// Trees and figures.

/// Nodes in one tree.
pub const NODES: usize = 2_500_000;
/// Nodes in one picture, which takes several times the memory: a PDF of this many stays under 2 GB.
pub const PICTURE_NODES: usize = 1_100_000;
/// Levels in the formats whose size or TeX's stack grows with depth: `text` and `forest`.
pub const NESTED_LEVELS: usize = 2_000;
/// Trees on one sheet, which is a grid of trees in one figure.
pub const SHEET_TREES: usize = 10_000;
/// On a sheet of up to this many trees without numbers, the captions still get every number that can be
/// computed, however long that takes.
pub const PATIENT_SHEET_TREES: u64 = 24;
/// Cells in a dot sieve, the figure that gives each number a cell with as many dots as its type.
pub const SIEVE_CELLS: u64 = 100_000;
/// Rows in a table that is written as data, such as CSV.
pub const TABLE_ROWS: u64 = 10_000_000_000;
/// Rows in a table that is laid out on pages.
pub const PAGED_ROWS: u64 = 1_000_000;

// Text and styles. A style is written as keys like TikZ's, such as `fill=red`.

/// Characters in a caption or a label.
pub const TEXT_CHARACTERS: usize = 1_000;
/// Braces, scripts and fractions inside one another in a formula.
pub const MATH_LEVELS: usize = 16;
/// Highlights in one figure.
pub const HIGHLIGHTS: usize = 100;
/// Styles in one figure.
pub const STYLES: usize = 2_000;
/// Links, which are extra lines between two nodes, in one figure.
pub const LINKS: usize = 2_000;
/// Regions inside one another, and likewise braces. Each one goes over all the rows of those inside it.
pub const NESTED_ENCLOSURES: usize = 32;
/// Characters in one style or link.
pub const KEY_CHARACTERS: usize = 5_000;
/// Bytes of keys that the styles of a LaTeX source may expand to, per node.
pub const KEY_BYTES_PER_NODE: usize = 5_000;
/// Tokens that the macros of a LaTeX source may expand to, per node.
pub const MACRO_TOKENS_PER_NODE: usize = 1_000;
/// A LaTeX tree gets the allowances of this many nodes more than it has, so that a small tree can use long definitions.
pub(crate) const EXTRA_NODES_IN_BUDGET: usize = 100;
/// Calls of LaTeX macros inside one another.
pub const MACRO_DEPTH: usize = 100;
/// Bytes in one preamble.
pub const PREAMBLE_BYTES: usize = 16 << 20;
/// The longest length in a style, in points.
pub const KEY_LENGTH: f64 = 1_000.0;
/// The widest gap between nodes that an option may ask for, in points.
pub const GAP: f64 = 1_000.0;
/// Bytes in a CSS style sheet.
pub const STYLE_SHEET_BYTES: usize = 64 << 10;
/// Items in a PNG or a PDF page with a style sheet, which resvg holds as a tree.
#[cfg(feature = "css")]
pub const STYLED_ITEMS: usize = 100_000;
/// Pixels in a PNG with a style sheet, which is held whole.
#[cfg(feature = "css")]
pub const STYLED_PIXELS: f64 = 100e6;

// Output and files.

/// Characters across a drawing for the terminal.
pub const ART_COLUMNS: usize = 10_000;
/// The shortest and the longest `Length`, such as a figure's width, in points.
pub const LENGTH: std::ops::RangeInclusive<f64> = 1.0..=100_000.0;
/// The lowest and the highest resolution, in pixels per inch.
pub const DPI: std::ops::RangeInclusive<f64> = 1.0..=100_000.0;
/// Pixels in a PNG.
#[cfg(feature = "png")]
pub const PIXELS: f64 = 600e6;
/// Pixels along one side of a PNG: libpng reads no more by default.
#[cfg(feature = "png")]
pub const PIXELS_PER_SIDE: f64 = 1e6;
/// Trees in one batch.
pub const BATCH_TREES: u64 = 10_000_000;
/// Trees in one PDF or HTML file, which is held in memory until it is whole.
pub const DOCUMENT_TREES: u64 = 20_000;
/// Bytes in a font file.
#[cfg(feature = "fonts")]
pub const FONT_BYTES: u64 = 256 << 20;
/// Bytes in an input file.
pub const INPUT_BYTES: u64 = 256 << 20;
