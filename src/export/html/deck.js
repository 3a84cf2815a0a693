// Supplies the slides of a page that has them ready-made.

import { setAddress } from "./memory.js";
import { controls, draw, find, start } from "./screen.js";

/**
 * @typedef {object} Slide
 * @property {string} address What follows the `#`.
 * @property {string} status Such as "step 3/27".
 * @property {number[]} view The fragments that it is made of. A negative number stands for so many more, in order.
 * @property {number[]} [question] Those that stand in for them until the reader asks.
 * @property {number[]} targets By move, the slide that it leads to.
 */

/**
 * @typedef {object} Deck
 * @property {string[]} tags Runs of tags.
 * @property {string[]} fragments Pieces of HTML, in which `<7>` stands for the run of that number.
 * @property {Slide[]} slides
 */

/** @type {Deck} */
const deck = JSON.parse(find("#deck", HTMLScriptElement).text);
const fragments = deck.fragments.map((short) => short.replace(/<(\d+)>/g, (_, run) => deck.tags[run]));
/** @type {Set<number>} The predicted slides that the reader has asked to see. */
const revealed = new Set();
let here = 0;

function openQuestion() {
  return revealed.has(here) ? undefined : deck.slides[here].question;
}

/**
 * @param {number} part
 * @param {number} index
 * @param {number[]} parts
 */
function fragmentsAt(part, index, parts) {
  return part >= 0 ? fragments[part] : fragments.slice(parts[index - 1] + 1, parts[index - 1] + 1 - part);
}

/** @param {number} index */
function show(index) {
  here = index;
  const { address, status, view } = deck.slides[here];
  const question = openQuestion();
  const html = (question ?? view).flatMap(fragmentsAt).join("");
  draw({ html, status, position: here + 1, length: deck.slides.length, step: address, hides: Boolean(question) });
  setAddress(address);
}

/**
 * A lesson's `#3` is its third section, with or without prose. For a step that the page does not have,
 * it shows the nearest before it.
 * @param {string} address
 */
function follow(address) {
  const exact = deck.slides.findIndex((slide) => `${slide.address}.`.startsWith(`${address}.`));
  const [first, second = Infinity] = address.split(".").map((part) => (part === "end" ? Infinity : Number(part)));
  const before = deck.slides.findLastIndex((slide) => {
    const [own, step = 0] = slide.address.split(".").map(Number);
    return own < first || (own === first && step <= second);
  });
  show([exact, before, here].find((index) => index >= 0) ?? 0);
}

/** @param {number} move */
function move(move) {
  if (controls.moves[move] === "step forwards" && openQuestion()) {
    revealed.add(here);
    show(here);
  } else {
    show(deck.slides[here].targets[move]);
  }
}

start({ follow, visit: follow, slide: (position) => show(position - 1), move, redraw: () => show(here) });
