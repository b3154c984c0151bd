//! Exact numbers: `27`, `1_000`, `1.5e3`, `2^31-1`, and the same as typeset: `$2^{31}-1$`, `2³¹−1`.

use dashu_int::ops::{DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::arithmetic::beyond_reach;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::limits;
use crate::number::{Number, grouped, log10, magnitude};
use crate::text::symbols::{SUPERSCRIPTS, counterpart};

const MINUS: [&str; 2] = ["-", "−"];
const TIMES: [&str; 6] = ["*", "×", "·", "⋅", "\\times", "\\cdot"];

/// Whether `text` goes on as arithmetic would after a closing bracket.
pub fn starts_operator(text: &str) -> bool {
    ["+", "^"].iter().chain(&MINUS).chain(&TIMES).any(|operator| text.starts_with(operator))
        || text.starts_with(|first| SUPERSCRIPTS[0].contains(first))
}

/// Evaluates `text`, which may come to zero.
pub fn evaluate(text: &str) -> Result<Number> {
    // Lists hold millions of these.
    if let Ok(plain) = text.parse::<u64>() {
        return Ok(plain.into());
    }
    let formula = text.strip_prefix('$').and_then(|inside| inside.strip_suffix('$'));
    let mut parser = Parser { rest: formula.unwrap_or(text), operators: 0 };
    let value = parser.sum().and_then(|value| match parser.peek() {
        None => Ok(value),
        Some(_) => Err(parser.unexpected()),
    });
    let value = value.map_err(|error| match error.kind() {
        ErrorKind::OutOfReach => beyond_reach(&format!("{} ({error})", quote(text))),
        kind => Error::new(kind, format!("{} {error}", quote(text))),
    })?;
    let negative = |_| Error::input(format!("{} is negative: trees start at 1", quote(text)));
    UBig::try_from(value).map(Number).map_err(negative)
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

/// Its errors are clauses that [`evaluate`] joins to the whole text.
struct Parser<'a> {
    rest: &'a str,
    operators: usize,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    /// Takes the first of `spellings` that comes next.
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

    fn unexpected(&mut self) -> Error {
        Error::input(match self.peek() {
            None => "is not a number: it ends too soon".into(),
            Some('/') => "is a fraction or a division: write the whole number itself".into(),
            Some(digit) if digit.is_ascii_digit() => {
                "is not one number: put a comma and a space between numbers".into()
            }
            Some(other) => format!("is not a number: unexpected {}", quote(&other.to_string())),
        })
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
            check_size(digits(&product) + digits(&factor))?;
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
        let exponent = match self.take_while(|c| SUPERSCRIPTS[0].contains(c)) {
            "" if self.operator(&["^", "**"])? => self.power()?,
            "" => return Ok(base),
            raised => raised_value(raised)?,
        };
        let exponent = UBig::try_from(exponent).map_err(|_| not_whole())?;
        if digits(&base) == 0.0 {
            // The powers of 0, 1 and −1 depend only on whether the exponent is zero, odd or even.
            let parity = if exponent.is_zero() { 0 } else { 2 - usize::from(&exponent % 2_u8) };
            return Ok(base.pow(parity));
        }
        let exponent = exponent.to_f64().value();
        check_size(digits(&base) * exponent)?;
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
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn literal(&mut self) -> Result<UBig> {
        if !self.peek().is_some_and(|first| first.is_ascii_digit() || first == '.') {
            return Err(self.unexpected());
        }
        let mut digits = self.take_while(|c| c.is_ascii_digit() || c == '_').replace('_', "");
        let mut fraction = "";
        if let Some(rest) = self.rest.strip_prefix('.') {
            self.rest = rest;
            fraction = self.take_while(|c| c.is_ascii_digit());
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
            return Err(Error::input(
                "is what a spreadsheet leaves of a longer number, and its last digits are lost: \
                 format the column as text or as a number with no decimals, and save it again",
            ));
        }
        let value: UBig = digits.parse().map_err(|_| self.unexpected())?;
        if value.is_zero() {
            return Ok(value);
        }
        if shift >= 0.0 {
            check_size(log10(&value) + shift)?;
            return Ok(value * UBig::from(10_u8).pow(shift as usize));
        }
        let divisor = UBig::from(10_u8).pow((-shift as usize).min(digits.len()));
        let (whole, remainder) = value.div_rem(divisor);
        if remainder.is_zero() { Ok(whole) } else { Err(not_whole()) }
    }

    fn exponent(&mut self) -> Result<f64> {
        let Some(rest) = self.rest.strip_prefix(['e', 'E']) else { return Ok(0.0) };
        let sign = if rest.starts_with('-') { -1.0 } else { 1.0 };
        self.rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let size = self.take_while(|c| c.is_ascii_digit()).parse::<f64>();
        size.map(|size| sign * size).map_err(|_| self.unexpected())
    }
}

fn raised_value(raised: &str) -> Result<IBig> {
    let digits: String = raised.chars().filter_map(|it| counterpart(SUPERSCRIPTS, it)).collect();
    Parser { rest: &digits, operators: 0 }.literal().map(IBig::from)
}

/// The base-10 logarithm of the size, and 0 for zero.
fn digits(value: &IBig) -> f64 {
    log10(&value.unsigned_abs()).max(0.0)
}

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
