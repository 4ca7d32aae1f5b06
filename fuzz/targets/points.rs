#![no_main]

use kansa_waves::Scene;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for domain in ["{ shape = 'interval', x = [0, 1] }", "{ shape = 'disc', radius = 1 }"] {
        let _ = Scene::from_toml(&format!("problem.domain = {domain}")).unwrap().set_centres(file);
    }
});
