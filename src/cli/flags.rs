//! Makes `--format` and the drawing flags from the library's table of options, so that each subcommand offers
//! just those that its figures take.
//!
//! `args` includes a [`Flags`] in each subcommand, with a type parameter that says which subcommand it is.
//! After parsing, [`Flags::resolve`] turns the flags that were given into the library's [`Options`].

use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint};
use treeplot::{Error, FigureKind, Format, Options, Setting};

use super::args::OutputArgs;
use super::destination::Destination;
use super::figure_file::FigureFile;
use super::input::ProtectedFiles;
use super::open::open;
use super::snippet;

/// This many names of formats fill one line of the help.
const FORMATS_PER_LINE: usize = 11;

/// A subcommand that draws figures. It is a type, because clap asks for the arguments without giving a value.
pub trait FigureCommand {
    /// The formats that its help lists.
    fn formats() -> &'static [Format];

    /// Whether it has a flag for this option.
    fn takes(setting: &Setting) -> bool;

    /// Adds any rules of its own to an option's flag.
    fn adjust(_: &Setting, flag: Arg) -> Arg {
        flag
    }
}

/// Defines a [`FigureCommand`] for each of these variants of [`FigureKind`], with the same name as the variant.
macro_rules! commands_for_one_kind {
    ($($kind:ident),*) => {$(
        pub struct $kind;

        impl FigureCommand for $kind {
            fn formats() -> &'static [Format] {
                FigureKind::$kind.formats()
            }

            fn takes(setting: &Setting) -> bool {
                setting.applies_to(FigureKind::$kind)
            }
        }
    )*};
}
commands_for_one_kind!(Stages, Sieve, Table, Explanation);

/// The command without a subcommand. It draws trees one by one, or with `--sheet` in a grid.
pub struct TreesOrSheet;

impl FigureCommand for TreesOrSheet {
    fn formats() -> &'static [Format] {
        FigureKind::Tree.formats()
    }

    fn takes(setting: &Setting) -> bool {
        setting.applies_to(FigureKind::Tree) || setting.applies_to(FigureKind::Sheet)
    }

    fn adjust(setting: &Setting, flag: Arg) -> Arg {
        if !setting.applies_to(FigureKind::Tree) {
            flag.requires("sheet")
        } else if !setting.applies_to(FigureKind::Sheet) {
            flag.conflicts_with("sheet")
        } else {
            flag
        }
    }
}

/// `treeplot paper`, which takes only the options that all its figures take.
pub struct Paper;

impl FigureCommand for Paper {
    fn formats() -> &'static [Format] {
        &[Format::Svg, Format::Png, Format::Pdf, Format::Tikz, Format::Dot, Format::Eps]
    }

    fn takes(setting: &Setting) -> bool {
        use FigureKind::*;
        [Tree, Stages, Sieve, Table].into_iter().all(|kind| setting.applies_to(kind))
    }
}

/// `--format`, `--config`, and the drawing options that were given, in the library's order.
pub struct Flags<C> {
    /// A format's name or extension.
    format: Option<String>,
    /// The figure file whose defaults apply.
    config: Option<PathBuf>,
    /// Each option with its value as it was typed. A switch has the value `true`.
    given: Vec<(&'static Setting, String)>,
    command: PhantomData<C>,
}

/// How the format of an output is chosen. A word is a format's name or extension.
pub enum FormatChoice {
    /// By the output's extension or its kind.
    Implied,
    /// This word, unless the figure or the output's extension rules it out.
    Preferred(String),
    Given(String),
}

/// What the flags come to, together with the defaults of `--config`.
pub struct ResolvedFlags {
    pub options: Options,
    pub format: FormatChoice,
    /// The files that were read for them.
    files: Vec<PathBuf>,
}

impl<C: FigureCommand> Flags<C> {
    /// The options for a kind of figure, checked as far as is possible without the trees.
    pub fn resolve(&self, kind: FigureKind) -> treeplot::Result<ResolvedFlags> {
        self.resolve_from(&Options::default(), kind)
    }

    /// The same, starting from these options.
    pub fn resolve_from(
        &self,
        base: &Options,
        kind: FigureKind,
    ) -> treeplot::Result<ResolvedFlags> {
        let config = self.config.as_deref().map(FigureFile::read).transpose()?;
        if let Some(file) = &config {
            file.note_defaults_for_build();
        }

        // A default gives way if it contradicts a flag.
        let is_given = |name: &str| self.given.iter().any(|(setting, _)| setting.name() == name);
        let mut overruled = Vec::new();
        loop {
            let takes_default = |setting: &Setting| {
                C::takes(setting)
                    && setting.applies_to(kind)
                    && !overruled.contains(&setting.name())
            };
            let resolved = self.combined(base, config.as_ref(), takes_default)?;
            let Err(error) = check_without_trees(&resolved.options) else { return Ok(resolved) };
            match overruled_option(&error, is_given) {
                Some(name) if config.is_some() && !overruled.contains(&name) => {
                    overruled.push(name)
                }
                _ => return Err(error),
            }
        }
    }

    /// Applies to `base` those defaults of `config` that `takes_default` accepts, and then the flags.
    fn combined(
        &self,
        base: &Options,
        config: Option<&FigureFile>,
        takes_default: impl Fn(&Setting) -> bool,
    ) -> treeplot::Result<ResolvedFlags> {
        let mut resolved = ResolvedFlags {
            options: base.clone(),
            format: FormatChoice::Implied,
            files: Vec::new(),
        };
        if let Some(file) = config {
            file.apply_defaults(&mut resolved.options, takes_default)?;
            resolved.format = file.default_format();
            resolved.files = file.dependencies();
        }

        if let Some(word) = &self.format {
            resolved.format = FormatChoice::Given(word.clone());
        }
        for (setting, value) in &self.given {
            if setting.takes_file() {
                set_from_path(&mut resolved.options, setting, Path::new(value))?;
                resolved.files.push(value.into());
            } else {
                resolved.options.set(setting.name(), value)?;
            }
        }
        Ok(resolved)
    }
}

impl ResolvedFlags {
    /// Where a figure goes, and in which format. It may replace neither `input_files` nor a file that the flags name.
    pub fn destination(
        &self,
        input_files: &[PathBuf],
        output: &OutputArgs,
        kind: FigureKind,
    ) -> treeplot::Result<(Destination, Format)> {
        let protected = ProtectedFiles::new(input_files.iter().chain(&self.files));
        Destination::choose(output, &self.format, &protected, kind)
    }
}

/// Sets an option whose value is the text of a file.
pub fn set_from_path(
    options: &mut Options,
    setting: &Setting,
    path: &Path,
) -> treeplot::Result<()> {
    options.set_from_file(setting.name(), open(path)?).map_err(|error| error.at(path.display()))
}

/// Checks options before their trees are read.
pub fn check_without_trees(options: &Options) -> treeplot::Result<()> {
    // Some options need `--names`, which a tree from LaTeX implies, so assume it.
    let mut lenient = options.clone();
    lenient.names = true;
    lenient.check()
}

/// If `error` is about a conflict between an option that `is_specific` and one that is not, returns the latter.
pub fn overruled_option(error: &Error, is_specific: impl Fn(&str) -> bool) -> Option<&'static str> {
    let names = error.diagnostic().options();
    if !names.iter().any(|name| is_specific(name)) {
        return None;
    }
    names.into_iter().find(|name| !is_specific(name))
}

fn config_flag() -> Arg {
    Arg::new("config")
        .long("config")
        .value_name("FILE")
        .value_parser(clap::value_parser!(PathBuf))
        .help("Start from the [defaults] of this figure file")
        .help_heading("Drawing")
}

/// `--format`, whose help and completions list `formats`.
fn format_flag(formats: &'static [Format]) -> Arg {
    let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
    let help_lines: Vec<String> =
        names.chunks(FORMATS_PER_LINE).map(|line| line.join(" ")).collect();

    // Extensions are accepted too. So are the other formats, which are refused later with the reason.
    let other_formats = Format::ALL.iter().filter(|format| !formats.contains(format));
    let other_names = other_formats.map(|format| format.name());
    let extensions = Format::ALL.iter().flat_map(|format| format.extensions()).copied();
    let hidden = other_names.chain(extensions).map(|word| PossibleValue::new(word).hide(true));
    let words = names.into_iter().map(PossibleValue::new).chain(hidden);

    Arg::new("format")
        .short('f')
        .long("format")
        .value_name("NAME")
        .help(help_lines.join("\n"))
        .help_heading("Output")
        .ignore_case(true)
        .value_parser(PossibleValuesParser::new(words))
}

/// The flag for one of the library's options.
fn option_flag(setting: &'static Setting) -> Arg {
    // clap prints `{n}` as a line break, unless an invisible style reset splits it.
    let help = setting.help().replace("{n}", "{\x1b[0mn}");
    let flag = Arg::new(setting.name()).long(setting.name()).help(help).help_heading("Drawing");
    let Some(value_name) = setting.value_name() else { return flag.action(ArgAction::SetTrue) };

    // A negative length should get our own message, and `->` is a value of `--between`.
    let may_start_with_hyphen = value_name == "LENGTH" || setting.name() == "between";
    let action = if setting.is_repeatable() { ArgAction::Append } else { ArgAction::Set };
    let flag =
        flag.value_name(value_name).allow_hyphen_values(may_start_with_hyphen).action(action);

    match setting.choices() {
        [] if setting.takes_file() => flag.value_hint(ValueHint::FilePath),
        [] => {
            flag.allow_negative_numbers(true).value_parser(|value: &str| validate(setting, value))
        }
        words => flag.ignore_case(true).value_parser(PossibleValuesParser::new(words)),
    }
}

/// Returns `value` if the option accepts it. clap prints the error itself and then exits, so the error's text
/// must already include its snippet: the value, with carets under the fault.
fn validate(setting: &Setting, value: &str) -> Result<String, String> {
    match Options::default().set(setting.name(), value) {
        Ok(()) => Ok(value.into()),
        Err(error) => Err(snippet::append_to(&error.to_string(), error.diagnostic())),
    }
}

impl<C: FigureCommand> Args for Flags<C> {
    fn augment_args(command: Command) -> Command {
        let settings = Setting::all().iter().filter(|setting| C::takes(setting));
        let flags = settings.map(|setting| C::adjust(setting, option_flag(setting)));
        command.arg(format_flag(C::formats())).args(flags).arg(config_flag())
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<C: FigureCommand> FromArgMatches for Flags<C> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for setting in Setting::all().iter().filter(|setting| C::takes(setting)) {
            let name = setting.name();
            if setting.value_name().is_some() {
                let values = matches.get_many::<String>(name).into_iter().flatten();
                given.extend(values.map(|value| (setting, value.clone())));
            } else if matches.get_flag(name) {
                given.push((setting, "true".into()));
            }
        }
        let format = matches.get_one::<String>("format").cloned();
        let config = matches.get_one::<PathBuf>("config").cloned();
        Ok(Self { format, config, given, command: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use crate::cli::args::Cli;

    /// The constants are private to the library, so the test reads their source.
    #[test]
    fn every_option_that_a_message_can_name_is_a_real_flag() {
        let mut root = Cli::command();
        root.build();
        let commands = root.get_subcommands().chain([&root]);
        let flags: Vec<&str> = commands
            .flat_map(|command| command.get_arguments())
            .filter_map(|argument| argument.get_long())
            .collect();

        let source = include_str!("../diagnostic/option.rs");
        let definitions: Vec<&str> = source.split("\npub const ").skip(1).collect();
        assert!(!definitions.is_empty());
        for definition in definitions {
            let (constant, rest) = definition.split_once(':').unwrap();
            let name = rest.split('"').nth(1).unwrap();
            assert!(flags.contains(&name), "{constant} names --{name}, which is not a flag");
            assert_eq!(constant, name.to_uppercase().replace('-', "_"));
        }
    }
}
