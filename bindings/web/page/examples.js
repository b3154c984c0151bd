// The row of examples. Each is a figure of the manual's gallery, and its picture is drawn by the library.

import { create, element, parseSvg } from "./dom.js";
import { decode } from "./engine.js";
import * as state from "./state.js";

/**
 * `picture` is the name of the gallery's file for the same figure.
 * @type {{ caption: string, picture: string, tree: string, options: Record<string, string[]> }[]}
 */
const EXAMPLES = [
  {
    caption: "A number",
    picture: "shaded",
    tree: "996",
    options: { style: ["4: region={fill=blue!10}", "all: level label=depth {depth}"] },
  },
  {
    caption: "Syntax",
    picture: "syntax",
    tree: "((which_book)DP,((did)C,((the_student)DP,((read)V,(t)DP)VP)TP)C′)CP",
    options: {
      names: ["true"],
      theme: ["plain"],
      style: ["leaves: italic", "which_book: roof", "the_student: roof"],
      link: ["t -> which_book"],
    },
  },
  {
    caption: "Red-black",
    picture: "red-black",
    tree: "((((,)1,(,)6)4,(,)11)8,((,)15,((,)22,(,)27)25)17)13",
    options: {
      names: ["true"],
      theme: ["textbook"],
      style: [
        "level 1: name=red",
        "level 3: name=red",
        "all: fill=black",
        "red: fill=red!80!black",
        "leaves: rectangle, fill=black, minimum size=6pt",
      ],
    },
  },
  {
    caption: "B-tree",
    picture: "btree",
    tree: "[M [D|H [B|C] [F|G] [J|K|L]] [Q|T [N|P] [R|S] [V|W]]]",
    options: { names: ["true"], style: ["all: cells"] },
  },
  {
    caption: "Heap",
    picture: "heap",
    tree: "16,14,10,8,7,9,3,2,4,1",
    options: { from: ["heap"], style: ["all: label=above:{index}"] },
  },
  {
    caption: "Minimax",
    picture: "minimax",
    tree: "((3,12,8)3,(2,4,6)2,(14,5,2)2)3",
    options: {
      names: ["true"],
      theme: ["textbook"],
      "level-sep": ["22pt"],
      highlight: ["path:root.1.1"],
      style: ["root: triangle, level label=MAX", "level 1: inverted triangle, level label=MIN", "leaves: rectangle"],
    },
  },
  {
    caption: "Directory",
    picture: "directory",
    tree: "paper\n  figures\n    996.pdf\n    sieve.pdf\n  sections\n    intro.tex\n    proofs.tex\n  main.tex",
    options: { names: ["true"], layout: ["outline"], font: ["mono"], style: ["parents: content={n}/"] },
  },
];

/** These options are about one tree's own nodes or notation, so they go when it is replaced. See edits.js. */
const OPTIONS_OF_THE_TREE = new Set(["names", "from", "style", "link", "highlight"]);

/** @param {(typeof EXAMPLES)[number]} example */
function show({ tree, options }) {
  const pairs = [["tree", tree]];
  for (const [name, values] of Object.entries(options)) {
    for (const value of values) {
      pairs.push([name, value]);
      if (OPTIONS_OF_THE_TREE.has(name)) pairs.push(["example", `${name} ${value}`]);
    }
  }
  state.replaceAll(pairs);
}

/**
 * Adds the buttons, and then draws their pictures.
 * @param {import("./engine.js").Engine} engine
 */
export async function start(engine) {
  const pictures = EXAMPLES.map(() => create("span", { ariaHidden: "true" }));
  for (const [index, example] of EXAMPLES.entries()) {
    const properties = { value: example.picture, onclick: () => show(example) };
    element("examples").append(create("button", properties, pictures[index], example.caption));
  }

  const firstPage = "0";
  const drawPicture = async (/** @type {(typeof EXAMPLES)[number]} */ { tree, options }, /** @type {number} */ index) => {
    const request = JSON.stringify({ kind: "tree", subject: tree, options: Object.entries(options) });
    const svg = parseSvg(decode(await engine.call("file", request, firstPage, "svg")));
    for (const title of svg.querySelectorAll("title")) title.remove();
    pictures[index].append(svg);
  };
  await Promise.all(EXAMPLES.map(drawPicture));
}
