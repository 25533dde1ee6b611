// The controls for single values. Each takes the `form` it is in, its `slot`, its `shape` and its label.

import { button, fold, freshId, h } from "./dom.js";
import { Unreadable } from "./draft.js";
import { plain } from "./figures.js";
import { readNumber } from "./numbers.js";
import { choiceText, meaningsOf, rangeOf, sentence } from "./wording.js";

// Longer words than these get two columns, or the whole row.
const TWO_COLUMN_LENGTH = 100;
const WHOLE_ROW_LENGTH = 180;

export const isEmpty = (value, shape) => value === undefined || (value === null && shape.isNullable);

/** What every part of a form that an error can point at has. */
export const place = (slot) => ({ "data-path": slot.path, "data-key": slot.path });
export const errorLine = () => h("p.error", { id: freshId(), hidden: true });
export const hintLine = (shape) =>
  h("p.hint", { id: freshId(), "data-description": shape.description }, shape.description);

function widthOf({ description = "", maxLength = 0 }, control) {
  if (Math.max(description.length, maxLength) > WHOLE_ROW_LENGTH || control.matches("textarea")) return ".wide";
  return description.length > TWO_COLUMN_LENGTH ? ".double" : "";
}

function framed(slot, shape, label, control, { beside, note } = {}) {
  const [error, hint] = [errorLine(), hintLine(shape)];
  const range = h("span.range", { id: freshId() }, rangeOf(shape));
  control.id = freshId();
  control.name = slot.path;
  control.setAttribute("aria-describedby", [error, note, hint, range].flatMap((line) => line?.id ?? []).join(" "));
  if (shape.isRequired) control.setAttribute("aria-required", "true");
  const unit = shape.unit && h("span.unseen", {}, ` (${shape.unit})`);
  return h(
    `div.field${widthOf(shape, control)}`,
    place(slot),
    h("div.caption", {}, h("label", { for: control.id, title: slot.path }, label, unit), range),
    h("div.control", {}, control, shape.unit && h("span.unit", { "aria-hidden": "true" }, shape.unit), beside),
    error,
    note,
    hint,
  );
}

function unsetText(shape, show) {
  if (shape.default != null) return `${show(shape.default)} (default)`;
  return shape.isRequired ? "required" : "";
}

export function typedField(form, slot, shape, label) {
  const isNumber = shape.form === "number";
  const note = h("p.note", { id: freshId() });
  const input = h("input", {
    type: "text",
    // A decimal keypad has no minus sign.
    inputmode: isNumber && !(shape.minimum < 0) && "decimal",
    autocomplete: "off",
    spellcheck: "false",
    placeholder: unsetText(shape, isNumber ? plain : String),
    input() {
      const read = isNumber ? readNumber(input.value) : { value: input.value };
      note.textContent = read.note ?? "";
      if (input.value.trim() === "") slot.clear();
      else slot.set(read.fault ? new Unreadable(input.value, read.fault) : read.value);
      form.edited();
    },
  });
  const { value } = slot;
  if (value instanceof Unreadable) input.value = value.text;
  else if (typeof value === (isNumber ? "number" : "string") && value !== "") input.value = value;
  else if (!isEmpty(value, shape)) {
    input.value = JSON.stringify(value);
    note.textContent = `Kept as the file gives it. Type it again to make it ${isNumber ? "a number" : "text"}.`;
  }
  return framed(slot, shape, label, input, { note });
}

/** A value that is not one of the shape's is offered too, as the file wrote it. */
const offered = (shape, given) => [...new Set([...shape.enum, ...given])];
const offerText = (shape, value) => (shape.enum.includes(value) ? choiceText(value) : JSON.stringify(value));

export function choiceField(form, slot, shape, label) {
  const values = offered(shape, isEmpty(slot.value, shape) ? [] : [slot.value]);
  const select = h(
    "select",
    {
      change() {
        if (select.selectedIndex === 0) slot.clear();
        else slot.set(values[select.selectedIndex - 1]);
        form.edited();
      },
    },
    h("option", { value: "" }, unsetText(shape, choiceText) || "not given"),
    values.map((value) => h("option", { selected: value === slot.value }, offerText(shape, value))),
  );
  const field = framed(slot, shape, label, select);
  const { lead, meanings } = meaningsOf(shape);
  if (meanings.size === 0) return field;
  const explained = (value) => `${sentence(value)}: ${meanings.get(value)}`;
  form.live(field.querySelector(".hint"), () => (meanings.has(slot.value) ? `${lead} ${explained(slot.value)}` : lead));
  const all = h("ul.hint", {}, shape.enum.map((value) => h("li", {}, explained(value))));
  const summary = h("summary", {}, "What the choices mean");
  field.append(fold(".meanings", form.memory(slot, "meanings", { isOpen: false }), summary, all));
  return field;
}

export function choicesField(form, slot, shape, label) {
  const [error, hint] = [errorLine(), hintLine(shape)];
  const box = (value) => {
    const change = (event) => {
      const chosen = (slot.value ?? []).filter((other) => other !== value);
      if (event.target.checked) chosen.push(value);
      if (chosen.length) slot.set(chosen);
      else slot.clear();
      form.edited();
    };
    const checked = slot.value?.includes(value);
    const input = h("input", { type: "checkbox", name: slot.path, checked, change, "aria-describedby": error.id });
    return h("label", {}, input, offerText(shape.item, value));
  };
  return h(
    "fieldset.field.wide",
    { ...place(slot), "aria-describedby": hint.id },
    h("legend", {}, label),
    h("div.boxes", {}, offered(shape.item, slot.value ?? []).map(box)),
    error,
    hint,
  );
}

/** Shows what a file holds and no control can: an unknown field, or a value of the wrong build. */
export function strayField(form, slot, label, remove = () => slot.clear()) {
  const text = h("textarea", { readonly: true, rows: 2 }, JSON.stringify(slot.value));
  const removeIt = () => {
    remove();
    form.rebuilt(slot.path, slot.parent.path);
  };
  const shape = { description: "Kept as the file gives it, until you remove it." };
  return framed(slot, shape, label, text, { beside: button("Remove", removeIt, { "aria-label": `Remove ${label}` }) });
}
