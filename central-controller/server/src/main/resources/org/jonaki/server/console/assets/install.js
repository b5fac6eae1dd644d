// The parts of the technician's guide that take more than one plain call.
import { ask, attempt, call } from "./calls.js";
import { valueOf, valuesOf } from "./fields.js";

const edited = new Set();
let code;

async function invite(options) {
  const answer = await call("POST join-codes", options);
  const form = document.getElementById("code");
  code = answer.code;
  form.querySelector("img").src = `data:image/svg+xml,${encodeURIComponent(answer.qr_svg)}`;
  form.querySelector("code").textContent = `jonaki agent join ${code}`;
  form.querySelector("a").href = `data:text/plain,${encodeURIComponent(code)}`;
  form.hidden = false;
  form.scrollIntoView({ block: "center" });
}

async function assign(form) {
  const first = form.dataset.first === "true";
  const pins = [...form.querySelectorAll("[data-category]")];
  const wired = pins.filter((pin) => valueOf(pin) !== null);
  const question = { ask: form.dataset.noRelays, effect: form.dataset.effect };
  if (pins.length > 0 && wired.length === 0 && (first || edited.has("pins")) && !(await ask(question, form.querySelector("button").textContent))) return;
  const all = { ...valuesOf(form), categories: wired.map((pin) => pin.dataset.category), pins: wired.map(valueOf) };
  // After the first time only what was touched is sent, so that nothing which this form cannot show is undone.
  const sent = Object.entries(all).filter(([key]) => first || edited.has(key));
  await attempt(form, async () => {
    await call(`POST cpus/${form.dataset.cpu}/approve`, Object.fromEntries(sent));
    // So that the form has the settings that were written from it.
    location.assign(location.pathname);
  });
}

const FORMS = {
  assign,
  invite: (form) => {
    const { cpu, scan } = valuesOf(form);
    attempt(form, () => invite({ cpu, scan: scan?.split(/[\s,]+/) }));
  },
  code: (form) =>
    attempt(form, async () => {
      await call("POST demo/cpus", { code });
      form.hidden = true;
    }),
};

document.addEventListener("input", ({ target }) => {
  if (target.form?.id === "assign") (target.name ? [target.name] : ["categories", "pins"]).forEach((key) => edited.add(key));
});

document.addEventListener("submit", (event) => {
  const handler = FORMS[event.target.getAttribute("id")];
  if (handler) {
    event.preventDefault();
    handler(event.target);
  }
});

document.addEventListener("click", async ({ target }) => {
  if (target.id === "replace" && (await ask(target.dataset, target.textContent, true))) {
    attempt(target, () => invite({ cpu: target.value, replace: true }));
  } else if (target.id === "new-cpu") {
    attempt(target, async () => {
      await call("POST demo/cpus", { code: (await call("POST join-codes", {})).code });
      location.assign("/install");
    });
  }
});
