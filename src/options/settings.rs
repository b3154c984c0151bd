//! Every option, described once: its name, its help, the kinds of figure that take it, and how to parse its value.
//!
//! The command's flags, the LaTeX keys and the bindings' arguments are all made from this table. Each front end
//! passes a name and a value as text to [`Options::set`], which runs the entry's function.
//!
//! [`FigureKind`] describes stages, sheets and sieves. In the help, a number's "pair" is its two children in its tree,
//! which are called its type (T) and its order (O).

use std::fmt::Debug;
use std::io::Read;

use super::FigureKind::{self, Explanation, Sheet, Sieve, Stages, Table, Tree};
use super::Options;
use super::values::{count, gap, is_on, maximum, parse_as, preamble, two_labels};
use crate::choices::{Baseline, Direction, Layout, Notation, TextMode, Theme, Variant};
use crate::diagnostic::{Message, OptionName, message};
use crate::error::{Error, Result, quote};
use crate::limits;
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
    default_value: Option<&'static str>,
    kinds: &'static [FigureKind],
    is_repeatable: bool,
    /// Only an option of the whole page has this.
    page_value: Option<Getter>,
    apply: Apply,
}

/// Parses a value and stores it in the options.
type Apply = fn(&mut Options, &str) -> Result<()>;

/// Returns an option's value, in a form that is enough to compare two values by.
type Getter = fn(&Options) -> &dyn Debug;

/// The value name of an option whose value the command reads from a file.
const FILE: &str = "FILE";
/// The kinds of figure that an option applies to by default.
const PICTURES: &[FigureKind] = &[Tree, Stages, Sheet, Sieve, Table];
/// The kinds of figure that draw trees.
const TREES: &[FigureKind] = &[Tree, Stages, Sheet];

static SETTINGS: &[Setting] = &[
    Setting::switch("names", "Your own trees, whose labels are names")
        .only_for(&[Tree, Stages, Sheet, Table, Explanation])
        .sets(|options, text| assign(&mut options.names, is_on(text)?)),
    Setting::new("from", "NAME", "Their notation: forest, tikz, outline, json, ...")
        .with_choices(Notation::WORDS)
        .only_for(&[Tree, Stages, Sheet, Table, Explanation])
        .sets(|options, text| assign(&mut options.from, Some(text.parse()?))),
    Setting::new("preamble", FILE, "LaTeX macros, styles and colours for them")
        .repeatable()
        .only_for(&[Tree, Stages, Sheet, Table, Explanation])
        .sets(|options, text| append(&mut options.preamble, preamble(text)?)),
    Setting::switch("strict", "Write no figure that has a warning")
        .only_for(&[Tree, Stages, Sheet, Sieve, Table, Explanation])
        .sets(|options, text| assign(&mut options.strict, is_on(text)?)),
    Setting::new("fields", "LIST", "The columns, as in number,factors,nodes")
        .only_for(&[Table])
        .sets(|options, text| assign(&mut options.fields, Some(text.parse()?))),
    Setting::new("variant", "1|2", "1: type child first (default); 2: add T and O")
        .with_choices(Variant::WORDS)
        .with_default("1")
        .only_for(TREES)
        .sets(|options, text| assign(&mut options.variant, text.parse()?)),
    Setting::switch("no-numbers", "Hide the numbers; T and O tags still show")
        .only_for(&[Tree, Sheet])
        .sets(|options, text| assign(&mut options.numbers, !is_on(text)?)),
    Setting::new("depth", "K", "Only the root and K levels under it")
        .only_for(TREES)
        .sets(|options, text| assign(&mut options.depth, Some(count(text)?))),
    Setting::new("fold", "NODES", "Draw as triangles: 6, root.O, types, repeats")
        .only_for(TREES)
        .repeatable()
        .sets(|options, text| append(&mut options.fold, text.parse()?)),
    Setting::new("layout", "NAME", "auto (default), tidy, compact or outline")
        .with_choices(Layout::WORDS)
        .with_default("auto")
        .only_for(TREES)
        .sets(|options, text| assign(&mut options.layout, text.parse()?)),
    Setting::new("sibling-sep", "LENGTH", "The minimum space between neighbouring nodes")
        .only_for(TREES)
        .sets(|options, text| assign(&mut options.sibling_sep, Some(gap(text)?))),
    Setting::new("level-sep", "LENGTH", "The space between one level and the next")
        .only_for(TREES)
        .sets(|options, text| assign(&mut options.level_sep, Some(gap(text)?))),
    Setting::new("direction", "WAY", "down (default), up, left or right")
        .with_choices(Direction::WORDS)
        .with_default("down")
        .only_for(TREES)
        .sets(|options, text| {
            options.direction = text.parse()?;
            options.direction_set_by_name = Some(options.direction);
            Ok(())
        }),
    Setting::new("step", "K", "Draw only step K, from 1 (in a sieve, from 0)")
        .only_for(&[Tree, Sieve, Stages])
        .sets(|options, text| assign(&mut options.step, Some(count(text)?))),
    Setting::switch("reveal", "A page for each step; in TikZ, beamer overlays")
        .only_for(&[Tree, Sieve, Stages])
        .for_whole_page(|options| &options.reveal)
        .sets(|options, text| assign(&mut options.reveal, is_on(text)?)),
    Setting::switch("pairs", "Write each number's pair in its bottom slot")
        .only_for(&[Sieve])
        .sets(|options, text| assign(&mut options.pairs, is_on(text)?)),
    Setting::new("columns", "N", "Trees, panels, cells or column groups per row")
        .only_for(&[Stages, Sheet, Sieve, Table])
        .for_whole_page(|options| &options.columns)
        .sets(|options, text| assign(&mut options.columns, Some(count(text)?))),
    Setting::new("between", "TEXT", "Stands between a sheet's trees; -> is an arrow")
        .only_for(&[Sheet])
        .for_whole_page(|options| &options.between)
        .sets(|options, text| assign(&mut options.between, Some(text::to_nfc(text.into())))),
    Setting::new("theme", "NAME", "circles, paper, color, dark, textbook or plain")
        .with_choices(Theme::WORDS)
        .with_default("circles")
        .sets(|options, text| {
            options.theme = text.parse()?;
            options.theme_set_by_name = Some(options.theme);
            Ok(())
        }),
    Setting::new("width", "LENGTH", "The figure's width, such as 8cm, 3in or 600px")
        .for_whole_page(|options| &options.width)
        .sets(|options, text| assign(&mut options.width, Some(text.parse()?))),
    Setting::new("height", "LENGTH", "The figure's height")
        .for_whole_page(|options| &options.height)
        .sets(|options, text| assign(&mut options.height, Some(text.parse()?))),
    Setting::new("max-width", "LENGTH", "Fit the figure to this width; never enlarge it")
        .for_whole_page(|options| &options.max_width)
        .sets(|options, text| assign(&mut options.max_width, maximum(text)?)),
    Setting::new("max-height", "LENGTH", "Fit the figure to this height")
        .for_whole_page(|options| &options.max_height)
        .sets(|options, text| assign(&mut options.max_height, maximum(text)?)),
    Setting::new("font", "FONT", "serif (default), sans, mono, a family or a file")
        .with_default("serif")
        .sets(|options, text| assign(&mut options.font, text.parse()?)),
    Setting::new("font-size", "LENGTH", "The labels' size [default: 10pt]")
        .with_default("10pt")
        .for_whole_page(|options| &options.font_size)
        .sets(|options, text| assign(&mut options.font_size, Some(text.parse()?))),
    Setting::new("dpi", "N", "PNG resolution [default: 300]")
        .with_default("300")
        .for_whole_page(|options| &options.dpi)
        .sets(|options, text| assign(&mut options.dpi, parse_as(text, "a number")?)),
    Setting::new("background", "COLOR", "A CSS colour, or transparent")
        .with_default("white")
        .for_whole_page(|options| &options.background)
        .sets(|options, text| assign(&mut options.background, Some(text.parse()?))),
    Setting::new("caption", "TEXT", "Under the figure; {n} is the tree's number")
        .sets(|options, text| assign(&mut options.caption, Some(text.into()))),
    Setting::new("alt", "TEXT", "What a screen reader says of the figure")
        .for_whole_page(|options| &options.alt)
        .sets(|options, text| assign(&mut options.alt, Some(text.into()))),
    Setting::new("label", "TEXT", "Node text, with fields such as {n} and {depth}")
        .only_for(TREES)
        .sets(|options, text| assign(&mut options.label, Some(text.into()))),
    Setting::new("edge-labels", "A,B", "Label edges to a type A, and to an order B")
        .only_for(TREES)
        .sets(|options, text| assign(&mut options.edge_labels, Some(two_labels(text)?))),
    Setting::new("style", "RULE", "NODES: KEYS, as in 'leaves: rectangle, fill=red'")
        .only_for(TREES)
        .repeatable()
        .sets(|options, text| append(&mut options.style, text.parse()?)),
    Setting::new("link", "LINK", "A curve between nodes, as in '6 -> root: dashed'")
        .only_for(TREES)
        .repeatable()
        .sets(|options, text| append(&mut options.link, text.parse()?)),
    Setting::new("highlight", "NODES", "[path:|subtree:]NODES[=COLOR], as in path:6=red")
        .only_for(TREES)
        .repeatable()
        .sets(|options, text| append(&mut options.highlight, text.parse()?)),
    Setting::switch("legend", "A key to the colours in use")
        .for_whole_page(|options| &options.legend)
        .sets(|options, text| assign(&mut options.legend, is_on(text)?)),
    Setting::switch("math", "$...$ in captions and labels is mathematics")
        .sets(|options, text| assign(&mut options.math, is_on(text)?)),
    Setting::switch("inline", "A tree of dots, the size of a symbol in a line")
        .only_for(&[Tree, Sheet])
        .sets(|options, text| assign(&mut options.inline, is_on(text)?)),
    Setting::new("baseline", "PART", "Align with text by root, center, top or bottom")
        .with_choices(Baseline::WORDS)
        .with_default("bottom")
        .only_for(TREES)
        .for_whole_page(|options| &options.baseline)
        .sets(|options, text| assign(&mut options.baseline, Some(text.parse()?))),
    Setting::new("css", FILE, "A style sheet for SVG, PNG, PDF and HTML")
        .for_whole_page(|options| &options.css)
        .sets(|options, text| assign(&mut options.css, Some(text.parse()?))),
    Setting::new("text", "MODE", "SVG labels as outlines (default) or live text")
        .with_choices(TextMode::WORDS)
        .with_default("outlines")
        .for_whole_page(|options| &options.text)
        .sets(|options, text| assign(&mut options.text, text.parse()?)),
    Setting::switch("standalone", "LaTeX as a whole document, not a fragment")
        .only_for(&[Tree, Stages, Sheet, Sieve, Table, Explanation])
        .for_whole_page(|options| &options.standalone)
        .sets(|options, text| assign(&mut options.standalone, is_on(text)?)),
];

/// Stores a value. It returns a `Result` so that an entry of the table can be one expression.
fn assign<T>(field: &mut T, value: T) -> Result<()> {
    *field = value;
    Ok(())
}

/// Adds a value to a repeatable option.
fn append<T>(list: &mut Vec<T>, value: T) -> Result<()> {
    list.push(value);
    Ok(())
}

impl Setting {
    /// An option that is either on or off. It does nothing until [`Self::sets`] gives it its function.
    const fn switch(name: &'static str, help: &'static str) -> Self {
        Self {
            name,
            value_name: None,
            help,
            choices: &[],
            default_value: None,
            kinds: PICTURES,
            is_repeatable: false,
            page_value: None,
            apply: |_, _| Ok(()),
        }
    }

    /// An option that takes a value.
    const fn new(name: &'static str, value_name: &'static str, help: &'static str) -> Self {
        Self { value_name: Some(value_name), ..Self::switch(name, help) }
    }

    const fn with_choices(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    const fn with_default(self, value: &'static str) -> Self {
        Self { default_value: Some(value), ..self }
    }

    const fn only_for(self, kinds: &'static [FigureKind]) -> Self {
        Self { kinds, ..self }
    }

    const fn repeatable(self) -> Self {
        Self { is_repeatable: true, ..self }
    }

    const fn for_whole_page(self, value: Getter) -> Self {
        Self { page_value: Some(value), ..self }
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
        let hyphenated = name.trim().replace(['_', ' '], "-");
        let found = SETTINGS.iter().find(|setting| setting.name.eq_ignore_ascii_case(&hyphenated));
        found.ok_or_else(|| {
            let names = SETTINGS.iter().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::input(format!("{} is not an option", quote(name)))
                .with_hint(format!("choose from {names}"))
        })
    }

    /// The option with this name, if it applies to this kind of figure. An error lists those that do.
    pub fn of_kind(kind: FigureKind, name: &str) -> Result<&'static Self> {
        if let Ok(setting) = Self::named(name)
            && setting.applies_to(kind)
        {
            return Ok(setting);
        }

        let applicable = SETTINGS.iter().filter(|setting| setting.applies_to(kind));
        let names = Message::join(applicable.map(|setting| OptionName::new(setting.name)), ", ");
        Err(Error::input(format!("{} is not an option of {}", quote(name), kind.in_words()))
            .with_hint(message!["choose from ", names]))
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
        self.default_value
    }

    /// Whether each use adds to the ones before, instead of replacing them.
    pub fn is_repeatable(&self) -> bool {
        self.is_repeatable
    }

    /// The earlier name of [`is_repeatable`](Self::is_repeatable).
    pub fn repeats(&self) -> bool {
        self.is_repeatable()
    }

    /// Whether the command takes its value from a file. [`Options::set`] takes that file's text.
    pub fn takes_file(&self) -> bool {
        self.value_name == Some(FILE)
    }

    /// The earlier name of [`takes_file`](Self::takes_file).
    pub fn names_a_file(&self) -> bool {
        self.takes_file()
    }

    /// Whether it concerns a whole page, as the sizes do, so that one [panel](crate::Figure::from_panels) cannot have
    /// a value of its own.
    pub fn is_for_whole_page(&self) -> bool {
        self.page_value.is_some()
    }

    /// Whether this is an option of the whole page, and `panel` asks for a value that `page` does not have.
    pub(crate) fn is_overruled(&self, panel: &Options, page: &Options) -> bool {
        let Some(value_in) = self.page_value else { return false };
        let as_text = |options: &Options| format!("{:?}", value_in(options));
        let wanted = as_text(panel);
        wanted != as_text(&Options::default()) && wanted != as_text(page)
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
        let setting = Setting::named(name)?;
        let values: Vec<&str> = values.iter().map(AsRef::as_ref).collect();
        self.apply_list(setting, &values)
            .map_err(|error| error.with_prefix(message![OptionName::new(setting.name), ": "]))
    }

    fn apply_list(&mut self, setting: &Setting, values: &[&str]) -> Result<()> {
        if setting.is_repeatable {
            for value in values {
                (setting.apply)(self, value)?;
            }
            return Ok(());
        }
        if let ("edge-labels", [first, second]) = (setting.name, values) {
            self.edge_labels = Some([first.trim().into(), second.trim().into()]);
            return Ok(());
        }
        (setting.apply)(self, &values.join(","))
    }

    /// Sets an option that [takes a file](Setting::takes_file), from a file in any common encoding.
    pub fn set_from_file(&mut self, name: &str, file: impl Read) -> Result<()> {
        // The limit is on the decoded text. No encoding that we read is four times as long as UTF-8, so a file
        // that is cut off here still exceeds the limit, and is refused as too large.
        let max_bytes = 4 * limits::STYLE_SHEET_BYTES.max(limits::PREAMBLE_BYTES) as u64;
        let mut bytes = Vec::new();
        file.take(max_bytes)
            .read_to_end(&mut bytes)
            .map_err(|error| Error::input(format!("cannot read it: {error}")))?;
        self.set(name, &decode(&bytes)?)
    }
}
