//! What the bindings share: a caller's text, as the library's types.

use treeplot::{
    Batch, Error, ErrorKind, FigureKind, Format, Options, Report, Result, Setting, Spelling, Tree,
};

pub const KINDS: [FigureKind; 5] =
    [FigureKind::Tree, FigureKind::Stages, FigureKind::Sheet, FigureKind::Sieve, FigureKind::Table];

/// Each option's name with its values.
pub type Given = Vec<(String, Vec<String>)>;

pub fn bad_input(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, message)
}

pub fn kind(name: &str) -> Result<FigureKind> {
    let found = KINDS.into_iter().find(|kind| kind.to_string() == name);
    found.ok_or_else(|| bad_input(format!("`{name}` is no kind of figure")))
}

pub fn setting(kind: FigureKind, name: &str) -> Result<&'static Setting> {
    Setting::named(name).ok().filter(|it| it.applies_to(kind)).ok_or_else(|| {
        let settings = Setting::all().iter().filter(|it| it.applies_to(kind));
        let names: Vec<String> = settings.map(|it| format!("--{}", it.name())).collect();
        bad_input(format!(
            "`{name}` is not an option of a {kind}: choose from {}",
            names.join(", ")
        ))
    })
}

pub fn set(options: &mut Options, setting: &Setting, values: Vec<String>) -> Result<()> {
    options
        .set_list(setting.name(), &values)
        .map_err(|error| error.at(format_args!("--{}", setting.name())))
}

pub fn warnings(report: Report, spelling: Spelling) -> Vec<String> {
    let all = report.warnings.into_iter().chain(report.left_out.map(|it| it.to_string()));
    all.map(|it| spelling.respell(&it)).collect()
}

pub fn gather(texts: &[impl AsRef<str>], names: bool) -> Result<Batch> {
    let mut trees = if names { Batch::with_names() } else { Batch::default() };
    texts.iter().try_for_each(|text| trees.add(text.as_ref())).map(|()| trees)
}

fn only(text: &str, names: bool) -> Result<Batch> {
    let trees = gather(&[text], names)?;
    match trees.count() {
        1 => Ok(trees),
        count => Err(bad_input(format!("that is {count} trees, and not one"))),
    }
}

pub fn number(text: &str, names: bool) -> Result<String> {
    let mut digits = String::new();
    let report = only(text, names)?.for_each_number(|number| {
        digits.extend(number.map(|it| it.to_string()));
        Ok(())
    })?;
    report.left_out.map_or(Ok(digits), Err)
}

/// The type and the order. A table's row counts only those, where a tree would count all below them.
pub fn pair(text: &str) -> Result<(String, String)> {
    let mut options = Options::default();
    options.set("fields", "type,order")?;
    let table = only(text, false)?.table(&options)?.to_bytes(Format::Csv)?;
    match String::from_utf8_lossy(&table).lines().nth(1).and_then(|row| row.split_once(',')) {
        Some((kind, order)) if !kind.is_empty() && !order.is_empty() => {
            Ok((kind.into(), order.into()))
        }
        // The tree says why its number is out of reach. Only 1 has a number and no pair.
        _ => text.parse::<Tree>()?.number().and(Err(bad_input("1 has no pair"))),
    }
}
