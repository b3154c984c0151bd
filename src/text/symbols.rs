//! The symbols of mathematics that every format can set.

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

/// Each character with its command. Where it has several, the first is the one that we write.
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

/// Set upright, as operators.
pub const NAMES: [&str; 13] =
    ["log", "lg", "ln", "exp", "sin", "cos", "tan", "gcd", "min", "max", "lim", "deg", "det"];

/// The commands that need a package, each with the nearest that needs none.
pub const STAND_INS: [(&str, &str); 2] = [("checkmark", "surd"), ("varnothing", "emptyset")];

/// Each command with its width in ems.
pub const SPACES: [(&str, f64); 6] =
    [(",", 0.167), (":", 0.222), (";", 0.278), ("!", -0.167), (" ", 0.333), ("quad", 1.0)];

/// The blackboard letters that Unicode had first, and so keeps apart from the rest.
pub const BLACKBOARD: [&str; 2] = ["ℂℍℕℙℚℝℤ", "CHNPQRZ"];
/// The same for the script letters.
pub const SCRIPT: [&str; 2] = ["ℬℰℱℋℐℒℳℛ", "BEFHILMR"];
pub const SUPERSCRIPTS: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"];

/// The character of `to` that stands where `character` does in `from`.
pub fn counterpart([from, to]: [&str; 2], character: char) -> Option<char> {
    from.chars().zip(to.chars()).find(|pair| pair.0 == character).map(|pair| pair.1)
}

#[derive(Debug, Clone, Copy)]
pub struct Symbol {
    pub character: char,
    pub class: Class,
    /// `None` if it is typed as itself.
    pub command: Option<&'static str>,
}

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
    pub fn of_command(command: &str) -> Option<Self> {
        with_commands().find(|symbol| symbol.command == Some(command))
    }

    pub fn of_character(character: char) -> Option<Self> {
        let class = match character {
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
