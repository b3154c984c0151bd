// Uses the built page in Chromium: node test.mjs PAGE_DIRECTORY CHROMIUM TREEPLOT TESTS_DIRECTORY
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, extname, join } from "node:path";
import { chromium } from "playwright-core";

const [directory, executablePath, treeplot, tests] = process.argv.slice(2);
const files = readdirSync(directory).filter(extname);

const server = createServer((request, response) => {
  const name = basename(request.url.split("?")[0]);
  if (!files.includes(name)) return response.writeHead(404).end();
  const type = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" }[extname(name)];
  response.writeHead(200, type ? { "content-type": type } : {}).end(readFileSync(join(directory, name)));
});
await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
const origin = `http://127.0.0.1:${server.address().port}`;

const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 1100, height: 750 }, permissions: ["clipboard-read", "clipboard-write"] });
page.setDefaultTimeout(120_000);
const faults = [];
page.on("pageerror", (error) => faults.push(error));
page.on("request", (request) => {
  const url = request.url();
  const isLocal = /^(data|blob):/.test(url) || url.startsWith(origin);
  if (!isLocal) faults.push(url);
});

// Waits for the drawing to be up to date, and returns the titles of its nodes in preorder.
const titles = async () => {
  await page.locator("#figure:not(.stale) svg").waitFor();
  return page.locator("#figure g > title").allTextContents();
};
const downloaded = async (name) => {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(`Download ${name}`).click()]);
  return readFileSync(await download.path());
};
// Runs a command line like those that the page shows, and returns its output in another format.
const byTheCommand = (line, format) =>
  execFileSync("sh", ["-c", line.replace("-o figure.svg", `-f ${format}`)], { env: { PATH: dirname(treeplot) + ":/bin" } });

await page.goto(`${origin}/index.html?names=true&tree=${encodeURIComponent("(a,b,(c,d)e)f")}`);
await titles();
await page.locator("[data-path='root.3'] circle").click();
assert.deepEqual(await titles(), ["f", "a", "b", "e"]);

for (const example of await page.locator("#examples button").all()) {
  await example.click();
  assert.ok((await titles()).length > 2);
  assert.deepEqual(await downloaded("SVG"), byTheCommand(await page.textContent("#command"), "svg"));
}
for (const pasted of ["[1,2,3]", "\\begin{forest} % a remark\n[1 [2] [3]]\n\\end{forest}", "(1 (2) (3))"]) {
  await page.fill("#tree", pasted);
  assert.deepEqual(await titles(), ["1", "2", "3"]);
  assert.deepEqual(await downloaded("SVG"), byTheCommand(await page.textContent("#command"), "svg"));
}
assert.equal(await page.locator("#option-theme option").first().textContent(), "circles (default)");

const styled = new URLSearchParams([["tree", "6"], ["style", "root: phantom"], ["style", "3: rectangle, label=x"], ["link", "3 -> root.O"]]);
await page.goto(`${origin}/index.html?${styled}`);
await titles();
assert.deepEqual(await downloaded("SVG"), byTheCommand(await page.textContent("#command"), "svg"));
await page.locator("[data-path='root.T.O'] circle").click();
assert.deepEqual(await titles(), ["3", "1", "2", "1"]);

await page.goto(`${origin}/index.html?tree=996&theme=paper&caption=${encodeURIComponent("<img src=x> it's")}`);
assert.deepEqual((await titles()).slice(0, 2), ["996", "4"]);
assert.equal(await page.locator("img").count(), 0);

await page.locator("[data-path='root.T'] circle").click();
assert.equal((await titles())[2], "275");
await page.selectOption("#click", "path");
await page.locator("[data-path='root']").focus();
for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
await titles();
assert.equal(await page.evaluate(() => document.activeElement.dataset.path), "root.O.O");
await page.reload();
assert.equal((await titles())[2], "275");
assert.equal(await page.locator("#figure .highlight title").count(), 3);
await page.screenshot({ path: "wide.png" });

await page.getByText("Copy the command").click();
const line = await page.evaluate(() => navigator.clipboard.readText());
assert.match(line, /--fold root\.T .*--highlight path:root\.O\.O/);
assert.deepEqual(await downloaded("SVG"), byTheCommand(line, "svg"));
assert.deepEqual(await downloaded("TikZ"), byTheCommand(line, "tikz"));
// The first 24 bytes hold the width and the height.
assert.deepEqual((await downloaded("PNG")).subarray(0, 24), byTheCommand(line, "png").subarray(0, 24));

// Each line is a link that an earlier release gave out, and the arguments for the same figure.
const linksOf = (release) => readFileSync(join(tests, "released", release, "links.txt"), "utf8").trim().split("\n");
for (const link of ["v2", "v3"].flatMap(linksOf)) {
  const [query, words] = link.split("\t");
  await page.goto(`${origin}/index.html?${query}`);
  await titles();
  const svg = await downloaded("SVG");
  assert.deepEqual(svg, byTheCommand(`treeplot ${words} -o figure.svg`, "svg"), query);
  assert.deepEqual(svg, byTheCommand(await page.textContent("#command"), "svg"), query);
}

// A link to a tree may still hold the options of another kind of figure.
await page.goto(`${origin}/index.html?tree=4&step=0&reveal=true`);
assert.deepEqual(await titles(), ["4", "2", "1", "1", "1"]);

await page.goto(`${origin}/index.html`);
await titles();
await page.fill("#tree", "999999999999989");
await page.locator("#progress").waitFor();
await page.fill("#tree", "((,),)");
assert.deepEqual(await titles(), ["4", "2", "1", "1", "1"]);
await page.fill("#tree", "<b>x");
await page.locator("#message", { hasText: "<b>x" }).waitFor();
await page.fill("#tree", "1e17+3");
await page.locator("#message", { hasText: "10^16" }).waitFor();

await page.goto(`${origin}/index.html?depth=1`);
const rows = readFileSync(join(tests, "vectors/large.tsv"), "utf8").split("\n").filter((row) => /^\d{1,12}\t/.test(row)).map((row) => row.split("\t"));
assert.ok(rows.some(([number]) => number > 2 ** 32));
for (const row of [...rows.filter((_, index) => index % 4 === 0), ["614889782588491410", "16", "1"]]) {
  await page.fill("#tree", row[0]);
  assert.deepEqual(await titles(), row);
  await page.fill("#tree", `(${row[1]},${row[2]})`);
  assert.deepEqual(await titles(), row);
}

await page.setViewportSize({ width: 360, height: 750 });
await page.emulateMedia({ colorScheme: "dark" });
await page.goto(`${origin}/index.html?tree=996`);
await titles();
await page.screenshot({ path: "phone.png" });
assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(14, 16, 19)");
assert.deepEqual(faults, []);
await browser.close();
server.close();
