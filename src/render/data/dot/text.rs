//! Labels and fonts as Graphviz takes them.

use crate::render::escape::Dot;
use crate::typeset::{Align, Family, Font};
use askama::filters::Escaper;

/// Graphviz writes the name into PostScript as it is, where a space would end it. Fontconfig
/// ignores the spaces in a name.
pub fn font_name(font: Font) -> String {
    match font.family {
        Family::Serif => "LatinModernRoman,CMUSerif,serif".into(),
        Family::Sans => "Arial,LiberationSans,Helvetica,sans-serif".into(),
        Family::Mono => "LatinModernMono,CMUTypewriterText,monospace".into(),
        Family::Other(faces) => faces[0].name.replace(' ', "") + ",serif",
    }
}

/// A label with its quotes. It is HTML where it has a tag, a font's style or a side to keep to.
pub fn label(text: &str, tag: &str, font: Font, align: Align) -> String {
    if text.is_empty()
        || tag.is_empty() && !font.is_bold && !font.is_italic && align == Align::Middle
    {
        let mut quoted = String::from('"');
        let _infallible = Dot.write_escaped_str(&mut quoted, text);
        return quoted + tag + "\"";
    }
    let mut code = html(text);
    code.extend((!tag.is_empty()).then(|| format!("<sub><i>{tag}</i></sub>")));
    if align != Align::Middle {
        let side = if align == Align::Start { "left" } else { "right" };
        code = (code + "<br/>").replace("<br/>", &format!(r#"<br align="{side}"/>"#));
    }
    for (is_on, element) in [(font.is_bold, "b"), (font.is_italic, "i")] {
        code = if is_on { format!("<{element}>{code}</{element}>") } else { code };
    }
    format!("<{code}>")
}

/// Text for an HTML label, in which Graphviz still reads escapes such as `\G`.
pub fn html(text: &str) -> String {
    let entity = |character: char| match character {
        '&' | '<' | '>' | '"' | '[' | ']' => format!("&#{};", u32::from(character)),
        '\\' => "\\\\".into(),
        '\n' => "<br/>".into(),
        _ => character.into(),
    };
    text.chars().map(entity).collect()
}
