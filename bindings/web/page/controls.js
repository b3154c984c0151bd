// The controls for the library's options: two sliders for the spacing, and a few named groups for the rest.

import { create, element, setValue } from "./dom.js";
import { applicable } from "./request.js";
import * as state from "./state.js";

/** @typedef {import("./request.js").Setting} Setting */

/** The options of each group. One that is not listed goes to the last. */
const GROUPS = {
  "Theme and layout": ["theme", "direction", "layout", "variant", "no-numbers", "font", "background", "inline"],
  "Styles, links and highlights": ["style", "link", "highlight", "legend", "fold", "depth"],
  "Text": ["caption", "label", "edge-labels", "math", "alt", "between"],
  "Size": ["max-width", "max-height", "width", "height", "font-size", "columns"],
  "Input and output": ["names", "from"],
};

/**
 * Each slider's caption, and the points at which it rests while its option is not set.
 * @type {Record<string, { caption: string, restingPoints: number } | undefined>}
 */
const SLIDERS = {
  "sibling-sep": { caption: "Between nodes", restingPoints: 9 },
  "level-sep": { caption: "Between levels", restingPoints: 16 },
};
const MAX_SLIDER_POINTS = 80;

/**
 * Values to copy from, and the page of the manual, for the options that have a syntax of their own.
 * @type {Record<string, { examples: string[], page: string } | undefined>}
 */
const SYNTAX_HELP = {
  style: { examples: ["leaves: rectangle, fill=gray!20", "root.1: region, label=left:a note"], page: "styles.md" },
  link: { examples: ["root.1 -> root.2: dashed, label=next"], page: "annotation.md#links" },
  highlight: { examples: ["path:root.2.1", "leaves=gold"], page: "annotation.md#highlights" },
  fold: { examples: ["level 2"], page: "selecting-nodes.md" },
};

/**
 * For each control, a function that shows the state's value in it.
 * @type {(() => void)[]}
 */
let updaters = [];
/** The kind of figure that the controls were made for. */
let shownKind = "";

/**
 * An empty menu, text area or input, whichever suits the option.
 * @param {Setting} setting
 * @returns {HTMLElement}
 */
function createField({ choices, defaultValue, repeats, isSwitch }) {
  if (isSwitch) return create("input", { type: "checkbox" });
  if (repeats) return create("textarea", { rows: 2, spellcheck: false, placeholder: "one to a line" });
  if (choices.length === 0) return create("input", { placeholder: defaultValue ?? "", autocomplete: "off" });
  const options = choices.map((choice) => new Option(choice));
  return create("select", {}, new Option(`${defaultValue ?? "any"} (default)`, ""), ...options);
}

/**
 * The option's values: one for each line that is not empty, or "true" for a switch that is on.
 * @param {HTMLInputElement} field
 */
function readValues(field) {
  if (field.type === "checkbox") return field.checked ? ["true"] : [];
  return field.value.split("\n").filter(Boolean);
}

/** @param {Setting} setting */
function createHelp({ name, help }) {
  const syntax = SYNTAX_HELP[name];
  const examples = (syntax?.examples ?? []).map((example) => create("code", {}, example));
  const link = syntax ? [create("a", { href: `manual/${syntax.page}` }, "More in the manual")] : [];
  return create("small", { id: `help-${name}` }, help, ...examples, ...link);
}

/** @param {Setting} setting */
function createControl(setting) {
  const { name } = setting;
  const field = /** @type {HTMLInputElement} */ (createField(setting));
  field.id = `option-${name}`;
  field.setAttribute("aria-describedby", `help-${name}`);

  const isTyped = !setting.isSwitch && setting.choices.length === 0;
  field.addEventListener("input", () => state.change(() => state.set(name, readValues(field)), isTyped ? name : ""));
  updaters.push(() => {
    const text = state.values(name).join("\n");
    // An empty line that the visitor has just started is not in the state, and must not be removed.
    if (setting.isSwitch) {
      field.checked = state.isOn(name);
    } else if (readValues(field).join("\n") !== text) {
      field.value = text;
    }
  });
  return create("div", { className: "option" }, create("label", {}, name.replace("-", " "), field), createHelp(setting));
}

/**
 * @param {string} name
 * @param {{ caption: string, restingPoints: number }} slider
 */
function createSlider(name, { caption, restingPoints }) {
  const id = `option-${name}`;
  const range = create("input", { id, type: "range", min: "0", max: String(MAX_SLIDER_POINTS) });
  const output = create("output", {});
  const reset = create("button", { type: "button", ariaLabel: `Default space ${caption.toLowerCase()}` }, "×");

  // The `change` event ends a gesture, and so a step of the history.
  let gestureCount = 0;
  const continuesGesture = true;
  range.addEventListener("input", () => {
    state.change(() => state.set(name, [`${range.value}pt`]), `${name} ${gestureCount}`, continuesGesture);
  });
  range.addEventListener("change", () => (gestureCount += 1));
  reset.addEventListener("click", () => {
    range.focus();
    state.change(() => state.set(name, []));
  });

  updaters.push(() => {
    const value = state.values(name).at(-1);
    setValue(range, String(value?.endsWith("pt") ? parseFloat(value) : restingPoints));
    output.textContent = value ?? "auto";
    range.ariaValueText = output.textContent;
    reset.disabled = value === undefined;
  });
  return create("div", { className: "slider" }, create("label", { htmlFor: id }, caption), range, output, reset);
}

/** @param {Setting[]} settings Those that apply. */
function createAll(settings) {
  updaters = [];
  const sliders = [];
  for (const { name } of settings) {
    const slider = SLIDERS[name];
    if (slider) sliders.push(createSlider(name, slider));
  }
  element("spacing").replaceChildren(...sliders);
  element("spacing").hidden = sliders.length === 0;

  const listed = [...Object.values(GROUPS).flat(), ...Object.keys(SLIDERS)];
  const unlisted = settings.map(({ name }) => name).filter((name) => !listed.includes(name));
  const groups = Object.entries(GROUPS);
  const sections = [];
  for (const [index, [title, ownNames]] of groups.entries()) {
    const names = index === groups.length - 1 ? [...ownNames, ...unlisted] : ownNames;
    const members = names.flatMap((name) => settings.filter((setting) => setting.name === name));
    if (members.length > 0) sections.push(create("details", {}, create("summary", {}, title), ...members.map(createControl)));
  }
  element("options").replaceChildren(...sections);
}

/**
 * Brings the controls up to date with the state.
 * @param {Setting[]} settings
 */
export function update(settings) {
  if (shownKind !== state.kind()) createAll(applicable(settings));
  shownKind = state.kind();
  for (const updater of updaters) updater();
}
