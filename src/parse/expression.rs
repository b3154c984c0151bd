//! Exact numbers: `27`, `1_000`, `1.5e3`, `2^31-1`, and the same as typeset: `$2^{31}-1$`, `2³¹−1`.
//!
//! Every reader of numbers calls [`evaluate`] or [`natural`] with the text of one number. The parser is a recursive
//! descent with a method for each level of precedence: sum, product, power, atom.

use dashu_int::ops::{DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::arithmetic::out_of_reach_error;
use crate::diagnostic::Position;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::limits;
use crate::number::{Number, grouped, log10, magnitude};
use crate::text::symbols::{SUPERSCRIPTS, counterpart};

const MINUS: [&str; 2] = ["-", "−"];
const TIMES: [&str; 6] = ["*", "×", "·", "⋅", "\\times", "\\cdot"];

/// Whether `text` goes on as arithmetic would after a closing bracket.
pub fn starts_operator(text: &str) -> bool {
    ["+", "^"].iter().chain(&MINUS).chain(&TIMES).any(|operator| text.starts_with(operator))
        || text.starts_with(is_superscript)
}

fn is_superscript(character: char) -> bool {
    let [superscripts, _] = SUPERSCRIPTS;
    superscripts.contains(character)
}

/// Evaluates `text`, which may come to zero.
pub fn evaluate(text: &str) -> Result<Number> {
    // Lists hold millions of plain numbers, so those skip the parser.
    if let Ok(plain) = text.parse::<u64>() {
        return Ok(plain.into());
    }
    let formula = text.strip_prefix('$').and_then(|inside| inside.strip_suffix('$'));
    let mut parser = Parser { rest: formula.unwrap_or(text), operators: 0, has_stray_text: false };
    let value = parser.whole_text().map_err(|error| {
        if error.kind() == ErrorKind::OutOfReach {
            return out_of_reach_error(&format!("{} ({error})", quote(text)));
        }
        let error = error.with_prefix(format!("{} ", quote(text)));
        if !parser.has_stray_text {
            return error;
        }
        let closing_mark = usize::from(formula.is_some());
        error.with_position(position_after(&text[..text.len() - closing_mark - parser.rest.len()]))
    })?;
    let negative = |_| Error::input(format!("{} is negative: trees start at 1", quote(text)));
    UBig::try_from(value).map(Number).map_err(negative)
}

/// The position of the character that follows `before`.
fn position_after(before: &str) -> Position {
    let last_line = before.rsplit('\n').next().unwrap_or_default();
    Position::character(before.matches('\n').count() + 1, last_line.chars().count() + 1)
}

/// Evaluates `text`, which must come to 1 or more.
pub fn natural(text: &str) -> Result<Number> {
    let number = evaluate(text)?;
    if number.0.is_zero() {
        return Err(Error::input(format!(
            "{} is zero, which has no tree: trees start at 1",
            quote(text)
        )));
    }
    Ok(number)
}

/// Its errors are clauses with no subject, such as "is not a number". [`evaluate`] puts the quoted text before them.
struct Parser<'a> {
    rest: &'a str,
    /// The number of operators and brackets so far. Its limit also bounds the depth of recursion.
    operators: usize,
    /// Whether the error is about the start of `rest`, and not about the whole text.
    has_stray_text: bool,
}

impl<'a> Parser<'a> {
    fn whole_text(&mut self) -> Result<IBig> {
        let value = self.sum()?;
        if self.peek().is_some() {
            return Err(self.unexpected());
        }
        Ok(value)
    }

    /// Skips white space, and returns the next character without taking it.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    /// Takes the first of `spellings` that comes next, and returns whether there was one.
    fn operator(&mut self, spellings: &[&str]) -> Result<bool> {
        self.peek();
        let Some(rest) = spellings.iter().find_map(|spelling| self.rest.strip_prefix(spelling))
        else {
            return Ok(false);
        };
        self.rest = rest;
        self.operators += 1;
        if self.operators > limits::OPERATORS {
            let limit = limits::OPERATORS;
            return Err(Error::too_large(format!("has too many operators: the limit is {limit}")));
        }
        Ok(true)
    }

    /// The error for the next character, or for the end of the text.
    fn unexpected(&mut self) -> Error {
        self.has_stray_text = true;
        match self.peek() {
            None => Error::input("is not a number: it ends too soon"),
            Some('/') => Error::input("is a fraction or a division")
                .with_hint("write the whole number itself"),
            Some(digit) if digit.is_ascii_digit() => Error::input("is not one number")
                .with_hint("put a comma and a space between numbers"),
            Some(other) => {
                Error::input(format!("is not a number: unexpected {}", quote(&other.to_string())))
            }
        }
    }

    fn sum(&mut self) -> Result<IBig> {
        let mut sum = self.product()?;
        loop {
            if self.operator(&["+"])? {
                sum += self.product()?;
            } else if self.operator(&MINUS)? {
                sum -= self.product()?;
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<IBig> {
        let mut product = self.power()?;
        while self.operator(&TIMES)? {
            let factor = self.power()?;
            check_size(log10_size(&product) + log10_size(&factor))?;
            product *= factor;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<IBig> {
        if self.operator(&MINUS)? {
            return Ok(-self.power()?);
        }
        self.operator(&["+"])?;
        let base = self.atom()?;
        let exponent = match self.take_while(is_superscript) {
            "" if self.operator(&["^", "**"])? => self.power()?,
            "" => return Ok(base),
            raised => raised_value(raised)?,
        };

        let exponent = UBig::try_from(exponent).map_err(|_| not_whole())?;
        if log10_size(&base) == 0.0 {
            // The powers of 0, 1 and −1 depend only on whether the exponent is zero, odd or even.
            let parity = if exponent.is_zero() { 0 } else { 2 - usize::from(&exponent % 2_u8) };
            return Ok(base.pow(parity));
        }
        let exponent = exponent.to_f64().value();
        check_size(log10_size(&base) * exponent)?;
        Ok(base.pow(exponent as usize))
    }

    fn atom(&mut self) -> Result<IBig> {
        for (open, close) in [("(", ")"), ("{", "}")] {
            if self.operator(&[open])? {
                let inner = self.sum()?;
                return if self.operator(&[close])? { Ok(inner) } else { Err(self.unexpected()) };
            }
        }
        self.literal().map(IBig::from)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let length = self.rest.find(|character| !wanted(character)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Reads digits, with any fraction and any exponent of ten.
    fn literal(&mut self) -> Result<UBig> {
        if !self.peek().is_some_and(|first| first.is_ascii_digit() || first == '.') {
            return Err(self.unexpected());
        }
        let mut digits = self
            .take_while(|character| character.is_ascii_digit() || character == '_')
            .replace('_', "");
        let mut fraction = "";
        if let Some(rest) = self.rest.strip_prefix('.') {
            self.rest = rest;
            fraction = self.take_while(|character| character.is_ascii_digit());
        }
        digits += fraction;
        if digits.is_empty() {
            return Err(Error::input("is not a number: it has no digits"));
        }
        if digits.len() > limits::DIGITS {
            let limit = grouped(limits::DIGITS as u64);
            return Err(Error::too_large(format!("has too many digits: the limit is {limit}")));
        }

        let from_spreadsheet = self.rest.starts_with("E+") && !fraction.is_empty();
        let shift = self.exponent()? - fraction.len() as f64;
        if from_spreadsheet && shift > 0.0 {
            let cause =
                "is what a spreadsheet leaves of a longer number, and its last digits are lost";
            return Err(Error::input(cause).with_hint(
                "format the column as text or as a number with no decimals, and save it again",
            ));
        }
        let value: UBig = digits.parse().map_err(|_| self.unexpected())?;
        times_power_of_ten(value, digits.len(), shift)
    }

    /// Reads an exponent of ten such as `e-3`. Returns 0 if there is none.
    fn exponent(&mut self) -> Result<f64> {
        let Some(rest) = self.rest.strip_prefix(['e', 'E']) else { return Ok(0.0) };
        let sign = if rest.starts_with('-') { -1.0 } else { 1.0 };
        self.rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let size = self.take_while(|character| character.is_ascii_digit()).parse::<f64>();
        size.map(|size| sign * size).map_err(|_| self.unexpected())
    }
}

/// Moves the decimal point of `value`, which has `digit_count` digits, `shift` places to the right.
fn times_power_of_ten(value: UBig, digit_count: usize, shift: f64) -> Result<UBig> {
    if value.is_zero() {
        return Ok(value);
    }
    if shift >= 0.0 {
        check_size(log10(&value) + shift)?;
        return Ok(value * UBig::from(10_u8).pow(shift as usize));
    }
    let divisor = UBig::from(10_u8).pow((-shift as usize).min(digit_count));
    let (whole, remainder) = value.div_rem(divisor);
    if remainder.is_zero() { Ok(whole) } else { Err(not_whole()) }
}

/// The value of superscript digits.
fn raised_value(raised: &str) -> Result<IBig> {
    let digits: String =
        raised.chars().filter_map(|digit| counterpart(SUPERSCRIPTS, digit)).collect();
    Parser { rest: &digits, operators: 0, has_stray_text: false }.literal().map(IBig::from)
}

/// The base-10 logarithm of the absolute value, which is roughly its number of digits. It is 0 for zero.
fn log10_size(value: &IBig) -> f64 {
    log10(&value.unsigned_abs()).max(0.0)
}

/// Refuses a result with too many digits, given its base-10 logarithm, before it is computed.
fn check_size(log10: f64) -> Result<()> {
    if log10 < limits::DIGITS as f64 {
        return Ok(());
    }
    let (size, limit) = (magnitude(log10), grouped(limits::DIGITS as u64));
    Err(Error::out_of_reach(format!("{size}, where the limit is {limit} digits")))
}

fn not_whole() -> Error {
    Error::input("is a fraction: only whole numbers have trees")
}
