// Reads and writes the options that pointing at a node makes, such as the style `root.T: rectangle, fill=#ffcc00`.
//
// They are ordinary values of `style`, `link`, `fold` and `highlight`, and select the node by its path from the root.
// The parameter `pointed` lists them, because they belong to one tree and must not follow the visitor to the next.
// The functions that change them must be called inside `state.change`.

import * as state from "./state.js";

const SHAPES = ["circle", "ellipse", "rectangle", "rounded corners", "diamond", "triangle", "inverted triangle", "dot", "plain"];
const NOTE_SIDE = /^(above|below|left|right):/;
/** The text before a path in the value of `highlight`, for each extent. */
const HIGHLIGHT_PREFIXES = { node: "", path: "path:", subtree: "subtree:" };

/**
 * The entries of `pointed` that were set aside, by the identity of their tree.
 * @type {Map<string, string[]>}
 */
const editsOfOtherTrees = new Map();

/**
 * Replaces one value of an option, in its place. `undefined` stands for no value.
 * @param {string} option
 * @param {string | undefined} oldValue
 * @param {string | undefined} newValue
 */
function replaceValue(option, oldValue, newValue) {
  const values = state.values(option);
  const index = oldValue === undefined ? -1 : values.lastIndexOf(oldValue);
  const replacement = newValue === undefined ? [] : [newValue];
  state.set(option, index < 0 ? [...values, ...replacement] : values.toSpliced(index, 1, ...replacement));

  const others = state.values("pointed").filter((entry) => entry !== `${option} ${oldValue}`);
  state.set("pointed", [...others, ...replacement.map((value) => `${option} ${value}`)]);
}

/**
 * Splits a list of keys at the commas that are outside braces.
 * @param {string} list
 */
function splitKeys(list) {
  const keys = [""];
  let depth = 0;
  for (const character of list) {
    if (character === "{") depth += 1;
    if (character === "}") depth -= 1;
    if (character === "," && depth === 0) {
      keys.push("");
    } else {
      keys[keys.length - 1] += character;
    }
  }
  return keys.map((key) => key.trimStart()).filter(Boolean);
}

/** @param {string} path */
function styleOf(path) {
  return state.values("style").findLast((style) => style.startsWith(`${path}: `));
}

/**
 * A node's style keys by name. The shape is stored as `shape`, and a key with no value as "".
 * @param {string} path
 */
export function keysOf(path) {
  /** @type {Map<string, string>} */
  const keys = new Map();
  for (const key of splitKeys(styleOf(path)?.slice(`${path}: `.length) ?? "")) {
    const [name, ...valueParts] = key.split("=");
    if (SHAPES.includes(key)) {
      keys.set("shape", key);
    } else {
      keys.set(name, valueParts.join("="));
    }
  }
  return keys;
}

/**
 * Sets some of a node's keys. `undefined` removes one.
 * @param {string} path
 * @param {Record<string, string | undefined>} changes
 */
export function setKeys(path, changes) {
  const keys = keysOf(path);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) {
      keys.delete(name);
    } else {
      keys.set(name, value);
    }
  }

  const written = [];
  for (const [name, value] of keys) {
    if (name === "shape") {
      written.push(value);
    } else {
      written.push(value === "" ? name : `${name}=${value}`);
    }
  }
  replaceValue("style", styleOf(path), written.length > 0 ? `${path}: ${written.join(", ")}` : undefined);
}

/** @param {string} path */
export function noteOf(path) {
  const label = keysOf(path).get("label") ?? "";
  const unbraced = /[,=]/.test(label) ? label.replace(/^\{(.*)\}$/s, "$1") : label;
  return { side: NOTE_SIDE.exec(unbraced)?.[1] ?? "", text: unbraced.replace(NOTE_SIDE, "") };
}

/**
 * @param {string} path
 * @param {string} side Empty to let the layout choose.
 * @param {string} text
 */
export function setNote(path, side, text) {
  const note = side ? `${side}:${text}` : text;
  // Braces are added only where they are needed, since `{n}` would be a field.
  const label = /[,=]/.test(note) ? `{${note}}` : note;
  setKeys(path, { label: text.trim() === "" ? undefined : label });
}

/**
 * How far a node has been moved, in points: to the right, and up.
 * @param {string} path
 */
export function shiftOf(path) {
  const keys = keysOf(path);
  return { x: parseFloat(keys.get("xshift") ?? "0") || 0, y: parseFloat(keys.get("yshift") ?? "0") || 0 };
}

/**
 * @param {string} path
 * @param {{ x: number, y: number }} shift
 */
export function setShift(path, { x, y }) {
  /** @param {number} points */
  const toLength = (points) => {
    const rounded = Math.round(points * 10) / 10;
    return rounded === 0 ? undefined : `${rounded}pt`;
  };
  setKeys(path, { xshift: toLength(x), yshift: toLength(y) });
}

/** @param {string} path */
export function isFolded(path) {
  return state.values("fold").includes(path);
}

/**
 * @param {string} path
 * @param {boolean} isOn
 */
export function setFolded(path, isOn) {
  replaceValue("fold", path, isOn ? path : undefined);
}

/**
 * "node", "path" or "subtree", or "" if the node has no highlight of its own.
 * @param {string} path
 */
export function highlightOf(path) {
  const highlights = state.values("highlight");
  return Object.entries(HIGHLIGHT_PREFIXES).find(([, prefix]) => highlights.includes(prefix + path))?.[0] ?? "";
}

/**
 * @param {string} path
 * @param {string} extent As `highlightOf` returns it.
 */
export function setHighlight(path, extent) {
  /** @param {string} name */
  const valueFor = (name) => (name ? HIGHLIGHT_PREFIXES[/** @type {"node"} */ (name)] + path : undefined);
  replaceValue("highlight", valueFor(highlightOf(path)), valueFor(extent));
}

/**
 * The values of `link` that start at a node.
 * @param {string} path
 */
export function linksFrom(path) {
  return state.values("link").filter((link) => link.startsWith(`${path} -> `));
}

/**
 * @param {string} from
 * @param {string} to
 */
export function addLink(from, to) {
  replaceValue("link", `${from} -> ${to}`, `${from} -> ${to}`);
}

/** @param {string} link */
export function removeLink(link) {
  replaceValue("link", link, undefined);
}

/** @param {string} path */
export function resetNode(path) {
  replaceValue("style", styleOf(path), undefined);
  setFolded(path, false);
  setHighlight(path, "");
  linksFrom(path).forEach(removeLink);
}

/**
 * A text that stays the same while only a tree's names are edited: its brackets, commas and indents.
 * In a tree that has no names, every digit matters.
 * @param {string} subject
 */
function identityOf(subject) {
  const structure = subject.trim().match(/[[\](){},]|\n[ \t]*/g);
  return structure && /\p{L}/u.test(subject) ? structure.join("") : subject.trim();
}

/** @param {string} entry An option's name, a space and a value. */
function splitEntry(entry) {
  const space = entry.indexOf(" ");
  return { option: entry.slice(0, space), value: entry.slice(space + 1) };
}

/**
 * Whether a text was replaced, and not edited: less than half of it is left.
 * @param {string} before
 * @param {string} after
 */
function isReplacement(before, after) {
  const shorter = Math.min(before.length, after.length);
  let keptAtStart = 0;
  while (keptAtStart < shorter && before[keptAtStart] === after[keptAtStart]) keptAtStart += 1;
  let keptAtEnd = 0;
  while (keptAtStart + keptAtEnd < shorter && before.at(-1 - keptAtEnd) === after.at(-1 - keptAtEnd)) keptAtEnd += 1;
  return keptAtStart + keptAtEnd < before.length / 2;
}

/**
 * Changes the tree. The edits of the old one are set aside, and come back if it does. The options that an example
 * brought, which the parameter `example` lists, stay until its text is replaced.
 * @param {string} subject
 */
export function setSubject(subject) {
  const [oldIdentity, newIdentity] = [state.subject(), subject].map(identityOf);
  if (isReplacement(state.subject(), subject)) {
    for (const { option, value } of state.values("example").map(splitEntry)) replaceValue(option, value, undefined);
    state.set("example", []);
  }
  state.set("tree", [subject]);
  if (oldIdentity === newIdentity) return;

  // A value that the visitor has since changed by hand is theirs, and stays.
  const entries = state.values("pointed").filter((entry) => {
    const { option, value } = splitEntry(entry);
    return state.values(option).includes(value);
  });
  editsOfOtherTrees.set(oldIdentity, entries);
  for (const { option, value } of entries.map(splitEntry)) replaceValue(option, value, undefined);
  state.set("pointed", []);

  const restored = editsOfOtherTrees.get(newIdentity) ?? [];
  for (const { option, value } of restored.map(splitEntry)) replaceValue(option, value, value);
}
