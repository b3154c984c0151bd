//! Guesses what a mistyped command line meant, and adds that to the error as advice.
//!
//! [`for_usage`] improves clap's errors about flags. [`for_argument`] improves the library's error about an
//! argument that is not a tree, which may be a subcommand, a file, a format, or a caption that lacks its quotes.

use std::path::Path;

use clap::CommandFactory;
use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind as UsageError};
use treeplot::{Error, ErrorKind, FigureKind, Setting};

use super::args::Cli;

/// The longest name that common file systems allow. A longer argument is not taken for a file or a subcommand.
const MAX_NAME_BYTES: usize = 255;
/// An argument whose Jaro similarity to a subcommand is above this is taken for a misspelling of it.
/// That measure runs from 0 for nothing in common to 1 for equal words.
const SIMILARITY_THRESHOLD: f64 = 0.75;

/// What other programs call a flag, and our name for it.
const OTHER_NAMES: [(&str, &str); 11] = [
    ("--title", "--caption"),
    ("--out", "--output"),
    ("--file", "--input"),
    ("--color", "--theme"),
    ("--colour", "--theme"),
    ("--size", "--width"),
    ("--scale", "--font-size"),
    ("--resolution", "--dpi"),
    ("--orientation", "--direction"),
    ("--rankdir", "--direction"),
    ("--threads", "--jobs"),
];

/// Our name for an option that other programs call `name`. Neither has its dashes.
pub fn our_name_for(name: &str) -> Option<&'static str> {
    let (_, ours) =
        OTHER_NAMES.iter().find(|(theirs, _)| theirs.strip_prefix("--") == Some(name))?;
    ours.strip_prefix("--")
}

fn command_line() -> Vec<String> {
    std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect()
}

/// The hint for `argument`, if it looks like the second word of a caption or a label that lacks its quotes.
pub fn unquoted_text(argument: &str) -> Option<String> {
    let words = command_line();
    let flag_index = words.windows(3).position(
        |window| matches!(window, [flag, _first_word, next] if takes_text(flag) && next == argument),
    )?;

    let flag = &words[flag_index];
    let following = words[flag_index + 1..].iter().map(String::as_str);
    let text: Vec<&str> = following.take_while(|word| !word.starts_with('-')).collect();
    let text = text.join(" ").replace(char::is_control, " ");
    let option = flag.strip_prefix("--")?;
    Some(format!("If it is part of the {option}, quote that: {flag} \"{text}\""))
}

/// Whether `flag`, such as `--caption`, takes free text as its value.
fn takes_text(flag: &str) -> bool {
    let setting = flag.strip_prefix("--").and_then(|name| Setting::named(name).ok());
    setting.is_some_and(|setting| setting.value_name() == Some("TEXT"))
}

/// The hint for `argument`, if it is the name of a format.
pub fn format(argument: &str) -> Option<String> {
    // Between them, trees and tables have every format.
    let kinds = [FigureKind::Tree, FigureKind::Table];
    let is_format = kinds.iter().any(|kind| kind.format_named(argument).is_ok());
    is_format.then(|| format!("To choose that format use -f {argument}"))
}

/// Adds advice to the error about an argument that is not a tree, if it looks like something else.
pub fn for_argument(argument: &str, error: Error) -> Error {
    let is_meant_as_a_tree = argument.len() > MAX_NAME_BYTES || argument.starts_with(['(', '[']);
    if error.kind() != ErrorKind::Input || is_meant_as_a_tree {
        return error;
    }

    let hint = unquoted_text(argument)
        .or_else(|| format(argument))
        .or_else(|| imagined_subcommand(argument).map(String::from))
        .or_else(|| subcommand_or_file(argument));
    match hint {
        Some(hint) => error.with_advice(hint),
        None => error,
    }
}

/// The hint for a word that users expect to be a subcommand.
fn imagined_subcommand(argument: &str) -> Option<&'static str> {
    match argument {
        "pair" | "pairs" | "type" | "types" | "order" | "orders" => {
            Some("For a number's type and order use `treeplot table`, as in `treeplot table 996`")
        }
        "draw" | "tree" | "plot" | "render" | "show" => {
            Some("Drawing needs no command: `treeplot 27 -o 27.svg`")
        }
        "sheet" | "gallery" => {
            Some("Try `treeplot 1..12 --sheet -o sheet.pdf`, or `treeplot 1..12 -o gallery.html`")
        }
        _ => None,
    }
}

/// The hint for a subcommand that is misplaced or misspelled, or for the name of a file.
fn subcommand_or_file(argument: &str) -> Option<String> {
    let command = Cli::command();
    let similarity = |name: &str| strsim::jaro(argument, name);
    let nearest = command
        .get_subcommands()
        .map(clap::Command::get_name)
        .max_by(|left, right| similarity(left).total_cmp(&similarity(right)))?;

    if nearest == argument {
        Some(format!("The command comes first: `treeplot {nearest} …`"))
    } else if looks_like_a_file(Path::new(argument)) {
        Some("To read a file use -i FILE, and to write one -o FILE".into())
    } else if similarity(nearest) > SIMILARITY_THRESHOLD {
        Some(format!("Did you mean `treeplot {nearest}`?"))
    } else if argument == "help" {
        Some("Try `treeplot --help`".into())
    } else {
        None
    }
}

/// Whether the file exists, or has an extension of letters, which a number such as `2.5` does not.
fn looks_like_a_file(path: &Path) -> bool {
    let extension = path.extension().map(|extension| extension.as_encoded_bytes());
    path.is_file() || extension.is_some_and(|bytes| bytes.iter().all(u8::is_ascii_alphabetic))
}

/// Corrects clap's own suggestion, or adds one where it has none.
pub fn for_usage(mut error: clap::Error) -> clap::Error {
    if let Some(tip) = flag_tip(&error) {
        error.remove(ContextKind::SuggestedArg);
        error.remove(ContextKind::Usage);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![StyledStr::from(tip)]));
    }
    if error.get(ContextKind::SuggestedValue).is_none()
        && let Some(value) = nearest_valid_value(&error)
    {
        error.insert(ContextKind::SuggestedValue, ContextValue::String(value));
    }
    error
}

/// A better tip than clap's about an unknown or a missing flag.
fn flag_tip(error: &clap::Error) -> Option<String> {
    match error.kind() {
        UsageError::UnknownArgument => {
            let argument = context_text(error, ContextKind::InvalidArg);
            match OTHER_NAMES.iter().find(|&&(theirs, _)| theirs == argument) {
                Some((_, ours)) => Some(format!("try '{ours}'")),
                None => unquoted_text(argument),
            }
        }
        UsageError::MissingRequiredArgument if was_given("--column") => {
            let tip = "--column picks a column of an input file. For how many stand in a row, use --columns";
            Some(tip.into())
        }
        _ => None,
    }
}

/// Whether the command line has `flag`, alone or as `flag=value`.
fn was_given(flag: &str) -> bool {
    command_line().iter().any(|word| word.split('=').next() == Some(flag))
}

/// A valid value that is one edit from the invalid one. clap misses two swapped letters in a short word.
fn nearest_valid_value(error: &clap::Error) -> Option<String> {
    let ContextValue::Strings(valid_values) = error.get(ContextKind::ValidValue)? else {
        return None;
    };
    let typed = context_text(error, ContextKind::InvalidValue);
    // Any two words of one character are one edit apart, so such a value is never suggested.
    let is_near = |valid: &&String| valid.len() > 1 && strsim::osa_distance(typed, valid) == 1;
    valid_values.iter().find(is_near).cloned()
}

/// One detail of a clap error, or an empty string if it lacks that detail.
fn context_text(error: &clap::Error, kind: ContextKind) -> &str {
    match error.get(kind) {
        Some(ContextValue::String(text)) => text,
        _ => "",
    }
}
