//! The extension module `treeplot._native`, which gives the Python package access to the library.
//!
//! Only the package's own Python code calls it. That code turns trees and options into the text that
//! the `treeplot` command takes, so this module receives strings and returns strings or bytes.
//! `_native.pyi` declares the same functions for type checkers.

mod waiting;

use std::fs::File;
use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use treeplot::{
    Batch, FigureKind, Format, Options, OutputFile, Report, Setting, Spelling, StyleKeys,
};

use waiting::{to_exception, wait_for};

/// The options that the caller set: each one's name, with its values as text.
type GivenOptions = Vec<(String, Vec<String>)>;

/// The contents of a file, and the warnings from rendering it.
type Rendered = (Vec<u8>, Vec<String>);

fn parse_options(kind: FigureKind, given: GivenOptions) -> PyResult<Options> {
    let mut options = Options::default();
    for (name, values) in given {
        // Python's convention is a `TypeError` for an unknown keyword argument.
        let setting = Setting::of_kind(kind, &name)
            .map_err(|error| PyTypeError::new_err(Spelling::Python.format(error.diagnostic())))?;

        if setting.takes_file() {
            for path in &values {
                options.set_from_file(&name, File::open(path)?).map_err(to_exception)?;
            }
        } else {
            options.set_list(&name, &values).map_err(to_exception)?;
        }
    }
    Ok(options)
}

/// The report's warnings, with options written as Python's keyword arguments.
fn warnings(report: Report) -> Vec<String> {
    report.messages(Spelling::Python)
}

/// The library's figure, which the Python class `treeplot.Figure` wraps.
#[pyclass(frozen)]
struct Figure {
    inner: treeplot::Figure,
}

#[pymethods]
impl Figure {
    /// Makes a figure of a kind such as "tree" or "table". Each text is a tree or a list of trees.
    #[new]
    fn new(
        python: Python<'_>,
        kind: &str,
        texts: Vec<String>,
        given: GivenOptions,
    ) -> PyResult<Self> {
        let kind = kind.parse().map_err(to_exception)?;
        let options = parse_options(kind, given)?;
        let inner = wait_for(python, move || match &texts[..] {
            [text] => treeplot::Figure::parse(kind, text, &options),
            _ => Batch::reading_as(&options).with_all(&texts)?.figure(kind, &options),
        })?;
        Ok(Self { inner })
    }

    /// Makes a sheet whose panels are figures of one tree each. `given` has the options of the whole page.
    #[staticmethod]
    fn from_panels(panels: Vec<PyRef<'_, Self>>, given: GivenOptions) -> PyResult<Self> {
        let page = parse_options(FigureKind::Sheet, given)?;
        let panels: Vec<_> = panels.iter().map(|panel| panel.inner.clone()).collect();
        let inner = treeplot::Figure::from_panels(&panels, &page).map_err(to_exception)?;
        Ok(Self { inner })
    }

    /// Renders the whole figure in the named format.
    fn render(&self, python: Python<'_>, format: &str) -> PyResult<Rendered> {
        let figure = self.inner.clone();
        let format = figure.kind().format_named(format).map_err(to_exception)?;
        wait_for(python, move || {
            let mut bytes = Vec::new();
            let report = figure.write(format, &mut bytes)?;
            Ok((bytes, warnings(report)))
        })
    }

    /// Returns a single tree's nodes and edges as JSON. Warnings about what JSON cannot show are
    /// ignored.
    fn placed(&self, python: Python<'_>) -> PyResult<Vec<u8>> {
        let figure = self.inner.clone();
        wait_for(python, move || {
            if figure.kind() == FigureKind::Tree {
                return figure.to_bytes(Format::Json);
            }
            // For any other kind of figure, this gives the library's error message.
            figure.placed()?;
            Ok(Vec::new())
        })
    }

    /// Renders the first page as SVG, for a notebook to show.
    fn preview(&self, python: Python<'_>) -> PyResult<Rendered> {
        let figure = self.inner.clone();
        wait_for(python, move || {
            let mut svg = Vec::new();
            let first_page = 0;
            let report = figure.write_page(first_page, Format::Svg, &mut svg)?;
            Ok((svg, warnings(report)))
        })
    }

    /// Writes a file and returns the warnings. Without a format, the path's extension decides.
    /// With `force`, it may replace even an author's LaTeX document.
    fn save(
        &self,
        python: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        force: bool,
    ) -> PyResult<Vec<String>> {
        let figure = self.inner.clone();
        let format = match format {
            Some(name) => figure.kind().format_named(name),
            None => figure.kind().format_of_path(&path),
        };
        let format = format.map_err(to_exception)?;

        let mut file = OutputFile::new(path);
        file.force = force;
        wait_for(python, move || figure.save(format, &file).map(warnings))
    }
}

/// Returns the name and the help text of each option that applies to this kind of figure.
#[pyfunction]
fn settings(kind: &str) -> PyResult<Vec<(&'static str, &'static str)>> {
    let kind = kind.parse().map_err(to_exception)?;
    let applicable = Setting::all().iter().filter(|setting| setting.applies_to(kind));
    Ok(applicable.map(|setting| (setting.name(), setting.help())).collect())
}

/// Returns whether an option concerns a whole page, so that a panel cannot have a value of its own.
#[pyfunction]
fn is_for_whole_page(name: &str) -> bool {
    Setting::named(name).is_ok_and(Setting::is_for_whole_page)
}

/// Raises an exception unless `text` is a valid list of TikZ-like style keys, such as "circle, fill=red".
#[pyfunction]
fn check_keys(text: &str) -> PyResult<()> {
    text.parse::<StyleKeys>().map_err(to_exception)?;
    Ok(())
}

/// Returns the digits of the number that a tree stands for. With `names`, the tree's labels are read
/// as names, so only its shape counts.
#[pyfunction]
fn number(python: Python<'_>, text: String, names: bool) -> PyResult<String> {
    wait_for(python, move || {
        let number = Batch::parse(&[text], names)?.number()?;
        Ok(number.to_string())
    })
}

/// Returns the digits of a number's type and order, which are the two children of its tree's root.
#[pyfunction]
fn pair(python: Python<'_>, text: String) -> PyResult<(String, String)> {
    let names = false;
    let (kind, order) = wait_for(python, move || Batch::parse(&[text], names)?.pair())?;
    Ok((kind.to_string(), order.to_string()))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Figure>()?;
    module.add_function(wrap_pyfunction!(number, module)?)?;
    module.add_function(wrap_pyfunction!(settings, module)?)?;
    module.add_function(wrap_pyfunction!(check_keys, module)?)?;
    module.add_function(wrap_pyfunction!(is_for_whole_page, module)?)?;
    module.add_function(wrap_pyfunction!(pair, module)?)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
