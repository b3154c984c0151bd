#import "@local/treeplot:0.1.0": *
#set page(paper: "a4", margin: 18mm, columns: 2)
#set text(size: 10pt)
#set par(justify: true)

= Numbers as trees

Each number above 1 has a type and an order. That of 996 is (#pair(996).join(", ")), and the 64th number
of type 3 is #number((3, 64)). With those two as its children, a number becomes a tree: 2 is
#tree(2, inline: true) and 6 is #tree(6, inline: true), and
$ #tree(4, inline: true) = (#tree(2, inline: true), 1). $

#figure(
  tree(996, theme: "paper", highlight: "path:19", variant: 2),
  caption: [The way from 996 down to 19.],
)

#figure(stages(4), caption: [A shape is numbered from its leaves.])

#figure(sieve(10, pairs: true), caption: [The dots in a cell count its type.])

#figure(pair-table("1..8", fields: ("number", "factors", "leaves")), caption: [The first trees.])

#figure(
  tree(123456789, theme: "color", legend: true, math: true, caption: "$T_{n}$"),
  caption: [A large tree fits its column unasked.],
)
