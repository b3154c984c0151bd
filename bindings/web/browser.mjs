// Serves the built page on this machine, and opens it in Chromium or Firefox, for the tests and the benchmark.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import puppeteer from "puppeteer-core";

const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export async function openPage(directory, executablePath) {
  // While `server.gate` is a pending promise, the WebAssembly module is held back.
  const server = createServer(async (request, response) => {
    const path = join(directory, new URL(request.url, "http://localhost").pathname);
    if (!extname(path) || !existsSync(path)) return response.writeHead(404).end();
    if (extname(path) === ".wasm") await server.gate;
    const type = MEDIA_TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, "cache-control": "no-store" }).end(readFileSync(path));
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));

  const downloads = mkdtempSync(join(tmpdir(), "treeplot-downloads-"));
  const isFirefox = executablePath.includes("firefox");
  const forFirefox = {
    browser: "firefox",
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
      "browser.download.viewableInternally.enabledTypes": "",
    },
  };
  const forChromium = {
    // Chromium's sandbox cannot start as root.
    args: ["--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
    downloadBehavior: { policy: "allow", downloadPath: downloads },
  };
  const browser = await puppeteer.launch({ executablePath, ...(isFirefox ? forFirefox : forChromium) });
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 1280, height: 800 });

  const origin = `http://127.0.0.1:${server.address().port}`;
  let visitCount = 0;
  const visit = (state) => {
    // A change of the fragment alone would not load the page again.
    visitCount += 1;
    return page.goto(`${origin}/index.html${state.startsWith("#") ? `?visit=${visitCount}` : ""}${state}`);
  };
  const close = async () => {
    await browser.close();
    server.close();
    rmSync(downloads, { recursive: true });
  };
  return { page, server, origin, downloads, isFirefox, visit, close };
}
