// What the page says and asks outside the form and the result.

import { Refusal, hasKey, useKey } from "./api.js";
import { button, byId, fill, h } from "./dom.js";

export const dismissNotice = () => fill(byId("notice"));

/** Stays until it is dismissed or the request changes. */
export function notify(text, undo) {
  const undoIt = () => {
    dismissNotice();
    undo();
  };
  const dismiss = button("✕", dismissNotice, { "aria-label": "Dismiss" });
  fill(byId("notice"), h("div", {}, h("span", {}, text), undo && button("Undo", undoIt), dismiss));
}

/** Calls `proceed` once the user has given a key. */
export function askForKey(proceed) {
  const [form, input] = [byId("key-form"), byId("key")];
  byId("key-reason").textContent = hasKey()
    ? "The gateway refused that key. Check it and try again."
    : "This gateway needs an API key. It is kept until you close this tab.";
  form.hidden = false;
  if (!byId("form").contains(document.activeElement)) input.focus();
  form.onsubmit = (event) => {
    event.preventDefault();
    useKey(input.value);
    form.reset();
    form.hidden = true;
    document.querySelector("main > :not([hidden]) h2[tabindex]")?.focus();
    proceed();
  };
}

/** Runs an action, and says why if it is refused. */
export async function attempt(failure, action) {
  try {
    await action();
  } catch (fault) {
    if (!(fault instanceof Refusal)) throw fault;
    if (fault.code === "unauthorized") askForKey(() => attempt(failure, action));
    else notify(`${failure} ${fault.message}`);
  }
}
