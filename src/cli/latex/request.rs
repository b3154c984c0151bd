//! What treeplot.sty asks for.
//!
//! A request is one word: a cache key with the room for the figure, the macro's kind, its argument and each option, joined by
//! hyphens. All are hexadecimal, so nothing that an author types can mean anything to a shell.

use treeplot::{Batch, Figure, FigureKind, FontFamily, Format, Options, Report, Result, Setting};

use crate::cli::args::{USUAL_CELLS, USUAL_ROWS};
use crate::cli::bad_usage;
use crate::cli::status::quote;

pub struct Request {
    pub key: String,
    /// The most width and height in points, each 0 if there is no limit.
    pub room: [u16; 2],
    kind: FigureKind,
    /// The one field to print, for the macros that print a number.
    field: Option<String>,
    argument: String,
    options: Vec<(String, String)>,
}

impl Request {
    pub fn parse(line: &str) -> Result<Self> {
        Self::decode(line)
            .ok_or_else(|| bad_usage(format!("{} is not a request from treeplot.sty", quote(line))))
    }

    fn decode(line: &str) -> Option<Self> {
        let mut fields = line.split('-');
        let is_key =
            |key: &&str| key.len() == 32 && key.bytes().all(|byte| byte.is_ascii_hexdigit());
        let mut head = fields.next()?.split('x');
        let key = head.next().filter(is_key)?.to_owned();
        // The first release's package gives no room.
        let room = [
            head.next().map_or(Ok(0), str::parse).ok()?,
            head.next().map_or(Ok(0), str::parse).ok()?,
        ];
        let fields = fields.map(unhex).collect::<Option<Vec<String>>>()?;
        let [kind, argument, options @ ..] = &fields[..] else { return None };
        let mut options: Vec<_> = options.iter().map(|option| key_and_value(option)).collect();
        let sheets = options.extract_if(.., |(key, _)| kind == "tree" && key == "sheet");
        let is_sheet = sheets.last().is_some_and(|(_, value)| !value.eq_ignore_ascii_case("false"));
        let field =
            Some(kind.clone()).filter(|kind| ["number", "type", "order"].contains(&kind.as_str()));
        let (kind, usual) = match kind.as_str() {
            _ if field.is_some() => (FigureKind::Table, ""),
            "tree" if is_sheet => (FigureKind::Sheet, ""),
            "tree" => (FigureKind::Tree, ""),
            "stages" => (FigureKind::Stages, ""),
            "sieve" => (FigureKind::Sieve, USUAL_CELLS),
            "table" => (FigureKind::Table, USUAL_ROWS),
            _ => return None,
        };
        let argument = if argument.is_empty() { usual.into() } else { argument.clone() };
        Some(Self { key, room, kind, field, argument, options })
    }

    pub fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        let math = self.options.iter().rfind(|it| it.0 == "math").is_some_and(|it| it.1 != "false");
        for (key, value) in &self.options {
            let setting = Setting::named(key)?;
            let is_off = setting.value_name().is_none() && value == "false";
            if !is_off
                && (!setting.applies_to(self.kind)
                    || setting.name() == "standalone"
                    || setting.names_a_file()
                    || setting.name() == "font" && FontFamily::is_a_path(value))
            {
                return Err(bad_usage(format!(
                    "{} is no option of a {} in a document",
                    quote(key),
                    self.kind
                )));
            }
            let value = &value.replace("\\\\", "\n");
            options
                .set(key, &if math { around_formulas(value) } else { as_typed(value) })
                .map_err(|error| error.at(key))?;
        }
        Ok(options)
    }

    /// The options that also fit the figure to its room, if it has one.
    pub fn fitted_options(&self) -> Result<Option<Options>> {
        let mut options = self.options()?;
        for (name, side) in ["max-width", "max-height"].into_iter().zip(self.room) {
            if side > 0 {
                options.set(name, &format!("{side}bp"))?;
            }
        }
        Ok((self.room != [0, 0]).then_some(options))
    }

    fn subject(&self, options: &Options) -> String {
        if options.math { around_formulas(&self.argument) } else { as_typed(&self.argument) }
    }

    fn trees(&self, options: &Options) -> Result<Batch> {
        Batch::reading_as(options).with_all(&[self.subject(options)])
    }

    fn value(&self, field: &str, options: &Options) -> Result<String> {
        let trees = self.trees(options)?;
        if trees.count() != 1 {
            return Err(bad_usage(format!(
                "{} is several trees, and this macro prints one number",
                quote(&self.argument)
            )));
        }
        let value = match field {
            "number" => trees.number(),
            "type" => trees.pair().map(|pair| pair.0),
            _ => trees.pair().map(|pair| pair.1),
        };
        let digits = value
            .map_err(|error| error.at(format_args!("the {field} of {}", quote(&self.argument))))?
            .to_string();
        // TeX's lines hold 200,000 characters at most.
        let lines: Vec<_> = digits.as_bytes().chunks(1000).map(String::from_utf8_lossy).collect();
        Ok(format!("% Value: {}, from treeplot.\n{}%\n", lines[0], lines.join("%\n")))
    }

    pub fn draw(&self, options: &Options) -> Result<(Vec<u8>, Report)> {
        if let Some(field) = &self.field {
            return self.value(field, options).map(|code| (code.into(), Report::default()));
        }
        let mut code = Vec::new();
        let report = if self.kind == FigureKind::Tree {
            self.trees(options)?.write(Format::Latex, options, &mut code)
        } else {
            Figure::parse(self.kind, &self.subject(options), options)?
                .write(Format::Latex, &mut code)
        }?;
        Ok((code, report))
    }
}

fn key_and_value(option: &str) -> (String, String) {
    let (key, value) = option.split_once('=').unwrap_or((option, "true"));
    let mut value = value.to_owned();
    // Some classes turn a whole heading into capitals.
    if !key.contains(char::is_lowercase) {
        value = value.replace("{N}", "{n}");
    }
    // TeX doubles a # each time that it writes one out.
    while value.contains("##")
        && ["background", "highlight", "style", "link"].contains(&&*key.trim().to_lowercase())
    {
        value = value.replace("##", "#");
    }
    let key = key.trim().to_lowercase();
    // TeX takes the braces off `label={n}`.
    if key == "label" && ["n", "type", "order", "factors"].contains(&value.as_str()) {
        value = format!("{{{value}}}");
    }
    (key, value)
}

/// In a formula `\{` means what it does to TeX, and `\$` must stay apart from the marks.
fn around_formulas(text: &str) -> String {
    let mut is_formula = false;
    let part = |part: &str| {
        let is_mark = part.ends_with('$') && !part.ends_with("\\$");
        let (words, end) = part
            .split_at(part.len() - if is_mark { 1 } else { 2 * usize::from(part.ends_with('$')) });
        let words = if is_formula { words.into() } else { as_typed(words) };
        is_formula ^= is_mark;
        words + end
    };
    text.split_inclusive('$').map(part).collect()
}

/// Undoes the escapes that TeX needs for a few characters.
fn as_typed(text: &str) -> String {
    let unescape =
        |text: String, special: char| text.replace(&format!("\\{special}"), &special.to_string());
    "#$%&_{}".chars().fold(text.to_owned(), unescape)
}

fn unhex(field: &str) -> Option<String> {
    let byte = |start: usize| u8::from_str_radix(field.get(start..start + 2)?, 16).ok();
    String::from_utf8((0..field.len()).step_by(2).map(byte).collect::<Option<_>>()?).ok()
}
