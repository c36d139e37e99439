// A hull from its file: the upload's options, and the `hull` section that the import gives.

import { download, json } from "./api.js";
import { byId } from "./dom.js";
import { placeOf } from "./faults.js";
import { Form } from "./form.js";
import { asText } from "./numbers.js";
import { fieldAt, routeField } from "./schema.js";
import { setValue, valueAt } from "./values.js";
import { say } from "./words.js";

export const HULL_IMPORT = "hull-import";

const options = {};
const form = new Form({ set: (keys, value) => setValue(options, keys, value), redraw: drawHullOptions });

export function drawHullOptions() {
  byId("lines-options").replaceChildren(...form.contents(routeField(HULL_IMPORT), [], options));
}

export function withHullOptions(upload) {
  Object.entries(options).forEach(([key, value]) => upload.set(key, asText(value)));
  return upload;
}

/** The buttons of an import's report, by label. Of the hull that is replaced, only the kind is kept. */
export function hullActions(job, editor) {
  const path = `v1/jobs/${job.job_id}`;
  const use = (place) => async () => {
    const { hull } = (await json(`${path}/result`)).result;
    const { design } = editor;
    const keys = design.route === "sweep" ? ["base", ...place] : place;
    if (!design.request || !fieldAt(design, keys)) throw new Error(say("The form has no place for this hull."));
    const kind = valueAt(design.request, [...keys, "kind"]);
    editor.replace(keys, { ...(kind && { kind }), ...hull }, say("The hull was replaced."));
    placeOf(byId("inputs"), keys.join(".")).scrollIntoView();
  };
  return {
    [say("Use as the ship")]: use(["hull"]),
    [say("Use as the tow")]: use(["tow", "hull"]),
    STL: () => download(`${path}/hull?format=stl`),
  };
}
