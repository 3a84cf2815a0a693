// Times the live page in Chromium, against the same engine as a native library. See speed.md.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launchChromium, livePage, open, root } from "../tests/browser/common.js";

/** @typedef {{request: string, engine: number, drawn: number}} Timing */

const KEYS = "let total = List.fold_left ( + ) 0 (map (fun x -> x * 2) [1; 2; 3])";
const STEPS = 200;

/** Runs in the page, before its own script. */
function timeWorker() {
  window.timings = [];
  window.Worker = class extends Worker {
    postMessage(request) {
      const start = performance.now();
      const { onmessage } = this;
      this.onmessage = (event) => {
        this.onmessage = onmessage;
        const engine = performance.now() - start;
        onmessage(event);
        window.timings.push({ request, engine, drawn: performance.now() - start });
      };
      super.postMessage(request);
    }
  };
}

/** @param {number[]} times */
function mean(times) {
  return times.reduce((sum, time) => sum + time) / times.length;
}

/**
 * @param {string} program
 * @param {string[]} keys
 * @param {(page: import("playwright-core").Page) => Promise<void>} prepare
 * @returns {Promise<Timing[]>} One for each key.
 */
async function timed(program, keys, prepare) {
  let timings;
  await open(browser, livePage, async (page) => {
    const idle = () => page.waitForFunction(() => !document.querySelector(".busy"));
    await page.addInitScript(timeWorker);
    await page.reload();
    await page.fill("#program", program);
    await prepare(page);
    for (const key of keys) {
      await idle();
      await page.keyboard.press(key);
    }
    await idle();
    timings = (await page.evaluate(() => window.timings)).slice(-keys.length);
  });
  return timings;
}

const browser = await launchChromium();
const lines = ["map.ml", "tree.ml", "stack.ml"].map((name) => readFileSync(join(root, "samples", name), "utf8"));
const program = `${lines.join("").split("\n").filter(Boolean).join("\n")}\n`;
const typed = await timed(program, [...KEYS], async () => {});
const input = typed.map(({ request }) => request).join("\n");
const replay = execFileSync(join(root, "target/release/examples/native"), { input: `${input}\n${input}` });
const native = mean(replay.toString().trim().split("\n").map(Number).slice(typed.length));
const [engine, drawn] = ["engine", "drawn"].map((part) => mean(typed.map((timing) => timing[part])));
console.log(`A key in ${program.split("\n").length} lines: native ${native.toFixed(2)} ms,`,
  `answered ${engine.toFixed(2)} ms (${(engine / native).toFixed(1)}×), drawn ${drawn.toFixed(1)} ms`);

for (const count of [50, 500, 5_000]) {
  const definitions = "let f x = if x = 0 then 1 else x * 2\n".repeat(count);
  let status;
  const steps = await timed(definitions, Array(STEPS).fill("l"), async (page) => {
    await page.keyboard.press("Escape");
    await page.waitForFunction(() => !document.querySelector(".busy"));
    await page.keyboard.type(`${count * 10}G`);
    status = await page.innerText("#status");
  });
  const [engine, drawn] = ["engine", "drawn"].map((part) => mean(steps.map((timing) => timing[part])));
  console.log(`A step of ${status.split("/")[1]}: answered ${engine.toFixed(2)} ms, drawn ${drawn.toFixed(1)} ms`);
}
await browser.close();
