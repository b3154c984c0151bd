//! An author's own trees: nothing of a name is lost or misread.

use crate::sandbox::Sandbox;

#[test]
fn a_files_name_is_not_taken_for_a_node() {
    let sandbox = Sandbox::new();
    sandbox.write("apes.nwk", "((a,b)c,d)e;");
    sandbox.write("apes", "((a,b)c,d)e;");
    for command in ["", "number", "stages", "explain", "table"] {
        for file in ["apes.nwk", "absent.nwk", "apes"] {
            sandbox.refuses(&format!("treeplot {command} --names {file}"), 2, &["-i FILE"]);
        }
        assert_eq!(
            sandbox.ok(&format!("treeplot {command} --names -i apes.nwk")),
            sandbox.ok(&format!("treeplot {command} --names '((a,b)c,d)e;'"))
        );
    }
    sandbox.refuses("treeplot --names '(a,b)c' out.svg", 2, &["-o FILE"]);
    assert_eq!(sandbox.ok("treeplot --names 'apes.nwk;' H.sapiens"), "apes.nwk\n\nH.sapiens\n");
}

#[test]
fn a_folded_name_never_passes_for_a_leaf() {
    let sandbox = Sandbox::new();
    let folded = "treeplot --names '((a,b)c,d)e;' --fold c";
    sandbox.ok(&format!("{folded} -o folded.json"));
    for command in ["number", "table", "explain", "-f dyck"] {
        sandbox.refuses(
            &format!("treeplot {command} --names -i folded.json"),
            2,
            &["`c` is folded"],
        );
    }
    assert_eq!(sandbox.ok("treeplot --names -i folded.json"), sandbox.ok(folded));
    assert!(sandbox.both(&format!("{folded} -f newick")).1.contains("reads back as a leaf"));
}

#[test]
fn names_come_back_from_json_whatever_the_labels_show() {
    let sandbox = Sandbox::new();
    let newick = "((aT,-)c,(O)d)eO;\n";
    for look in ["--variant 2", "--label 'x{n}'", "--no-numbers", "--inline"] {
        let there = format!("treeplot --names '{}' {look} -f json", newick.trim());
        assert_eq!(
            sandbox.ok(&format!("{there} | treeplot --names -i - -f newick")),
            newick,
            "{look}"
        );
    }
    let numbers = "treeplot 2 --variant 2 -f json | treeplot --names -i - -f newick";
    assert_eq!(sandbox.ok(numbers), "(1,1)2;\n");
}

#[test]
fn an_underscore_in_a_formula_is_a_subscript() {
    let newick = |flags: &str| {
        Sandbox::new().ok(&format!("treeplot --names {flags} '($H_A$,big_$x_1$)r;' -f newick"))
    };
    assert_eq!(newick("--math"), "('$H_A$','big $x_1$')r;\n");
    assert_eq!(newick(""), "('$H A$','big $x 1$')r;\n");
}

#[test]
fn a_name_that_fills_a_field_in_a_formula_is_text() {
    let sandbox = Sandbox::new();
    for (name, shown) in [
        ("50%", "50%"),
        ("Great apes", "Great apes"),
        (r"a_{b}\", r"a_{b}\"),
        ("$x^2$ é", "x² é"),
        ("US$", "US$"),
    ] {
        sandbox.write("tree", format!("(a,b)'{name}';"));
        let command = "treeplot --names -i tree --math --label x --caption '${n}$ and {n}$y$'";
        assert!(sandbox.ok(command).ends_with(&format!("\n{shown} and {shown}y\n")), "{name}");
    }
    let tikz =
        sandbox.ok(r#"treeplot --names --math --label '$T_{n}$' "(Great_apes,b)'50%';" -f tikz"#);
    assert!(
        tikz.contains(r"$T_{\mathrm{Great\ apes}}$") && tikz.contains(r"\selectfont 50\%}}$"),
        "{tikz}"
    );
    assert!(sandbox.ok("treeplot 2^100 --depth 0 --math --label '${n}$'").contains(" (31 digits)"));
}

#[test]
fn a_letter_with_a_combining_accent_is_the_composed_letter() {
    let sandbox = Sandbox::new();
    let spellings = ["M\u{fc}ller", "Mu\u{308}ller"];
    let drawn = |name: &str, other: &str| {
        let marks =
            format!("--highlight {other} --legend --edge-labels {other},b --caption {other}");
        sandbox.write("list.csv", format!("a,{name}\n1,2\n"));
        sandbox.both(&format!(
            "treeplot --names '({name},b)c;' {marks} -f svg
            treeplot table -i list.csv --column {other} --caption {other} -f svg
            treeplot sieve 2 --caption {other} -f svg; treeplot 2 --label {other} -f svg"
        ))
    };
    let expected = drawn(spellings[0], spellings[0]);
    assert_eq!(expected.1, "");
    for (name, other) in [(0, 1), (1, 0), (1, 1)] {
        assert!(drawn(spellings[name], spellings[other]) == expected, "{name} {other}");
    }
}

#[test]
fn any_name_can_be_picked() {
    let sandbox = Sandbox::new();
    sandbox.write("tree", "((a=b,a=red)leaves,('it''s',(a_b,'a_b')root)path)'path:x';");
    for (choice, names) in [
        ("a=b", &["a=b"][..]),
        ("a=b=teal", &["a=b"]),
        ("'a=red'", &["a=red"]),
        ("path:'leaves'=red", &["path:x", "leaves"]),
        ("'root'", &["root"]),
        ("'path:x'", &["path:x"]),
        ("'it''s'", &["it's"]),
        ("it's", &["it's"]),
        ("'a_b'", &["a_b"]),
    ] {
        let json =
            sandbox.ok(&format!("treeplot --names -i tree --highlight \"{choice}\" -f json"));
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        let marked =
            json["nodes"].as_array().unwrap().iter().filter(|node| node["highlight"].is_string());
        assert_eq!(
            marked.map(|node| node["name"].as_str().unwrap()).collect::<Vec<_>>(),
            names,
            "{choice}"
        );
    }
    let (_, warning) = sandbox.both("treeplot --names -i tree --highlight path=blurple -f json");
    assert!(warning.contains("`blurple` is not a colour"), "{warning}");
    assert_eq!(sandbox.ok("treeplot 2 --edge-labels \"'a, b',c\""), "2\n├── a, b: 1\n└── c: 1\n");
}

#[test]
fn trees_are_read_from_a_table_and_from_under_a_title() {
    let sandbox = Sandbox::new();
    for (file, flags, note) in [
        ("id,tree\n1,\"((a,b)c,d)e;\"\n2,\"(x,y)z;\"\n", "--column tree", ""),
        ("id,tree\n1,((a,b)c,d)e;\n2,(x,y)z;\n", "", "read column 2"),
        (
            "Apes\n\ntree\tother\n((a,b)c,d)e;\t(1,2)\n(x,y)z\t(3,4)\n",
            "--column Tree",
            "line 1: took `Apes`",
        ),
        ("tree\n\"((a,b)c,d)e;\"\n\"(x,y)z;\"\n", "--column tree", ""),
        ("tree\n((a,b)c,d)e;\n(x,y)z;\n", "--column tree", ""),
        ("tree\n((a,b)c,d)e\n(x,y)z\n", "--column tree", ""),
        ("Great apes, 2026 (draft)\n\n((a,b)c,\nd)e;\n(x,y)z;\n", "", "line 1: took `Great apes"),
        ("Great apes\n((a,b)c,d)e\n(x,y)z\n", "", "line 1: took `Great apes`"),
    ] {
        sandbox.write("list", file);
        let (newick, notes) = sandbox.both(&format!("treeplot --names -i list {flags} -f newick"));
        assert_eq!(newick, "((a,b)c,d)e;\n(x,y)z;\n", "{file}");
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{file}: {notes}");
    }
    sandbox.write("list", "Apes\n(a,b)c\n");
    assert!(sandbox.both("treeplot number --names -i list").1.contains("took `Apes` for a tree"));
    for (file, words) in [
        ("id,a,b\n1,\"(a,b)\",\"(c,d)\"\n", "several columns"),
        ("id,tree\n1,\"(a,b)\"\n2,\n", "line 3"),
        ("Apes, 2026\n(a,b)c,d)e;\n", "unexpected `,`"),
        ("My trees\n(a,b)c;\n(a,b;\n", "line 3"),
    ] {
        sandbox.write("list", file);
        sandbox.refuses("treeplot --names -i list", 2, &[words]);
    }
}

#[test]
fn a_gallery_of_names_speaks_of_children_and_not_of_types() {
    let page = Sandbox::new().ok("treeplot --names '(a,(b,c))d' '(x)y' -f html");
    let links =
        page.split("<a href=\"#tree-").skip(1).map(|rest| rest.split(['>', '<']).nth(1).unwrap());
    assert_eq!(links.collect::<Vec<_>>(), ["left child a", "right child", "only child x"]);
    assert!(page.contains("<title>Tree of d</title>") && page.contains("<label hidden>Type"));
    assert!(!page.contains("<title>order") && !page.contains("<option>factors"));
}

#[test]
fn json_whose_places_and_children_disagree_is_refused() {
    let sandbox = Sandbox::new();
    let json = sandbox.ok("treeplot --names '(a,-,b)c;' -f json");
    sandbox.write("whole.json", &json);
    assert_eq!(sandbox.ok("treeplot --names -i whole.json -f newick"), "(a,-,b)c;\n");
    sandbox.write("edited.json", json.replace("[1,null,2]", "[1,null,null]"));
    sandbox.refuses("treeplot --names -i edited.json", 2, &["node 0", "places"]);
}

#[test]
fn a_list_that_was_meant_as_one_tree_gets_a_hint() {
    let sandbox = Sandbox::new();
    sandbox.refuses("treeplot --names '[1,2,3,4,5]' -o a.png", 2, &["--from levels"]);
    for list in ["bst 8 3 10", "heap 8, 3, 10", "levels 8 null 10"] {
        sandbox.refuses(&format!("treeplot --from {list} -o a.pdf"), 2, &["commas"]);
    }
    assert_eq!(sandbox.ok("treeplot --from bst 2,1 3 -f newick").lines().count(), 2);
}

#[test]
fn json_with_annotations_reads_back() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot --names '((a,b)c|d)e' --style 'c|d: cells, region, brace=x, label=y, level label=z' -o a.json");
    assert_eq!(
        sandbox.both("treeplot --names -i a.json -f newick"),
        ("((a,b)'c|d')e;\n".into(), "".into())
    );
}
