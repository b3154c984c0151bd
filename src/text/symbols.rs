//! The mathematical symbols that every output format can typeset, each with its LaTeX command and its spacing class.
//!
//! The formula parser looks symbols up by command or by character, and the LaTeX writer uses the same table in reverse.

/// How a symbol is spaced, as in TeX.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Ordinary,
    Operator,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
}

/// The symbols of each class, separated by spaces. An entry is a character followed by its command's name, so
/// `αalpha` is `\alpha` and `{{` is `\{`.
/// If a character has several entries, treeplot writes the first.
const COMMANDS: [(Class, &str); 6] = [
    (
        Class::Ordinary,
        "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa \
         λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega \
         ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∞infty ∂partial \
         ∅emptyset ℓell ′prime …ldots …dots ⋯cdots ∀forall ∃exists √surd ¬neg ¬lnot \
         ⊤top ⊥bot ⋮vdots ⋱ddots ✓checkmark ⌀varnothing △triangle ‖| ‖Vert ## %% $$",
    ),
    (Class::Operator, "∑sum ∏prod ∫int"),
    (
        Class::Binary,
        "×times ⋅cdot ±pm ∓mp ÷div ∘circ •bullet ∪cup ∩cap ∖setminus ⊕oplus ⊗otimes ∧wedge ∨vee ∗ast \
         ∧land ∨lor ⋆star ⋄diamond",
    ),
    (
        Class::Relation,
        "≤leq ≤le ≥geq ≥ge ≠neq ≠ne ≈approx ≡equiv ∼sim ≅cong ∈in ∉notin ⊂subset ⊆subseteq ⊃supset \
         ⊇supseteq →rightarrow →to ←leftarrow ↔leftrightarrow ↦mapsto ⇒Rightarrow ↑uparrow \
         ↓downarrow ∣mid ≪ll ≫gg ←gets ⇐Leftarrow ⇔Leftrightarrow ⟶longrightarrow ⊢vdash ⊨models ⊥perp ≺prec ≻succ",
    ),
    (Class::Open, "{{ ⟨langle ⌊lfloor ⌈lceil"),
    (Class::Close, "}} ⟩rangle ⌋rfloor ⌉rceil"),
];

/// The names of functions, which are typeset upright and spaced as operators.
pub const NAMES: [&str; 13] =
    ["log", "lg", "ln", "exp", "sin", "cos", "tan", "gcd", "min", "max", "lim", "deg", "det"];

/// The commands that need a LaTeX package, each with the closest command that needs none.
pub const FALLBACK_COMMANDS: [(&str, &str); 2] =
    [("checkmark", "surd"), ("varnothing", "emptyset")];

/// The commands for spaces, each with its width in ems.
pub const SPACES: [(&str, f64); 6] =
    [(",", 0.167), (":", 0.222), (";", 0.278), ("!", -0.167), (" ", 0.333), ("quad", 1.0)];

/// The blackboard letters that Unicode encodes outside its block of mathematical alphabets, and their plain forms.
pub const BLACKBOARD: [&str; 2] = ["ℂℍℕℙℚℝℤ", "CHNPQRZ"];
/// The script (calligraphic) letters that Unicode encodes outside that block, and their plain forms.
pub const SCRIPT: [&str; 2] = ["ℬℰℱℋℐℒℳℛ", "BEFHILMR"];
/// The superscript digits, and their plain forms.
pub const SUPERSCRIPTS: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"];

/// Finds `character` in `from`, and returns the character at the same position in `to`, or `None` if `from`
/// lacks it. With a table above, it gives the plain form of a character.
pub fn counterpart([from, to]: [&str; 2], character: char) -> Option<char> {
    let position = from.chars().position(|candidate| candidate == character)?;
    to.chars().nth(position)
}

/// One character of a formula.
#[derive(Debug, Clone, Copy)]
pub struct Symbol {
    pub character: char,
    pub class: Class,
    /// Its LaTeX command without the backslash, or `None` if it is typed as itself.
    pub command: Option<&'static str>,
}

/// Every symbol that has a command, once for each of its commands.
pub fn with_commands() -> impl Iterator<Item = Symbol> {
    COMMANDS.into_iter().flat_map(|(class, entries)| {
        entries.split_whitespace().filter_map(move |entry| {
            let mut characters = entry.chars();
            Some(Symbol {
                character: characters.next()?,
                class,
                command: Some(characters.as_str()),
            })
        })
    })
}

impl Symbol {
    /// The symbol for a command's name, such as `alpha`.
    pub fn of_command(command: &str) -> Option<Self> {
        with_commands().find(|symbol| symbol.command == Some(command))
    }

    /// The symbol for a character that is typed directly in a formula, if it is supported.
    pub fn of_character(character: char) -> Option<Self> {
        let class = match character {
            // Look-alikes that keyboards and word processors produce.
            '·' => return Self::of_command("cdot"),
            '−' | '–' => return Self::of_character('-'),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '.' | '/' | '|' => Class::Ordinary,
            '+' | '-' | '*' => Class::Binary,
            '=' | '<' | '>' | ':' => Class::Relation,
            '(' | '[' => Class::Open,
            ')' | ']' | '!' | '?' => Class::Close,
            ',' | ';' => Class::Punctuation,
            _ if character.is_ascii() => return None,
            _ => return with_commands().find(|symbol| symbol.character == character),
        };
        Some(Self { character, class, command: None })
    }
}
