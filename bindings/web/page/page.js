// The entry point of index.html, a page on which a tree is typed and its figure is edited by pointing.
//
// Every control and gesture changes the state (state.js). This file then brings the controls up to date, asks the
// library for the figure (engine.js), and shows it (drawing.js).

import * as controls from "./controls.js";
import { element, saveFile, setValue, showNotice, showProblem } from "./dom.js";
import * as drawing from "./drawing.js";
import * as edits from "./edits.js";
import { Engine, decode } from "./engine.js";
import * as examples from "./examples.js";
import * as gestures from "./gestures.js";
import * as manual from "./manual.js";
import * as panel from "./panel.js";
import { optionsInUse, toCommand, toFigureFile, toRequest } from "./request.js";
import * as state from "./state.js";
import * as view from "./view.js";

/**
 * What the library's `show` function returns.
 * @typedef {object} Preview
 * @property {string} svg One page.
 * @property {string[]} warnings
 * @property {number} page Its index.
 * @property {number} pages
 * @property {string | null} number The tree's number, if it has one that suits a file name.
 * @property {import("./drawing.js").PlacedNode[] | null} nodes Only a single tree has them.
 * @property {number | null} fontSize
 * @property {string[] | null} impliedOption The option that the command needs for the notation that the library guessed.
 */

/** The text area grows with its text between these numbers of rows. */
const MIN_INPUT_ROWS = 2;
const MAX_INPUT_ROWS = 10;
/** Quicker work shows no progress bar, which would only flicker. */
const PROGRESS_DELAY_SECONDS = 0.3;
const PROGRESS_INTERVAL_MS = 100;

/** Draws the figure and its downloads. */
let figureEngine = new Engine();
/** Does the quick work that must not wait for a long count. */
const quickEngine = new Engine();

/** @type {import("./request.js").Setting[]} */
let settings = [];
/** The kind and the subject that were last asked for. */
let requestedFigure = "";
/** When they were, by `performance.now()`. */
let requestTime = 0;
let requestCount = 0;
let pageIndex = 0;
/**
 * The library's answer for the requested kind and subject, once there is one.
 * @type {Preview | undefined}
 */
let latestPreview;

function showProgress() {
  const seconds = figureEngine.isBusy() ? (performance.now() - requestTime) / 1000 : 0;
  element("status").hidden = seconds < PROGRESS_DELAY_SECONDS;
  element("elapsed").textContent = seconds < PROGRESS_DELAY_SECONDS ? "" : `Counting for ${Math.floor(seconds)} s`;
}

function showSources() {
  const options = optionsInUse(settings, latestPreview?.impliedOption);
  element("command").textContent = toCommand(options);
  element("figure-file").textContent = toFigureFile(options);
}

function showControls() {
  const lineCount = state.subject().split("\n").length;
  setValue(element("tree"), state.subject());
  element("tree").setAttribute("rows", String(Math.max(MIN_INPUT_ROWS, Math.min(MAX_INPUT_ROWS, lineCount))));
  element("kind").value = state.kind();
  element("undo").disabled = !state.canUndo();
  element("redo").disabled = !state.canRedo();
  if (settings.length > 0) controls.update(settings);
  showSources();
}

/** @param {Preview} preview */
function showPreview(preview) {
  latestPreview = preview;
  pageIndex = preview.page;
  element("figure").classList.remove("outdated");
  element("figure").classList.toggle("dark", state.values("theme").at(-1) === "dark");
  drawing.show(preview, panel.selected());
  panel.update();
  showSources();
  showProblem(preview.warnings.join("\n"));

  element("pages").hidden = preview.pages < 2;
  element("page-number").textContent = `Page ${pageIndex + 1} of ${preview.pages}`;
  element("previous-page").disabled = pageIndex === 0;
  element("next-page").disabled = pageIndex === preview.pages - 1;
}

/** Drops what belonged to the previous tree: its count, its selected node, its page and its zoom. */
function beginNewFigure() {
  if (figureEngine.isBusy()) {
    figureEngine.retire();
    figureEngine = new Engine();
  }
  latestPreview = undefined;
  pageIndex = 0;
  panel.select(undefined);
  view.fit();
}

/** Asks for the figure. The old drawing stays until the new one is ready, and also if there is an error. */
async function redraw() {
  const figure = `${state.kind()} ${state.subject()}`;
  if (figure !== requestedFigure) beginNewFigure();
  requestedFigure = figure;
  if (!figureEngine.isBusy()) requestTime = performance.now();
  requestCount += 1;
  const requestNumber = requestCount;
  element("figure").classList.add("stale");

  try {
    const bytes = await figureEngine.preview(toRequest(optionsInUse(settings)), String(pageIndex));
    // During a drag, an answer that is already out of date is still the newest picture that there is.
    const isWanted = requestNumber === requestCount || (figure === requestedFigure && latestPreview?.pages === 1);
    if (bytes && isWanted) showPreview(JSON.parse(decode(bytes)));
  } catch (error) {
    if (requestNumber !== requestCount) return;
    element("figure").classList.add("outdated");
    if (state.subject().trim() === "") {
      showNotice("Type a number or a tree, or choose an example.");
    } else {
      showProblem(error);
    }
  }
  if (requestNumber === requestCount) element("figure").classList.remove("stale");
}

/** @param {number} step */
function turnPage(step) {
  pageIndex = Math.max(0, pageIndex + step);
  void redraw();
}

async function copyCommand() {
  try {
    await navigator.clipboard.writeText(element("command").textContent ?? "");
    showNotice("Copied the command.");
  } catch {
    getSelection()?.selectAllChildren(element("command"));
    showNotice("Press Ctrl+C to copy the command.");
  }
}

/**
 * Saves the figure as it is now, even if its count is still running and the visitor goes on editing.
 * @param {string} format
 * @param {string | undefined} extension
 */
async function download(format, extension) {
  const digits = /^\d{1,20}$/.exec(state.subject().trim())?.[0];
  const stem = latestPreview?.number ?? (state.kind() === "tree" ? digits : undefined) ?? state.kind();
  const pageSuffix = format !== "tikz" && (latestPreview?.pages ?? 1) > 1 ? `-${pageIndex + 1}` : "";
  try {
    await started;
    const bytes = await figureEngine.call("file", toRequest(optionsInUse(settings)), String(pageIndex), format);
    saveFile(`${stem}${pageSuffix}.${extension}`, bytes);
  } catch (error) {
    showProblem(error);
  }
}

/** @param {KeyboardEvent} event */
function pressShortcut(event) {
  if (element("manual").hasAttribute("open")) return;
  const key = event.key.toLowerCase();
  if (key === "escape") panel.cancel();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;

  // A field's own undo would know nothing of the changes that pointing has made to it.
  event.preventDefault();
  if (key === "y" || event.shiftKey) {
    state.redo();
  } else {
    state.undo();
  }
}

function changeSubject() {
  state.change(() => edits.setSubject(element("tree").value), "tree");
}

function changeKind() {
  state.change(() => state.set("kind", [element("kind").value]));
}

function addListeners() {
  element("tree").addEventListener("input", changeSubject);
  element("kind").addEventListener("input", changeKind);
  element("undo").addEventListener("click", state.undo);
  element("redo").addEventListener("click", state.redo);
  element("previous-page").addEventListener("click", () => turnPage(-1));
  element("next-page").addEventListener("click", () => turnPage(1));
  element("copy").addEventListener("click", copyCommand);
  element("save-figure-file").addEventListener("click", () => saveFile("treeplot.toml", element("figure-file").textContent ?? ""));
  document.addEventListener("keydown", pressShortcut);

  for (const button of document.querySelectorAll("button")) {
    const { format, extension } = button.dataset;
    if (format) button.addEventListener("click", () => download(format, extension));
  }
}

/** Keeps what the visitor typed or chose before this script had loaded. */
function adoptEarlyInput() {
  const subject = element("tree").value;
  const kind = element("kind").value;
  if (subject !== "") state.change(() => edits.setSubject(subject));
  if (kind !== "tree") state.change(() => state.set("kind", [kind]));
}

async function start() {
  adoptEarlyInput();
  addListeners();
  gestures.start();
  panel.start();
  manual.start(quickEngine);
  state.onChange(showControls);
  showControls();

  settings = JSON.parse(decode(await quickEngine.call("settings")));
  setInterval(showProgress, PROGRESS_INTERVAL_MS);
  state.onChange(redraw);
  showControls();
  void redraw();
  void examples.start(quickEngine);
}

const started = start().catch((cause) => {
  element("status").hidden = true;
  showProblem(`treeplot could not start: ${cause}`);
});
