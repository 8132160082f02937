// Send dropped or chosen files one by one, each with its progress and its outcome.
import { refresh } from "./controls.js";
import { $, api, complain, leaving, refusal } from "./http.js";
import { askAboutColumns } from "./spreadsheet.js";

const SPREADSHEET = /\.(csv|tsv|xls[xmb]?|ods)$/i;

const form = $("#upload");
let line = Promise.resolve();
let waiting = 0;

// Unlike fetch, XMLHttpRequest tells how much has been sent.
function post(body, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", "/v1/reports");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => Object.assign(progress, { max: total, value: loaded });
    request.onloadend = () =>
      request.status >= 200 && request.status < 300 ? resolve(request) : reject(refusal(request.status, request.response));
    request.send(body);
  });
}

function describe({ status, response }) {
  if (!response.reports) return status === 200 ? `Stored already${response.withdrawn ? ", and withdrawn" : ""}.` : "Added.";
  const refused = response.refused.map(({ filename, error }) => ` Refused ${filename}: ${error}.`);
  return `${response.reports.length} added.${refused.join("")}`;
}

// A table under another name is known by the refusal, which names the option that the page then asks for.
function unlessTable(error) {
  if (!error.message.includes("--text-column") || error.message.startsWith("None of")) throw error;
}

function upload(file) {
  const item = $("#upload-line").content.firstElementChild.cloneNode(true);
  const outcome = $(".outcome", item);
  const body = new FormData();
  for (const [name, value] of new FormData(form)) if (value) body.append(name, value);
  body.append("file", file);
  $(".name", item).textContent = `${file.name}:`;
  $("#uploads").append(item);
  waiting += 1;
  line = line.then(async () => {
    try {
      const request = SPREADSHEET.test(file.name) ? null : await post(body, $("progress", item)).catch(unlessTable);
      if (!request) {
        await askAboutColumns(file, body.get("sector"));
        return item.remove();
      }
      outcome.textContent = describe(request);
      const id = request.response.id;
      if (id) item.append(" ", Object.assign(document.createElement("a"), { href: `/reports/${id}`, textContent: "Open" }));
    } catch (error) {
      outcome.textContent = error.message;
      outcome.classList.add("failure");
    } finally {
      $("progress", item).remove();
      waiting -= 1;
      if (waiting % 10 === 0) refresh();
    }
  });
}

async function tryExample() {
  const pdf = await fetch("/example-report.pdf");
  if (pdf.redirected || !pdf.ok) throw refusal(pdf.redirected ? 401 : pdf.status);
  const body = new FormData();
  body.append("file", await pdf.blob(), "example-report.pdf");
  location.assign(`/reports/${(await api("POST", "/v1/reports", body)).id}`);
}

if (form) {
  form.addEventListener("submit", (event) => event.preventDefault());
  $("#choose").addEventListener("click", () => $("#files").click());
  $("#example").addEventListener("click", () => tryExample().catch(complain));
  $("#files").addEventListener("change", ({ target }) => {
    [...target.files].forEach(upload);
    target.value = "";
  });
  // The whole page takes a drop, as a near miss would make the browser open the file.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") [...event.dataTransfer.files].forEach(upload);
    });
  }
  addEventListener("beforeunload", (event) => waiting && !leaving.onPurpose && event.preventDefault());
}
