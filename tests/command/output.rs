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
