// The review page: the list of factors, and the keys.
import { Draft } from "./draft.js";
import { $, $$, complain, leaving } from "./http.js";
import * as reader from "./reader.js";
import { discard, recall, save, undecided } from "./saving.js";

const LONGEST_PASSAGE = 5000;

const root = $("#review");
const mayEdit = "editable" in root.dataset;
const factors = $$(".factor");
const fields = [...$("#details").elements].filter((field) => field.name);
const original = Object.fromEntries(fields.map((field) => [field.name, field.value]));
const status = [...$("#state").childNodes];
const key = mayEdit ? `creamtag:${root.dataset.mode}:${root.dataset.report}:${root.dataset.reviewer}` : null;
const stored = JSON.parse(root.dataset.stored);
const draft = new Draft(key, stored, paint);
let current = factors[0];

const passageOf = (item) => ({ factor: item.closest(".factor").dataset.id, ...reader.passageOf(item) });
const neighbour = (items, item, step) => items[items.indexOf(item) + step];
const findItem = ({ factor, page, text }) =>
  $$(`#factor-${factor} .passage`).find((item) => item.dataset.text === text && reader.passageOf(item).page === page);

// In a settlement, a factor's note starts as those of the coders who gave it the label that it has now.
function unedited({ name }) {
  const factor = name.replace("note:", "");
  return stored.offeredNotes[draft.work.factors[factor]]?.[factor] ?? original[name];
}

function listOwnPassages() {
  const wanted = draft.work.passages.map((passage) => {
    const item = findItem(passage) ?? $("#own-passage").content.firstElementChild.cloneNode(true);
    if (item.isConnected) return item;
    item.classList.add("own");
    Object.assign(item.dataset, { page: passage.page ?? "", text: passage.text });
    $(".page", item).textContent = passage.page ? `p. ${passage.page}` : "No page";
    $(".words", item).textContent = passage.text;
    return $(`#factor-${passage.factor} .passages`).appendChild(item);
  });
  for (const item of $$(".passage.own")) if (!wanted.includes(item)) item.remove();
}

function paint() {
  const { factors: decided, fields: edited } = draft.work;
  listOwnPassages();
  for (const factor of factors) {
    const present = decided[factor.dataset.id];
    factor.classList.toggle("present", present === true);
    for (const button of $$("[data-present]", factor)) button.ariaPressed = button.dataset.present === String(present);
  }
  for (const item of $$(".passage")) {
    const accepted = draft.verdictOn(passageOf(item));
    item.classList.toggle("rejected", accepted === false);
    for (const button of $$("[data-accept]", item)) button.ariaPressed = button.dataset.accept === String(accepted);
  }
  for (const field of fields) {
    const value = edited[field.name] ?? unedited(field);
    if (field.value !== value) field.value = value;
  }
  if ($("#year-hint")) {
    $("#year-hint").hidden = "year" in edited;
    $("[name=year]").toggleAttribute("data-suggested", !("year" in edited));
  }
  const open = undecided(draft).length;
  const present = Object.values(decided).filter(Boolean).length;
  const unassessed = Object.values(decided).filter((label) => label === null).length;
  const counts = [`${present} present`, unassessed && `${unassessed} not assessed`, open && `${open} to decide`];
  $("#tally").textContent = counts.filter(Boolean).join(" · ");
  $("#next-undecided").hidden = !open;
  const unsaved = Object.assign(document.createElement("span"), { className: "badge caution", textContent: "Unsaved changes" });
  $("#state").replaceChildren(...(draft.isUnsaved ? [unsaved] : status));
  if (draft.isUnsaved) $("#saved")?.remove();
}

function unfold(factor, open) {
  factor.classList.toggle("open", open);
  $(".fold", factor).ariaExpanded = open;
}

function makeCurrent(factor) {
  current.classList.remove("current");
  current = factor;
  factor.classList.add("current");
  for (const target of $$(".target")) target.textContent = factor.dataset.name;
}

function goTo(factor) {
  if (!factor) return;
  makeCurrent(factor);
  unfold(factor, true);
  factor.focus({ preventScroll: true });
  factor.scrollIntoView({ block: "nearest" });
  showPassage($(".passage", factor));
}

function showPassage(item) {
  if (!item) return;
  $(".passage.current")?.classList.remove("current");
  item.classList.add("current");
  item.scrollIntoView({ block: "nearest" });
  const upcoming = $(".passage", neighbour(factors, current, 1) ?? current);
  reader.show(reader.passageOf(item), upcoming && reader.passageOf(upcoming));
}

function stepPassage(step) {
  unfold(current, true);
  showPassage(neighbour($$(".passage", current), $(".passage.current", current), step));
}

function nextUndecided() {
  const open = undecided(draft);
  goTo(open.find((factor) => factors.indexOf(factor) > factors.indexOf(current)) ?? open[0]);
}

function decideAndGoOn(present) {
  draft.decide([current.dataset.id], present);
  goTo(neighbour(factors, current, 1));
}

function judge(item, accepted) {
  if (!item) return;
  const passage = passageOf(item);
  draft.judge(passage, draft.verdictOn(passage) === accepted ? null : accepted, item.matches(".own"));
}

function add(found) {
  if (found.text.length > LONGEST_PASSAGE) return complain(new Error(`Select at most ${LONGEST_PASSAGE} characters.`));
  const passage = { factor: current.dataset.id, ...found };
  draft.judge(passage, true);
  getSelection().removeAllRanges();
  unfold(current, true);
  current.focus({ preventScroll: true });
  showPassage(findItem(passage));
}

async function saveReview() {
  if ($("#save").disabled || !$("#details").reportValidity()) return;
  $("#save").disabled = true;
  $("#trouble").hidden = true;
  try {
    if (!(await save(draft))) goTo(undecided(draft)[0]);
  } catch (error) {
    complain(new Error(`Not saved. ${error.message} Your work is kept in this browser.`));
  }
  $("#save").disabled = leaving.onPurpose;
}

const focusedHit = () => document.activeElement.closest(".hit");

function step(by) {
  if (!focusedHit()) return goTo(neighbour(factors, current, by));
  const hit = neighbour($$(".hit"), focusedHit(), by);
  if (!hit && by < 0) $("#search").focus();
  reader.showHit(hit);
}

function accept() {
  const found = reader.selectedPassage() ?? (focusedHit() && reader.passageOf(focusedHit()));
  if (found) add(found);
  else judge($(".passage.current", current), true);
}

const KEYS = {
  j: () => step(1),
  k: () => step(-1),
  l: () => stepPassage(1),
  h: () => stepPassage(-1),
  t: nextUndecided,
  v: reader.switchView,
  "[": () => reader.turnPage(-1),
  "]": () => reader.turnPage(1),
  "/": () => ($("#search").focus(), $("#search").select()),
  "?": () => $("#keys").showModal(),
  ...(mayEdit && {
    y: () => decideAndGoOn(true),
    n: () => decideAndGoOn(false),
    u: () => decideAndGoOn(null),
    w: () => (unfold(current, true), $(".factor-note", current).focus()),
    a: accept,
    r: () => focusedHit() || judge($(".passage.current", current), false),
    e: () => $("[name=title]").focus(),
    c: () => $("[name=note]").focus(),
    z: () => draft.undo(),
    s: saveReview,
  }),
};
const ARROWS = { ArrowDown: "j", ArrowUp: "k", ArrowRight: "l", ArrowLeft: "h" };

function actionFor(event) {
  const letter = event.key.toLowerCase();
  const isTyping = event.target.matches("input, textarea, select");
  if (event.key === "Escape") return () => current.focus();
  // AltGr, which some keyboards need for [ and ], counts as Ctrl with Alt.
  if (event.metaKey || (event.ctrlKey && !event.altKey)) return (letter === "s" || (letter === "z" && !isTyping)) && KEYS[letter];
  if (isTyping || (event.altKey && /^\w/.test(letter)) || (event.repeat && "ynuars".includes(letter))) return null;
  if (event.key === "Enter" && event.target.matches(".hit")) return KEYS.a;
  return KEYS[event.target.id === "sheets" ? letter : (ARROWS[event.key] ?? letter)];
}

document.addEventListener("keydown", (event) => {
  const action = event.key && !$("dialog[open]") && actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
});

$("#factors").addEventListener("focusin", ({ target }) => target.closest(".factor") && makeCurrent(target.closest(".factor")));
$("#factors").addEventListener("click", ({ target }) => {
  const [factor, item] = [target.closest(".factor"), target.closest(".passage")];
  if (!factor) return;
  makeCurrent(factor);
  if (target.matches(".fold")) return factor.matches(".open") ? unfold(factor, false) : goTo(factor);
  if (target.dataset.present) {
    draft.decide([factor.dataset.id], target.ariaPressed === "true" ? undefined : JSON.parse(target.dataset.present));
  }
  if (target.dataset.accept) judge(item, target.dataset.accept === "true");
  showPassage(item);
});
$("#hits").addEventListener("click", ({ target }) => target.matches("[data-add]") && add(reader.passageOf(target.closest(".hit"))));
$("#next-undecided").addEventListener("click", nextUndecided);
$("#show-keys").addEventListener("click", KEYS["?"]);
$("#details").addEventListener("submit", (event) => event.preventDefault());

if (mayEdit) {
  for (const field of fields) field.addEventListener("input", () => draft.write(field.name, field.value, unedited(field)));
  $("#save").addEventListener("click", saveReview);
  $("#restored button").addEventListener("click", () => confirm("Discard your unsaved work on this report?") && discard(draft));
  // A press on the button would otherwise clear the selection.
  $("#add-selection").addEventListener("pointerdown", (event) => event.preventDefault());
  $("#add-selection").addEventListener("click", accept);
  document.addEventListener("selectionchange", () => ($("#add-selection").hidden = !reader.selectedPassage()));
  addEventListener("beforeunload", (event) => draft.isUnsaved && !leaving.onPurpose && event.preventDefault());
  $("#show-machine")?.addEventListener("click", (event) => {
    leaving.onPurpose = confirm("Your coding will then not count in the agreement between people and the machine. Show its tags?");
    if (!leaving.onPurpose) event.preventDefault();
  });
  recall();
  if (draft.isUnsaved) {
    $("#restored span").textContent = `Your unsaved work from ${new Date(draft.work.keptAt).toLocaleString()} is restored.`;
    $("#restored").hidden = false;
  }
}

// A reload should not announce the save again.
if (root.dataset.mode === "review") history.replaceState(null, "", location.pathname);
paint();
reader.turnPage(0);
goTo(undecided(draft)[0] ?? factors[0]);
