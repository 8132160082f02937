// Requests to the service. Whatever goes wrong becomes an Error whose message can be shown.

const UNREACHABLE = "The service does not answer. Check that it is running, then try again.";
const SIGNED_OUT = "You are no longer signed in. Load the page again to sign in.";

export const $ = (selector, within = document) => within.querySelector(selector);
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

export function refusal(status, problem) {
  const detail = problem?.detail ?? `the service answered ${status}`;
  const message = { 0: UNREACHABLE, 401: SIGNED_OUT }[status] ?? `${detail[0].toUpperCase()}${detail.slice(1)}.`;
  return Object.assign(new Error(message), { status });
}

const request = (url, options) => fetch(url, options).catch(() => Promise.reject(refusal(0)));

export async function api(method, url, body) {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = isJson ? { "Content-Type": "application/json" } : {};
  const response = await request(url, { method, headers, body: isJson ? JSON.stringify(body) : body });
  const answer = await response.json().catch(() => null);
  if (!response.ok) throw refusal(response.status, answer);
  return answer;
}

async function parse(response) {
  const holder = document.createElement("template");
  holder.innerHTML = await response.text();
  return holder.content;
}

// A request to one of the workbench's own addresses, whose errors are pages.
export async function send(url, options) {
  const response = await request(url, options);
  if (response.redirected) throw refusal(401);
  if (!response.ok) throw refusal(response.status, { detail: $("#problem", await parse(response))?.textContent.slice(0, -1) });
  return response;
}

// A page or a part of one, as the server's templates made it.
export const html = async (url, options) => parse(await send(url, options));

export function complain(error) {
  $("#trouble span").textContent = error.message;
  $("#trouble").hidden = false;
}

// For a script that leaves the page on purpose, so that no warning about unsaved work is wanted.
export const leaving = { onPurpose: false };

export function go(url) {
  leaving.onPurpose = true;
  if (url) location.replace(url);
  else location.reload();
}
