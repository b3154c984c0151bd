//! The keys that are ignored without a warning.
//!
//! A key may be listed here only if it cannot change what a reader of the figure learns. Most set a distance or an
//! anchor, which treeplot's layout decides. A key that can move a node past another, or change a text, is not listed.

const FOR_NODES: &[&str] = &[
    "inner xsep",
    "inner ysep",
    "outer sep",
    "outer xsep",
    "outer ysep",
    "fit",
    "calign angle",
    "calign primary angle",
    "calign secondary angle",
    "anchor",
    "parent anchor",
    "child anchor",
    "growth parent anchor",
    "baseline",
    "base",
    "text height",
    "text depth",
    "fork sep",
    "folder indent",
    // These two are from forest's own library for linguists, and set only anchors and angles.
    "sn edges",
    "nice empty nodes",
    "text centered",
    "text badly centered",
    "shape border uses incircle",
    "isosceles triangle apex angle",
    "isosceles triangle stretches",
    "rectangle split parts",
    "rectangle split horizontal",
    "rectangle split ignore empty parts",
    "label distance",
    "ignore",
    "ignore edge",
];

/// treeplot decides the route of an edge or any other line.
const FOR_LINES: &[&str] = &[
    ">",
    "shorten <",
    "shorten >",
    "rounded corners",
    "sharp corners",
    "in",
    "out",
    "bend left",
    "bend right",
    "looseness",
    "in looseness",
    "out looseness",
    "distance",
    "min distance",
    "overlay",
    "line cap",
    "line join",
    "auto",
    "swap",
];

/// These place or size a whole picture.
const FOR_PICTURES: &[&str] = &[
    "transform shape",
    "remember picture",
    "node distance",
    "xshift",
    "yshift",
    "shift",
    "trim left",
    "trim right",
];

/// These stretch a picture, unless their value is negative and turns it over.
const SCALES: &[&str] = &["scale", "xscale", "yscale", "x", "y"];

/// treeplot's own output sets these in place of forest's layout, to draw just what the brackets say.
const FOR_PREPOSITIONED_NODES: &[&str] =
    &["before drawing tree", "content format", "begin draw/.code", "shape border rotate"];

/// Forest's suffixes, as in `l+`, only say how a value combines with the old one.
pub fn without_suffix(name: &str) -> &str {
    name.trim_end_matches(['+', '-', '*', ':', '\''])
}

pub fn is_ignored_on_node(name: &str) -> bool {
    FOR_NODES.contains(&without_suffix(name))
}

pub fn is_ignored_on_prepositioned_node(name: &str) -> bool {
    FOR_PREPOSITIONED_NODES.contains(&name)
}

pub fn is_ignored_on_line(name: &str) -> bool {
    FOR_LINES.contains(&name)
}

pub fn is_ignored_on_picture(name: &str, value: &str) -> bool {
    let only_stretches = SCALES.contains(&name) && !value.contains(['-', '(']);
    only_stretches || FOR_PICTURES.contains(&name) || name.contains("external/")
}
