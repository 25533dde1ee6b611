// Talks to the gateway. Addresses are relative, so the page also works below a proxy's path.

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

function post(address, body, mediaType, read) {
  const headers = { "Content-Type": mediaType, ...(hasKey() && { Authorization: `Bearer ${apiKey}` }) };
  return exchange(address, { method: "POST", headers, body }, read);
}

const asJson = (reply) => reply.json();

export const SIZE_PREFIX = "/v1/size/";
export const sizeAddress = (kind) => new URL(`.${SIZE_PREFIX}${kind}`, document.baseURI).href;

export const fetchSchema = () => exchange("openapi.json", {}, asJson);
export const fetchExamples = () => exchange("web/examples.json", {}, asJson);
export const size = (request) => post(sizeAddress(request.kind), JSON.stringify(request), "application/json", asJson);
export const report = (request) =>
  post(`v1/report/${request.kind}`, JSON.stringify(request), "application/json", (reply) => reply.blob());
export const parseFile = (file) =>
  post(`v1/parse?${new URLSearchParams({ name: file.name })}`, file, "application/octet-stream", asJson);
