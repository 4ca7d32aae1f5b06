#![no_main]

use kansa_waves::Scene;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(link) = Scene::from_link(text).and_then(|scene| scene.to_link()) {
        assert_eq!(Scene::from_link(&link).unwrap().to_link().unwrap(), link);
    }
});
