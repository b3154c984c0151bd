//! What the LaTeX formats share.

use std::collections::BTreeMap;
use std::io::Write;

use askama::Template;

use crate::choices::Format;
use crate::compose::{Fit, PageSetup};
use crate::error::Result;
use crate::geometry::Size;
use crate::render::LARGER_BY_OTHERS;
use crate::render::decimal::{Decimal, short};
use crate::style::{Color, Length};
use crate::typeset::FONT_SIZE;

#[derive(Template)]
#[template(path = "standalone.tex", syntax = "angles")]
struct Preamble {
    forest: bool,
}

/// Writes pictures one after another: as fragments, or as the cropped pages of one document.
pub struct Pictures {
    standalone: bool,
    forest: bool,
    /// What goes between two fragments.
    separator: &'static str,
    /// How many there will be, if they are the overlays of one slide.
    overlays: Option<usize>,
    added: usize,
}

#[derive(Template)]
#[template(path = "overlays.tex", syntax = "angles")]
struct Overlay {
    /// From 1.
    stage: usize,
    count: usize,
}

impl Pictures {
    pub fn new(format: Format, standalone: bool, separator: &'static str) -> Self {
        Self { standalone, forest: format == Format::Forest, separator, overlays: None, added: 0 }
    }

    pub fn overlays(count: usize) -> Self {
        Self { overlays: Some(count), ..Self::new(Format::Tikz, false, "") }
    }

    /// Whether the pictures share one group that shuts out the document's settings.
    pub fn are_guarded(&self) -> bool {
        self.overlays.is_some()
    }

    pub fn add<T>(
        &mut self,
        out: &mut dyn Write,
        picture: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        self.added += 1;
        if let Some(count) = self.overlays {
            Overlay { stage: self.added, count }.write_into(out)?;
            let result = picture(out)?;
            return Ok(out.write_all(b"\\fi\n").map(|()| result)?);
        }
        match (self.added > 1, self.standalone) {
            (false, true) => Preamble { forest: self.forest }.write_into(out)?,
            (true, false) => out.write_all(self.separator.as_bytes())?,
            _ => {}
        }
        if !(self.standalone && self.forest) {
            return picture(out);
        }
        out.write_all(b"\\begin{treeplotpage}%\n")?;
        let result = picture(out)?;
        out.write_all(b"\\end{treeplotpage}\n")?;
        Ok(result)
    }

    pub fn finish(self, out: &mut dyn Write) -> Result<()> {
        if self.overlays.is_some() {
            out.write_all(b"\\endgroup%\n")?;
        }
        if self.standalone {
            out.write_all(b"\\end{document}\n")?;
        }
        Ok(())
    }
}

/// A title for a comment: short, and with nothing that could end the line or trouble an old engine.
pub fn comment(title: &str) -> String {
    title
        .replace('…', "...")
        .replace(|it: char| !it.is_alphanumeric() && !" ,.()-".contains(it), "?")
}

/// The colours that a picture has to define: each name with its hexadecimal digits.
#[derive(Default)]
pub struct ColorNames(pub BTreeMap<String, String>);

impl ColorNames {
    pub fn name(&mut self, color: Color) -> String {
        match color.rgb {
            [0, 0, 0] => "black".into(),
            [255, 255, 255] => "white".into(),
            _ => {
                let name = format!("tp{}", color.hex());
                self.0.insert(name.clone(), color.hex());
                name
            }
        }
    }

    /// The TikZ option that sets `key`, which is color, draw, fill or text, unless there is no need.
    pub fn paint(&mut self, key: &str, color: Color) -> Option<String> {
        match color {
            Color::INHERITED => (!["text", "color"].contains(&key)).then(|| key.to_owned()),
            _ => Some(format!("{key}={}", self.name(color))),
        }
    }

    /// TikZ options that fill with `color`, opacity included.
    pub fn fill(&mut self, color: Color) -> String {
        let opacity = color.translucency().map(|opacity| format!(", opacity={}", short(opacity)));
        self.name(color) + &opacity.unwrap_or_default()
    }
}

/// TeX stops at 16,383.99 pt. This leaves room for the page round the picture.
const LARGEST_SIDE: f64 = 16_000.0;

/// The factor that brings a figure of `size` within TeX's reach, with a warning if it is not 1.
pub fn within_reach(size: Size) -> (f64, Option<String>) {
    let longest = size.max_side();
    let factor = (LARGEST_SIDE / longest).min(1.0);
    let warning = (factor < 1.0).then(|| {
        format!(
            "the figure is {longest:.0} pt long and TeX stops at 16,383 pt, so it is scaled to {}%",
            short(100.0 * factor)
        )
    });
    (factor, warning)
}

/// What goes round a box that TeX lays out for itself, to give it the size that was asked for.
#[derive(Default)]
pub struct Resize {
    pub open: String,
    pub close: String,
    /// The size to set the box in, as a factor of 10 pt.
    pub inner_scale: f64,
    pub warning: Option<String>,
}

impl Resize {
    /// `estimate` is the box's size at 10 pt, which may be off by the factor `doubt` either way.
    /// The box is set at up to `max_scale` times that size, and magnified from there.
    pub fn new(estimate: Size, doubt: f64, max_scale: f64, setup: PageSetup<'_>) -> Self {
        const LARGEST_BOX: f64 = 8000.0;
        let asked = setup.font_size.map_or(FONT_SIZE, Length::to_points) / FONT_SIZE;
        let roomy = LARGEST_BOX / (doubt * estimate.max_side());
        let mut resize = Self { inner_scale: asked.min(roomy).min(max_scale), ..Self::default() };
        let fit = Fit::new(setup);
        let aspect = estimate.height / estimate.width;
        if setup.width.is_some() {
            let (factor, warning) = within_reach(Size::new(1.0, doubt * aspect) * fit.exact.width);
            resize
                .wrap(format!("\\resizebox{{{}bp}}{{!}}{{", short(fit.exact.width * factor)), "}");
            resize.warning = warning;
        } else if setup.height.is_some() {
            let (factor, warning) = within_reach(Size::new(doubt / aspect, 1.0) * fit.exact.height);
            resize.wrap(
                format!("\\resizebox*{{!}}{{{}bp}}{{", short(fit.exact.height * factor)),
                "}",
            );
            resize.warning = warning;
        } else if resize.inner_scale < asked {
            let (factor, warning) = within_reach(estimate * (doubt * asked));
            let outer_scale = Decimal::<4>(asked * factor / resize.inner_scale);
            resize.wrap(format!("\\scalebox{{{outer_scale}}}{{"), "}");
            resize.warning = warning;
        }
        let max_height = setup.height.filter(|_| setup.width.is_some()).or(setup.max_height);
        let sure_size = estimate * doubt.min(LARGER_BY_OTHERS);
        if fit.is_shrunk(sure_size)
            || setup.width.zip(max_height).or(setup.height.zip(setup.max_width)).is_some()
        {
            resize.hold_within(setup.max_width, max_height);
        }
        resize
    }

    /// Only TeX knows the box's size, so TeX shrinks it.
    fn hold_within(&mut self, width: Option<Length>, height: Option<Length>) {
        let within_reach = |side: Length| short(side.to_points().min(LARGEST_SIDE) - 0.005);
        let narrow = width.map(within_reach).map(|most| {
            format!("\\ifdim\\wd0>{most}bp \\setbox0\\hbox{{\\resizebox{{{most}bp}}{{!}}{{\\box0}}}}\\fi")
        });
        let lower = height.map(within_reach).map(|most| {
            format!("\\ifdim\\dimexpr\\ht0+\\dp0>{most}bp \\setbox0\\hbox{{\\resizebox*{{!}}{{{most}bp}}{{\\box0}}}}\\fi")
        });
        let close =
            format!("}}{}{}\\box0}}", narrow.unwrap_or_default(), lower.unwrap_or_default());
        self.wrap("\\mbox{\\setbox0\\hbox{".into(), &close);
    }

    /// A figure of `width` at 10 pt grows with the document's font.
    pub fn follow_the_font(&mut self, width: f64) {
        let share = Decimal::<4>(width / FONT_SIZE);
        self.wrap(
            format!("\\resizebox{{{share}\\dimexpr\\csname f@size\\endcsname bp\\relax}}{{!}}{{"),
            "}",
        );
    }

    pub fn wrap(&mut self, open: String, close: &str) {
        self.open.insert_str(0, &open);
        self.close += close;
    }
}
