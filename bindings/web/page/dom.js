// Small helpers for the page's elements, which all its scripts use.

/** A browser does not say when a download has finished, so its data is kept for this long. */
const DOWNLOAD_LIFETIME_MS = 60_000;

/** @param {string} id */
export function element(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * Makes an element that has these properties and children.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {NoInfer<HTMLElementTagNameMap[Tag]>}
 */
export function create(tag, properties, ...children) {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/**
 * Sets a field's text. One that has it already is left alone, so that its cursor does not move.
 * @param {{ value: string }} field
 * @param {string} value
 */
export function setValue(field, value) {
  if (field.value !== value) field.value = value;
}

/** @param {string} svg */
export function parseSvg(svg) {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return /** @type {SVGSVGElement} */ (/** @type {Element} */ (root));
}

/**
 * Shows a message under the figure, in a neutral colour.
 * @param {string} text
 */
export function showNotice(text) {
  element("message").textContent = text;
  element("message").classList.remove("problem");
}

/**
 * Shows an error or a warning under the figure.
 * @param {unknown} problem
 */
export function showProblem(problem) {
  element("message").textContent = problem instanceof Error ? problem.message : String(problem);
  element("message").classList.add("problem");
}

/**
 * @param {string} name
 * @param {BlobPart} contents
 */
export function saveFile(name, contents) {
  const url = URL.createObjectURL(new Blob([contents]));
  create("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_LIFETIME_MS);
}
