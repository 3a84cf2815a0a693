// Opens the live page, which `web/build` has made.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import * as common from "./common.js";

const { assertControlsFree, assertNoBarrier, folder, hmstep, livePage, root, sentences } = common;
const browser = await common.launchChromium();
const FAC = `#program=${encodeURIComponent(readFileSync(join(root, "samples/fac.ml"), "utf8"))}&dialect=ocaml`;
const SQUARINGS = Array.from({ length: 8 }, (_, index) => `let f${index + 1} y = f${index} (f${index} y) in`);
const EXPLODING = `let f0 x = (x, x) in ${SQUARINGS.join(" ")} ${"let f8 y = f8 (f8 y) in ".repeat(30)}f8`;

after(() => browser.close());

function idle(page) {
  return page.waitForFunction(() => document.querySelector("#tabs a") && !document.querySelector(".busy"));
}

function visit(work, { file = livePage, on = browser, ...options } = {}) {
  return common.open(on, file, (page) => idle(page).then(() => work(page)), options);
}

async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await idle(page);
  }
}

async function click(page, name, role = "button") {
  await page.getByRole(role, { name }).first().click();
  await idle(page);
}

async function follow(page, address) {
  await page.evaluate((address) => new Promise((done) => {
    window.addEventListener("hashchange", () => done(), { once: true });
    location.hash = address;
  }), address);
  await idle(page);
}

async function answer(page, text, index = 0) {
  await page.locator(".answer input").nth(index).fill(text);
  await press(page, "Enter");
}

async function reload(page) {
  await page.reload();
  await idle(page);
}

function exported(name, ...words) {
  hmstep("export", "--format", "html", "--live", livePage, "-o", join(folder, name), ...words);
  return join(folder, name);
}

async function smoke(page) {
  await page.fill("#program", "");
  await page.keyboard.type("\\f. f 1");
  await idle(page);
  assert.match(await page.innerText("#verdict"), /\(int → α\) → α/);
  await press(page, "Escape", "Home", "ArrowRight", "ArrowRight");
  assert.match(await page.innerText("#status"), /^step 3\//);
  await reload(page);
  assert.equal(await page.inputValue("#program"), "\\f. f 1");
  assert.match(await page.innerText("#status"), /^step 3\//);

  await follow(page, "program=%CE%BBx.%20not%20x&algo=w&predict=yes&step=6");
  await answer(page, "a = int, b = bool");
  assert.match(await page.innerText(".caption"), /✗.*Try again/s);
  await answer(page, "a = bool, b = bool");
  assert.match(await page.innerText(".caption"), /✓ Right/);
  await press(page, "Space");
  assert.match(await page.innerText(".caption"), /0 of 1, and 1 more at the second try/);

  await follow(page, FAC);
  await click(page, "Explain");
  await click(page, "Fix:");
  assert.match(await page.inputValue("#program"), /n - 1/);
  assert.match(await page.innerText("#verdict"), /fac : int -> int/);

  await page.fill("#program", EXPLODING);
  await idle(page);
  assert.match(await page.innerText("#verdict"), /limit/);
  await page.fill("#program", `${EXPLODING} 1`);
  await page.fill("#program", "true");
  await idle(page);
  assert.match(await page.innerText("#verdict"), /- : bool/);
}

test("one can type, step, follow a link, answer, fix, and survive an explosion", () => visit(smoke));

test("and in Firefox", async () => {
  const on = await common.launchFirefox();
  await visit(smoke, { on }).finally(() => on.close());
});

test("the page is one small file that tells nothing about where it was built", () => {
  assert.ok(statSync(livePage).size < 5 << 20);
  assert.ok(!readFileSync(livePage, "utf8").includes(root));
});

test("a newer text ends the work on an older one", () =>
  visit(async (page) => {
    const [worker] = page.workers();
    // Nothing that the engine takes is sure to be slow enough on every machine.
    await worker.evaluate(() => self.addEventListener("message", () => { for (;;) { /* It never answers. */ } }));
    await page.fill("#program", "1");
    await idle(page);
    await page.fill("#program", "2");
    await page.fill("#program", "true");
    await idle(page);
    assert.match(await page.innerText("#verdict"), /- : bool/);
    assert.notEqual(page.workers().at(-1), worker);
  }));

test("a text that is nested too deeply for a browser is refused or run, and the page goes on", () =>
  visit(async (page) => {
    for (const depth of [900, 50_000]) {
      await page.fill("#program", `${"(".repeat(depth)}1${")".repeat(depth)}`);
      await idle(page);
      assert.match(await page.innerText("body"), /- : int|too much for the page|limit/);
    }
    await page.fill("#program", "true");
    await idle(page);
    assert.match(await page.innerText("#verdict"), /- : bool/);
  }));

function seeded(kind, seed) {
  const lines = hmstep("exercises", "--format=json", "--count=12", `--kind=${kind}`, `--seed=${seed}`);
  return lines.trim().split("\n").map((line) => JSON.parse(line));
}

test("on seeded terms, the steps are the binary's", () =>
  visit(async (page) => {
    const rules = [["algo", "w"], ["algo", "m"], ["algo", "c"], ["algo", "v"], ["course", "tapl"], ["course", "cse130"]];
    for (const [index, { question }] of [...seeded("type", 1), ...seeded("type", 2)].entries()) {
      const [field, name] = rules[index % rules.length];
      const expected = sentences(`--${field}`, name, "-e", question);
      await follow(page, `program=${encodeURIComponent(question)}&${field}=${name}`);
      assert.equal(await page.innerText("#status"), `step 1/${expected.length}`);
      for (const sentence of expected) {
        assert.equal(await page.locator(".sentence").first().textContent(), sentence, question);
        await press(page, "ArrowRight");
      }
    }
  }));

test("on seeded exercises, the grades are the binary's", async () => {
  for (const kind of ["type", "equations", "unifier", "term"]) {
    const sheet = join(folder, "seeded.md");
    writeFileSync(sheet, hmstep("exercises", "--count=12", `--kind=${kind}`, "--seed=3"));
    await visit(async (page) => {
      const all = seeded(kind, 3);
      for (const [index, { question, answer: key }] of all.entries()) {
        const given = index % 2 ? key : all[(index + 1) % all.length].answer;
        const { feedback } = JSON.parse(hmstep("mark", "--format=json", "--kind", kind, "-e", question, "--answer", given));
        await answer(page, given, index);
        const said = await page.locator(".note.news").textContent();
        assert.ok(said.endsWith(feedback.replaceAll("`", "")), `${said}\n${feedback}`);
      }
    }, { file: exported("seeded.html", sheet) });
  }
});

test("a link stays text, and one that is no good gets a message", () =>
  visit(async (page) => {
    const text = encodeURIComponent(`"'></textarea></script><img src=x onerror=console.log(1)>`);
    const fields = ["program", "algo", "course", "lanes", "dialect", "step", "show", "seed", "variables", text];
    for (const address of [...fields.map((field) => `${field}=${text}`), `program=${text}%22%2B1&step=end`, text]) {
      await follow(page, address);
      await press(page, "x", "x");
      assert.equal(await page.locator("img").count(), 0, address);
    }
    const faults = [
      ["program=%E2%86", /cut short/],
      ["program=1&colour=red", /colour is no field/],
      ["program=1&algo=z", /does not know z for algo/],
      [`program=${"1".repeat(500_000)}`, /longer than/],
    ];
    for (const [address, message] of faults) {
      await follow(page, address);
      assert.match(await page.innerText("main"), message);
    }
  }));

test("Back undoes a sample, and a tab opens where it was left", () =>
  visit(async (page) => {
    await page.fill("#program", "fun mine -> mine");
    await page.selectOption("#samples", { index: 2 });
    await idle(page);
    await page.goBack();
    await page.waitForFunction(() => document.querySelector("#program").value === "fun mine -> mine");
    await click(page, "Learn", "link");
    await page.waitForSelector("h1:has-text('1/15')");
    await press(page, "Space", ":");
    await page.waitForSelector("#program");
    assert.equal(await page.inputValue("#program"), "fun mine -> mine");
  }));

test("the error is found in the box, a fix is undone, and on a phone the explanation comes into sight", () =>
  visit(async (page) => {
    await page.fill("#program", "let s = \"😀\"\nlet half x = x /. 2");
    await click(page, "Edit there");
    assert.equal(await page.evaluate(() => document.activeElement.value.slice(document.activeElement.selectionStart)), "2");
    await click(page, "Explain");
    assert.ok((await page.locator(".explain").boundingBox()).y < 100);
    await click(page, "Fix:");
    assert.match(await page.innerText("#verdict"), /Well typed/);
    await press(page, "Control+z");
    await page.waitForFunction(() => document.querySelector("#program").value.endsWith("/. 2"));
    await idle(page);
    assert.equal(await page.locator(".explain").count(), 0);
  }, { viewport: { width: 844, height: 390 } }));

test("practice has a hint, a second try and the run, and outlasts a reload", () =>
  visit(async (page) => {
    const question = await page.innerText("article pre");
    await answer(page, "a -> a");
    assert.match(await page.innerText("article"), /✗.*Hint:/s);
    await page.locator(".answer input").fill("half typed");
    await reload(page);
    assert.equal(await page.inputValue(".answer input"), "half typed");
    const [run] = await Promise.all([page.context().waitForEvent("page"), click(page, "See the", "link")]);
    await run.waitForSelector(".caption");
    assert.equal(await run.inputValue("#program"), question);
    await answer(page, hmstep("check", "-e", question).replace("- : ", "").trim());
    assert.match(await page.innerText("article"), /✓/);
    await press(page, "Enter");
    assert.match(await page.innerText("h1"), /Exercise 2/);
  }, { address: "#show=practice&seed=1" }));

test("a sheet with its own course is answered, saved and marked", async () => {
  writeFileSync(join(folder, "mine.toml"), hmstep("course", "tapl").replace(/^name = .*/m, 'name = "MINE"'));
  const sheet = join(folder, "sheet.md");
  const questions = "```ask type points=2\nλx. x\n```\n\n<details>secret</details>\n\n```ask equations\nλf. f f\n```\n";
  writeFileSync(sheet, `---\ncourse: mine.toml\n---\n# Week 1\n\n<!-- secret -->\n\n${questions}`);
  const file = exported("sheet.html", sheet);
  assert.ok(!readFileSync(file, "utf8").includes("secret"));
  await visit(async (page) => {
    assert.match(await page.innerText("article"), /Week 1.*the rules of MINE give/s);
    await answer(page, "a -> b");
    assert.match(await page.innerText("article"), /Too general.*Hint:/s);
    await page.locator(".answer input").first().fill("- : 'a -> 'a");
    await page.locator(".answer input").last().fill("X = X -> Y");
    await page.fill("#student", "ada");
    await reload(page);
    await assertNoBarrier(page);
    const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Save my answers")]);
    mkdirSync(join(folder, "answers"));
    await download.saveAs(join(folder, "answers", download.suggestedFilename()));
    assert.match(hmstep("mark", "--sheet", sheet, join(folder, "answers/ada.txt")), /^3 of 3 points/);
  }, { file });
});

test("a program and a lesson open as they were exported", async () => {
  await visit(async (page) => {
    assert.equal(await page.innerText("#status"), "step 28/39");
  }, { file: exported("race.html", "samples/fac.ml", "--race", "--step", "28") });
  await visit(async (page) => {
    assert.deepEqual([await page.inputValue("#contents"), await page.innerText("#status")], ["6", "step 11/11"]);
  }, { file: exported("course.html", "--lesson"), address: "#6.99" });
});

test("axe finds no barrier and the controls are free, light or dark, wide or narrow", async () => {
  const sizes = [[1366, 768, "light"], [320, 568, "dark"], [844, 390, "light"]];
  for (const [width, height, colorScheme] of sizes) {
    await visit(async (page) => {
      const states = [
        [`${FAC}&step=end`], [`${FAC}&step=26`, "x"], [`${FAC}&step=25`, "d"], [`${FAC}&lanes=w,m,c&step=20`, "Escape"],
        ["program=let%20x%20%3D%20("], ["show=lesson"], ["show=lesson&step=6.9"], ["show=practice&seed=1"],
      ];
      for (const [address, ...keys] of states) {
        await follow(page, address);
        await press(page, ...keys);
        await assertControlsFree(page);
        await page.evaluate(() => scrollTo(0, 0));
        await assertNoBarrier(page);
      }
    }, { viewport: { width, height }, colorScheme });
  }
});
