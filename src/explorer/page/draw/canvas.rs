//! Paints a figure on an offscreen canvas in time slices, so that a large one never blocks the page.

use std::cell::RefCell;
use std::f64::consts::TAU;
use std::ops::Range;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use js_sys::{Array, Date, Object, Reflect};
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d as Context, HtmlCanvasElement, ImageData};

use super::figure::{Figure, Mark, Pen, SERIF, Text};

/// How many shapes are painted between readings of the clock.
const BATCH: usize = 400;
/// How many milliseconds painting may take before the page gets a turn.
const SLICE_MS: f64 = 24.0;

/// A context that keeps its pixels in main memory, where painting can be timed and no graphics driver can lose them.
fn context_of(canvas: &HtmlCanvasElement) -> Context {
    let options = Object::new();
    _ = Reflect::set(&options, &"willReadFrequently".into(), &true.into());
    let context = canvas.get_context_with_context_options("2d", &options).ok().flatten();
    context.unwrap_throw().unchecked_into()
}

fn resize(canvas: &HtmlCanvasElement, [width, height]: [u32; 2]) {
    if [canvas.width(), canvas.height()] != [width, height] {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

/// A canvas that is not on the page.
pub(crate) fn offscreen_canvas(size: [u32; 2]) -> (HtmlCanvasElement, Context) {
    let canvas: HtmlCanvasElement = gloo::utils::document().create_element("canvas").unwrap_throw().unchecked_into();
    resize(&canvas, size);
    let context = context_of(&canvas);
    (canvas, context)
}

pub(super) fn image(size: [u32; 2], pixels: &[u8]) -> HtmlCanvasElement {
    let (canvas, context) = offscreen_canvas(size);
    if let Ok(data) = ImageData::new_with_u8_clamped_array(Clamped(pixels), size[0]) {
        _ = context.put_image_data(&data, 0.0, 0.0);
    }
    canvas
}

/// A figure that is to be painted, and how far the painting has got.
struct Job {
    figure: Figure,
    /// Device pixels to a unit of the figure.
    scale: f64,
    /// The index of the mark that is being painted.
    mark: usize,
    /// How many shapes of that mark have been painted.
    done: usize,
}

struct Buffers {
    front: HtmlCanvasElement,
    back: (HtmlCanvasElement, Context),
    current: Option<Job>,
    /// The latest figure. The current figure is finished first, so that continuous changes still show whole pictures.
    next: Option<Job>,
    timer: Option<Timeout>,
    /// How many figures have been shown. The benchmark counts updates by this.
    frames: u32,
}

pub(crate) struct Painter(Rc<RefCell<Buffers>>);

impl Painter {
    pub(crate) fn new(front: HtmlCanvasElement) -> Painter {
        Painter(Rc::new(RefCell::new(Buffers {
            front,
            back: offscreen_canvas([1, 1]),
            current: None,
            next: None,
            timer: None,
            frames: 0,
        })))
    }

    pub(crate) fn show(&self, figure: Figure, scale: f64) {
        let mut buffers = self.0.borrow_mut();
        buffers.next = Some(Job { figure, scale, mark: 0, done: 0 });
        _ = buffers.front.set_attribute("data-painted", "false");
        if buffers.timer.is_none() {
            buffers.timer = Some(schedule_slice(&self.0));
        }
    }
}

/// Paints the next slice after a timeout of zero.
/// An animation frame would leave the page idle for up to 16 ms after each click.
fn schedule_slice(buffers: &Rc<RefCell<Buffers>>) -> Timeout {
    let weak = Rc::downgrade(buffers);
    Timeout::new(0, move || {
        if let Some(buffers) = weak.upgrade() {
            let more = buffers.borrow_mut().paint_slice();
            buffers.borrow_mut().timer = more.then(|| schedule_slice(&buffers));
        }
    })
}

impl Buffers {
    /// Paints for one time slice. Returns whether there is more to paint.
    fn paint_slice(&mut self) -> bool {
        let deadline = Date::now() + SLICE_MS;
        let (back, context) = &self.back;
        let Some(mut job) = self.current.take().or_else(|| self.next.take()) else { return false };
        let size = job.figure.size.map(|length| (f64::from(length) * job.scale).round().max(1.0) as u32);
        if job.mark == 0 && job.done == 0 {
            resize(back, size);
            _ = context.set_transform(job.scale, 0.0, 0.0, job.scale, 0.0, 0.0);
            context.set_global_alpha(1.0);
            context.set_fill_style_str(&job.figure.background.to_string());
            context.fill_rect(0.0, 0.0, f64::from(job.figure.size[0]) + 1.0, f64::from(job.figure.size[1]) + 1.0);
        }
        let mut unflushed = 0;
        while let Some(mark) = job.figure.marks.get(job.mark) {
            let count = shape_count(mark);
            let batch = job.done..count.min(job.done + BATCH);
            unflushed += batch.len();
            job.done = batch.end;
            if job.done == count {
                job.mark += 1;
                job.done = 0;
            }
            _ = paint(context, mark, batch, &job);
            if unflushed >= BATCH {
                // Reading a pixel makes the browser paint now, and not all at once when the frame ends.
                _ = context.get_image_data(0.0, 0.0, 1.0, 1.0);
                unflushed = 0;
                if Date::now() > deadline {
                    self.current = Some(job);
                    return true;
                }
            }
        }
        resize(&self.front, size);
        _ = context_of(&self.front).draw_image_with_html_canvas_element(back, 0.0, 0.0);
        self.frames += 1;
        _ = self.front.set_attribute("data-frames", &self.frames.to_string());
        _ = self.front.set_attribute("data-painted", &self.next.is_none().to_string());
        self.next.is_some()
    }
}

fn shape_count(mark: &Mark) -> usize {
    match mark {
        Mark::Faces { triangles, .. } => triangles.len(),
        Mark::Lines { segments, .. } => segments.len(),
        Mark::Dots { centres, .. } => centres.len(),
        Mark::Image { .. } | Mark::Area { .. } | Mark::Text(_) => 1,
    }
}

fn set_pen(context: &Context, pen: &Pen, scale: f64) -> Result<(), JsValue> {
    context.set_stroke_style_str(&pen.colour.to_string());
    context.set_global_alpha(pen.opacity.into());
    context.set_line_width(if pen.width > 0.0 { pen.width.into() } else { 0.99 / scale });
    context.set_line_cap(if pen.width > 2.0 && pen.dash == 0.0 { "round" } else { "butt" });
    let dashes = if pen.dash > 0.0 { Array::of1(&pen.dash.into()) } else { Array::new() };
    context.set_line_dash(&dashes)
}

fn paint(context: &Context, mark: &Mark, batch: Range<usize>, job: &Job) -> Result<(), JsValue> {
    let trace = |points: &[[f32; 2]]| {
        context.begin_path();
        context.move_to(points[0][0].into(), points[0][1].into());
        for &[x, y] in &points[1..] {
            context.line_to(x.into(), y.into());
        }
    };
    context.set_global_alpha(1.0);
    match mark {
        Mark::Image { corner: [x, y], cell, size, pixels } => {
            let [width, height] = size.map(|count| f64::from(count) * f64::from(*cell));
            context.set_image_smoothing_enabled(*cell < 1.0);
            context.draw_image_with_html_canvas_element_and_dw_and_dh(
                &image(*size, pixels),
                (*x).into(),
                (*y).into(),
                width,
                height,
            )?;
        }
        Mark::Faces { triangles, colour, opacity } => {
            context.set_fill_style_str(&colour.to_string());
            context.set_global_alpha((*opacity).into());
            for triangle in &triangles[batch] {
                trace(triangle);
                context.fill();
            }
        }
        Mark::Area { outline, colour, opacity } => {
            context.set_fill_style_str(&colour.to_string());
            context.set_global_alpha((*opacity).into());
            trace(outline);
            context.fill();
        }
        // One path of many crossing lines is far slower to stroke than the lines one by one.
        Mark::Lines { segments, pen } => {
            set_pen(context, pen, job.scale)?;
            for segment in &segments[batch] {
                trace(segment);
                context.stroke();
            }
        }
        Mark::Dots { centres, radius, fill, ring } => {
            let radius = f64::from(*radius);
            if let Some(colour) = fill {
                context.set_fill_style_str(&colour.to_string());
            }
            if let Some(pen) = ring {
                set_pen(context, pen, job.scale)?;
            }
            for [x, y] in centres[batch].iter().map(|centre| centre.map(f64::from)) {
                if radius < 1.5 && fill.is_some() {
                    context.fill_rect(x - radius, y - radius, 2.0 * radius, 2.0 * radius);
                    continue;
                }
                context.begin_path();
                context.arc(x, y, radius, 0.0, TAU)?;
                if fill.is_some() {
                    context.fill();
                }
                if ring.is_some() {
                    context.stroke();
                }
            }
        }
        Mark::Text(Text { at, words, size, colour, italic, halo }) => {
            let x = f64::from(at[0]);
            let y = f64::from(at[1] + 0.34 * size);
            context.set_font(&format!("{} {size}px {SERIF}", if *italic { "italic" } else { "" }));
            context.set_text_align("center");
            if *halo {
                set_pen(context, &Pen::new(job.figure.background, 4.0), job.scale)?;
                context.set_line_join("round");
                context.stroke_text(words, x, y)?;
            }
            context.set_fill_style_str(&colour.to_string());
            context.fill_text(words, x, y)?;
        }
    }
    Ok(())
}
