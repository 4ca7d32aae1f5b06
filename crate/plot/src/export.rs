//! Files that leave the page: SVG figures and CSV tables.

use data_encoding::BASE64;
use kansa_waves_engine::settings::Colours;
use kansa_waves_engine::settings::{Settings, View};
use kansa_waves_engine::text::{Named, exact};
use kansa_waves_lab::chart::Ink;
use kansa_waves_lab::data::Table;
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::{Frame, Sample};
use kansa_waves_lab::skin::Skin;
use kansa_waves_lab::study::{Part, Report};
use kansa_waves_solver::geometry::{Point, in_plane};
use plotters::backend::SVGBackend;

use crate::map::Maps;
use crate::{Body, ColourScale, Figure, Painter, Raster, SUBPIXELS, Style, Target};

/// plotters divides an SVG's font sizes by this.
const SVG_FONT_FACTOR: f64 = 1.24;

struct Svg<'a> {
    backend: SVGBackend<'a>,
    images: String,
}

fn png(raster: &Raster) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, raster.width as u32, raster.height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&raster.pixels)?;
    Ok(bytes)
}

impl<'a> Target for Svg<'a> {
    type Backend = SVGBackend<'a>;

    fn backend(&mut self) -> &mut Self::Backend {
        &mut self.backend
    }

    fn image(&mut self, raster: &Raster, (x, y): (i32, i32), (right, bottom): (i32, i32)) {
        let (width, height, data) = (right - x, bottom - y, BASE64.encode(&png(raster).unwrap_or_default()));
        self.images += &format!(
            r#"<image x="{x}" y="{y}" width="{width}" height="{height}" preserveAspectRatio="none" xlink:href="data:image/png;base64,{data}"/>"#
        );
    }
}

/// One SVG file with the figures under each other, each of the style's size.
pub fn svg(figures: &[Figure], style: Style) -> String {
    let (width, height) = ((style.width * SUBPIXELS) as u32, (style.height * SUBPIXELS) as u32);
    let groups = figures.iter().zip(0..).map(|(figure, i)| {
        let mut drawn = String::new();
        let mut target =
            Svg { backend: SVGBackend::with_string(&mut drawn, (width, height)), images: String::new() };
        figure.draw(&mut Painter::new(&mut target, Style { font_correction: SVG_FONT_FACTOR, ..style }));
        let images = std::mem::take(&mut target.images);
        drop(target);
        format!(
            "<g transform=\"translate(0 {})\" stroke-linejoin=\"round\">{images}\n{drawn}</g>\n",
            i * height
        )
    });
    let (count, [red, green, blue]) = (figures.len() as u32, style.theme.paper());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {width} {}\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"rgb({red},{green},{blue})\"/>\n{}</svg>\n",
        style.width,
        style.height * f64::from(count),
        height * count,
        groups.collect::<String>()
    )
}

/// A report's charts and sheets, in order.
pub fn report_figures(report: &Report) -> Vec<Figure> {
    let figure = |part: &Part| match part {
        Part::Chart(chart) => Some(Figure::Chart(chart.clone())),
        Part::Sheet { sheet } => {
            let pictures = sheet
                .pictures
                .iter()
                .map(|(caption, picture)| (caption.clone(), Ink::Plain, picture.clone()))
                .collect();
            let mut maps = Maps::new(
                pictures,
                ColourScale::new(Colours::Diverging, sheet.range, true),
                "u",
                sheet.outline.clone(),
            );
            if let Some((across, (_, picture))) = sheet.across.as_ref().zip(sheet.pictures.first()) {
                let corners = [0, picture.values.len() - 1].map(|i| picture.position(i));
                (maps.across, maps.window) = (across.clone(), crate::map::bounds(corners.iter()));
            }
            if let Some(surface) = &sheet.surface {
                maps = maps.on(Body::new(surface, View::TURN, false));
            }
            Some(Figure::Maps(Maps { title: sheet.title.clone(), ..maps }.into()))
        }
        _ => None,
    };
    report.parts.iter().filter_map(figure).collect()
}

/// The field on show, at the picture's points inside the domain.
pub fn field_csv(settings: &Settings, overview: &Overview, frame: &Frame) -> String {
    let (domain, first) = (&settings.problem.domain, &frame.tracks[0].picture);
    let columns: String =
        overview.methods().iter().map(|method| format!(",{} {}", frame.field.name(), method.name)).collect();
    let mut table = format!("{}{columns},t\n", ["x", "x,y", "x,y,z"][domain.coordinates() - 1]);
    let points: Vec<Point> = match domain.surface() {
        Some(surface) => Skin::of(surface).points.clone(),
        None => (0..first.values.len()).map(|i| in_plane(first.position(i))).collect(),
    };
    for (i, point) in points.iter().enumerate().filter(|pair| domain.contains(pair.1 - domain.origin)) {
        let place =
            point.iter().take(domain.coordinates()).map(|&own| exact(own)).collect::<Vec<_>>().join(",");
        let values: String =
            frame.tracks.iter().map(|track| format!(",{:e}", track.picture.values[i])).collect();
        table += &format!("{place}{values},{}\n", exact(frame.time));
    }
    table
}

/// The energy and the diagnostics at every sample. With several methods, a column's name ends in its method's.
pub fn history_csv(overview: &Overview, frame: &Frame) -> String {
    type Reading = fn(&Sample) -> Option<f64>;
    let readings: [(&str, Reading); 11] = [
        ("kinetic", |sample| Some(sample.energy.kinetic)),
        ("gradient", |sample| Some(sample.energy.gradient)),
        ("potential", |sample| Some(sample.energy.potential)),
        ("total", |sample| Some(sample.energy.total())),
        ("drift", |sample| Some(sample.drift)),
        ("independent_drift", |sample| sample.audit),
        ("correction", |sample| Some(sample.correction)),
        ("l2_error", |sample| sample.error),
        ("work", |sample| Some(sample.exchange.work)),
        ("dissipated", |sample| Some(sample.exchange.dissipated)),
        ("poked", |sample| Some(sample.poked)),
    ];
    let (mut table, longest) =
        (Table::default(), frame.tracks.iter().max_by_key(|track| track.samples.len()));
    // At a poke's own time the energy has two values, and which were seen depends on how the run got there.
    let is_certain = |sample: &&Sample| !overview.poke_steps.contains(&sample.step);
    table.add(
        "t",
        longest.iter().flat_map(|track| &track.samples).filter(is_certain).map(|sample| sample.time),
    );
    for (method, track) in overview.methods().iter().map(|method| method.name).zip(&frame.tracks) {
        let ending = if frame.tracks.len() > 1 { method } else { "" };
        for (name, read) in readings {
            table.add(&format!("{name} {ending}"), track.samples.iter().filter(is_certain).map(read));
        }
    }
    table.to_csv()
}
