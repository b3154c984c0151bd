//! Decides whether a text is LaTeX or Markdown, and finds the parts of a Markdown document that are read as LaTeX.
//!
//! A fenced code block is LaTeX and nothing else. The prose around it is read too, since Pandoc passes raw LaTeX through.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

const MARKDOWN_EXTENSIONS: [&str; 5] = ["md", "markdown", "mdx", "qmd", "rmd"];
/// A line that starts with one of these is not Markdown, and may be followed by a listing that looks like it.
const LATEX_LINE_STARTS: [&str; 7] = [
    "\\documentclass",
    "\\begin{document}",
    "\\chapter",
    "\\section",
    "\\begin{verbatim}",
    "\\begin{lstlisting}",
    "\\begin{minted}",
];
/// Only Markdown has these.
const MARKDOWN_MARKS: [&str; 5] =
    ["<!--", "`\\begin{forest}", "`\\Tree", "> \\begin{forest}", "> \\Tree"];

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Language {
    Latex,
    Markdown,
}

impl Language {
    /// The language of a text, which is Markdown if the name of its file says so.
    ///
    /// Otherwise the first line that only one of the two would have decides. With no such line, it is LaTeX.
    pub fn of(text: &str, file_name: Option<&str>) -> Self {
        let extension = file_name
            .and_then(|name| name.rsplit_once('.'))
            .map(|(_, extension)| extension.to_ascii_lowercase());
        if extension.as_deref().is_some_and(|extension| MARKDOWN_EXTENSIONS.contains(&extension)) {
            return Self::Markdown;
        }

        for line in text.lines().map(str::trim_start).filter(|line| !line.starts_with('%')) {
            if LATEX_LINE_STARTS.iter().any(|start| line.starts_with(start)) {
                break;
            }
            // In LaTeX, three backticks open quotations, which apostrophes close.
            let is_fence =
                (line.starts_with("```") || line.starts_with("~~~")) && !line.contains('\'');
            let is_heading = line.trim_start_matches('#').starts_with(' ')
                && extension.as_deref() != Some("tex");
            if is_fence || is_heading || MARKDOWN_MARKS.iter().any(|mark| line.contains(mark)) {
                return Self::Markdown;
            }
        }
        Self::Latex
    }
}

/// A stretch of the text that is read on its own. Only definitions carry over from one to the next.
pub struct Part {
    pub range: Range<usize>,
    pub is_prose: bool,
}

/// A text that is ready to be split into tokens.
pub struct Prepared<'a> {
    /// The text with spaces in place of Markdown's own marks, so that every byte keeps its offset.
    pub text: Cow<'a, str>,
    pub parts: Vec<Part>,
    /// The spans of inline code, in order. They only mention commands.
    pub inline_code: Vec<Range<usize>>,
}

pub fn prepare(text: &str, language: Language) -> Prepared<'_> {
    if language == Language::Latex {
        let parts = vec![Part { range: 0..text.len(), is_prose: false }];
        return Prepared { text: text.into(), parts, inline_code: Vec::new() };
    }

    let mut bytes = text.as_bytes().to_vec();
    let mut parts = Vec::new();
    let mut inline_code = Vec::new();
    let mut prose_start = 0;
    let mut is_in_fence = false;
    let mut quote_depth = 0;
    for (event, range) in Parser::new(text).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                is_in_fence = true;
                bytes[range.clone()].fill(b' ');
                parts.push(Part { range: prose_start..range.start, is_prose: true });
                prose_start = range.end;
                parts.push(Part { range, is_prose: false });
            }
            Event::End(TagEnd::CodeBlock) => is_in_fence = false,
            // Only the code is put back, without the fences or the marks of an enclosing quote.
            Event::Text(_) if is_in_fence => {
                bytes[range.clone()].copy_from_slice(text[range].as_bytes());
            }
            Event::Start(Tag::BlockQuote(_)) => {
                if quote_depth == 0 {
                    blank_quote_marks(&mut bytes[range]);
                }
                quote_depth += 1;
            }
            Event::End(TagEnd::BlockQuote(_)) => quote_depth -= 1,
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => {
                blank_html_comments(&text[range.clone()], &mut bytes[range]);
            }
            Event::Code(code) => match whole_text_as_code(text, &range, &code) {
                Some(inside) => {
                    bytes[range.start..inside.start].fill(b' ');
                    bytes[inside.end..range.end].fill(b' ');
                }
                None => inline_code.push(range),
            },
            _ => {}
        }
    }
    parts.push(Part { range: prose_start..text.len(), is_prose: true });

    // Only whole characters were replaced, so nothing is lost here.
    let text = String::from_utf8_lossy(&bytes).into_owned();
    Prepared { text: text.into(), parts, inline_code }
}

/// The range of `code`, if it is the whole text between two fences on one line, as a chat message has it.
fn whole_text_as_code(text: &str, span: &Range<usize>, code: &str) -> Option<Range<usize>> {
    let with_marks = &text[span.clone()];
    if !with_marks.starts_with("```") || with_marks.len() != text.trim().len() {
        return None;
    }
    let start = span.start + with_marks.find(code)?;
    Some(start..start + code.len())
}

fn blank_quote_marks(quote: &mut [u8]) {
    for line in quote.split_mut(|&byte| byte == b'\n') {
        let marks = line.iter().take_while(|&&byte| byte == b'>' || byte == b' ').count();
        line[..marks].fill(b' ');
    }
}

/// Blanks each `<!-- … -->` of `html` in `copy`, which has the same length.
fn blank_html_comments(html: &str, copy: &mut [u8]) {
    const CLOSING: &str = "-->";
    let mut end = 0;
    while let Some(distance) = html[end..].find("<!--") {
        let start = end + distance;
        end =
            html[start..].find(CLOSING).map_or(html.len(), |inside| start + inside + CLOSING.len());
        copy[start..end].fill(b' ');
    }
}
