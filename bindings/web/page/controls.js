// Makes a form control for one of the library's options, for page.js. It starts with the option's
// value in the page's state.

import * as state from "./state.js";

/** @typedef {import("./state.js").Setting} Setting */

/**
 * An empty menu, text area or input, whichever suits the option.
 * @param {Setting} setting
 */
function createField({ choices, defaultValue, repeats }) {
  if (choices.length === 0) return document.createElement(repeats ? "textarea" : "input");

  const menu = document.createElement("select");
  menu.append(new Option(`${defaultValue ?? "any"} (default)`, ""));
  for (const choice of choices) menu.append(new Option(choice));
  return menu;
}

/**
 * The option's values: one for each line that is not empty, or "true" for a switch that is on.
 * @param {HTMLInputElement} field
 * @param {boolean} isSwitch
 */
function readValues(field, isSwitch) {
  if (isSwitch) return field.checked ? ["true"] : [];
  return field.value.split("\n").filter(Boolean);
}

/**
 * Returns a label that contains the control.
 * @param {Setting} setting
 * @param {(name: string, values: string[]) => void} onChange
 */
export function createControl(setting, onChange) {
  const { name, help, isSwitch, defaultValue } = setting;
  const field = /** @type {HTMLInputElement} */ (createField(setting));
  field.id = `option-${name}`;
  field.title = help;
  field.placeholder = defaultValue ?? "";

  if (isSwitch) {
    field.type = "checkbox";
    field.checked = state.isOn(name);
  } else {
    field.value = state.values(name).join("\n");
  }
  field.addEventListener("input", () => onChange(name, readValues(field, isSwitch)));

  const label = document.createElement("label");
  label.append(name.replace("-", " "), field);
  return label;
}
