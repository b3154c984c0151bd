//! The Lua filter, run by Pandoc itself.

use crate::sandbox::Sandbox;

const NOTES: &str = r#"Before.

```{.treeplot theme="paper" max-width="8cm" caption="$(touch pwned); `touch pwned`"}
996
```

```{#syntax .treeplot from="brackets" fig-cap="A *sentence*"}
[S [NP Birds] [VP sing]]
```

```python
print(996)
```
"#;

fn with_filter(notes: &str) -> Sandbox {
    let sandbox = Sandbox::with_shell();
    sandbox.write("notes.md", notes);
    sandbox.ok("treeplot pandoc-filter -o treeplot.lua");
    sandbox
}

#[test]
#[ignore = "needs pandoc"]
fn html_gets_svg_with_its_description() {
    let sandbox = with_filter(NOTES);
    let html = sandbox.ok("pandoc -L treeplot.lua --wrap=none notes.md");
    assert!(
        html.contains("alt=\"The binary tree of 996") && html.contains("<em>sentence</em>"),
        "{html}"
    );
    assert!(html.contains("id=\"syntax\"") && html.contains("print"));

    let first = html.split("base64,").nth(1).unwrap().split('"').next().unwrap();
    sandbox.write("first.txt", first);
    let direct = "treeplot 996 -f svg --theme paper --max-width 8cm --caption '$(touch pwned); `touch pwned`'";
    assert_eq!(sandbox.ok("base64 -d first.txt"), sandbox.ok(direct));
    assert!(!sandbox.path("pwned").exists());
}

#[test]
#[ignore = "needs pandoc, pdflatex and poppler"]
fn latex_gets_pdf() {
    let sandbox = with_filter(NOTES);
    sandbox.ok("pandoc -L treeplot.lua notes.md -o direct.pdf");
    sandbox.ok("pandoc -L treeplot.lua notes.md -s -o source.tex");
    sandbox.latex("pdflatex", "source");
    for name in ["direct", "source"] {
        let text = sandbox.ok(&format!("pdftotext {name}.pdf -"));
        assert!(text.contains("275") && text.contains("Birds"), "{text}");
    }
}

#[test]
#[ignore = "needs pandoc and python3"]
fn word_gets_png() {
    let sandbox = with_filter(NOTES);
    sandbox.ok(
        "pandoc -L treeplot.lua notes.md -o notes.docx && python3 -m zipfile -e notes.docx parts",
    );
    let pictures = sandbox.list("parts/word/media");
    assert!(
        pictures.len() == 2 && pictures.iter().all(|name| name.ends_with(".png")),
        "{pictures:?}"
    );
    assert!(sandbox.text("parts/word/document.xml").contains("descr=\"The binary tree of 996"));
}

#[test]
#[ignore = "needs pandoc"]
fn a_wrong_block_stops_the_conversion() {
    for (attributes, text, cause) in [
        ("", "(2,", "never closed"),
        ("theme=\"papr\"", "27", "papr"),
        ("output=\"other.svg\"", "27", "`output` is not an option"),
    ] {
        let sandbox = with_filter(&format!("```{{.treeplot {attributes}}}\n{text}\n```\n"));
        let output = sandbox.run("pandoc -L treeplot.lua notes.md -o notes.html");
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && message.contains(cause), "{message}");
        assert_eq!(sandbox.list("."), ["notes.md", "treeplot.lua"]);
    }
}
