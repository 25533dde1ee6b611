// Puts errors and conversions beside their fields.

import { focusInto, unfoldAround } from "./dom.js";
import { inWords, pathLabel } from "./wording.js";

export const isMissing = ({ message }) => message.startsWith("is missing");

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

export function markRemarks(container, remarks) {
  for (const note of container.querySelectorAll(".note")) note.textContent = "";
  for (const { field, message } of remarks) {
    const note = placeOf(container, field).querySelector(":scope > .note");
    note?.append(`${inWords(message)} `);
  }
}

/** In a calm form, a missing field is only brought into view and tagged. */
export function markErrors(container, errors, isCalm = false) {
  for (const place of container.querySelectorAll(".needed")) place.classList.remove("needed");
  for (const line of container.querySelectorAll(".error:not([hidden])")) {
    line.hidden = true;
    line.textContent = "";
  }
  for (const control of container.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  for (const { field, message } of errors) {
    const place = placeOf(container, field);
    unfoldAround(place);
    if (isCalm && isMissing({ message })) {
      place.classList.add("needed");
      continue;
    }
    const line = place.querySelector(":scope > .error");
    const text = inWords(place.dataset.path === field ? standingAlone(message) : `${pathLabel(field)}: ${message}`);
    line.textContent = `${line.textContent} ${text}`.trim();
    line.hidden = false;
    place.querySelector(":scope > .control > :first-child")?.setAttribute("aria-invalid", "true");
  }
}

export const goToField = (container, field) => focusInto(placeOf(container, field));
