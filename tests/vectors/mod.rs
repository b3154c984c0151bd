//! Right answers from outside the project. Each file's first lines name its source.
#![allow(dead_code, reason = "each test crate uses some")]

/// A label that means something in every language that we write.
pub const AWKWARD_TEXT: &str = r#"a_b & <c> 50% "d" \e"#;

fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

fn triples(text: &str) -> Vec<[u64; 3]> {
    rows(text).map(|row| [0, 1, 2].map(|column| row[column].parse().unwrap())).collect()
}

/// Number, type and order for 2 to 1080.
pub fn appendix() -> Vec<[u64; 3]> {
    triples(include_str!("appendix.tsv"))
}

pub fn large() -> Vec<[u64; 3]> {
    triples(include_str!("large.tsv"))
}

/// Bare trees, each with its nodes' x in preorder.
pub fn tidy() -> Vec<(&'static str, Vec<f64>)> {
    layouts(include_str!("tidy.tsv"))
}

/// The same for trees with any number of children.
pub fn tidy_wide() -> Vec<(&'static str, Vec<f64>)> {
    layouts(include_str!("tidy-wide.tsv"))
}

fn layouts(text: &str) -> Vec<(&str, Vec<f64>)> {
    let positions =
        |text: &str| text.split(' ').map(|position| position.parse().unwrap()).collect();
    rows(text).map(|row| (row[0], positions(row[1]))).collect()
}
