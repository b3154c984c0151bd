// A document written against the third release's Typst package. It is never edited.
#import "@local/treeplot:0.1.0": labeled, sheet, tree

#tree(
  27,
  style: ("leaves: rectangle, fill=gray!20", "root: double, label=note"),
  link: "3 -> root.T: dashed, label=back",
  alt: "The tree of {n}",
  font: "sans",
)
#labeled("[S [NP [the cat, roof]] [VP [sleeps]]]", theme: "textbook")
#labeled(`(top (one) (two) (three))`, font: "DejaVu Sans Mono")
#labeled("8,3,10", from: "bst")
#labeled(([*strong*], $x^2$, (emph[right], none, "leaf"), 77), style: "leaves: rectangle")
#sheet("2..3", between: "becomes", caption: "{letter}", theme: "plain")
