//! Draws a figure on a canvas, sharp at any pixel ratio.

use kansa_waves_plot::{Figure, Painter, Panel, Raster, SUBPIXELS, Style, Target};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::convert::Js;

thread_local! {
    /// Pixels can be scaled only from another canvas. Resizing one is slow, so colour bars have their own.
    static SCRATCH: [Option<HtmlCanvasElement>; 2] = [new_canvas(), new_canvas()];
}

fn new_canvas() -> Option<HtmlCanvasElement> {
    web_sys::window()?.document()?.create_element("canvas").ok()?.dyn_into().ok()
}

fn context_of(canvas: &HtmlCanvasElement) -> Js<CanvasRenderingContext2d> {
    Ok(canvas.get_context("2d")?.ok_or("the canvas has no 2D context")?.unchecked_into())
}

struct Canvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
}

impl Canvas {
    fn blit(&self, raster: &Raster, [left, top, width, height]: [f64; 4]) -> Js<()> {
        let scratch = SCRATCH
            .with(|both| both[usize::from(raster.width.min(raster.height) == 1)].clone())
            .ok_or("there is no document")?;
        if [scratch.width(), scratch.height()] != [raster.width as u32, raster.height as u32] {
            scratch.set_width(raster.width as u32);
            scratch.set_height(raster.height as u32);
        }
        context_of(&scratch)?.put_image_data(
            &ImageData::new_with_u8_clamped_array(Clamped(&raster.pixels), raster.width as u32)?,
            0.0,
            0.0,
        )?;
        self.context.draw_image_with_html_canvas_element_and_dw_and_dh(&scratch, left, top, width, height)
    }
}

impl Target for Canvas {
    type Backend = CanvasBackend;

    fn backend(&mut self) -> &mut CanvasBackend {
        &mut self.backend
    }

    fn image(&mut self, raster: &Raster, (left, top): (i32, i32), (right, bottom): (i32, i32)) {
        // A browser that is out of memory for images still gets the axes.
        let _ = self.blit(raster, [left, top, right - left, bottom - top].map(f64::from));
    }
}

/// The style gives the size in CSS pixels. The canvas may have any number of pixels of its own.
pub fn draw(figure: &Figure, canvas: &HtmlCanvasElement, style: Style) -> Js<Vec<Panel>> {
    let (context, scale) = (context_of(canvas)?, f64::from(canvas.width()) / style.width / SUBPIXELS);
    context.reset_transform()?;
    context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    context.scale(scale, scale)?;
    context.set_line_join("round");
    let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or("the canvas has no 2D context")?;
    Ok(figure.draw(&mut Painter::new(&mut Canvas { backend, context }, style)))
}
