// Draws a request's form from its shape. Typing changes only the request; the form is drawn again
// only when entries come, go or move.

import { fill, focusInto, fold, h, withKey } from "./dom.js";
import { Slot, isModel } from "./draft.js";
import { choiceField, choicesField, errorLine, hintLine, isEmpty, place, strayField, typedField } from "./fields.js";
import { listField } from "./lists.js";
import { variantOf } from "./variants.js";
import { label as labelOf } from "./wording.js";

const isCompound = (shape) => ["model", "list", "choices"].includes(shape.form);

export class Form {
  #memories = new WeakMap();
  #liveTexts = [];

  /** `onChange` hears of every change; `offerUndo(text, undo)` of each removal. */
  constructor(container, { onChange, offerUndo }) {
    Object.assign(this, { container, onChange, offerUndo });
  }

  show(request, shape) {
    Object.assign(this, { request, shape });
    this.#draw();
  }

  edited() {
    for (const refresh of this.#liveTexts) refresh();
    this.onChange({ isRebuilt: false });
  }

  /** Draws the form again, and gives the focus to the first of these keys that is there. */
  rebuilt(...keys) {
    this.#draw();
    const target = keys.map((key) => withKey(this.container, key)).find((found) => found && !found.disabled);
    if (target) focusInto(target);
    this.onChange({ isRebuilt: true });
  }

  /** Keeps an element's text in step with the request. */
  live(element, text) {
    const refresh = () => {
      const current = text();
      if (element.textContent !== current) element.textContent = current;
    };
    this.#liveTexts.push(refresh);
    refresh();
    return element;
  }

  /** State that follows a list's entry when it moves. */
  memory(slot, topic, initial) {
    let owner = slot;
    while (owner.parent && !(typeof owner.key === "number" && isModel(owner.value))) owner = owner.parent;
    if (!this.#memories.has(owner.value)) this.#memories.set(owner.value, new Map());
    const [memories, key] = [this.#memories.get(owner.value), `${slot.path.slice(owner.path.length)} ${topic}`];
    if (!memories.has(key)) memories.set(key, initial);
    return memories.get(key);
  }

  control(slot, shape, label) {
    const { value } = slot;
    const isAbsent = isEmpty(value, shape);
    if (shape.form === "number" || shape.form === "text") return typedField(this, slot, shape, label);
    if (shape.form === "choice") return choiceField(this, slot, shape, label);
    if (shape.form === "model" && (isAbsent || isModel(value))) return this.#group(slot, shape, label);
    if (isAbsent || (Array.isArray(value) && (value.length > 0 || shape.isRequired))) {
      if (shape.form === "choices") return choicesField(this, slot, shape, label);
      if (shape.form === "list") return listField(this, slot, shape, label);
    }
    return isAbsent || value === shape.const ? null : strayField(this, slot, label);
  }

  /** The common fields, then those that came with a value, and the rest folded away. */
  fieldsOf(slot, model) {
    const given = () => Object.keys(slot.value ?? {});
    const cameGiven = this.memory(slot, "given", given());
    const fields = [...model.fields];
    const variant = variantOf(this, slot, model);
    const common = fields.filter(([name, field]) => field.isRequired || variant.isInView(name, field));
    const others = fields.filter((entry) => !common.includes(entry));
    const stated = others.filter(([name]) => (variant.picker ? given() : cameGiven).includes(name));
    const folded = others.filter((entry) => !stated.includes(entry) && entry[1].form !== "constant");
    const draw = ([name, field]) => {
      const child = slot.child(name, field.isRequired);
      if (name !== variant.decidedBy) return this.control(child, field, labelOf(name));
      return choiceField({ edited: () => this.rebuilt(child.path) }, child, field, labelOf(name));
    };
    const unknown = given().filter((name) => !model.fields.has(name));
    const moreText = () => {
      const count = folded.filter(([name]) => given().includes(name)).length;
      return count ? `More fields (${count} set)` : "More fields";
    };
    return [
      h(
        "div.fields",
        {},
        variant.picker,
        unknown.map((name) => strayField(this, slot.child(name), name || "(no name)")),
        // Single values first, so that they fill their rows.
        [...common, ...stated].sort(([, a], [, b]) => isCompound(a) - isCompound(b)).map(draw),
      ),
      folded.length > 0 &&
        fold(
          ".more",
          this.memory(slot, "more", { isOpen: false }),
          this.live(h("summary"), moreText),
          h("div.fields", {}, folded.map(draw)),
        ),
    ];
  }

  #group(slot, model, label) {
    const body = this.fieldsOf(slot, model);
    const state = this.memory(slot, "group", { isOpen: false, isOptional: slot.value == null && !model.isRequired });
    if (!state.isOptional) {
      return h("fieldset.group.wide", place(slot), h("legend", {}, label), hintLine(model), errorLine(), body);
    }
    const content = h("div", place(slot), hintLine(model), errorLine(), body);
    return fold(".group.wide", state, h("summary", {}, label, h("span.tag", {}, "optional")), content);
  }

  #draw() {
    this.#liveTexts = [];
    const root = Slot.root(this.request);
    fill(this.container, h("div", place(root), errorLine(), this.fieldsOf(root, this.shape)));
  }
}
