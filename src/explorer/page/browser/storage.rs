//! Keeps inputs that are too large for a link in IndexedDB, so that a reload finds them.

use gloo::events::EventListener;
use gloo::utils::window;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

use super::called_back;
use crate::explorer::protocol::Input;

/// The name carries the version of what is stored: `Input`, as it goes to a worker.
const DATABASE: &str = "homtrim-1";
const STORE: &str = "inputs";
/// So many inputs are kept. Keys sort by age.
const KEPT: u32 = 8;

async fn result(request: &IdbRequest) -> Result<JsValue, JsValue> {
    called_back(|done, failed| {
        request.set_onsuccess(Some(done));
        request.set_onerror(Some(failed));
    })
    .await?;
    request.result()
}

async fn open() -> Result<IdbObjectStore, JsValue> {
    let request = window().indexed_db()?.ok_or(JsValue::NULL)?.open(DATABASE)?;
    let opening = request.clone();
    let _creation = EventListener::new(&request, "upgradeneeded", move |_| {
        _ = opening.result().and_then(|database| IdbDatabase::from(database).create_object_store(STORE));
    });
    let database = IdbDatabase::from(result(&request).await?);
    let transaction = database.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite);
    database.close();
    transaction?.object_store(STORE)
}

pub(in crate::explorer::page) async fn save(key: &str, input: &Input) -> Result<(), JsValue> {
    let store = open().await?;
    store.put_with_key(&serde_wasm_bindgen::to_value(input)?, &key.into())?;
    let keys = Array::from(&result(&store.get_all_keys()?).await?);
    let oldest = keys.slice(0, keys.length().saturating_sub(KEPT));
    oldest.iter().filter(|old| old != key).try_for_each(|old| store.delete(&old).map(drop))?;
    let transaction = store.transaction();
    let stored = called_back(|done, failed| {
        transaction.set_oncomplete(Some(done));
        transaction.set_onabort(Some(failed));
    });
    stored.await.map(drop)
}

pub(in crate::explorer::page) async fn load(key: &str) -> Option<Input> {
    let stored = result(&open().await.ok()?.get(&key.into()).ok()?).await.ok()?;
    serde_wasm_bindgen::from_value(stored).ok()
}
