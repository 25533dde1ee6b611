// Turns the OpenAPI document into the shapes that forms are drawn from.

import { SIZE_PREFIX } from "./api.js";
import { BLANK } from "./draft.js";

/** The shape of each kind's request. */
export function requestShapes(openapi) {
  const shapes = new Map();
  for (const [path, { post }] of Object.entries(openapi.paths)) {
    if (!path.startsWith(SIZE_PREFIX)) continue;
    const body = post.requestBody.content["application/json"].schema;
    shapes.set(path.slice(SIZE_PREFIX.length), shapeOf(body, openapi.components.schemas));
  }
  return shapes;
}

/** A schema with references followed and `null` set apart. `form` says how it is edited. */
function shapeOf(schema, models) {
  const { $ref, anyOf, ...own } = schema;
  if ($ref) return shapeOf({ ...models[$ref.split("/").at(-1)], ...own }, models);
  const options = anyOf?.filter((option) => option.type !== "null");
  if (options?.length === 1) return shapeOf({ ...options[0], ...own, isNullable: true }, models);

  const shape = { ...own, unit: own["x-unit"] === "1" ? "" : (own["x-unit"] ?? ""), isCommon: "x-common" in own };
  if (own.discriminator) {
    const { propertyName, mapping } = own.discriminator;
    const listed = own.oneOf.map((member) => member.$ref);
    const tagged = Object.entries(mapping).sort(([, a], [, b]) => listed.indexOf(a) - listed.indexOf(b));
    const members = new Map(tagged.map(([tag, $ref]) => [tag, shapeOf({ $ref }, models)]));
    return { ...shape, form: "union", tagName: propertyName, members };
  }
  if (own.properties) {
    const fields = Object.entries(own.properties).map(([name, field]) => [
      name,
      { ...shapeOf(field, models), isRequired: own.required?.includes(name) ?? false },
    ]);
    return { ...shape, form: "model", fields: new Map(fields) };
  }
  if (own.type === "array") {
    const item = shapeOf(own.items ?? {}, models);
    return { ...shape, form: item.form === "choice" ? "choices" : "list", item };
  }
  if ("const" in own) return { ...shape, form: "constant" };
  if (own.enum) return { ...shape, form: "choice" };
  if (own.type === "boolean") return { ...shape, form: "choice", enum: [true, false] };
  return { ...shape, form: { number: "number", integer: "number", string: "text" }[own.type] ?? "unknown" };
}

/** The least that a new model holds: its constants, and its required models and lists, so that errors reach their fields. */
export function blankOf(model) {
  const blank = {};
  for (const [name, field] of model.fields) {
    if (field.form === "constant") blank[name] = field.const;
    else if (field.isRequired && (field.form === "model" || (field.form === "list" && field.item.form !== "union"))) {
      blank[name] = newEntry(field);
    }
  }
  return blank;
}

export function newEntry(shape) {
  if (shape.form === "model") return blankOf(shape);
  if (shape.form === "list") return Array.from({ length: shape.minItems || 1 }, () => newEntry(shape.item));
  return BLANK;
}

/** A model goes by its first required text. */
export const namingField = (model) =>
  [...model.fields].find(([, field]) => field.form === "text" && field.isRequired)?.[0];
