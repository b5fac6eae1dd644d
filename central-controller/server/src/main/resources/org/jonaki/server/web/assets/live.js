// Old figures must never pass for live ones. htmx goes on polling, so the page mends itself.
document.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("lost").hidden = event.detail.successful === true;
  if (event.detail.xhr.status === 401) {
    location.assign("/sign-in");
  }
});
