// The import page. Only a preview offers the button that imports, and any change to the form takes the preview away.
import { $, complain, html } from "./http.js";

const form = $("#import");
let edits = 0;

async function send(preview, button) {
  const body = new FormData(form);
  body.set("preview", preview);
  if (!form.elements.crosswalk.files.length) body.delete("crosswalk");
  const [label, seen] = [button.textContent, edits];
  Object.assign(button, { disabled: true, textContent: "Working…" });
  $("#trouble").hidden = true;
  try {
    const result = await html("/dataset/import", { method: "POST", body });
    if (!preview || seen === edits) $("#result").replaceChildren(result);
  } catch (error) {
    complain(error);
  }
  Object.assign(button, { disabled: false, textContent: label });
}

form?.addEventListener("input", () => {
  edits += 1;
  $("#result").replaceChildren();
});
form?.addEventListener("submit", (event) => {
  event.preventDefault();
  $("#result").replaceChildren();
  send(true, $("button", form));
});
$("#result").addEventListener("click", ({ target }) => target.id === "confirm" && send(false, target));
