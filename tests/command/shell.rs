//! Help, completions, the manual page, and what happens on a terminal.

use crate::sandbox::Sandbox;

#[test]
fn help_ends_with_examples_that_run_and_the_short_help_fits_a_screen() {
    let sandbox = Sandbox::new();
    sandbox.write("trees.nwk", "(,);");
    sandbox.write("paper.treeplot", "");
    sandbox.write("treeplot.toml", "[[figure]]\ntree = 2\noutput = '2.svg'");
    for command in [
        "",
        "number",
        "stages",
        "sieve",
        "table",
        "explain",
        "build",
        "paper",
        "latex-package",
        "latex-cache",
        "pandoc-filter",
        "completions",
        "man",
    ] {
        let help = sandbox.ok(&format!("treeplot {command} --help"));
        let (_, examples) = help.split_once("\n\nExamples:\n").unwrap();
        assert!(help.lines().nth(2).unwrap().starts_with("Usage: treeplot"), "{help}");
        let short = sandbox.ok(&format!("treeplot {command} -h"));
        assert!(short.lines().count() <= 24, "{short}");
        assert!(
            help.lines().chain(short.lines()).all(|line| line.chars().count() <= 80),
            "{help}{short}"
        );

        let short_examples = short.split_once("\n\nExamples:\n").map_or("", |(_, lines)| lines);
        for example in examples.lines().chain(short_examples.lines()) {
            sandbox.ok(&example.split(" > ").next().unwrap().replace("1..1080", "1..9"));
        }
    }
    assert!(sandbox.ok("treeplot --help").contains("{n} is the tree's number"));
    assert_eq!(
        sandbox.ok("treeplot --version"),
        format!("treeplot {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(sandbox.ok("treeplot completions powershell").contains("Register-ArgumentCompleter"));
}

#[test]
fn each_form_of_tree_and_each_key_in_the_help_is_accepted() {
    let sandbox = Sandbox::new();
    let help = sandbox.ok("treeplot --help");
    let section = |title: &str| {
        help.split(&format!("\n{title}:\n")).nth(1).unwrap().split("\n\n").next().unwrap()
    };
    /// The examples stand left of this column, and their explanations right of it.
    const EXPLANATION_COLUMN: usize = 29;

    let (numbers, names) = section("TREE").split_once(" With --names").unwrap();
    for tree in numbers.lines().flat_map(|line| line[..EXPLANATION_COLUMN].split_whitespace()) {
        sandbox.ok(&format!("treeplot number '{tree}'"));
    }
    for (tree, explanation) in names.lines().skip(1).map(|line| line.split_at(EXPLANATION_COLUMN)) {
        let notation = explanation.split(',').next().unwrap();
        sandbox.ok(&format!("treeplot --from {notation} '{}'", tree.trim()));
    }

    let short = sandbox.ok("treeplot -h");
    let commands = section("Commands").lines().map(|line| line.split_whitespace().next().unwrap());
    assert!(commands.into_iter().all(|command| short.contains(command)), "{short}");

    for line in section("KEYS").lines().filter(|line| !line.starts_with("  Name")) {
        let keys =
            line[12..].split(';').next().unwrap().replace("=L", "=2pt").replace("=C", "=red");
        sandbox.ok(&format!("treeplot 6 -f svg --style 'root.T: {keys}'"));
    }
    let manual_page = sandbox.ok("treeplot man");
    assert!(
        [".SH TREE\n", ".SH NODES\n", ".SH KEYS\n"].iter().all(|title| manual_page.contains(title))
    );
}

#[test]
fn help_lists_only_what_each_command_takes() {
    let sandbox = Sandbox::new();
    for (command, subject) in
        [("", "2"), ("stages", "2"), ("sieve", "3"), ("table", "1..3"), ("paper", "")]
    {
        let help = sandbox.ok(&format!("treeplot {command} --help"));
        let (_, listed) = help.split_once("--format <NAME>").unwrap();
        let listed = listed.split("\n\n").next().unwrap().split(" -").next().unwrap();
        for format in
            treeplot::Format::ALL.iter().map(|format| format.name()).filter(|name| *name != "latex")
        {
            let field = if (command, format) == ("table", "bfile") { "--fields nodes" } else { "" };
            let run = sandbox
                .run(&format!("treeplot {command} {subject} {field} --dpi 20 -f {format} -o out/"));
            assert_eq!(
                listed.split_whitespace().any(|word| word == format),
                run.status.success(),
                "{command} {format}"
            );
        }
        assert_eq!(help.contains("--no-numbers"), command.is_empty());
        assert_eq!(help.contains("--pairs"), command == "sieve");
    }
}

#[test]
fn a_format_may_go_by_a_looser_name() {
    let sandbox = Sandbox::new();
    for (figure, loose, format) in [
        ("27", "tex", "tikz"),
        ("27", "LaTeX", "tikz"),
        ("1..3 --sheet", "tex", "tikz"),
        ("stages 4", "latex", "tikz"),
        ("sieve 4", "tex", "tikz"),
        ("table 1..4", "tex", "latex"),
        ("table 1..4", "md", "markdown"),
        ("27", "nwk", "newick"),
    ] {
        let [a, b] = [loose, format]
            .map(|spelling| sandbox.both(&format!("treeplot {figure} -f {spelling}")));
        assert_eq!(a, b);
    }
}

#[test]
#[ignore = "needs bash, zsh, fish and man"]
fn shells_accept_the_completions_and_man_the_page() {
    let sandbox = Sandbox::with_shell();
    for shell in ["bash", "zsh", "fish"] {
        sandbox.ok(&format!("treeplot completions {shell} > script; {shell} -n script"));
    }
    assert_eq!(
        sandbox.ok("fish -c 'source script; complete -C \"treeplot --theme pa\"'").trim(),
        "paper"
    );
    let (page, warnings) =
        sandbox.both("treeplot man > treeplot.1; groff -man -ww -Tascii -P-cbou treeplot.1");
    assert!(
        ["--skip-existing", "--pairs", "EXIT STATUS", "{n} is"]
            .iter()
            .all(|expected| page.contains(expected)),
        "{page}"
    );
    assert_eq!(warnings, "");
}

#[test]
#[ignore = "needs a shell"]
fn a_count_with_too_little_memory_is_refused_with_the_figure() {
    for arguments in
        ["1e18-11", "number '(1,2e16)'", "table 1e18-9..1e18", "'999999999999999989^2'"]
    {
        let output = Sandbox::with_shell().run(&format!("ulimit -v 1000000; treeplot {arguments}"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{message}");
        assert!(message.contains("needs about ") && message.contains("GB of memory"), "{message}");
    }
}

#[test]
#[ignore = "needs util-linux's script"]
fn a_terminal_gets_progress_and_no_binary() {
    let sandbox = Sandbox::with_shell();
    let on_terminal = |command: &str| {
        let output = sandbox
            .run(&format!("TERM=xterm script -qec 'stty cols 100 rows 30; {command}' /dev/null"));
        (output.status.code(), String::from_utf8_lossy(&output.stdout).into_owned())
    };
    let (status, screen) = on_terminal("treeplot 27 -f png");
    assert!(status == Some(2) && screen.contains("-o FILE.png"), "{screen}");
    // Each would run for minutes, and is interrupted.
    let interrupted = |arguments: &str| {
        on_terminal(&format!("timeout --foreground -s INT 2 treeplot {arguments}")).1
    };
    assert!(interrupted("1..1e7 -f json -o all.json").contains("/10,000,000 trees"));
    assert!(interrupted("9e15 -o a.svg").contains("counting up to 9,000,000,000,000,000: "));
    assert_eq!(interrupted("1..1e7 -f json -o all.json --quiet"), "");
    assert_eq!(sandbox.list(""), [""; 0]);
}
