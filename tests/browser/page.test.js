// Opens exported pages in Chromium. `HMSTEP` and `CHROMIUM` name the two programs.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const binary = process.env.HMSTEP ?? join(root, "target/debug/hmstep");
const folder = mkdtempSync(join(tmpdir(), "hmstep-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim(),
  args: ["--disable-background-networking"],
});
const PHONE = { viewport: { width: 360, height: 740 } };
const FAC = ["samples/fac.ml"];

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function hmstep(...words) {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  return spawnSync(binary, words, { cwd: root, env, encoding: "utf8" }).stdout;
}

/** Exports a page and does `work` with it. It must say nothing on the console, and ask for nothing. */
async function visit(words, work, { address = "", ...options } = {}) {
  const file = join(folder, "page.html");
  writeFileSync(file, hmstep("export", "--format", "html", ...words));
  const url = pathToFileURL(file).href;
  const page = await browser.newPage(options);
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || complaints.push(request.url()));
  await page.goto(url + address);
  await work(page);
  await page.close();
  assert.deepEqual(complaints, []);
}

const status = (page) => page.textContent("#status");
const caption = (page) => page.innerText(".caption");

/** Presses → until nothing changes, and returns what `read` finds on each slide. */
function walk(page, read) {
  return page.evaluate(`{
    const found = [];
    const state = () => document.querySelector("#slider").value + document.querySelector("#next").textContent;
    for (let last; last !== state(); ) {
      last = state();
      found.push((${read})());
      document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    }
    found;
  }`);
}

test("each step has the sentence that trace prints", async () => {
  // Across definitions the page starts its names afresh, as the screen does, and trace does not.
  const samples = readdirSync(join(root, "samples")).filter((name) => name.endsWith(".hm"));
  for (const sample of [...samples, "fac.ml"]) {
    for (const algorithm of ["w", "m", "c", "v"]) {
      const words = [`samples/${sample}`, "--algo", algorithm];
      const steps = hmstep("trace", ...words).matchAll(/^ +\d+ {2}.*\n(?: {6}(.*)\n)+/gm);
      const expected = [...steps].map((step) => step[1].replaceAll("`", ""));
      assert.ok(expected.length >= 3);
      await visit(words, async (page) => {
        const read = () => document.querySelector(".sentence").textContent;
        assert.deepEqual(await walk(page, read), expected, words.join(" "));
      });
    }
  }
});

test("keys, buttons and the slider step, and the address follows", () =>
  visit(FAC, async (page) => {
    assert.equal(await status(page), "step 1/27");
    const stops = { ArrowRight: 2, Space: 3, PageDown: 4, h: 3, End: 27, "[": 1, ">": 3, g: 1 };
    for (const [key, step] of Object.entries(stops)) {
      await page.keyboard.press(key);
      assert.equal(await status(page), `step ${step}/27`, key);
    }
    await page.keyboard.type("12G");
    await page.waitForFunction(() => document.querySelector("#slider").value === "12");
    await page.getByRole("button", { name: "Previous step" }).click();
    await page.keyboard.press("Space");
    assert.equal(await status(page), "step 12/27");
    await page.locator("#slider").fill("20");
    await page.keyboard.press("ArrowRight");
    assert.equal(await status(page), "step 21/27");
    await page.waitForURL(/#21$/);
    assert.match(await page.getByRole("status").textContent(), /^step 21\/27\. M6 · argument/);
  }));

test("the address opens a step", () =>
  visit(FAC, async (page) => {
    assert.equal(await status(page), "step 3/27");
    for (const [address, step] of [["10", 10], ["nonsense", 10], ["999", 27]]) {
      await page.evaluate((address) => new Promise((done) => {
        window.addEventListener("hashchange", () => done(), { once: true });
        location.hash = address;
      }), address);
      assert.equal(await status(page), `step ${step}/27`);
    }
  }, { address: "#3" }));

test("pointing at a variable lights it up everywhere, in its own lane", async () => {
  const lit = (page) => page.locator("var.lit").allTextContents();
  await visit(FAC, async (page) => {
    await page.locator(".gamma var").first().hover();
    const all = await page.locator("var", { hasText: "'b" }).allTextContents();
    assert.ok(all.length > 8);
    assert.deepEqual(await lit(page), all);
    await page.locator("h1").hover();
    assert.deepEqual(await lit(page), []);
    await page.keyboard.press("v");
    assert.equal(new Set(await lit(page)).size, 1);
  }, { address: "#10" });
  await visit(["--race", ...FAC], async (page) => {
    await page.locator(".knowledge [data-lane=W] var").first().hover();
    assert.ok((await lit(page)).length > 0);
    assert.equal(await page.locator("[data-lane=M] var.lit").count(), 0);
  }, { address: "#3" });
});

test("a race ends as it does in the terminal", () =>
  visit(["--lanes", "w,m,c", ...FAC], async (page) => {
    await page.keyboard.press("End");
    const finish = await page.locator(".sentence").first().textContent();
    assert.ok(hmstep("race", "--lanes", "w,m,c", ...FAC).replaceAll("`", "").includes(`\n${finish}\n`));
    assert.equal(await page.locator(".lanes > span").count(), 3);
  }));

test("a predicted step stays hidden until it is asked for", async () => {
  const lesson = join(folder, "lesson.md");
  writeFileSync(lesson, "# One\n\nProse.\n\n```hm w predict\nλx. not x\n```\n\n> after `not x`: A note.\n\nThe end.\n");
  await visit(["--lesson", lesson], async (page) => {
    assert.match(await caption(page), /Predict step 6.*What is the unifier\?/s);
    assert.equal(await page.textContent(".source mark"), "not x");
    assert.doesNotMatch(await page.innerText("body"), /↦|A note/);
    await page.getByRole("button", { name: "Show" }).click();
    assert.equal(await status(page), "step 6/7");
    assert.match(await caption(page), /The answer is .*α ↦ bool.*A note\./s);
    await page.keyboard.type("  ");
    assert.equal(await page.innerText("article"), "The program:\n\nλx. not x\n\nThe end.");
  }, { address: "#1.6" });
});

test("after a section is chosen, the keys step again", () =>
  visit(["--lesson"], async (page) => {
    await page.keyboard.press("c");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("Space");
    await page.waitForURL(/#2\.2$/);
  }));

test("the user's text stays text", async () => {
  const text = `</script><!--<script>console.log(1)</script><img src=x onerror=console.log(2)>&amp;`;
  const lesson = join(folder, "lesson.md");
  writeFileSync(lesson, `# \`${text}\`\n\n\`${text}\`\n\n\`\`\`ocaml\n"${text}" + 1\n\`\`\`\n`);
  await visit(["--lesson", lesson], async (page) => {
    assert.ok((await page.title()).includes(text));
    assert.equal(await page.innerText("article"), `${text}\n\nThe program:\n\n"${text}" + 1`);
    await page.keyboard.press("End");
    assert.equal(await page.textContent(".source mark"), `"${text}"`);
  });
});

test("no slide of a course is wider than a phone", async () => {
  for (const words of [[], ["--algo", "c"], ["--dialect", "haskell"]]) {
    await visit(["--lesson", ...words], async (page) => {
      const widths = await walk(page, () => document.documentElement.scrollWidth);
      assert.ok(widths.length > 30);
      assert.deepEqual(new Set(widths), new Set([PHONE.viewport.width]));
      assert.equal(await page.inputValue("#slider"), await page.getAttribute("#slider", "max"));
    }, PHONE);
  }
});

test("axe finds no barrier, light or dark, wide or narrow", async () => {
  const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
  const slides = [[FAC, "#27"], [["--race", ...FAC], "#28"], [["--lesson"], "#3"], [["--algo", "c", ...FAC], "#40"]];
  for (const [words, address] of slides) {
    for (const options of [{ colorScheme: "light" }, { colorScheme: "dark", ...PHONE }]) {
      await visit(words, async (page) => {
        await page.evaluate(axe);
        const { violations } = await page.evaluate(() => window.axe.run());
        const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
        assert.deepEqual(found, []);
      }, { address, ...options });
    }
  }
});

test("a function is drawn with braces that line up, and a key goes through the forms", () =>
  visit(FAC, async (page) => {
    const left = (selector) => page.locator(selector).first().evaluate((it) => Math.round(it.getBoundingClientRect().left));
    assert.equal(await left(".braces pre:first-child b:not(:empty) >> text=1"), await left(".braces .cells >> text=┗"));
    const forms = [];
    for (let presses = 0; presses < 3; presses += 1) {
      forms.push([await page.isVisible(".braces"), await page.isVisible(".ast")]);
      await page.keyboard.press("T");
    }
    assert.deepEqual(forms, [[true, false], [false, true], [true, false]]);
  }, { address: "#14" }));
