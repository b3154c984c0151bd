//! Decodes and draws one request from treeplot.sty, which stands for one use of a macro such as `\treeplot{27}`.
//!
//! A request is one word, `KEYxWIDTHxHEIGHT-KIND-ARGUMENT-OPTION-OPTION…`. It starts with a cache key and the space
//! for the figure. The macro's kind, its argument and each `key=value` option follow in hexadecimal, so that nothing
//! that an author types can mean anything to a shell. The parent module stores the result in the cache.

use treeplot::{Batch, Figure, FigureKind, FontFamily, Format, Options, Report, Result, Setting};

use crate::cli::args::{DEFAULT_CELLS, DEFAULT_ROWS};
use crate::cli::bad_usage;
use crate::cli::status::quote;

/// A cache key is an MD5 sum in hexadecimal.
const KEY_DIGITS: usize = 32;
/// A long number is broken into lines of this length, since TeX's lines hold 200,000 characters at most.
const DIGITS_PER_LINE: usize = 1_000;

/// One figure or number that a document asks for.
pub struct Request {
    /// The stem of its files in the cache.
    pub key: String,
    pub space: Space,
    kind: FigureKind,
    /// What a macro that prints a number asks for: `number`, or `type` or `order`, which are the numbers of the root's
    /// left and right child. It is `None` for a figure.
    field: Option<String>,
    argument: String,
    /// Each option's name and value, from `key=value`. That key has nothing to do with the cache key.
    options: Vec<(String, String)>,
}

/// The maximum size of a figure, in points. A side is 0 if it has no limit.
#[derive(Clone, Copy)]
pub struct Space {
    pub width: u16,
    pub height: u16,
}

impl Request {
    pub fn parse(line: &str) -> Result<Self> {
        Self::decode(line)
            .ok_or_else(|| bad_usage(format!("{} is not a request from treeplot.sty", quote(line))))
    }

    /// Returns `None` if `line` is not a well-formed request.
    fn decode(line: &str) -> Option<Self> {
        let mut parts = line.split('-');
        let (key, space) = decode_head(parts.next()?)?;
        let parts = parts.map(decode_hex).collect::<Option<Vec<String>>>()?;
        let [macro_kind, argument, options @ ..] = parts.as_slice() else { return None };

        let mut options: Vec<_> = options.iter().map(|option| key_and_value(option)).collect();
        // A sheet is a grid of several trees in one figure.
        let is_sheet = macro_kind == "tree" && take_sheet_option(&mut options);
        let prints_a_number = matches!(macro_kind.as_str(), "number" | "type" | "order");
        let (kind, default_argument) = match macro_kind.as_str() {
            // A number is no figure, and its kind only decides which options it accepts: those of a table.
            _ if prints_a_number => (FigureKind::Table, ""),
            "tree" if is_sheet => (FigureKind::Sheet, ""),
            "tree" => (FigureKind::Tree, ""),
            "stages" => (FigureKind::Stages, ""),
            "sieve" => (FigureKind::Sieve, DEFAULT_CELLS),
            "table" => (FigureKind::Table, DEFAULT_ROWS),
            _ => return None,
        };

        let field = prints_a_number.then(|| macro_kind.clone());
        let argument = if argument.is_empty() { default_argument.into() } else { argument.clone() };
        Some(Self { key: key.into(), space, kind, field, argument, options })
    }

    /// The options as the author gave them, for the figure at its natural size.
    pub fn options(&self) -> Result<Options> {
        // `math` decides how all the other values are unescaped, so it is looked up first.
        // Only a lowercase `false` counts as off here, although `Options::set` ignores case.
        let last_math = self.options.iter().rfind(|(key, _)| key == "math");
        let math = last_math.is_some_and(|(_, value)| !is_false(value));

        let mut options = Options::default();
        for (key, value) in &self.options {
            if !self.allows(Setting::named(key)?, value) {
                return Err(bad_usage(format!(
                    "{} is no option of a {} in a document",
                    quote(key),
                    self.kind
                )));
            }
            // TeX writes a line break as two backslashes.
            let value = unescape(&value.replace("\\\\", "\n"), math);
            options.set(key, &value).map_err(|error| error.at(key))?;
        }
        Ok(options)
    }

    /// Whether a document may set this option. It may not make the command read a file.
    fn allows(&self, setting: &Setting, value: &str) -> bool {
        // Turning a switch off reads no file and asks for no whole document, so it is harmless even where it does not apply.
        // Any other spelling than a lowercase `false` goes through the checks below.
        let is_switched_off = setting.value_name().is_none() && is_false(value);
        if is_switched_off {
            return true;
        }
        let reads_a_file =
            setting.takes_file() || (setting.name() == "font" && FontFamily::is_a_path(value));
        // `standalone` writes a whole document, which cannot be input in the middle of the author's.
        setting.applies_to(self.kind) && setting.name() != "standalone" && !reads_a_file
    }

    /// The options that also fit the figure to its space, or `None` if the space has no limit.
    pub fn fitted_options(&self) -> Result<Option<Options>> {
        let Space { width, height } = self.space;
        if width == 0 && height == 0 {
            return Ok(None);
        }

        let mut options = self.options()?;
        // `bp` is TeX's name for the point of 1/72 inch.
        if width > 0 {
            options.set("max-width", &format!("{width}bp"))?;
        }
        if height > 0 {
            options.set("max-height", &format!("{height}bp"))?;
        }
        Ok(Some(options))
    }

    /// The macro's argument, without TeX's escapes.
    fn subject(&self, options: &Options) -> String {
        unescape(&self.argument, options.math)
    }

    fn trees(&self, options: &Options) -> Result<Batch> {
        Batch::reading_as(options).with_all(&[self.subject(options)])
    }

    /// The TeX code that prints the tree's `number`, `type` or `order`, as `field` says.
    fn number_code(&self, field: &str, options: &Options) -> Result<String> {
        let trees = self.trees(options)?;
        if trees.count() != 1 {
            return Err(bad_usage(format!(
                "{} is several trees, and this macro prints one number",
                quote(&self.argument)
            )));
        }

        let value = match field {
            "number" => trees.number(),
            "type" => trees.pair().map(|(kind, _)| kind),
            _ => trees.pair().map(|(_, order)| order),
        };
        let digits = value
            .map_err(|error| error.at(format_args!("the {field} of {}", quote(&self.argument))))?
            .to_string();

        let lines: Vec<_> =
            digits.as_bytes().chunks(DIGITS_PER_LINE).map(String::from_utf8_lossy).collect();
        // The comment repeats only the first line of digits, since TeX's limit on a line holds for comments too.
        Ok(format!("% Value: {}, from treeplot.\n{}%\n", lines[0], lines.join("%\n")))
    }

    /// Returns the TeX code for the figure or the number, and its warnings.
    pub fn draw(&self, options: &Options) -> Result<(Vec<u8>, Report)> {
        if let Some(field) = &self.field {
            return Ok((self.number_code(field, options)?.into(), Report::default()));
        }

        let mut code = Vec::new();
        let report = if self.kind == FigureKind::Tree {
            self.trees(options)?.write(Format::Latex, options, &mut code)?
        } else {
            let figure = Figure::parse(self.kind, &self.subject(options), options)?;
            figure.write(Format::Latex, &mut code)?
        };
        Ok((code, report))
    }
}

/// Decodes `KEYxWIDTHxHEIGHT`. The first release's package gives only the key, which means that there is no limit.
fn decode_head(head: &str) -> Option<(&str, Space)> {
    let mut parts = head.split('x');
    let key = parts.next()?;
    if key.len() != KEY_DIGITS || !key.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let width = parts.next().unwrap_or("0").parse().ok()?;
    let height = parts.next().unwrap_or("0").parse().ok()?;
    Some((key, Space { width, height }))
}

/// Decodes UTF-8 text from two hexadecimal digits for each byte.
fn decode_hex(digits: &str) -> Option<String> {
    let mut bytes = Vec::new();
    for start in (0..digits.len()).step_by(2) {
        bytes.push(u8::from_str_radix(digits.get(start..start + 2)?, 16).ok()?);
    }
    String::from_utf8(bytes).ok()
}

/// Removes every `sheet`, which chooses a kind of figure and is not one of the library's options.
/// Returns whether the last one was on, which is any value but `false`, in capitals or not.
fn take_sheet_option(options: &mut Vec<(String, String)>) -> bool {
    let last_sheet = options.extract_if(.., |(key, _)| key == "sheet").last();
    last_sheet.is_some_and(|(_, value)| !is_false(&value))
}

/// Splits `key=value`, and undoes what TeX has done to it. A key alone is a switch that is on.
fn key_and_value(option: &str) -> (String, String) {
    let (typed_key, value) = option.split_once('=').unwrap_or((option, "true"));
    let key = typed_key.trim().to_lowercase();
    let mut value = value.to_owned();

    // Some document classes turn a whole heading into capitals, including the `{n}` in a macro's options.
    if !typed_key.contains(char::is_lowercase) {
        value = value.replace("{N}", "{n}");
    }
    // TeX doubles a # each time that it writes one out. These options can have a colour such as #ff0000.
    if matches!(key.as_str(), "background" | "highlight" | "style" | "link") {
        while value.contains("##") {
            value = value.replace("##", "#");
        }
    }
    // TeX takes the braces off `label={n}`.
    if key == "label" && matches!(value.as_str(), "n" | "type" | "order" | "factors") {
        value = format!("{{{value}}}");
    }
    (key, value)
}

/// Undoes TeX's escapes. With `math`, those in a formula are kept, since `\{` there means what it does to TeX.
/// `\$` is then kept too, because it must stay distinct from the dollar signs around a formula.
fn unescape(text: &str, math: bool) -> String {
    if !math {
        return unescape_words(text);
    }

    let mut unescaped = String::new();
    let mut is_in_formula = false;
    for piece in text.split_inclusive('$') {
        let dollar = ["\\$", "$"].into_iter().find(|end| piece.ends_with(end)).unwrap_or_default();
        let body = &piece[..piece.len() - dollar.len()];
        if is_in_formula {
            unescaped += body;
        } else {
            unescaped += &unescape_words(body);
        }
        unescaped += dollar;
        if dollar == "$" {
            is_in_formula = !is_in_formula;
        }
    }
    unescaped
}

/// Removes the backslash that TeX needs before each of its special characters.
fn unescape_words(text: &str) -> String {
    let mut text = text.to_owned();
    for special in ["#", "$", "%", "&", "_", "{", "}"] {
        text = text.replace(&format!("\\{special}"), special);
    }
    text
}

/// Whether a value turns a switch off. As in any option, its case does not matter.
fn is_false(value: &str) -> bool {
    value.eq_ignore_ascii_case("false")
}
