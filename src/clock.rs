//! A clock that works natively, in a worker and in Node.

/// Seconds since some fixed moment.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn seconds() -> f64 {
    static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed().as_secs_f64()
}

/// Seconds since some fixed moment. `Instant` panics in wasm, and a worker has no `window`.
#[cfg(target_arch = "wasm32")]
pub(crate) fn seconds() -> f64 {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(thread_local_v2, js_name = performance)]
        static PERFORMANCE: web_sys::Performance;
    }
    PERFORMANCE.with(web_sys::Performance::now) / 1000.0
}
