//! A tree or a sieve that appears step by step.

use serde_json::Value;
use treeplot::{Figure, FigureKind};

/// The shapes and the texts of each frame.
fn frames(figure: &Figure) -> Vec<Value> {
    serde_json::from_str(&figure.to_parts().unwrap()).unwrap()
}

fn parts<'a>(frame: &'a Value, kind: &str) -> &'a Vec<Value> {
    frame[kind].as_array().unwrap()
}

fn words(frame: &Value) -> Vec<&str> {
    let mut words: Vec<&str> =
        parts(frame, "texts").iter().map(|text| text["words"].as_str().unwrap()).collect();
    words.sort_unstable();
    words
}

/// Asserts that each frame has the size of the next, and that all its parts of these kinds are also in the next.
fn assert_nothing_moves(frames: &[Value], kinds: &[&str]) {
    for (earlier, later) in frames.iter().zip(&frames[1..]) {
        assert_eq!((&earlier["width"], &earlier["height"]), (&later["width"], &later["height"]));
        assert_ne!(earlier, later);
        for kind in kinds {
            assert!(
                parts(earlier, kind).iter().all(|part| parts(later, kind).contains(part)),
                "{kind}"
            );
        }
    }
}

#[test]
fn random_trees_grow_into_the_whole_figure_and_nothing_moves() {
    let looks = [
        "",
        "theme=paper",
        "layout=compact",
        "layout=outline",
        "direction=left",
        "max-width=4cm",
        "theme=color legend",
    ];
    let styles = [
        "all: level label={depth}",
        "2: region={label=two}",
        "3: brace=three",
        "primes: double, label=p",
        "1: phantom",
    ];
    let mut random = fastrand::Rng::with_seed(27);
    for _ in 0..60 {
        let number = random.u64(2..5000).to_string();
        let mut options = crate::options(random.choice(looks).unwrap());
        options.set("style", random.choice(styles).unwrap()).unwrap();
        options.set("edge-labels", "a,b").unwrap();
        options.set("link", "root -> root.O: label=link").unwrap();
        let whole = frames(&Figure::parse(FigureKind::Tree, &number, &options).unwrap());

        options.reveal = true;
        let revealed = frames(&Figure::parse(FigureKind::Tree, &number, &options).unwrap());
        assert_nothing_moves(&revealed, &["shapes", "texts"]);
        assert_eq!(revealed.last(), whole.last());
    }
}

#[test]
fn each_annotation_appears_with_what_it_is_about() {
    let settings = [
        ("style", "b: region={label=region}, brace=brace, edge label=edge"),
        ("style", "c: label=note, level label=level"),
        ("link", "a -> c: label=link"),
    ];
    let revealed = frames(&crate::styled("((c,d)b,e)a", "names reveal", &settings));
    let shown: Vec<String> = revealed.iter().map(|frame| words(frame).join(" ")).collect();
    assert_eq!(shown, ["a", "a b e edge", "a b brace c d e edge level link note region"]);
}

#[test]
fn a_sieves_pairs_wait_for_the_last_frame() {
    let options = crate::options("reveal pairs theme=color legend");
    let revealed = frames(&Figure::parse(FigureKind::Sieve, "45", &options).unwrap());
    // These are the steps 0 and 1, and the eight primes up to 22.
    assert_eq!(revealed.len(), 10);
    assert_nothing_moves(&revealed, &["texts"]);
    assert!(!words(&revealed[8]).contains(&"(1, 1)"));
    assert!(words(&revealed[9]).contains(&"(1, 1)"));
}
