// Save a review, asking first about whatever the reviewer has not seen or decided.
import { $, $$, api, go } from "./http.js";

const url = `/v1/reports/${$("#review").dataset.report}`;
const names = (ids) => ids.map((id) => $(`#factor-${id}`).dataset.name).join(", ") || "None";

function ask(dialog, texts) {
  for (const [selector, text] of Object.entries(texts)) $(selector, dialog).textContent = text;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

export const undecided = (draft) => $$(".factor[data-suggested]").filter(({ dataset }) => !(dataset.id in draft.work.factors));

// Details that were not touched are left out, so that they cannot undo someone else's correction.
function reviewOf({ factors, passages, fields, revision }) {
  const { note = "", ...details } = fields;
  const suggestion = $("#details [data-suggested]");
  if (suggestion) details.year = suggestion.value;
  if ("year" in details) details.year = Number(details.year);
  return {
    ...Object.fromEntries(Object.entries(details).map(([name, value]) => [name, value || null])),
    factors: Object.keys(factors).filter((id) => factors[id]),
    passages: passages.filter(({ accepted }) => accepted !== null),
    note,
    revision,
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
  go(location.pathname);
}

// Gives false if the reviewer went back to the undecided suggestions.
export async function save(draft) {
  const open = undecided(draft).map(({ dataset }) => dataset.id);
  if (open.length) {
    const answer = await ask($("#undecided"), { ".names": `${names(open)}.` });
    if (!answer) return false;
    draft.decide(open, answer === "present");
  }
  const review = reviewOf(draft.work);
  for (;;) {
    const report = await api("GET", url);
    if (report.revision !== review.revision && report.revision) {
      const answer = await askAboutConflict(report.reviews.at(-1), review);
      if (answer === "discard") discard(draft);
      if (answer !== "replace") return true;
    }
    review.revision = report.revision;
    const [before] = await api("GET", "/v1/dataset/versions?limit=1");
    try {
      await api("PUT", `${url}/review`, review);
    } catch (error) {
      // Yet another review came in while the question was open.
      if (error.status === 409 && (await api("GET", url)).revision !== review.revision) continue;
      throw error;
    }
    draft.forget();
    go(`${location.pathname}?saved=${before?.version ?? 0}`);
    return true;
  }
}
