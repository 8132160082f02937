// Pick out a node's arcs in the graph, and keep a form's states in step with its node.
import { $, $$ } from "./http.js";

const graph = $("#graph");

function pickOut(id) {
  const near = new Set([id]);
  for (const arc of $$(".arc")) {
    const ends = [arc.dataset.parent, arc.dataset.child];
    if (!arc.classList.toggle("near", ends.includes(id))) continue;
    for (const end of ends) near.add(end);
    $("#arcs").append(arc); // on top of the others
  }
  for (const node of $$("[data-node]")) node.classList.toggle("near", near.has(node.dataset.node));
}

if (graph) {
  const { chosen } = graph.dataset;
  for (const type of ["pointerover", "focusin"]) {
    graph.addEventListener(type, ({ target }) => pickOut(target.closest("[data-node]")?.dataset.node ?? chosen));
  }
  for (const type of ["pointerleave", "focusout"]) graph.addEventListener(type, () => pickOut(chosen));
  pickOut(chosen);
  const [frame, box] = [graph.parentElement, $("[aria-current]", graph).getBoundingClientRect()];
  frame.scrollLeft = box.left - frame.getBoundingClientRect().left - frame.clientWidth / 2;
}

$("select[name=node]")?.addEventListener("change", ({ target }) => {
  const states = target.selectedOptions[0].dataset.states.split(" ");
  const options = states.map((state) => new Option(state.replaceAll("_", " "), state, false, state === states.at(-1)));
  $("select[name=state]")?.replaceChildren(...options);
});
