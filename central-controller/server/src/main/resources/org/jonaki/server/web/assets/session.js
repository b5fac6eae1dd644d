// Calling the API as the person who is signed in, and signing in and out.

/** Resolves to the answer's JSON, or rejects with the controller's own words. */
export async function call(method, path, body) {
  const response = await fetch(`/api/v1/${path}`, {
    method,
    headers: {
      "Content-Type": "application/json",
      "X-CSRF-Token": document.querySelector("meta[name=csrf-token]").content,
    },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout?.(15000),
  }).catch(() => Promise.reject(new Error("no answer from the controller")));
  if (response.status === 401 && location.pathname !== "/sign-in") {
    location.assign("/sign-in");
  }
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) {
    throw new Error(answer.error ?? response.statusText);
  }
  return answer;
}

/** Runs an action when a form is sent, once at a time, and shows in the form why it failed. */
export function onSubmit(form, action) {
  form?.addEventListener("submit", async (event) => {
    event.preventDefault();
    const problem = form.querySelector(".problem");
    const buttons = form.querySelectorAll("button");
    problem.textContent = "";
    buttons.forEach((button) => (button.disabled = true));
    try {
      await action(form.elements, event.submitter);
    } catch (error) {
      problem.textContent = `Not done: ${error.message}`;
    }
    buttons.forEach((button) => (button.disabled = false));
  });
}

onSubmit(document.getElementById("sign-in"), async ({ name, password }) => {
  await call("POST", "session", { name: name.value, password: password.value });
  location.assign("/");
});

document.getElementById("sign-out")?.addEventListener("click", async () => {
  await call("DELETE", "session");
  location.assign("/sign-in");
});
