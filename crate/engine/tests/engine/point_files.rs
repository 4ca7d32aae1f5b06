//! Files of centres, as spreadsheets and scripts save them.

use crate::support::SceneOutput;
use kansa_waves_engine::error::Error;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::scene::read_link;
use kansa_waves_engine::settings::{Settings, set_outline};

use crate::support::as_saved;
use crate::support::{assert_refused, finish, scene};

fn with_centres(name: &str, file: impl AsRef<[u8]>) -> Result<Scene, Error> {
    let mut scene = scene(name, "time.end=0.5");
    kansa_waves_engine::settings::set_centres(&mut scene, file.as_ref()).map(|()| scene)
}

fn assert_all_alike(name: &str, files: &[&str]) {
    let clean = with_centres(name, files[0]).unwrap();
    for (file, saved) in
        files.iter().flat_map(|file| as_saved(file).into_iter().map(move |saved| (file, saved)))
    {
        assert_eq!(with_centres(name, saved).as_ref(), Ok(&clean), "{file:?}");
    }
}

#[test]
fn every_way_to_save_a_table_gives_the_same_points() {
    assert_all_alike(
        "drum",
        &[
            "0,0.5\n-0.25,0\n0.125,-1\n",
            "x,y\n0,0.5\n-0.25,0\n0.125,-1\n",
            "0, 0.5\n-0.25, 0\n0.125, -1\n",
            "0\t0.5\n-0.25\t0\n0.125\t-1\n",
            "0\t0,5\n-0,25\t0\n0,125\t-1\n",
            "   0.0e0   5.0E-1\n  -2.5e-1  +0\n  .125 \t -1.\n",
            "0 0,5\n-0,25 0\n0,125 -1\n",
            "x;y\n0;0,5\n−0,25;0\n;\n0,125;-1\n",
            "sep=;\n0;0.5;\n-0.25;0;\n0.125;-1;\n",
            "\"x\",\"y\"\n\"0\",\"0,5\"\n\"-0,25\",\"0\"\n\"0,125\",\"-1\"\n",
            "Centres for run 5, second try\n\nX (m),Y (m)\n0,0.5\n,\n-0.25,0 # moved\n% old: 1,1\n0.125,-1\n",
            "Run 5\n0 0.5\n-0.25 0\n0.125 -1\n",
            "2026 survey points\n0 0.5\n-0.25 0\n0.125 -1\n",
            "My points,\n0,0.5\n-0.25,0\n0.125,-1\n",
            ",y,x,name\n0,0.5,0,a\n1,0,-0.25,\"b, c\"\n2,-1,0.125,d\n",
            "# x y weight\n0 0.5 1\n-0.25 0 1\n0.125 -1 1\n",
            "```csv\n0,0.5\n-0.25,0\n0.125,-1\n```\n",
            "0.0D+00 5.0D-01\n-2.5d-1 0D0\n1.25D-01 -1.0D+00\n",
            "0,0.5,0\n-0.25,0,0.0\n0.125,-1,-0\n",
            "a;b;c\n0;0,5;0\n-0,25;0;0\n0,125;-1;0,0\n",
            "east,north\n0,0.5\n-0.25,0\n0.125,-1\n",
        ],
    );
    assert_all_alike(
        "standing-string",
        &[
            "0\n0.25\n1\n",
            "x\n0\n0,25\n1\n",
            "0\n0,25\n1\n",
            "0,00\n0,25\n1,00\n",
            "id,x\n1,0\n2,0.25\n3,1\n",
            "x,u\n0,7\n0.25,7\n1,7\n",
            "0 0 0\n2.5D-1 0 0\n1 0 0\n",
            "0,\n0.25,\n1,\n",
            "x\n０\n０．２５\n１\n",
        ],
    );
}

#[test]
fn a_bad_file_names_the_cause_and_the_row() {
    let cases: &[(&str, &str, &[&str])] = &[
        ("standing-string", "0\n0.5\n0.5\n1\n", &["rows 2 and 3"]),
        ("phi4-collision", "x\n31.55437037\n\n0\n31.55437038\n", &["rows 2 and 5"]),
        ("drum", "0,0\n0.1,0.2\n0.2,0.4\n0.3,0.6\n", &["one line", "rows 1 and 4"]),
        ("drum", "0,0,1\n0.5,0,1\n0,0.5,1\n", &["row 1", "3 columns", "header"]),
        ("drum", "0,0,0\n0.5,0,0\n0,0.5,1e-9\n", &["3 columns"]),
        ("drum", "0,0\n0,5,0\n0,0.5\n", &["row 2", "3 columns"]),
        ("drum", "x,y\n0,0\n0.5,abc\n0,0.5\n", &["row 3", "“abc”"]),
        ("drum", "0,abc\n0.5,0\n0,0.5\n1,0\n", &["row 1", "“abc”"]),
        ("drum", "x,y\nn/a,n/a\n0.5,0\n0,0.5\n1,0\n", &["row 2", "“n/a”"]),
        ("standing-string", "x\nabc\n0\n0.5\n1\n", &["row 2", "“abc”"]),
        ("drum", "0,0\nnan,0\n0,0.5\n", &["row 2", "“nan”"]),
        ("drum", "0,0\n0.5\n0,0.5\n", &["row 2", "no value for y"]),
        ("standing-string", "0,0\n0.5,1\n1,0\n", &["row 1", "2 columns"]),
        ("drum", "0,0\n0.5,0\n0,500\n", &["row 3", "outside"]),
        ("drum", "0,0\n#DIV/0!,0.5\n0.5,0\n0,0.5\n", &["row 2", "“#DIV/0!”"]),
        ("standing-string", "#N/A\n0\n0.5\n1\n", &["row 1", "“#N/A”"]),
        ("standing-string", "NaN\n0\n0.5\n1\n", &["row 1", "“NaN”"]),
        ("standing-string", "(0.1)\n0\n0.5\n1\n", &["row 1", "“(0.1)”"]),
        ("standing-string", "about 0.1\n0\n0.5\n1\n", &["row 1", "“about 0.1”"]),
        ("standing-string", "about 0\n0.2\n0.5\n1\n", &["row 1", "“about 0”"]),
        ("drum", "x,y\n", &["no rows"]),
        ("standing-string", "0\n0.1\n0.2\n0.25\n0.3\n0.35\n0.4\n0.45\n0.5\n", &["none within 0.", "x = 0.9"]),
        ("drum", "PK\x03\x04\0\0", &["not a text file"]),
    ];
    for (name, file, causes) in cases {
        assert_refused(with_centres(name, file), "space.points", causes);
    }
}

#[test]
fn own_centres_are_used_and_travel_in_the_link() {
    let file: String =
        (-1..=31).map(|i| format!("{}\n", (f64::from(i) + 0.2 * f64::from(i).sin()) / 30.0)).collect();
    let link = with_centres("standing-string", file).unwrap().to_link().unwrap();
    let mut reopened = read_link(&link).unwrap();
    reopened.set("time.end", "0.25").unwrap();
    let summary = finish(&reopened).summary(&[]).unwrap();
    assert!(summary.centres == 33 && summary.runs[0].l2_error.unwrap() < 1e-4, "{summary:?}");
}

#[test]
fn centres_take_a_scene_from_splines_to_a_radial_kernel() {
    let file: String = (0..=40).map(|i| format!("{}\n", f64::from(i) / 4.0)).collect();
    let plan = crate::support::plan_of(&with_centres("empty-string", file).unwrap()).unwrap();
    assert_eq!(plan.space.kernels().map(|kernels| kernels.layout.centres.len()), Some(41));
}

#[test]
fn an_airfoil_file_is_a_polygon_for_a_domain_a_wall_or_a_medium() {
    let selig = "NACA 63 412 AIRFOIL\n1.0 0.0\n0.5 0.1\n0.0 0.0\n0.5 -0.05\n1.0 0.0\n";
    let lednicer = "NACA 2412\n 3. 3.\n\n0.0 0.0\n0.5 0.1\n1.0 0.0\n\n0.0 0.0\n0.5 -0.05\n1.0 0.0\n";
    let square =
        "problem = { domain = { shape = 'rectangle', x = [-1, 2], y = [-1, 1] }, u0 = 'x' }\ntime.end = 1";
    for file in [selig, lednicer].into_iter().flat_map(as_saved) {
        let with = |table: &str, settings: &str| {
            let mut scene = scene(square, settings);
            set_outline(&mut scene, table, &file).and_then(|()| Settings::read(&scene)).unwrap()
        };
        let medium = with("media.1", "media=[{shape='disc', radius=1, speed=2}]").parts.media.remove(0);
        let areas = [
            with("problem.domain", "").problem.domain.measure(),
            6.0 - with("walls.1", "").problem.domain.measure(),
            medium.region.measure(),
        ];
        assert!(
            areas.iter().all(|area| (area - 0.075).abs() < 1e-6) && medium.speed == Some(2.0),
            "{areas:?}"
        );
    }
    assert_refused(
        set_outline(&mut scene(square, ""), "walls.1", b"wing\n0 0\n1 x\n0 1"),
        "walls.1.vertices",
        &["row 3"],
    );
    assert_refused(set_outline(&mut scene(square, ""), "time", selig.as_bytes()), "time", &["walls.1"]);
}

#[test]
fn vertices_and_ranges_read_however_they_are_bracketed() {
    let area = |keys: &str| {
        let text =
            format!("[time]\nend = 1\n[problem]\nu0 = \"\\sin\\left(x\\right)\"\n[problem.domain]\n{keys}");
        Settings::read(&scene(&text, "")).unwrap().problem.domain.measure()
    };
    for vertices in
        ["{{0,0},{4,0},{4,3}}", "[0,0], [4,0], [4,3]", "[0 0; 4 0; 4 3]", "'(0, 0), (4, 0), (4, 3)'"]
    {
        assert_eq!(area(&format!("shape = 'polygon'\nvertices = {vertices}")), 6.0, "{vertices}");
    }
    assert_eq!(
        area("shape = 'polygon'\nvertices = [[0, 0], [4, 0], [4, 4]]\nholes = [[2, 1], [3, 1], [3, 2]]"),
        7.5
    );
    assert_eq!(area("shape = 'rectangle'\nx = 0 2\ny = [-50 cm, 1 m]"), 3.0);
}
