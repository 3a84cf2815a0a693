// Draws one step or page at a time, and takes the keys. All inference and all its wording come from a
// `Supply`: slides that are ready-made, or an engine.

import { dropWaitingAddress, keep, kept, waitingAddress } from "./memory.js";

/**
 * @typedef {object} View
 * @property {string} html
 * @property {string} status Such as "step 3/27". Prose has none.
 * @property {number} position Where the slider is, from 1 to `length`.
 * @property {number} length
 * @property {string} step Its place, as an address has it.
 * @property {boolean} [hides] Whether going on shows an answer.
 */

/**
 * @typedef {object} Supply Each of these ends in a call of `draw`.
 * @property {(address: string) => void} follow
 * @property {(step: string) => void} visit
 * @property {(position: number) => void} slide
 * @property {(move: number) => void} move By its place in `controls.moves`.
 * @property {() => void} redraw
 * @property {(command: string) => void} [perform] For any other command.
 */

/**
 * @typedef {object} Controls
 * @property {Partial<Record<string, string>>} commands By key.
 * @property {string[]} moves The commands that go to another slide, in the order of `targets`.
 */

/** A tree that would have to be drawn smaller than this gives way to braces. */
const SMALLEST_TREE = 0.75;
/** The forms of the AST, in the order in which a key goes through them. */
const FORMS = ["tree", "braces", "outline"];
const LARGEST_TREE = 1.3;
/** The characters at which its types wrap, in the order in which they are tried. */
const TYPE_WIDTHS = [24, 12];
/** The panes that a button brings up in the place of others. */
const ASIDES = ["unify", "listing", "source", "derivation", "explain"];
/** The share of a window that a key scrolls by. */
const PAGE_TURN = 0.85;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) {
    throw new Error(`The page has no ${selector}.`);
  }
  return element;
}

/** @type {Controls} */
export const controls = JSON.parse(find("#controls", HTMLScriptElement).text);
export const main = find("main", HTMLElement);
export const root = document.documentElement;
export const contents = find("#contents", HTMLSelectElement);
const slider = find("#slider", HTMLInputElement);
const help = find("dialog", HTMLDialogElement);

/** @type {Supply} */
let supply;
/** @type {View | undefined} */
export let shown;
/** @type {{name: string, lane: string | null} | null} */
let watched = null;
/** The first of the forms that is tried. */
let preferredForm = 0;
/** The digits typed before a key, as in `12G`. */
let count = "";

/**
 * What GitHub calls a section in an address.
 * @param {HTMLOptionElement} section
 */
function anchorOf(section) {
  const title = section.text.replace(/^\d+\. /, "").toLowerCase();
  return encodeURIComponent(title.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function followAddress() {
  dropWaitingAddress();
  const address = location.hash.slice(1);
  const named = [...contents.options].find((section) => anchorOf(section) === address);
  if (named && !/^\d+$/.test(address)) {
    supply.visit(named.value);
  } else {
    supply.follow(address);
  }
}

function panes() {
  return [...main.querySelectorAll("section > div")];
}

/** A selector for what has the focus in `main`, which also finds its like on another slide. */
function focusInMain() {
  const focused = document.activeElement;
  const pane = focused?.closest("main section")?.className;
  if (focused?.id && main.contains(focused)) {
    return `#${focused.id}`;
  }
  return pane && focused?.matches("section > div") ? `.${pane} > div` : null;
}

/** @param {View} view */
export function draw(view) {
  const scrolled = new Map(panes().map((pane) => [pane.parentElement?.className, pane.scrollTop]));
  const focus = focusInMain();
  const isTurned = view.step !== shown?.step && !(view.status && shown?.status);
  shown = view;
  // A line would otherwise break between an arrow's two characters.
  main.innerHTML = view.html.replaceAll("-&gt;", '<span class="arrow">$&</span>');
  describe(view);
  if (isTurned) {
    window.scrollTo(0, 0);
  }
  chooseForm();
  completeSource();
  for (const pane of panes()) {
    pane.scrollTop = scrolled.get(pane.parentElement?.className) ?? 0;
    bringIntoSight(pane);
  }
  centreBrace();
  for (const box of main.querySelectorAll("section > div, .table")) {
    const scrolls = box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
    if (scrolls || (focus && box.matches(focus))) {
      box.setAttribute("tabindex", "0");
    }
  }
  const focused = focus && main.querySelector(focus);
  if (focused instanceof HTMLElement) {
    focused.focus({ preventScroll: true });
  }
  lightUp();
}

/**
 * Sets the controls, and tells a screen reader.
 * @param {View} view
 */
function describe(view) {
  const section = view.step.split(".")[0];
  const status = view.status || (contents.length > 0 ? `page ${section}` : "");
  find("#status", HTMLElement).textContent = view.status;
  find("#next", HTMLElement).textContent = view.hides ? "Show →" : "Next →";
  slider.max = String(view.length);
  slider.value = String(view.position);
  slider.setAttribute("aria-valuetext", status);
  contents.value = section;
  const words = main.querySelectorAll(main.querySelector(".news") ? ".news" : ".caption, article");
  const said = [...words].map((it) => (it instanceof HTMLElement ? it.innerText : "")).join(" ");
  find("#speech", HTMLElement).textContent = status ? `${status}. ${said}` : said;
}

/** A step has only the rows around its term. The others come from the one copy of the program. */
function completeSource() {
  const pane = main.querySelector(".source > div");
  const rows = [...(main.querySelector("template")?.content.children ?? [])];
  if (pane?.clientHeight && rows.length > 0) {
    for (const marked of pane.children) {
      rows[Number(marked.getAttribute("data-row"))] = marked;
    }
    pane.replaceChildren(...rows);
  }
}

/** Shows the first form from the preferred one on that the slide has and that fits. */
function chooseForm() {
  const hasAside = root.dataset.aside && main.querySelector(`.${root.dataset.aside}`);
  const hasBraces = () => main.querySelector(".braces") !== null && !hasAside;
  const fits = [fitTree, hasBraces, () => true];
  main.querySelector(".picture")?.removeAttribute("style");
  main.querySelector(".picture")?.removeAttribute("class");
  for (let form = preferredForm; form < FORMS.length; form += 1) {
    root.dataset.form = FORMS[form];
    if (fits[form]()) {
      return;
    }
  }
}

/** @returns {boolean} Whether the tree fits. */
function fitTree() {
  const pane = main.querySelector(".ast > div");
  const tree = pane?.firstElementChild;
  if (!pane || !(tree instanceof HTMLElement)) {
    return false;
  }
  // Where the panes stand one under another, this one is as high as its tree.
  const isStacked = getComputedStyle(main).display !== "grid";
  tree.className = "picture";
  for (const width of TYPE_WIDTHS) {
    tree.style.setProperty("--widest", String(width));
    const across = pane.clientWidth / tree.offsetWidth;
    const down = isStacked ? Infinity : pane.clientHeight / tree.offsetHeight;
    const scale = Math.min(0.95 * across, 0.95 * down, isStacked ? 1 : LARGEST_TREE);
    if (scale >= (width === TYPE_WIDTHS.at(-1) ? SMALLEST_TREE : 1)) {
      tree.style.fontSize = `${scale}em`;
      return true;
    }
  }
  tree.className = "";
  return false;
}

/**
 * Scrolls to what the step is about, only if it must, and leaves the page itself where it is.
 * @param {Element} pane
 */
function bringIntoSight(pane) {
  const outer = pane.getBoundingClientRect();
  const top = outer.top + (pane.querySelector(".heading")?.clientHeight ?? 0);
  // If not all of them fit, those that matter most are the last to be scrolled to.
  const needed = pane.querySelectorAll("mark, [aria-current], .needed");
  for (const subject of [...needed, ...pane.querySelectorAll(".live")].reverse()) {
    const inner = subject.getBoundingClientRect();
    // A term is shown with its neighbours.
    const margin = subject.matches(".needed, .live") ? 0 : Math.max(outer.height - inner.height, 0) / 4;
    if (inner.top < top + margin) {
      pane.scrollTop -= top + margin - inner.top;
    } else if (inner.bottom > outer.bottom - margin) {
      pane.scrollTop += inner.bottom - outer.bottom + margin;
    }
  }
}

/** On a phone the braces can be wider than their pane, which then follows the step's own. */
function centreBrace() {
  const pane = main.querySelector(".braces > div");
  const signs = [...(pane?.querySelectorAll("x-c") ?? [])];
  const sign = signs.find((it) => /[▶✗]/.test(it.textContent ?? ""));
  if (pane && sign) {
    pane.scrollLeft = sign.getBoundingClientRect().left - pane.getBoundingClientRect().left - pane.clientWidth * 0.6;
  }
}

/**
 * Each lane of a race has its own variables, under the same names.
 * @param {Element} variable
 */
function identity(variable) {
  const lane = variable.closest("[data-lane]")?.getAttribute("data-lane") ?? null;
  return { name: variable.textContent ?? "", lane };
}

function lightUp() {
  for (const variable of main.querySelectorAll("var")) {
    const { name, lane } = identity(variable);
    const isInLane = !lane || !watched?.lane || lane === watched.lane;
    variable.classList.toggle("lit", name === watched?.name && isInLane);
  }
}

/** Goes through the variables in sight, and then to none. */
function watchNext() {
  const inSight = [...main.querySelectorAll("var")].filter((variable) => variable.offsetParent);
  const names = [...new Set(inSight.map((variable) => identity(variable).name))];
  const name = names.at(names.indexOf(watched?.name ?? "") + 1);
  watched = name === undefined ? null : { name, lane: null };
  lightUp();
}

/** @param {string} name One of `ASIDES`, or nothing. */
export function setAside(name) {
  root.dataset.aside = name;
  for (const button of document.querySelectorAll("[aria-pressed]")) {
    button.setAttribute("aria-pressed", String(button.getAttribute("data-command") === name));
  }
}

/** @param {string} command */
function perform(command) {
  if (count && command.startsWith("end ")) {
    supply.visit(contents.length > 0 ? `${contents.value}.${count}` : count);
  } else if (controls.moves.includes(command)) {
    supply.move(controls.moves.indexOf(command));
  } else if (ASIDES.includes(command) || command === "back") {
    contents.blur();
    setAside(command === "back" || command === root.dataset.aside ? "" : command);
    supply.redraw();
  } else if (command === "tree") {
    preferredForm = (FORMS.indexOf(root.dataset.form ?? "") + 1) % FORMS.length;
    supply.redraw();
  } else if (command === "watch") {
    watchNext();
  } else if (command === "theme") {
    const isDark = root.classList.toggle("flipped") !== matchMedia("(prefers-color-scheme: dark)").matches;
    keep("theme", isDark ? "dark" : "light", "localStorage");
  } else if (command === "contents") {
    contents.focus();
    contents.showPicker?.();
  } else if (command === "help") {
    help.showModal();
    // The browser would scroll to the button at its end.
    find("#help", HTMLElement).focus();
  } else {
    supply.perform?.(command);
  }
}

/**
 * Whether the key is for the control that has the focus, or for the browser.
 * @param {KeyboardEvent} event
 */
function isSpokenFor(event) {
  const isOn = (/** @type {string} */ selector) => event.target instanceof Element && event.target.matches(selector);
  const isShortcut = (event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph");
  const presses = event.key === " " && isOn("button, summary, [type=checkbox]");
  return isShortcut || event.metaKey || presses || isOn("textarea, [type=text]") || help.open;
}

/**
 * A key that turns a page first brings up what is still to be read on this one.
 * @param {string} key
 * @returns {boolean} Whether there was any.
 */
function scrollProse(key) {
  const way = { " ": 1, PageDown: 1, PageUp: -1 }[key];
  const prose = main.querySelector("article, .caption > div");
  if (!way || !prose) {
    return false;
  }
  if (!prose.matches("article")) {
    const before = prose.scrollTop;
    prose.scrollBy(0, way * PAGE_TURN * prose.clientHeight);
    return Math.abs(prose.scrollTop - before) >= 1;
  }
  const room = Math.min(innerHeight, find("body > nav", HTMLElement).getBoundingClientRect().top || innerHeight);
  const isHidden = way > 0 ? prose.getBoundingClientRect().bottom > room + 1 : scrollY >= 1;
  window.scrollBy(0, isHidden ? way * PAGE_TURN * room : 0);
  return isHidden;
}

/** @param {KeyboardEvent} event */
function takeKey(event) {
  if (isSpokenFor(event) || event.key === "Shift") {
    return;
  }
  const command = controls.commands[event.key];
  if (command !== undefined) {
    event.preventDefault();
    if (!scrollProse(event.key)) {
      perform(command);
    }
  }
  count = /^\d$/.test(event.key) ? count + event.key : "";
}

/** @param {Event} event */
function commandOf({ target }) {
  return target instanceof Element && target.closest("[data-command]")?.getAttribute("data-command");
}

/** @param {Supply} own */
export function start(own) {
  supply = own;
  const theme = kept("theme", "localStorage");
  root.classList.toggle("flipped", theme !== null && !matchMedia(`(prefers-color-scheme: ${theme})`).matches);
  document.addEventListener("keydown", takeKey);
  // A click does not move the focus to its button, so that Space goes on stepping.
  document.addEventListener("mousedown", (event) => {
    if (commandOf(event)) {
      event.preventDefault();
      document.querySelectorAll("textarea").forEach((box) => box.blur());
    }
  });
  document.addEventListener("click", (event) => {
    const command = commandOf(event);
    count = "";
    if (command) {
      perform(command);
    }
  });
  // Unlike `pointerover`, these do not fire when a new slide comes to lie under a resting pointer.
  for (const type of ["pointermove", "pointerdown"]) {
    main.addEventListener(type, ({ target }) => {
      const variable = target instanceof Element ? target.closest("var") : null;
      watched = variable && identity(variable);
      lightUp();
    });
  }
  slider.addEventListener("input", () => supply.slide(slider.valueAsNumber));
  contents.addEventListener("change", () => supply.visit(contents.value));
  window.addEventListener("hashchange", followAddress);
  window.addEventListener("resize", chooseForm);
  const waiting = waitingAddress();
  if (waiting) {
    supply.follow(waiting);
  } else {
    followAddress();
  }
}
