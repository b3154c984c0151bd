//! The built-in families, font files, and the installed fonts that stand in.

use crate::sandbox::{Sandbox, repository};

const FAMILIES: [&str; 3] = ["serif", "sans", "mono"];

pub fn font_file() -> Vec<u8> {
    std::fs::read(repository("assets/TreeplotRoman.otf")).unwrap()
}

/// Where a table starts in an OpenType file.
fn table(font: &[u8], tag: &[u8; 4]) -> usize {
    let record = font[12..].chunks(16).find(|record| record.starts_with(tag)).unwrap();
    u32::from_be_bytes(record[8..12].try_into().unwrap()) as usize
}

/// An installed font would be named in a note.
#[test]
fn each_built_in_family_has_latin_vietnamese_greek_and_cyrillic() {
    let blocks =
        ['À'..='ž', 'Ạ'..='ỹ', 'Ơ'..='ơ', 'Ư'..='ư', 'Ș'..='ț', 'Α'..='Ρ', 'Σ'..='ώ', 'Ѐ'..='џ'];
    // Unicode discourages this one, and kra is long out of use.
    let letters: String = blocks.into_iter().flatten().filter(|it| !"ŉĸ".contains(*it)).collect();
    for family in FAMILIES {
        let (_, notes) = Sandbox::new()
            .both(&format!("treeplot --names '({letters},b)' --font {family} -o a.svg"));
        assert_eq!(notes, "", "{family}");
    }
}

/// The widths are those of Adobe's Helvetica.afm.
#[test]
fn the_sans_has_helveticas_widths() {
    let width = |name: String| {
        let json = Sandbox::new()
            .ok(&format!("treeplot --names '(a,b){name}' --font sans --theme paper -f json"));
        let sides = &serde_json::from_str::<serde_json::Value>(&json).unwrap()["nodes"][0]["box"];
        sides[2].as_f64().unwrap() - sides[0].as_f64().unwrap()
    };
    for (letter, thousandths) in
        [("W", 944.0), ("i", 222.0), ("m", 833.0), ("R", 722.0), ("7", 556.0)]
    {
        assert!((width(letter.repeat(100)) - thousandths).abs() < 0.6, "{letter}");
    }
}

#[test]
fn a_font_file_sets_the_text() {
    let sandbox = Sandbox::new();
    sandbox.write("own.otf", font_file());
    // It is the usual font, so only the sans gives another picture.
    let svg =
        |font: &str| sandbox.ok(&format!("treeplot 27 --font {font} -f svg")).matches('C').count();
    assert_eq!(svg("own.otf"), svg("serif"));
    assert_ne!(svg("own.otf"), svg("sans"));
}

#[test]
fn a_font_that_cannot_be_used_is_refused_with_the_cause() {
    let (sandbox, font) = (Sandbox::new(), font_file());
    let mut restricted = font.clone();
    restricted[table(&font, b"OS/2") + 9] = 2;
    for (file, cause) in [
        (&restricted[..], "forbids embedding"),
        (&font[..font.len() / 2], "damaged"),
        (b"not a font", "no TrueType or OpenType font"),
        (b"", "no TrueType or OpenType font"),
    ] {
        sandbox.write("bad.otf", file);
        sandbox.refuses("treeplot 27 --font bad.otf -o a.pdf", 2, &["bad.otf", cause]);
    }
    sandbox.refuses("treeplot 27 --font none.ttf -o a.pdf", 2, &["none.ttf", "cannot read"]);
    sandbox.refuses("treeplot 27 --font Nonesuch -o a.pdf", 2, &["no font named", "Nonesuch"]);
}

#[test]
fn a_font_with_damaged_bytes_never_panics() {
    let (sandbox, font, mut random) = (Sandbox::new(), font_file(), fastrand::Rng::with_seed(3));
    for round in 0..30 {
        let mut damaged = font.clone();
        for _ in 0..1 << (round % 10) {
            damaged[random.usize(..font.len())] = random.u8(..);
        }
        sandbox.write("bad.otf", damaged);
        for format in ["png", "pdf"] {
            let output = sandbox.run(&format!("treeplot 1234567 --font bad.otf -f {format}"));
            assert!(matches!(output.status.code(), Some(0 | 2)), "{round}: {output:?}");
        }
    }
}

#[test]
#[ignore = "needs poppler and the Noto fonts"]
fn a_pdfs_text_can_be_copied_in_any_script() {
    let sandbox = Sandbox::with_shell();
    for family in FAMILIES {
        for (name, font) in [
            ("Nguyễn", None),
            ("Дерево", None),
            ("δέντρο", None),
            ("二叉树", Some("CJK")),
            ("شجرة", Some("Arabic")),
            ("किताब", Some("Devanagari")),
        ] {
            let (_, notes) =
                sandbox.both(&format!("treeplot --names '(a,b){name}' --font {family} -o a.pdf"));
            assert!(font.map_or(notes.is_empty(), |it| notes.contains(it)), "{name}: {notes}");
            assert!(sandbox.pdf_text("a.pdf").contains(name), "{name} in {family}");
        }
    }
}

/// HarfBuzz's own command says which glyphs a word has, and how wide it is.
#[test]
#[ignore = "needs hb-shape, fontconfig and the Noto fonts"]
fn words_are_as_wide_as_harfbuzz_shapes_them() {
    let sandbox = Sandbox::with_shell();
    for (word, family) in [("شجرة", "Noto Naskh Arabic"), ("वृक्षों", "Noto Sans Devanagari")]
    {
        let parsed = |script: String| {
            serde_json::from_str::<serde_json::Value>(&sandbox.ok(&script)).unwrap()
        };
        let file = format!("\"$(fc-match -f '%{{file}}' '{family}')\"");
        let glyphs = parsed(format!("hb-shape -O json --font-size 1000 {file} {word}"));
        let advances = glyphs.as_array().unwrap().iter().map(|it| it["ax"].as_f64().unwrap());
        let ours = parsed(format!(
            "treeplot --names '(a,b){word}' --font '{family}' --theme paper -f json"
        ));
        let side = |index: usize| ours["nodes"][0]["box"][index].as_f64().unwrap();
        assert!((side(2) - side(0) - advances.sum::<f64>() / 100.0).abs() < 0.01, "{word}");
    }
}

#[test]
#[ignore = "needs strace"]
fn no_installed_font_is_looked_at_unless_one_is_needed() {
    let looks = |name: &str| {
        let sandbox = Sandbox::with_shell();
        sandbox.ok(&format!(
            "strace -f -e trace=file -o calls treeplot --names '(a,b){name}' --font sans -o a.pdf"
        ));
        sandbox.text("calls").contains("/fonts")
    };
    assert!(!looks("Nguyễn") && looks("树"));
}
