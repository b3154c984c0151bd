// Times how long the built page takes to redraw a tree of 100 nodes: node bench.mjs PAGE_DIRECTORY BROWSER
// Each time runs from the input event until the new drawing has been laid out. It needs the package puppeteer-core.
import { openPage } from "./browser.mjs";

const NODES = 100;
const STEPS = 60;

const [directory, executablePath] = process.argv.slice(2);
const { page, visit, close } = await openPage(directory, executablePath);

const brackets = (node) => {
  const children = [1, 2, 3].map((place) => 3 * node + place).filter((child) => child < NODES);
  return `[n${node} ${children.map(brackets).join("")}]`;
};
await visit(`#${new URLSearchParams({ tree: brackets(0), theme: "textbook" })}`);
await page.waitForSelector("#figure:not(.stale) svg");
await page.waitForSelector("#examples button:last-child svg");

await page.evaluate(() => {
  const figure = document.getElementById("figure");
  let start = 0;
  for (const name of ["input", "pointermove"]) addEventListener(name, () => (start = performance.now()), true);
  window.times = [];
  new MutationObserver(() => {
    figure.firstElementChild.getBoundingClientRect();
    window.times.push(performance.now() - start);
  }).observe(figure, { childList: true });
});

const report = async (name, takeStep) => {
  await page.evaluate(() => (window.times = []));
  for (let step = 1; step <= STEPS; step += 1) {
    await takeStep(step);
    await page.waitForFunction((count) => window.times.length >= count, {}, step);
  }
  const times = (await page.evaluate(() => window.times)).toSorted((first, second) => first - second);
  const at = (fraction) => times[Math.floor(fraction * (times.length - 1))].toFixed(0);
  console.log(`| ${name} | ${at(0.5)} ms | ${at(0.95)} ms |`);
};

console.log("| work | median | 95th percentile |\n| --- | --- | --- |");
const box = await (await page.$("[data-path='root.2.2'] .target")).boundingBox();
const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
await page.mouse.move(x, y);
await page.mouse.down();
await report("a drag", (step) => page.mouse.move(x + 5 + step, y - step));
await page.mouse.up();

await page.focus("#option-level-sep");
await report("a slider", () => page.keyboard.press("ArrowRight"));
await close();
