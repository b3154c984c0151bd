// Uses gallery.html, which holds 990..1500, with the keyboard alone.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.argv[2] });
const page = await browser.newPage({
  viewport: { width: 360, height: 700 },
  offline: true,
  permissions: ["clipboard-read", "clipboard-write"],
});
const errors = [];
page.on("pageerror", (error) => errors.push(error));
await page.goto(pathToFileURL("gallery.html").href);

const shown = (field) => page.$$eval("figure:not([hidden])", (cards, name) => cards.map((it) => it.dataset[name]), field);
const focusIsOn = (number) => page.waitForFunction((it) => document.activeElement.dataset.number === it, number);
const tabTo = async (selector, key = "Tab") => {
  for (let presses = 0; presses < 30; presses++) {
    await page.keyboard.press(key);
    if (await page.evaluate((it) => document.activeElement.matches(it), selector)) return;
  }
  assert.fail(`the keyboard does not reach ${selector}`);
};

assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
await tabTo("#value");
await page.keyboard.type("14");
assert.deepEqual(new Set(await shown("leaves")), new Set(["14"]));
await tabTo("#sort");
await page.keyboard.type("order");
await tabTo("#reverse");
await page.keyboard.press("Enter");
const orders = (await shown("order")).map(Number);
assert.deepEqual(orders, [...orders].sort((a, b) => b - a));
assert.ok(orders.length > 5);

await tabTo("#number", "Shift+Tab");
await page.keyboard.type("996");
assert.deepEqual(await shown("number"), ["996"]);
await tabTo("figure button");
await page.keyboard.press("Enter");
await page.getByText("Copied the TikZ of 996").waitFor();
assert.equal(await page.evaluate(() => navigator.clipboard.readText()), readFileSync("996.tex", "utf8"));

// 275 and 3 are outside the range, and can still be stepped to.
await tabTo("figure p a:last-of-type");
await page.keyboard.press("Enter");
await focusIsOn("275");
await tabTo("figure p a:first-of-type");
await page.keyboard.press("Enter");
await focusIsOn("3");
assert.equal(await page.locator("figure:not([hidden]) svg").count(), 1);
await page.goBack();
await focusIsOn("275");
await page.keyboard.press("Escape");
await page.locator("figure[data-number='996']").waitFor();

await page.goto(pathToFileURL("gallery.html").href + "#tree-1500");
await page.locator("figure[data-number='1500'] svg").waitFor();
assert.deepEqual(errors, []);
await browser.close();
console.log("done");
