//! Splits LaTeX source into tokens, by TeX's rules for commands, spaces and comments.
//!
//! This is the first layer of the TeX reader. Comments and verbatim environments give no tokens, so a tree in one of
//! them is not drawn. [`Code`] turns tokens back into text.

use std::ops::Range;
use std::rc::Rc;

/// The environments whose contents TeX does not run.
const VERBATIM_ENVIRONMENTS: [&str; 8] = [
    "comment",
    "verbatim",
    "verbatim*",
    "Verbatim",
    "BVerbatim",
    "lstlisting",
    "minted",
    "filecontents",
];

#[derive(Clone, PartialEq, Debug)]
pub enum Kind {
    /// A command's name, without its backslash.
    Command(Rc<str>),
    /// `\begin{NAME}`.
    Begin(Rc<str>),
    /// `\end{NAME}`.
    End(Rc<str>),
    /// The argument of a command such as `\verb` or `\url`, in which no character is special.
    Verbatim(Rc<str>),
    Character(char),
    /// Any run of white space.
    Space,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// The byte of the source at which it starts. A token from a macro's body has the offset of the macro's call.
    pub offset: usize,
    /// `None` if it was typed where it stands.
    pub origin: Option<Rc<Origin>>,
}

/// The expansion that produced a token.
#[derive(Debug)]
pub struct Origin {
    /// The macro that the author typed, which may have called others.
    pub outermost_macro: Rc<str>,
    /// The number of nested calls.
    pub depth: usize,
}

impl Token {
    pub fn new(kind: Kind) -> Self {
        Self { kind, offset: 0, origin: None }
    }

    /// A token of another kind in this one's place.
    pub fn replaced_by(&self, kind: Kind) -> Self {
        Self { kind, offset: self.offset, origin: self.origin.clone() }
    }

    pub fn command(&self) -> Option<&str> {
        match &self.kind {
            Kind::Command(name) => Some(name),
            _ => None,
        }
    }

    pub fn character(&self) -> Option<char> {
        match self.kind {
            Kind::Character(character) => Some(character),
            _ => None,
        }
    }

    pub fn is(&self, character: char) -> bool {
        self.character() == Some(character)
    }

    pub fn is_command(&self, name: &str) -> bool {
        self.command() == Some(name)
    }

    pub fn is_space(&self) -> bool {
        matches!(self.kind, Kind::Space)
    }

    pub fn begins(&self, environment: &str) -> bool {
        matches!(&self.kind, Kind::Begin(name) if **name == *environment)
    }

    pub fn ends(&self, environment: &str) -> bool {
        matches!(&self.kind, Kind::End(name) if **name == *environment)
    }
}

/// Gives the tokens of a part of a text. It is `Copy`, so that a reader can go back to an earlier position.
#[derive(Clone, Copy)]
pub struct Tokenizer<'a> {
    /// It ends where the part ends.
    text: &'a str,
    offset: usize,
    /// TeX ignores white space after a command's name and after other white space.
    is_skipping_spaces: bool,
    /// Whether `@` can be part of a command's name, as it can in a package and after `\makeatletter`.
    pub is_at_a_letter: bool,
    /// Whether `_` and `:` can, as they can after `\ExplSyntaxOn`.
    is_expl_syntax: bool,
    /// In Markdown's prose, the spans of inline code that have not been passed yet.
    inline_code: &'a [Range<usize>],
    /// Whether Markdown's rules hold: inline code is ignored, and a `%` after other text is a percent sign.
    pub is_in_prose: bool,
}

impl<'a> Tokenizer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::of_part(text, 0..text.len(), &[])
    }

    pub fn of_part(text: &'a str, part: Range<usize>, inline_code: &'a [Range<usize>]) -> Self {
        let passed = inline_code.partition_point(|span| span.start < part.start);
        Self {
            text: &text[..part.end],
            offset: part.start,
            is_skipping_spaces: false,
            is_at_a_letter: false,
            is_expl_syntax: false,
            inline_code: &inline_code[passed..],
            is_in_prose: false,
        }
    }

    pub fn next(&mut self) -> Option<Token> {
        loop {
            let offset = self.offset;
            let character = self.rest().chars().next()?;
            self.offset += character.len_utf8();

            let kind = match character {
                '\\' => self.read_command(),
                '%' if self.is_comment_at(offset) => {
                    self.skip_comment();
                    None
                }
                '`' if self.is_in_prose && self.skip_inline_code_at(offset) => None,
                _ if character.is_whitespace() => {
                    let is_ignored = std::mem::replace(&mut self.is_skipping_spaces, true);
                    if is_ignored { None } else { Some(Kind::Space) }
                }
                _ => {
                    self.is_skipping_spaces = false;
                    Some(Kind::Character(character))
                }
            };
            if let Some(kind) = kind {
                return Some(Token { kind, offset, origin: None });
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !is_wanted(character)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    fn eat(&mut self, character: char) -> bool {
        let is_next = self.rest().starts_with(character);
        if is_next {
            self.offset += character.len_utf8();
        }
        is_next
    }

    fn is_comment_at(&self, offset: usize) -> bool {
        if !self.is_in_prose {
            return true;
        }
        let before = self.text[..offset].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    /// As in TeX, a comment includes its line break and the next line's indent.
    fn skip_comment(&mut self) {
        self.take_while(|character| character != '\n');
        self.eat('\n');
        self.take_while(|character| character == ' ' || character == '\t');
    }

    /// Skips the inline code that starts at `offset`, and returns whether there is any.
    fn skip_inline_code_at(&mut self, offset: usize) -> bool {
        let passed = self.inline_code.partition_point(|span| span.start < offset);
        self.inline_code = &self.inline_code[passed..];
        match self.inline_code.first() {
            Some(span) if span.start == offset => {
                self.offset = span.end.min(self.text.len());
                true
            }
            _ => false,
        }
    }

    /// Reads what follows a backslash. Returns `None` if it gives no token.
    fn read_command(&mut self) -> Option<Kind> {
        let Self { is_at_a_letter, is_expl_syntax, .. } = *self;
        let name = self.take_while(|character| match character {
            '@' => is_at_a_letter,
            '_' | ':' => is_expl_syntax,
            _ => character.is_ascii_alphabetic(),
        });
        if name.is_empty() {
            return Some(self.read_control_symbol());
        }

        self.is_skipping_spaces = false;
        match name {
            "begin" | "end" => {
                if let Some(environment) = self.read_environment_name() {
                    return self.environment_token(name, environment);
                }
            }
            "verb" | "lstinline" | "url" | "nolinkurl" | "href" => {
                if let Some(text) = self.read_verbatim_argument(name) {
                    // The address of `\href` is not shown. Its second argument is, as ordinary text.
                    return if name == "href" { None } else { Some(Kind::Verbatim(text.into())) };
                }
            }
            "makeatletter" | "makeatother" => self.is_at_a_letter = name == "makeatletter",
            "ExplSyntaxOn" | "ExplSyntaxOff" => self.is_expl_syntax = name == "ExplSyntaxOn",
            _ => {}
        }
        self.is_skipping_spaces = true;
        Some(Kind::Command(name.into()))
    }

    /// Reads a command whose name is one character other than a letter, such as `\\` or `\%`.
    fn read_control_symbol(&mut self) -> Kind {
        let rest = self.rest();
        let symbol = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
        self.offset += symbol.len();
        self.is_skipping_spaces = symbol.trim().is_empty();
        Kind::Command(if self.is_skipping_spaces { " " } else { symbol }.into())
    }

    /// Reads the `{NAME}` after `\begin` or `\end`. Takes nothing if something else comes next.
    fn read_environment_name(&mut self) -> Option<&'a str> {
        let mut after = *self;
        after.take_while(char::is_whitespace);
        if !after.eat('{') {
            return None;
        }
        let name =
            after.take_while(|character| character.is_alphanumeric() || "*@-".contains(character));
        if !after.eat('}') {
            return None;
        }
        *self = after;
        Some(name)
    }

    /// The token for `\begin` or `\end`. A verbatim environment is skipped, to the end of the text if it is never ended.
    fn environment_token(&mut self, command: &str, environment: &str) -> Option<Kind> {
        if command == "end" {
            return Some(Kind::End(environment.into()));
        }
        if !VERBATIM_ENVIRONMENTS.contains(&environment) {
            return Some(Kind::Begin(environment.into()));
        }
        let end = format!("\\end{{{environment}}}");
        let length = self.rest().find(&end).map_or(self.rest().len(), |start| start + end.len());
        self.offset += length;
        None
    }

    /// Reads an argument such as `|text|` or `{text}`, which ends with its line at the latest.
    fn read_verbatim_argument(&mut self, command: &str) -> Option<&'a str> {
        let mut after = *self;
        if command == "verb" {
            after.eat('*');
        }
        let closing = match after.rest().chars().next()? {
            // In a definition, the argument is a parameter such as `#1`.
            '{' if after.rest().starts_with("{#") => return None,
            '{' if command != "verb" => '}',
            '\\' | '}' | '[' => return None,
            delimiter if delimiter.is_ascii_punctuation() => delimiter,
            _ => return None,
        };
        after.offset += 1;
        let text = after.take_while(|character| character != closing && character != '\n');
        after.eat(closing);
        *self = after;
        Some(text)
    }
}

/// LaTeX source that is built from tokens. It has no comments, and each run of white space is one space.
#[derive(Default)]
pub struct Code {
    text: String,
    /// Whether the text ends in a command whose name is made of letters.
    ends_in_a_name: bool,
}

impl Code {
    pub fn of(tokens: &[Token]) -> String {
        let mut code = Self::default();
        for token in tokens {
            code.push(token);
        }
        code.finish()
    }

    pub fn push(&mut self, token: &Token) {
        let follows_a_name = std::mem::take(&mut self.ends_in_a_name);
        match &token.kind {
            Kind::Command(name) => {
                self.text.extend(["\\", name]);
                self.ends_in_a_name = name.ends_with(char::is_alphabetic);
            }
            Kind::Begin(name) => self.text.extend(["\\begin{", name, "}"]),
            Kind::End(name) => self.text.extend(["\\end{", name, "}"]),
            Kind::Verbatim(text) => self.push_verbatim(text),
            // A space directly after a name would be ignored when the code is read.
            Kind::Space if follows_a_name => self.text += "{} ",
            Kind::Space => self.text.push(' '),
            Kind::Character(character) => {
                if follows_a_name && character.is_alphabetic() {
                    self.text.push(' ');
                }
                self.text.push(*character);
            }
        }
    }

    fn push_verbatim(&mut self, text: &str) {
        self.text += "\\texttt{";
        for character in text.chars() {
            if character.is_ascii_punctuation() {
                self.text += &format!("\\char{} ", u32::from(character));
            } else {
                self.text.push(character);
            }
        }
        self.text.push('}');
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// The tokens of a whole text.
pub fn tokenize(text: &str) -> Vec<Token> {
    let mut tokenizer = Tokenizer::new(text);
    std::iter::from_fn(|| tokenizer.next()).collect()
}
