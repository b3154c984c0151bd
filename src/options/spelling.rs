//! Messages in a front end's own words.

use super::Setting;
use crate::diagnostic::Diagnostic;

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
}

/// Values that messages suggest for the options that have no list of choices.
const SUGGESTED: [(&str, &str); 2] = [("fold", "types"), ("fields", "nodes")];

impl Spelling {
    /// The whole message of an error or a warning, with the options that it refers to in this spelling.
    pub fn format(self, diagnostic: &Diagnostic) -> String {
        self.respell(&diagnostic.to_string())
    }

    /// `message` with each `--option` in this spelling. The user's own text, in backticks, stays as it is.
    pub fn respell(self, message: &str) -> String {
        let parts = message.split('`').zip([false, true].into_iter().cycle());
        let part = |(part, is_quoted): (&str, bool)| {
            if is_quoted { part.into() } else { self.respell_words(part) }
        };
        parts.map(part).collect::<Vec<String>>().join("`")
    }

    fn respell_words(self, mut rest: &str) -> String {
        let mut spelled = String::new();
        while let Some((before, after)) = rest.split_once("--") {
            spelled += before;
            let name = first_word(after);
            let setting = Setting::named(name).ok();
            let starts_a_word = spelled.is_empty() || spelled.ends_with([' ', '(']);
            if !starts_a_word || setting.is_none() && !["force", "format"].contains(&name) {
                spelled += "--";
                rest = after;
                continue;
            }
            rest = &after[name.len()..];
            let is_value = |word: &&str| {
                SUGGESTED.contains(&(name, word))
                    || setting.is_some_and(|it| it.choices().contains(word))
            };
            let value = rest.strip_prefix(' ').map(first_word).filter(is_value);
            rest = &rest[value.map_or(0, |it| it.len() + 1)..];
            let is_switch = setting.map_or(name == "force", |it| it.value_name().is_none());
            spelled += &format!("`{}`", self.option(name, value, is_switch));
        }
        spelled + rest
    }

    fn option(self, name: &str, value: Option<&str>, is_switch: bool) -> String {
        let name = if self == Self::Python {
            name.replace('-', "_").replace("from", "from_")
        } else {
            name.into()
        };
        match (self, value) {
            (Self::Python, Some(value)) => format!("{name}=\"{value}\""),
            (Self::Typst, Some(value)) => format!("{name}: \"{value}\""),
            (Self::Keys, Some(value)) => format!("{name}={value}"),
            (Self::Python, None) if is_switch => format!("{name}=True"),
            (Self::Typst, None) if is_switch => format!("{name}: true"),
            _ => name,
        }
    }
}

fn first_word(text: &str) -> &str {
    text.split(|it: char| !it.is_ascii_alphanumeric() && it != '-').next().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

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
