// The opening question, and the request that each answer begins with.

import { button, byId, fill, h } from "./dom.js";
import { BLANK } from "./draft.js";
import { blankOf } from "./schema.js";
import { blankLoad } from "./variants.js";
import { label } from "./wording.js";

/** The usual drive, with no figure made up: the user fills in each one that is blank. */
function machineLine({ id, name }) {
  const mounted = [
    { type: "coupling", at_mm: BLANK, power: "in", element: "Output coupling" },
    { type: "load", at_mm: BLANK, power: "out", radial_kn: BLANK },
  ];
  const elements = [
    { id: "Motor coupling", kind: "coupling" },
    { id: "Gearbox", kind: "gear_stage", efficiency: BLANK },
    { id: "Output coupling", kind: "coupling" },
    { id: "Driven shaft", kind: "shaft", bearings_at_mm: [BLANK, BLANK], mounted },
  ];
  return { kind: "drive_line", ...(id && { name }), duty: id ? { machine: id } : {}, load: blankLoad(id), elements };
}

const MACHINE_ADVICE =
  "Enter what is marked as needed; the motor, the ratio and the shaft's diameter are worked out. " +
  "Remove or add elements to match your drive. Any field takes a unit, such as 15 hp or 3/4 in.";

export function setUpStart({ shapes, examples, machines, open }) {
  const blank = (kind, text = label(kind), fields = {}) => {
    const shape = shapes.get(kind);
    return button(text, () => open({ request: { ...blankOf(shape), ...structuredClone(fields) }, name: kind, about: shape.description, isCalm: true }));
  };
  const machineButton = (machine) =>
    button(machine.name, () =>
      open({ request: machineLine(machine), name: machine.id ?? "machine", title: machine.name, about: MACHINE_ADVICE, isCalm: true }),
    );
  const search = byId("machine-search");
  search.oninput = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    const named = (one) => words.every((word) => `${one.name} ${label(one.id)}`.toLowerCase().includes(word));
    const grouped = (one) => words.every((word) => one.group.includes(word));
    const found = machines.filter(machines.some(named) ? named : grouped);
    const items = [...found, { name: "Another machine" }].map(machineButton);
    items.push(blank("drive_line", "An empty line, from a motor that I know", { source: {} }));
    fill(byId("machines"), h("ul", {}, items.map((item) => h("li", {}, item))));
  };
  search.onkeydown = ({ key }) => {
    if (key === "Enter" && search.value.trim()) byId("machines").querySelector("button").click();
  };
  search.oninput();

  fill(byId("shaft-start"), blank("shaft", "Shaft with its bearings"));
  const parts = [...shapes.keys()].filter((kind) => kind !== "drive_line" && kind !== "shaft");
  fill(byId("part-starts"), parts.reverse().map((kind) => blank(kind)));

  const select = byId("example");
  const option = ({ name, request }) => h("option", { value: name }, request.name ?? label(name));
  const isLine = (example) => "elements" in example.request;
  select.append(
    h("optgroup", { label: "Machines" }, examples.filter(isLine).map(option)),
    h("optgroup", { label: "Parts" }, examples.filter((one) => !isLine(one)).map(option)),
  );
  select.onchange = () => {
    const example = examples.find(({ name }) => name === select.value);
    select.value = "";
    open({ ...structuredClone(example), title: example.request.name });
  };
}
