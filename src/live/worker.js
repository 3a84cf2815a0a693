// Runs the engine, so that the page never waits for it. wasm-bindgen's script stands before this one.

/* global wasm_bindgen */

/** @type {{answer(request: string): string}} */
let engine;

/** @param {{bytes: ArrayBuffer, given: string, work: string}} start */
async function load({ bytes, given, work }) {
  await wasm_bindgen({ module_or_path: bytes });
  engine = new wasm_bindgen.Engine(given, work);
  return "{}";
}

// The first message starts the engine. A reply of `null` says that it has broken down.
self.addEventListener("message", async ({ data }) => {
  try {
    self.postMessage(typeof data === "string" ? engine.answer(data) : await load(data));
  } catch {
    self.postMessage(null);
  }
});
