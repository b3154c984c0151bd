// Shows the library's SVG, and makes its nodes into buttons.
//
// A node is identified by its path from the root, as the library's options take it: root.O.T or root.3.
// T (type) is the first of two children, O (order) is the second, and a number counts among three or more.

import { element, parseSvg } from "./dom.js";
import * as view from "./view.js";

/**
 * A node as the library describes it.
 * @typedef {object} PlacedNode
 * @property {string | null} label
 * @property {string | null} role Which child it is: "type", "order", "only", or "child" for one of three or more.
 * @property {number} x
 * @property {number} y
 * @property {number[]} box Its left, top, right and bottom.
 * @property {string | null} fill
 * @property {string | null} stroke
 * @property {number[]} children Their indices.
 * @property {(number | null)[]} [places] The same with null for each missing child, if some of three or more are missing.
 * @property {boolean} [phantom] Whether it only takes up space, and so is not in the SVG.
 */

/** @typedef {PlacedNode & { path: string, depth: number, group: SVGElement }} ShownNode */

/** How far the area that takes a node's clicks reaches beyond the node, in points. */
const TARGET_MARGIN = 2;
/** The lengths in a style hold where the labels have this size. */
const STYLE_FONT_SIZE = 10;

const frame = element("figure");

/**
 * The nodes that can be seen, in preorder.
 * @type {Map<string, ShownNode>}
 */
let shownNodes = new Map();
let fontSize = STYLE_FONT_SIZE;

/** @param {string | undefined} path */
export function nodeAt(path) {
  return shownNodes.get(path ?? "");
}

/**
 * The path of the node that an event happened on, if any.
 * @param {Event} event
 */
export function pathOf(event) {
  return /** @type {Element} */ (event.target).closest("[data-path]")?.getAttribute("data-path") ?? undefined;
}

/** How many pixels a node moves for each point of its shift. */
export function pixelsPerShift() {
  return (view.pixelsPerPoint() * fontSize) / STYLE_FONT_SIZE;
}

/**
 * The last step of a child's path.
 * @param {PlacedNode} parent
 * @param {PlacedNode} child
 * @param {number} childIndex
 */
function stepTo(parent, child, childIndex) {
  if (child.role === "child") return (parent.places ?? parent.children).indexOf(childIndex) + 1;
  return child.role === "order" ? "O" : "T";
}

/**
 * Pairs each node with its group in the SVG, which is one that has a title.
 * @param {SVGSVGElement} svg
 * @param {PlacedNode[]} nodes In preorder, as in the SVG.
 */
function findNodes(svg, nodes) {
  const titles = svg.querySelectorAll("g > title").values();
  const places = [{ path: "root", depth: 0 }];
  /** @type {Map<string, ShownNode>} */
  const found = new Map();
  for (const [index, node] of nodes.entries()) {
    const { path, depth } = places[index];
    for (const child of node.children) {
      places[child] = { path: `${path}.${stepTo(node, nodes[child], child)}`, depth: depth + 1 };
    }
    const group = node.phantom ? undefined : titles.next().value?.parentNode;
    if (group instanceof SVGElement) found.set(path, { ...node, path, depth, group });
  }
  return found;
}

/** @param {ShownNode} node */
function makeButton({ group, label, path, box: [left, top, right, bottom] }) {
  group.role = "button";
  group.ariaLabel = `${label ?? ""} at ${path}`;
  group.tabIndex = -1;
  group.dataset.path = path;

  const target = document.createElementNS("http://www.w3.org/2000/svg", "rect");
  const attributes = {
    class: "target",
    x: left - TARGET_MARGIN,
    y: top - TARGET_MARGIN,
    width: right - left + 2 * TARGET_MARGIN,
    height: bottom - top + 2 * TARGET_MARGIN,
    rx: TARGET_MARGIN,
  };
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  group.append(target);
}

/**
 * Replaces the drawing. The keyboard focus stays on the node with the same path.
 * @param {{ svg: string, nodes: PlacedNode[] | null, fontSize: number | null }} preview
 * @param {string | undefined} selectedPath That node may have been moved, so another one keeps the view steady.
 */
export function show(preview, selectedPath) {
  const focusedPath = frame.querySelector(":focus")?.getAttribute("data-path") ?? undefined;
  const anchor = [...shownNodes.values()].find(({ path }) => path !== selectedPath);

  const svg = parseSvg(preview.svg);
  shownNodes = findNodes(svg, preview.nodes ?? []);
  fontSize = preview.fontSize ?? STYLE_FONT_SIZE;
  shownNodes.forEach(makeButton);
  // The children of an image are hidden from screen readers.
  if (shownNodes.size > 0) svg.role = "group";
  frame.replaceChildren(svg);

  const movedAnchor = nodeAt(anchor?.path);
  if (anchor && movedAnchor) view.keepInPlace(anchor, movedAnchor);
  view.update();

  // The whole tree is one stop for the Tab key.
  const tabStop = nodeAt(focusedPath) ?? nodeAt(selectedPath) ?? shownNodes.values().next().value;
  if (tabStop) tabStop.group.tabIndex = 0;
  if (focusedPath) (tabStop?.group ?? frame).focus({ preventScroll: true });
}

/** @param {string | undefined} selectedPath */
export function markSelected(selectedPath) {
  for (const { group, path } of shownNodes.values()) group.ariaPressed = String(path === selectedPath);
}

/** @param {string | undefined} path */
export function focus(path) {
  const node = nodeAt(path);
  if (!node) return;
  frame.querySelector("[data-path][tabindex='0']")?.setAttribute("tabindex", "-1");
  node.group.tabIndex = 0;
  node.group.focus({ preventScroll: true });
  view.bringIntoView(node);
}

/**
 * The path that an arrow key leads to. Left and right go along a level and on to the next, so they reach every node.
 * @param {string} path
 * @param {string} key
 */
export function neighbour(path, key) {
  const nodes = [...shownNodes.values()];
  if (key === "ArrowUp") return nodes.findLast((node) => path.startsWith(`${node.path}.`))?.path;
  if (key === "ArrowDown") return nodes.find((node) => node.path.startsWith(`${path}.`))?.path;

  const inLevelOrder = nodes.toSorted((first, second) => first.depth - second.depth);
  const index = inLevelOrder.findIndex((node) => node.path === path);
  return inLevelOrder[index + (key === "ArrowLeft" ? -1 : 1)]?.path;
}
