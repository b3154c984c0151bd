// A document written against the second release's Typst package. It is never edited.
#import "@local/treeplot:0.1.0": number, pair, pair-table, sheet, sieve, stages, tree

#assert.eq(number((3, 64)), "117")
#assert.eq(pair("996"), ("4", "275"))

#tree(996, theme: "paper", fold: "types", highlight: ("path:19", 4), max-width: 60%, background: yellow)
#tree("(left,-)root", names: true, edge-labels: ("L", "R"), font-size: 8pt, caption: [apes])
#tree((2, 1), inline: true)
#stages(4, step: 3)
#sheet("41..42", columns: 2, no-numbers: true)
#sieve(5, pairs: true)
#pair-table("77..78", fields: ("number", "order"))
