// Save a review, asking first about whatever the reviewer has not seen or decided.
import { $, $$, api, go } from "./http.js";

const { report: reportId, reviewer, mode, codings, machine } = $("#review").dataset;
const url = `/v1/reports/${reportId}`;
const NAME = "creamtag:reviewer";
const SAW_MACHINE = `creamtag:saw-machine:${reportId}:${reviewer}`;
const LABELS = { present: true, absent: false, "not assessed": null };
const names = (ids) => ids.map((id) => $(`#factor-${id}`).dataset.name).join(", ") || "None";

function ask(dialog, texts) {
  for (const [selector, text] of Object.entries(texts)) $(selector, dialog).textContent = text;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

export const undecided = (draft) => $$(".factor[data-suggested]").filter(({ dataset }) => !(dataset.id in draft.work.factors));

// Gives what the browser keeps under this key, after storing `value` if there is one.
function remember(key, value) {
  try {
    if (value !== undefined) localStorage.setItem(key, value);
    return localStorage.getItem(key);
  } catch {
    return value ?? null;
  }
}

// The name that was last given in this browser; and that a coder has seen the machine's tags, even if they go back.
export function recall() {
  if ($("#reviewer")) $("#reviewer").value = remember(NAME) ?? "";
  if (mode === "coding" && machine !== undefined) remember(SAW_MACHINE, "yes");
}

// Details that were not touched are left out, so that they cannot undo someone else's correction.
function reviewOf({ factors, passages, fields, revision }) {
  const details = Object.fromEntries(Object.entries(fields).filter(([name]) => ["title", "year", "sector"].includes(name)));
  const ids = $$(".factor").map(({ dataset }) => dataset.id);
  const suggestion = $("#details [data-suggested]");
  if (suggestion) details.year = suggestion.value;
  if ("year" in details) details.year = Number(details.year);
  return {
    ...Object.fromEntries(Object.entries(details).map(([name, value]) => [name, value || null])),
    factors: Object.keys(factors).filter((id) => factors[id]),
    not_assessed: ids.filter((id) => (id in factors ? factors[id] === null : fields.rest)),
    passages: passages.filter(({ accepted }) => accepted !== null),
    factor_notes: Object.fromEntries(ids.map((id) => [id, $(`#factor-${id} .factor-note`).value]).filter(([, note]) => note)),
    note: fields.note ?? "",
    ...(mode === "coding"
      ? { independent: true, reviewer, saw_machine: machine !== undefined || Boolean(remember(SAW_MACHINE)) }
      : { revision, codings: Number(codings), reviewer: $("#reviewer") && remember(NAME, $("#reviewer").value) }),
  };
}

function askAboutConflict(theirs, review) {
  return ask($("#conflict"), {
    ".who": `${theirs.reviewer} saved it on ${new Date(theirs.reviewed_at).toLocaleString()}.`,
    ".theirs": names(theirs.factors.filter((id) => !review.factors.includes(id))),
    ".yours": names(review.factors.filter((id) => !theirs.factors.includes(id))),
    ".note": theirs.note || "None",
  });
}

export function discard(draft) {
  draft.forget();
  go();
}

// Gives false if the reviewer went back to the undecided suggestions.
export async function save(draft) {
  const open = undecided(draft).map(({ dataset }) => dataset.id);
  if (open.length) {
    const answer = await ask($("#undecided"), { ".names": `${names(open)}.` });
    if (!answer) return false;
    draft.decide(open, LABELS[answer]);
  }
  const review = reviewOf(draft.work);
  if (mode === "coding") {
    await api("PUT", `${url}/review`, review);
    draft.forget();
    go(`/reports/${reportId}`);
    return true;
  }
  for (;;) {
    const report = await api("GET", url);
    if (report.revision !== review.revision && report.revision) {
      const answer = await askAboutConflict(report.reviews.at(-1), review);
      if (answer === "discard") discard(draft);
      if (answer !== "replace") return true;
    }
    review.revision = report.revision;
    if (!report.unsettled.length) review.codings = report.codings; // the other review has settled them
    const [before] = await api("GET", "/v1/dataset/versions?limit=1");
    try {
      await api("PUT", `${url}/review`, review);
    } catch (error) {
      // Yet another review came in while the question was open.
      if (error.status === 409 && (await api("GET", url)).revision !== review.revision) continue;
      throw error;
    }
    draft.forget();
    go(`/reports/${reportId}?saved=${before?.version ?? 0}`);
    return true;
  }
}
