// The address's fragment holds all that a reload or a link needs. A browser never sends it to a server.

export const place = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** A change to null takes the entry out. */
export function remember(changes, { isNewPage = false } = {}) {
  const entries = Object.entries({ ...place(), ...changes }).filter(([, value]) => value != null && value !== "");
  const address = `#${new URLSearchParams(entries)}`;
  if (address !== location.hash) history[isNewPage ? "pushState" : "replaceState"](null, "", address);
}

export const onPlaceChange = (listener) => addEventListener("popstate", listener);

/** In base64url, which mail and chat programs leave whole. */
export function packed(value) {
  const bytes = Array.from(new TextEncoder().encode(JSON.stringify(value)), (byte) => String.fromCharCode(byte));
  return btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined for a text that was cut short or changed. */
export function unpacked(text = "") {
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (sign) => sign.charCodeAt(0));
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}
