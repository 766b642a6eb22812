//! Fetching, reading and saving files.

use std::future::Future;

use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::{Array, ArrayBuffer, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, File, HtmlAnchorElement, HtmlImageElement, RequestCache, RequestInit, Response, Url,
};

use super::enclosed;
use crate::explorer::page::draw::canvas::offscreen_canvas;
use crate::explorer::protocol::{LIMITS, Source};
use crate::format::ReadOptions;

/// A saved PNG has this many pixels for each unit of the picture's width and height.
const PNG_SCALE: u32 = 3;

/// Fetches a file of the site, checking any cached copy with the server. The fetch starts before the future is awaited.
pub(crate) fn fetch(path: &str) -> impl Future<Output = Result<ArrayBuffer, String>> + use<> {
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    let is_one_file = enclosed::files().is_some();
    let response = (!is_one_file).then(|| JsFuture::from(window().fetch_with_str_and_init(path, &options)));
    let path = path.to_owned();
    async move {
        let Some(response) = response else {
            return enclosed::file(&path).ok_or(format!("this file does not enclose {path}"));
        };
        let failure = format!("{path} could not be fetched");
        let response: Response = response.await.map_err(|_| &failure)?.unchecked_into();
        if !response.ok() {
            return Err(failure);
        }
        let body = response.array_buffer().map_err(|_| &failure)?;
        let buffer = JsFuture::from(body).await.map_err(|_| failure)?;
        Ok(buffer.unchecked_into())
    }
}

pub(crate) async fn read(file: File) -> Result<Source, String> {
    let name = file.name();
    if file.size() > LIMITS.bytes as f64 {
        let most = LIMITS.bytes / 1_000_000;
        return Err(format!(
            "{name} is over the page's limit of {most} MB; cut it with homtrim convert and a threshold or a neighbour count."
        ));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| format!("{name} could not be read."))?;
    Ok(Source::File { name, bytes: Uint8Array::new(&buffer).to_vec().into(), reading: ReadOptions::default() })
}

pub(crate) fn object_url(parts: &[JsValue], media_type: &str) -> Result<String, String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_u8_array_sequence_and_options(&Array::from_iter(parts), &options);
    blob.and_then(|blob| Url::create_object_url_with_blob(&blob)).map_err(|_| "the browser has no room for it".into())
}

pub(crate) fn save(name: &str, contents: JsValue) -> Result<(), String> {
    let url = object_url(&[contents], "application/octet-stream")?;
    let anchor: HtmlAnchorElement = document().create_element("a").unwrap_throw().unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
    Ok(())
}

pub(crate) async fn save_as_png(name: &str, svg: &str) -> Result<(), String> {
    let url = object_url(&[svg.into()], "image/svg+xml")?;
    let drawn = rasterised(&url).await;
    _ = Url::revoke_object_url(&url);
    let png = drawn.ok().filter(|png| !png.is_null());
    save(name, png.ok_or("the browser could not draw it")?)
}

async fn rasterised(url: &str) -> Result<JsValue, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(url);
    JsFuture::from(image.decode()).await?;
    let size = [image.natural_width(), image.natural_height()].map(|length| length * PNG_SCALE);
    let (canvas, context) = offscreen_canvas(size);
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, size[0].into(), size[1].into())?;
    let png = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(png).await
}
