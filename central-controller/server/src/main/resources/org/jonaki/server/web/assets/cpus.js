// The technician's page. Whatever a person or a CPU has said goes in as text, never as markup.
import { call, onSubmit } from "./session.js";

const WARNINGS = {
  replace: "When a box joins with this code, the present one's key stops working.",
  revoke: "Its key stops working at once. It runs on alone, and is not billed, until it joins again.",
  retire: "It leaves the village. What it has metered is kept.",
};
const cards = new Map();
const codeForm = document.getElementById("code");
let code;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

async function invite(wishes) {
  const answer = await call("POST", "join-codes", wishes);
  code = answer.code;
  codeForm.querySelector("img").src = `data:image/svg+xml,${encodeURIComponent(answer.qr_svg)}`;
  codeForm.querySelector("code").textContent = `jonaki agent join ${code}`;
  codeForm.querySelector("a").href = `data:text/plain,${encodeURIComponent(code)}`;
  const purpose = answer.cpu ? `, ${wishes.replace ? "to replace" : "for"} ${answer.cpu}` : "";
  codeForm.querySelector(".note").textContent = `It works once${purpose}, within 15 minutes.`;
  codeForm.querySelector(".problem").textContent = "";
  codeForm.hidden = false;
  codeForm.scrollIntoView({ block: "nearest" });
}

function stateOf({ state, connected, settings }) {
  if (state === "revoked" || state === "retired") return [state, "bad"];
  if (!connected) return [state === "waiting" ? "waiting, offline" : "offline", "bad"];
  if (state === "waiting") return ["waiting for approval", "warning"];
  if (settings.refused) return ["settings refused", "bad"];
  return settings.local || settings.in_force === settings.version ? ["in service", "good"] : ["taking settings", "warning"];
}

/** One CPU. It is made once and then only filled in, so that nothing typed into it is lost. */
class Card {
  constructor(member) {
    this.root = document.getElementById("member").content.firstElementChild.cloneNode(true);
    this.root.dataset.cpu = member.id;
    this.path = `cpus/${member.id}`;
    this.pins = [...this.root.querySelectorAll("[data-category]")];
    this.edited = new Set();
    this.prefill(member.approval ?? {});
    this.find("do", "approve").addEventListener("input", ({ target }) =>
      (target.name ? [target.name] : ["categories", "pins"]).forEach((key) => this.edited.add(key)));
    this.find("part", "full").addEventListener("toggle", () => this.loadSettings());
    onSubmit(this.find("do", "approve"), (fields) => this.approve(fields));
    onSubmit(this.find("do", "commission"), async ({ critical }) =>
      this.showTrial(await call("POST", `${this.path}/commissioning`, { critical: critical.checked })));
    onSubmit(this.find("do", "remove"), (_, button) => this.remove(button.value));
  }

  find(kind, name) {
    return this.root.querySelector(`[data-${kind}=${name}]`);
  }

  prefill(approval) {
    for (const field of this.find("do", "approve").querySelectorAll("[name]")) {
      if (field.name in approval) {
        field[field.type === "checkbox" ? "checked" : "value"] = approval[field.name] ?? "";
      }
    }
    this.pins.forEach((pin) => (pin.value = approval.pins?.[approval.categories?.indexOf(pin.dataset.category)] ?? ""));
  }

  async loadSettings() {
    if (this.member.settings.version && !this.edited.has("settings")) {
      this.root.querySelector("textarea").value = (await call("GET", `${this.path}/settings`)).text;
    }
  }

  async approve({ customer, feeder, pv_kw, limit_kw, active_low, meter_reversed, settings }) {
    const number = (field) => (field.value === "" ? null : Number(field.value));
    const first = !this.member.approval && !this.member.in_site_file;
    const wired = this.pins.filter((pin) => pin.value !== "");
    if (customer.value && !this.member.in_site_file && (first || this.edited.has("pins")) && wired.length === 0 && !confirm("No relay has a pin, so it can shed nothing. Approve it?")) {
      return;
    }
    const place = this.member.in_site_file ? {} : {
      feeder: feeder?.value || null,
      categories: wired.map((pin) => pin.dataset.category),
      pins: wired.map(number),
      pv_kw: number(pv_kw),
    };
    const wiring = { limit_kw: number(limit_kw), active_low: active_low.checked, meter_reversed: meter_reversed.checked };
    // After the first time only what was touched is sent, so that nothing which this form cannot show is undone.
    const all = Object.entries({ customer: customer.value || null, ...place, ...wiring, settings: settings.value || null });
    this.show(await call("POST", `${this.path}/approve`, Object.fromEntries(all.filter(([key]) => first || this.edited.has(key)))));
    this.edited.clear();
    this.find("part", "assign").open = false;
    this.find("part", "test").open = true;
  }

  async remove(how) {
    if (!confirm(`${this.member.id}: ${WARNINGS[how]}`)) {
      return;
    }
    if (how === "replace") {
      await invite({ cpu: this.member.id, replace: true });
    } else {
      this.show(await call("POST", `${this.path}/${how}`));
    }
  }

  show(member) {
    const [state, tone] = stateOf(member);
    const waiting = member.state === "waiting";
    if (waiting && this.member?.state !== "waiting") {
      this.find("part", "assign").open = true;
      this.root.parentNode?.prepend(this.root);
    }
    this.member = member;
    const title = member.customer ?? member.name ?? member.id;
    this.find("show", "name").textContent = title;
    Object.assign(this.find("show", "state"), { textContent: state, className: `verdict ${tone}` });
    this.find("show", "about").textContent =
      [...new Set([member.id, member.name, member.feeder, member.categories.join(", ")])].filter((part) => part && part !== title).join(" · ");
    this.words = `${title} ${member.id} ${member.name} ${state}`.toLowerCase();
    this.find("show", "refused").textContent = member.settings.refused ?? "";
    const devices = member.devices.map((one) => `${one.kind} ${one.profile}, unit ${one.unit} at ${one.line}${waiting ? `: ${one.reads}` : ""}`);
    const nothing = waiting && !member.settings.local ? ["No device found yet. It goes on looking."] : [];
    this.find("list", "devices").replaceChildren(...(devices.length ? devices : nothing).map((line) => element("li", line)));
    this.find("part", "assign").hidden = !waiting && member.state !== "approved";
    this.root.querySelector("[value=revoke]").hidden = !waiting && member.state !== "approved";
    this.find("do", "remove").parentNode.hidden = member.state === "retired";
    this.find("part", "test").hidden = member.state !== "approved";
    this.find("part", "place").hidden = member.in_site_file;
    this.find("part", "pv").hidden = !member.devices.some((one) => one.kind === "pv");
  }

  showTrial({ items: [last] }) {
    const tones = { passed: "good", untested: "warning", running: "warning", failed: "bad" };
    const words = { passed: "All passed", untested: "Passed, with some untested", running: "Checking…", failed: "Failed" };
    Object.assign(this.find("show", "verdict"), {
      textContent: last ? words[last.verdict] : "Not commissioned yet",
      className: `verdict ${tones[last?.verdict] ?? ""}`,
    });
    this.find("list", "checks").replaceChildren(...(last?.checks ?? []).map((check) => {
      const item = element("li", ` ${check.text}`);
      item.prepend(element("b", `${check.subject}: ${check.verdict}.`, `verdict ${tones[check.verdict]}`));
      return item;
    }));
  }

  async refresh(member) {
    this.show(member);
    if (this.find("part", "test").open) {
      this.showTrial(await call("GET", `${this.path}/commissioning`));
    }
  }
}

function filter() {
  const wanted = document.getElementById("search").value.trim().toLowerCase();
  cards.forEach((card) => (card.root.hidden = !card.words.includes(wanted)));
}

function showAwaited() {
  const note = document.getElementById("awaited");
  const ids = note.dataset.ids.split(" ").filter((id) => !cards.has(id));
  note.textContent = `In the site file, and yet to join: ${ids.slice(0, 5).join(", ")}${ids.length > 5 ? ", …" : ""}. Choose the id for these.`;
  note.hidden = ids.length === 0;
}

async function refresh() {
  try {
    const { items } = await call("GET", "register");
    for (const member of items.filter(({ id }) => !cards.has(id))) {
      cards.set(member.id, new Card(member));
      document.getElementById("members").append(cards.get(member.id).root);
    }
    await Promise.all(items.map((member) => cards.get(member.id).refresh(member)));
    document.getElementById("count").textContent = items.length || "none yet";
    showAwaited();
    filter();
    document.getElementById("lost").hidden = true;
  } catch {
    document.getElementById("lost").hidden = false;
  }
  setTimeout(refresh, 1500);
}

onSubmit(document.getElementById("invite"), ({ cpu, scan }) =>
  invite({ cpu: cpu.value.trim() || null, scan: scan.value.trim() ? scan.value.trim().split(/[\s,]+/) : null }));

onSubmit(codeForm, async () => {
  await call("POST", "demo/cpus", { code });
  codeForm.hidden = true;
});

document.getElementById("search").addEventListener("input", filter);
refresh();
