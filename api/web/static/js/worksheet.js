// The worksheet's editor. The service stores no worksheet, so the text is safe only once it is downloaded.
import { $, complain, html } from "./http.js";

const source = $("#source");
let kept = source.value;
let worked = null; // the text whose working is shown
let runs = 0;

function paint() {
  $("#unkept").hidden = source.value === kept;
  $("#stale").hidden = worked === null || source.value === worked;
}

// Templates are mostly comments, among which the ratings and a report's passages should stand out.
function colour() {
  const part = (tag, textContent, className = "") => Object.assign(document.createElement(tag), { textContent, className });
  const lines = document.createDocumentFragment();
  for (const text of source.value.split("\n")) {
    const comment = text.match(/(?<!\S)#.*/s)?.[0] ?? "";
    const line = lines.appendChild(part("div", ""));
    line.append(part("b", text.slice(0, text.length - comment.length)), part("span", comment, comment.startsWith("# >") ? "quoted" : ""));
  }
  $("#lines").replaceChildren(lines);
  paint();
}

async function run() {
  const [mine, body] = [++runs, source.value];
  $("#working").ariaBusy = "true";
  const outcome = await html("/worksheets/working", { method: "POST", body }).catch((error) => error);
  if (mine !== runs) return;
  const isRefused = outcome instanceof Error;
  worked = isRefused ? null : body;
  $("#refusal").hidden = !isRefused;
  $("#refusal").textContent = isRefused ? outcome.message : "";
  $("#working").replaceChildren(isRefused ? "" : outcome);
  $("#working").ariaBusy = "false";
  paint();
}

async function open(file) {
  if (source.value !== kept && !confirm("Replace the worksheet? Your changes have not been downloaded.")) return;
  try {
    // Reading it leniently would turn letters into question marks without a word.
    source.value = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
  } catch {
    return complain(new Error(`${file.name} is not UTF-8 text. Save it as UTF-8, or paste its text here.`));
  }
  kept = source.value;
  $("#trouble").hidden = true;
  $("#name").textContent = file.name;
  colour();
  await run();
}

function download() {
  const href = URL.createObjectURL(new Blob([source.value], { type: "application/yaml" }));
  Object.assign(document.createElement("a"), { href, download: $("#name").textContent }).click();
  kept = source.value;
  paint();
}

$("#run").addEventListener("click", run);
$("#download").addEventListener("click", download);
$("#open").addEventListener("click", () => $("#file").click());
$("#file").addEventListener("change", async ({ target }) => {
  if (target.files.length) await open(target.files[0]);
  target.value = "";
});
source.addEventListener("input", colour);
document.addEventListener("keydown", (event) => {
  const action = (event.ctrlKey || event.metaKey) && { Enter: run, s: download }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener("beforeunload", (event) => source.value !== kept && event.preventDefault());

colour();
if (source.value) run();
