// A spreadsheet of narratives: show its first rows, ask which column is the text, then add or tag each row.
import { refresh } from "./controls.js";
import { $, $$, api, html, send } from "./http.js";

const POLL_MS = 1000;
const REMARKS_SHOWN = 200;

const pause = () => new Promise((resolve) => setTimeout(resolve, POLL_MS));
const count = (number) => number.toLocaleString("en");

function formOf(fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value) body.append(name, value);
  return body;
}

function showProgress(card, done, total) {
  Object.assign($("progress", card), { max: total, value: done });
  $(".outcome", card).textContent = `Tagged ${count(done)} of ${count(total)} rows…`;
}

async function addRows(card, fields) {
  const { rows, refused, warnings } = await api("POST", "/v1/reports", formOf(fields));
  const remarks = [...warnings, ...refused.map(({ filename, error }) => `Refused ${filename}: ${error}`)];
  if (remarks.length > REMARKS_SHOWN) remarks.splice(REMARKS_SHOWN, Infinity, `and ${count(remarks.length - REMARKS_SHOWN)} more`);
  $(".remarks", card).replaceChildren(...remarks.map((textContent) => Object.assign(document.createElement("li"), { textContent })));
  const { added = 0, known = 0 } = rows;
  refresh();
  while (added && card.isConnected) {
    const { total: waiting } = await api("GET", "/v1/reports?status=queued&limit=1");
    if (!waiting) break;
    showProgress(card, Math.max(added - waiting, 0), added);
    $(".outcome", card).append(" They are stored, so you may leave this page.");
    await pause();
  }
  return `${count(added)} added, ${count(known)} known already, ${count(refused.length)} refused.`;
}

async function downloadTags(card, fields, format) {
  const download = Math.random().toString(36).slice(2);
  let isRunning = true;
  (async () => {
    for (await pause(); isRunning; await pause()) {
      const [done, total] = await api("GET", `/narratives/progress/${download}`).catch(() => [0, 0]);
      if (total && isRunning) showProgress(card, done, total);
    }
  })();
  const body = formOf({ ...fields, format, download });
  const response = await send("/narratives/results", { method: "POST", body }).finally(() => (isRunning = false));
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: `${fields.file.name.replace(/\.\w+$/, "")} tags.${format}` }).click();
  const [tagged, refused] = response.headers.get("X-Rows").split(" ").map(Number);
  return `${count(tagged)} tagged and ${count(refused)} refused; see the column “machine remarks”. Nothing was stored.`;
}

async function run(card, work) {
  const [outcome, controls] = [$(".outcome", card), $$("form :is(button, select)", card)];
  for (const control of controls) control.disabled = true;
  $("progress", card).removeAttribute("value");
  $("progress", card).hidden = false;
  $(".remarks", card).replaceChildren();
  outcome.classList.remove("failure");
  outcome.textContent = "Reading the rows…";
  outcome.textContent = await work().catch((error) => (outcome.classList.add("failure"), error.message));
  $("progress", card).hidden = true;
  for (const control of controls) control.disabled = false;
}

// `sector` is for the rows that have none.
export async function askAboutColumns(file, sector) {
  const card = $(".spreadsheet", await html("/narratives/preview", { method: "POST", body: formOf({ file }) }));
  const form = $("form", card);
  const markText = () => {
    for (const cell of $$("[data-column]", card)) cell.classList.toggle("chosen", cell.dataset.column === form.text_column.value);
  };
  form.addEventListener("change", markText);
  card.addEventListener("click", ({ target: { dataset } }) => {
    const fields = { file, ...Object.fromEntries(new FormData(form)) };
    if ("close" in dataset) card.remove();
    if ("add" in dataset) run(card, () => addRows(card, { ...fields, sector }));
    if (dataset.download) run(card, () => downloadTags(card, fields, dataset.download));
  });
  markText();
  $("#spreadsheets").append(card);
  card.scrollIntoView({ block: "nearest" });
}
