// Starts the page, and keeps what it shows in step with its address.

import { fetchExamples, fetchSchema, fetchVocabulary } from "./api.js";
import { showCatalogues, setUpCatalogues } from "./catalogues.js";
import { byId } from "./dom.js";
import { setUpDuties, showDuties } from "./duties.js";
import { onPlaceChange, place, remember } from "./place.js";
import { attempt, dismissNotice } from "./prompts.js";
import { requestShapes } from "./schema.js";
import { setUpStart } from "./start.js";
import { useUsUnits } from "./units.js";
import { learn } from "./wording.js";
import { open, openFile, reopen, setUpWork } from "./work.js";

const VIEWS = { start: () => true, work: reopen, duties: showDuties, catalogues: showCatalogues };

function show() {
  const { view, units } = place();
  byId("us-units").checked = units === "us";
  useUsUnits(units === "us");
  const reveal = (shown) => {
    for (const name of Object.keys(VIEWS)) {
      byId(`${name}-view`).hidden = name !== shown;
      document.querySelector(`[data-view="${name}"]`).ariaCurrent = name === shown ? "page" : null;
    }
  };
  document.querySelector('[data-view="work"]').hidden = !place().request;
  // Shown first, as pictures are drawn for the width that they get.
  reveal(Object.hasOwn(VIEWS, view) ? view : "start");
  if (Object.hasOwn(VIEWS, view) && VIEWS[view]() === false) reveal("start");
}

function go(view, changes = {}) {
  dismissNotice();
  remember({ view, ...changes }, { isNewPage: true });
  show();
  byId(view === "work" ? "request-title" : `${view}-title`).focus();
}

function enableFrame() {
  for (const link of document.querySelectorAll("[data-view]")) link.onclick = () => go(link.dataset.view);
  for (const link of document.querySelectorAll("[data-skip]")) {
    // The fragment holds the request, so the link may not replace it.
    link.onclick = (event) => {
      event.preventDefault();
      byId("result-pane").focus();
      byId("result-pane").scrollIntoView();
    };
  }
  byId("us-units").onchange = ({ target }) => {
    remember({ units: target.checked ? "us" : null });
    show();
  };
  const chooser = byId("file");
  for (const button of document.querySelectorAll(".open-file")) button.onclick = () => chooser.click();
  chooser.onchange = () => {
    const [file] = chooser.files;
    // Else choosing the same file again, once mended, would go unnoticed.
    chooser.value = "";
    if (file) openFile(file);
  };
}

attempt("The page could not start; reload it.", async () => {
  const [openapi, examples, vocabulary] = await Promise.all([fetchSchema(), fetchExamples(), fetchVocabulary()]);
  const shapes = requestShapes(openapi);
  learn(vocabulary);
  setUpWork(shapes, (changes) => go("work", changes));
  setUpStart({ shapes, examples, machines: vocabulary.machines, open });
  setUpDuties([...shapes.keys()], { onDrop: () => go("duties"), onRequestFile: openFile });
  setUpCatalogues(vocabulary.catalog_kinds);
  enableFrame();
  onPlaceChange(show);
  show();
});
