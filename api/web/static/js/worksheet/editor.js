// The worksheet's page. The file's text is what is worked out, saved and downloaded; the form writes to it.
import { $, api, complain, html, refusal } from "../http.js";
import { element } from "./elements.js";
import { Form } from "./form.js";

const PAUSE_MS = 200;
const start = JSON.parse($("#start").textContent);
const source = $("#source");
const form = new Form($("#form"), start.groups, start.methods, () => schedule(true));
let { saved, filename } = start;
let kept = source.value; // as last saved or downloaded
let origin = source.value; // the text that the form was filled from
let isFormAhead = false; // of the text
let queue = Promise.resolve();
let timer;
let runs = 0;

// One step at a time, so that an older answer never replaces a newer one.
const inTurn = (work) => () => (queue = queue.then(work).catch(complain));
const isUnkept = () => isFormAhead || source.value !== kept;

async function post(url, body, method = "POST") {
  const response = await fetch(url, { method, body }).catch(() => Promise.reject(refusal(0)));
  if (response.redirected) throw refusal(401);
  if (!response.ok) throw refusal(response.status, await response.json().catch(() => null));
  return response;
}

function paint() {
  $("#unkept").hidden = !!saved && !isUnkept();
  $("#name").textContent = $("#form").hidden ? filename : start.methods[form.values.method];
  $("#show-form").ariaPressed = !$("#form").hidden;
  $("#show-file").ariaPressed = $("#form").hidden;
  if (!saved) return;
  const older = saved.revision < saved.latest ? ` of ${saved.latest}` : "";
  const textContent = `No. ${saved.id}, revision ${saved.revision}${older}`;
  Object.assign($("#history"), { hidden: false, href: `/worksheets/history?id=${saved.id}`, textContent });
}

// Templates are mostly comments, among which the ratings and a report's passages should stand out.
function colour() {
  const lines = source.value.split("\n").map((text) => {
    const comment = text.match(/(?<!\S)#.*/s)?.[0] ?? "";
    const className = comment.startsWith("# >") ? "quoted" : "";
    return element(
      "div",
      {},
      element("b", {}, text.slice(0, text.length - comment.length)),
      element("span", { className }, comment),
    );
  });
  $("#lines").replaceChildren(element("div", {}, lines));
}

function schedule(byForm) {
  isFormAhead ||= byForm;
  runs += 1;
  $("#working").ariaBusy = "true";
  paint();
  clearTimeout(timer);
  timer = setTimeout(inTurn(workOut), PAUSE_MS);
}

async function writeText() {
  if (!isFormAhead) return;
  const mine = runs;
  const { text, problem } = await api("POST", "/worksheets/file", { values: form.values, previous: origin });
  if (problem) throw refusal(422, { detail: problem });
  source.value = text;
  isFormAhead = mine !== runs;
  paint();
}

async function workOut() {
  const mine = runs;
  const part = await writeText()
    .then(() => html("/worksheets/working", { method: "POST", body: source.value }))
    .catch((error) => element("p", { className: "notice error", role: "alert" }, error.message));
  if (mine !== runs) return;
  if ($("#details")?.open) $("#details", part)?.toggleAttribute("open", true);
  const [names, known] = [$("#names", part), $("#known-names")];
  if (names && names.innerHTML !== known.innerHTML) {
    known.replaceChildren(...names.children);
    // The form offers these names, but must not be redrawn under the analyst's hands.
    if (form.values && !$("#form").matches(":focus-within")) form.draw();
  }
  $("#working").replaceChildren(part);
  $("#working").ariaBusy = "false";
}

function showView(isForm) {
  [$("#form").hidden, $("#desk").hidden] = [!isForm, isForm];
  if (!isForm) colour();
  paint();
}

// A file that the form cannot hold whole stays in the file view, so that nothing of it is lost.
async function showForm(file) {
  if (!file && !$("#form").hidden) return;
  const { text, values, problem } = await (await post("/worksheets/form", file ?? source.value)).json();
  if (file && text !== null) [source.value, isFormAhead] = [text, false];
  origin = source.value;
  if (values) form.show(values);
  showView(!!values);
  if (problem)
    complain(
      refusal(422, { detail: values ? problem.replace(/\.$/, "") : `the form cannot show this file yet: ${problem}` }),
    );
  else $("#trouble").hidden = true;
}

async function open(file) {
  if (isUnkept() && !confirm("Replace the worksheet? Your changes have not been saved.")) return;
  filename = file.name;
  await showForm(file);
  if (!saved) kept = source.value;
  schedule(false);
}

function offerFile(content, name) {
  element("a", { href: URL.createObjectURL(content), download: name }).click();
}

async function download() {
  await writeText();
  offerFile(new Blob([source.value], { type: "application/yaml" }), filename);
  if (!saved) kept = source.value;
  paint();
}

async function downloadReport() {
  await workOut();
  if ($("#provisional, #blanks"))
    throw new Error("The report needs a finished worksheet. The right-hand side says what is still open.");
  const response = await (saved && !isUnkept()
    ? post(`/v1/saved-assessments/${saved.id}/report?revision=${saved.revision}`, undefined, "GET")
    : post("/v1/assessments/report", source.value));
  offerFile(await response.blob(), saved ? `assessment-${saved.id}.html` : "report.html");
}

// `target` is the revision that this one follows, or null for a new assessment.
async function save(target) {
  await writeText();
  const [text, report] = [source.value, $("#report")?.value];
  const query = new URLSearchParams({
    note: $("#note").value,
    ...(report && { report }),
    ...(target && { revision: target.revision }),
  });
  try {
    const response = await post(
      `/v1/saved-assessments${target ? `/${target.id}` : ""}?${query}`,
      text,
      target ? "PUT" : "POST",
    );
    const { id, revision } = await response.json();
    [saved, kept] = [{ id, revision, latest: revision }, text];
  } catch (error) {
    if (error.status === 409 && target) return showConflict(error);
    const isUnfinished = error.status === 422 && !$("#form").hidden && !form.values.draft;
    if (!isUnfinished || !confirm("The worksheet has no result yet. Save it as an unfinished draft?")) throw error;
    form.values.draft = true;
    form.rebuilt();
    return save(target);
  }
  $("#note").value = "";
  $("#conflict").hidden = $("#trouble").hidden = true;
  $("#outdated")?.remove();
  history.replaceState(null, "", `/worksheets/edit?id=${saved.id}`);
  paint();
}

async function showConflict(error) {
  saved.latest = (await api("GET", `/v1/saved-assessments/${saved.id}`)).revision;
  $("#conflict span").textContent = error.message;
  $("#theirs").href = `/worksheets/compare?id=${saved.id}@${saved.revision}&id=${saved.id}@${saved.latest}`;
  $("#conflict").hidden = false;
  paint();
}

async function loadPassages() {
  const report = $("#report")?.value;
  form.source = report ? await api("GET", `/worksheets/passages?${new URLSearchParams({ report })}`) : null;
  if (form.values) form.draw();
}

async function begin() {
  if (start.blank) {
    form.show(form.create({ kind: "worksheet" }, start.blank));
    showView(true);
    isFormAhead = true;
    await writeText();
    kept = source.value;
  } else if (source.value) await showForm();
  else return showView(false);
  paint();
  await workOut();
}

const actions = {
  "#show-form": () => showForm(),
  "#show-file": () => writeText().then(() => showView(false)),
  "#download": download,
  "#print": downloadReport,
  "#save": () => save(saved),
  "#save-new": () => save(null),
  "#save-over": () => save({ id: saved.id, revision: saved.latest }),
};
for (const [selector, action] of Object.entries(actions)) $(selector)?.addEventListener("click", inTurn(action));
$("#open").addEventListener("click", () => $("#file").click());
$("#file").addEventListener("change", async ({ target }) => {
  if (target.files.length) await inTurn(() => open(target.files[0]))();
  target.value = "";
});
$("#report")?.addEventListener("change", inTurn(loadPassages));
source.addEventListener("input", () => (colour(), schedule(false)));
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "s") return;
  event.preventDefault();
  ($("#save") ?? $("#download")).click();
});
addEventListener("beforeunload", (event) => isUnkept() && event.preventDefault());

inTurn(loadPassages)();
inTurn(begin)();
