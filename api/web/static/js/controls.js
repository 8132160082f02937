// What every page may have: controls that call the HTTP API, and parts that follow unfinished work.
import { $, $$, api, complain, go, html } from "./http.js";

const POLL_MS = 1000;
const AWAITS_RELOAD = "[data-live=reload] [data-unfinished]";
let timer;

// Fetch the page again and replace its live parts, for as long as one of them shows unfinished work.
export async function refresh() {
  clearTimeout(timer);
  try {
    const page = await html(location.href);
    if ($(AWAITS_RELOAD) && !$(AWAITS_RELOAD, page)) return go();
    for (const part of $$("[data-live]")) {
      const fresh = page.getElementById(part.id);
      if (fresh && !fresh.isEqualNode(part)) part.replaceWith(fresh);
    }
  } catch (error) {
    complain(error);
    if (error.status === 401) return;
  }
  follow();
}

function follow() {
  clearTimeout(timer);
  if ($("[data-live] [data-unfinished]")) timer = setTimeout(refresh, POLL_MS);
}

async function busy(button, work) {
  button.disabled = true;
  $("#trouble").hidden = true;
  await work().catch(complain);
  button.disabled = false;
}

async function send({ method, url }, body) {
  await api(method, url, body);
  go();
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("#trouble button")) $("#trouble").hidden = true;
  const button = target.closest("button[data-url]");
  if (!button || (button.dataset.confirm && !confirm(button.dataset.confirm))) return;
  busy(button, () => send(button.dataset, button.dataset.body && JSON.parse(button.dataset.body)));
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches("[data-url]")) return;
  event.preventDefault();
  const fields = $("[type=file]", form) ? new FormData(form) : Object.fromEntries(new FormData(form));
  busy($("button", form), () => send(form.dataset, fields));
});

follow();
