// Keeps the result in step with the request.

import { Refusal, size } from "./api.js";
import { unreadableIn } from "./draft.js";

const TYPING_PAUSE_MS = 250;

export function refuseUnreadable(request) {
  const errors = unreadableIn(request);
  if (errors.length) throw new Refusal({ detail: `${errors[0].field}: ${errors[0].message}`, errors });
}

/** Returns `update(request, {isTyping})`. Only the answer to the latest call is ever passed on. */
export function liveSizing({ onWaiting, onResult, onProblem }) {
  let latest = 0;
  return async (request, { isTyping = false } = {}) => {
    const turn = ++latest;
    onWaiting();
    if (isTyping) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
    if (turn !== latest) return;
    try {
      refuseUnreadable(request);
      const result = await size(request);
      if (turn === latest) onResult(result, request);
    } catch (fault) {
      const isRefusal = fault instanceof Refusal;
      const refusal = isRefusal ? fault : new Refusal({ title: "A fault in this page", detail: String(fault) });
      if (turn === latest) onProblem(refusal, request);
      if (!isRefusal) throw fault;
    }
  };
}
