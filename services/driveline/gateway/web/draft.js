// The request being edited is one plain JSON tree. Forms change it in place and only where the user acts,
// so whatever a file held stays in it, right or wrong.

/** Stands in the tree for text that is not yet a value. A saved file holds the text. */
export class Unreadable {
  constructor(text, fault) {
    Object.assign(this, { text, fault });
  }

  toJSON() {
    return this.text;
  }
}

export const emptyEntry = () => new Unreadable("", "is empty; fill it in, or remove the entry.");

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
    if (Array.isArray(holder)) holder[this.key] = emptyEntry();
    else delete holder[this.key];
    if (!this.parent.isKept && Object.keys(holder).length === 0) this.parent.clear();
  }
}

/** What stops the tree from being sent, in the form of the gateway's errors. */
export function unreadableIn(node, path = "") {
  if (node instanceof Unreadable) return [{ field: path, message: node.fault }];
  const entries = Array.isArray(node) ? [...node.entries()] : isModel(node) ? Object.entries(node) : [];
  return entries.flatMap(([key, value]) => unreadableIn(value, below(path, key)));
}
