// The pane that shows the report: a page as picture or text, and the search.
import { $, $$, api, complain, html } from "./http.js";
import { buildWordLayer, selectedWords } from "./words.js";

const MARKER = [255, 232, 110]; // the colour in which the server highlights
const PAUSE_MS = 120; // pages that the reviewer only passes are not drawn
const LONGEST_QUOTED = 1500; // characters that go into an address

const reader = $("#reader");
const sheets = $("#sheets");
const base = `/reports/${$("#review").dataset.report}`;
const lastPage = Number(reader.dataset.pages);
let pageView = reader.dataset.format === "pdf" ? "picture" : "text";
let shown = { page: 1, text: "" };
let textPage = null;
const wordsByPage = new Map();
let turn = 0; // an answer to any but the latest request is dropped
let searches = 0;

const address = ({ page, text }, part) =>
  `${base}/pages/${page}${part}?${new URLSearchParams({ passage: text.slice(0, LONGEST_QUOTED) })}`;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const passageOf = ({ dataset }) => ({ page: Number(dataset.page) || null, text: dataset.text });

// `upcoming` is drawn ahead of time, so that it is there when the reviewer gets to it.
export async function show(passage, upcoming) {
  const mine = ++turn;
  shown = { page: Math.min(Math.max(passage.page ?? shown.page, 1), lastPage), text: passage.text };
  $("#page").value = shown.page;
  $("#remark").textContent = "";
  reveal(pageView);
  sheets.ariaBusy = "true";
  await pause(PAUSE_MS);
  if (mine !== turn) return;
  const isDrawn = pageView === "picture" && (await showPicture(mine));
  if (!isDrawn && mine === turn) await showText(mine).catch(complain);
  if (mine !== turn) return;
  sheets.ariaBusy = "false";
  if (isDrawn && upcoming?.page) new Image().src = address(upcoming, "/picture");
}

async function showPicture(mine) {
  const image = Object.assign(new Image(), { src: address(shown, "/picture"), alt: `Page ${shown.page}` });
  $("#remark").textContent = "Drawing the page…";
  const isThere = await image.decode().then(() => true, () => false);
  if (mine !== turn) return true;
  $("#remark").textContent = "";
  if (!isThere) {
    $("#remark").textContent = "No picture of this page can be made, so here is its text.";
    reveal("text");
    return false;
  }
  $("#picture").replaceChildren(image);
  const top = shown.text ? highlightTop(image) : null;
  if (shown.text && top === null) $("#remark").textContent = "The passage was not found in the picture; see the text.";
  sheets.scrollTop = top === null ? 0 : top * image.height - sheets.clientHeight / 3;
  layWords(image, shown.page);
  return true;
}

async function layWords(image, page) {
  if (!wordsByPage.has(page)) wordsByPage.set(page, api("GET", `${base}/pages/${page}/words`).catch(() => null));
  const words = await wordsByPage.get(page);
  if (!words) wordsByPage.delete(page);
  if (!image.isConnected) return;
  const layer = buildWordLayer(words ?? [], image);
  layer.dataset.page = page;
  image.after(layer);
  if (!words?.length) $("#remark").textContent ||= "No words can be selected in this picture; see the text.";
}

async function showText(mine) {
  const text = await html(address(shown, ""));
  if (mine !== turn) return;
  $("#text").replaceChildren(text);
  textPage = shown.page;
  sheets.scrollTop = ($("#text mark")?.offsetTop ?? 0) - sheets.clientHeight / 3;
}

// As a share of the picture's height.
function highlightTop(image) {
  const { naturalWidth: width, naturalHeight: height } = image;
  const canvas = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  canvas.drawImage(image, 0, 0);
  const pixels = canvas.getImageData(0, 0, width, height).data;
  for (let at = 0; at < pixels.length; at += 12) {
    if (pixels[at + 2] === MARKER[2] && pixels[at + 1] === MARKER[1] && pixels[at] === MARKER[0]) return at / pixels.length;
  }
  return null;
}

function reveal(view) {
  for (const sheet of $$(".sheet")) sheet.hidden = sheet.id !== view;
  for (const button of $$("[data-view]")) button.ariaPressed = button.dataset.view === view;
}

function choose(view) {
  if (view === "picture" || view === "text") {
    pageView = view;
    return show(shown);
  }
  turn += 1;
  sheets.ariaBusy = "false";
  $("#remark").textContent = "";
  reveal(view);
  sheets.scrollTop = 0;
}

export const turnPage = (by) => show({ page: shown.page + by, text: "" });
export const switchView = () => choose(pageView === "text" && reader.dataset.format === "pdf" ? "picture" : "text");

export function selectedPassage() {
  const selection = getSelection();
  const isIn = (part) => part && [selection.anchorNode, selection.focusNode].every((node) => part.contains(node));
  const layer = $(".word-layer");
  const [page, words] = isIn(layer)
    ? [Number(layer.dataset.page), selectedWords(layer, selection)]
    : [textPage, isIn($("#text")) ? selection.toString() : ""];
  const text = words.replace(/\s+/g, " ").trim();
  return text ? { page, text } : null;
}

export async function search(words) {
  const mine = ++searches;
  if (words !== undefined) $("#search").value = words;
  const q = $("#search").value.trim();
  const hits = q ? await html(`${base}/search?${new URLSearchParams({ q })}`).catch(complain) : null;
  if (mine !== searches) return;
  $("#results").hidden = !hits;
  $("#hits").replaceChildren(hits ?? "");
  $("#hits").scrollTop = 0;
}

export function showHit(hit) {
  if (!hit) return;
  $(".hit.current")?.classList.remove("current");
  hit.classList.add("current");
  hit.focus({ preventScroll: true });
  hit.scrollIntoView({ block: "nearest" });
  show(passageOf(hit));
}

let typing;
$("#search").addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(search, 250);
});
$("#search").addEventListener("keydown", async (event) => {
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault();
  clearTimeout(typing);
  await search();
  showHit($(".hit"));
});
$("#close-results").addEventListener("click", () => search(""));
$("#page").addEventListener("change", ({ target }) => show({ page: Math.round(target.value) || 1, text: "" }));
$("#sections")?.addEventListener("change", ({ target }) => target.value && show({ page: Number(target.value), text: "" }));
document.addEventListener("click", ({ target }) => {
  const { view, turn: by, search: words } = target.dataset;
  if (view) choose(view);
  if (by) turnPage(Number(by));
  if (words) search(words);
  if (target.closest(".hit .quote")) showHit(target.closest(".hit"));
});
