// Opens pages without an engine in Chromium.

import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { assertControlsFree, assertNoBarrier, folder, hmstep, launchChromium, open, root, sentences } from "./common.js";

const browser = await launchChromium();
const PHONE = { viewport: { width: 360, height: 740 } };
const FAC = ["samples/fac.ml"];

after(() => browser.close());

function visit(words, work, options) {
  const file = join(folder, "page.html");
  writeFileSync(file, hmstep("export", "--format", "html", ...words));
  return open(browser, file, work, options);
}

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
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
      const expected = sentences(...words);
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
    await page.keyboard.press("Enter");
    await page.waitForURL(/#2$/);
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
  const slides = [[FAC, "#27"], [["--race", ...FAC], "#28"], [["--lesson"], "#3"], [["--algo", "c", ...FAC], "#40"]];
  for (const [words, address] of slides) {
    for (const options of [{ colorScheme: "light" }, { colorScheme: "dark", ...PHONE }]) {
      await visit(words, assertNoBarrier, { address, ...options });
    }
  }
});

test("a function is drawn with braces that line up, and a key goes through the forms", () =>
  visit(FAC, async (page) => {
    const left = (selector) => page.locator(selector).first().evaluate((it) => Math.round(it.getBoundingClientRect().left));
    assert.equal(await left(".braces pre:first-child b:not(:empty) >> text=1"), await left(".braces x-c >> text=┗"));
    const forms = [];
    for (let presses = 0; presses < 3; presses += 1) {
      forms.push([await page.isVisible(".braces"), await page.isVisible(".ast")]);
      await page.keyboard.press("T");
    }
    assert.deepEqual(forms, [[true, false], [false, true], [true, false]]);
  }, { address: "#14" }));

test("a course promises no key that the page lacks, and asks for no typing", async () => {
  for (const words of [[], ["--algo", "c"], ["--dialect", "haskell"], ["--let", "careless"]]) {
    await visit(["--lesson", ...words], async (page) => {
      const text = (await walk(page, () => document.querySelector("main").innerText)).join("\n");
      assert.doesNotMatch(text, /Type [aα]|Write a scheme|second try|[Pp]ress [:w]|q quits|terminal -->/);
    });
  }
});

test("a homework's page says where its error is, has all its source, and keeps its end when it is cut", () => {
  const lines = Array.from({ length: 400 }, (_, index) => `let f${index} x = x + ${index} + 1`);
  return visit([written("homework.ml", `${lines.join("\n")}\nlet last = f0 true\n`)], async (page) => {
    assert.match(await page.innerText("#verdict"), /Error on line 401: .*bool/);
    await page.getByRole("button", { name: "Go to the error" }).click();
    assert.match(await caption(page), /Error on line 401/);
    await page.getByRole("button", { name: "Source" }).click();
    assert.equal(await page.locator(".source pre").count(), 401);
    assert.ok(await page.locator(".source mark").evaluate((it) => it.getBoundingClientRect().bottom < innerHeight));
    await page.keyboard.press("Escape");
    await page.keyboard.press("?");
    assert.doesNotMatch(await page.innerText("dialog"), /contents|explain|predict/);
  });
});

test("Space brings up the rest of the prose before it goes on", () => {
  const table = `| ${"a_long_heading | ".repeat(4)}\n|${"---|".repeat(4)}\n| ${"`a_long_cell` | ".repeat(4)}\n`;
  const lesson = written("long.md", `# One\n\n${table}\n${"Prose.\n\n".repeat(40)}The end.\n\n# Two\n\nMore.\n`);
  return visit(["--lesson", lesson], async (page) => {
    await assertControlsFree(page);
    await page.evaluate(() => scrollTo(0, 0));
    let hasSeenEnd = false;
    while ((await page.innerText("h1")) === "1/2 One") {
      const [end, foot] = await Promise.all([page.getByText("The end.", { exact: true }), page.locator("nav")].map((it) => it.boundingBox()));
      hasSeenEnd = end.y + end.height <= foot.y;
      await page.keyboard.press("Space");
    }
    assert.ok(hasSeenEnd);
  }, PHONE);
});

test("nothing covers the controls of a race on a phone", async () => {
  for (const viewport of [{ width: 844, height: 390 }, { width: 320, height: 568 }]) {
    await visit(["--lanes", "w,m,c,v", ...FAC], assertControlsFree, { address: "#20", viewport });
  }
});

test("a step past a section's end is its last", () =>
  visit(["--lesson"], async (page) => {
    assert.deepEqual([await page.inputValue("#contents"), await status(page)], ["6", "step 11/11"]);
  }, { address: "#6.99" }));

test("the step and the colours outlast a quick reload, and the focus a step", () =>
  visit(["samples/quicksort.hs"], async (page) => {
    await page.getByRole("button", { name: "Light or dark" }).click();
    await page.keyboard.type("l".repeat(50));
    await page.reload();
    assert.match(await status(page), /^step 51\//);
    assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme), "dark");
    await page.keyboard.press("R");
    await page.locator(".listing > div").focus();
    await page.keyboard.press("l");
    assert.ok(await page.evaluate(() => document.activeElement.matches(".listing > div")));
  }, { viewport: { width: 900, height: 500 } }));

test("the clash in U is in sight", () =>
  visit(["--algo", "w", "-e", `(fun (${[..."abcdefghijklmn"]}, 1) -> 0) (${"0, ".repeat(14)}true)`], async (page) => {
    await page.keyboard.type("Gi");
    const [pane, clash] = await Promise.all([".unify", ".unify li:last-child"].map((it) => page.locator(it).boundingBox()));
    assert.match(await page.innerText(".unify li:last-child"), /clash/);
    assert.ok(clash.y + clash.height <= pane.y + pane.height);
  }));
