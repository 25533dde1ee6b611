// Puts errors beside their fields.

import { focusInto, unfoldAround } from "./dom.js";

/** The field's place in the form or, if it has none, that of the nearest thing that holds it. */
function placeOf(container, field) {
  const holder = field.slice(0, Math.max(0, field.lastIndexOf("."), field.lastIndexOf("[")));
  return container.querySelector(`[data-path="${CSS.escape(field)}"]`) ?? placeOf(container, holder);
}

/** The gateway's messages follow a field's name; beside the field, "is missing" needs a subject. */
function standingAlone(message) {
  return /^(is|has|contradicts) /.test(message) ? `This ${message}` : message;
}

/** A message may end by describing its field, which the form does already. */
export function withoutDescriptions(container, errors) {
  return errors.map(({ field, message }) => {
    const description = placeOf(container, field).querySelector(":scope > .hint")?.dataset.description;
    const isRepeated = description && message.endsWith(` ${description}`);
    return { field, message: isRepeated ? message.slice(0, -description.length).trim() : message };
  });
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
