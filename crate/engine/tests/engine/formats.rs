//! Scene files and links.

use crate::support::SceneOutput;
use crate::support::as_saved;
use kansa_waves_engine::scene::read_link;
use std::path::Path;

use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::scene::{PRESETS, read_source};
use kansa_waves_engine::text::decode;

use crate::support::{assert_refused, plan_of, scene};

fn link(scene: &Scene) -> String {
    format!("https://example.org/course/demo/{}", scene.to_link().unwrap())
}

#[test]
fn a_link_holds_every_resolved_setting() {
    for (name, _) in PRESETS {
        let (original, text) = (scene(name, ""), link(&scene(name, "")));
        let reopened = read_link(&text).unwrap();
        assert_eq!(reopened, original.resolved().unwrap());
        assert_eq!(reopened.resolved().unwrap(), reopened);
        let [before, after] = [&original, &reopened].map(|scene| plan_of(scene).unwrap());
        assert!(before.space.matches(&after.space) && before.clock.steps == after.clock.steps, "{name}");
        assert!(text.split_once("#v2=").unwrap().1.bytes().all(|byte| byte.is_ascii_alphanumeric()));
        let of_space: &[&str] = if after.space.kernels().is_some() {
            &["layout", "collocation", "smoothness", "shape", "symmetry"]
        } else {
            &["levels"]
        };
        for key in ["centres", "kernel", "step", "methods", "tolerance", "constraint"].iter().chain(of_space)
        {
            assert!(reopened.to_toml().contains(&format!("\n{key} = ")), "{name} lacks {key}");
        }
    }
}

#[test]
fn a_link_survives_chat_and_markdown() {
    let whole = link(&scene("kink", ""));
    for link in [
        whole.as_str(),
        "https://example.org/#preset=kink&time.step=0.02",
        "#preset=kink&problem.u0=sin(x)",
        "#preset=kink&problem.domain.x=[0,1]",
    ] {
        let clean = read_link(link).unwrap();
        for pasted in [
            format!("{link})."),
            format!("<{link}>"),
            format!("**{link}**"),
            format!("[{link}]({link})"),
            format!(" \"{link}\",\n"),
            link.replace('&', "&amp;"),
        ] {
            assert_eq!(read_link(&pasted).unwrap(), clean, "{pasted}");
        }
    }
    assert_eq!(
        read_link(&format!("{}%0A{}%29.", &whole[..90], &whole[90..])).unwrap(),
        read_link(&whole).unwrap()
    );
    assert_eq!(read_link("#preset=kink&problem.u0=1+x%5E2").unwrap(), scene("kink", "problem.u0=1+x^2"));
}

#[test]
fn a_damaged_link_says_so() {
    let fragment = scene("kink", "").to_link().unwrap();
    for length in 2..fragment.len() {
        assert_refused(read_link(&fragment[..length]), "link", &["damaged"]);
    }
    for i in 4..fragment.len() - 1 {
        let changed = format!(
            "{}{}{}",
            &fragment[..i],
            if &fragment[i..=i] == "a" { "b" } else { "a" },
            &fragment[i + 1..]
        );
        assert!(read_link(&changed).is_err() || read_link(&changed) == read_link(&fragment));
    }
}

#[test]
fn later_versions_and_oversized_input_are_named() {
    assert_refused(read_link("#v3=abc"), "link", &["version 3", "later"]);
    assert_refused(Scene::from_toml("version = 3\nnew = 1"), "version", &["version 3", "later"]);
    assert_refused(read_link(&"a".repeat(1_000_001)), "link", &["limit"]);
    assert_refused(Scene::from_toml(&"#".repeat(2_000_001)), "scene", &["limit of 2 MB"]);
    let bomb = data_encoding::BASE32_NOPAD
        .encode(&miniz_oxide::deflate::compress_to_vec_zlib(&vec![b'#'; 3_000_000], 1));
    assert_refused(read_link(&format!("#v1={bomb}")), "link", &["limit of 2 MB"]);
    assert_refused(Scene::from_toml(&format!("a = {}", "[".repeat(100_000))), "scene", &["line 1"]);
    assert_refused(Scene::from_toml("title = 'a'\n[time\n"), "scene", &["line 2"]);
}

#[test]
fn a_file_of_comments_is_refused_and_an_emptied_scene_still_reads_back() {
    assert_refused(Scene::from_toml("#\" \"\""), "scene", &["empty"]);
    assert!(Scene::from_toml(&scene("title = 'a'", "title=").to_toml()).is_ok());
}

#[test]
fn a_deleted_parameter_takes_its_slider_along() {
    let reopened = read_link(&link(&scene("standing-string", "parameters.n=; problem.exact=0"))).unwrap();
    assert!(plan_of(&reopened).unwrap().settings.sliders.is_empty());
}

#[test]
fn a_title_stays_text() {
    for title in ["<img src=x onerror=alert(1)>", "=1+1", "a \"b\" \\ #c\n[d]", "[1, 2]", "2026-01-01"] {
        let mut scene = scene("kink", "");
        scene.set("title", title).unwrap();
        assert_eq!(plan_of(&read_link(&link(&scene)).unwrap()).unwrap().settings.title, title);
    }
}

#[test]
fn a_scene_file_reads_the_same_however_it_was_saved() {
    let text = PRESETS.iter().find(|preset| preset.0 == "phi4-collision").unwrap().1;
    let curled: String = text
        .split('"')
        .enumerate()
        .map(|(i, part)| if i % 2 == 1 { format!("“{part}”") } else { part.replace(' ', "\u{a0}") })
        .collect();
    for file in
        as_saved(text).into_iter().chain([curled, format!("```toml\n{text}```")].map(String::into_bytes))
    {
        assert_eq!(Scene::from_toml(&decode(&file, "scene").unwrap()).unwrap(), scene(text, ""));
    }
    assert_eq!(decode(b"title = 'caf\xe9 \x96 1'", "scene").unwrap(), "title = 'café – 1'");
}

#[test]
fn bare_values_read_wherever_they_stand() {
    let plan = |scene: &Scene| {
        plan_of(scene)
            .map(|plan| {
                (
                    plan.problem.domain.clone(),
                    plan.settings.pokes.iter().map(|timed| format!("{timed:?}")).collect::<Vec<_>>(),
                )
            })
            .unwrap()
    };
    let file = |domain: &str, pokes: &str| {
        let text = format!("version = \"1\"\npokes = {pokes}\ntime.end = 1\n[problem]\nu0 = 0,5\n{domain}");
        plan(&Scene::from_toml(&text).unwrap())
    };
    let (clean_pokes, typed_pokes) = (
        "[{ time = 0.5, at = [0.25, 0.25], height = 0.5, width = 1 }]",
        "[{ time = 0,5, at = [1/4, \"1/4\"], height = 1/2, width = 1 }]",
    );
    let cases = [
        ("{ shape = 'disc', radius = 0.5 }", "{ shape = disc, radius = 0,5 }"),
        ("{ shape = 'disc', radius = 2 }", "{ radius = max(1, 2), shape = “disc”, }"),
        (
            "{ shape = 'polygon', vertices = [[0, 0], [3.141592653589793, 0], [0, 1]] }",
            "{ shape = \"polygon\", vertices = [[0, 0], [pi, 0], [0, 1]] }",
        ),
    ];
    for (clean, typed) in cases {
        let expected = file(&format!("domain = {clean}"), clean_pokes);
        assert_eq!(file(&format!("domain = {typed} # it's so"), typed_pokes), expected, "{typed}");
        let settings = format!("time.end=1; problem.u0=0,5; problem.domain={typed}; pokes={typed_pokes}");
        assert_eq!(plan(&scene("version = 1", &settings)), expected, "{typed}");
    }
    let in_rows =
        "domain.shape = polygon\ndomain.vertices = [ # a triangle\n  [0, 0],\n  [pi, 0], # far\n  [0, 1]\n]";
    assert_eq!(file(in_rows, "[]"), file(&format!("domain = {}", cases[2].0), "[]"));
    assert_eq!(plan_of(&scene("kink", "view.probe=0,5")).unwrap().settings.view.probes, [[0.5, 0.0, 0.0]]);
    assert_refused(
        Scene::from_toml(&format!("a = {}b{}", "{a=".repeat(9000), "}".repeat(9000))),
        "scene",
        &["line 1"],
    );
}

/// Each sample is a scene file and its link, as the release that wrote them did. They never change.
#[test]
fn the_samples_of_every_format_version_open_whole() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/v1");
    for name in ["line", "plane", "own-centres"] {
        let read = |extension| std::fs::read_to_string(folder.join(name).with_extension(extension)).unwrap();
        let (file, link) = (Scene::from_toml(&read("toml")).unwrap(), read_link(&read("link")).unwrap());
        assert_eq!((&file, &file), (&link, &link.resolved().unwrap()));
        let run = crate::support::finish(&link).summary(&[]).unwrap().runs.remove(0);
        assert!(run.stopped.is_none() && run.l2_error.is_none_or(|error| error < 2e-3), "{name}: {run:?}");
    }
}

#[test]
fn a_link_is_told_from_a_file_and_from_a_name() {
    let title = |source: &str| read_source(source).unwrap().table()["title"].as_str().unwrap().to_owned();
    for source in [
        "#preset=drum&title = A",
        "preset=drum&title='A'",
        "'https://example.org/#preset=drum&title=A'",
        "#preset=drum&title = 'A'.",
    ] {
        assert_eq!(title(source), "A", "{source}");
    }
    let whole = link(&scene("kink", "title=A"));
    assert_eq!(title(&format!("{}\n{}", &whole[..90], &whole[90..])), "A");
    assert_eq!(title("#preset=drum\ntitle = 'A'\n[problem]"), "A");
    assert_eq!(title(" drum\n"), "Drum");
}

#[test]
fn a_resolved_scene_says_whether_the_boundary_is_collocated() {
    assert!(scene("pde2", "").resolved().unwrap().to_toml().contains("collocate_boundary = true"));
}

#[test]
fn a_resolved_scene_keeps_the_kinds_of_its_walls() {
    for kind in ["dirichlet", "absorbing", "neumann"] {
        let written = scene("single-slit", &format!("walls.1.kind={kind}"));
        let [before, after] = [written.clone(), written.resolved().unwrap()]
            .map(|scene| plan_of(&scene).unwrap().problem.conditions.last().unwrap().kind);
        assert_eq!(before, after, "{kind}");
    }
}
