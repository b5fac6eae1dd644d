// Buttons and forms with data-call: each asks first if it has data-ask, calls the API, and says what came of that.
import { valuesOf } from "./fields.js";
import { fetchWithin, refresh } from "./live.js";

const PATIENCE_MS = 15000;
const SHOWN_MS = 2500;
const READING_MS = 90;
const ACCEPTED = 202;
const CONFLICT = 409;
const DISK_FULL = 507;

const toast = document.getElementById("toast");
const question = document.getElementById("question");
let fading;

/** The key of each form's call stays until that is answered, so that sending it again cannot pay twice. */
const keys = new WeakMap();

function tell(tone, text, passes = false) {
  clearTimeout(fading);
  Object.assign(toast, { className: tone, textContent: text });
  if (passes) fading = setTimeout(() => tell("", ""), SHOWN_MS + READING_MS * text.length);
}

function retold(english) {
  return fetchWithin(2000, `/retold?text=${encodeURIComponent(english.slice(0, 1000))}`)
    .then((response) => (response.ok ? response.text() : english))
    .catch(() => english);
}

/** Resolves to the answer's JSON, or rejects with the controller's own words. */
export async function call(methodAndRoute, body, key = crypto.randomUUID()) {
  const [method, route] = methodAndRoute.split(" ");
  const file = body instanceof Blob;
  const response = await fetchWithin(PATIENCE_MS, `/api/v1/${route}`, {
    method,
    headers: {
      "Content-Type": file ? "text/csv" : "application/json",
      "X-CSRF-Token": document.getElementById("page")?.dataset.csrf ?? "",
      "Idempotency-Key": key,
    },
    body: file || !body ? body : JSON.stringify(body),
  });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) throw Object.assign(new Error(answer.error ?? response.statusText), { status: response.status });
  return { ...answer, status: response.status, repeated: response.headers.has("Idempotent-Replayed") };
}

async function tellOf(answer, { dataset: { done } }) {
  if (answer?.repeated) return tell("warning", toast.dataset.repeated);
  if (!answer?.done || !answer.note) return tell("good", done ?? toast.dataset.done, true);
  const note = await retold(answer.note);
  // An order that is only stored must not fade away like one that is in force.
  if (answer.status === ACCEPTED) return tell("bad", note);
  // One that stands has only been asked for. The page shows what comes of it.
  tell(done ? "busy" : "good", done && note === toast.dataset.done ? done : note, true);
}

/** Only a refusal is sure to have changed nothing. A full disk's answer says itself what it did. */
async function tellOfFailure({ status = 500, message }) {
  if (status === DISK_FULL) return tell("bad", await retold(message));
  tell("bad", status >= 500 ? toast.dataset.unanswered : `${toast.dataset.failed} ${await retold(message)}`);
}

/** Runs some calls, once at a time for each button or form, and shows them as asked, and then as done or failed. */
export async function attempt(source, work) {
  if (source.hasAttribute("aria-busy")) return;
  source.setAttribute("aria-busy", "true");
  tell("busy", toast.dataset.asked);
  try {
    const answer = await work();
    if (source.dataset.then) return location.assign(source.dataset.then);
    await tellOf(answer, source);
  } catch (error) {
    await tellOfFailure(error);
  } finally {
    source.removeAttribute("aria-busy");
  }
  refresh();
}

/** Resolves to what was filled in, or to null if the person thought better of it. */
export function ask({ ask: title, effect, fields = "" }, label, risky = false) {
  const form = question.querySelector("form");
  form.reset();
  question.querySelector("#asks").textContent = title;
  question.querySelector("#effect").textContent = effect;
  Object.assign(question.querySelector("#confirm"), { textContent: label, className: risky ? "risky" : "" });
  for (const row of form.querySelectorAll("[data-field]")) {
    row.hidden = row.control.disabled = !fields.split(" ").includes(row.dataset.field);
    row.control.setCustomValidity("");
  }
  question.returnValue = "";
  question.showModal();
  return new Promise((resolve) =>
    question.addEventListener("close", () => resolve(question.returnValue ? valuesOf(form) : null), { once: true }));
}

async function press(button) {
  if (button.hasAttribute("aria-busy")) return;
  // Taken now, since the page may be renewed while the question is open.
  const told = { ...button.dataset };
  const more = told.ask ? await ask(told, button.textContent, button.classList.contains("risky")) : {};
  if (more) await attempt(button, () => call(told.call, told.body && { ...JSON.parse(told.body), ...more }));
}

function amountIn({ dataset: { currency, digits } }, minor) {
  const style = { style: "currency", currency, currencyDisplay: "narrowSymbol", minimumFractionDigits: digits, maximumFractionDigits: digits };
  return new Intl.NumberFormat(document.documentElement.lang, style).format(minor / 10 ** digits);
}

async function send(form, label) {
  if (form.hasAttribute("aria-busy")) return;
  const values = valuesOf(form);
  const { ask: title, effect, currency } = form.dataset;
  if (title && !(await ask({ ask: title, effect: currency ? effect.replace("¤", () => amountIn(form, values.amount_minor)) : effect }, label))) return;
  const route = form.dataset.call.replace(/\{(\w+)}/, (_, name) => encodeURIComponent(form.querySelector(`[data-in-route=${name}]`).value.trim()));
  if (!keys.has(form)) keys.set(form, crypto.randomUUID());
  await attempt(form, async () => {
    const answer = await call(route, form.querySelector("[type=file]")?.files[0] ?? values, keys.get(form)).catch((error) => {
      if (error.status === CONFLICT) keys.delete(form);
      throw error;
    });
    keys.delete(form);
    form.reset();
    form.querySelectorAll("output").forEach((output) => (output.value = answer[output.name]));
    return answer;
  });
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-call]");
  if (button) press(button);
  if (target === toast) tell("", "");
  if (target.id === "cancel") question.close();
});

document.addEventListener("submit", (event) => {
  if (event.target.dataset.call) {
    event.preventDefault();
    send(event.target, event.target.querySelector("button").textContent);
  }
});
