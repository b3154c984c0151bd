//! Each option, described once. The command's flags and the LaTeX keys are made from this list.

use std::io::Read;
use std::str::FromStr;

use super::FigureKind::{self, Explanation, Sheet, Sieve, Stages, Table, Tree};
use super::Options;
use super::nodes::unquoted;
use crate::choices::{Baseline, Direction, Layout, Notation, TextMode, Theme, Variant};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::style::Length;
use crate::text::{self, decode::decode};

/// One option as a front end offers it: by name, with its value as text.
///
/// ```
/// use treeplot::{FigureKind, Options, Setting, Theme};
///
/// let setting = Setting::named("theme")?;
/// assert!(setting.applies_to(FigureKind::Sieve) && setting.choices().contains(&"paper"));
///
/// let mut options = Options::default();
/// options.set("theme", "paper")?;
/// assert_eq!(options.theme, Theme::Paper);
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug)]
pub struct Setting {
    name: &'static str,
    value_name: Option<&'static str>,
    help: &'static str,
    choices: &'static [&'static str],
    usual: &'static str,
    kinds: &'static [FigureKind],
    repeats: bool,
    apply: Apply,
}

type Apply = fn(&mut Options, &str) -> Result<()>;

const FILE: &str = "FILE";
const PICTURES: &[FigureKind] = &[Tree, Stages, Sheet, Sieve, Table];
const TREES: &[FigureKind] = &[Tree, Stages, Sheet];

static SETTINGS: &[Setting] = &[
    Setting::switch("names", "Your own trees, whose labels are names")
        .only(&[Tree, Stages, Sheet, Table, Explanation])
        .sets(|options, text| put(&mut options.names, is_on(text))),
    Setting::new("from", "NAME", "Their notation: forest, penn, heap, bst, json, ...")
        .among(Notation::WORDS)
        .only(&[Tree, Stages, Sheet, Table, Explanation])
        .sets(|options, text| put(&mut options.from, text.parse().map(Some))),
    Setting::new("fields", "LIST", "The columns, as in number,factors,nodes")
        .only(&[Table])
        .sets(|options, text| put(&mut options.fields, text.parse().map(Some))),
    Setting::new("variant", "1|2", "1: type child first (default); 2: add T and O")
        .among(Variant::WORDS)
        .usually("1")
        .only(TREES)
        .sets(|options, text| put(&mut options.variant, text.parse())),
    Setting::switch("no-numbers", "Hide the numbers; T and O tags still show")
        .only(&[Tree, Sheet])
        .sets(|options, text| put(&mut options.numbers, is_on(text).map(|on| !on))),
    Setting::new("depth", "K", "Only the root and K levels under it")
        .only(TREES)
        .sets(|options, text| put(&mut options.depth, count(text))),
    Setting::new("fold", "NODES", "Draw as triangles: 6, root.O, types, repeats")
        .only(TREES)
        .repeated()
        .sets(|options, text| text.parse().map(|nodes| options.fold.push(nodes))),
    Setting::new("layout", "NAME", "auto (default), tidy or compact")
        .among(Layout::WORDS)
        .usually("auto")
        .only(TREES)
        .sets(|options, text| put(&mut options.layout, text.parse())),
    Setting::new("direction", "WAY", "down (default), up, left or right")
        .among(Direction::WORDS)
        .usually("down")
        .only(TREES)
        .sets(|options, text| {
            put(&mut options.direction, text.parse()).map(|()| options.was_told[1] = true)
        }),
    Setting::new("step", "K", "Draw only step K (sieve: from 0; stages: 1)")
        .only(&[Sieve, Stages])
        .sets(|options, text| put(&mut options.step, count(text))),
    Setting::switch("reveal", "A page for each stage; in TikZ, beamer overlays")
        .only(&[Stages])
        .sets(|options, text| put(&mut options.reveal, is_on(text))),
    Setting::switch("pairs", "Write each number's pair in its bottom slot")
        .only(&[Sieve])
        .sets(|options, text| put(&mut options.pairs, is_on(text))),
    Setting::new("columns", "N", "Trees, panels, cells or column groups per row")
        .only(&[Stages, Sheet, Sieve, Table])
        .sets(|options, text| put(&mut options.columns, count(text))),
    Setting::new("between", "TEXT", "Stands between a sheet's trees; -> is an arrow")
        .only(&[Sheet])
        .sets(|options, text| put(&mut options.between, Ok(Some(text::composed(text.into()))))),
    Setting::new("theme", "NAME", "circles, paper, color, dark, textbook or plain")
        .among(Theme::WORDS)
        .usually("circles")
        .sets(|options, text| {
            put(&mut options.theme, text.parse()).map(|()| options.was_told[0] = true)
        }),
    Setting::new("width", "LENGTH", "The figure's width, such as 8cm, 3in or 600px")
        .sets(|options, text| put(&mut options.width, text.parse().map(Some))),
    Setting::new("height", "LENGTH", "The figure's height")
        .sets(|options, text| put(&mut options.height, text.parse().map(Some))),
    Setting::new("max-width", "LENGTH", "Fit the figure to this width; never enlarge it")
        .sets(|options, text| put(&mut options.max_width, maximum(text))),
    Setting::new("max-height", "LENGTH", "Fit the figure to this height")
        .sets(|options, text| put(&mut options.max_height, maximum(text))),
    Setting::new("font", "FONT", "serif (default), sans, mono, a family or a file")
        .usually("serif")
        .sets(|options, text| put(&mut options.font, text.parse())),
    Setting::new("font-size", "LENGTH", "The labels' size [default: 10pt]")
        .usually("10pt")
        .sets(|options, text| put(&mut options.font_size, text.parse().map(Some))),
    Setting::new("dpi", "N", "PNG resolution [default: 300]")
        .usually("300")
        .sets(|options, text| put(&mut options.dpi, number(text, "a number"))),
    Setting::new("background", "COLOR", "A CSS colour, or transparent")
        .usually("white")
        .sets(|options, text| put(&mut options.background, text.parse().map(Some))),
    Setting::new("caption", "TEXT", "Under the figure; {n} is the tree's number")
        .sets(|options, text| put(&mut options.caption, Ok(Some(text.into())))),
    Setting::new("alt", "TEXT", "What a screen reader says of the figure")
        .sets(|options, text| put(&mut options.alt, Ok(Some(text.into())))),
    Setting::new("label", "TEXT", "Node text; may use {n} {type} {order} {factors}")
        .only(TREES)
        .sets(|options, text| put(&mut options.label, Ok(Some(text.into())))),
    Setting::new("edge-labels", "A,B", "Label edges to a type A, and to an order B")
        .only(TREES)
        .sets(|options, text| put(&mut options.edge_labels, two_labels(text).map(Some))),
    Setting::new("style", "RULE", "NODES: KEYS, as in 'leaves: rectangle, fill=red'")
        .only(TREES)
        .repeated()
        .sets(|options, text| text.parse().map(|it| options.style.push(it))),
    Setting::new("link", "LINK", "A curve between nodes, as in '6 -> root: dashed'")
        .only(TREES)
        .repeated()
        .sets(|options, text| text.parse().map(|it| options.link.push(it))),
    Setting::new("highlight", "NODES", "[path:|subtree:]NODES[=COLOR], as in path:6=red")
        .only(TREES)
        .repeated()
        .sets(|options, text| text.parse().map(|it| options.highlight.push(it))),
    Setting::switch("legend", "A key to the colours in use")
        .sets(|options, text| put(&mut options.legend, is_on(text))),
    Setting::switch("math", "$...$ in captions and labels is mathematics")
        .sets(|options, text| put(&mut options.math, is_on(text))),
    Setting::switch("inline", "A tree of dots, the size of a symbol in a line")
        .only(&[Tree, Sheet])
        .sets(|options, text| put(&mut options.inline, is_on(text))),
    Setting::new("baseline", "PART", "Align with text by root, center, top or bottom")
        .among(Baseline::WORDS)
        .usually("bottom")
        .only(TREES)
        .sets(|options, text| put(&mut options.baseline, text.parse().map(Some))),
    Setting::new("css", FILE, "A style sheet for SVG, PNG, PDF and HTML")
        .sets(|options, text| put(&mut options.css, text.parse().map(Some))),
    Setting::new("text", "MODE", "SVG labels as outlines (default) or live text")
        .among(TextMode::WORDS)
        .usually("outlines")
        .sets(|options, text| put(&mut options.text, text.parse())),
    Setting::switch("standalone", "LaTeX as a whole document, not a fragment")
        .only(&[Tree, Stages, Sheet, Sieve, Table, Explanation])
        .sets(|options, text| put(&mut options.standalone, is_on(text))),
];

fn put<T>(field: &mut T, value: Result<T>) -> Result<()> {
    value.map(|value| *field = value)
}

fn number<T: FromStr>(text: &str, wanted: &str) -> Result<T> {
    text.trim().parse().map_err(|_| Error::input(format!("{} is not {wanted}", quote(text))))
}

fn count<T: FromStr>(text: &str) -> Result<Option<T>> {
    number(text, "a whole number, from 0 up").map(Some)
}

fn maximum(text: &str) -> Result<Option<Length>> {
    if text.eq_ignore_ascii_case("none") { Ok(None) } else { text.parse().map(Some) }
}

/// Where there are several commas, those in a formula, in brackets or in single quotes do not count.
fn two_labels(text: &str) -> Result<[String; 2]> {
    let is_outside = |&(at, _): &(usize, &str)| {
        let count = |marks: &[char]| text[..at].matches(marks).count();
        count(&['(', '[', '{']) <= count(&[')', ']', '}'])
            && text::split_at_formulas(&text[..at], true).count() % 2 == 1
    };
    let mut commas: Vec<_> = text.match_indices(',').take(limits::TEXT_CHARACTERS).collect();
    let around = |at: usize| [&text[..at], &text[at + 1..]].map(str::trim);
    if commas.len() > 1 {
        let has_no_loose_comma = |label: &&str| !label.contains(',') || unquoted(label).is_some();
        let mut splits = commas.iter().map(|comma| around(comma.0));
        if let Some(labels) = splits.find(|labels| labels.iter().all(has_no_loose_comma)) {
            return Ok(labels.map(|label| unquoted(label).unwrap_or_else(|| label.into())));
        }
        commas.retain(is_outside);
    }
    match commas[..] {
        [(at, _)] => Ok(around(at).map(String::from)),
        _ => Err(Error::input(format!(
            "{} is not two labels with a comma between them, as in T,O or 'a, b',c",
            quote(text)
        ))),
    }
}

fn is_on(text: &str) -> Result<bool> {
    number(&text.to_lowercase(), "true or false")
}

impl Setting {
    const fn switch(name: &'static str, help: &'static str) -> Self {
        Self {
            name,
            value_name: None,
            help,
            choices: &[],
            usual: "",
            kinds: PICTURES,
            repeats: false,
            apply: |_, _| Ok(()),
        }
    }

    const fn new(name: &'static str, value_name: &'static str, help: &'static str) -> Self {
        Self { value_name: Some(value_name), ..Self::switch(name, help) }
    }

    const fn among(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    const fn usually(self, usual: &'static str) -> Self {
        Self { usual, ..self }
    }

    const fn only(self, kinds: &'static [FigureKind]) -> Self {
        Self { kinds, ..self }
    }

    const fn repeated(self) -> Self {
        Self { repeats: true, ..self }
    }

    const fn sets(self, apply: Apply) -> Self {
        Self { apply, ..self }
    }

    /// Every option, in the order of the command's help.
    pub fn all() -> &'static [Self] {
        SETTINGS
    }

    /// The option with this name, in which `_` or a space may stand for `-`.
    pub fn named(name: &str) -> Result<&'static Self> {
        let spelled = name.trim().replace(['_', ' '], "-");
        SETTINGS.iter().find(|it| it.name.eq_ignore_ascii_case(&spelled)).ok_or_else(|| {
            let names = SETTINGS.iter().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::input(format!("{} is not an option: choose from {names}", quote(name)))
        })
    }

    /// The option with this name, if it applies to this kind of figure. An error lists those that do.
    pub fn of_kind(kind: FigureKind, name: &str) -> Result<&'static Self> {
        Self::named(name).ok().filter(|it| it.applies_to(kind)).ok_or_else(|| {
            let settings = SETTINGS.iter().filter(|it| it.applies_to(kind));
            let names: Vec<String> = settings.map(|it| format!("--{}", it.name)).collect();
            Error::input(format!(
                "{} is not an option of {}: choose from {}",
                quote(name),
                kind.in_words(),
                names.join(", ")
            ))
        })
    }

    /// The name, as the command spells it after `--`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What help calls its value, such as `LENGTH`. A switch has none, and takes `true` or `false`.
    pub fn value_name(&self) -> Option<&'static str> {
        self.value_name
    }

    /// One line of help.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// The words that it takes, if it takes one from a list.
    pub fn choices(&self) -> &'static [&'static str] {
        self.choices
    }

    /// The value that it has unless it is set, if it has one. A tree's source may choose another theme or direction.
    pub fn default_value(&self) -> Option<&'static str> {
        Some(self.usual).filter(|it| !it.is_empty())
    }

    /// Whether each use adds to the ones before, instead of replacing them.
    pub fn repeats(&self) -> bool {
        self.repeats
    }

    /// Whether the command takes its value from a file. [`Options::set`] takes that file's text.
    pub fn names_a_file(&self) -> bool {
        self.value_name == Some(FILE)
    }

    /// Whether it means anything for this kind of figure.
    pub fn applies_to(&self, kind: FigureKind) -> bool {
        self.kinds.contains(&kind)
    }
}

impl Options {
    /// Sets the [option](Setting) with this name from text, as the command's flag does.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        (Setting::named(name)?.apply)(self, value)
    }

    /// Sets an option from a list. A repeatable option, or `edge-labels` given two, takes each value
    /// whole, commas and all. For any other, the values are joined with commas.
    /// An error names the option.
    pub fn set_list(&mut self, name: &str, values: &[impl AsRef<str>]) -> Result<()> {
        let (setting, values) = (Setting::named(name)?, values.iter().map(AsRef::as_ref));
        let outcome = match &values.collect::<Vec<&str>>()[..] {
            values if setting.repeats => values.iter().try_for_each(|value| self.set(name, value)),
            &[first, second] if setting.name == "edge-labels" => {
                put(&mut self.edge_labels, Ok(Some([first, second].map(|it| it.trim().into()))))
            }
            values => self.set(name, &values.join(",")),
        };
        outcome.map_err(|error| error.at(format_args!("--{}", setting.name)))
    }

    /// Sets an option that [names a file](Setting::names_a_file), from a file in any usual encoding.
    pub fn set_from_file(&mut self, name: &str, file: impl Read) -> Result<()> {
        let mut bytes = Vec::new();
        // No encoding takes four bytes for one, so whatever is cut off here is refused as too large.
        let read = file.take(4 * limits::STYLE_SHEET_BYTES as u64).read_to_end(&mut bytes);
        read.map_err(|error| Error::input(format!("cannot read it: {error}")))?;
        self.set(name, &decode(&bytes)?)
    }
}
