//! A scene that holds its defaults, and knows that they were defaults.

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::scene::{PRESETS, Scene, fragment, preset, read_link, short_fragment};

fn pinned(written: &Scene) -> Scene {
    let plan = Plan::of_scene(written).unwrap();
    plan.settings.pinned(&plan.choices()).unwrap()
}

#[test]
fn a_pinned_link_replays_and_an_edit_frees_its_defaults() {
    let written = read_link("#preset=plucked-string&parameters.n=90&space.centres=n&time.step=").unwrap();
    let mut opened = read_link(&fragment(&pinned(&written)).unwrap()).unwrap();
    assert!(opened.table()["space"].get("shape").is_some() && opened.table()["space"]["centres"].is_str());
    assert_eq!(opened.released(), written);
    opened.set("view.field", "energy").unwrap();
    assert!(opened.table().contains_key("automatic") && opened.runs_like(&written));
    opened.set("parameters.n", "500").unwrap();
    assert_eq!(Plan::of_scene(&opened).unwrap().space.centres(), 500);
}

#[test]
fn a_link_keeps_the_reason_for_splines() {
    let written = read_link("#preset=l-membrane&space=&time.step=").unwrap();
    let notes = |scene: &Scene| Plan::of_scene(scene).unwrap().notes;
    assert!(notes(&written)[0].contains("re-entrant") && notes(&pinned(&written)) == notes(&written));
}

#[test]
fn an_untouched_preset_goes_by_its_name() {
    for (name, _) in PRESETS {
        assert_eq!(short_fragment(&preset(name).unwrap()).unwrap(), format!("#preset={name}"));
    }
    let mut kink = pinned(&read_link("#PRESET=KINK&VIEW.TIME=2.5&lesson=any.2").unwrap());
    assert_eq!(short_fragment(&kink).unwrap(), "#preset=kink&view.time=2.5");
    kink.set("time.end", "3").unwrap();
    assert!(short_fragment(&kink).unwrap().starts_with("#v2="));
}
