// Turns the nodes of a tree's SVG into buttons, for page.js. The arrow keys move between them.
//
// A node is identified by its path from the root, as the library's options take it: root.O.T or root.3.
// T (type) is the first of two children, O (order) is the second, and a number counts among three or more.

/**
 * A node as the library describes it.
 * @typedef {object} Node
 * @property {string | null} label
 * @property {string | null} role Which child it is: "type", "order", "only", or "child" for one of three or more.
 * @property {number[]} children Their indices.
 * @property {(number | null)[]} [places] The same with null for each missing child, if some of three or more are missing.
 * @property {boolean} [phantom] Whether it only takes up space, and so is not in the SVG.
 */

/**
 * The last step of a child's path.
 * @param {Node[]} nodes
 * @param {Node} parent
 * @param {number} child
 */
function stepTo(nodes, parent, child) {
  const { role } = nodes[child];
  if (role === "child") return (parent.places ?? parent.children).indexOf(child) + 1;
  return role === "order" ? "O" : "T";
}

/**
 * Each node's path and its parent's index. The root counts as its own parent.
 * @param {Node[]} nodes
 */
function findAncestry(nodes) {
  const paths = ["root"];
  const parents = [0];
  for (const [index, node] of nodes.entries()) {
    for (const child of node.children) {
      paths[child] = `${paths[index]}.${stepTo(nodes, node, child)}`;
      parents[child] = index;
    }
  }
  return { paths, parents };
}

/**
 * Each node's SVG group, or undefined for a phantom. A node's group is one that has a title.
 * @param {Element} svg
 * @param {Node[]} nodes
 */
function findGroups(svg, nodes) {
  const titles = [...svg.querySelectorAll("g > title")];
  const remaining = titles.map((title) => /** @type {HTMLElement} */ (title.parentElement));
  return nodes.map((node) => (node.phantom ? undefined : remaining.shift()));
}

/**
 * The index of the node that each arrow key moves to, if there is one.
 * @param {Node} node
 * @param {number} parent
 * @returns {Record<string, number | undefined>}
 */
function arrowTargets({ children }, parent) {
  return {
    ArrowUp: parent,
    ArrowLeft: children[0],
    ArrowRight: children.at(-1),
    ArrowDown: children.at(-1),
  };
}

/**
 * @param {Element} svg
 * @param {Node[]} nodes In preorder, as in the SVG.
 * @param {(path: string) => void} onPress Called with the path of a node that is clicked, or pressed by keyboard.
 */
export function makeNodesInteractive(svg, nodes, onPress) {
  const { paths, parents } = findAncestry(nodes);
  const groups = findGroups(svg, nodes);
  const firstGroup = groups.find(Boolean);

  for (const [index, node] of nodes.entries()) {
    const group = groups[index];
    if (!group) continue;

    const path = paths[index];
    group.role = "button";
    group.ariaLabel = `${node.label ?? ""} at ${path}`;
    // The whole tree is one stop for the Tab key.
    group.tabIndex = group === firstGroup ? 0 : -1;
    group.dataset.path = path;

    group.addEventListener("click", () => onPress(path));
    group.addEventListener("keydown", (event) => {
      const targets = arrowTargets(node, parents[index]);
      if (event.key === "Enter" || event.key === " ") {
        onPress(path);
        event.preventDefault();
      } else if (event.key in targets) {
        groups[targets[event.key] ?? index]?.focus();
        event.preventDefault();
      }
    });
  }
}
