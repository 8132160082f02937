// Says when OCR has read the rest of the report. The page stays as it is until the reviewer chooses to load it again.
import { $, $$, api, go } from "./http.js";

const POLL_MS = 2000;

async function check() {
  const report = await api("GET", `/v1/reports/${$("#review").dataset.report}`).catch(() => null);
  if (!report || report.ocr_pending) return setTimeout(check, POLL_MS);
  for (const part of $$("#ocr-pending, #state [data-unfinished]")) part.hidden = true;
  $("#ocr-ended").hidden = false;
}

$("#ocr-ended button").addEventListener("click", () => go());
setTimeout(check, POLL_MS);
