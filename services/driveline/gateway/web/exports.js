// What leaves the page: files, the link and the curl call.

import { hasKey, sizeAddress } from "./api.js";
import { byId, h } from "./dom.js";
import { place } from "./place.js";

const KEEP_DOWNLOAD_MS = 60_000;

export function download(blob, fileName) {
  const address = URL.createObjectURL(blob);
  h("a", { href: address, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(address), KEEP_DOWNLOAD_MS);
}

export const requestFile = (request) =>
  new Blob([`${JSON.stringify(request, null, 2)}\n`], { type: "application/json" });

const shellQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function curlCall(request) {
  // JSON leaves these as they are, but a terminal would act on them.
  const escaped = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const body = JSON.stringify(request, null, 2).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped);
  return [
    `curl ${shellQuoted(sizeAddress(request.kind))}`,
    "-H 'Content-Type: application/json'",
    ...(hasKey() ? ['-H "Authorization: Bearer $DRIVELINE_API_KEY"'] : []),
    `--data-binary ${shellQuoted(body)}`,
  ].join(" \\\n  ");
}

export function copyCurlCall(request) {
  const advice = hasKey() ? " Set DRIVELINE_API_KEY in your shell first." : "";
  return copy("The same request with curl", curlCall(request), advice);
}

export function copyLink() {
  const { request, name, units } = place();
  const entries = Object.entries({ view: "work", request, name, units }).filter(([, value]) => value);
  const link = new URL(`#${new URLSearchParams(entries)}`, location.href).href;
  return copy("A link to this request", link, " It holds the whole request, and no API key.");
}

async function copy(title, content, advice) {
  const [text, outcome] = [byId("copy-text"), byId("copy-outcome")];
  byId("copy-title").textContent = title;
  text.value = content;
  outcome.textContent = "";
  byId("copy-dialog").showModal();
  text.select();
  text.scrollTop = 0;
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(text.value);
  } catch {
    // Plain HTTP has no clipboard API.
    isCopied = document.execCommand("copy");
  }
  outcome.textContent = (isCopied ? "Copied to the clipboard." : "Press Ctrl+C or ⌘C to copy it.") + advice;
}
