//! Works out each figure of a file: what it inherits, what it shows, and where it goes.
//!
//! A figure inherits the defaults that apply to its kind, and a panel inherits all from its figure but the options of
//! the whole page. A key of a figure or a panel itself that does not apply is an error.

use std::path::PathBuf;

use treeplot::{Batch, ErrorKind, FigureKind, Notation, Options, Result};

use super::{Entry, FigureFile, FigureTable, Key, Span, Table};
use crate::cli::args::InputArgs;
use crate::cli::flags::FormatChoice;
use crate::cli::input::is_a_split_list;
use crate::cli::status::quote;

/// Each value of `kind`. Most are subcommands.
const KINDS: [(&str, FigureKind); 6] = [
    ("tree", FigureKind::Tree),
    ("sheet", FigureKind::Sheet),
    ("stages", FigureKind::Stages),
    ("sieve", FigureKind::Sieve),
    ("table", FigureKind::Table),
    ("explain", FigureKind::Explanation),
];

/// All that is needed to draw one figure.
pub struct Plan {
    /// Where the figure starts in the file.
    pub header: Span,
    pub kind: FigureKind,
    /// A figure with panels has no trees here, and only the options of the whole page take effect.
    pub content: Content,
    pub panels: Vec<Content>,
    /// Each output's path, and where that is written in the file.
    pub outputs: Vec<(PathBuf, Span)>,
    pub format: FormatChoice,
    pub force: bool,
    pub skips_existing: bool,
    /// The files that it reads.
    pub dependencies: Vec<PathBuf>,
    /// Every key and value that it has or inherits. Two plans with the same text and files give the same figure.
    pub entries_as_text: String,
}

/// The trees of a figure or a panel, and their options.
pub struct Content {
    pub input: InputArgs,
    pub options: Options,
}

/// Entries from the most general to the most specific.
struct Layers<'a>(Vec<&'a Entry>);

impl<'a> Layers<'a> {
    /// Those of `inherited` that `applies` accepts, and then all of `own`.
    fn new(
        inherited: impl IntoIterator<Item = &'a Entry>,
        applies: impl Fn(Key) -> bool,
        own: &'a Table,
    ) -> Self {
        let is_replaced = |key: Key| own.entries.iter().any(|entry| entry.also_replaces(key));
        let is_kept = |entry: &&Entry| applies(entry.key) && !is_replaced(entry.key);
        Self(inherited.into_iter().filter(is_kept).chain(&own.entries).collect())
    }

    /// The most specific entry with this key.
    fn last(&self, key: Key) -> Option<&'a Entry> {
        self.0.iter().copied().rfind(|entry| entry.key == key)
    }

    fn is_on(&self, key: Key) -> bool {
        self.last(key).is_some_and(|entry| entry.text() == "true")
    }

    fn texts(&self, key: Key) -> impl Iterator<Item = &'a String> {
        self.last(key).into_iter().flat_map(|entry| &entry.values).map(|value| &value.text)
    }

    fn entries_as_text(&self) -> String {
        let mut entries_as_text = String::new();
        for entry in &self.0 {
            let texts: Vec<&String> = entry.values.iter().map(|value| &value.text).collect();
            entries_as_text += &format!("{}={texts:?} ", entry.key.name());
        }
        entries_as_text + "\n"
    }
}

impl Entry {
    /// Whether this takes the place of an inherited entry that has another key.
    fn also_replaces(&self, inherited: Key) -> bool {
        match (self.key.name(), inherited.name()) {
            // Both say which trees to draw.
            ("tree", "input") | ("input", "tree") => true,
            // A notation implies names, and has no value that means numbers.
            ("names", "from") => self.text() == "false",
            _ => false,
        }
    }
}

impl FigureFile {
    /// Checks every figure, and returns their plans.
    pub fn plans(&self) -> Result<Vec<Plan>> {
        self.check_defaults()?;
        self.plans_from(&Options::default(), |_| true)
    }

    /// Like [`Self::plans`], but `base` takes the place of the drawing options of `[defaults]`.
    pub fn plans_with_defaults(&self, base: &Options) -> Result<Vec<Plan>> {
        self.plans_from(base, |key| !matches!(key, Key::Option(_)))
    }

    fn plans_from(&self, base: &Options, is_inherited: fn(Key) -> bool) -> Result<Vec<Plan>> {
        let defaults: Vec<&Entry> =
            self.defaults.entries.iter().filter(|entry| is_inherited(entry.key)).collect();
        self.figures.iter().map(|figure| self.plan(figure, &defaults, base)).collect()
    }

    fn plan(&self, figure: &FigureTable, defaults: &[&Entry], base: &Options) -> Result<Plan> {
        let FigureTable { table, panels: panel_tables } = figure;
        let kind = self.kind_of(figure)?;
        let has_panels = !panel_tables.is_empty();
        let applies = |key: Key| key.applies_to(kind) || (has_panels && key.applies_to_panel());
        if let Some(entry) = table.entries.iter().find(|entry| !applies(entry.key)) {
            let name = entry.key.name();
            let problem = if has_panels {
                format!("`{name}` does not apply to a figure with panels")
            } else {
                format!("`{name}` does not apply to a figure of the kind `{}`", word_for(kind))
            };
            return Err(self.source.error(&entry.key_span, problem));
        }

        let layers = Layers::new(defaults.iter().copied(), applies, table);
        let mut dependencies = self.dependencies_of(&layers.0);
        let mut entries_as_text = layers.entries_as_text();
        let mut panels = Vec::new();
        for panel_table in panel_tables {
            let panel_layers = self.panel_layers(&layers, panel_table)?;
            panels.push(self.content(FigureKind::Tree, &panel_layers, panel_table, base)?);
            dependencies.extend(self.dependencies_of(&panel_layers.0));
            entries_as_text += &panel_layers.entries_as_text();
        }
        let content = if has_panels {
            self.check_trees_are_inherited(figure)?;
            Content {
                input: InputArgs::default(),
                options: self.options_from(base, &layers.0, table)?,
            }
        } else {
            self.content(kind, &layers, table, base)?
        };

        let outputs = self.outputs(&layers, table)?;
        Ok(Plan {
            header: table.header.clone(),
            kind,
            content,
            panels,
            format: self.format_of(table, kind, outputs.len())?,
            outputs,
            force: layers.is_on(Key::Force),
            skips_existing: layers.is_on(Key::SkipExisting),
            dependencies,
            entries_as_text,
        })
    }

    fn kind_of(&self, FigureTable { table, panels }: &FigureTable) -> Result<FigureKind> {
        let layers = Layers::new(&self.defaults.entries, |_| true, table);
        let kind = match layers.last(Key::Kind) {
            Some(entry) => self.named_kind(entry)?,
            None => FigureKind::Tree,
        };
        if panels.is_empty() {
            let is_sheet = kind == FigureKind::Tree && layers.is_on(Key::Sheet);
            return Ok(if is_sheet { FigureKind::Sheet } else { kind });
        }

        match table.entry(Key::Kind) {
            Some(entry) if !matches!(kind, FigureKind::Tree | FigureKind::Sheet) => {
                let problem = format!(
                    "each panel is one tree, so the kind `{}` cannot have any",
                    word_for(kind)
                );
                Err(self.source.error(&entry.key_span, problem))
            }
            _ => Ok(FigureKind::Sheet),
        }
    }

    fn named_kind(&self, entry: &Entry) -> Result<FigureKind> {
        let found = KINDS.iter().find(|(word, _)| *word == entry.text());
        found.map(|&(_, kind)| kind).ok_or_else(|| {
            let words = KINDS.map(|(word, _)| word).join(", ");
            let problem =
                format!("{} is not a kind of figure: choose from {words}", quote(entry.text()));
            self.source.error(&entry.values[0].span, problem)
        })
    }

    fn panel_layers<'a>(&self, figure: &Layers<'a>, panel: &'a Table) -> Result<Layers<'a>> {
        if let Some(entry) = panel.entries.iter().find(|entry| !entry.key.applies_to_panel()) {
            let name = entry.key.name();
            let problem = if entry.key.is_for_whole_page()
                && entry.key.applies_to(FigureKind::Sheet)
            {
                format!(
                    "`{name}` is an option of the whole page: put it under [[figure]], before the panels"
                )
            } else {
                format!("`{name}` does not apply to a panel")
            };
            return Err(self.source.error(&entry.key_span, problem));
        }
        Ok(Layers::new(figure.0.iter().copied(), Key::applies_to_panel, panel))
    }

    /// Refuses a figure's own trees if every panel replaces them.
    fn check_trees_are_inherited(&self, figure: &FigureTable) -> Result<()> {
        let has_trees =
            |table: &Table| table.entry(Key::Tree).or(table.entry(Key::Input)).is_some();
        if has_trees(&figure.table) && figure.panels.iter().all(has_trees) {
            let problem = "every panel has a tree of its own, so the figure's would not be drawn: move it to a panel";
            return Err(self.source.error(&figure.table.header, problem));
        }
        Ok(())
    }

    /// The trees and the options of a figure without panels, or of a panel. `table` is its own.
    fn content(
        &self,
        kind: FigureKind,
        layers: &Layers<'_>,
        table: &Table,
        base: &Options,
    ) -> Result<Content> {
        let options = self.options_from(base, &layers.0, table)?;
        let input = InputArgs {
            trees: arguments(layers.texts(Key::Tree).cloned().collect(), options.from),
            input: layers.texts(Key::Input).map(|path| self.source.resolve(path)).collect(),
            column: layers.texts(Key::Column).next().cloned(),
        };

        let has_default_size = matches!(kind, FigureKind::Sieve | FigureKind::Table);
        if input.trees.is_empty() && input.input.is_empty() && !has_default_size {
            let problem =
                "no tree is given: add one, as in `tree = 27`, or name a file with `input`";
            return Err(self.source.error(&table.header, problem));
        }
        if let Some(entry) = table.entry(Key::Column).filter(|_| input.input.is_empty()) {
            let problem = "`column` picks a column of an `input` file. For how many stand in a row, use `columns`";
            return Err(self.source.error(&entry.key_span, problem));
        }
        // Values that were joined into one tree cannot be checked one by one.
        if let Some(entry) =
            layers.last(Key::Tree).filter(|entry| entry.values.len() == input.trees.len())
        {
            self.check_trees(kind, entry, &options)?;
        }
        Ok(Content { input, options })
    }

    /// Refuses a tree that is written wrongly. One that is only too large or out of reach fails later, by itself.
    fn check_trees(&self, kind: FigureKind, entry: &Entry, options: &Options) -> Result<()> {
        if kind == FigureKind::Sieve && entry.values.len() > 1 {
            return Err(self
                .source
                .error(&entry.key_span, "a sieve takes one number, its last cell"));
        }
        for value in &entry.values {
            if let Err(error) = Batch::reading_as(options).add(&value.text)
                && error.kind() == ErrorKind::Input
            {
                return Err(self.source.locate_in(value, error));
            }
        }
        Ok(())
    }

    fn outputs(&self, layers: &Layers<'_>, table: &Table) -> Result<Vec<(PathBuf, Span)>> {
        let mut outputs = Vec::new();
        for value in layers.last(Key::Output).into_iter().flat_map(|entry| &entry.values) {
            outputs.push((self.source.resolve(&value.text), value.span.clone()));
        }
        if outputs.is_empty() {
            let problem = "this figure has no output: add one, as in `output = \"tree.pdf\"`";
            return Err(self.source.error(&table.header, problem));
        }
        Ok(outputs)
    }

    /// A figure's own format is binding for a single output. Among several, it is for those whose names suit it.
    fn format_of(
        &self,
        table: &Table,
        kind: FigureKind,
        output_count: usize,
    ) -> Result<FormatChoice> {
        let Some(entry) = table.entry(Key::Format) else { return Ok(self.default_format()) };
        kind.format_named(entry.text())
            .map_err(|error| self.source.locate(&entry.values[0].span, error))?;
        let word = entry.text().into();
        Ok(if output_count == 1 {
            FormatChoice::Given(word)
        } else {
            FormatChoice::Preferred(word)
        })
    }
}

/// The command's arguments for the values of `tree`. In a notation that is a flat list, `[5, 2, 8]` is one tree.
fn arguments(values: Vec<String>, notation: Option<Notation>) -> Vec<String> {
    if is_a_split_list(&values, notation) { vec![values.join(",")] } else { values }
}

fn word_for(kind: FigureKind) -> &'static str {
    KINDS.iter().find(|&&(_, other)| other == kind).map_or("figure", |&(word, _)| word)
}
