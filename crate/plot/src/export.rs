//! Figures as SVG files.

use data_encoding::BASE64;
use kansa_waves_engine::settings::{Colours, View};
use kansa_waves_lab::chart::Ink;
use kansa_waves_lab::study::{Part, Report};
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
