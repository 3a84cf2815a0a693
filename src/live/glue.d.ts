// What wasm-bindgen's script defines for the worker.

declare const wasm_bindgen: {
  (options: { module_or_path: ArrayBuffer }): Promise<unknown>;
  Engine: new (given: string, work: string) => { answer(request: string): string };
};
