// Shows the manual in a dialog. Its pages are Markdown files beside the page, without their pictures.

import { element, showProblem } from "./dom.js";
import { decode } from "./engine.js";

const DIRECTORY = new URL("manual/", import.meta.url);

/**
 * The name by which a link refers to a heading.
 * @param {Element} heading
 */
function anchorOf(heading) {
  return (heading.textContent ?? "").toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
}

/**
 * @param {URL} address
 * @param {import("./engine.js").Engine} engine
 */
async function open(address, engine) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`this copy of the page has no manual: ${response.status}`);
  // A template loads none of the pictures that are about to be removed.
  const template = document.createElement("template");
  template.innerHTML = decode(await engine.call("manual", await response.text()));

  for (const picture of template.content.querySelectorAll("img")) picture.remove();
  for (const link of template.content.querySelectorAll("a")) {
    const target = new URL(link.getAttribute("href") ?? "", address);
    const isInTheRepository = target.origin === DIRECTORY.origin && !target.href.startsWith(DIRECTORY.href);
    if (isInTheRepository) {
      link.replaceWith(...link.childNodes);
    } else {
      link.href = target.href;
    }
  }

  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("manual"));
  element("manual-page").replaceChildren(template.content);
  if (!dialog.open) dialog.showModal();
  dialog.scrollTo({ top: 0 });
  const headings = [...dialog.querySelectorAll("h2, h3")];
  headings.find((heading) => `#${anchorOf(heading)}` === address.hash)?.scrollIntoView();
}

/**
 * Makes every link to the manual open it.
 * @param {import("./engine.js").Engine} engine
 */
export function start(engine) {
  document.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a");
    if (!link?.href.startsWith(DIRECTORY.href)) return;
    event.preventDefault();
    open(new URL(link.href), engine).catch(showProblem);
  });
}
