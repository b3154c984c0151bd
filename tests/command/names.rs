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
