//! `treeplot build` and `--config`. The expected bytes are always those of the equivalent command.

use std::fs;
use std::time::{Duration, SystemTime};

use treeplot::{FigureKind, Setting};

use crate::sandbox::Sandbox;

fn with_file(text: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("treeplot.toml", text);
    sandbox
}

/// Asserts that `output` has the bytes that the command writes, given these arguments and the same extension.
fn assert_same_as_command(sandbox: &Sandbox, output: &str, arguments: &str) {
    let extension = output.rsplit('.').next().unwrap();
    sandbox.ok(&format!("treeplot {arguments} -o expected.{extension}"));
    assert!(
        sandbox.bytes(output) == sandbox.bytes(&format!("expected.{extension}")),
        "{output}: {arguments}"
    );
}

#[test]
fn each_kind_of_figure_has_the_commands_bytes() {
    let sandbox = with_file(
        r#"
        [defaults]
        theme = "paper"
        max-width = "8.5cm"
        style = "leaves: red"

        [[figure]]
        tree = 996
        style = ["4: region", "root: label=top"]
        output = ["out/996.pdf", "out/996.tex", "out/996.png"]

        [[figure]]
        kind = "sieve"
        pairs = true
        output = "out/sieve.svg"

        [[figure]]
        kind = "stages"
        tree = "(2,6)"
        theme = "color"
        max_width = "none"
        output = "out/stages.eps"

        [[figure]]
        kind = "table"
        tree = "1..9"
        fields = ["number", "dyck"]
        output = "out/table.tex"

        [[figure]]
        kind = "explain"
        tree = 1_000
        output = "out/working.md"

        [[figure]]
        tree = ["4..6", 27]
        sheet = true
        edge-labels = ["a", "b"]
        output = "out/sheet.svg"
        "#,
    );
    assert!(sandbox.both("treeplot build").1.ends_with("note: 8 files written, 0 unchanged\n"));

    let page = "--theme paper --max-width 8.5cm";
    let house = format!("{page} --style 'leaves: red'");
    let tree = format!("996 {house} --style '4: region' --style 'root: label=top'");
    for output in ["out/996.pdf", "out/996.tex", "out/996.png"] {
        assert_same_as_command(&sandbox, output, &tree);
    }
    assert_same_as_command(&sandbox, "out/sieve.svg", &format!("sieve --pairs {page}"));
    assert_same_as_command(
        &sandbox,
        "out/stages.eps",
        "stages 27 --theme color --style 'leaves: red'",
    );
    assert_same_as_command(
        &sandbox,
        "out/table.tex",
        &format!("table 1..9 --fields number,dyck {page}"),
    );
    assert_same_as_command(&sandbox, "out/working.md", "explain 1000");
    assert_same_as_command(
        &sandbox,
        "out/sheet.svg",
        &format!("4..6 27 --sheet --edge-labels a,b {house}"),
    );
}

#[test]
fn a_default_gives_way_to_a_key_or_a_flag_that_contradicts_it() {
    let sandbox = with_file(
        "[defaults]\nmax-width = '5cm'\nreveal = true\nfrom = 'bst'\n\
         [[figure]]\ntree = 27\nnames = false\nwidth = '9cm'\nstep = 2\noutput = 'a.svg'",
    );
    sandbox.ok("treeplot build");
    assert_same_as_command(&sandbox, "a.svg", "27 --width 9cm --step 2");

    sandbox.ok("treeplot 2,1,3 --config treeplot.toml --width 9cm --step 1 -o b.svg");
    assert_same_as_command(&sandbox, "b.svg", "2,1,3 --from bst --width 9cm --step 1");
}

#[test]
fn a_list_of_keys_is_one_search_tree() {
    let sandbox = with_file("[[figure]]\nfrom = 'bst'\ntree = [5, 2, 8]\noutput = 'a.nwk'");
    sandbox.ok("treeplot build");
    assert_same_as_command(&sandbox, "a.nwk", "5,2,8 --from bst");
}

#[test]
fn every_flag_of_the_drawing_commands_is_a_key() {
    let sandbox = Sandbox::new();
    let mut names: Vec<String> =
        Setting::all().iter().map(|setting| setting.name().into()).collect();
    let help = sandbox.ok("treeplot --help");
    for flag in help.split_whitespace().filter_map(|word| word.strip_prefix("--")) {
        names.push(flag.trim_end_matches([',', ':', '.']).into());
    }
    names.retain(|name| !["help", "version"].contains(&name.as_str()));
    assert!(names.iter().any(|name| name == "skip-existing"));

    for name in names {
        sandbox.write("treeplot.toml", format!("[defaults]\n{name} = {{}}"));
        let message = String::from_utf8(sandbox.run("treeplot build").stderr).unwrap();
        assert!(
            message.contains(&format!("`{name}` takes")) || message.contains("the whole run"),
            "{message}"
        );
    }
}

#[test]
fn paths_are_relative_to_the_file() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("paper")).unwrap();
    sandbox.write("paper/list.csv", "note,n\nsquare,4\ncube,8\n");
    sandbox.write("paper/house.css", ".leaf { fill: gold }");
    sandbox.write("paper/face.ttf", crate::fonts::font_file());
    sandbox.write(
        "paper/all.toml",
        "[[figure]]\ninput = 'list.csv'\ncolumn = 'n'\ncss = 'house.css'\nfont = 'face.ttf'\noutput = ['a/', 'b/{n:02}.png']",
    );
    sandbox.ok("treeplot build paper/all.toml");

    assert_eq!(sandbox.list("paper/a"), ["4.svg", "8.svg"]);
    assert_eq!(sandbox.list("paper/b"), ["04.png", "08.png"]);
    assert_same_as_command(
        &sandbox,
        "paper/a/8.svg",
        "8 --css paper/house.css --font paper/face.ttf",
    );
}

#[test]
fn an_unchanged_output_is_left_untouched() {
    let file = |number: u32| {
        format!(
            "[[figure]]\ntree = 4\noutput = 'a.pdf'\n[[figure]]\ntree = {number}\noutput = 'b.pdf'"
        )
    };
    let sandbox = with_file(&file(5));
    sandbox.ok("treeplot build");

    let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
    for name in ["a.pdf", "b.pdf"] {
        fs::File::options()
            .write(true)
            .open(sandbox.path(name))
            .unwrap()
            .set_modified(long_ago)
            .unwrap();
    }
    sandbox.write("treeplot.toml", file(6));
    assert_eq!(sandbox.both("treeplot build").1, "note: 1 file written, 1 unchanged\n");

    let modified = |name: &str| fs::metadata(sandbox.path(name)).unwrap().modified().unwrap();
    assert_eq!(modified("a.pdf"), long_ago);
    assert_ne!(modified("b.pdf"), long_ago);
}

#[test]
fn a_mistake_gives_its_line_and_nothing_is_written() {
    let good_figure = "[[figure]]\ntree = 2\noutput = 'good.svg'\n[[figure]]\n";
    let with_output = |keys: &str| format!("{keys}\ntree = 4\noutput = 'a.svg'");
    for (rest, words) in [
        (with_output("hilight = '2'"), "line 5: `hilight` is not a key: did you mean `highlight`?"),
        (with_output("title = 'x'"), "did you mean `caption`?"),
        (with_output("theme = 'papr'"), "line 5: `papr`"),
        (with_output("theme = ['paper']"), "line 5: `theme` takes one value"),
        (with_output("legend = 'yes'"), "line 5: `legend` takes true or false"),
        (with_output("caption = 2026-01-02"), "line 5: `caption` takes a number, or text"),
        (with_output("style = [\n'all: red',\n'all: rectangel']"), "treeplot.toml:7:7"),
        (
            with_output("pairs = true"),
            "line 5: `pairs` does not apply to a figure of the kind `tree`",
        ),
        (with_output("kind = 'seive'"), "line 5: `seive` is not a kind"),
        (
            with_output("max-width = '2cm'\nwidth = '3cm'"),
            "line 6: `width` 3cm is more than `max-width`",
        ),
        (with_output("max-width = '2cm'\nmax_width = '3cm'"), "line 6: `max-width` is given twice"),
        ("tree = '(a,b)c'\noutput = 'a.svg'".into(), "use `names = true`"),
        ("tree = 4\noutput = '~/a.svg'".into(), "line 6: only a shell expands `~`"),
        (with_output("") + "\n[[panel]]", "did you mean `[[figure.panel]]`?"),
        (with_output("dpi = 0"), "line 5: 0 dpi"),
        (with_output("format = 'csv'"), "line 5"),
        (with_output("jobs = 2"), "line 5: `jobs` concerns the whole run"),
        (with_output("column = 2"), "use `columns`"),
        (with_output("css = 'missing.css'"), "line 5: cannot read missing.css"),
        (with_output("theme = paper"), "line 5"),
        ("tree = '((1,1)'\noutput = 'a.svg'".into(), "line 5"),
        ("tree = 4".into(), "line 4: this figure has no output"),
        ("output = 'a.svg'".into(), "line 4: no tree is given"),
        ("tree = 4\noutput = '-'".into(), "line 6: `output` takes the path of a file"),
        ("tree = 4\noutput = 'a.docx'".into(), "line 6: cannot tell the format"),
        ("tree = 4\noutput = 'treeplot.toml'\nformat = 'svg'".into(), "is the input too"),
        (
            "output = 'a.svg'\n[[figure.panel]]\ntree = 4\nwidth = '3cm'".into(),
            "line 8: `width` is an option of the whole page",
        ),
        (
            "[[figure.panel]]\ntree = 4\noutput = 'a.svg'".into(),
            "line 7: `output` is an option of the whole page",
        ),
        (with_output("panel = [{tree = 5}]"), "the figure's would not be drawn"),
        (with_output("kind = 'stages'\npanel = [{}]"), "line 5: each panel is one tree"),
        (
            with_output("") + "\n[default]",
            "line 8: `default` is not a table of a figure file: did you mean `[defaults]`?",
        ),
        (with_output("") + "\n[defaults]\nfields = 'numbr'", "line 9"),
    ] {
        with_file(&format!("{good_figure}{rest}")).refuses(
            "treeplot build",
            2,
            &["treeplot.toml: ", words],
        );
    }
    with_file("theme = 'paper'").refuses("treeplot build", 2, &["put it under [defaults]"]);
    with_file("# nothing yet").refuses("treeplot build", 2, &["has no figure"]);
    Sandbox::new().refuses("treeplot build", 2, &["there is no figure file treeplot.toml"]);
}

#[test]
fn two_figures_cannot_share_an_output() {
    for (first, second) in [
        ("output = 'a.svg'", "output = 'a.svg'"),
        ("output = 'a.svg'", "output = './new/../a.svg'"),
        ("output = 'out/'", "output = 'out/4.svg'"),
        ("output = '{n}.svg'", "output = '{n:01}.svg'"),
        ("output = 'a-2.svg'", "output = 'a.svg'\nreveal = true"),
    ] {
        let sandbox =
            with_file(&format!("[defaults]\ntree = 4\n[[figure]]\n{first}\n[[figure]]\n{second}"));
        sandbox.refuses("treeplot build", 2, &["is also an output on line"]);
    }
}

#[test]
fn a_figure_that_fails_does_not_stop_the_others() {
    let sandbox = with_file(
        "[[figure]]\ntree = '2^89-1'\noutput = 'far.svg'\n\
         [[figure]]\ninput = 'missing.nwk'\noutput = 'missing.svg'\n\
         [[figure]]\ntree = 4\noutput = 'paper.tex'\n\
         [[figure]]\ntree = 27\noutput = '27.svg'",
    );
    let document = "\\documentclass{article}\nMy own work";
    sandbox.write("paper.tex", document);

    let output = sandbox.run("treeplot build");
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    for words in [
        "line 1: ",
        "out of reach",
        "line 4: cannot read missing.nwk",
        "line 7: paper.tex is a LaTeX document",
    ] {
        assert!(message.contains(words), "{message}");
    }
    assert!(
        message.ends_with("note: 1 file written, 0 unchanged, 3 figures failed\n"),
        "{message}"
    );
    assert_eq!(sandbox.list(""), ["27.svg", "paper.tex", "treeplot.toml"]);
    assert_eq!(sandbox.text("paper.tex"), document);

    sandbox.run("treeplot build --force");
    assert_same_as_command(&sandbox, "paper.tex", "4");
}

#[test]
fn the_file_is_read_as_editors_save_it() {
    let text = "[[figure]]\ntree = 4\ncaption = '''\nGröße\ntwo'''\noutput = 'a.svg'\n";
    let with_crlf = text.replace('\n', "\r\n");
    let utf16: Vec<u8> =
        format!("\u{feff}{with_crlf}").encode_utf16().flat_map(u16::to_le_bytes).collect();

    let plain = with_file(text);
    plain.ok("treeplot build");
    for bytes in [format!("\u{feff}{text}").into_bytes(), with_crlf.into_bytes(), utf16] {
        let sandbox = Sandbox::new();
        sandbox.write("treeplot.toml", bytes);
        sandbox.ok("treeplot build");
        assert_eq!(sandbox.text("a.svg"), plain.text("a.svg"));
    }

    plain.write("treeplot.toml", b"[[figure]]\ncaption = 'Gr\xf6\xdfe'");
    plain.refuses("treeplot build", 2, &["line 2: this is not UTF-8"]);
}

#[test]
fn a_backslash_in_double_quotes_is_never_misread() {
    let figure = |keys: &str| with_file(&format!("[[figure]]\ntree = 4\nmath = true\n{keys}"));
    for command in
        ["alpha", "beta", "tau", "frac12", "rho", "nu", "ell", "xi", "upsilon", "Upsilon"]
    {
        let sandbox = figure(&format!("caption = \"$\\{command}$\"\noutput = 'a.svg'"));
        sandbox.refuses("treeplot build", 2, &["line 4", "use single quotes"]);
    }
    figure(r#"output = "figures\new.svg""#).refuses("treeplot build", 2, &["use single quotes"]);

    for caption in [r"'$\beta$'", r#""$\\beta$""#] {
        let sandbox = figure(&format!("caption = {caption}\noutput = 'a.svg'"));
        sandbox.ok("treeplot build");
        assert_same_as_command(&sandbox, "a.svg", r"4 --math --caption '$\beta$'");
    }
    figure("caption = \"one\\ntwo\"\noutput = 'a.svg'").ok("treeplot build");
}

#[test]
fn panels_with_the_same_options_are_a_sheet() {
    let sandbox = with_file(
        "[defaults]\ntheme = 'color'\nmax-width = '6cm'\nreveal = true\n\
         [[figure]]\ncaption = '({letter})'\nbetween = '->'\nsibling-sep = '30px'\n\
         output = ['a.svg', 'a.png', 'a.pdf', 'a.eps', 'a.tex']\npanel = [{tree = 4}, {tree = 27}]",
    );
    assert!(!sandbox.both("treeplot build").1.contains("letter"));
    let command = "4 27 --sheet --theme color --max-width 6cm --caption '({letter})' --between '->' --sibling-sep 30px";
    for output in ["a.svg", "a.png", "a.pdf", "a.eps", "a.tex"] {
        assert_same_as_command(&sandbox, output, command);
    }
}

#[test]
fn a_panels_own_mistakes_are_reported() {
    let sandbox =
        with_file("[[figure]]\ntree = 4\noutput = 'a.svg'\npanel = [{}, {highlight = '9'}]");
    let (_, messages) = sandbox.both("treeplot build");
    assert!(messages.contains("line 1: panel 2: `highlight` `9` picks no node"), "{messages}");

    let several = with_file("[[figure]]\noutput = 'a.svg'\npanel = [{tree = '1..3'}]");
    several.refuses("treeplot build", 1, &["panel 1: ", "takes one tree"]);
}

#[test]
fn config_gives_a_command_the_defaults() {
    let sandbox = with_file(
        "[defaults]\ntheme = 'paper'\nstyle = 'leaves: red'\npairs = true\nformat = 'forest'",
    );
    assert!(sandbox.ok("treeplot 2").starts_with("2\n"), "the file was read without being named");

    let config = "--config treeplot.toml";
    sandbox.ok(&format!("treeplot 27 {config} --theme dark --style 'root: blue' -o a.svg"));
    assert_same_as_command(
        &sandbox,
        "a.svg",
        "27 --theme dark --style 'leaves: red' --style 'root: blue'",
    );
    sandbox.ok(&format!("treeplot 27 {config} -o a.tex"));
    assert_same_as_command(&sandbox, "a.tex", "27 --theme paper --style 'leaves: red' -f forest");
    sandbox.ok(&format!("treeplot sieve {config} -o sieve.tex"));
    assert_same_as_command(&sandbox, "sieve.tex", "sieve --theme paper --pairs");

    sandbox.refuses(
        &format!("treeplot 27 {config} -o treeplot.toml -f svg"),
        2,
        &["is the input too"],
    );
}

#[test]
fn the_papers_figure_file_gives_what_the_subcommand_does() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("examples/paper");
    sandbox.ok("treeplot build");
    sandbox.ok("treeplot paper -f pdf -o paper/");

    assert_eq!(sandbox.list("figures").len(), 14);
    assert_eq!(sandbox.list("figures"), sandbox.list("paper"));
    for name in sandbox.list("paper") {
        assert!(
            sandbox.bytes(&format!("figures/{name}")) == sandbox.bytes(&format!("paper/{name}")),
            "{name}"
        );
    }
}

#[test]
fn the_manual_lists_the_options_of_the_whole_page() {
    let manual = fs::read_to_string(crate::sandbox::repository("docs/figure-files.md")).unwrap();
    let listing =
        manual.split("\n\n").find(|paragraph| paragraph.contains("an error in a panel")).unwrap();
    for setting in Setting::all().iter().filter(|setting| setting.applies_to(FigureKind::Sheet)) {
        let name = setting.name();
        let is_a_size = name.ends_with("width") || name.ends_with("height");
        assert_eq!(
            is_a_size || listing.contains(&format!("`{name}`")),
            setting.is_for_whole_page(),
            "{name}"
        );
    }
}

#[test]
fn a_word_inserted_anywhere_is_used_or_reported() {
    let text = "[defaults]\ntheme = 'color'\n[[figure]]\nfrom = 'bst'\noutput = 'a.svg'\n\
                [[figure.panel]]\ntree = '2,1'\nstyle = ['all: red']\ncaption = 'x'\n";
    let original = with_file(text);
    original.ok("treeplot build");

    let mut random = fastrand::Rng::with_seed(27);
    for _ in 0..60 {
        let mut changed = text.to_owned();
        changed.insert_str(random.usize(..=text.len()), " word ");
        let sandbox = with_file(&changed);
        let output = sandbox.run("treeplot build");
        let is_reported = String::from_utf8_lossy(&output.stderr).contains("treeplot.toml: line");
        assert!(matches!(output.status.code(), Some(0..=2)), "{changed}");
        assert!(
            is_reported || fs::read(sandbox.path("a.svg")).ok() != Some(original.bytes("a.svg")),
            "{changed}"
        );
    }
}
