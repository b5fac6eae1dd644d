// Reads what has been typed into a form, as the API takes it.

/** A Bangla keyboard types its own digits. */
function inLatinDigits(text) {
  const own = [...new Intl.NumberFormat("bn", { useGrouping: false, numberingSystem: "beng" }).format(9876543210)].reverse();
  const page = [...new Intl.NumberFormat(document.documentElement.lang, { useGrouping: false }).format(9876543210)].reverse();
  return [...text].map((sign) => (own.includes(sign) ? own.indexOf(sign) : page.includes(sign) ? page.indexOf(sign) : sign)).join("");
}

/** By its digits and not as a float, so that no minor unit is lost. A comma may mean two things, and is refused. */
function minorUnits(text, digits) {
  const [, sign, whole, part = ""] = /^(-?)(\d{1,10})(?:\.(\d*))?$/.exec(text) ?? [];
  return whole && part.length <= digits ? Number(sign + whole + part.padEnd(digits, "0")) : NaN;
}

/** Null for one that is empty, and NaN for a figure that cannot be read. */
export function valueOf(field) {
  if (field.type === "checkbox") return field.checked;
  const text = field.type === "password" || field.type === "textarea" ? field.value : field.value.trim();
  if (text === "") return field.dataset.otherwise ?? null;
  if (!field.dataset.as) return text;
  const figure = inLatinDigits(text);
  if (field.dataset.as === "money") return minorUnits(figure, Number(field.form.dataset.digits));
  return /^\d*\.?\d+$/.test(figure) ? Number(figure) : NaN;
}

export function valuesOf(form) {
  const fields = [...form.querySelectorAll("input[name], select[name], textarea[name]")].filter((field) => !field.disabled);
  return Object.fromEntries(fields.map((field) => [field.name, valueOf(field)]));
}

document.addEventListener("input", ({ target }) => {
  if (target.dataset.as) target.setCustomValidity(Number.isNaN(valueOf(target)) ? target.dataset.wrong : "");
});
