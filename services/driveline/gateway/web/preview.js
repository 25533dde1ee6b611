// The report inside the page, from where it is printed or saved.

import { byId, trusted } from "./dom.js";
import { download } from "./exports.js";

const PAGE_PX = 700;

/** The frame inherits this page's policy, which forbids a style element, so the report's styles are adopted instead. */
export async function preview(blob, fileName) {
  const [, before, css, after] = /^(.*?)<style>(.*?)<\/style>(.*)$/s.exec(await blob.text());
  const frame = byId("report-frame");
  await new Promise((loaded) => {
    frame.onload = loaded;
    frame.srcdoc = trusted(before + after);
  });
  const sheet = new frame.contentWindow.CSSStyleSheet();
  sheet.replaceSync(css);
  frame.contentDocument.adoptedStyleSheets = [sheet];
  // In such a frame, a link to a fragment would load this page.
  frame.contentDocument.addEventListener("click", (event) => {
    const target = event.target.closest("a")?.getAttribute("href");
    if (!target) return;
    event.preventDefault();
    frame.contentDocument.getElementById(target.slice(1))?.scrollIntoView();
  });
  byId("print").onclick = () => frame.contentWindow.print();
  byId("download-report").onclick = () => download(blob, fileName);
  byId("report-dialog").showModal();
  sheet.insertRule(`@media screen { html { zoom: ${Math.min(1, frame.clientWidth / PAGE_PX)}; } }`, sheet.cssRules.length);
}
