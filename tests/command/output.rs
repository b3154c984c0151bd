//! Where output goes, and what becomes of the file that was there.

use crate::sandbox::Sandbox;

#[test]
#[ignore = "needs a POSIX shell"]
fn a_write_that_fails_part_way_keeps_the_older_file() {
    let sandbox = Sandbox::with_shell();
    sandbox.write("996.svg", "older");
    // A limit on file size fails a write just as a full disk does.
    for arguments in ["996 -o 996.svg", "996..999 -o ."] {
        sandbox.refuses(
            &format!("trap '' XFSZ; ulimit -f 2; treeplot {arguments}"),
            1,
            &["cannot write"],
        );
        assert_eq!(sandbox.text("996.svg"), "older");
    }
}

#[test]
#[ignore = "needs a POSIX shell"]
fn replacing_a_file_keeps_its_links_and_permissions() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("umask 022; echo old > real.nwk; chmod 640 real.nwk; ln -s real.nwk link.nwk; ln -s new.nwk dangling.nwk
        treeplot 2 -o link.nwk; treeplot 2 -o dangling.nwk; test -L link.nwk; test -L dangling.nwk");
    assert_eq!([sandbox.text("real.nwk"), sandbox.text("new.nwk")], ["(1,1)2;\n"; 2]);
    assert!(sandbox.ok("ls -l real.nwk").starts_with("-rw-r-----"));
    assert!(sandbox.ok("ls -l new.nwk").starts_with("-rw-r--r--"));
    assert_eq!(sandbox.ok("treeplot 2 -f newick -o /dev/stdout"), "(1,1)2;\n");
}

#[test]
#[ignore = "needs setfacl"]
fn replacing_a_file_keeps_its_access_list_and_gains_none() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("mkdir shared; touch listed.nwk shared/private.nwk; chmod 600 listed.nwk; chmod 640 shared/private.nwk
        setfacl -m user:54321:rw listed.nwk; setfacl -d -m user:54321:rw shared");
    for file in ["listed.nwk", "shared/private.nwk"] {
        let before = sandbox.ok(&format!("getfacl {file}"));
        assert_eq!(sandbox.ok(&format!("treeplot 2 -o {file}; getfacl {file}")), before);
        assert_eq!(sandbox.text(file), "(1,1)2;\n");
    }
}

#[test]
fn the_null_device_takes_any_figure() {
    let null = if cfg!(windows) { "NUL" } else { "/dev/null" };
    let sandbox = Sandbox::new();
    for arguments in ["27 -f svg", "27 -f pdf", "27", "1..9 -f json", "table -f pdf"] {
        assert_eq!(sandbox.both(&format!("treeplot {arguments} -o {null}")), Default::default());
    }
    sandbox.refuses(&format!("treeplot table -f svg -o {null}"), 2, &["9 pages"]);
    assert_eq!(sandbox.list(""), [""; 0]);
}

#[test]
fn a_read_only_file_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("27.svg", "mine");
    let mut permissions = sandbox.path("27.svg").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(sandbox.path("27.svg"), permissions).unwrap();
    for arguments in ["27 -o 27.svg", "27 -o .", "27 -o 27.svg --force"] {
        sandbox.refuses(&format!("treeplot {arguments}"), 1, &["cannot write", "27.svg"]);
    }
    assert_eq!(sandbox.text("27.svg"), "mine");
}

#[test]
fn a_file_with_two_names_keeps_both() {
    let sandbox = Sandbox::new();
    sandbox.write("a.nwk", "of middling length");
    std::fs::hard_link(sandbox.path("a.nwk"), sandbox.path("b.nwk")).unwrap();
    for number in [996, 2] {
        sandbox.ok(&format!("treeplot {number} -o a.nwk"));
        assert_eq!(sandbox.text("b.nwk"), sandbox.ok(&format!("treeplot {number} -f newick")));
    }
    assert_eq!(sandbox.list(""), ["a.nwk", "b.nwk"]);
}

#[test]
fn an_authors_document_is_replaced_only_by_force() {
    let sandbox = Sandbox::new();
    let ours = sandbox.ok("treeplot 27 -f tikz --standalone");
    let pasted = sandbox.ok("treeplot 27 -f tikz");
    let documents: [Vec<u8>; 6] = [
"\\section{A chapter that the paper inputs}\n".into(),
"\\input{preamble}\n\\begin{document}\n".into(),
        "% My paper\n\\documentclass{article}\n".into(),
        format!("\\documentclass{{article}}\n\\usepackage{{tikz}}\n\\begin{{document}}\n{pasted}\\end{{document}}").into(),
        ours.replace("\\end{document}", "My own words.\n\\end{document}").into(),
        "\\documentclass{book}".encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for document in documents {
        for arguments in
            ["27 -o 27.tex", "27 -f tikz -o .", "table -o 27.tex", "latex-package -o 27.tex"]
        {
            sandbox.write("27.tex", &document);
            sandbox.refuses(&format!("treeplot {arguments}"), 2, &["27.tex", "--force"]);
            assert_eq!(sandbox.bytes("27.tex"), document);
            sandbox.ok(&format!("treeplot {arguments} --force"));
            assert_ne!(sandbox.bytes("27.tex"), document);
        }
    }
}

#[test]
fn a_document_is_guarded_under_any_name() {
    let sandbox = Sandbox::new();
    sandbox.write("paper.txt", "% My paper\n\\documentclass{article}\n");
    sandbox.refuses("treeplot 2 -f tikz -o paper.txt", 2, &["paper.txt", "--force"]);
    sandbox.write("notes.txt", "A document starts with \\documentclass.\n");
    sandbox.ok("treeplot 2 -o notes.txt");
}

#[test]
fn our_own_documents_are_replaced_freely() {
    let sandbox = Sandbox::new();
    for arguments in
        ["1..3", "27 -f forest --theme dark", "table 1..9 --width 5cm", "sieve 99", "2"]
    {
        sandbox.ok(&format!("treeplot {arguments} --standalone -o a.tex"));
    }
    sandbox.ok("treeplot paper -f tikz -o .; treeplot paper -f tikz -o .");
}

#[test]
#[ignore = "needs a shell on Linux"]
fn a_path_is_judged_by_what_it_is() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("ln -s /proc/self/fd/1 out; ln -s /proc/self/fd descriptors");
    for path in ["/proc/self/fd/1", "/dev/stdout", "/dev/fd/1", "out", "descriptors/1", "/dev/fd/3"]
    {
        let run = format!("treeplot 2 -f newick -o {path} 3>&1");
        sandbox.ok(&format!(
            "echo old > log; {run} >> log 3>&1; {{ echo a; {run}; echo b; }} > shared"
        ));
        assert_eq!(sandbox.text("log"), "old\n(1,1)2;\n", "{path}");
        assert_eq!(sandbox.text("shared"), "a\n(1,1)2;\nb\n", "{path}");
    }
    sandbox.ok(r#"shm=$(mktemp -d -p /dev/shm); trap 'rm -r "$shm"' EXIT
        echo old > real.nwk; ln -s "$PWD/real.nwk" "$shm/link.nwk"; treeplot 2 -o "$shm/link.nwk""#);
    assert_eq!(sandbox.text("real.nwk"), "(1,1)2;\n");
}

#[test]
#[ignore = "needs a POSIX shell"]
fn a_full_disk_spares_a_file_with_two_names() {
    let sandbox = Sandbox::with_shell();
    sandbox.ok("echo older > a.svg; ln a.svg b.svg");
    sandbox.refuses("trap '' XFSZ; ulimit -f 2; treeplot 996 -o a.svg", 1, &["cannot write"]);
    assert_eq!(sandbox.text("b.svg"), "older\n");
}

/// A sandbox in which `$nobody` runs a copy of treeplot as a user with no rights or processes.
fn as_nobody(script: &str) -> (Sandbox, String) {
    let sandbox = Sandbox::with_shell();
    let output = sandbox.ok(&format!(
        r#"chmod 777 .; cp "$(command -v treeplot)" .
        nobody="setpriv --reuid 54321 --regid 54321 --clear-groups"
        {script}"#
    ));
    (sandbox, output)
}

#[test]
#[ignore = "needs root, and util-linux"]
fn as_root_another_users_file_keeps_its_owner_or_is_refused() {
    let (sandbox, owners) = as_nobody(
        "mkdir closed; touch theirs.nwk open.nwk shut.nwk closed/open.nwk
        chown 54321:54321 theirs.nwk; chmod 666 open.nwk closed/open.nwk; chmod 644 shut.nwk
        treeplot 2 -o theirs.nwk
        $nobody ./treeplot 2 -o open.nwk; $nobody ./treeplot 2 -o closed/open.nwk
        if $nobody ./treeplot 2 -o shut.nwk; then exit 1; fi
        stat -c %u:%g theirs.nwk open.nwk",
    );
    assert_eq!(owners, "54321:54321\n0:0\n");
    let texts =
        ["theirs", "open", "closed/open", "shut"].map(|name| sandbox.text(&format!("{name}.nwk")));
    assert_eq!(texts, ["(1,1)2;\n", "(1,1)2;\n", "(1,1)2;\n", ""]);
}

#[test]
#[ignore = "needs root, and util-linux"]
fn as_root_a_limit_on_processes_only_takes_threads_away() {
    for (processes, jobs) in [(1, ""), (2, ""), (1, "-j 8"), (4, "-j 8")] {
        let (sandbox, numbers) = as_nobody(&format!(
            r#"run="setpriv --reuid 5433{processes} prlimit --nproc={processes} ./treeplot"
            $run 1..40 {jobs} -o trees/; $run 1..40 {jobs} -o trees/; $run table {jobs} -o pages/
            $run number {jobs} '(1,1e9)'"#
        ));
        // The billionth prime is from OEIS A006988.
        assert_eq!(numbers, "22801763489\n");
        assert_eq!([sandbox.list("trees").len(), sandbox.list("pages").len()], [40, 9]);
    }
}

#[test]
#[ignore = "needs root, and util-linux"]
fn as_root_a_signal_leaves_no_temporary_file_and_keeps_its_status() {
    // With /proc hidden, temporary files need names, as they do on other systems.
    let script = r#"mount -t tmpfs none /proc
        start() { "$@" treeplot 1..1e7 -o out/all.json & until ls -A out | grep -q tmp; do sleep 0.1; done; }
        end() { kill -"$1" $!; wait $! || echo $? $(ls -A out); }
        mkdir out
        start env; end TERM
        start env; end HUP
        start nohup; kill -HUP $!; sleep 0.5; end TERM"#;
    let sandbox = Sandbox::with_shell();
    sandbox.write("script", script);
    assert_eq!(sandbox.ok("timeout 60 unshare --mount sh -e script"), "143\n129\n143\n");
}

#[test]
fn an_input_file_is_not_replaced_by_its_own_drawing() {
    let sandbox = Sandbox::new();
    sandbox.write("list.txt", "2\n");
    for command in ["", "table"] {
        sandbox.refuses(&format!("treeplot {command} -i list.txt -o ./list.txt"), 2, &["--force"]);
    }
    sandbox.write("2.txt", "2\n");
    sandbox.write("a.css", ".leaf { fill: red }");
    for arguments in
        ["-i 2.txt -f text -o .", "-i 2.txt -o '{n}.txt'", "2 --css a.css -f svg -o a.css"]
    {
        sandbox.refuses(&format!("treeplot {arguments}"), 2, &["is the input too", "--force"]);
    }
    assert_eq!([sandbox.text("list.txt"), sandbox.text("2.txt")], ["2\n"; 2]);
}
