// The page's state, and its history for undo. The state is kept in the address, so that a link reproduces a figure.
//
// `kind` is the kind of figure, and `tree` is what to draw. `pointed` and `example` list the values that belong to that
// tree alone (edits.js). Every other parameter is an option. They are written after `#`, which no server sees and so no
// server limits. Released links have them after `?`.

/** Changes to one thing are one step of the history, unless this long has passed between them. */
const PAUSE_MS = 800;
/** Browsers refuse to change the address many times a second, so a burst of changes is written when it ends. */
const ADDRESS_DELAY_MS = 150;
const MAX_STEPS = 500;

let parameters = readAddress();

/** @type {string[]} */
const undoSteps = [];
/** @type {string[]} */
const redoSteps = [];
let latestChange = { topic: "", time: 0 };
let latestAddressTime = 0;
let addressTimer = 0;

/** @type {(() => void)[]} */
const listeners = [];

function readAddress() {
  return new URLSearchParams(location.hash.includes("=") ? location.hash.slice(1) : location.search);
}

/** @param {boolean} isNewEntry Whether the browser's Back button should return to the earlier state. */
function writeAddress(isNewEntry) {
  clearTimeout(addressTimer);
  const address = `${location.pathname}#${parameters}`;
  if (isNewEntry) {
    history.pushState(null, "", address);
  } else if (performance.now() - latestAddressTime < ADDRESS_DELAY_MS) {
    addressTimer = setTimeout(() => writeAddress(false), ADDRESS_DELAY_MS);
  } else {
    latestAddressTime = performance.now();
    history.replaceState(null, "", address);
  }
}

function notify() {
  for (const listener of listeners) listener();
}

/** @param {() => void} listener Called after every change. */
export function onChange(listener) {
  listeners.push(listener);
}

export function kind() {
  return parameters.get("kind") ?? "tree";
}

/** What to draw, such as "27", "1..12" or "[a [b] [c]]". It is not trimmed, so that errors give the right line. */
export function subject() {
  return parameters.get("tree") ?? "27";
}

/** @param {string} name */
export function values(name) {
  return parameters.getAll(name);
}

/** @param {string} name The name of a switch. */
export function isOn(name) {
  return parameters.has(name) && parameters.get(name) !== "false";
}

/**
 * Replaces a parameter's values. Call it only inside `change`.
 * @param {string} name
 * @param {string[]} newValues
 */
export function set(name, newValues) {
  parameters.delete(name);
  for (const value of newValues) parameters.append(name, value);
}

/**
 * Makes a change that can be undone.
 * @param {() => void} apply Calls `set`.
 * @param {string} [topic] Changes of one topic in quick succession, as from typing, are undone together.
 * @param {boolean} [continuesGesture] Whether it belongs with the previous change however long ago that was.
 */
export function change(apply, topic = "", continuesGesture = false) {
  const before = parameters.toString();
  apply();
  if (parameters.toString() === before) return;

  const time = performance.now();
  const isSameTopic = topic !== "" && topic === latestChange.topic;
  if (!isSameTopic || (!continuesGesture && time - latestChange.time > PAUSE_MS)) rememberStep(before);
  latestChange = { topic, time };
  writeAddress(false);
  notify();
}

/** @param {string} step */
function rememberStep(step) {
  undoSteps.push(step);
  if (undoSteps.length > MAX_STEPS) undoSteps.shift();
  redoSteps.length = 0;
}

/**
 * Replaces the whole state. Both Undo and the browser's Back button restore the earlier one.
 * @param {string[][]} pairs
 */
export function replaceAll(pairs) {
  history.replaceState(null, "", `${location.pathname}#${parameters}`);
  rememberStep(parameters.toString());
  restore(new URLSearchParams(pairs), true);
}

/**
 * @param {URLSearchParams} restored
 * @param {boolean} isNewEntry
 */
function restore(restored, isNewEntry) {
  parameters = restored;
  latestChange = { topic: "", time: 0 };
  writeAddress(isNewEntry);
  notify();
}

/**
 * @param {string[]} from
 * @param {string[]} to
 */
function moveInHistory(from, to) {
  const step = from.pop();
  if (step === undefined) return;
  to.push(parameters.toString());
  restore(new URLSearchParams(step), false);
}

export function undo() {
  moveInHistory(undoSteps, redoSteps);
}

export function redo() {
  moveInHistory(redoSteps, undoSteps);
}

export function canUndo() {
  return undoSteps.length > 0;
}

export function canRedo() {
  return redoSteps.length > 0;
}

// This follows the Back button, and a link that is pasted into the address bar.
addEventListener("popstate", () => {
  rememberStep(parameters.toString());
  restore(readAddress(), false);
});
