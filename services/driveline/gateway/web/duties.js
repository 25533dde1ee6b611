// Sizes a spreadsheet as a job. The job's id is in the address, so a reload finds it again.

import { Refusal, fetchJob, fetchJobResults, submitJob } from "./api.js";
import { button, byId, fill, h } from "./dom.js";
import { download } from "./exports.js";
import { plain } from "./figures.js";
import { place, remember } from "./place.js";
import { askForKey, attempt } from "./prompts.js";
import { inWords, label } from "./wording.js";

const POLL_MS = 400;

let latest = 0;
let file;
let remarks = [];

const listed = (texts) => texts.length > 0 && h("ul", {}, texts.map((text) => h("li", {}, inWords(text))));

/** Only the latest run may draw. */
async function run(step) {
  const turn = ++latest;
  const draw = (...content) => turn === latest && fill(byId("job"), content);
  try {
    await step(draw);
  } catch (fault) {
    if (!(fault instanceof Refusal)) throw fault;
    if (fault.code === "unauthorized") askForKey(() => run(step));
    const reasons = fault.errors.map(({ field, message }) => `${field}: ${message}`);
    draw(h("h3.error", {}, "Not sized"), listed(reasons.length ? reasons : [fault.message]), button("Try again", () => run(step)));
  }
}

async function follow(draw) {
  const { job, table = "duties" } = place();
  const save = (format) => () =>
    attempt("There is nothing to download.", async () =>
      download(await fetchJobResults(job, format), `${table.replace(/\.[^.]*$/, "")}-sized.${format}`),
    );
  for (;;) {
    const { state, done, total } = await fetchJob(job);
    const isDrawn = draw(
      h("h3", {}, table),
      h("progress", { value: done, max: total, "aria-label": "Rows done" }),
      h("p", {}, `${plain(done)} of ${plain(total)} rows done. ${state === "done" ? "Read each row's verdict in the file." : ""}`),
      state === "done" &&
        h("div.picks", {}, button("Download workbook", save("xlsx"), { class: "primary" }), button("Download CSV", save("csv"))),
      listed(remarks),
    );
    if (!isDrawn || state === "done") return;
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
}

function submit(chosen) {
  file = chosen;
  let accepted;
  run(async (draw) => {
    if (!draw(h("h3", {}, chosen.name), h("progress", { "aria-label": "Sending" }))) return;
    accepted ??= await submitJob(chosen, { kind: byId("duties-kind").value, keep: byId("duties-keep").value.trim() });
    if (file !== chosen) return;
    remarks = accepted.warnings ?? [];
    remember({ job: accepted.id, table: chosen.name });
    await follow(draw);
  });
}

export function showDuties() {
  if (place().job && !byId("job").hasChildNodes()) run(follow);
}

export function setUpDuties(kinds, { onDrop, onRequestFile }) {
  const options = kinds.filter((kind) => kind !== "drive_line").reverse();
  fill(
    byId("duties-kind"),
    h("option", { value: "" }, "As its column “Kind” says"),
    options.map((kind) => h("option", { value: kind }, label(kind))),
  );
  for (const id of ["duties-kind", "duties-keep"]) byId(id).onchange = () => file && submit(file);
  const chooser = byId("duties-file");
  byId("choose-duties").onclick = () => chooser.click();
  chooser.onchange = () => {
    const [chosen] = chooser.files;
    chooser.value = "";
    if (chosen) submit(chosen);
  };
  addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const [dropped] = event.dataTransfer.files;
    if (!dropped) return;
    event.preventDefault();
    if (/\.(json|ya?ml)$/i.test(dropped.name)) return onRequestFile(dropped);
    onDrop();
    submit(dropped);
  });
}
