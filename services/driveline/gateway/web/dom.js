// Builds elements. Strings only ever become text nodes, so users' text cannot turn into markup.

export const byId = (id) => document.getElementById(id);

let lastId = 0;
export const freshId = () => `n${++lastId}`;

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `h("p.quiet", {title: "…"}, "text")`. A function among the attributes listens for the event of that name. */
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...present(children));
  return element;
}

// The only markup that enters the page is the gateway's own drawings and reports, in which it has escaped all text.
const policy = window.trustedTypes?.createPolicy("drawn-by-the-gateway", { createHTML: (markup) => markup });
export const trusted = (markup) => policy?.createHTML(markup) ?? markup;
export const parsed = (markup, mediaType) => new DOMParser().parseFromString(trusted(markup), mediaType);

export const button = (text, click, attributes = {}) => h("button", { type: "button", click, ...attributes }, text);

/** A folded section that is as the user left it when it is drawn again. `state` is `{isOpen}`. */
export function fold(selector, state, summary, ...children) {
  const toggle = (event) => (state.isOpen = event.target.open);
  return h(`details${selector}`, { open: state.isOpen, toggle }, summary, children);
}

export function unfoldAround(element) {
  for (let section = element.closest("details"); section; section = section.parentElement.closest("details")) {
    section.open = true;
  }
}

/** Gives the focus to `element`, or to the first control in it. */
export function focusInto(element) {
  const controls = "input, select, textarea, button:enabled, summary, [role=button]";
  const control = element.matches(controls) ? element : element.querySelector(controls);
  if (!control) return;
  if (!control.matches("summary")) unfoldAround(control);
  control.focus();
}

export const withKey = (container, key) => container.querySelector(`[data-key="${CSS.escape(key)}"]`);

/** Replaces the content. If the focus was in it, it goes to what now has the same `data-key`. */
export function redraw(container, ...children) {
  const hadFocus = container.contains(document.activeElement);
  const key = hadFocus && document.activeElement.closest("[data-key]")?.dataset.key;
  fill(container, children);
  const successor = key && withKey(container, key);
  if (successor) focusInto(successor);
  else if (hadFocus) container.closest("[tabindex]")?.focus({ preventScroll: true });
}
