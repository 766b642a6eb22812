//! Keeps inputs that are too large for a link in IndexedDB, so that a reload finds them.

use idb::{DatabaseEvent, Factory, ObjectStoreParams, Transaction, TransactionMode};
use js_sys::Reflect;
use thiserror::Error;
use wasm_bindgen::JsValue;

use crate::explorer::protocol::Input;

const DATABASE: &str = "homtrim-1";
/// A stored record is a serialised `Input` with this number in an extra field, `version`. Version 1 had no such field.
const VERSION: f64 = 3.0;
const STORE: &str = "inputs";
/// How many of the newest inputs are kept. A key is the time of storing, so the oldest keys sort first.
const KEPT: usize = 8;

#[derive(Debug, Error)]
pub(crate) enum StorageError {
    #[error(transparent)]
    Database(#[from] idb::Error),
    #[error(transparent)]
    Serialize(#[from] serde_wasm_bindgen::Error),
    #[error("the transaction was aborted")]
    Aborted,
}

async fn begin_transaction() -> Result<Transaction, idb::Error> {
    let mut request = Factory::new()?.open(DATABASE, None)?;
    request.on_upgrade_needed(|event| {
        if let Ok(database) = event.database() {
            _ = database.create_object_store(STORE, ObjectStoreParams::new());
        }
    });
    let database = request.await?;
    let transaction = database.transaction(&[STORE], TransactionMode::ReadWrite);
    // The connection stays open until the transaction has ended.
    database.close();
    transaction
}

pub(crate) async fn save(key: &str, input: &Input) -> Result<(), StorageError> {
    let transaction = begin_transaction().await?;
    let store = transaction.object_store(STORE)?;
    let stored = serde_wasm_bindgen::to_value(input)?;
    _ = Reflect::set(&stored, &"version".into(), &VERSION.into());
    store.put(&stored, Some(&key.into()))?.await?;
    let keys = store.get_all_keys(None, None)?.await?;
    let surplus = keys.len().saturating_sub(KEPT);
    for old in keys[..surplus].iter().filter(|old| *old != key) {
        store.delete(old.clone())?.await?;
    }
    if transaction.await?.is_committed() { Ok(()) } else { Err(StorageError::Aborted) }
}

pub(crate) async fn load(key: &str) -> Option<Input> {
    let transaction = begin_transaction().await.ok()?;
    let store = transaction.object_store(STORE).ok()?;
    let request = store.get(JsValue::from(key)).ok()?;
    let stored = request.await.ok().flatten()?;
    let version = Reflect::get(&stored, &"version".into()).ok()?.as_f64();
    let input: Input = serde_wasm_bindgen::from_value(stored).ok()?;
    match version {
        None => Some(input.of_version_1()),
        Some(2.0) => Some(input.of_version_2()),
        Some(version) => (version <= VERSION).then_some(input),
    }
}
