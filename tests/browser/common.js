// What the tests share. `HMSTEP`, `HMSTEP_LIVE`, `CHROMIUM` and `FIREFOX` say where things are.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const livePage = process.env.HMSTEP_LIVE ?? join(root, "target/site/index.html");
export const folder = mkdtempSync(join(tmpdir(), "hmstep-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const binary = process.env.HMSTEP ?? join(root, "target/debug/hmstep");
const which = (name) => execFileSync("which", [name]).toString().trim();

export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? which("chromium");
  return chromium.launch({ executablePath, args: ["--disable-background-networking"] });
}

/** playwright-core is pinned, since later ones send a command that Firefox ESR does not know. */
export function launchFirefox() {
  return firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX ?? which("firefox-esr") });
}

export function hmstep(...words) {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  return spawnSync(binary, words, { cwd: root, env, encoding: "utf8", maxBuffer: 1 << 26 }).stdout;
}

/** Opens `file` and does `work` with it. It must say nothing on the console, and ask for nothing. */
export async function open(browser, file, work, { address = "", ...options } = {}) {
  const url = pathToFileURL(file).href;
  const page = await browser.newPage(options);
  const complaints = [];
  const isOwn = (asked) => [url, "blob:", "data:"].some((start) => asked.startsWith(start));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => isOwn(request.url()) || complaints.push(request.url()));
  try {
    await page.goto(url + address);
    await work(page);
  } finally {
    await page.close();
  }
  assert.deepEqual(complaints, []);
}

/** The sentence of each step, as `trace` prints it. */
export function sentences(...words) {
  const steps = hmstep("trace", ...words).matchAll(/^ +\d+ {2}.*\n(?: {6}(.*)\n)+/gm);
  return [...steps].map((step) => step[1].replaceAll("`", ""));
}

export async function assertNoBarrier(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), []);
}

/** The page must be no wider than its window, and a tap on each control must reach it. */
export async function assertControlsFree(page) {
  const faults = await page.evaluate(() => {
    const found = document.documentElement.scrollWidth > innerWidth ? ["too wide"] : [];
    for (let top = 0; top < document.documentElement.scrollHeight; top += 20) {
      scrollTo(0, top);
      for (const button of document.querySelectorAll("body > nav button")) {
        const { x, y, width, height } = button.getBoundingClientRect();
        const isShown = button.checkVisibility({ visibilityProperty: true }) && y + height <= innerHeight;
        if (isShown && document.elementFromPoint(x + width / 2, y + height / 2) !== button) {
          found.push(button.textContent);
        }
      }
    }
    return found;
  });
  assert.deepEqual(faults, []);
}
