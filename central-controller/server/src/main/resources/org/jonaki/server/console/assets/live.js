// Keeps a page live by fetching it again and changing only what differs, so that focus and typing are kept.
const TIMEOUT_MS = 4000;
const RETRY_MS = 2000;

const page = document.getElementById("page");
const everyMs = Number(page?.dataset.every ?? 0);
let timer;
let latestRequest = 0;
let lastAnswerMs = Date.now();

/** These are the browser's and the scripts' to set. */
const isSetInBrowser = (name) => name === "open" || name === "aria-expanded" || name === "aria-busy";

function morphAttributes(old, next) {
  old.getAttributeNames().filter((name) => !next.hasAttribute(name) && !isSetInBrowser(name)).forEach((name) => old.removeAttribute(name));
  [...next.attributes].filter(({ name, value }) => old.getAttribute(name) !== value).forEach(({ name, value }) => old.setAttribute(name, value));
}

/** A button that would do something else is another button. */
const canMorph = (old, next) => old?.nodeName === next.nodeName && !old.id && old.dataset?.body === next.dataset?.body;

/** An element with an id is matched by it, and any other by its place. */
function morphChildren(old, next) {
  const wanted = new Set([...next.children].map(({ id }) => id));
  [...old.children].filter(({ id }) => id && !wanted.has(id)).forEach((gone) => gone.remove());
  const byId = new Map([...old.children].map((child) => [child.id, child]));
  let place = old.firstChild;
  for (const child of [...next.childNodes]) {
    const match = child.id ? byId.get(child.id) : canMorph(place, child) && place;
    while (match && place !== match && !place.id) {
      place = place.nextSibling;
      place.previousSibling.remove();
    }
    if (match && match === place) {
      place = place.nextSibling;
    } else {
      old.insertBefore(match || child, place);
    }
    if (match) morph(match, child);
  }
  while (place) {
    const gone = place;
    place = place.nextSibling;
    gone.remove();
  }
}

function morph(old, next) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
  } else if (!old.matches("form, [data-keep]")) {
    morphAttributes(old, next);
    morphChildren(old, next);
  }
}

function showLost(lost) {
  document.getElementById("lost").hidden = !lost;
  document.body.classList.toggle("stale", lost);
}

/** A fetch with a time limit. */
export function fetchWithin(ms, address, options) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), ms);
  return fetch(address, { ...options, signal: abort.signal });
}

export async function refresh() {
  if (!everyMs) return;
  clearTimeout(timer);
  const request = ++latestRequest;
  let waitMs = everyMs;
  try {
    // The slower a page is refreshed, the more work it is to make.
    const response = await fetchWithin(Math.max(TIMEOUT_MS, everyMs), location.href, { headers: { "X-Shown-Step": page.dataset.step } });
    if (response.redirected) return location.assign(response.url);
    const next = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("page");
    if (request !== latestRequest) return;
    morph(page, next);
    lastAnswerMs = Date.now();
    showLost(false);
  } catch {
    if (request !== latestRequest) return;
    showLost(true);
    waitMs = RETRY_MS;
  }
  if (!document.hidden) timer = setTimeout(refresh, waitMs);
}

if (everyMs) {
  timer = setTimeout(refresh, everyMs);
  // A phone that wakes must not show last night's figures as live ones.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) {
      document.body.classList.toggle("stale", Date.now() - lastAnswerMs > everyMs + TIMEOUT_MS);
      refresh();
    }
  });
}
