//! The engine as a script sees it.

#![cfg(target_family = "wasm")]

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub struct Engine(hmstep::unstable::Engine);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new(given: &str, work: &str) -> Self {
        Self(hmstep::unstable::Engine::new(given, work))
    }

    pub fn answer(&mut self, request: &str) -> String {
        self.0.answer(request)
    }
}
