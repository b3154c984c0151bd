//! Keeps users' text as text in each template's language.

use std::fmt::{self, Write};

use askama::filters::Escaper;

/// For LaTeX in any font encoding, and with babel's shorthands on.
#[derive(Clone, Copy)]
pub struct Tex;

/// What pdflatex cannot set as text, as maths. Greek capitals that look Latin are Latin in TeX.
const MATHS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta \
    ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ←leftarrow ↑uparrow →rightarrow \
    ↓downarrow ↔leftrightarrow ↦mapsto ∈in √surd ∞infty ≈approx ≠neq ≤leq ≥geq ⋅cdot ×times ±pm ′prime";
const LOOK_ALIKES: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧοℕℤ", "ABEZHIKMNOPTXoNZ"];

impl Escaper for Tex {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        let mut previous = '\0';
        for character in text.chars() {
            // These pairs would join into dashes, quotes, ¡ and ¿, or shrink to one space.
            if matches!(
                (previous, character),
                ('-', '-') | ('\'', '\'') | (',', ',') | (' ', ' ') | ('!' | '?' | '`', '`')
            ) {
                // Empty braces would not do, as LuaTeX joins across them.
                out.write_str("\\kern0pt{}")?;
            }
            previous = character;
            match character {
                '#' | '$' | '%' | '&' | '{' | '}' => write!(out, "\\{character}")?,
                // The default roman font has no such glyphs, or draws them as rules and accents.
                '"' | '_' | '^' | '~' => write!(out, "{{\\ttfamily\\char{}}}", character as u32)?,
                '\\' => out.write_str("\\textbackslash{}")?,
                '<' => out.write_str("\\textless{}")?,
                '>' => out.write_str("\\textgreater{}")?,
                '|' => out.write_str("\\textbar{}")?,
                '…' => out.write_str("...")?,
                '–' => out.write_str("\\textendash{}")?,
                '−' => out.write_str("\\ensuremath{-}")?,
                _ if character.is_ascii() => out.write_char(character)?,
                _ => match MATHS.split(' ').find_map(|entry| entry.strip_prefix(character)) {
                    Some(command) => write!(out, "\\ensuremath{{\\{command}}}")?,
                    None => {
                        let mut pairs = LOOK_ALIKES[0].chars().zip(LOOK_ALIKES[1].chars());
                        out.write_char(
                            pairs.find(|pair| pair.0 == character).map_or(character, |pair| pair.1),
                        )?;
                    }
                },
            }
        }
        Ok(())
    }
}

/// For a quoted string in DOT, where Graphviz reads backslash escapes and HTML entities.
#[derive(Clone, Copy)]
pub struct Dot;

impl Escaper for Dot {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| match character {
            '"' | '\\' => write!(out, "\\{character}"),
            '&' => out.write_str("&amp;"),
            _ => out.write_char(character),
        })
    }
}
