//! Converts labels and fonts to the values of Graphviz attributes, for the DOT writer's nodes and its template.

use askama::filters::Escaper;

use crate::render::escape::Dot;
use crate::typeset::{Align, Family, Font};

/// Returns a value for `fontname`: the font, followed by its fallbacks.
///
/// The names have no spaces. Graphviz copies them into PostScript, where a space would end a name, and Fontconfig
/// ignores spaces.
pub fn font_name(font: Font) -> String {
    match font.family {
        Family::Serif => "LatinModernRoman,CMUSerif,serif".into(),
        Family::Sans => "Arial,LiberationSans,Helvetica,sans-serif".into(),
        Family::Mono => "LatinModernMono,CMUTypewriterText,monospace".into(),
        Family::Other([regular, ..]) => regular.name.replace(' ', "") + ",serif",
    }
}

/// Returns a value for `label`, with its delimiters. `tag` is empty, or a letter to set as a subscript.
///
/// It is a quoted string unless a tag, a font style or an alignment needs Graphviz's HTML.
pub fn label(text: &str, tag: &str, font: Font, align: Align) -> String {
    let needs_html = !tag.is_empty() || font.is_bold || font.is_italic || align != Align::Middle;
    if needs_html && !text.is_empty() {
        return html_label(text, tag, font, align);
    }
    let mut quoted = String::from('"');
    let _infallible = Dot.write_escaped_str(&mut quoted, text);
    quoted + tag + "\""
}

/// Returns the `label` of a record, which is a node that is divided into fields. `tag` follows the last field.
pub fn record_label(fields: &[String], tag: &str, is_turned: bool) -> String {
    let mut escaped_fields = Vec::new();
    for field in fields {
        let mut escaped = String::new();
        let _infallible = Dot.write_escaped_str(&mut escaped, field);
        for special in ['{', '}', '|', '<', '>', ' '] {
            escaped = escaped.replace(special, &format!("\\{special}"));
        }
        escaped_fields.push(escaped);
    }
    let joined = escaped_fields.join("|");
    if is_turned { format!("\"{{{joined}{tag}}}\"") } else { format!("\"{joined}{tag}\"") }
}

fn html_label(text: &str, tag: &str, font: Font, align: Align) -> String {
    let mut code = html(text);
    if !tag.is_empty() {
        code += &format!("<sub><i>{tag}</i></sub>");
    }
    if align != Align::Middle {
        // A break aligns the line before it, so the last line needs one too.
        code += "<br/>";
        let side = if align == Align::Start { "left" } else { "right" };
        code = code.replace("<br/>", &format!(r#"<br align="{side}"/>"#));
    }
    if font.is_bold {
        code = format!("<b>{code}</b>");
    }
    if font.is_italic {
        code = format!("<i>{code}</i>");
    }
    format!("<{code}>")
}

/// Escapes text for an HTML label, in which Graphviz still reads escapes such as `\G`.
pub fn html(text: &str) -> String {
    let mut code = String::new();
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '[' | ']' => code += &format!("&#{};", u32::from(character)),
            '\\' => code += "\\\\",
            '\n' => code += "<br/>",
            _ => code.push(character),
        }
    }
    code
}
