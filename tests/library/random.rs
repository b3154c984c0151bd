//! Random trees and looks for the property tests, the same on every run.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use treeplot::{Direction, LabeledTree, Options, Theme, Variant};

pub fn cases(cases: u32) -> ProptestConfig {
    let usual = ProptestConfig::default();
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { usual.cases } else { cases };
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..usual }
}

/// For each node in preorder, its label's length and how to split the leaves under it.
#[derive(Debug, Clone)]
pub struct RandomTree {
    leaves: usize,
    choices: Vec<(usize, u8, usize)>,
}

/// Chains, balanced trees and all between, with labels of very different widths.
pub fn tree(leaves: std::ops::Range<usize>) -> impl Strategy<Value = RandomTree> {
    let splits = prop_oneof![
        Just(0..1_u8),
        Just(1..2),
        Just(0..2),
        Just(0..4),
        Just(3..4),
        Just(4..5),
        Just(5..6)
    ];
    (leaves, splits).prop_flat_map(|(leaves, split)| {
        let choice = (select(&[0, 1, 1, 2, 3, 5, 12, 40][..]), split, 0..1000_usize);
        prop::collection::vec(choice, 2 * leaves - 1)
            .prop_map(move |choices| RandomTree { leaves, choices })
    })
}

impl RandomTree {
    pub fn nodes(&self) -> usize {
        self.choices.len()
    }

    pub fn labeled(&self) -> LabeledTree {
        self.build(0, self.leaves, false)
    }

    pub fn mirrored(&self) -> LabeledTree {
        self.build(0, self.leaves, true)
    }

    fn build(&self, node: usize, leaves: usize, mirrored: bool) -> LabeledTree {
        let (length, way, chance) = self.choices[node];
        let label = "8".repeat(length);
        if leaves == 1 {
            return LabeledTree::leaf(label);
        }
        let few = 1 + chance % (leaves - 1).min(5);
        let split = [1, leaves - 1, leaves / 2, 1 + chance % (leaves - 1), few, leaves - few]
            [usize::from(way)];
        let a = self.build(node + 1, split, mirrored);
        let b = self.build(node + 2 * split, leaves - split, mirrored);
        if mirrored { LabeledTree::branch(label, b, a) } else { LabeledTree::branch(label, a, b) }
    }
}

pub fn look() -> impl Strategy<Value = Options> {
    (select(Theme::ALL), select(Direction::ALL), select(Variant::ALL), prop::bool::weighted(0.8))
        .prop_map(|chosen| {
            let mut options = Options::default();
            (options.theme, options.direction, options.variant, options.numbers) = chosen;
            options
        })
}

/// A look in either layout, perhaps with folds, in a box that is tall, wide or open.
pub fn fitted_look() -> impl Strategy<Value = Options> {
    let side = || prop::option::weighted(0.8, 150..900_u32);
    let fold = select(&["1", "1", "1", "types", "repeats", "root.O.O", "8"][..]);
    (look(), select(&["tidy", "compact", "compact", "compact"][..]), side(), side(), fold).prop_map(
        |(mut options, layout, width, height, fold)| {
            options.set("layout", layout).unwrap();
            options.set("fold", fold).unwrap();
            for (name, side) in [("max-width", width), ("max-height", height)] {
                options
                    .set(name, &side.map_or("none".into(), |points| format!("{points}pt")))
                    .unwrap();
            }
            options
        },
    )
}

/// A tree whose parents have up to seven children, with labels of very different widths. With
/// `empty_places`, some of the places for children are empty.
pub fn any_tree(empty_places: bool) -> impl Strategy<Value = LabeledTree> {
    let label = || select(&[0, 1, 1, 2, 3, 5, 12, 40][..]).prop_map(|length| "8".repeat(length));
    label().prop_map(LabeledTree::leaf).prop_recursive(5, 120, 4, move |child| {
        let place = (child, 0..5)
            .prop_map(move |(subtree, dice)| (dice > 0 || !empty_places).then_some(subtree));
        (label(), prop::collection::vec(place, 1..8))
            .prop_map(|(label, places)| LabeledTree::parent(label, places))
    })
}
