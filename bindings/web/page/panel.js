// The selected node, and the panel that edits it. Each control writes an ordinary option through edits.js.

import { create, element, setValue, showNotice } from "./dom.js";
import * as drawing from "./drawing.js";
import * as edits from "./edits.js";
import * as state from "./state.js";

const COLOR_KEYS = ["fill", "draw", "text"];

/** @type {string | undefined} */
let selectedPath;
/** Whether the next node that is chosen ends a link from the selected one. */
let isLinking = false;

export function selected() {
  return selectedPath;
}

/** @param {string | undefined} path */
export function select(path) {
  selectedPath = path;
  setLinking(false);
  update();
  if (path) element("controls").scrollTo({ top: 0 });
}

/**
 * Ends the link that is being made at this node, if one is. Returns whether one was.
 * @param {string} path
 */
export function finishLink(path) {
  const from = selectedPath;
  if (!isLinking || !from) return false;
  setLinking(false);
  state.change(() => edits.addLink(from, path));
  return true;
}

/** Cancels a link, or else closes the panel. The focus returns to the node. */
export function cancel() {
  drawing.focus(selectedPath);
  if (isLinking) {
    setLinking(false);
  } else {
    select(undefined);
  }
}

/** @param {boolean} isOn */
function setLinking(isOn) {
  if (isOn !== isLinking) showNotice(isOn ? "Choose the node that the link points to, or press Escape." : "");
  isLinking = isOn;
  element("node-link").ariaPressed = String(isOn);
  element("figure").classList.toggle("linking", isOn);
}

/** Brings the panel up to date with the state and the drawing. It closes if its node is gone. */
export function update() {
  const node = drawing.nodeAt(selectedPath);
  selectedPath = node?.path;
  drawing.markSelected(selectedPath);
  element("node-panel").hidden = !node;
  if (!node) return;

  const { path } = node;
  const keys = edits.keysOf(path);
  element("node-name").textContent = node.label ? `Node ${node.label}` : "Node";
  element("node-shape").value = keys.get("shape") ?? "";
  element("node-highlight").value = edits.highlightOf(path);
  element("node-region").checked = keys.has("region");
  element("node-fold").checked = edits.isFolded(path);
  element("node-fold").disabled = node.children.length === 0 && !edits.isFolded(path);
  showColors(node, keys);
  showNote(path);
  showLinks(path);
}

/**
 * @param {import("./drawing.js").ShownNode} node
 * @param {Map<string, string>} keys
 */
function showColors(node, keys) {
  const text = keys.get("text") ?? "";
  setValue(element("node-fill"), node.fill ?? "#ffffff");
  setValue(element("node-draw"), node.stroke ?? "#000000");
  setValue(element("node-text"), /^#[\da-f]{6}$/i.test(text) ? text : "#000000");
  for (const button of element("node-panel").querySelectorAll("button")) {
    if (button.dataset.clears) button.disabled = !keys.has(button.dataset.clears);
  }
}

/** @param {string} path */
function showNote(path) {
  // A half-typed note may not read back as it was typed.
  if (document.activeElement === element("node-note") && element("node-note").dataset.isTyping) return;
  const { side, text } = edits.noteOf(path);
  setValue(element("node-note"), text);
  if (text !== "") element("node-note-side").value = side;
}

/** @param {string} path */
function showLinks(path) {
  const buttons = [];
  for (const link of edits.linksFrom(path)) {
    const target = link.slice(`${path} -> `.length);
    const name = drawing.nodeAt(target)?.label || target;
    const remove = () => {
      element("node-link").focus();
      state.change(() => edits.removeLink(link));
    };
    buttons.push(create("button", { type: "button", onclick: remove }, `Remove the link to ${name}`));
  }
  element("node-links").replaceChildren(...buttons);
}

/**
 * Makes a control edit the selected node.
 * @param {HTMLElement} control
 * @param {"input" | "click"} eventName
 * @param {(path: string, field: HTMLInputElement) => void} edit
 */
function onEdit(control, eventName, edit) {
  const field = /** @type {HTMLInputElement} */ (control);
  const isContinuous = field.type === "text" || field.type === "color";
  control.addEventListener(eventName, () => {
    const path = selectedPath;
    if (path) state.change(() => edit(path, field), isContinuous ? `${control.id} ${path}` : "");
  });
}

export function start() {
  onEdit(element("node-shape"), "input", (path, { value }) => edits.setKeys(path, { shape: value || undefined }));
  onEdit(element("node-highlight"), "input", (path, { value }) => edits.setHighlight(path, value));
  onEdit(element("node-region"), "input", (path, { checked }) => edits.setKeys(path, { region: checked ? "" : undefined }));
  onEdit(element("node-fold"), "input", (path, { checked }) => edits.setFolded(path, checked));
  onEdit(element("node-reset"), "click", edits.resetNode);

  for (const key of COLOR_KEYS) {
    const clearButton = /** @type {HTMLElement} */ (document.querySelector(`[data-clears="${key}"]`));
    onEdit(element(`node-${key}`), "input", (path, { value }) => edits.setKeys(path, { [key]: value }));
    onEdit(clearButton, "click", (path) => edits.setKeys(path, { [key]: undefined }));
  }

  const note = element("node-note");
  note.addEventListener("beforeinput", () => (note.dataset.isTyping = "true"));
  note.addEventListener("keydown", ({ ctrlKey, metaKey }) => (ctrlKey || metaKey) && delete note.dataset.isTyping);
  note.addEventListener("blur", () => delete note.dataset.isTyping);
  for (const control of [note, element("node-note-side")]) {
    onEdit(control, "input", (path) => edits.setNote(path, element("node-note-side").value, note.value));
  }

  element("node-link").addEventListener("click", () => {
    setLinking(!isLinking);
    if (isLinking) drawing.focus(selectedPath);
  });
  element("node-close").addEventListener("click", () => {
    setLinking(false);
    cancel();
  });
}
