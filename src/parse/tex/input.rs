//! The stream of tokens that the TeX reader consumes: the source's own, and those that macros have inserted.
//!
//! [`Input`] expands nothing. It reads the pieces that all of LaTeX is built from, such as arguments in braces, and it
//! can go back to a [`Checkpoint`], so that something that is never closed does not hide the trees after it.

use std::collections::HashSet;
use std::rc::Rc;

use super::tokens::{Code, Kind, Token, Tokenizer};

/// More open brackets than this mean that the first is never closed. Stopping there keeps the search short.
const MAX_NESTED_BRACKETS: usize = 8;

/// A mistake in the source's brackets or braces.
pub struct SyntaxError {
    /// The byte of the source that it is about.
    pub offset: usize,
    pub cause: String,
}

impl SyntaxError {
    pub fn new(offset: usize, cause: &str) -> Self {
        Self { offset, cause: cause.into() }
    }

    pub fn never_closed(offset: usize, bracket: char) -> Self {
        Self { offset, cause: format!("a `{bracket}` is never closed") }
    }

    pub fn closes_nothing(offset: usize, bracket: char) -> Self {
        Self { offset, cause: format!("a `{bracket}` closes nothing") }
    }
}

/// Tokens that were inserted before the rest of the source.
#[derive(Clone)]
struct Insertion {
    tokens: Rc<[Token]>,
    next: usize,
}

/// A position in the input.
#[derive(Clone)]
pub struct Checkpoint<'a> {
    tokenizer: Tokenizer<'a>,
    /// The last is read first. None of them is empty.
    insertions: Vec<Insertion>,
    peeked: Option<Token>,
}

pub struct Input<'a> {
    position: Checkpoint<'a>,
    /// The offsets of the braces that are known to be never closed. Searching again for each would take quadratic time.
    unclosed_braces: HashSet<usize>,
    /// Tokens that are read again after going back count again.
    pub tokens_read: usize,
}

impl<'a> Input<'a> {
    pub fn new(tokenizer: Tokenizer<'a>) -> Self {
        let position = Checkpoint { tokenizer, insertions: Vec::new(), peeked: None };
        Self { position, unclosed_braces: HashSet::new(), tokens_read: 0 }
    }

    pub fn checkpoint(&self) -> Checkpoint<'a> {
        self.position.clone()
    }

    pub fn go_back(&mut self, checkpoint: Checkpoint<'a>) {
        self.position = checkpoint;
    }

    /// Says whether Markdown's rules hold for the source that follows.
    pub fn set_in_prose(&mut self, is_in_prose: bool) {
        self.position.tokenizer.is_in_prose = is_in_prose;
    }

    /// Makes `tokens` the next ones to be read.
    pub fn insert(&mut self, mut tokens: Vec<Token>) {
        tokens.extend(self.position.peeked.take());
        if !tokens.is_empty() {
            self.position.insertions.push(Insertion { tokens: tokens.into(), next: 0 });
        }
    }

    /// Drops the inserted tokens, so that reading goes on with the source.
    pub fn drop_insertions(&mut self) {
        self.position.insertions.clear();
        self.position.peeked = None;
    }

    pub fn next(&mut self) -> Option<Token> {
        if let Some(token) = self.position.peeked.take() {
            return Some(token);
        }
        self.tokens_read += 1;
        let Some(insertion) = self.position.insertions.last_mut() else {
            return self.position.tokenizer.next();
        };
        let token = insertion.tokens[insertion.next].clone();
        insertion.next += 1;
        if insertion.next == insertion.tokens.len() {
            self.position.insertions.pop();
        }
        Some(token)
    }

    pub fn peek(&mut self) -> Option<&Token> {
        if self.position.peeked.is_none() {
            self.position.peeked = self.next();
        }
        self.position.peeked.as_ref()
    }

    pub fn next_if(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        if self.peek().is_some_and(is_wanted) { self.next() } else { None }
    }

    /// Skips spaces, and returns the token after them without taking it.
    pub fn peek_after_spaces(&mut self) -> Option<&Token> {
        while self.next_if(Token::is_space).is_some() {}
        self.peek()
    }

    /// Skips spaces, and takes the token after them.
    pub fn next_after_spaces(&mut self) -> Option<Token> {
        self.peek_after_spaces();
        self.next()
    }

    /// Takes `character`, and any spaces before it, if it comes next.
    pub fn eat(&mut self, character: char) -> Option<Token> {
        self.eat_if(|token| token.is(character))
    }

    /// Takes the command `name`, and any spaces before it, if it comes next.
    pub fn eat_command(&mut self, name: &str) -> Option<Token> {
        self.eat_if(|token| token.is_command(name))
    }

    fn eat_if(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        if !self.peek().is_some_and(Token::is_space) {
            return self.next_if(is_wanted);
        }
        let start = self.checkpoint();
        let token = self.next_after_spaces().filter(is_wanted);
        if token.is_none() {
            self.go_back(start);
        }
        token
    }

    /// Takes the characters of `word`, and any spaces before them, if they come next.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let start = self.checkpoint();
        self.peek_after_spaces();
        let is_next = word.chars().all(|letter| self.next().is_some_and(|token| token.is(letter)));
        if !is_next {
            self.go_back(start);
        }
        is_next
    }

    /// Gives `take` each token before the first one outside braces that is a `}` or for which `is_end` holds.
    pub fn read_until(
        &mut self,
        mut is_end: impl FnMut(&Token) -> bool,
        mut take: impl FnMut(Token),
    ) -> Result<(), SyntaxError> {
        while let Some(token) = self.next_if(|token| !token.is('}') && !is_end(token)) {
            let opening = if token.is('{') { Some(token.offset) } else { None };
            take(token);
            if let Some(offset) = opening {
                let closing = self.read_rest_of_group(offset, &mut take)?;
                take(closing);
            }
        }
        Ok(())
    }

    /// Like [`Self::read_until`], but returns the tokens as code.
    pub fn code_until(
        &mut self,
        is_end: impl FnMut(&Token) -> bool,
    ) -> Result<String, SyntaxError> {
        let mut code = Code::default();
        self.read_until(is_end, |token| code.push(&token))?;
        Ok(code.finish())
    }

    /// Gives `take` the tokens inside the brace at `opening`, which has been taken. Returns the closing brace.
    fn read_rest_of_group(
        &mut self,
        opening: usize,
        take: &mut impl FnMut(Token),
    ) -> Result<Token, SyntaxError> {
        let mut open_braces = vec![opening];
        let mut inner_forests = 0;
        while let Some(&innermost) = open_braces.last()
            && (self.unclosed_braces.is_empty() || !self.unclosed_braces.contains(&innermost))
            && let Some(token) = self.next()
        {
            match &token.kind {
                Kind::Character('{') => open_braces.push(token.offset),
                Kind::Character('}') if open_braces.len() == 1 => return Ok(token),
                Kind::Character('}') => open_braces.truncate(open_braces.len() - 1),
                _ if token.begins("forest") => inner_forests += 1,
                // Forest takes its environment's body as one argument, so no group can outlast it.
                _ if token.ends("forest") && inner_forests == 0 => break,
                _ if token.ends("forest") => inner_forests -= 1,
                _ => {}
            }
            take(token);
        }
        self.unclosed_braces.extend(open_braces);
        Err(SyntaxError::never_closed(opening, '{'))
    }

    /// Takes the tokens between `open` and `close`. Takes nothing and returns `None` unless `open` comes next.
    pub fn enclosed(
        &mut self,
        [open, close]: [char; 2],
    ) -> Result<Option<Vec<Token>>, SyntaxError> {
        let Some(opening) = self.eat(open) else { return Ok(None) };
        let mut tokens = Vec::new();
        if open == '{' {
            self.read_rest_of_group(opening.offset, &mut |token| tokens.push(token))?;
            return Ok(Some(tokens));
        }

        // Brackets of the same kind nest, as they do in the coordinate `($(a)+(b)$)`.
        let mut depth = 1;
        let is_end = |token: &Token| {
            depth += usize::from(token.is(open));
            depth -= usize::from(token.is(close));
            depth == 0 || depth > MAX_NESTED_BRACKETS
        };
        self.read_until(is_end, |token| tokens.push(token))?;
        match self.next_if(|token| token.is(close)) {
            Some(_) => Ok(Some(tokens)),
            None => Err(SyntaxError::never_closed(opening.offset, open)),
        }
    }

    /// Like [`Self::enclosed`], but takes nothing if the brackets are never closed.
    pub fn well_enclosed(&mut self, brackets: [char; 2]) -> Option<Vec<Token>> {
        let start = self.checkpoint();
        self.enclosed(brackets).unwrap_or_else(|_| {
            self.go_back(start);
            None
        })
    }

    /// Takes an argument in braces, if a whole one comes next.
    pub fn group(&mut self) -> Option<Vec<Token>> {
        self.well_enclosed(['{', '}'])
    }

    /// Takes an argument in square brackets, if a whole one comes next.
    pub fn optional(&mut self) -> Option<Vec<Token>> {
        self.well_enclosed(['[', ']'])
    }

    /// Takes a macro's argument, which is a group or a single token.
    pub fn argument(&mut self) -> Option<Vec<Token>> {
        match self.peek_after_spaces()?.character() {
            Some('{') => self.group(),
            Some('}') => None,
            _ => Some(vec![self.next()?]),
        }
    }

    /// Takes an argument in braces as code. It is empty if none comes next.
    pub fn group_code(&mut self) -> String {
        Code::of(&self.group().unwrap_or_default())
    }

    /// Takes an argument in square brackets as code. It is empty if none comes next.
    pub fn optional_code(&mut self) -> String {
        Code::of(&self.optional().unwrap_or_default())
    }
}
