// The page's state, which is kept in the query of its address so that a link reproduces a figure.
//
// `kind` is the kind of figure, `tree` is what to draw, and every other parameter is an option. page.js
// and controls.js read and change the state here. It also becomes a request for the library, and the
// equivalent `treeplot` command.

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

const parameters = new URLSearchParams(location.search);

export function kind() {
  return parameters.get("kind") ?? "tree";
}

/** What to draw, such as "27", "1..12" or "[a [b] [c]]". */
export function subject() {
  return (parameters.get("tree") ?? "27").trim();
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
 * Replaces a parameter's values, and updates the address.
 * @param {string} name
 * @param {string[]} newValues
 */
export function set(name, newValues) {
  parameters.delete(name);
  for (const value of newValues) parameters.append(name, value);
  history.replaceState(null, "", `?${parameters}`);
}

/** Removes every parameter. The address follows at the next `set`. */
export function clear() {
  for (const name of new Set(parameters.keys())) parameters.delete(name);
}

/**
 * The options that apply to the current kind of figure.
 * @param {Setting[]} settings
 */
export function applicable(settings) {
  return settings.filter((setting) => setting.kinds.includes(kind()));
}

/**
 * The options that apply and are set.
 * @param {Setting[]} settings
 */
function inUse(settings) {
  return applicable(settings).filter(({ name, isSwitch }) => (isSwitch ? isOn(name) : parameters.has(name)));
}

/**
 * The values of an option that is set. If it does not repeat, only the last one counts.
 * @param {Setting} setting
 */
function effectiveValues({ name, isSwitch, repeats }) {
  if (isSwitch) return ["true"];
  return repeats ? values(name) : values(name).slice(-1);
}

/**
 * The JSON that asks the library for the current figure.
 * @param {Setting[]} settings
 */
export function toRequest(settings) {
  const options = inUse(settings).map((setting) => [setting.name, effectiveValues(setting)]);
  return JSON.stringify({ kind: kind(), subject: subject(), options });
}

/** @param {string} word */
function shellQuote(word) {
  if (/^[\w.:=,+-]+$/.test(word)) return word;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** @param {Setting} setting */
function flagsFor(setting) {
  if (setting.isSwitch) return [`--${setting.name}`];
  return effectiveValues(setting).map((value) => {
    // After a space, a value that starts with a hyphen would be read as a flag.
    const separator = value.startsWith("-") ? "=" : " ";
    return `--${setting.name}${separator}${shellQuote(value)}`;
  });
}

function subjectArguments() {
  const quotedSubject = shellQuote(subject());
  if (kind() === "tree") return [quotedSubject];
  if (kind() === "sheet") return [quotedSubject, "--sheet"];
  return [shellQuote(kind()), quotedSubject];
}

/**
 * The shell command that draws the current figure.
 * @param {Setting[]} settings
 * @param {string} impliedFlags The flags for the notation that the library guessed, if any.
 */
export function toCommand(settings, impliedFlags) {
  const words = ["treeplot", ...subjectArguments()];
  if (impliedFlags) words.push(impliedFlags);
  words.push(...inUse(settings).flatMap(flagsFor), "-o", "figure.svg");
  return words.join(" ");
}
