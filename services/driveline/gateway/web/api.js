// Talks to the gateway. Addresses are relative, so the page also works below a proxy's path.

import { unitSystem } from "./units.js";

const KEY_ITEM = "driveline-api-key";
const PATIENCE_MS = 120_000;

/** Carries a problem in the gateway's form, also where the gateway did not answer. */
export class Refusal extends Error {
  constructor({ code, title, detail, errors = [] }) {
    super(detail);
    Object.assign(this, { code, title, errors });
  }
}

let apiKey = "";
try {
  apiKey = sessionStorage.getItem(KEY_ITEM) ?? "";
} catch {
  // Where storage is blocked, the key lasts until the page is reloaded.
}

export const hasKey = () => apiKey !== "";

export function useKey(key) {
  // A header holds bytes, and the gateway compares them with the key's UTF-8.
  apiKey = String.fromCharCode(...new TextEncoder().encode(key.trim()));
  try {
    sessionStorage.setItem(KEY_ITEM, apiKey);
  } catch {
    // As above.
  }
}

async function exchange(address, options, read) {
  let problem;
  try {
    const reply = await fetch(address, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });
    if (reply.ok) return await read(reply);
    problem = reply.headers.get("Content-Type")?.startsWith("application/problem+json")
      ? await reply.json()
      : { title: "No usable answer", detail: `The server answered with HTTP status ${reply.status}.` };
  } catch {
    problem = { title: "No answer", detail: "The gateway did not answer. Check that it runs, and try again." };
  }
  throw new Refusal(problem);
}

const withKey = () => hasKey() && { Authorization: `Bearer ${apiKey}` };
const asJson = (reply) => reply.json();
const asBlob = (reply) => reply.blob();
const query = (entries) => new URLSearchParams(Object.entries(entries).filter(([, value]) => value));

const get = (address, read = asJson) => exchange(address, { headers: { ...withKey() } }, read);

function post(address, body, read = asJson) {
  const isFile = body instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json", ...withKey() };
  return exchange(address, { method: "POST", headers, body: isFile ? body : JSON.stringify(body) }, read);
}

export const SIZE_PREFIX = "/v1/size/";
export const sizeAddress = (kind) => new URL(`.${SIZE_PREFIX}${kind}`, document.baseURI).href;

export const fetchSchema = () => get("openapi.json");
export const fetchExamples = () => get("web/examples.json");
export const fetchVocabulary = () => get("web/vocabulary.json");
export const fetchCatalogue = (kind) => get(`v1/catalogs/${kind}`);

export const readForm = (draft) => post("v1/read", draft);
export const size = (request) => post(sizeAddress(request.kind), request);
export const report = (request) => post(`v1/report/${request.kind}?units=${unitSystem()}`, request, asBlob);
export const fetchPictures = async (request, width) =>
  (await post(`v1/pictures/${request.kind}?${query({ units: unitSystem(), width_px: width })}`, request)).pictures;

/** A file with a figure that cannot be read is refused whole, since the form could not show what was meant. */
export async function readFile(file) {
  const request = await post(`v1/parse?${query({ name: file.name })}`, file);
  return { ...(await post(`v1/read/file?${query({ name: file.name })}`, file)), request };
}

export const submitJob = (file, options) => post(`v1/jobs?${query(options)}`, file);
export const fetchJob = (id) => get(`v1/jobs/${encodeURIComponent(id)}`);
export const fetchJobResults = (id, format) => get(`v1/jobs/${encodeURIComponent(id)}/results?format=${format}`, asBlob);
