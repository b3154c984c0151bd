// Uses the built page in Chromium or Firefox: node test.mjs PAGE_DIRECTORY BROWSER TREEPLOT REPOSITORY
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { openPage } from "./browser.mjs";

const [directory, executablePath, treeplot, repository] = process.argv.slice(2);
const { page, server, origin, downloads, isFirefox, visit, close } = await openPage(directory, executablePath);


const faults = [];
page.on("pageerror", (error) => faults.push(error));
page.on("request", (request) => {
  const url = request.url();
  if (!/^(data|blob|about):/.test(url) && !url.startsWith(origin)) faults.push(url);
});

const text = (selector) => page.$eval(selector, (element) => element.textContent);
const value = (selector) => page.$eval(selector, (element) => element.value);
const settled = () => page.waitForSelector("#figure:not(.stale)");
const node = (path) => `[data-path='${path}'] .target`;
const focusedPath = () => page.evaluate(() => document.activeElement.dataset.path);
const openGroups = () => page.$$eval("details", (groups) => groups.forEach((group) => (group.open = true)));

// Waits for the drawing to be up to date, and returns the titles of its nodes in preorder.
async function titles() {
  await settled();
  return page.$$eval("#figure g > title", (all) => all.map((title) => title.textContent));
}

async function open(state) {
  await visit(`#${new URLSearchParams(state)}`);
  await settled();
}

// Replaces a field's text at once, as pasting does.
async function fill(selector, newText) {
  await page.$eval(
    selector,
    (field, pasted) => {
      field.value = pasted;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    },
    newText,
  );
}

async function press(...keys) {
  for (const combination of keys) {
    const modifiers = combination.split("+");
    const key = modifiers.pop();
    for (const modifier of modifiers) await page.keyboard.down(modifier);
    await page.keyboard.press(key);
    for (const modifier of modifiers) await page.keyboard.up(modifier);
    await settled();
  }
}

async function click(selector) {
  await page.click(selector);
  await settled();
}

async function centerOf(selector) {
  await settled();
  const box = await page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());
  return { x: box.x + box.width / 2, y: box.y + box.height / 2, width: box.width };
}

const isOnScreen = (selector) =>
  page.$eval(selector, (element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    return top >= 0 && left >= 0 && bottom <= innerHeight + 1 && right <= innerWidth + 1 && bottom > top;
  });

async function arrivedFile() {
  const isWhole = (name) => !/\.(crdownload|part)$|^\./.test(name) && statSync(join(downloads, name), { throwIfNoEntry: false })?.size > 0;
  for (let tries = 0; tries < 4_000; tries += 1) {
    const names = readdirSync(downloads);
    if (names.length > 0 && names.every(isWhole)) {
      const bytes = readFileSync(join(downloads, names[0]));
      rmSync(join(downloads, names[0]));
      return bytes;
    }
    await sleep(30);
  }
  throw new Error("no file arrived");
}

async function downloaded(format) {
  await page.click(`[data-format='${format}']`);
  return arrivedFile();
}

// Runs a command line like those that the page shows, and returns its output in another format.
const byTheCommand = (line, format) =>
  execFileSync("sh", ["-c", line.replace("-o figure.svg", `-f ${format}`)], { env: { PATH: `${dirname(treeplot)}:/bin` }, stdio: "pipe" });

// The download, the command and the figure file must all give the same bytes. Returns them.
async function assertSourcesAgree() {
  await settled();
  const svg = String(await downloaded("svg"));
  assert.equal(svg, String(byTheCommand(await text("#command"), "svg")));

  const scratch = mkdtempSync(join(tmpdir(), "treeplot-page-"));
  writeFileSync(join(scratch, "treeplot.toml"), await text("#figure-file"));
  execFileSync(treeplot, ["build"], { cwd: scratch, stdio: "pipe" });
  assert.equal(svg, readFileSync(join(scratch, "figure.svg"), "utf8"));
  rmSync(scratch, { recursive: true });
  return svg;
}

await test("each example is a figure of the gallery", async () => {
  await open({});
  await page.waitForSelector("#examples button:last-child svg");
  for (const name of await page.$$eval("#examples button", (all) => all.map((button) => button.value))) {
    await click(`#examples [value='${name}']`);
    assert.equal(await assertSourcesAgree(), readFileSync(join(repository, `docs/images/${name}.svg`), "utf8"), name);
  }
  await click("#examples [value='heap']");
  await fill("#tree", `${await value("#tree")},5`);
  assert.equal((await titles()).length, 11);
  await fill("#tree", "4");
  assert.deepEqual(await titles(), ["4", "2", "1", "1", "1"]);
});

await test("a pasted tree needs no option", async () => {
  await open({});
  for (const pasted of [
    "[1,2,3]",
    "\\begin{forest} % it's a remark\n[1 [2] [3]]\n\\end{forest}",
    "(1 (2) (3))",
    "\\node {1} child {node {2}} child {node {3}};",
    "- 1\n  - 2\n  - 3\n",
  ]) {
    await fill("#tree", pasted);
    assert.deepEqual(await titles(), ["1", "2", "3"], pasted);
    await assertSourcesAgree();
  }
});

await test("the panel writes ordinary options", async () => {
  await open({ tree: "27" });
  await click(node("root.O"));
  assert.equal(await text("#node-name"), "Node 6");
  await page.select("#node-shape", "rectangle");
  await fill("#node-fill", "#ffcc00");
  await page.type("#node-note", "a, b");
  await page.select("#node-note-side", "right");
  await click("#node-region");
  await click("#node-link");
  await click(node("root.T"));
  await click(node("root.T"));
  await click("#node-fold");
  await page.select("#node-highlight", "path");

  assert.equal(await value("#option-style"), "root.O: rectangle, fill=#ffcc00, label={right:a, b}, region");
  assert.match(await text("#command"), /--fold root\.T .*--link 'root\.O -> root\.T' --highlight path:root\.T/);
  await assertSourcesAgree();
  const line = await text("#command");
  assert.deepEqual(await downloaded("tikz"), byTheCommand(line, "tikz"));
  // The first 24 bytes hold the width and the height.
  assert.deepEqual((await downloaded("png")).subarray(0, 24), byTheCommand(line, "png").subarray(0, 24));

  await page.reload();
  await settled();
  assert.equal(await text("#command"), line);
  await click(node("root.O"));
  assert.equal(await value("#node-note"), "a, b");
  await click("#node-reset");
  assert.doesNotMatch(await text("#command"), /--style|--link/);
});

await test("a dragged node stays under the pointer, and one undo puts it back", async () => {
  await open({ tree: "27", "font-size": "20pt" });
  const [start, root] = [await centerOf(node("root.T.T")), await centerOf(node("root"))];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x - 60, start.y + 40, { steps: 5 });
  const moved = await centerOf(node("root.T.T"));
  assert.ok(Math.hypot(moved.x - (start.x - 60), moved.y - (start.y + 40)) < 2, JSON.stringify([start, moved]));
  assert.ok(Math.abs((await centerOf(node("root"))).x - root.x) < 1);
  await page.mouse.up();

  assert.match(await value("#option-style"), /^root\.T\.T: xshift=-[\d.]+pt, yshift=-[\d.]+pt$/);
  await assertSourcesAgree();
  await click("#undo");
  assert.equal(await value("#option-style"), "");
});

await test("everything can be done by keyboard", async () => {
  await open({ tree: "[a [b] [c [x]] [d]]" });
  await page.focus("#figure");
  await press("Tab");
  const visited = [await focusedPath()];
  for (let step = 0; step < 4; step += 1) {
    await press("ArrowRight");
    visited.push(await focusedPath());
  }
  assert.deepEqual(visited, ["root", "root.1", "root.2", "root.3", "root.2.T"]);

  await press("ArrowUp", "Shift+ArrowUp", "Enter", "ArrowDown");
  await page.focus("#node-link");
  await press("Enter", "ArrowRight", "Enter", "Escape");
  assert.equal(await focusedPath(), "root.2");
  await page.focus("#option-level-sep");
  await press("ArrowRight");
  assert.match(await text("#command"), /--level-sep 17pt --style 'root\.2: yshift=2pt, circle' --link 'root\.2 -> root\.3'/);
  await assertSourcesAgree();

  await press("Control+z", "Control+z", "Control+z", "Control+z");
  assert.doesNotMatch(await text("#command"), /--style|--link|--level-sep/);
  await press("Control+Shift+z");
  assert.equal(await value("#option-style"), "root.2: yshift=2pt");
});

await test("edits belong to their tree", async () => {
  await open({ tree: "27", theme: "paper" });
  await click(node("root.O"));
  await click("#node-fold");
  await fill("#tree", "996");
  assert.equal((await titles()).length, 27);
  assert.match(await text("#command"), /--theme paper/);
  await fill("#tree", "27");
  assert.deepEqual(await titles(), ["27", "2", "1", "1", "6"]);

  await open({ tree: "[a [b [c]] [d]]" });
  await click(node("root.T"));
  await click("#node-fold");
  await fill("#tree", "[a [renamed [c]] [d]]");
  assert.deepEqual(await titles(), ["a", "renamed", "d"]);
});

await test("an example can be undone, and Back undoes it too", async () => {
  await open({ tree: "[a [b]]", style: "b: red" });
  const line = await text("#command");
  await click("#examples [value='btree']");
  await press("Control+z");
  assert.equal(await text("#command"), line);
  await click("#examples [value='btree']");
  await page.evaluate(() => history.back());
  await page.waitForFunction(() => document.getElementById("tree").value === "[a [b]]");
});

await test("an error leaves the last figure in view", async () => {
  await open({ tree: "6" });
  await openGroups();
  await page.type("#option-link", "3 -");
  assert.equal((await titles()).length, 7);
  assert.match(await text("#message"), /not a link/);
  assert.deepEqual([await isOnScreen("#figure svg"), await isOnScreen("#message")], [true, true]);

  await open({});
  for (const [subject, cause] of [["\n\n[a [b]", /line 3/], ["(3,0)", /\(3,0\)/], ["<b>x", /<b>x/], ["1e17+3", /10\^16/]]) {
    await fill("#tree", subject);
    assert.equal((await titles())[0], "27");
    assert.match(await text("#message"), cause);
  }
});

await test("the help is visible, and leads to the manual", async () => {
  await open({});
  await openGroups();
  assert.match(await text("#help-style"), /leaves: rectangle/);
  for (const example of await page.$$eval(".option code", (all) => all.map((code) => [code.parentNode.id, code.textContent]))) {
    const [id, exampleText] = example;
    await fill(`#${id.replace("help", "option")}`, exampleText);
    await settled();
    assert.equal(await text("#message"), "", exampleText);
    await fill(`#${id.replace("help", "option")}`, "");
  }
  await page.click("#help-link a");
  await page.waitForSelector("#manual[open] table");
  assert.match(await text("#manual-page"), /--link/);

  await press("Escape");
  await page.click("#copy");
  await page.waitForFunction(() => /the command/.test(document.getElementById("message").textContent));
  assert.equal(await page.$("#message.problem"), null);
});

await test("a large tree can be zoomed and panned, and its address reloaded", async () => {
  const subtree = (depth) => ({ name: "node".padEnd(280, " "), children: depth === 0 ? [] : [subtree(depth - 1), subtree(depth - 1)] });
  const json = JSON.stringify(subtree(7));
  assert.ok(json.length > 72_000);
  await open({});
  await fill("#tree", json);
  await sleep(300);
  await page.reload();
  assert.equal((await titles()).length, 255);

  const fitted = await centerOf(node("root"));
  await page.mouse.move(fitted.x, fitted.y);
  await page.mouse.wheel({ deltaY: -600 });
  await page.waitForFunction((selector, width) => document.querySelector(selector).getBoundingClientRect().width > 2 * width, {}, node("root"), fitted.width);
  const zoomed = await centerOf(node("root"));
  assert.ok(Math.abs(zoomed.x - fitted.x) < 5);
  await page.mouse.move(fitted.x, 80);
  await page.mouse.down();
  await page.mouse.move(fitted.x + 100, 80, { steps: 3 });
  await page.mouse.up();
  assert.ok(Math.abs((await centerOf(node("root"))).x - zoomed.x - 100) < 1);
  await click("#zoom-fit");
  assert.deepEqual(await centerOf(node("root")), fitted);
});

await test("the pages of a table can be turned", async () => {
  await open({ kind: "table", tree: "1..1080" });
  const firstPage = await text("#figure desc");
  await click("#next-page");
  assert.equal(await text("#page-number"), "Page 2 of 9");
  assert.notEqual(await text("#figure desc"), firstPage);
  assert.ok(String(await downloaded("svg")).includes(await text("#figure desc")));
});

await test("a choice that is made while the module loads is kept", async () => {
  let resolve;
  server.gate = new Promise((release) => (resolve = release));
  await visit("");
  assert.ok(await isOnScreen("#progress"));
  await page.select("#kind", "stages");
  resolve();
  await settled();
  assert.match(await text("#command"), /^treeplot stages 27/);
  await assertSourcesAgree();
});

await test("a download waits for a long count, and new input replaces one", async () => {
  await open({});
  await openGroups();
  await fill("#tree", "10^13+37");
  await page.click("[data-format='svg']");
  await fill("#option-caption", "later");
  await fill("#tree", "999999999999989");
  assert.deepEqual(await arrivedFile(), byTheCommand("treeplot 10^13+37 -o figure.svg", "svg"));
  await page.waitForSelector("#status:not([hidden])");
  await fill("#tree", "((,),)");
  assert.deepEqual(await titles(), ["4", "2", "1", "1", "1"]);
});

await test("released links give the same figures", async () => {
  // Each line is a link that an earlier release gave out, and the arguments for the same figure.
  const linksOf = (release) => readFileSync(join(repository, "tests/released", release, "links.txt"), "utf8").trim().split("\n");
  for (const link of ["v2", "v3"].flatMap(linksOf)) {
    const [query, words] = link.split("\t");
    await visit(`?${query}`);
    assert.equal(await assertSourcesAgree(), String(byTheCommand(`treeplot ${words} -o figure.svg`, "svg")), query);
  }

  // A link to a tree may still hold the options of another kind of figure.
  await visit("?tree=4&step=0&reveal=true");
  assert.deepEqual(await titles(), ["4", "2", "1", "1", "1"]);
  await visit(`?tree=6&style=root:+phantom&caption=${encodeURIComponent("<img src=x> it's")}`);
  await assertSourcesAgree();
  assert.equal(await page.$("img"), null);
  await click(node("root.T.O"));
  assert.equal(await text("#node-name"), "Node 2");
});

await test("large numbers are exact", async () => {
  await open({ depth: "1" });
  const lines = readFileSync(join(repository, "tests/vectors/large.tsv"), "utf8").split("\n");
  const rows = lines.filter((row) => /^\d{1,12}\t/.test(row)).map((row) => row.split("\t"));
  assert.ok(rows.some(([number]) => number > 2 ** 32));
  for (const row of [...rows.filter((_, index) => index % 4 === 0), ["614889782588491410", "16", "1"]]) {
    await fill("#tree", row[0]);
    assert.deepEqual(await titles(), row);
    await fill("#tree", `(${row[1]},${row[2]})`);
    assert.deepEqual(await titles(), row);
  }
});

await test("on a phone, the figure stays above the controls", async () => {
  await page.setViewport({ width: 360, height: 750 });
  if (!isFirefox) await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
  await open({ tree: "996", background: "transparent" });
  await openGroups();
  await page.focus("#copy");
  assert.ok(await isOnScreen("#figure svg"));
  assert.ok((await centerOf("#figure")).y < (await centerOf("#controls")).y);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.match(await page.$eval("#figure svg", (svg) => getComputedStyle(svg).backgroundImage), /rgb\(255, 255, 255\)/);
});

await test("no script failed, and no other host was asked", () => assert.deepEqual(faults, []));
await close();
