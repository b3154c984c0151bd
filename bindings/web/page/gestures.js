// What the pointer and the keyboard do on the figure: select a node, move it, zoom and pan.
//
// Every change replaces the SVG, so the listeners are on the frame around it, which also captures the pointer.

import { element } from "./dom.js";
import * as drawing from "./drawing.js";
import * as edits from "./edits.js";
import * as panel from "./panel.js";
import * as state from "./state.js";
import * as view from "./view.js";

/** @typedef {import("./view.js").Point} Point */

/** A pointer that moves fewer pixels than this has clicked, and not dragged. */
const DRAG_THRESHOLD = 4;
const ZOOM_STEP = 1.4;
/** Scrolling this many pixels doubles the zoom. */
const WHEEL_PIXELS_TO_DOUBLE = 300;
/** One press of an arrow key pans by this many pixels, or moves a node by this many points. */
const PAN_STEP = 60;
const SHIFT_STEP = 2;

/** @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };
/** @type {Record<string, (() => void) | undefined>} */
const ZOOM_KEYS = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: view.fit };

const frame = element("figure");

/**
 * The latest position of each pointer that is down.
 * @type {Map<number, Point>}
 */
const pointers = new Map();

/**
 * What the first pointer went down on. `path` is undefined on the background.
 * @type {{ path: string | undefined, start: Point, startShift: Point, time: number, hasMoved: boolean } | undefined}
 */
let press;

function zoomIn() {
  view.zoom(ZOOM_STEP);
}

function zoomOut() {
  view.zoom(1 / ZOOM_STEP);
}

/**
 * @param {Point} first
 * @param {Point} second
 */
function distance(first, second) {
  return Math.hypot(first.x - second.x, first.y - second.y);
}

/** @param {PointerEvent} event */
function startPress(event) {
  if (event.button !== 0) return;
  frame.setPointerCapture(event.pointerId);
  const start = view.positionOf(event);
  pointers.set(event.pointerId, start);

  // A second finger makes it a pinch, which neither selects nor moves a node.
  const isPinch = pointers.size > 1;
  const path = isPinch ? undefined : drawing.pathOf(event);
  const startShift = path ? edits.shiftOf(path) : { x: 0, y: 0 };
  press = { path, start, startShift, time: event.timeStamp, hasMoved: isPinch };
}

/** @param {PointerEvent} event */
function movePointer(event) {
  const previous = pointers.get(event.pointerId);
  const position = view.positionOf(event);
  if (!press || !previous || (!press.hasMoved && distance(position, press.start) < DRAG_THRESHOLD)) return;
  pointers.set(event.pointerId, position);

  const other = [...pointers.values()].find((point) => point !== position);
  if (other) {
    view.zoom(distance(position, other) / (distance(previous, other) || 1), other);
  } else if (press.path) {
    dragNode(press.path, position, press);
  } else {
    view.pan(position.x - previous.x, position.y - previous.y);
  }
  press.hasMoved = true;
}

/**
 * @param {string} path
 * @param {Point} position
 * @param {NonNullable<typeof press>} drag
 */
function dragNode(path, position, { start, startShift, time, hasMoved }) {
  if (!hasMoved) {
    panel.select(path);
    view.hold(true);
  }
  const pixels = drawing.pixelsPerShift();
  // A positive `yshift` is upwards.
  const shift = { x: startShift.x + (position.x - start.x) / pixels, y: startShift.y - (position.y - start.y) / pixels };
  const continuesGesture = true;
  state.change(() => edits.setShift(path, shift), `drag ${time}`, continuesGesture);
}

/** @param {PointerEvent} event */
function endPress(event) {
  if (!pointers.delete(event.pointerId) || !press || pointers.size > 0) return;
  const { path, hasMoved } = press;
  press = undefined;
  view.hold(false);
  if (hasMoved || event.type === "pointercancel") return;

  if (path && panel.finishLink(path)) return;
  panel.select(path);
  drawing.focus(path);
}

/** @param {WheelEvent} event */
function zoomByWheel(event) {
  event.preventDefault();
  view.zoom(2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), view.positionOf(event));
}

/**
 * @param {string} path
 * @param {Point} direction
 */
function nudgeNode(path, direction) {
  if (panel.selected() !== path) panel.select(path);
  const { x, y } = edits.shiftOf(path);
  const shift = { x: x + direction.x * SHIFT_STEP, y: y - direction.y * SHIFT_STEP };
  state.change(() => edits.setShift(path, shift), `nudge ${path}`);
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const path = drawing.pathOf(event);
  const direction = ARROWS[event.key];
  const changeZoom = ZOOM_KEYS[event.key];

  if (changeZoom) {
    changeZoom();
  } else if (direction && !path) {
    view.pan(-direction.x * PAN_STEP, -direction.y * PAN_STEP);
  } else if (direction && path && event.shiftKey) {
    nudgeNode(path, direction);
  } else if (direction && path) {
    drawing.focus(drawing.neighbour(path, event.key));
  } else if (path && (event.key === "Enter" || event.key === " ")) {
    if (!panel.finishLink(path)) {
      panel.select(path);
      element("node-shape").focus();
    }
  } else {
    return;
  }
  event.preventDefault();
}

export function start() {
  frame.addEventListener("pointerdown", startPress);
  frame.addEventListener("pointermove", movePointer);
  frame.addEventListener("pointerup", endPress);
  frame.addEventListener("pointercancel", endPress);
  frame.addEventListener("wheel", zoomByWheel, { passive: false });
  frame.addEventListener("keydown", pressKey);

  element("zoom-in").addEventListener("click", zoomIn);
  element("zoom-out").addEventListener("click", zoomOut);
  element("zoom-fit").addEventListener("click", view.fit);
}
