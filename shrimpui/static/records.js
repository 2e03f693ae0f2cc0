// Each tab's work, but for its tables, as one record in localStorage. Every load of the page writes a new record,
// so that no two tabs share one, even if one is a duplicate. sessionStorage tells a tab which record it had before.
// A record hands its `line` on to the next load's, and the tab's history entries name that line.

const MOST_KEPT = 20;
const ROLL_CALL_MS = 500;
export const APP = `shrimp-explorer:${new URL("..", import.meta.url).pathname}`;
const PREFIX = `${APP}:work:`;
export const tabs = new BroadcastChannel(APP);

export const newId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

// Where storage is refused, even naming it throws.
function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

export function read(id) {
  const record = attempt(() => JSON.parse(localStorage.getItem(PREFIX + id)));
  return typeof record?.outline === "string" && Array.isArray(record.tables) ? record : null;
}

// Throws if the browser refuses.
export function write(record) {
  localStorage.setItem(PREFIX + record.id, JSON.stringify(record));
}

export const claim = (id) => sessionStorage.setItem(APP, id);
export const remove = (id) => attempt(() => localStorage.removeItem(PREFIX + id));

function ids() {
  const keys = attempt(() => Object.keys(localStorage), []);
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

export function all() {
  return ids().map(read).filter(Boolean).sort((one, other) => other.at - one.at);
}

export function clear() {
  ids().forEach(remove);
  attempt(() => sessionStorage.removeItem(APP));
}

// The records that no open tab is using, newest first. Those without work, repeats and the oldest are deleted,
// and so is the one whose work this tab has `inherited`.
export async function closed(own, inherited) {
  const open = new Set();
  const listen = ({ data }) => open.add(data.here);
  const before = new Set(ids());
  tabs.addEventListener("message", listen);
  tabs.postMessage({ rollCall: true });
  await new Promise((done) => setTimeout(done, ROLL_CALL_MS));
  tabs.removeEventListener("message", listen);
  const content = (record) => record.outline + JSON.stringify(record.tables);
  const isOpen = ({ id }) => open.has(id) || id === own || !before.has(id);
  const records = all();
  const seen = new Set(records.filter(({ id }) => id === own).map(content));
  const kept = [];
  for (const record of records.filter((each) => !isOpen(each))) {
    if (record.worked && record.id !== inherited && !seen.has(content(record)) && kept.length < MOST_KEPT) {
      kept.push(record);
      seen.add(content(record));
    } else remove(record.id);
  }
  return kept;
}

// The work that this tab had, if it was reloaded, duplicated or reached by Back or Forward.
// Any other address is a link, and opens as it was sent.
function resumed() {
  const record = read(attempt(() => sessionStorage.getItem(APP)));
  const arrival = performance.getEntriesByType("navigation")[0]?.type;
  const line = arrival === "back_forward" && history.state?.line;
  if (line) return [record, ...all()].find((each) => each?.line === line) ?? null;
  // A click on a page link empties the query for a moment.
  const same = location.search ? record?.searches?.includes(location.search) : arrival === "reload";
  return same ? record : null;
}

// `record` is this tab's work, and `visit` the server's visit that is known to hold it.
export const tab = { record: resumed(), visit: null };

// Whether what a visit shows is this visitor's. A new one knows nothing of the work, so nothing of it is drawn.
export function trusts(visit) {
  if (!tab.record) tab.visit = visit;
  if (visit !== tab.visit) document.documentElement.toggleAttribute("data-restoring", true);
  return visit === tab.visit;
}
