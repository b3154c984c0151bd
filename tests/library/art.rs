//! Trees in box-drawing characters.

use proptest::prelude::*;
use treeplot::Format;

use crate::{random, tree, written};

proptest! {
    #![proptest_config(random::cases(100))]

    #[test]
    fn art_hangs_each_child_under_the_end_of_its_branch(number in 1..1_000_000_u32) {
        let art = written(&tree(&number.to_string(), ""), Format::Art);
        let rows: Vec<Vec<char>> = art.lines().map(|line| line.chars().collect()).collect();
        /// The tree at a place in the drawing, as Newick.
        fn read(rows: &[Vec<char>], row: usize, column: usize) -> String {
            let line = &rows[row];
            let start = line[..column].iter().rposition(|character| *character == ' ').map_or(0, |space| space + 1);
            let label: String = line[start..].iter().take_while(|character| **character != ' ').collect();
            let Some(branch) = rows.get(row + 1).filter(|line| line.get(column) == Some(&'┴')) else { return label };
            let left = branch[..column].iter().rposition(|character| *character == '┌').unwrap();
            let right = column + branch[column..].iter().position(|character| *character == '┐').unwrap();
            format!("({},{}){label}", read(rows, row + 2, left), read(rows, row + 2, right))
        }
        let root = rows.get(1).map_or(0, |branch| branch.iter().position(|character| *character == '┴').unwrap());
        prop_assert_eq!(read(&rows, 0, root) + ";\n", written(&tree(&number.to_string(), ""), Format::Newick));
    }
}
