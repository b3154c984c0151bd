//! Writes the options in a message as a front end spells them: `--max-width` is `max_width` in Python.
//!
//! The bindings and the LaTeX package call [`Spelling::format`] on each error and warning. A [`Diagnostic`] holds
//! its options as values apart from its text, so only those are changed. [`Spelling::respell`] does the same for a
//! message that is already plain text, by searching it for flags.

use super::Setting;
use crate::diagnostic::{Diagnostic, OptionName, option};

/// How a front end writes an option.
///
/// The library's errors and warnings name options as the command does. This respells them.
///
/// ```
/// use treeplot::Spelling;
///
/// let hint = "try --theme dark, or a larger --max-width";
/// assert_eq!(Spelling::Python.respell(hint), r#"try `theme="dark"`, or a larger `max_width`"#);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// Keyword arguments: `max_width`, `theme="dark"`, `names=True`.
    Python,
    /// Named arguments: `max-width`, `theme: "dark"`, `names: true`.
    Typst,
    /// Keys, as in the LaTeX package and in the web page's address: `max-width`, `theme=dark`, `names`.
    Keys,
    /// The keys of a figure file: `max-width`, `theme = "dark"`, `names = true`.
    Toml,
}

/// Values that messages suggest for the options that have no list of choices.
const SUGGESTED_VALUES: [OptionName; 2] =
    [option::FOLD.set_to("types"), option::FIELDS.set_to("nodes")];

impl Spelling {
    /// The whole message of an error or a warning, with the options that it refers to in this spelling.
    pub fn format(self, diagnostic: &Diagnostic) -> String {
        diagnostic.whole_message().spelled(|option| self.spell(option))
    }

    /// `message` with each `--option` in this spelling. The user's own text, in backticks, stays as it is.
    ///
    /// This has to search the text for options. Prefer [`format`](Self::format) where there is a [`Diagnostic`].
    pub fn respell(self, message: &str) -> String {
        let mut pieces = Vec::new();
        for (index, piece) in message.split('`').enumerate() {
            let is_quoted = index % 2 == 1;
            pieces.push(if is_quoted { piece.into() } else { self.respell_unquoted(piece) });
        }
        pieces.join("`")
    }

    fn respell_unquoted(self, mut rest: &str) -> String {
        let mut spelled = String::new();
        while let Some((before, after)) = rest.split_once("--") {
            spelled += before;
            let name = first_word(after);
            let starts_a_word = spelled.is_empty() || spelled.ends_with([' ', '(']);
            if !starts_a_word || !has_other_spellings(name) {
                spelled += "--";
                rest = after;
                continue;
            }

            rest = &after[name.len()..];
            let next_word = rest.strip_prefix(' ').map(first_word);
            let value = next_word.filter(|word| is_known_value(name, word));
            if let Some(value) = value {
                rest = &rest[" ".len() + value.len()..];
            }
            spelled += &self.as_code(name, value);
        }
        spelled + rest
    }

    /// One option of a message. A flag that only the command has stays a flag.
    fn spell(self, option: OptionName) -> String {
        if !has_other_spellings(option.name) {
            return option.as_flag();
        }
        match option.value {
            // Any other value, such as a number, may need another syntax than a string's.
            Some(value) if !is_known_value(option.name, value) => {
                let no_value = None;
                format!("{} {value}", self.as_code(option.name, no_value))
            }
            value => self.as_code(option.name, value),
        }
    }

    /// The option in backticks, as it is typed in this front end.
    fn as_code(self, name: &str, value: Option<&str>) -> String {
        let spelled_name = match self {
            // `from` is a keyword in Python.
            Self::Python => name.replace('-', "_").replace("from", "from_"),
            Self::Typst | Self::Keys | Self::Toml => name.into(),
        };
        match (self, value) {
            (Self::Python, Some(value)) => format!("`{spelled_name}=\"{value}\"`"),
            (Self::Typst, Some(value)) => format!("`{spelled_name}: \"{value}\"`"),
            (Self::Keys, Some(value)) => format!("`{spelled_name}={value}`"),
            (Self::Toml, Some(value)) => format!("`{spelled_name} = \"{value}\"`"),
            (Self::Toml, None) if is_switch(name) => format!("`{spelled_name} = true`"),
            (Self::Python, None) if is_switch(name) => format!("`{spelled_name}=True`"),
            (Self::Typst, None) if is_switch(name) => format!("`{spelled_name}: true`"),
            _ => format!("`{spelled_name}`"),
        }
    }
}

/// Whether front ends other than the command have the option. `force` and `format` are about the output and not the
/// figure, so they are not among the settings.
fn has_other_spellings(name: &str) -> bool {
    name == option::FORCE.name || name == option::FORMAT.name || Setting::named(name).is_ok()
}

/// Whether the option is only on or off, and takes no value.
fn is_switch(name: &str) -> bool {
    name == option::FORCE.name
        || Setting::named(name).is_ok_and(|setting| setting.value_name().is_none())
}

/// Whether `word` is one of the option's choices, or a value that messages suggest for it.
fn is_known_value(name: &str, word: &str) -> bool {
    SUGGESTED_VALUES.iter().any(|option| option.name == name && option.value == Some(word))
        || Setting::named(name).is_ok_and(|setting| setting.choices().contains(&word))
}

/// The letters, digits and hyphens at the start of `text`.
fn first_word(text: &str) -> &str {
    let ends_a_word = |character: char| !character.is_ascii_alphanumeric() && character != '-';
    text.split(ends_a_word).next().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::message;

    #[test]
    fn a_diagnostic_is_formatted_as_its_text_is_respelled() {
        let mut options = vec![
            option::FORCE,
            option::FORMAT.set_to("svg"),
            option::SHEET,
            option::DEPTH.set_to("2"),
        ];
        options.extend(SUGGESTED_VALUES);
        for setting in Setting::all() {
            let option = OptionName::new(setting.name());
            options.push(option);
            options.extend(setting.choices().iter().map(|choice| option.set_to(choice)));
        }

        for option in options {
            let diagnostic = Diagnostic::warning("`--names` is wrong")
                .with_hint(message!["try ", option, ", or not"]);
            for spelling in [Spelling::Python, Spelling::Typst, Spelling::Keys] {
                assert_eq!(spelling.format(&diagnostic), spelling.respell(&diagnostic.to_string()));
            }
        }
    }

    #[test]
    fn a_backtick_in_the_input_does_not_hide_an_option() {
        let diagnostic = Diagnostic::warning(message!["`a`b` needs ", option::NAMES]);
        assert_eq!(Spelling::Python.format(&diagnostic), "`a`b` needs `names=True`");
    }

    #[test]
    fn only_options_are_respelled() {
        let kept = "`--names` in a--depth.svg --or not: use";
        let message = format!("{kept} --no-numbers, --fold types or --width 9cm");
        for (spelling, options) in [
            (Spelling::Python, r#"`no_numbers=True`, `fold="types"` or `width` 9cm"#),
            (Spelling::Typst, r#"`no-numbers: true`, `fold: "types"` or `width` 9cm"#),
            (Spelling::Keys, "`no-numbers`, `fold=types` or `width` 9cm"),
        ] {
            assert_eq!(spelling.respell(&message), format!("{kept} {options}"));
        }
    }
}
