//! Reads the environment `forest` and the command `\Forest`.

use super::Document;
use crate::parse::tex::input::{Input, SyntaxError};
use crate::parse::tex::raw_tree::{ParseError, RawTree, Syntax};
use crate::parse::tex::syntax::forest;
use crate::parse::tex::tokens::{Code, Token};
use crate::style::keys::pairs;

impl Document<'_> {
    pub(super) fn read_forest_environment(&mut self, begin: &Token, input: &mut Input<'_>) {
        let start = input.checkpoint();
        let configuration = take_forest_configuration(input);
        let tree = read_forest_body(input, &configuration).and_then(|tree| match input.peek() {
            Some(end) if end.ends("forest") => Ok(tree),
            Some(brace) if brace.is('}') => {
                Err(SyntaxError::closes_nothing(brace.offset, '}').into())
            }
            _ => Err(SyntaxError::new(begin.offset, "`\\begin{forest}` is never ended").into()),
        });
        let has_failed = tree.is_err();
        self.add_tree(Syntax::Forest, begin.offset, tree);
        if has_failed {
            input.go_back(start);
            self.end_group("forest");
        }
    }

    /// Reads the `*(KEYS){BODY}` after `\Forest`, in which the star and the keys are optional.
    pub(super) fn read_forest_command(&mut self, command: &Token, input: &mut Input<'_>) {
        let start = input.checkpoint();
        input.eat('*');
        let configuration = take_forest_configuration(input);
        let Some(brace) = input.eat('{') else {
            return input.go_back(start);
        };
        let tree = read_forest_body(input, &configuration).and_then(|tree| match input.eat('}') {
            Some(_) => Ok(tree),
            None => Err(SyntaxError::never_closed(brace.offset, '{').into()),
        });
        if tree.is_err() {
            input.go_back(start);
        }
        self.add_tree(Syntax::Forest, command.offset, tree);
    }
}

/// Reads one tree, and the TikZ code after it. `configuration` rearranges forest's stages of work, and is left out.
fn read_forest_body(input: &mut Input<'_>, configuration: &str) -> Result<RawTree, ParseError> {
    let mut tree = forest::read(input)?;
    forest::read_rest_of_body(input, &mut tree)?;
    for (name, _) in pairs(configuration) {
        tree.left_out.add(name);
    }
    Ok(tree)
}

/// Takes the optional `(KEYS)` before a forest's body.
fn take_forest_configuration(input: &mut Input<'_>) -> String {
    Code::of(&input.well_enclosed(['(', ')']).unwrap_or_default())
}
