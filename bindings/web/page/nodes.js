// Makes a drawing's nodes buttons, which the arrow keys move among.

/** @typedef {{ label: string | null, role: string | null, children: number[], places?: (number | null)[], phantom?: boolean }} Node */

/**
 * @param {Element} svg
 * @param {Node[]} nodes In preorder, as the drawing has them.
 * @param {(path: string) => void} press Gets a path such as root.O.T.
 */
export const enliven = (svg, nodes, press) => {
  const drawn = [...svg.querySelectorAll("g > title")].map((title) => /** @type {HTMLElement} */ (title.parentElement));
  const first = drawn[0];
  const groups = nodes.map(({ phantom }) => (phantom ? undefined : drawn.shift()));
  const [paths, parents] = [["root"], [0]];
  nodes.forEach(({ label, children, places }, index) => {
    for (const child of children) {
      const { role } = nodes[child];
      const step = role === "child" ? (places ?? children).indexOf(child) + 1 : role === "order" ? "O" : "T";
      paths[child] = `${paths[index]}.${step}`;
      parents[child] = index;
    }
    const group = groups[index];
    if (!group) return;
    Object.assign(group, { role: "button", ariaLabel: `${label ?? ""} at ${paths[index]}`, tabIndex: group === first ? 0 : -1 });
    group.dataset.path = paths[index];
    group.addEventListener("click", () => press(paths[index]));
    group.addEventListener("keydown", (event) => {
      /** @type {Record<string, number | undefined>} */
      const moves = { ArrowUp: parents[index], ArrowLeft: children[0], ArrowRight: children.at(-1), ArrowDown: children.at(-1) };
      if (event.key === "Enter" || event.key === " ") press(paths[index]);
      else if (event.key in moves) groups[moves[event.key] ?? index]?.focus();
      else return;
      event.preventDefault();
    });
  });
};
