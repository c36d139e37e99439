// The report's panel. The frame is sandboxed: nothing in a report can run as a script.

import { call, download } from "./api.js";
import { actionButton, byId, element } from "./dom.js";
import { clearFaults, showFaults } from "./faults.js";
import { LANGUAGES, language, say } from "./words.js";

const WIDEST_PHONE_PX = 600;

let turn = 0;
let shown;

export const shownJobId = () => shown?.job.job_id;

export function prepareReport() {
  const options = Object.entries(LANGUAGES).map(([code, name]) => new Option(name, code, false, code === language));
  byId("report-language").append(...options);
  byId("report-bar").addEventListener("change", () => showReport(shown.job, shown.actions));
}

/** Takes down the report that is shown, so that it is never taken for that of a later request. */
export function clearReport(state) {
  const frame = byId("report").querySelector("iframe");
  if (frame) URL.revokeObjectURL(frame.src);
  frame?.remove();
  shown = undefined;
  clearFaults(byId("report"));
  byId("report-bar").hidden = byId("stale").hidden = true;
  Object.assign(byId("report-state"), { textContent: state, hidden: false });
  const own = ++turn;
  return () => own === turn;
}

/** `actions` are further buttons, by label. */
export async function showReport(job, actions = {}) {
  const isWanted = clearReport(say("Drawing the report…"));
  const hasTender = job.kind === "single" && job.calculation === "estimate";
  const style = hasTender ? byId("report-style").value : "full";
  const path = `v1/jobs/${job.job_id}`;
  const report = (options) =>
    `${path}/report?${new URLSearchParams({ language: byId("report-language").value, ...options })}`;
  const files = {
    ...(hasTender && { [say("Save tender PDF")]: report({ style: "tender", format: "pdf" }) }),
    HTML: report({ style }),
    XLSX: report({ format: "xlsx" }),
    JSON: `${path}/result`,
  };
  const saves = Object.entries(files).map(([label, file]) => [
    label,
    () => download(file, `result-${job.job_id.slice(0, 8)}.json`),
  ]);
  const showProblem = (problem) => showFaults(byId("report"), problem);
  const buttons = [...Object.entries(actions), ...saves].map(([label, action]) =>
    actionButton(label, action, showProblem),
  );
  if (hasTender || buttons.length > saves.length) buttons[0].className = "primary";
  byId("report-files").replaceChildren(...buttons);
  byId("report-style").hidden = !hasTender;
  byId("report-bar").hidden = false;
  shown = { job, actions };
  byId("report").dispatchEvent(new Event("shown"));
  const isNarrow = style === "full" && byId("results").clientWidth <= WIDEST_PHONE_PX;
  const page = await call(report({ style, ...(isNarrow && { width: "phone" }) }))
    .then((response) => response.blob())
    .catch((problem) => problem);
  if (!isWanted()) return;
  byId("report-state").hidden = true;
  if (page instanceof Error) {
    showProblem(page);
    return;
  }
  const frame = element("iframe", { title: say("Report") });
  // Without its origin, the report could not follow its own links to its sections.
  frame.setAttribute("sandbox", "allow-same-origin");
  frame.src = URL.createObjectURL(page);
  byId("report").append(frame);
}
