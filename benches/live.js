// Times the live page in Chromium, against the same engine as a native library. See speed.md.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { launchChromium, livePage, open, root } from "../tests/browser/common.js";

/* global engine */

/** @typedef {{request: string, answered: number, drawn: number}} Timing */

const KEYS = "let total = List.fold_left ( + ) 0 (map (fun x -> x * 2) [1; 2; 3])";
const STEPS = 200;
/** About the time between two keys in the browser. The native library is slower at that pace. */
const PAUSE_MS = 20;

/** Runs in the worker. Seen from the page, an answer also waits for the browser's next frame. */
function timeEngine() {
  const answer = engine.answer.bind(engine);
  self.answers = [];
  engine.answer = (request) => {
    const start = performance.now();
    const reply = answer(request);
    self.answers.push({ request, answered: performance.now() - start });
    return reply;
  };
}

/** Runs in the page, before its own script. */
function timeDrawing() {
  window.drawings = [];
  window.Worker = class extends Worker {
    postMessage(request) {
      const start = performance.now();
      const { onmessage } = this;
      this.onmessage = (event) => {
        this.onmessage = onmessage;
        onmessage(event);
        window.drawings.push(performance.now() - start);
      };
      super.postMessage(request);
    }
  };
}

/**
 * Runs in the page. Playwright's `fill` times out on thousands of lines.
 * @param {HTMLTextAreaElement} box
 * @param {string} program
 */
function paste(box, program) {
  box.value = program;
  box.focus();
  box.dispatchEvent(new Event("input", { bubbles: true }));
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
    await page.addInitScript(timeDrawing);
    await page.reload();
    await idle();
    await page.locator("#program").evaluate(paste, program);
    await idle();
    await prepare(page);
    const worker = page.workers().at(-1);
    await worker.evaluate(timeEngine);
    for (const key of keys) {
      await idle();
      await page.keyboard.press(key);
    }
    await idle();
    const answers = (await worker.evaluate(() => self.answers)).slice(-keys.length);
    const drawings = (await page.evaluate(() => window.drawings)).slice(-keys.length);
    timings = answers.map((answer, index) => ({ ...answer, drawn: drawings[index] }));
  });
  return timings;
}

/**
 * The native library's mean time for the same requests, after a first round that warms it up.
 * @param {Timing[]} timings
 * @param {number} pause
 */
async function replayed(timings, pause) {
  const native = spawn(join(root, "target/release/examples/native"));
  for (const { request } of [...timings, ...timings]) {
    native.stdin.write(`${request}\n`);
    if (pause > 0) {
      await setTimeout(pause);
    }
  }
  native.stdin.end();
  return mean((await text(native.stdout)).trim().split("\n").map(Number).slice(timings.length));
}

const browser = await launchChromium();
const lines = ["map.ml", "tree.ml", "stack.ml"].map((name) => readFileSync(join(root, "samples", name), "utf8"));
const program = `${lines.join("").split("\n").filter(Boolean).join("\n")}\n`;
const typed = await timed(program, [...KEYS], async () => {});
const [answered, drawn] = ["answered", "drawn"].map((part) => mean(typed.map((timing) => timing[part])));
console.log(`A key in ${program.split("\n").length} lines: answered ${answered.toFixed(2)} ms, drawn ${drawn.toFixed(1)} ms`);
for (const pause of [PAUSE_MS, 0]) {
  const native = await replayed(typed, pause);
  console.log(`  native, with pauses of ${pause} ms: ${native.toFixed(2)} ms, ${(answered / native).toFixed(1)}×`);
}

for (const count of [50, 500, 5_000]) {
  const definitions = "let f x = if x = 0 then 1 else x * 2\n".repeat(count);
  let status;
  const steps = await timed(definitions, Array(STEPS).fill("l"), async (page) => {
    await page.keyboard.press("Escape");
    await page.keyboard.type(`${count * 10}G`);
    status = await page.innerText("#status");
  });
  const [answered, drawn] = ["answered", "drawn"].map((part) => mean(steps.map((timing) => timing[part])));
  console.log(`A step of ${status.split("/")[1]}: answered ${answered.toFixed(2)} ms, drawn ${drawn.toFixed(1)} ms`);
}
await browser.close();
