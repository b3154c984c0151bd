//! Lists as people save them.

use crate::sandbox::Sandbox;

fn numbers(contents: &[u8], arguments: &str) -> (String, String) {
    let sandbox = Sandbox::new();
    sandbox.write("list", contents);
    let (numbers, notes) = sandbox.both(&format!("treeplot number -i list {arguments}"));
    (numbers.trim().replace('\n', " "), notes)
}

#[test]
fn every_arrangement_gives_the_same_trees() {
    let files = [
        "27\n1573\n4",
        "\n# trees\n  27  \n\n\t1573\t\n4 # the last, for now\n",
        "27, 1573, 4\n",
        "27;1573;4\n",
        "27\t1573\t4\n",
        "27, 1573\n4\n",
        "27.0\n1 573\n+4\n",
        "027\n1'573\n4.00\n",
        "2.7e1\n1\u{a0}573\n2^2\n",
        "\"27\"\n\"1,573\"\n\"4\"\n",
        "=\"27\"\n'1573\n4\n",
        "number\n27\n1573\n4\n",
        "id,Number,note\n1,27,\"a, \"\"b\"\"\nc\"\n2,\"1,573\",it's (odd\n,,\n3,4,\n",
        "Export 2026,3 rows\n\nid;n\n1;27,0\n2;1 573,00\n3;4\n",
        "sep=;\nname;value\nx;27\ny;1573\nz;4\n",
        "My numbers\nname\tvalue\nItem #1\t27\nb\t1573\nc\t4\n",
        "# number\ttype\n27\t2\n1573\t3\n4\t2\n",
        "a,27\nb,1573\nc,4\n",
        "(2,6)\n1573\n((,),)\n",
        "name,number\na,(2,6)\nb,1573\nc,\"((,),);\"\n",
        "[&R] (2:1,6:1)27:0;\n[a comment]\n1573;\n(\n  (1,1)2,\n  '1'\n)\n4;\n",
        "(2,6)27;1573;((1,1)2,1)4;",
        "```\n27\n1573\n4\n```\n",
        "The list:\n\n~~~ csv\nn,x\n27,a\n1573,b\n4,c\n~~~\n",
        "```json\n{\"number\":\"27\"}\n# a remark\n{\"number\":\"1573\"}\n{\"number\":\"4\"}\n```",
        "Here they are:\n// 2026\n[\n{\"number\":\"27\"},{\"number\":\"1573\"},\n{\"number\":\"4\"}]",
        "２７\n１５７３\n（２，１）\n",
        "２７、１５７３、４\n",
        "٢٧\n१५७३\n`4`\n",
        "3^{3}\n11² · 13\n$2 \\times 2$\n",
        "(2:0.9:0.2,6::1)27;\n1573:1:2:3;\n4;\n",
        "0 27\n1 1573\n2 4\n",
        "# n a(n)\n-1\t27\n0  1573 # a remark\n 1 4\n",
        "n\ta(n)\n1\t27\n2\t1573\n3\t4\n",
        "Table of 2026\n7 27\n8 1573\n9 4\n",
        "name number note\na 27 a cube\nb 1573 odd\nc (2,1) small\n",
        "[27, 1573, 4]\n",
        "[  27 1573\n    4]",
        "# as JSON\n[\n  \"27\",\n  1573,\n  4,\n]\n",
        "{27,1573,4}",
        "[(2, 6), 1573, ((,),)]",
        "27 1573 4\n",
        "3 * 9\n1570 + 3\n2 ^ 2\n",
    ];
    for file in files {
        assert_eq!(numbers(file.as_bytes(), "").0, "27 1573 4", "{file:?}");
    }
}

#[test]
fn blanks_split_columns_or_group_digits_as_the_file_decides() {
    let b_file = "# n, then the n-th prime\n25 97\n26 101\n27 103\n28 107\n";
    for (file, arguments, expected, note) in [
        ("26 101\n27 103\n28 107\n", "", "101 103 107", "b-file"),
        (b_file, "", "97 101 103 107", "b-file"),
        (b_file, "--column 1", "25 26 27 28", ""),
        ("12 345\n67 890\n", "--column 2", "345 890", ""),
        ("12 345\n67 890\n", "--column 1", "12 67", ""),
        ("x   y  z\na  12  (2,6)\nb\t13 5\n", "--column z", "27 5", ""),
        ("number\n1 573\n2 573\n", "", "1573 2573", ""),
        ("n\tvalue\n1\t573\n2\t574\n", "", "1 2", ""),
        ("1 000\n2 000\n", "", "1000 2000", ""),
        ("1\u{a0}573\n2\u{a0}573\n", "", "1573 2573", ""),
        ("1 573\n2 100\n27\n", "", "1573 2100 27", ""),
        ("2 3 5\n7 11 13\n17\n", "", "2 3 5 7 11 13 17", "each line as a list"),
        ("26 101\n", "", "26101", "took `26 101` for one number"),
    ] {
        let (numbers, notes) = numbers(file.as_bytes(), arguments);
        assert_eq!(numbers, expected, "{file:?}");
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{file:?}: {notes}");
    }
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        cases: 20,
        rng_seed: proptest::test_runner::RngSeed::Fixed(6),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_b_file_gives_its_values(
        first in -2..1200,
        values in proptest::collection::vec(proptest::prop_oneof![100..1000, 1..10_000_000], 2..6),
    ) {
        let file: String = (first..).zip(&values).map(|(index, value)| format!("{index} {value}\n")).collect();
        let expected: Vec<String> = values.iter().map(i32::to_string).collect();
        proptest::prop_assert_eq!(numbers(file.as_bytes(), "").0, expected.join(" "));
    }
}

#[test]
fn a_tree_out_of_reach_keeps_its_row_and_is_named_by_its_line() {
    let sandbox = Sandbox::new();
    for (file, line) in [
        ("(3,64)\n((1e15,1),1e15)\n(2,6)\n", 2),
        ("# trees\n117\n\n9^9^9\n27\n", 4),
        ("[\n{\"number\":\"117\"},\n{\"number\":\"9^9^9\"},\n{\"number\":\"27\"}]", 3),
    ] {
        sandbox.write("list", file);
        for (command, expected) in
            [("number", "117\n\n27\n"), ("--depth 0 -f newick", "117;\n\n27;\n")]
        {
            let output = sandbox.run(&format!("treeplot {command} -i list"));
            let message = String::from_utf8(output.stderr).unwrap();
            assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), expected.as_bytes()));
            assert!(message.contains(&format!("list: line {line}: ")), "{message}");
        }
    }
}

#[test]
fn a_bare_tree_out_of_reach_is_captioned_with_a_question_mark() {
    let svg = Sandbox::new()
        .ok("treeplot '(3,64)' '((99,1),5)' --sheet --no-numbers --caption 'n = {n}' --text live");
    assert!(svg.contains(">n = 117<") && svg.contains(">n = ?<"));
}

#[test]
fn every_encoding_and_line_end_gives_the_same_trees() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "Größe;x\n27;1\n1’573;2\n".replace('\n', line_end);
        let marked = format!("\u{feff}{text}");
        let windows = text
            .chars()
            .map(|character| if character == '’' { 0x92 } else { character as u8 })
            .collect();
        let mut files: Vec<Vec<u8>> = vec![text.clone().into(), marked.clone().into(), windows];
        for text in [&text, &marked] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        for file in files {
            assert_eq!(numbers(&file, "--column größe"), ("27 1573".into(), String::new()));
            assert_eq!(numbers(&file, "--column 2").0, "1 2");
        }
    }
}

#[test]
fn a_million_stray_marks_on_one_line_are_read_in_one_pass() {
    for (mark, end) in [("\t", "28"), (",", "28"), ("#", "\"\"\n28")] {
        let file = format!("27{}{end}\n", mark.repeat(1_000_000));
        assert_eq!(numbers(file.as_bytes(), "").0, "27 28");
    }
}

#[test]
fn newick_as_other_tools_write_it() {
    // The tree of 4 in the styles of Biopython (new and old), DendroPy and R's ape, and with support values.
    let files = [
        "((1:0,1:0)2.00:0,1:0)4.00:0;\n",
        "((1:0.00000,1:0.00000)2.00:0.00000,1:0.00000)4.00:0.00000;\n",
        "[&R] ((1:1.0,1:1.0)2:1.0,1:1.0)4;\n",
        "((1:0.1,1:0.1)0.95:0.5,1:0.2);\n",
        "((1:0.1,1:0.1)99.5/100:0.5,1:0.2)1.000;\n",
        "((1:0.1,1:0.1)1:0.5,1:0.2)0:0;\n",
        "((1:1e-04,1:0.5)2:1,1:2)4;\n",
    ];
    for file in files {
        assert_eq!(numbers(file.as_bytes(), "").0, "4", "{file}");
    }
    assert_eq!(numbers(b":0;\n(:0,:0):0;\n", "").0, "1 2");
}

#[test]
fn our_own_output_reads_back() {
    let sandbox = Sandbox::new();
    let outputs = [
        "table 1..40 -f csv",
        "table 1..40 -f json",
        "table 1..40 -f text",
        "1..40 -f newick",
        "1..40 -f newick --variant 2",
        "1..40 -f newick --variant 2 --no-numbers",
        "1..40 -f newick --depth 1",
        "1..40 -f newick --depth 0 --no-numbers",
        "1..40 -f json",
        "1..40 -f newick --no-numbers | treeplot -i - --no-numbers -f json",
    ];
    for output in outputs {
        let (numbers, notes) = sandbox.both(&format!("treeplot {output} | treeplot number -i -"));
        assert!(numbers.lines().eq((1..=40).map(|number| number.to_string())), "{output}");
        assert_eq!(notes, "");
    }
    assert_eq!(sandbox.ok("treeplot 1 --no-numbers -f newick | treeplot number -i -"), "1\n");
}

#[test]
fn what_is_skipped_or_chosen_gets_a_note() {
    assert!(numbers(b"l00\n27\n", "").1.contains("line 1: took `l00` for a title or header"));
    assert!(numbers(b"a,27\nb,28\n", "").1.contains("read column 2"));
    assert!(numbers(b"a,n\n#1,27\nb,28\n", "").1.contains("line 2: took `#1,27` for a comment"));
    assert!(
        numbers(b"a,n\nb,28\nTotal,28\n", "")
            .1
            .contains("line 3: read what looks like a row of totals")
    );
    for file in [
        "id,number\n-,-\n1,27\n",
        "n;mass;note\n;kg;\n27;5;a\n",
        "name,size\n,(count)\na,27\n",
        "n\n[-]\n27\n",
    ] {
        let (numbers, notes) = numbers(file.as_bytes(), "");
        assert!(numbers == "27" && notes.contains("line 2: took `"), "{file}: {notes}");
    }
    assert!(numbers(b"101 103\n", "").1.contains("took `101 103` for one number"));
}

#[test]
fn what_is_ambiguous_gets_its_line_cause_and_remedy() {
    let cases: &[(&[u8], &[&str])] = &[
        (b"a,b\n1,27\n2,28\n", &["line 2", "several columns", "`a`, `b`", "--column"]),
        (b"1,27\n2,28\n", &["line 1", "several columns", "--column"]),
        (b"12 345\n67 890\n", &["line 1", "group digits or split columns", "--column 2"]),
        (b"26 101\n27 103\n30 113\n", &["line 1", "group digits or split columns"]),
        (b"1 101 103\n2 107 109\n", &["line 1", "group digits or split columns"]),
        (b"Prime number\n26 101\n27 103\n", &["line 2", "group digits or split columns"]),
        (b"26 101\n27 103\n28\n", &["line 3", "nothing in column 2"]),
        (b"25 97\n30 113\n", &["line 1", "several columns", "--column"]),
        (b"2 million\n3 million\n", &["line 1", "several columns"]),
        (b"# x\n{\"number\":\"1\"}\n{\"number\":\"x\"}\n", &["line 3", "`x`"]),
        (b"27\n1.573\n", &["line 2", "`1.573` is ambiguous", "`1573`"]),
        (b"27\n1,573\n", &["line 2", "`1573`", "`1, 573`"]),
        (b"n;x\n27,000;1\n", &["line 2", "ambiguous"]),
        (b"n\n27\n1.23457E+11\n", &["line 3", "spreadsheet", "format the column"]),
        (b"n,x\n27,a\n,b\n", &["line 3", "nothing in column 1"]),
        (b"n,x\n,a\n27,b\n", &["line 2", "nothing in column 1"]),
        (b"n\nNaN\n27\n", &["line 2", "`NaN`"]),
        (b"n,x\n1,573,a\n", &["line 2", "more cells than the header"]),
        (b"27\n28\nTotal\n", &["line 3", "`Total`"]),
        (b"2x7\n28\n", &["line 1", "`2x7`"]),
        (b"27\n#N/A\n", &["line 2", "`#N/A`"]),
        (b"27\n2026-12-01\n", &["line 2", "date"]),
        (b"27\n25 27\n", &["line 2", "comma"]),
        (b"27;\n(1,1)3;\n", &["line 2", "labelled 3"]),
        (b"n\n27\n\"\"\n", &["line 3", "empty"]),
        (b"[2, 3,\n 5x]\n", &["line 2", "`5x`"]),
        (b"name,n\nbob,-\nal,5\n", &["line 2", "`-`"]),
        (b"n,colour\nseven,red\n5,blue\n", &["line 2", "`seven`"]),
        (b"[2, 3]\n[5, 7]\n", &["line 1", "comment"]),
        (b"2 3 5\n7 110\n", &["line 1", "several columns"]),
        (b"n,n\n1,2\n", &["two columns"]),
        (b"number\n", &["line 1", "none follows"]),
        (b"", &["no trees"]),
        (b"PK\x03\x04\x14\0", &["not a text file", "CSV"]),
        (br#"{"nodes":[{"children":[0,0]}]}"#, &["preorder"]),
    ];
    let sandbox = Sandbox::new();
    for (contents, words) in cases {
        sandbox.write("list", contents);
        sandbox.refuses("treeplot -i list -o trees/", 2, words);
    }
    sandbox.write("list", "a,b\n1,2\n");
    sandbox.refuses("treeplot -i list --column c", 2, &["no column is headed `c`", "`a`, `b`"]);
}

#[test]
fn an_argument_may_be_a_list_in_brackets() {
    assert_eq!(Sandbox::new().ok("treeplot number '[2, 300, 500]'"), "2\n300\n500\n");
    assert_eq!(Sandbox::new().ok("treeplot number '[2, 3, 5];' '[27];'"), "2\n3\n5\n27\n");
}

#[test]
fn a_markdown_table_is_refused_as_one() {
    let sandbox = Sandbox::new();
    sandbox.ok("treeplot table 1..5 -o table.md");
    sandbox.refuses("treeplot number -i table.md", 2, &["line 2", "Markdown table"]);
}
