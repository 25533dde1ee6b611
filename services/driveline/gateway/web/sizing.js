// Keeps the result in step with the request. The gateway reads what was typed, so units are read as in a file.

import { Refusal, fetchPictures, readForm, size } from "./api.js";
import { blanksIn } from "./draft.js";
import { isMissing } from "./marks.js";
import { pictureWidth } from "./pictures.js";
import { inWords, pathLabel } from "./wording.js";

const TYPING_PAUSE_MS = 250;

/** The request in plain figures. `onRead` hears of conversions and warnings, even if it is then refused. */
export async function readDraft(draft, onRead) {
  const blanks = blanksIn(draft);
  const { request, conversions, warnings, errors } = await readForm(draft);
  onRead?.([...conversions, ...warnings]);
  // The gateway cannot know which way of giving a load the user has chosen.
  const isOfLoad = ({ field }) => field.startsWith("load.");
  const isToldBy = (blank, error) => blank.field === error.field || (isOfLoad(blank) && isOfLoad(error) && isMissing(error));
  const all = [...errors.filter((error) => !blanks.some((blank) => isToldBy(blank, error))), ...blanks];
  if (all.length) throw new Refusal({ detail: `${pathLabel(all[0].field)} ${inWords(all[0].message)}`, errors: all });
  return request;
}

/** A result is worth showing without them. */
const picturesOf = (request) => fetchPictures(request, pictureWidth()).catch(() => []);

/** The page shows every check, whatever detail a file asks for. */
function inFull({ detail, ...request }) {
  return request.elements ? { ...request, elements: request.elements.map(inFull) } : request;
}

/** Returns `update(request, {isTyping})`. Only the answer to the latest call is ever passed on. */
export function liveSizing({ onWaiting, onPause, onRead, onResult, onProblem }) {
  let latest = 0;
  return async (draft, { isTyping = false } = {}) => {
    const turn = ++latest;
    onWaiting();
    if (isTyping) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
    if (turn !== latest) return;
    onPause();
    try {
      const request = inFull(await readDraft(draft, (remarks) => turn === latest && onRead(remarks)));
      if (turn !== latest) return;
      const [result, pictures] = await Promise.all([size(request), picturesOf(request)]);
      if (turn === latest) onResult(result, pictures, draft);
    } catch (fault) {
      const isRefusal = fault instanceof Refusal;
      const refusal = isRefusal ? fault : new Refusal({ title: "A fault in this page", detail: String(fault) });
      if (turn === latest) onProblem(refusal, draft);
      if (!isRefusal) throw fault;
    }
  };
}
