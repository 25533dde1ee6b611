// Wires the page together, and holds the piece of work that is open.

import { Refusal, fetchExamples, fetchSchema, parseFile, report } from "./api.js";
import { byId, h } from "./dom.js";
import { copyCurlCall, download, requestFile } from "./exports.js";
import { Form } from "./form.js";
import { goToField, markErrors, withoutDescriptions } from "./marks.js";
import { askForKey, dismissNotice, notify } from "./prompts.js";
import { ResultView } from "./result.js";
import { blankOf, requestShapes } from "./schema.js";
import { liveSizing, refuseUnreadable } from "./sizing.js";
import { sentence, spaced } from "./wording.js";

let shapes;
/** `{request, name, about, isUnsaved}` */
let work;
/** The last unsaved work that something else was opened over. */
let displaced;

const form = new Form(byId("form"), {
  onChange({ isRebuilt }) {
    work.isUnsaved = true;
    displaced = undefined;
    byId("start").value = "";
    dismissNotice();
    update(work.request, { isTyping: !isRebuilt });
  },
  offerUndo: notify,
});

const resize = () => update(work.request);

const view = new ResultView({
  onPick: () => form.rebuilt(),
  onRetry: resize,
  onGoToField: (field) => goToField(form.container, field),
});

const update = liveSizing({
  onWaiting: () => view.showWaiting(),
  onResult(result, request) {
    markErrors(form.container, []);
    view.showResult(result, request);
  },
  onProblem(refusal, request) {
    refusal.errors = withoutDescriptions(form.container, refusal.errors);
    markErrors(form.container, refusal.errors);
    if (refusal.code === "unauthorized") {
      refusal.message = "Enter it at the top of the page.";
      askForKey(resize);
    }
    view.showProblem(refusal, request);
  },
});

function open(next) {
  if (work?.isUnsaved) displaced = work;
  if (displaced === next) displaced = undefined;
  work = next;
  byId("request-title").textContent = sentence(work.request.kind);
  byId("about").textContent = work.about;
  form.show(work.request, shapes.get(work.request.kind));
  for (const pane of document.querySelectorAll("main > section")) pane.scrollTop = 0;
  view.forget();
  resize();
  if (displaced) notify("This replaced a request with unsaved changes.", reopenDisplaced);
  else dismissNotice();
}

function reopenDisplaced() {
  open(displaced);
  byId("start").value = "";
  byId("request-title").focus();
}

/** Runs an action, and says why if it is refused. */
async function attempt(failure, action) {
  try {
    await action();
  } catch (fault) {
    if (!(fault instanceof Refusal)) throw fault;
    if (fault.code !== "unauthorized") return notify(`${failure} ${fault.message}`);
    askForKey(() => {
      resize();
      attempt(failure, action);
    });
  }
}

let latestOpening = 0;

function openFile(file) {
  const turn = ++latestOpening;
  attempt(`${file.name} was not opened.`, async () => {
    const request = await parseFile(file);
    if (turn !== latestOpening) return;
    byId("start").value = "";
    open({ request, name: file.name.replace(/\.[^.]*$/, ""), about: `From ${file.name}.` });
  });
}

function offerStarts(examples) {
  const starts = new Map();
  const option = (value, text, start) => {
    starts.set(value, start);
    return h("option", { value }, text);
  };
  const exampleOption = (example) => option(example.name, sentence(example.name), example);
  const blankOption = ([kind, shape]) =>
    option(`new ${kind}`, `New ${spaced(kind)}`, { request: blankOf(shape), name: kind, about: shape.description });
  const isLine = (example) => "elements" in example.request;
  const select = byId("start");
  select.append(
    h("optgroup", { label: "Example lines" }, examples.filter(isLine).map(exampleOption)),
    h("optgroup", { label: "Example components" }, examples.filter((one) => !isLine(one)).map(exampleOption)),
    h("optgroup", { label: "Empty forms" }, [...shapes].map(blankOption)),
  );
  select.onchange = () => {
    latestOpening += 1;
    open(structuredClone(starts.get(select.value)));
  };
  // The line that shows the most kinds of part makes the best first sight.
  const variety = ({ request }) => new Set(request.elements?.map((element) => element.kind)).size;
  select.value = [...starts].sort(([, a], [, b]) => variety(b) - variety(a))[0][0];
  select.onchange();
}

function enableActions() {
  const chooser = byId("file");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    const [file] = chooser.files;
    // Else choosing the same file again, once mended, would go unnoticed.
    chooser.value = "";
    if (file) openFile(file);
  };
  byId("save").onclick = () => {
    download(requestFile(work.request), `${work.name}.json`);
    work.isUnsaved = false;
  };
  byId("curl").onclick = () =>
    attempt("There is no call to copy yet.", () => {
      refuseUnreadable(work.request);
      return copyCurlCall(work.request);
    });
  byId("report").onclick = () =>
    attempt("There is no report.", async () => {
      const { request, name } = work;
      refuseUnreadable(request);
      download(await report(request), `${name}-report.html`);
    });
  addEventListener("beforeunload", (event) => work.isUnsaved && event.preventDefault());
}

attempt("The page could not start; reload it.", async () => {
  const [openapi, examples] = await Promise.all([fetchSchema(), fetchExamples()]);
  shapes = requestShapes(openapi);
  offerStarts(examples);
  enableActions();
});
