// Values within a request. A place in it is a list of keys, with numbers for the entries of lists.

export const isSection = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export const keysOf = (path) => path.split(".").map((key) => (/^\d+$/.test(key) ? Number(key) : key));

export const valueAt = (request, keys) => keys.reduce((part, key) => part?.[key], request);

/** `undefined` removes the key or the entry. A section that this leaves empty stays: `{}` is an input too. */
export function setValue(container, [key, ...rest], value) {
  if (rest.length) setValue((container[key] ??= typeof rest[0] === "number" ? [] : {}), rest, value);
  else if (value !== undefined) container[key] = value;
  else if (Array.isArray(container)) container.splice(key, 1);
  else delete container[key];
}

/** Every value as `[keys, value]`. A list of plain values is one, and so is an empty section. */
export function leavesOf(value, keys = []) {
  const hasParts = Array.isArray(value) ? value.some(isSection) : isSection(value) && Object.keys(value).length;
  if (!hasParts) return [[keys, value]];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, inner]) => leavesOf(inner, [...keys, key]));
}
