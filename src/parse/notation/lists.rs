//! A binary tree as a flat list: in level order, as a heap, or as the keys of a search tree.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::finished;
use crate::error::{Error, Result, quote};
use crate::options::{Notation, Theme};
use crate::parse::source::{Cursor, Found, Source};
use crate::tree::{Named, check_node_count};

const NULLS: [&str; 8] = ["null", "None", "nil", "N", "#", "NULL", "Null", "nullptr"];

/// `None` is a null.
type Items = Vec<Option<String>>;
/// The left and the right child of each item, which come later in the list.
type Children = Vec<[Option<usize>; 2]>;

/// With `has_doubts`, a level list that is another tree as a heap gets a warning.
pub fn read(text: &str, notation: Notation, has_doubts: bool) -> Result<Vec<Found>> {
    let (source, mut trees) = (Source::new(text), Vec::new());
    let mut cursor = source.start();
    while skip_to_a_list(&mut cursor) {
        let start = cursor;
        let (items, has_an_n) = items(&mut cursor, notation)?;
        let are_letters =
            items.iter().flatten().all(|it| it.len() == 1 && it.starts_with(char::is_uppercase));
        let about_n = (has_an_n && are_letters)
            .then(|| "took `N` for a null: for the letter, put it in quotes".to_owned());
        let (children, warning) = match notation {
            _ if items.first().is_none_or(Option::is_none) => Err(Error::input("the list has no root, so there is nothing to draw")),
            Notation::Heap => heap(&items).map(|children| (children, None)),
            Notation::Bst => search_tree(&items),
            _ => levels(&items).map(|children| {
                let is_in_doubt = has_doubts && heap(&items).is_ok_and(|other| other != children);
                let doubt = "read the list in level order, as --from levels does. As a heap it is another tree: for that, use --from heap";
                (children, is_in_doubt.then(|| doubt.into()))
            }),
        }
        .map_err(|error| start.fault(&error.to_string()))?;
        trees.push(Found {
            warning: about_n.or(warning),
            ..finished(nodes(items, &children), Theme::Textbook, start.line())
        });
    }
    Ok(trees)
}

/// Passes what may stand before a list, such as `Input: root =`, and says whether one follows.
pub fn skip_to_a_list(cursor: &mut Cursor<'_>) -> bool {
    loop {
        cursor.take_while(|it| it.is_whitespace() || ",;".contains(it));
        if !["//", "```", "# "].iter().any(|mark| cursor.rest().starts_with(mark)) {
            break;
        }
        cursor.pass("\n");
    }
    let mut after = *cursor;
    after.take_while(|it| it.is_alphanumeric() || " _:".contains(it));
    if after.eat("=") {
        after.peek();
        *cursor = after;
    }
    cursor.peek().is_some()
}

/// Commas part them, or else spaces. Without brackets, the list is all that is left.
/// Also says whether an `N` was taken for a null.
fn items(cursor: &mut Cursor<'_>, notation: Notation) -> Result<(Items, bool)> {
    let (start, mut items, mut has_an_n) = (*cursor, Items::new(), false);
    let close =
        [("[", ']'), ("{", '}'), ("(", ')')].into_iter().find(|it| cursor.eat(it.0)).map(|it| it.1);
    let has_commas = cursor.rest().chars().take_while(|&it| Some(it) != close).any(|it| it == ',');
    loop {
        check_node_count(items.len())?;
        match cursor.peek() {
            next if next == close => {
                cursor.next();
                return Ok((items, has_an_n));
            }
            None => return Err(start.fault(&format!("a `{}` is never closed", &start.rest()[..1]))),
            Some(mark @ ('"' | '\'')) => {
                let opening = *cursor;
                cursor.next();
                items.push(Some(cursor.take_while(|it| it != mark).into()));
                cursor.next().ok_or_else(|| opening.fault("a quote is never closed"))?;
            }
            Some(bracket @ ('[' | ']' | '{' | '}')) => {
                return Err(cursor.fault(&format!("a flat list has no `{bracket}` inside it")));
            }
            Some(_) => {
                let ends = |it: char| {
                    ",\n[]{}".contains(it) || Some(it) == close || !has_commas && it.is_whitespace()
                };
                let word = cursor.take_while(|it| !ends(it)).trim();
                let is_null = word.is_empty()
                    || NULLS.contains(&word) && (word, notation) != ("N", Notation::Bst);
                has_an_n |= is_null && word == "N";
                items.push((!is_null).then(|| word.into()));
            }
        }
        cursor.eat(",");
    }
}

fn no_parent(items: &Items, index: usize, advice: &str) -> Error {
    Error::input(format!(
        "item {}, {}, has no parent {advice}",
        index + 1,
        quote(items[index].as_deref().unwrap_or_default())
    ))
}

fn levels(items: &Items) -> Result<Children> {
    let (mut children, present) = (
        vec![[None; 2]; items.len()],
        Vec::from_iter((0..items.len()).filter(|&it| items[it].is_some())),
    );
    for &child in &present[1..] {
        let parent = present.get((child - 1) / 2).filter(|&&parent| parent < child);
        let parent = parent.ok_or_else(|| {
            no_parent(items, child, "in level order: if the list is a heap, use --from heap")
        })?;
        children[*parent][(child - 1) % 2] = Some(child);
    }
    Ok(children)
}

fn heap(items: &Items) -> Result<Children> {
    let mut children = vec![[None; 2]; items.len()];
    for child in (1..items.len()).filter(|&it| items[it].is_some()) {
        items[(child - 1) / 2].as_ref().ok_or_else(|| {
            no_parent(
                items,
                child,
                "in a heap: if a null has no children listed, use --from levels",
            )
        })?;
        children[(child - 1) / 2][(child - 1) % 2] = Some(child);
    }
    Ok(children)
}

/// Also returns a warning if a key is repeated.
fn search_tree(items: &Items) -> Result<(Children, Option<String>)> {
    let keys: Option<Vec<&str>> = items.iter().map(Option::as_deref).collect();
    let keys = keys.ok_or_else(|| {
        Error::input(
            "a search tree's keys have no null among them: put quotes round one that is a word",
        )
    })?;
    // Large integers may round to one float, and then what they lost tells them apart.
    let lost =
        |key: &str, rounded: f64| key.parse::<i128>().map_or(0, |exact| exact - rounded as i128);
    let number = |key: &&str| {
        key.parse::<f64>().ok().filter(|it| it.is_finite()).map(|it| (it, lost(key, it)))
    };
    let numbers: Option<Vec<_>> = keys.iter().map(number).collect();
    let compare = |a: usize, b: usize| match &numbers {
        Some(numbers) => numbers[a].partial_cmp(&numbers[b]).unwrap_or(Ordering::Equal),
        None => keys[a].cmp(keys[b]),
    };
    let (mut sorted, mut ranks) = (Vec::from_iter(0..keys.len()), vec![0_usize; keys.len()]);
    sorted.sort_by(|&a, &b| compare(a, b));
    sorted.windows(2).for_each(|two| {
        ranks[two[1]] = ranks[two[0]] + usize::from(compare(two[0], two[1]).is_ne())
    });
    let (mut children, mut inserted, mut repeated) =
        (vec![[None; 2]; keys.len()], BTreeMap::<usize, usize>::new(), None);
    for (key, &rank) in ranks.iter().enumerate() {
        // A key's parent is the later of its two neighbours, so even sorted keys take no long walk.
        let [below, above] = [inserted.range(..=rank).next_back(), inserted.range(rank..).next()]
            .map(|it| it.map(|it| *it.1));
        match below.max(above) {
            Some(_) if below == above => {
                repeated.get_or_insert(keys[key]);
                continue;
            }
            Some(parent) => children[parent][usize::from(below == Some(parent))] = Some(key),
            None => {}
        }
        inserted.insert(rank, key);
    }
    Ok((
        children,
        repeated.map(|key| {
            format!(
                "a search tree has each key once, so repeats such as {} are left out",
                quote(key)
            )
        }),
    ))
}

/// With children before their parents.
fn nodes(items: Items, children: &Children) -> Vec<Named> {
    let last = items.len() - 1;
    let node = |(label, children): (Option<String>, &[Option<usize>; 2])| Named {
        label: label.unwrap_or_default(),
        children: if *children == [None; 2] {
            Vec::new()
        } else {
            children.map(|child| Some(last - child?)).into()
        },
        ..Named::default()
    };
    items.into_iter().zip(children).map(node).rev().collect()
}
