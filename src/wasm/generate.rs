//! The generators, for the page.

use wasm_bindgen::prelude::*;

use super::lab::Lab;
use super::values::{Thrown, read, write};
use crate::generate::Recipe;

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(unchecked_return_type = "Instance")]
    pub fn generate(
        #[wasm_bindgen(unchecked_param_type = "Recipe")] recipe: &JsValue,
    ) -> Result<JsValue, Thrown> {
        write(&read::<Recipe>(recipe, "The recipe")?.generate()?)
    }
}
