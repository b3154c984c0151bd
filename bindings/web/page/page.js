// The entry point of index.html, a page that draws a tree as the visitor types it.
//
// The address holds all the state (state.js). Each control changes that state, and then the library
// draws the figure from it (engine.js).

import { createControl } from "./controls.js";
import { call, isBusy, parseJson } from "./engine.js";
import { makeNodesInteractive } from "./nodes.js";
import * as state from "./state.js";

/** @typedef {import("./state.js").Setting} Setting */

/**
 * What the library's `show` function returns.
 * @typedef {object} Preview
 * @property {string} svg The first page.
 * @property {string[]} warnings
 * @property {number} pages
 * @property {string | null} number The tree's number, if it has one that suits a file name.
 * @property {import("./nodes.js").Node[] | null} nodes Only a single tree has them.
 * @property {string} flags The flags that the command needs for the notation that the library guessed.
 */

/** The options that are always visible. The rest are under "More options". */
const COMMON_OPTIONS = ["theme", "variant", "direction", "layout", "max-width", "fold", "style", "highlight", "label", "caption"];
/** The text area grows with its text up to this many rows. */
const MAX_INPUT_ROWS = 10;
/** Quicker work shows no progress bar, which would only flicker. */
const PROGRESS_DELAY_SECONDS = 0.3;
const PROGRESS_INTERVAL_MS = 100;
/** A browser does not say when a download has finished, so its data is kept for this long. */
const DOWNLOAD_LIFETIME_MS = 60_000;

/** @type {Setting[]} */
let settings = [];
/** The name of a downloaded file, without its extension. */
let fileStem = "figure";
/** When the latest call to the library began, by `performance.now()`. */
let callStartTime = 0;

/** @param {string} id */
function element(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/** @param {unknown} message An error or text. */
function showMessage(message) {
  element("message").textContent = message instanceof Error ? message.message : String(message);
}

function showProgress() {
  const seconds = isBusy() ? (performance.now() - callStartTime) / 1000 : 0;
  const isSlow = seconds >= PROGRESS_DELAY_SECONDS;
  element("progress").hidden = !isSlow;
  element("elapsed").textContent = isSlow ? `Counting for ${Math.floor(seconds)} s. Type to replace it.` : "";
}

function showControls() {
  const common = [];
  const rest = [];
  for (const setting of state.applicable(settings)) {
    const control = createControl(setting, change);
    if (COMMON_OPTIONS.includes(setting.name)) {
      common.push(control);
    } else {
      rest.push(control);
    }
  }
  element("common").replaceChildren(...common);
  element("rest").replaceChildren(...rest);
}

/**
 * Replaces the drawing. The keyboard focus stays on the node with the same path.
 * @param {Preview} preview
 */
function showDrawing({ svg, nodes }) {
  const figure = element("figure");
  const focusedPath = /** @type {HTMLElement | null} */ (figure.querySelector(":focus"))?.dataset.path;

  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  if (nodes) makeNodesInteractive(drawing, nodes, pressNode);
  figure.replaceChildren(drawing);
  figure.classList.remove("stale");

  const nodeToFocus = /** @type {HTMLElement | null} */ (figure.querySelector(`[data-path="${focusedPath}"]`));
  nodeToFocus?.focus();
}

/** @param {Preview} preview */
function showPreview(preview) {
  element("command").textContent = state.toCommand(settings, preview.flags);
  showDrawing(preview);
  fileStem = preview.number ?? state.kind();

  const messages = [...preview.warnings];
  if (preview.pages > 1) messages.push(`this is the first of ${preview.pages} pages`);
  showMessage(messages.join("\n"));
}

/** Brings the page up to date with the state. The old drawing is marked as stale until the new one is ready. */
async function redraw() {
  const lineCount = state.subject().split("\n").length;
  element("command").textContent = state.toCommand(settings, "");
  element("tree").setAttribute("rows", String(Math.min(MAX_INPUT_ROWS, lineCount)));
  element("clicks").hidden = state.kind() !== "tree";
  element("figure").classList.add("stale");
  showMessage("");

  callStartTime = performance.now();
  try {
    const bytes = await call("show", state.toRequest(settings));
    // There are no bytes if a later change has cancelled this call.
    if (bytes) showPreview(parseJson(bytes));
  } catch (error) {
    element("figure").replaceChildren();
    if (state.subject() !== "") showMessage(error);
  }
}

/**
 * @param {string} name
 * @param {string[]} values
 */
function change(name, values) {
  state.set(name, values);
  void redraw();
}

/**
 * Folds or highlights a node, as the menu under the figure says, or undoes that.
 * @param {string} path The node's path from the root, such as root.O.T.
 */
function pressNode(path) {
  const action = element("click").value;
  const option = action === "path" ? "highlight" : action;
  const pressed = action === "path" ? `path:${path}` : path;

  const values = state.values(option);
  if (values.includes(pressed)) {
    const others = values.filter((value) => value !== pressed);
    change(option, others);
  } else {
    change(option, [...values, pressed]);
  }
  showControls();
}

function changeSubject() {
  change("tree", [element("tree").value]);
}

function changeKind() {
  change("kind", [element("kind").value]);
  showControls();
}

/**
 * Shows an example tree with the default options.
 * @param {string} source
 */
function showExample(source) {
  state.clear();
  element("kind").value = state.kind();
  element("tree").value = source;
  change("tree", [source]);
  showControls();
}

async function copyCommand() {
  try {
    await navigator.clipboard.writeText(element("command").textContent ?? "");
    showMessage("copied the command");
  } catch {
    getSelection()?.selectAllChildren(element("command"));
    showMessage("press Ctrl+C to copy the command");
  }
}

/**
 * @param {string} format
 * @param {string | undefined} extension
 */
async function download(format, extension) {
  // A call now would cancel the one that is drawing the figure.
  if (isBusy()) {
    showMessage("wait for the figure first");
    return;
  }
  callStartTime = performance.now();
  const bytes = await call("file", state.toRequest(settings), format).catch(showMessage);
  if (!bytes) return;

  const url = URL.createObjectURL(new Blob([bytes]));
  const link = document.createElement("a");
  link.href = url;
  link.download = `${fileStem}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_LIFETIME_MS);
}

function addListeners() {
  element("tree").addEventListener("input", changeSubject);
  element("kind").addEventListener("input", changeKind);
  element("copy").addEventListener("click", copyCommand);

  for (const example of element("examples").querySelectorAll("button")) {
    example.addEventListener("click", () => showExample(example.value));
  }
  for (const button of document.querySelectorAll("button")) {
    const { format, extension } = button.dataset;
    if (format) button.addEventListener("click", () => download(format, extension));
  }
}

async function start() {
  element("tree").value = state.subject();
  element("kind").value = state.kind();

  const settingsJson = await call("settings").catch((cause) => showMessage(`treeplot could not start: ${cause}`));
  setInterval(showProgress, PROGRESS_INTERVAL_MS);
  addListeners();
  if (!settingsJson) return;

  settings = parseJson(settingsJson);
  showControls();
  // The visitor may have typed something while the module was loading.
  if (element("tree").value === state.subject()) {
    void redraw();
  } else {
    changeSubject();
  }
}

await start();
