// Shows one slide at a time. All the inference and all its wording are in the slides already.

/**
 * @typedef {object} Slide
 * @property {string} address What follows the `#`.
 * @property {string} status Such as "step 3/27".
 * @property {number[]} view The fragments that it is made of.
 * @property {number[]} [question] Those that stand in for them until the reader asks.
 * @property {number[]} targets By move, the slide that it leads to.
 */

/**
 * @typedef {object} Deck
 * @property {string[]} fragments Pieces of HTML.
 * @property {Slide[]} slides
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
/** Browsers refuse to change the address more than a few times a second. */
const ADDRESS_PAUSE_MS = 350;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
function find(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) {
    throw new Error(`The page has no ${selector}.`);
  }
  return element;
}

/** @type {Deck} */
const deck = JSON.parse(find("#deck", HTMLScriptElement).text);
/** @type {Controls} */
const controls = JSON.parse(find("#controls", HTMLScriptElement).text);
const main = find("main", HTMLElement);
const slider = find("#slider", HTMLInputElement);
const contents = find("#contents", HTMLSelectElement);
const help = find("dialog", HTMLDialogElement);
const root = document.documentElement;

let here = 0;
/** @type {Set<number>} The predicted slides that the reader has asked to see. */
const revealed = new Set();
/** @type {{name: string, lane: string | null} | null} */
let watched = null;
/** The first of the forms that is tried. */
let preferredForm = 0;
/** The digits typed before a key, as in `12G`. */
let count = "";
let isAddressResting = false;

/** @returns {number[] | undefined} */
function openQuestion() {
  return revealed.has(here) ? undefined : deck.slides[here].question;
}

function panes() {
  return [...main.querySelectorAll("section > div")];
}

/** @param {number} index */
function show(index) {
  here = index;
  const slide = deck.slides[here];
  const question = openQuestion();
  const status = slide.status || `page ${slide.address.replace(".end", "")}`;
  const scrolled = new Map(panes().map((pane) => [pane.parentElement?.className, pane.scrollTop]));
  const html = (question ?? slide.view).map((part) => deck.fragments[part]).join("");
  // A line would otherwise break between an arrow's two characters.
  main.innerHTML = html.replaceAll("-&gt;", '<span class="arrow">$&</span>');
  find("#status", HTMLElement).textContent = slide.status;
  find("#next", HTMLElement).textContent = question ? "Show →" : "Next →";
  slider.value = String(here + 1);
  slider.setAttribute("aria-valuetext", status);
  contents.selectedIndex = [...contents.options].findLastIndex(({ value }) => Number(value) <= here);
  const words = main.querySelector(".caption, article");
  const said = words instanceof HTMLElement ? words.innerText : "";
  find("#speech", HTMLElement).textContent = `${status}. ${said}`;
  if (!slide.status) {
    window.scrollTo(0, 0);
  }
  chooseForm();
  for (const pane of panes()) {
    pane.scrollTop = scrolled.get(pane.parentElement?.className) ?? 0;
    bringIntoSight(pane);
    if (pane.scrollHeight > pane.clientHeight || pane.scrollWidth > pane.clientWidth) {
      pane.setAttribute("tabindex", "0");
    }
  }
  lightUp();
  updateAddress();
}

function updateAddress() {
  const address = `#${deck.slides[here].address}`;
  if (isAddressResting || location.hash === address) {
    return;
  }
  history.replaceState(null, "", address);
  isAddressResting = true;
  setTimeout(() => {
    isAddressResting = false;
    updateAddress();
  }, ADDRESS_PAUSE_MS);
}

/**
 * What GitHub calls a section in an address.
 * @param {HTMLOptionElement} section
 */
function anchorOf(section) {
  const title = section.text.replace(/^\d+\. /, "").toLowerCase();
  return encodeURIComponent(title.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

/** A lesson's `#3` is its third section, with or without prose. A step past the end is the last. */
function followAddress() {
  const named = [...contents.options].findIndex((section) => `#${anchorOf(section)}` === location.hash);
  const address = named >= 0 && !/^#\d+$/.test(location.hash) ? String(named + 1) : location.hash.slice(1);
  const index = deck.slides.findIndex((slide) => `${slide.address}.`.startsWith(`${address}.`));
  const isPastEnd = /^[1-9]\d*$/.test(address);
  show(index >= 0 ? index : isPastEnd ? deck.slides.length - 1 : here);
}

/** Shows the first form from the preferred one on that the slide has and that fits. */
function chooseForm() {
  const hasBraces = () => main.querySelector(".braces") !== null && !root.dataset.aside;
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

/** @param {string} name One of the panes that take the place of the tree. */
function toggleAside(name) {
  root.dataset.aside = root.dataset.aside === name ? "" : name;
  for (const button of document.querySelectorAll("[aria-pressed]")) {
    const isOn = button.getAttribute("data-command") === root.dataset.aside;
    button.setAttribute("aria-pressed", String(isOn));
  }
  show(here);
}

/** @param {string} command */
function move(command) {
  if (command === "step forwards" && openQuestion()) {
    revealed.add(here);
    show(here);
  } else {
    show(deck.slides[here].targets[controls.moves.indexOf(command)]);
  }
}

/** @param {string} command */
function perform(command) {
  if (count && command.startsWith("end ")) {
    const section = deck.slides[here].address.split(".")[0];
    location.hash = contents.length > 0 ? `${section}.${count}` : count;
  } else if (controls.moves.includes(command)) {
    move(command);
  } else if (command === "unify" || command === "listing") {
    toggleAside(command);
  } else if (command === "tree") {
    preferredForm = (FORMS.indexOf(root.dataset.form ?? "") + 1) % FORMS.length;
    show(here);
  } else if (command === "watch") {
    watchNext();
  } else if (command === "theme") {
    root.classList.toggle("flipped");
  } else if (command === "contents") {
    contents.focus();
  } else if (command === "help") {
    help.showModal();
  }
}

/**
 * Whether the key is for the control that has the focus, or for the browser.
 * @param {KeyboardEvent} event
 */
function isSpokenFor(event) {
  const isShortcut = (event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph");
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  const opens = event.key === "Enter" && event.target instanceof Element && event.target.matches("a, summary");
  return isShortcut || event.metaKey || pressesButton || opens || help.open;
}

document.addEventListener("keydown", (event) => {
  if (isSpokenFor(event) || event.key === "Shift") {
    return;
  }
  const command = controls.commands[event.key];
  if (command !== undefined) {
    event.preventDefault();
    perform(command);
  }
  count = /^\d$/.test(event.key) ? count + event.key : "";
});

for (const button of document.querySelectorAll("nav button")) {
  // A click leaves the focus where it is, so that Space goes on stepping.
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", () => {
    count = "";
    perform(button.getAttribute("data-command") ?? "");
  });
}

// Unlike `pointerover`, these do not fire when a new slide comes to lie under a resting pointer.
for (const type of ["pointermove", "pointerdown"]) {
  main.addEventListener(type, ({ target }) => {
    const variable = target instanceof Element ? target.closest("var") : null;
    watched = variable && identity(variable);
    lightUp();
  });
}

slider.addEventListener("input", () => show(slider.valueAsNumber - 1));
contents.addEventListener("change", () => show(Number(contents.value)));
window.addEventListener("hashchange", followAddress);
window.addEventListener("resize", chooseForm);
followAddress();
