//! The compiled half of the Python package. All that crosses here is text or bytes.

#[path = "../../common.rs"]
mod common;
mod waiting;

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use treeplot::{FigureKind, Format, Options};

use common::{Given, gather, warnings};
use waiting::{exception, wait_for};

fn options(kind: FigureKind, given: Given) -> PyResult<Options> {
    let mut options = Options::default();
    for (name, values) in given {
        let setting =
            common::setting(kind, &name).map_err(|it| PyTypeError::new_err(it.to_string()))?;
        let outcome = match setting.names_a_file() {
            true => options.set_from_file(&name, File::open(values.concat())?),
            false => common::set(&mut options, setting, values),
        };
        outcome.map_err(exception)?;
    }
    Ok(options)
}

#[pyclass(frozen)]
struct Figure(treeplot::Figure);

impl Figure {
    /// A format by its name, or else by an extension.
    fn format(&self, word: &str) -> PyResult<Format> {
        let kind = self.0.kind();
        let by_extension = kind.formats().iter().find(|it| it.extensions().contains(&word));
        let format = by_extension.map_or_else(|| word.parse(), |&format| Ok(format));
        format.and_then(|format| kind.format_for(format)).map_err(exception)
    }

    fn write_to<Out: Write + Send + 'static>(
        &self,
        python: Python<'_>,
        format: &str,
        page: Option<usize>,
        out: Out,
    ) -> PyResult<(Out, Vec<String>)> {
        let (figure, format) = (self.0.clone(), self.format(format)?);
        wait_for(python, move |is_abandoned| {
            let mut out = waiting::Stoppable { out, is_abandoned };
            let report = match page {
                Some(page) => figure.write_page(page, format, &mut out),
                None => figure.write(format, &mut out),
            }?;
            Ok((out.out, warnings(report)))
        })
    }
}

#[pymethods]
impl Figure {
    #[new]
    fn new(python: Python<'_>, kind: &str, texts: Vec<String>, given: Given) -> PyResult<Self> {
        let kind = common::kind(kind).map_err(exception)?;
        let options = options(kind, given)?;
        let make = move |_| match (&texts[..], kind) {
            ([text], _) => treeplot::Figure::parse(kind, text, &options),
            (_, FigureKind::Table) => gather(&texts, options.names)?.table(&options),
            _ => gather(&texts, options.names)?.sheet(&options),
        };
        wait_for(python, make).map(Self)
    }

    /// How many files it takes in this format.
    fn file_count(&self, python: Python<'_>, format: &str) -> PyResult<usize> {
        let (figure, format) = (self.0.clone(), self.format(format)?);
        wait_for(
            python,
            move |_| if format.holds_one_picture() { figure.page_count(format) } else { Ok(1) },
        )
    }

    fn render(
        &self,
        python: Python<'_>,
        format: &str,
        page: Option<usize>,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        self.write_to(python, format, page, Vec::new())
    }

    fn write(
        &self,
        python: Python<'_>,
        format: &str,
        page: Option<usize>,
        path: PathBuf,
    ) -> PyResult<Vec<String>> {
        Ok(self.write_to(python, format, page, File::create(path)?)?.1)
    }
}

#[pyfunction]
fn number(python: Python<'_>, text: String, names: bool) -> PyResult<String> {
    wait_for(python, move |_| common::number(&text, names))
}

#[pyfunction]
fn pair(python: Python<'_>, text: String) -> PyResult<(String, String)> {
    wait_for(python, move |_| common::pair(&text))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Figure>()?;
    module.add_function(wrap_pyfunction!(number, module)?)?;
    module.add_function(wrap_pyfunction!(pair, module)?)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
