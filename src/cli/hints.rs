//! Guesses at what a mistyped command line meant.

use std::path::Path;

use clap::CommandFactory;
use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind as Usage};
use treeplot::{Error, ErrorKind, FigureKind, Setting};

use super::args::Cli;

/// What other programs call our flags.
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

fn words() -> Vec<String> {
    std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect()
}

/// The hint for `argument`, if it looks like a further word of a caption or a label that lacks its quotes.
pub fn unquoted_text(argument: &str) -> Option<String> {
    let takes_text = |flag: &str| {
        let setting = flag.strip_prefix("--").and_then(|name| Setting::named(name).ok());
        setting.is_some_and(|it| it.value_name() == Some("TEXT"))
    };
    let words = words();
    let flag = words.windows(3).position(|three| takes_text(&three[0]) && three[2] == argument)?;
    let text: Vec<&str> =
        words[flag + 1..].iter().take_while(|it| !it.starts_with('-')).map(|it| &**it).collect();
    let (flag, text) = (&words[flag], text.join(" ").replace(char::is_control, " "));
    Some(format!("If it is part of the {}, quote that: {flag} \"{text}\"", &flag[2..]))
}

/// The hint for `argument`, if it is the name of a format.
pub fn format(argument: &str) -> Option<String> {
    let is_format =
        [FigureKind::Tree, FigureKind::Table].iter().any(|it| it.format_named(argument).is_ok());
    is_format.then(|| format!("To choose that format use -f {argument}"))
}

/// A word that is no tree may be a mistyped command, or a file.
pub fn for_argument(argument: &str, error: Error) -> Error {
    if error.kind() != ErrorKind::Input || argument.len() > 255 || argument.starts_with(['(', '['])
    {
        return error;
    }
    if let Some(hint) = unquoted_text(argument).or_else(|| format(argument)) {
        return Error::new(error.kind(), format!("{error}. {hint}"));
    }
    let path = Path::new(argument);
    let is_file_name = path.is_file()
        || path
            .extension()
            .is_some_and(|it| it.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic));
    let command = Cli::command();
    let scored =
        command.get_subcommands().map(|it| (strsim::jaro(argument, it.get_name()), it.get_name()));
    let hint = match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        _ if ["pair", "pairs", "type", "types", "order", "orders"].contains(&argument) => {
            "For a number's type and order use `treeplot table`, as in `treeplot table 996`".into()
        }
        _ if ["draw", "tree", "plot", "render", "show"].contains(&argument) => {
            "Drawing needs no command: `treeplot 27 -o 27.svg`".into()
        }
        _ if argument == "sheet" || argument == "gallery" => {
            "Try `treeplot 1..12 --sheet -o sheet.pdf`, or `treeplot 1..12 -o gallery.html`".into()
        }
        Some((_, name)) if name == argument => {
            format!("The command comes first: `treeplot {name} …`")
        }
        _ if is_file_name => "To read a file use -i FILE, and to write one -o FILE".into(),
        Some((score, name)) if score > 0.75 => format!("Did you mean `treeplot {name}`?"),
        _ if argument == "help" => "Try `treeplot --help`".into(),
        _ => return error,
    };
    Error::new(error.kind(), format!("{error}. {hint}"))
}

/// Mends clap's own guesses, and adds one where it has none.
pub fn for_usage(mut error: clap::Error) -> clap::Error {
    let text = |kind: ContextKind| match error.get(kind) {
        Some(ContextValue::String(text)) => text.clone(),
        _ => String::new(),
    };
    let (argument, value) = (text(ContextKind::InvalidArg), text(ContextKind::InvalidValue));
    let tip = match error.kind() {
        Usage::UnknownArgument => {
            let ours = OTHER_NAMES.iter().find(|names| names.0 == argument);
            ours.map(|names| format!("try '{}'", names.1)).or_else(|| unquoted_text(&argument))
        }
        Usage::MissingRequiredArgument if words().iter().any(|it| it.split('=').next() == Some("--column")) => {
            Some("--column picks a column of an input file. For how many stand in a row, use --columns".into())
        }
        _ => None,
    };
    if let Some(tip) = tip {
        error.remove(ContextKind::SuggestedArg);
        error.remove(ContextKind::Usage);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![StyledStr::from(tip)]));
    }
    // clap misses two swapped letters in a short word.
    if let (Some(ContextValue::Strings(words)), None) =
        (error.get(ContextKind::ValidValue), error.get(ContextKind::SuggestedValue))
        && let Some(near) =
            words.iter().find(|word| word.len() > 1 && strsim::osa_distance(&value, word) == 1)
    {
        error.insert(ContextKind::SuggestedValue, ContextValue::String(near.clone()));
    }
    error
}
