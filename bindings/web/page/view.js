// Zooms and pans the figure inside its frame.
//
// Until the visitor zooms or pans, the figure is as large as the frame allows. A point of the figure is in its own
// units, which are typographic points. A position is in CSS pixels from the frame's top left corner.

import { element } from "./dom.js";

/** @typedef {{ x: number, y: number }} Point */

/** The space around a fitted figure. The buttons for zooming need more at the bottom. */
const MARGIN = 14;
const BOTTOM_MARGIN = 48;
/** In pixels for each point. A tiny tree is not enlarged past the first. */
const MAX_FITTED_SCALE = 6;
const MAX_SCALE = 40;
/** The visitor can zoom out to this fraction of the fitted size. */
const MIN_FRACTION_OF_FITTED = 0.25;

const frame = element("figure");
let scale = 1;
/** The position of the figure's top left corner. */
let corner = { x: 0, y: 0 };
let isFitted = true;
/** While a node is dragged, the view holds still even if the figure's size changes. */
let isHeld = false;

function figureSize() {
  const box = frame.querySelector("svg")?.viewBox.baseVal;
  return { width: box?.width ?? 1, height: box?.height ?? 1 };
}

function fittedScale() {
  const { width, height } = figureSize();
  const spaceAcross = frame.clientWidth - 2 * MARGIN;
  const spaceDown = frame.clientHeight - MARGIN - BOTTOM_MARGIN;
  return Math.max(Number.MIN_VALUE, Math.min(spaceAcross / width, spaceDown / height, MAX_FITTED_SCALE));
}

/** Sizes and places the figure. Call it after the figure has been replaced. */
export function update() {
  const { width, height } = figureSize();
  if (isFitted && !isHeld) {
    scale = fittedScale();
    const y = (frame.clientHeight + MARGIN - BOTTOM_MARGIN - height * scale) / 2;
    corner = { x: (frame.clientWidth - width * scale) / 2, y };
  }
  const style = frame.querySelector("svg")?.style;
  if (!style) return;
  style.left = `${corner.x}px`;
  style.top = `${corner.y}px`;
  style.width = `${width * scale}px`;
  style.height = `${height * scale}px`;
}

export function fit() {
  isFitted = true;
  update();
}

export function pixelsPerPoint() {
  return scale;
}

/** @param {boolean} shouldHold */
export function hold(shouldHold) {
  isHeld = shouldHold;
  const { width, height } = figureSize();
  const isInView =
    corner.x >= 0 && corner.y >= 0 && corner.x + width * scale <= frame.clientWidth && corner.y + height * scale <= frame.clientHeight;
  if (!isInView) update();
}

/**
 * Keeps a part of the figure in its place on the screen, when the figure has grown or shrunk around it.
 * @param {Point} oldPoint
 * @param {Point} newPoint
 */
export function keepInPlace(oldPoint, newPoint) {
  corner = { x: corner.x + (oldPoint.x - newPoint.x) * scale, y: corner.y + (oldPoint.y - newPoint.y) * scale };
}

/**
 * @param {number} right
 * @param {number} down
 */
export function pan(right, down) {
  isFitted = false;
  corner = { x: corner.x + right, y: corner.y + down };
  update();
}

/**
 * @param {number} factor
 * @param {Point} [center] The position that stays still. By default it is the middle of the frame.
 */
export function zoom(factor, center = { x: frame.clientWidth / 2, y: frame.clientHeight / 2 }) {
  const newScale = Math.min(MAX_SCALE, Math.max(fittedScale() * MIN_FRACTION_OF_FITTED, scale * factor));
  const ratio = newScale / scale;
  scale = newScale;
  pan((center.x - corner.x) * (1 - ratio), (center.y - corner.y) * (1 - ratio));
}

/**
 * Pans a point of the figure to the middle, if it is outside the frame.
 * @param {Point} point
 */
export function bringIntoView(point) {
  const x = corner.x + point.x * scale;
  const y = corner.y + point.y * scale;
  if (x < MARGIN || y < MARGIN || x > frame.clientWidth - MARGIN || y > frame.clientHeight - MARGIN) {
    pan(frame.clientWidth / 2 - x, frame.clientHeight / 2 - y);
  }
}

/** @param {MouseEvent} event */
export function positionOf(event) {
  const { left, top } = frame.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

new ResizeObserver(update).observe(frame);
