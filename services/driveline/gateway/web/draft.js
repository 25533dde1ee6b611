// The request being edited is one plain JSON tree. Forms change it in place and only where the user acts,
// so whatever a file held stays in it, right or wrong.

/** Stands for a figure that the user must still give. */
export const BLANK = "";

export const isModel = (value) => value != null && Object.getPrototypeOf(value) === Object.prototype;

const below = (path, key) => (typeof key === "number" ? `${path}[${key}]` : path ? `${path}.${key}` : key);

/** A place in the tree, which need not exist yet. Its path is written as the gateway's errors write it. */
export class Slot {
  static root(request) {
    return { __proto__: Slot.prototype, path: "", value: request, isKept: true };
  }

  /** A model or list that is not `isKept` goes when its last entry does. */
  constructor(parent, key, isKept) {
    Object.assign(this, { parent, key, isKept, path: below(parent.path, key) });
  }

  child(key, isKept = typeof key === "number") {
    return new Slot(this, key, isKept);
  }

  get value() {
    const holder = this.parent.value;
    return holder != null && Object.hasOwn(holder, this.key) ? holder[this.key] : undefined;
  }

  set(value) {
    if (this.parent.value == null) this.parent.set({});
    this.parent.value[this.key] = value;
  }

  clear() {
    const holder = this.parent.value;
    if (holder == null) return;
    if (Array.isArray(holder)) holder[this.key] = BLANK;
    else delete holder[this.key];
    if (!this.parent.isKept && Object.keys(holder).length === 0) this.parent.clear();
  }
}

/** In the form of the gateway's errors. */
export function blanksIn(node, path = "") {
  if (node === BLANK) return [{ field: path, message: "is missing; enter it." }];
  const entries = Array.isArray(node) ? [...node.entries()] : isModel(node) ? Object.entries(node) : [];
  return entries.flatMap(([key, value]) => blanksIn(value, below(path, key)));
}
