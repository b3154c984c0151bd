//! The HTML gallery and SVG, in headless Chromium.

use crate::sandbox::{Sandbox, repository};

/// Opens `page.html`, whose script leaves its findings between the words SEEN and END.
fn seen_in_chromium(sandbox: &Sandbox) -> String {
    // Chromium will not start as root with its sandbox on.
    let page = sandbox.ok(
        r#"chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --user-data-dir=profile \
        $(test "$(id -u)" != 0 || echo --no-sandbox) --dump-dom "file://$PWD/page.html""#,
    );
    page.split_once("SEEN ").and_then(|(_, rest)| rest.split_once(" END")).unwrap().0.into()
}

/// Uses the page as a reader would, and replaces it with what was seen.
const VISIT: &str = r#"<script>
const seen = [];
const shown = () => [...document.querySelectorAll("figure")].filter((card) => card.offsetParent);
const enter = (id, value) => {
  const box = document.getElementById(id);
  box.value = value;
  box.dispatchEvent(new Event("input"));
};
seen.push(shown().length);
enter("number", "27, 100..130");
enter("type", "2");
seen.push(shown().map((card) => card.dataset.number).join(" "));
const card = shown()[0];
seen.push(card.querySelector("g > title").textContent);
const ink = () => getComputedStyle(card.querySelector("use")).fill;
seen.push(ink());
document.getElementById("scheme").click();
seen.push(ink());
addEventListener("click", (event) => event.preventDefault());
const link = card.querySelector("a");
link.click();
const file = new DOMParser().parseFromString(decodeURIComponent(link.href.split(",")[1]), "image/svg+xml");
const uses = [...file.querySelectorAll("use")];
seen.push(link.download, uses.filter((use) => file.querySelector(use.href.baseVal)).length);
seen.push(performance.getEntriesByType("resource").length);
document.body.textContent = `SEEN ${seen.join("|")} END`;
</script></body>"#;

#[test]
#[ignore = "needs Chromium"]
fn the_gallery_filters_hovers_downloads_and_goes_dark() {
    let sandbox = Sandbox::with_shell();
    sandbox.write("page.html", sandbox.ok("treeplot 1..1080 -f html").replace("</body>", VISIT));
    let seen = seen_in_chromium(&sandbox);
    assert_eq!(
        seen,
        "1080|27 121 125 128|27 = (2, 6)|rgb(17, 17, 17)|rgb(232, 234, 237)|27.svg|12|0"
    );
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_gallery_is_explored_by_keyboard_at_a_phones_width() {
    let sandbox = Sandbox::with_shell();
    std::fs::copy(repository("tests/command/gallery.mjs"), sandbox.path("gallery.mjs")).unwrap();
    sandbox.ok("treeplot 990..1500 -o gallery.html; treeplot 996 -o 996.tex");
    sandbox.ok("npm install --prefix . --no-audit --no-fund playwright-core@1.49.1");
    assert_eq!(sandbox.ok("node gallery.mjs $(command -v chromium)"), "done\n");
}

#[test]
#[ignore = "needs Chromium and npm"]
fn labels_survive_the_sanitiser_of_notebooks_and_wikis() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("npm install --prefix . --no-audit --no-fund dompurify@3.2.4");
    let figures = ["27 --caption n", "table 1..120"]
        .map(|figure| sandbox.ok(&format!("treeplot {figure} -f svg")));
    let script = r#"const glyphs = figures.map((svg) => {
          document.body.innerHTML = DOMPurify.sanitize(svg);
          return document.querySelectorAll(":is(.ink, .label, .caption) > path").length;
        });
        document.body.textContent = ["SEEN", ...glyphs, "END"].join(" ");"#;
    let purifier = r#"<script src="node_modules/dompurify/dist/purify.js"></script>"#;
    sandbox.write(
        "page.html",
        format!(
            "<body>{purifier}<script>const figures = {}; {script}</script>",
            serde_json::json!(figures)
        ),
    );
    // The table's characters, counted in its text.
    let live = sandbox.ok("treeplot table 1..120 --text live -f svg");
    let live = roxmltree::Document::parse(&live).unwrap();
    let texts = live
        .descendants()
        .filter(|element| element.has_tag_name("text"))
        .filter_map(|element| element.text());
    let characters = texts.flat_map(str::chars).filter(|&character| character != ' ').count();
    assert_eq!(seen_in_chromium(&sandbox), format!("13 {characters}"));
}

/// The distinct computed values of a property in each figure, for each of some selectors.
fn computed(sandbox: &Sandbox, figures: &[(&str, &str)], wanted: &[(&str, &str)]) -> Vec<String> {
    let figure = |(arguments, css): &(&str, &str)| {
        sandbox.write("a.css", css);
        sandbox.ok(&format!(
            "treeplot {arguments} {} -f svg",
            if css.is_empty() { "" } else { "--css a.css" }
        ))
    };
    let script = r#"const seen = [...document.querySelectorAll("svg")].flatMap((svg) => wanted.map(([selector, property]) =>
          [...new Set([...svg.querySelectorAll(selector)].map((it) => getComputedStyle(it)[property]))].join()));
        document.body.textContent = ["SEEN", seen.join("|"), "END"].join(" ");"#;
    let figures: String = figures.iter().map(figure).collect();
    sandbox.write(
        "page.html",
        format!(
            "<body>{figures}<script>const wanted = {}; {script}</script>",
            serde_json::json!(wanted)
        ),
    );
    seen_in_chromium(sandbox)
        .split('|')
        .map(|value| value.replace(' ', "").replace("rgb", ""))
        .collect()
}

#[test]
#[ignore = "needs Chromium"]
fn a_style_sheet_reaches_only_its_own_figure() {
    let figures = [
        ("2", ".node { fill: red } path { opacity: 0.5 }"),
        ("2", ""),
        ("2", "svg > .node { fill: blue }"),
    ];
    let seen =
        computed(&Sandbox::with_shell(), &figures, &[("circle", "fill"), (".ink path", "opacity")]);
    assert_eq!(seen, ["(255,0,0)", "0.5", "(255,255,255)", "1", "(0,0,255)", "1"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_label_is_readable_on_a_translucent_node() {
    let figures = [("2", ".node { fill: black; fill-opacity: .1 }")];
    let wanted = [(".label path", "fill"), (".label path", "fill-opacity")];
    assert_eq!(computed(&Sandbox::with_shell(), &figures, &wanted), ["(0,0,0)", "1"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_highlight_wins_unless_the_sheet_names_it_and_labels_stay_readable() {
    let (green, gold, black, white) = ("(0,128,0)", "(255,215,0)", "(0,0,0)", "(255,255,255)");
    let wanted = [
        (".node.highlight circle", "fill"),
        (".swatch circle", "fill"),
        (".edge.highlight line", "stroke"),
        (".node.highlight .label path", "fill"),
        (".leaf .label path", "fill"),
        (".caption path", "fill"),
    ];
    let cases = [
        (
            ".node { fill: #eef2fb } .edge { stroke: grey }",
            [green, green, green, white, black, black],
        ),
        ("circle { fill: navy !important }", [green, green, green, white, white, black]),
        (
            ".node.highlight-1 { fill: gold } svg g.node { fill: black }",
            [gold, gold, green, black, white, black],
        ),
        (
            ".highlight { fill: gold; stroke: gold } .label { fill: white }",
            [gold, gold, gold, black, black, black],
        ),
        (
            ".background { fill: black } .node { fill: none }",
            [green, green, green, white, white, white],
        ),
    ];
    let figures = cases.map(|(css, _)| ("4 --highlight path:2=green --legend --caption x", css));
    let seen = computed(&Sandbox::with_shell(), &figures, &wanted);
    for (seen, (css, expected)) in seen.chunks(wanted.len()).zip(cases) {
        assert_eq!(seen, expected, "{css}");
    }
}
