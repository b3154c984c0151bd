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
    let letters: String =
        blocks.into_iter().flatten().filter(|letter| !"ŉĸ".contains(*letter)).collect();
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
            assert!(
                font.map_or(notes.is_empty(), |expected| notes.contains(expected)),
                "{name}: {notes}"
            );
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
        let advances = glyphs.as_array().unwrap().iter().map(|glyph| glyph["ax"].as_f64().unwrap());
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

/// `font` with a `COLR` table, in which each glyph is one coloured layer of itself.
fn as_colour_font(mut font: Vec<u8>) -> Vec<u8> {
    let glyph_count =
        u16::from_be_bytes(font[table(&font, b"maxp") + 4..][..2].try_into().unwrap());
    let layers_start = 14 + 6 * u32::from(glyph_count);
    let mut words =
        vec![0, glyph_count, 0, 14, (layers_start >> 16) as u16, layers_start as u16, glyph_count];
    words.extend((0..glyph_count).flat_map(|glyph| [glyph, glyph, 1]));
    words.extend((0..glyph_count).flat_map(|glyph| [glyph, 0]));
    let colours: Vec<u8> = words.into_iter().flat_map(u16::to_be_bytes).collect();

    // The directory is sorted by tag, so the new table replaces the first, which no glyph needs.
    let record = 12;
    assert!(font[record].is_ascii_uppercase());
    let entry =
        [*b"COLR", [0; 4], (font.len() as u32).to_be_bytes(), (colours.len() as u32).to_be_bytes()];
    font[record..record + 16].copy_from_slice(entry.as_flattened());
    font.extend(colours);
    font
}

#[test]
fn a_colour_glyph_counts_as_missing() {
    let sandbox = Sandbox::new();
    let packed = std::fs::File::open(repository("assets/TreeplotSans-Regular.ttf.gz")).unwrap();
    let mut sans = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(packed), &mut sans).unwrap();
    sandbox.write("plain.ttf", &sans);
    sandbox.write("colour.ttf", as_colour_font(sans));

    // The built-in serif stands in for a missing glyph, and its outlines have another number of curves.
    let curves =
        |font: &str| sandbox.ok(&format!("treeplot 27 --font {font} -f svg")).matches('C').count();
    assert_ne!(curves("plain.ttf"), curves("serif"));
    assert_eq!(curves("colour.ttf"), curves("serif"));
}

#[test]
#[ignore = "needs Noto Color Emoji"]
fn a_character_that_only_a_colour_font_has_is_refused() {
    let sandbox = Sandbox::with_shell();
    assert!(sandbox.ok("fc-list :charset=1f9a9 family").contains("Noto Color Emoji"));
    sandbox.refuses("treeplot --names '(a,🦩)b' -o a.pdf", 2, &["no font here has", "U+1F9A9"]);
}

/// The width of the root's text, in thousandths of an em.
fn text_width(sandbox: &Sandbox, text: &str, options: &str) -> f64 {
    let json =
        sandbox.ok(&format!("treeplot --names '(a,b){text}' {options} --theme paper -f json"));
    let sides = &serde_json::from_str::<serde_json::Value>(&json).unwrap()["nodes"][0]["box"];
    100.0 * (sides[2].as_f64().unwrap() - sides[0].as_f64().unwrap())
}

/// The same, as HarfBuzz's own command shapes it.
fn harfbuzz_width(sandbox: &Sandbox, text: &str, arguments: &str) -> f64 {
    let json = sandbox.ok(&format!("hb-shape -O json --font-size 100000 {arguments} {text}"));
    let glyphs: Vec<serde_json::Value> = serde_json::from_str(&json).unwrap();
    glyphs.iter().map(|glyph| glyph["ax"].as_f64().unwrap() / 100.0).sum()
}

#[test]
#[ignore = "needs hb-shape, poppler and the variable Inter"]
fn a_variable_font_gets_bold_from_its_axis() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("cp \"$(fc-list -f '%{file}\\n' Inter | grep -m1 'Inter.var')\" variable.ttf");
    let bold = harfbuzz_width(&sandbox, "Hamburg", "--variations wght=700 variable.ttf");
    assert!(bold > harfbuzz_width(&sandbox, "Hamburg", "variable.ttf") + 50.0);
    for font in ["Inter", "variable.ttf"] {
        let options = format!("--font {font} --style 'root: bold'");
        assert!((text_width(&sandbox, "Hamburg", &options) - bold).abs() < 3.0, "{font}");
        let (_, warnings) = sandbox
            .both(&format!("treeplot --names '(a,b)c' {options} --style 'a: italic' -o a.pdf"));
        assert_eq!(warnings, "", "{font}");
    }
}

#[test]
#[ignore = "needs hb-shape, fontconfig and the DejaVu fonts"]
fn a_font_is_found_by_any_name_that_fontconfig_shows() {
    let sandbox = Sandbox::with_shell();
    for (name, file) in [
        ("DejaVu Sans Condensed", "DejaVuSansCondensed.ttf"),
        ("DejaVu Sans Light", "DejaVuSans-ExtraLight.ttf"),
        ("DejaVu Serif Condensed Bold", "DejaVuSerifCondensed-Bold.ttf"),
    ] {
        let path = format!("\"$(fc-list -f '%{{file}}\\n' | grep -m1 /{file})\"");
        let width = text_width(&sandbox, "Hamburg", &format!("--font '{name}'"));
        assert!((width - harfbuzz_width(&sandbox, "Hamburg", &path)).abs() < 2.0, "{name}");
    }
    let svg = sandbox.ok("treeplot 2 --font 'dejavu sans condensed' --text live -f svg");
    assert!(svg.contains("'DejaVu Sans Condensed'"));
}

/// Each word of a PDF's first page, in order from left to right.
fn words_from_the_left(sandbox: &Sandbox, pdf: &str) -> Vec<String> {
    let mut words = crate::page::pages(sandbox, pdf).remove(0).words;
    words.sort_by(|(_, first), (_, second)| first[0].total_cmp(&second[0]));
    words.into_iter().map(|(word, _)| word).collect()
}

#[test]
#[ignore = "needs poppler and the Noto fonts"]
fn words_on_both_sides_of_a_formula_run_from_the_right() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("treeplot --names \"'א \\$x\\$ ב';\" --math -o a.pdf");
    assert_eq!(words_from_the_left(&sandbox, "a.pdf"), ["ב", "x", "א"]);
}
