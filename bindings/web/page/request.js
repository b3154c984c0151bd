// Writes the page's state in three forms: as a request for the library, as a command, and as a figure file.

import * as state from "./state.js";

/**
 * An option as the library describes it.
 * @typedef {object} Setting
 * @property {string} name
 * @property {string} help
 * @property {boolean} isSwitch Whether it is on or off, and takes no value.
 * @property {string[]} choices Its possible values, if those are a fixed list.
 * @property {string | null} defaultValue
 * @property {boolean} repeats Whether it takes several values.
 * @property {string[]} kinds The kinds of figure that it applies to.
 */

/** @typedef {{ setting: Setting, values: string[] }} Option */

/**
 * The options that apply to the current kind of figure.
 * @param {Setting[]} settings
 */
export function applicable(settings) {
  return settings.filter((setting) => setting.kinds.includes(state.kind()));
}

/**
 * The options that apply and are set. Of one that does not repeat, only the last value counts.
 * @param {Setting[]} settings
 * @param {string[] | null} [implied] The name and the value of an option that the library has guessed.
 * @returns {Option[]}
 */
export function optionsInUse(settings, implied = null) {
  const options = [];
  for (const setting of applicable(settings)) {
    let values = state.values(setting.name).filter((value) => value !== "" || !setting.repeats);
    if (setting.isSwitch) values = state.isOn(setting.name) ? ["true"] : [];
    if (setting.name === implied?.[0]) values = [implied[1]];
    if (values.length > 0) options.push({ setting, values: setting.repeats ? values : values.slice(-1) });
  }
  return options;
}

/** @param {Option[]} options */
export function toRequest(options) {
  const pairs = options.map(({ setting, values }) => [setting.name, values]);
  return JSON.stringify({ kind: state.kind(), subject: state.subject(), options: pairs });
}

/** The subject without the blank lines around it. The indent of its first line may matter to an outline. */
function trimmedSubject() {
  const subject = state.subject().replace(/^\s*\n/, "").trimEnd();
  return subject.includes("\n") ? subject : subject.trim();
}

/** @param {string} word */
function shellQuote(word) {
  if (/^[\w.:=,+-]+$/.test(word)) return word;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** @param {Option} option */
function flagsFor({ setting, values }) {
  if (setting.isSwitch) return [`--${setting.name}`];
  // After a space, a value that starts with a hyphen would be read as a flag.
  return values.map((value) => `--${setting.name}${value.startsWith("-") ? "=" : " "}${shellQuote(value)}`);
}

/**
 * The shell command that draws the current figure.
 * @param {Option[]} options
 */
export function toCommand(options) {
  const kind = state.kind();
  const command = kind === "tree" || kind === "sheet" ? ["treeplot"] : ["treeplot", shellQuote(kind)];
  const flags = [...(kind === "sheet" ? ["--sheet"] : []), ...options.flatMap(flagsFor), "-o", "figure.svg"];
  const subject = shellQuote(trimmedSubject());

  // A Markdown list starts with a hyphen, and so has to follow `--`.
  const words = trimmedSubject().startsWith("-") ? [...flags, "--", subject] : [subject, ...flags];
  return [...command, ...words].join(" ");
}

/**
 * A TOML string. A literal one is used where possible, since TeX's backslashes stay readable in it.
 * @param {string} text
 */
function tomlString(text) {
  const hasControlCharacter = /[^\P{Cc}\n\t]/u.test(text);
  if (!hasControlCharacter && !/['\n]/.test(text)) return `'${text}'`;
  if (!hasControlCharacter && !text.includes("'''")) return `'''\n${text}'''`;
  /** @param {string} character */
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${text.replace(/["\\\p{Cc}]/gu, escape)}"`;
}

/** @param {Option} option */
function tomlValue({ setting, values }) {
  if (setting.isSwitch) return "true";
  if (!setting.repeats) return tomlString(values[0]);
  return `[\n${values.map((value) => `  ${tomlString(value)},\n`).join("")}]`;
}

/**
 * The figure file that draws the current figure.
 * @param {Option[]} options
 */
export function toFigureFile(options) {
  const lines = ["[[figure]]"];
  if (state.kind() !== "tree") lines.push(`kind = ${tomlString(state.kind())}`);
  lines.push(`tree = ${tomlString(trimmedSubject())}`);
  for (const option of options) lines.push(`${option.setting.name} = ${tomlValue(option)}`);
  lines.push("output = 'figure.svg'", "");
  return lines.join("\n");
}
