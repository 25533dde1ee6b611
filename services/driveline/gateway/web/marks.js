// Puts errors beside their fields.

import { focusInto, unfoldAround } from "./dom.js";

/** The field's place in the form or, if it has none, that of the nearest thing that holds it. */
function placeOf(container, field) {
  const places = new Map([...container.querySelectorAll("[data-path]")].map((found) => [found.dataset.path, found]));
  let path = field;
  while (!places.has(path)) path = path.slice(0, Math.max(0, path.lastIndexOf("."), path.lastIndexOf("[")));
  return places.get(path);
}

/** The gateway's messages follow a field's name; beside the field, "is missing" needs a subject. */
function standingAlone(message) {
  return /^(is|has|contradicts) /.test(message) ? `This ${message}` : message;
}

export function markErrors(container, errors) {
  for (const line of container.querySelectorAll(".error:not([hidden])")) {
    line.hidden = true;
    line.textContent = "";
  }
  for (const control of container.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  for (const { field, message } of errors) {
    const place = placeOf(container, field);
    const line = place.querySelector(":scope > .error");
    const text = place.dataset.path === field ? standingAlone(message) : `${field}: ${message}`;
    line.textContent = `${line.textContent} ${text}`.trim();
    line.hidden = false;
    place.querySelector(":scope > .control > :first-child")?.setAttribute("aria-invalid", "true");
    unfoldAround(place);
  }
}

export const goToField = (container, field) => focusInto(placeOf(container, field));
