//! The flags that come from the library's description of options and formats, so that each
//! command offers just those that its figures take.

use std::marker::PhantomData;
use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint};
use treeplot::{FigureKind, Format, Options, Setting};

use super::open::open;

/// What a command draws.
pub trait Draws {
    fn formats() -> &'static [Format];

    fn takes(setting: &Setting) -> bool;

    fn adjust(_: &Setting, flag: Arg) -> Arg {
        flag
    }
}

macro_rules! draws_one_kind {
    ($($kind:ident),*) => {$(
        pub struct $kind;

        impl Draws for $kind {
            fn formats() -> &'static [Format] {
                FigureKind::$kind.formats()
            }

            fn takes(setting: &Setting) -> bool {
                setting.applies_to(FigureKind::$kind)
            }
        }
    )*};
}
draws_one_kind!(Stages, Sieve, Table, Explanation);

pub struct TreesOrSheet;

impl Draws for TreesOrSheet {
    fn formats() -> &'static [Format] {
        FigureKind::Tree.formats()
    }

    fn takes(setting: &Setting) -> bool {
        setting.applies_to(FigureKind::Tree) || setting.applies_to(FigureKind::Sheet)
    }

    fn adjust(setting: &Setting, flag: Arg) -> Arg {
        if setting.applies_to(FigureKind::Tree) { flag } else { flag.requires("sheet") }
    }
}

pub struct Paper;

impl Draws for Paper {
    fn formats() -> &'static [Format] {
        &[Format::Svg, Format::Png, Format::Pdf, Format::Tikz, Format::Dot, Format::Eps]
    }

    fn takes(setting: &Setting) -> bool {
        use FigureKind::*;
        [Tree, Stages, Sieve, Table].into_iter().all(|kind| setting.applies_to(kind))
    }
}

/// `--format`, and the drawing options that were given, in the library's order.
pub struct Flags<D> {
    /// A format's name or extension.
    pub format: Option<String>,
    given: Vec<(&'static Setting, String)>,
    draws: PhantomData<D>,
}

impl<D> Flags<D> {
    pub fn options(&self) -> treeplot::Result<Options> {
        self.added_to(Options::default())
    }

    /// The files that the options name.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.given.iter().filter(|it| it.0.names_a_file()).map(|it| Path::new(&it.1))
    }

    pub fn added_to(&self, mut options: Options) -> treeplot::Result<Options> {
        for (setting, value) in &self.given {
            if setting.names_a_file() {
                let file = open(Path::new(value))?;
                options.set_from_file(setting.name(), file).map_err(|error| error.at(value))?;
            } else {
                options.set(setting.name(), value)?;
            }
        }
        // A tree from LaTeX has names unasked, and the trees are not read yet.
        let mut lenient = options.clone();
        lenient.names = true;
        lenient.check().map(|()| options)
    }
}

fn format_flag(formats: &'static [Format]) -> Arg {
    // The others are taken too, and refused later with the reason.
    let others = Format::ALL.iter().filter(|format| !formats.contains(format)).map(|it| it.name());
    let extensions = Format::ALL.iter().flat_map(|format| format.extensions()).copied();
    let hidden = others.chain(extensions).map(|word| PossibleValue::new(word).hide(true));
    let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
    let words = names.iter().copied().map(PossibleValue::new).chain(hidden);
    Arg::new("format")
        .short('f')
        .long("format")
        .value_name("NAME")
        .help(names.chunks(11).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n"))
        .help_heading("Output")
        .ignore_case(true)
        .value_parser(PossibleValuesParser::new(words))
}

fn flag(setting: &'static Setting) -> Arg {
    // clap prints `{n}` as a line break, unless an invisible style reset splits it.
    let help = setting.help().replace("{n}", "{\x1b[0mn}");
    let flag = Arg::new(setting.name()).long(setting.name()).help(help).help_heading("Drawing");
    let Some(value_name) = setting.value_name() else { return flag.action(ArgAction::SetTrue) };
    let flag = flag
        .value_name(value_name)
        .allow_hyphen_values(value_name == "LENGTH" || setting.name() == "between");
    let flag = flag.action(if setting.repeats() { ArgAction::Append } else { ArgAction::Set });
    let checked =
        |value: &str| Options::default().set(setting.name(), value).map(|()| value.to_owned());
    match setting.choices() {
        [] if setting.names_a_file() => flag.value_hint(ValueHint::FilePath),
        [] => flag.allow_negative_numbers(true).value_parser(checked),
        words => flag.ignore_case(true).value_parser(PossibleValuesParser::new(words)),
    }
}

impl<D: Draws> Args for Flags<D> {
    fn augment_args(command: Command) -> Command {
        let settings = Setting::all().iter().filter(|setting| D::takes(setting));
        command.arg(format_flag(D::formats())).args(settings.map(|it| D::adjust(it, flag(it))))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<D: Draws> FromArgMatches for Flags<D> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for setting in Setting::all().iter().filter(|setting| D::takes(setting)) {
            let name = setting.name();
            if setting.value_name().is_some() {
                let values = matches.get_many::<String>(name).into_iter().flatten();
                given.extend(values.map(|value| (setting, value.clone())));
            } else if matches.get_flag(name) {
                given.push((setting, "true".into()));
            }
        }
        let format = matches.get_one::<String>("format").cloned();
        Ok(Self { format, given, draws: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}
