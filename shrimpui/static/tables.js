// The columns of the visitor's tables, in IndexedDB. Each is fetched once and never changes, so tabs can share them.
// This tab's are also held in memory, which brings them through a restart where storage is refused.

import { APP, all } from "./records.js";

const held = new Map();
let database;

async function transact(mode, action) {
  database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(APP, 1);
    request.onupgradeneeded = () => request.result.createObjectStore("tables");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  try {
    const transaction = (await database).transaction("tables", mode);
    const request = action(transaction.objectStore("tables"));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request?.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    database = null; // Safari drops the connection of a tab that has slept.
    throw error;
  }
}

export const has = (key) => held.has(key);

// Throws if the browser refuses. Safari's private windows take no Blob, so bytes are stored.
export async function put(key, bytes) {
  held.set(key, new Blob([bytes]));
  await transact("readwrite", (store) => store.put(bytes, key));
}

async function get(key) {
  const bytes = held.has(key) ? null : await transact("readonly", (store) => store.get(key)).catch(() => null);
  if (bytes) held.set(key, new Blob([bytes]));
  return held.get(key);
}

// Drops the tables that no record names. Throws if the browser refuses.
export async function tidy(record) {
  const own = new Set(record.tables.map((table) => table.key));
  for (const key of held.keys()) if (!own.has(key)) held.delete(key);
  const stored = await transact("readonly", (store) => store.getAllKeys());
  const named = new Set([...own, ...all().flatMap((each) => each.tables.map((table) => table.key))]);
  const unused = stored.filter((key) => !named.has(key));
  if (unused.length) await transact("readwrite", (store) => unused.forEach((key) => store.delete(key)));
}

export function clear() {
  held.clear();
  return transact("readwrite", (store) => store.clear()).catch(() => {});
}

// A record as a scenario file. It has a notice of any table that is left out, or that the browser has lost.
export async function fileOf(record, whyLeftOut = "") {
  const outline = JSON.parse(record.outline);
  const places = { data: [], aside: [] };
  const missing = [];
  for (const { place, kind, key, about } of record.tables) {
    const columns = whyLeftOut ? null : await get(key);
    const parts = places[place];
    const opening = `${parts.length ? "," : ""}${JSON.stringify(kind)}:${JSON.stringify(about).slice(0, -1)},"columns":`;
    if (columns) parts.push(opening, columns, "}");
    else missing.push(`“${about.name}”`);
  }
  if (missing.length) {
    const why = whyLeftOut || "This browser no longer has them: upload them again, or open your saved file.";
    outline.notices.unshift(`These tables were not restored, and no answer uses them: ${missing.join(", ")}. ${why}`);
  }
  const start = JSON.stringify(outline).slice(0, -1);
  return new Blob([start, ',"data":{', ...places.data, '},"aside":{', ...places.aside, "}}"]);
}
