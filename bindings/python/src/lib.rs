//! The compiled half of the Python package. All that crosses here is text or bytes.

mod waiting;

use std::fs::File;
use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use treeplot::{
    Batch, FigureKind, Format, Options, OutputFile, Report, Setting, Spelling, StyleKeys,
};

use waiting::{exception, wait_for};

/// Each option's name with its values.
type Given = Vec<(String, Vec<String>)>;

fn options(kind: FigureKind, given: Given) -> PyResult<Options> {
    let mut options = Options::default();
    for (name, values) in given {
        let setting = Setting::of_kind(kind, &name)
            .map_err(|it| PyTypeError::new_err(Spelling::Python.respell(&it.to_string())))?;
        let outcome = match setting.names_a_file() {
            true => options.set_from_file(&name, File::open(values.concat())?),
            false => options.set_list(&name, &values),
        };
        outcome.map_err(exception)?;
    }
    Ok(options)
}

fn warnings(report: Report) -> Vec<String> {
    report.messages(Spelling::Python)
}

#[pyclass(frozen)]
struct Figure(treeplot::Figure);

#[pymethods]
impl Figure {
    #[new]
    fn new(python: Python<'_>, kind: &str, texts: Vec<String>, given: Given) -> PyResult<Self> {
        let kind = kind.parse().map_err(exception)?;
        let options = options(kind, given)?;
        let make = move || match &texts[..] {
            [text] => treeplot::Figure::parse(kind, text, &options),
            _ => Batch::reading_as(&options).with_all(&texts)?.figure(kind, &options),
        };
        wait_for(python, make).map(Self)
    }

    /// The bytes, and the warnings.
    fn render(&self, python: Python<'_>, format: &str) -> PyResult<(Vec<u8>, Vec<String>)> {
        let format = self.0.kind().format_named(format).map_err(exception)?;
        let (figure, mut bytes) = (self.0.clone(), Vec::new());
        wait_for(python, move || figure.write(format, &mut bytes).map(|it| (bytes, warnings(it))))
    }

    /// One tree's JSON, with no warnings of what that cannot show.
    fn placed(&self, python: Python<'_>) -> PyResult<Vec<u8>> {
        let figure = self.0.clone();
        wait_for(python, move || match figure.kind() {
            FigureKind::Tree => figure.to_bytes(Format::Json),
            _ => figure.placed().map(|_| Vec::new()),
        })
    }

    /// The first page as SVG, and the warnings.
    fn preview(&self, python: Python<'_>) -> PyResult<(Vec<u8>, Vec<String>)> {
        let (figure, mut bytes) = (self.0.clone(), Vec::new());
        wait_for(python, move || {
            figure.write_page(0, Format::Svg, &mut bytes).map(|it| (bytes, warnings(it)))
        })
    }

    /// Returns the warnings.
    fn save(
        &self,
        python: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        force: bool,
    ) -> PyResult<Vec<String>> {
        let (figure, kind) = (self.0.clone(), self.0.kind());
        let format =
            format.map_or_else(|| kind.format_of_path(&path), |word| kind.format_named(word));
        let (format, mut file) = (format.map_err(exception)?, OutputFile::new(path));
        file.force = force;
        wait_for(python, move || figure.save(format, &file).map(warnings))
    }
}

/// The name and the help of each option of this kind of figure.
#[pyfunction]
fn settings(kind: &str) -> PyResult<Vec<(&'static str, &'static str)>> {
    let kind = kind.parse().map_err(exception)?;
    Ok(Setting::all()
        .iter()
        .filter(|it| it.applies_to(kind))
        .map(|it| (it.name(), it.help()))
        .collect())
}

#[pyfunction]
fn check_keys(text: &str) -> PyResult<()> {
    text.parse::<StyleKeys>().map(drop).map_err(exception)
}

#[pyfunction]
fn number(python: Python<'_>, text: String, names: bool) -> PyResult<String> {
    wait_for(python, move || Ok(Batch::parse(&[text], names)?.number()?.to_string()))
}

#[pyfunction]
fn pair(python: Python<'_>, text: String) -> PyResult<(String, String)> {
    let (kind, order) = wait_for(python, move || Batch::parse(&[text], false)?.pair())?;
    Ok((kind.to_string(), order.to_string()))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Figure>()?;
    module.add_function(wrap_pyfunction!(number, module)?)?;
    module.add_function(wrap_pyfunction!(settings, module)?)?;
    module.add_function(wrap_pyfunction!(check_keys, module)?)?;
    module.add_function(wrap_pyfunction!(pair, module)?)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
