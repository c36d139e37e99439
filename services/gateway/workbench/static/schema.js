// The fields that the gateway described: finding them, naming them, and their values in a reader's words.

import { rounded, shownNumber } from "./numbers.js";
import { isSection, keysOf } from "./values.js";
import { say, setup } from "./words.js";

export const routeField = (route) => (Object.hasOwn(setup.routes, route) ? setup.routes[route] : undefined);

/** The fields of a section. A sweep's `base` has those of the calculation that the sweep names. */
export function fieldsOf(part, value) {
  const fields = setup.sections[part.section] ?? [];
  const calculation = routeField(value?.calculation);
  if (part !== setup.routes.sweep || !calculation) return fields;
  const base = { kind: "part", section: calculation.section };
  return fields.map((field) => (field.key === "base" ? { ...field, ...base } : field));
}

/** The fields on the way to `keys`, as far as they are known. An entry of a list is labelled by its number. */
function fieldsAlong({ route, request }, keys) {
  const found = [];
  let field = routeField(route);
  for (const key of keys) {
    if (typeof key === "number") field = field && { ...(field.item ?? field), label: String(key + 1), unit: "" };
    else field = field && fieldsOf(field, request).find((inner) => inner.key === key);
    found.push(field);
  }
  return found;
}

export const fieldAt = (design, keys) => fieldsAlong(design, keys).at(-1);

export function labelOf(field, currency = "") {
  const unit = field.money ? currency : field.unit;
  return unit && typeof unit === "string" ? `${field.label} (${unit})` : field.label;
}

/** `tow.hull.beam_m` is "Tow › Towed hull › Beam (m)". */
export const labelAt = (design, keys) =>
  fieldsAlong(design, keys)
    .map((field, place) => (field ? labelOf(field) : keys[place]))
    .join(" › ");

/** A message with the form's labels for the keys that it names. They may be keys of the section around `path`. */
export function withLabels(design, message, path = "") {
  const around = path ? keysOf(path) : [];
  return message.replace(/`([^`]+)`/g, (_, named) => {
    const own = fieldAt(design, around)?.choices?.find(([choice]) => choice === named)?.[1];
    const starts = Array.from({ length: around.length + 1 }, (_, cut) => around.slice(0, around.length - cut));
    const field = starts.map((start) => fieldAt(design, [...start, ...keysOf(named)])).find(Boolean);
    return `“${own ?? field?.label ?? named}”`;
  });
}

/** A value to be read, not edited. `rounding` is for what was calculated. */
export function inWords(value, field, rounding = false) {
  if (Array.isArray(value)) return value.map((each) => inWords(each, field?.item ?? field, rounding)).join("; ");
  if (isSection(value))
    return Object.values(value)
      .map((each) => inWords(each, undefined, rounding))
      .join(", ");
  if (typeof value === "boolean") return value ? say("Yes") : say("No");
  if (typeof value === "number") return shownNumber(rounding ? rounded(value) : value);
  if (value === null) return "?";
  const label = field?.choices?.find(([choice]) => choice === value)?.[1];
  return label ?? (field?.kind?.startsWith("number") ? shownNumber(value) : value);
}
