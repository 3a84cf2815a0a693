// What outlasts a reload: the address, and what the browser stores for this page.

/** @typedef {"sessionStorage" | "localStorage"} Store Until the tab is closed, or for good. */

/** Safari refuses more than 100 changes of the address in 30 seconds, so after a burst they pause. */
const ADDRESS_BURST = { changes: 35, ms: 30_000 };
const PAUSE_MS = 500;
/** To change a longer one at each step would slow the steps down. */
const SHORT_ADDRESS = 4_000;
/** Firefox takes no longer one. */
const LONGEST_ADDRESS = 1_000_000;

/** @type {Map<string, string>} All that has been kept, also where the browser stores nothing. */
const memory = new Map();
/** @type {Map<string, Store>} The keys that are still to be stored. */
const unstored = new Map();
/** @type {number[]} When the address has been changed lately. */
let addressChanges = [];
let addressTimer = 0;

/**
 * @param {string} key
 * @param {string} value
 * @param {Store} store
 */
export function keep(key, value, store = "sessionStorage") {
  if (unstored.size === 0) {
    setTimeout(storeAll, PAUSE_MS);
  }
  memory.set(key, value);
  unstored.set(key, store);
}

function storeAll() {
  for (const [key, store] of unstored) {
    try {
      window[store].setItem(`hmstep ${location.pathname} ${key}`, memory.get(key) ?? "");
    } catch {
      // The page works on without.
    }
  }
  unstored.clear();
}

/**
 * @param {string} key
 * @param {Store} store
 */
export function kept(key, store = "sessionStorage") {
  try {
    return memory.get(key) ?? window[store].getItem(`hmstep ${location.pathname} ${key}`);
  } catch {
    return null;
  }
}

/**
 * An address that has to wait is kept, so that a reload finds it.
 * @param {string} address
 */
export function setAddress(address) {
  dropWaitingAddress();
  const now = performance.now();
  addressChanges = addressChanges.filter((time) => now - time < ADDRESS_BURST.ms);
  const mustRest = addressChanges.length >= ADDRESS_BURST.changes || address.length > SHORT_ADDRESS;
  const pause = (addressChanges.at(-1) ?? -PAUSE_MS) + PAUSE_MS - now;
  if (address.length > LONGEST_ADDRESS) {
    keep("waiting", address);
  } else if (mustRest && pause > 0) {
    keep("waiting", address);
    addressTimer = setTimeout(() => setAddress(address), pause);
  } else if (location.hash !== `#${address}`) {
    history.replaceState(null, "", `#${address}`);
    addressChanges.push(now);
  }
}

/** Leaves the present address behind for the browser's Back, even if it has been waiting. */
export function pushAddress() {
  const waiting = kept("waiting");
  if (waiting && waiting.length <= LONGEST_ADDRESS) {
    history.replaceState(null, "", `#${waiting}`);
  }
  history.pushState(null, "");
}

export function dropWaitingAddress() {
  clearTimeout(addressTimer);
  keep("waiting", "");
}

/** That which was waiting when the page was reloaded, if any. */
export function waitingAddress() {
  const [loading] = performance.getEntriesByType("navigation");
  return loading instanceof PerformanceNavigationTiming && loading.type === "reload" ? kept("waiting") : null;
}

window.addEventListener("pagehide", storeAll);
