// Buttons and forms with data-call: each asks first if it has data-ask, calls the API, and shows the result.
import { valuesOf } from "./fields.js";
import { fetchWithin, refresh } from "./live.js";

const TIMEOUT_MS = 15000;
const SHOWN_MS = 2500;
const SHOWN_PER_CHARACTER_MS = 90;
const ACCEPTED = 202;
const CONFLICT = 409;
const DISK_FULL = 507;

const toast = document.getElementById("toast");
const question = document.getElementById("question");
let fadeTimer;

/** The key of each form's call stays until that is answered, so that sending it again cannot pay twice. */
const idempotencyKeys = new WeakMap();

function showToast(tone, text, fades = false) {
  clearTimeout(fadeTimer);
  Object.assign(toast, { className: tone, textContent: text });
  if (fades) fadeTimer = setTimeout(() => showToast("", ""), SHOWN_MS + SHOWN_PER_CHARACTER_MS * text.length);
}

/** Resolves to the answer's JSON, or rejects with its error. An error or a note is in the reader's language. */
export async function call(methodAndRoute, body, key = crypto.randomUUID()) {
  const [method, route] = methodAndRoute.split(" ");
  const file = body instanceof Blob;
  const response = await fetchWithin(TIMEOUT_MS, `/api/v1/${route}`, {
    method,
    headers: {
      "Content-Type": file ? "text/csv" : "application/json",
      "X-CSRF-Token": document.getElementById("page")?.dataset.csrf ?? "",
      "Idempotency-Key": key,
      "X-Translate": "yes",
    },
    body: file || !body ? body : JSON.stringify(body),
  });
  const answer = await response.json().catch(() => ({}));
  const text = decodeURIComponent(response.headers.get("X-Translation") ?? "") || (answer.error ?? answer.note);
  if (!response.ok) throw Object.assign(new Error(text ?? response.statusText), { status: response.status });
  return { ...answer, note: text, status: response.status, repeated: response.headers.has("Idempotent-Replayed") };
}

function showAnswer(answer, { dataset: { done } }) {
  if (answer?.repeated) return showToast("warning", toast.dataset.repeated);
  if (!answer?.done || !answer.note) return showToast("good", done ?? toast.dataset.done, true);
  const note = answer.note;
  // An order that is only stored must not fade away like one that is in force.
  if (answer.status === ACCEPTED) return showToast("bad", note);
  // One that stands has only been asked for. The page shows what comes of it.
  showToast(done ? "busy" : "good", done && note === toast.dataset.done ? done : note, true);
}

/** Only a refusal is sure to have changed nothing. A full disk's answer says itself what it did. */
function showFailure({ status = 500, message }) {
  if (status === DISK_FULL) return showToast("bad", message);
  showToast("bad", status >= 500 ? toast.dataset.unanswered : `${toast.dataset.failed} ${message}`);
}

/** Runs some calls, once at a time for each button or form, and shows them as asked, and then as done or failed. */
export async function attempt(source, work) {
  if (source.hasAttribute("aria-busy")) return;
  source.setAttribute("aria-busy", "true");
  showToast("busy", toast.dataset.asked);
  try {
    const answer = await work();
    if (source.dataset.then) return location.assign(source.dataset.then);
    showAnswer(answer, source);
  } catch (error) {
    showFailure(error);
  } finally {
    source.removeAttribute("aria-busy");
  }
  refresh();
}

/** Resolves to what was filled in, or to null if the person cancels. */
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
  // Taken now, since the page may be refreshed while the question is open.
  const dataset = { ...button.dataset };
  const more = dataset.ask ? await ask(dataset, button.textContent, button.classList.contains("risky")) : {};
  if (more) await attempt(button, () => call(dataset.call, dataset.body && { ...JSON.parse(dataset.body), ...more }));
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
  if (!idempotencyKeys.has(form)) idempotencyKeys.set(form, crypto.randomUUID());
  await attempt(form, async () => {
    const answer = await call(route, form.querySelector("[type=file]")?.files[0] ?? values, idempotencyKeys.get(form)).catch((error) => {
      if (error.status === CONFLICT) idempotencyKeys.delete(form);
      throw error;
    });
    idempotencyKeys.delete(form);
    form.reset();
    form.querySelectorAll("output").forEach((output) => (output.value = answer[output.name]));
    return answer;
  });
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-call]");
  if (button) press(button);
  if (target === toast) showToast("", "");
  if (target.id === "cancel") question.close();
});

document.addEventListener("submit", (event) => {
  if (event.target.dataset.call) {
    event.preventDefault();
    send(event.target, event.target.querySelector("button").textContent);
  }
});
