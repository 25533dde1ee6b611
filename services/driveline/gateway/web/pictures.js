// Shows the gateway's drawings, which are the report's too.

import { byId, h, parsed } from "./dom.js";

const [NARROWEST_PX, WIDEST_PX, MARGINS_PX] = [280, 760, 24];

export const pictureWidth = () => Math.max(NARROWEST_PX, Math.min(WIDEST_PX, byId("result").clientWidth - MARGINS_PX));

function figureOf({ kind, title, caption, svg }, onElement) {
  const drawing = document.importNode(parsed(svg, "image/svg+xml").documentElement, true);
  for (const element of onElement ? drawing.querySelectorAll("[data-element]") : []) {
    const choose = () => onElement(Number(element.dataset.index));
    element.setAttribute("role", "button");
    // A button is named by the words that it shows, so that it can be spoken to.
    element.removeAttribute("aria-label");
    element.setAttribute("tabindex", "0");
    element.dataset.key = `drawn ${element.dataset.index}`;
    element.addEventListener("click", choose);
    element.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose();
    });
  }
  return h(`figure.${kind}`, {}, drawing, h("figcaption.hint", {}, h("strong", {}, `${title}. `), caption));
}

/** Those of one element, or of the whole for null. `onElement(index)` makes a schematic's elements buttons. */
export const figures = (pictures, element, { kinds, onElement } = {}) =>
  pictures
    .filter((picture) => picture.element === element && (kinds?.includes(picture.kind) ?? true))
    .map((picture) => figureOf(picture, onElement));
