// Every page loads this. Pages are made by the controller; what people type goes in as text, never as markup.
import "./calls.js";
import { refresh } from "./live.js";

const YEAR_S = 365 * 24 * 3600;

if (document.querySelector("[data-chart]")) import("./chart.js");
if (document.querySelector("#guide, #new-cpu")) import("./install.js");

function updateQuery(changes) {
  const address = new URL(location);
  Object.entries(changes).forEach(([name, value]) =>
    value ? address.searchParams.set(name, value) : address.searchParams.delete(name));
  history.replaceState(null, "", address);
  refresh();
}

function showMenu(shown) {
  document.body.classList.toggle("menu", shown);
  document.getElementById("more")?.setAttribute("aria-expanded", shown);
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  showMenu(button?.id === "more" && !document.body.classList.contains("menu"));
  if (button?.dataset.choose) {
    document.cookie = `jonaki-${button.dataset.choose}=${button.value}; path=/; max-age=${YEAR_S}; samesite=strict`;
    location.reload();
  } else if (button?.dataset.page) {
    updateQuery({ page: button.dataset.page });
    scrollTo(0, 0);
  } else if (button?.id === "print") {
    print();
  }
});

document.addEventListener("keydown", ({ key }) => key === "Escape" && showMenu(false));

const search = document.getElementById("search");
search?.addEventListener("input", () => updateQuery({ ...Object.fromEntries(new FormData(search)), page: "" }));
search?.addEventListener("submit", (event) => event.preventDefault());
