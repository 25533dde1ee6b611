// The request that is open: its form, its result, and what can be done with it.

import { readFile, report } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { copyCurlCall, copyLink, download, requestFile } from "./exports.js";
import { Form } from "./form.js";
import { goToField, markErrors, markRemarks, withoutDescriptions } from "./marks.js";
import { packed, place, remember, unpacked } from "./place.js";
import { preview } from "./preview.js";
import { askForKey, attempt, dismissNotice, notify } from "./prompts.js";
import { ResultView } from "./result.js";
import { liveSizing, readDraft } from "./sizing.js";
import { inWords, keepOwnNames, label, pathLabel } from "./wording.js";

let shapes;
let goToWork;
/** `{request, name, about, remarks, isCalm, isEdited}`. While it is calm, a missing field is not yet an error. */
let work;
/** The last edited work that something else was opened over. */
let displaced;
let opening;

const form = new Form(byId("form"), {
  onChange({ isRebuilt }) {
    work.isEdited = true;
    displaced = undefined;
    dismissNotice();
    update(work.request, { isTyping: !isRebuilt });
  },
  offerUndo: notify,
});

const resize = () => update(work.request);
const keepInAddress = () => work && place().view === "work" && remember({ request: packed(work.request) });

const view = new ResultView({
  onPick: () => form.rebuilt(),
  onRetry: resize,
  onGoToField: (field) => goToField(form.container, field),
});

const update = liveSizing({
  onWaiting: () => view.showWaiting(),
  onPause: keepInAddress,
  onRead: (remarks) => markRemarks(form.container, remarks),
  onResult(result, pictures, request) {
    work.isCalm = false;
    keepOwnNames(request, result);
    markErrors(form.container, []);
    view.showResult(result, pictures, request);
  },
  onProblem(refusal, request) {
    keepOwnNames(request);
    refusal.errors = withoutDescriptions(form.container, refusal.errors);
    markErrors(form.container, refusal.errors, work.isCalm);
    if (refusal.code === "unauthorized") {
      refusal.message = "Enter it at the top of the page.";
      askForKey(resize);
    }
    view.showProblem(refusal, request, work.isCalm);
  },
});

export function open(next) {
  latestOpening += 1;
  if (work?.isEdited) displaced = work;
  if (displaced === next) displaced = undefined;
  opening = next;
  goToWork({ request: packed(next.request), name: next.name });
  if (displaced) notify("This replaced a request that you had changed.", () => open(displaced));
}

/** Shows the request in the address. False if that holds none. */
export function reopen() {
  const { request: text, name = "request" } = place();
  const linked = { request: unpacked(text), name, isCalm: true, isEdited: true };
  const next = opening ?? (work && packed(work.request) === text ? work : linked);
  opening = undefined;
  if (!shapes.has(next.request?.kind)) {
    if (text) notify("The link is cut short or changed, so its request cannot be opened. Ask for it again.");
    return false;
  }
  if (next !== work) {
    view.forget();
    for (const pane of byId("work-view").children) pane.scrollTop = 0;
  }
  work = next;
  keepOwnNames(work.request);
  byId("request-title").textContent = work.title ?? label(work.request.kind);
  const remarks = work.remarks?.map(({ field, message }) => h("li", {}, `${pathLabel(field)}: ${inWords(message)}`));
  fill(byId("about"), work.about && h("p", {}, inWords(work.about)), remarks?.length > 0 && h("ul", {}, remarks));
  form.show(work.request, shapes.get(work.request.kind));
  resize();
  return true;
}

let latestOpening = 0;

export function openFile(file) {
  const turn = ++latestOpening;
  attempt(`${file.name} was not opened.`, async () => {
    const { request, conversions, warnings } = await readFile(file);
    const [name, remarks] = [file.name.replace(/\.[^.]*$/, ""), [...conversions, ...warnings]];
    if (turn === latestOpening) open({ request, name, about: `From ${file.name}.`, remarks });
  });
}

/** The request in plain figures. Whatever it still lacks is an error from now on. */
async function finished() {
  if (work.isCalm) {
    work.isCalm = false;
    resize();
  }
  return readDraft(work.request);
}

export function setUpWork(requestShapes, go) {
  [shapes, goToWork] = [requestShapes, go];
  byId("save").onclick = () => download(requestFile(work.request), `${work.name}.json`);
  byId("link").onclick = () => {
    keepInAddress();
    copyLink();
  };
  byId("curl").onclick = () => attempt("There is no call to copy yet.", async () => copyCurlCall(await finished()));
  byId("report").onclick = () =>
    attempt("There is no report yet.", async () => preview(await report(await finished()), `${work.name}-report.html`));
  // What was typed in the last moment has not yet reached the address, and a reload may have read that already.
  byId("form").addEventListener("input", () => JSON.stringify(work.request).length < 20_000 && keepInAddress());
}
