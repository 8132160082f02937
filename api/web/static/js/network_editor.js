// The form that builds a network. A change is made to a copy of the nodes, and kept if the service can draw the result.
import { $, $$, api, complain, go, html, leaving } from "./http.js";
import { setUpGraph } from "./network_graph.js";

const saveForm = $("#save");
const network = JSON.parse(saveForm.dataset.draft);
let chosen = new URLSearchParams(location.search).get("node");
let saved; // the nodes as they were opened
let queue = Promise.resolve(); // changes wait their turn, so that each builds on the one before

function setParents(node, parents) {
  const rowPriors = (node.priors ?? []).filter((prior) => prior.given);
  if (rowPriors.length && !confirm(`The rows of ${node.label} will change, so its priors on single rows are dropped.`)) return false;
  node.priors = node.priors?.filter((prior) => !prior.given);
  node.parents = parents;
  node.parents_unconfirmed = node.parents_unconfirmed.filter((id) => parents.includes(id));
  return true;
}

// Each takes the request to make, the chosen node in it, and the form's fields or the control. False cancels it.
const CHANGES = {
  open() {},
  choose(draft, node, link) {
    draft.chosen = link.dataset.node;
  },
  add(draft, node, fields) {
    const [factor, taken] = [fields.get("factor"), draft.nodes.map(({ id }) => id.toLowerCase())];
    draft.chosen = factor;
    for (let number = 2; taken.includes(draft.chosen); number++) draft.chosen = `${factor}_${number}`;
    draft.nodes.push({ id: draft.chosen, factor });
  },
  remove(draft, node) {
    draft.nodes = draft.nodes.filter((each) => each !== node);
    const children = draft.nodes.filter((each) => each.parents.includes(node.id));
    return children.every((child) => setParents(child, child.parents.filter((id) => id !== node.id)));
  },
  describe(draft, node, fields) {
    Object.assign(node, Object.fromEntries(fields));
  },
  parent(draft, node, { value, checked }) {
    const others = node.parents.filter((id) => id !== value);
    return setParents(node, checked ? [...others, value] : others);
  },
  prior(draft, node, fields) {
    const given = fields.has("one_row") ? fields.getAll("given") : null;
    const others = (node.priors ?? []).filter((prior) => String(prior.given) !== String(given));
    const [probability, weight] = ["probability", "weight"].map((name) => Number(fields.get(name)));
    node.priors = [...others, { given, probability, weight, basis: fields.get("basis") }];
  },
  anchor(draft, node, fields) {
    node.anchor = Object.fromEntries([...fields].filter(([, value]) => value));
  },
  forget(draft, node, button) {
    if (node.anchor) delete node.anchor;
    else node.priors.splice(Number(button.value), 1);
  },
  link(draft, node, fields) {
    draft.links = [`${node.id}:${fields.get("state")}=${fields.get("factor")}`];
  },
};

async function apply(name, input) {
  const draft = { nodes: structuredClone(network.nodes), chosen };
  if (CHANGES[name](draft, draft.nodes.find(({ id }) => id === chosen), input) === false) return;
  if (!draft.nodes.length) {
    network.nodes = [];
    return $("#draft").replaceChildren();
  }
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(draft) };
  const part = (await html("/networks/_editor", options)).getElementById("draft");
  const focused = document.activeElement.id;
  [network.nodes, chosen] = [JSON.parse(part.dataset.nodes), part.dataset.chosen];
  $("#draft").replaceWith(part);
  setUpGraph();
  document.getElementById(focused)?.focus({ preventScroll: true });
}

function change(name, input) {
  $("#trouble").hidden = true;
  queue = queue.then(() => apply(name, input)).catch(complain).then(() => {
    const parents = network.nodes.find(({ id }) => id === chosen)?.parents ?? [];
    for (const box of $$("[data-change=parent]")) box.checked = parents.includes(box.value); // also after a refusal
    saved ??= JSON.stringify(network.nodes);
  });
}

async function save() {
  const { id, title } = Object.fromEntries(new FormData(saveForm));
  if (JSON.parse(saveForm.dataset.taken).includes(id) && !confirm(`Replace the network ${id}? Earlier dataset versions keep it.`)) return;
  const body = new FormData();
  body.append("file", new Blob([JSON.stringify({ ...network, id, title })]), "network.json");
  await api("POST", "/v1/networks", body);
  go(`/networks/${id}?node=${chosen}`);
}

document.addEventListener("click", (event) => {
  const control = event.target.closest(":is(a, button, input)[data-change]");
  if (!control) return;
  if (control.matches("a")) event.preventDefault();
  const { dataset, value, checked } = control;
  change(dataset.change, { dataset, value, checked });
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form !== saveForm && !form.dataset.change) return;
  event.preventDefault();
  if (form === saveForm) queue = queue.then(save).catch(complain);
  else change(form.dataset.change, new FormData(form));
});

// The id follows the title until it is typed in.
const idBox = $("[name=id]", saveForm);
let idIsTyped = Boolean(idBox.value);
idBox.addEventListener("input", () => (idIsTyped = true));
$("[name=title]", saveForm).addEventListener("input", ({ target }) => {
  if (!idIsTyped) idBox.value = target.value.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^[^a-z]+|-$/g, "").slice(0, 64);
});

addEventListener("beforeunload", (event) => {
  if (!leaving.onPurpose && saved && saved !== JSON.stringify(network.nodes)) event.preventDefault();
});

change("open");
