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
    let figures =
        ["27 --caption n", "table 1..120"].map(|it| sandbox.ok(&format!("treeplot {it} -f svg")));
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
    let texts = live.descendants().filter(|it| it.has_tag_name("text")).filter_map(|it| it.text());
    let characters = texts.flat_map(str::chars).filter(|&it| it != ' ').count();
    assert_eq!(seen_in_chromium(&sandbox), format!("13 {characters}"));
}
