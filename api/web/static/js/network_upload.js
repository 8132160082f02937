// Add a network's file, and show what was changed in reading it.
import { $, api, complain, html } from "./http.js";

$("#upload")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  $("#trouble").hidden = true;
  try {
    const added = await api("POST", "/v1/networks", new FormData(event.target));
    const notice = (text, kind) =>
      Object.assign(document.createElement("p"), { className: `notice ${kind}`, role: "status", textContent: text });
    const warnings = added.warnings.map((warning) => notice(`Note: ${warning}.`, "warning"));
    $("#added").replaceChildren(notice(`Stored ${added.network}, as of dataset version ${added.dataset_version}.`, "success"), ...warnings);
    $("#networks").replaceWith((await html(location.href)).getElementById("networks"));
    event.target.reset();
  } catch (error) {
    complain(error);
  }
});
