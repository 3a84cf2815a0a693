// Supplies the views of a live page. The form holds all that a link does, and the engine does the rest.

import { keep, kept, pushAddress, setAddress } from "../export/html/memory.js";
import { contents, controls, draw, find, main, root, setAside, shown, start } from "../export/html/screen.js";
import { Channel } from "./channel.js";

const form = find("#choices", HTMLFormElement);
const box = find("#program", HTMLTextAreaElement);
const samples = find("#samples", HTMLSelectElement);
const undo = find("#undo", HTMLButtonElement);
const channel = new Channel(receive);
/** Of the box, on a narrow screen. */
const MOST_ROWS = 8;

/** The form's part of the address. */
let link = "";
/** The place that a new text is shown at. It outlasts a text that cannot be read. */
let step = "";
/** Whether the engine has the form's run. */
let isOpen = false;
/** Whether the next view has been asked for, and so must be in sight. A view that follows the typing need not. */
let isAwaited = false;

function fields() {
  return [...form.querySelectorAll("[name]")].filter(
    (it) => it instanceof HTMLInputElement || it instanceof HTMLSelectElement || it instanceof HTMLTextAreaElement,
  );
}

/** @param {string} name */
function valueOf(name) {
  return String(new FormData(form).get(name) ?? "");
}

/** @param {Partial<Record<string, string>>} values Any other field stays as it is. */
function fill(values) {
  for (const field of fields()) {
    const value = values[field.name];
    if (value === undefined) {
      continue;
    }
    if (field instanceof HTMLSelectElement && ![...field.options].some((it) => it.value === value)) {
      field.add(new Option(value, value));
    }
    if (field instanceof HTMLInputElement && field.type === "checkbox") {
      field.checked = value !== "";
    } else {
      field.value = value;
    }
  }
  step = values.step ?? step;
  root.dataset.show = valueOf("show") || "run";
  fitBox();
}

function fitBox() {
  box.rows = Math.min(box.value.split("\n").length + 1, MOST_ROWS);
}

/**
 * A bracket or a quote would end a link in a mail or in Markdown.
 * @param {string} text
 */
function encode(text) {
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

function address() {
  return (link || "program=") + (step && `&step=${encode(step)}`);
}

function publish() {
  setAddress(address());
  keep(`tab ${root.dataset.show}`, address());
}

/** @param {import("./channel.js").Request} request */
function ask(request) {
  if (isOpen) {
    channel.send({ ...request, aside: root.dataset.aside });
    root.classList.add("busy");
    isAwaited = true;
  } else if (!channel.isBusy) {
    openForm();
  }
}

function openForm() {
  const filled = [...new FormData(form)].filter(([, value]) => value !== "");
  link = filled.map(([name, value]) => `${name}=${encode(String(value))}`).join("&");
  isOpen = true;
  isAwaited = false;
  undo.hidden = true;
  form.classList.remove("copied");
  publish();
  channel.replace({ kind: "open", address: address(), aside: root.dataset.aside });
  root.classList.add("busy");
}

/**
 * Changes the form in a way that the browser's Back undoes.
 * @param {string} changes As in an address.
 */
function change(changes) {
  pushAddress();
  const text = box.value;
  fill(Object.fromEntries(new URLSearchParams(changes)));
  openForm();
  undo.hidden = box.value === text;
}

/** @param {string} own */
function follow(own) {
  isOpen = false;
  channel.replace({ kind: "read", address: own, seed: String(crypto.getRandomValues(new Uint32Array(1))[0]) });
  root.classList.add("busy");
}

/**
 * @param {import("./channel.js").Reply | null} reply
 * @param {boolean} isOutdated Whether a newer text or link is on its way.
 */
function receive(reply, isOutdated) {
  root.classList.toggle("busy", channel.isBusy);
  if (isOutdated) {
    return;
  }
  if (!reply) {
    isOpen = false;
    setAside("");
    const view = { html: find("#breakdown", HTMLElement).innerHTML, status: "", position: 1, length: 1, step: "" };
    receive({ view, surround: { verdict: "", contents: "" } }, false);
    return;
  }
  if (reply.form) {
    takeForm(reply.form);
  }
  if (reply.surround) {
    find("#verdict", HTMLElement).innerHTML = reply.surround.verdict;
    contents.innerHTML = reply.surround.contents;
    setAside(root.dataset.aside ?? "");
  }
  if (reply.view) {
    showView(reply.view);
  } else if (reply.form) {
    openForm();
  }
  if (typeof reply.file === "string") {
    save(reply.file);
  }
}

/** @param {NonNullable<import("./channel.js").Reply["form"]>} state */
function takeForm({ fields: values, tabs, courses }) {
  const own = find("#own-courses", HTMLOptGroupElement);
  own.innerHTML = courses;
  own.hidden = courses === "";
  find("#tabs", HTMLElement).innerHTML = tabs;
  fill({ ...Object.fromEntries(fields().map((field) => [field.name, ""])), step: "", ...values });
}

/** @param {HTMLInputElement} field A sheet may take days, and a prediction is asked again next time. */
function storeOf(field) {
  return field.closest(".sheet") ? "localStorage" : "sessionStorage";
}

/** @param {import("../export/html/screen.js").View} view */
function showView(view) {
  draw(view);
  root.classList.toggle("still", view.status === "" && contents.length === 0);
  if (root.dataset.aside === "explain" && view.status && !main.querySelector(".explain")) {
    setAside("");
  }
  // On a phone the run stands under the form.
  if (isAwaited && view.status && main.getBoundingClientRect().top > innerHeight / 3) {
    main.scrollIntoView();
  }
  if (isOpen && view.step) {
    form.classList.toggle("copied", form.matches(".copied") && step === view.step);
    step = view.step;
    publish();
  }
  for (const field of main.querySelectorAll("input")) {
    field.value = kept(`draft ${field.id}`, storeOf(field)) ?? field.value;
  }
  // On a phone, the keyboard would cover the question.
  const isFocusFree = document.activeElement?.matches("body, body > nav :is(select, button)");
  if (isFocusFree && matchMedia("(pointer: fine)").matches) {
    focusAnswer();
  }
  const focused = document.activeElement;
  if (focused instanceof HTMLInputElement && main.contains(focused)) {
    focused.setSelectionRange(focused.value.length, focused.value.length);
  }
}

function focusAnswer() {
  const field = main.querySelector(":is(.caption, article:not(.sheet)) .answer > :first-child");
  if (field instanceof HTMLElement) {
    field.focus();
  }
}

/** @param {string} text */
function save(text) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  anchor.download = `${find("#student", HTMLInputElement).value.trim()}.txt`;
  anchor.click();
  find("#saved", HTMLElement).hidden = false;
}

/** @param {string} place Two offsets in the box's text. */
function selectInBox(place) {
  const [from, to] = place.split(",").map(Number);
  // A browser scrolls to the caret when the box gets the focus.
  box.setSelectionRange(from, from);
  box.focus();
  box.setSelectionRange(from, to);
}

async function copyLink() {
  await navigator.clipboard.writeText(new URL(`#${address()}`, location.href).href);
  form.classList.add("copied");
}

/** @param {string} command */
function performLive(command) {
  if (command === "scratch" && root.dataset.show !== "run") {
    find("[data-tab=run]", HTMLElement).click();
  } else if (command === "edit" || command === "scratch") {
    box.focus();
  } else if (command.startsWith("select ")) {
    selectInBox(command.slice("select ".length));
  } else if (command === "undo") {
    history.back();
  } else if (command === "copy") {
    copyLink().catch(() => prompt("Copy this link:", location.href));
  } else if (command === "race" && root.dataset.show === "run") {
    change(valueOf("lanes") ? "lanes=" : "lanes=w,m&predict=");
  } else if (command === "predict" && root.dataset.show === "run") {
    change(valueOf("predict") ? "predict=" : "predict=yes&lanes=&step=1");
  }
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", ({ target }) => {
  if (target === samples) {
    change(samples.value);
    samples.value = "";
    return;
  }
  // Whoever mends the error at the end of a run wants to see how the new run ends.
  if (shown?.status && shown.position === shown.length && shown.length > 1) {
    step = "end";
  }
  // Each of these gives way to the other.
  const name = target instanceof Element ? target.getAttribute("name") : "";
  const yielding = { course: { algo: "" }, lanes: { predict: "" }, predict: { lanes: "", step: "" } };
  fill(Object.entries(yielding).find(([own]) => own === name)?.[1] ?? {});
  openForm();
});

main.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement) {
    keep(`draft ${target.id}`, target.value, storeOf(target));
  }
});

main.addEventListener("submit", (event) => {
  event.preventDefault();
  const own = /** @type {HTMLFormElement} */ (event.target);
  const question = Number(own.dataset.question);
  const button = event.submitter?.getAttribute("name");
  if (own.matches(".saving")) {
    const answers = [...main.querySelectorAll("input")].filter((it) => it.closest(".answer"));
    ask({ kind: "save", answers: answers.map((field) => field.value) });
  } else if (button === "hint") {
    ask({ kind: "hint", question });
  } else {
    ask({ kind: "answer", question, text: button === "show" ? "" : own.querySelector("input")?.value });
  }
});

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("[data-change], [data-tab]") : null;
  if (button instanceof HTMLAnchorElement) {
    // A tab opens where it has been left.
    button.hash = kept(`tab ${button.dataset.tab}`) ?? button.hash;
    button.blur();
  } else if (button instanceof HTMLElement) {
    change(button.dataset.change ?? "");
  }
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  // The box's own undo knows nothing of a fix or a sample.
  if (key === "z" && (event.ctrlKey || event.metaKey) && !undo.hidden) {
    event.preventDefault();
    undo.hidden = true;
    history.back();
  }
  if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) {
    return;
  }
  const isEmptyPrediction = target.value === "" && target.closest(".caption") !== null;
  if (key === "Escape") {
    target.blur();
  } else if (isEmptyPrediction && key === " ") {
    event.preventDefault();
  } else if (isEmptyPrediction && (key === "ArrowLeft" || key === "PageUp")) {
    ask({ kind: "move", index: controls.moves.indexOf("step backwards") });
  }
});

start({
  follow,
  visit: (own) => ask({ kind: "visit", step: own }),
  slide: (position) => ask({ kind: "slide", position }),
  move: (index) => {
    ask({ kind: "move", index });
    if (controls.moves[index] === "step forwards") {
      focusAnswer();
    }
  },
  redraw: () => ask({ kind: "redraw" }),
  perform: performLive,
});
