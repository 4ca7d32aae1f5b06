//! A file is known by what it holds.

use kansa_waves_engine::scene::{Contents, PRESETS, fragment, preset, read_link, read_scene_file};
use kansa_waves_engine::text::decode;
use kansa_waves_lab::lesson::Lesson;

use crate::support::as_saved;
use crate::support::assert_refused;

#[test]
fn a_link_is_found_in_any_text_around_it() {
    let long = format!("https://example.org/waves/{}", fragment(&preset("kink").unwrap()).unwrap());
    let lines: Vec<&str> = long.as_bytes().chunks(72).map(|line| str::from_utf8(line).unwrap()).collect();
    let wrapped =
        [format!("See\n{}\nThanks\nAnn\n", lines.join("\n")), format!("> {}\n", lines.join("\n> "))];
    let mut cases: Vec<(&str, String)> = wrapped.map(|text| (long.as_str(), text)).into();
    for link in [&long, "#preset=kink", "https://example.org/#preset=kink&problem.u0=2 sin(x)"] {
        let texts = [
            format!("{link}\n"),
            format!("# Week 3\n\nFor problem #2, open ({link}).\nThanks\n"),
            format!("[time to look]({link})\n"),
            format!("[InternetShortcut]\nURL={link}\nIconIndex=0\n"),
            format!("<dict>\n<string>{}</string>\n</dict>\n", link.replace('&', "&amp;")),
        ];
        cases.extend(texts.map(|text| (link, text)));
    }
    cases.push((&long, format!("Open {long} before Monday.")));
    for (link, text) in cases {
        for saved in as_saved(&text) {
            assert_eq!(read_scene_file(&decode(&saved, "scene").unwrap()), read_link(link), "{text}");
        }
    }
    assert_refused(read_scene_file(&format!("See {}\n", &long[..long.len() - 10])), "link", &["damaged"]);
}

#[test]
fn a_scene_or_a_table_that_mentions_a_link_is_no_link() {
    let remark = "# From https://example.org/#preset=kink\n";
    let faulty =
        ["[time\nend = 1", "time.end = 1", "time = { end = 1 }", "[space]\npoints = [\n0,\n1,\n2,\n"];
    for text in PRESETS.iter().map(|preset| preset.1).chain(Lesson::BUILT_IN).chain(faulty) {
        assert_eq!(Contents::of(&format!("{remark}{text}")), Contents::Settings, "{text}");
    }
    for text in
        ["0\n0,5\n1", "time,x,y\n0,1,2\n0,2,1\n0,3,3", "TITLE = \"a\"\n1D0 0\n2D0 0\n3D0 1", "a,1\nb,2\nc,3"]
    {
        assert_eq!(Contents::of(&format!("{remark}{text}")), Contents::Points, "{text}");
    }
    assert_refused(read_scene_file("0\n1\n"), "scene", &["points"]);
    assert_refused(read_scene_file("Dear Ann, here are 3 notes.\n"), "scene", &["no scene, lesson, link"]);
}
