// The address holds all the state. The controls write to it, and the figure is drawn from it.

import { call, isBusy, parsed } from "./engine.js";
import { enliven } from "./nodes.js";

/** @typedef {{ name: string, help: string, isSwitch: boolean, choices: string[], usual: string | null, repeats: boolean, kinds: string[] }} Setting */

const USUAL = ["theme", "variant", "direction", "layout", "max-width", "fold", "style", "highlight", "label", "caption"];

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
/** @param {unknown} cause */
const say = (cause) => void (element("message").textContent = cause instanceof Error ? cause.message : String(cause));

const state = new URLSearchParams(location.search);
const kind = () => state.get("kind") ?? "tree";
const subject = () => (state.get("tree") ?? "27").trim();
element("tree").value = subject();
element("kind").value = kind();

const described = await call("settings").catch((cause) => say(`treeplot could not start: ${cause}`));
/** @type {Setting[]} */
const settings = described ? parsed(described) : [];
const inUse = () =>
  settings.filter((it) => it.kinds.includes(kind()) && state.has(it.name) && !(it.isSwitch && state.get(it.name) === "false"));
/** @param {Setting} setting */
const values = ({ name, isSwitch, repeats }) => (isSwitch ? ["true"] : state.getAll(name).slice(repeats ? 0 : -1));
const request = () => JSON.stringify({ kind: kind(), subject: subject(), options: inUse().map((it) => [it.name, values(it)]) });

/** @param {string} implied The flags for what the page has found the tree to be. */
const command = (implied) => {
  /** @param {string} word */
  const quoted = (word) => (/^[\w.:=,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  /** @param {Setting} it */
  const flags = (it) =>
    it.isSwitch ? [`--${it.name}`] : values(it).map((value) => `--${it.name}${value.startsWith("-") ? "=" : " "}${quoted(value)}`);
  const words = { tree: [quoted(subject())], sheet: [quoted(subject()), "--sheet"] }[kind()] ?? [quoted(kind()), quoted(subject())];
  return ["treeplot", ...words, ...(implied ? [implied] : []), ...inUse().flatMap(flags), "-o", "figure.svg"].join(" ");
};

let [stem, started] = ["figure", 0];
setInterval(() => {
  const seconds = isBusy() ? (performance.now() - started) / 1000 : 0;
  element("progress").hidden = seconds < 0.3;
  element("elapsed").textContent = seconds < 0.3 ? "" : `Counting for ${Math.floor(seconds)} s. Type to replace it.`;
}, 100);

const draw = async () => {
  const figure = element("figure");
  element("command").textContent = command("");
  element("tree").setAttribute("rows", String(Math.min(10, subject().split("\n").length)));
  element("clicks").hidden = kind() !== "tree";
  figure.classList.add("stale");
  say("");
  started = performance.now();
  try {
    const bytes = await call("show", request());
    if (!bytes) return;
    const { svg, warnings, pages, number, nodes, flags } = parsed(bytes);
    element("command").textContent = command(flags);
    const focused = /** @type {HTMLElement | null} */ (figure.querySelector(":focus"))?.dataset.path;
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    if (nodes) enliven(drawing, nodes, press);
    figure.replaceChildren(drawing);
    figure.classList.remove("stale");
    /** @type {HTMLElement | null} */ (figure.querySelector(`[data-path="${focused}"]`))?.focus();
    stem = number ?? kind();
    say([...warnings, ...(pages > 1 ? [`this is the first of ${pages} pages`] : [])].join("\n"));
  } catch (cause) {
    figure.replaceChildren();
    if (subject() !== "") say(cause);
  }
};

/** @param {string} name @param {string[]} given */
const change = (name, given) => {
  state.delete(name);
  for (const value of given) state.append(name, value);
  history.replaceState(null, "", `?${state}`);
  void draw();
};

/** @param {string} path */
const press = (path) => {
  const action = element("click").value;
  const [name, choice] = action === "path" ? ["highlight", `path:${path}`] : [action, path];
  const chosen = state.getAll(name);
  change(name, chosen.includes(choice) ? chosen.filter((it) => it !== choice) : [...chosen, choice]);
  makeControls();
};

/** @param {Setting} setting */
const control = ({ name, help, isSwitch, choices, usual, repeats }) => {
  const tag = choices.length > 0 ? "select" : repeats ? "textarea" : "input";
  const box = /** @type {HTMLInputElement} */ (document.createElement(tag));
  if (choices.length > 0) box.append(new Option(`${usual ?? "any"} (default)`, ""), ...choices.map((it) => new Option(it)));
  Object.assign(box, { id: `option-${name}`, title: help, placeholder: usual ?? "" });
  if (isSwitch) Object.assign(box, { type: "checkbox", checked: state.has(name) && state.get(name) !== "false" });
  else box.value = state.getAll(name).join("\n");
  box.addEventListener("input", () => change(name, isSwitch ? (box.checked ? ["true"] : []) : box.value.split("\n").filter(Boolean)));
  const label = document.createElement("label");
  label.append(name.replace("-", " "), box);
  return label;
};

const makeControls = () => {
  const offered = settings.filter((it) => it.kinds.includes(kind()));
  element("usual").replaceChildren(...offered.filter((it) => USUAL.includes(it.name)).map(control));
  element("rest").replaceChildren(...offered.filter((it) => !USUAL.includes(it.name)).map(control));
};

element("tree").addEventListener("input", () => change("tree", [element("tree").value]));
for (const example of element("examples").querySelectorAll("button")) {
  example.addEventListener("click", () => {
    for (const name of new Set(state.keys())) state.delete(name);
    element("kind").value = kind();
    element("tree").value = example.value;
    change("tree", [example.value]);
    makeControls();
  });
}
element("kind").addEventListener("input", () => {
  change("kind", [element("kind").value]);
  makeControls();
});
element("copy").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(element("command").textContent ?? "");
    say("copied the command");
  } catch {
    getSelection()?.selectAllChildren(element("command"));
    say("press Ctrl+C to copy the command");
  }
});
for (const button of document.querySelectorAll("button")) {
  const { format, extension } = button.dataset;
  if (!format) continue;
  button.addEventListener("click", async () => {
    if (isBusy()) return say("wait for the figure first");
    started = performance.now();
    const bytes = await call("file", request(), format).catch(say);
    if (!bytes) return;
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href, download: `${stem}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

if (described) {
  makeControls();
  // Something may have been typed while the module loaded.
  if (element("tree").value === subject()) void draw();
  else change("tree", [element("tree").value]);
}
