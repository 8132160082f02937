// Pick out a node's arcs in the graph, and zoom it.
import { $, $$ } from "./http.js";

const [NARROWEST, WIDEST] = [200, 40000]; // pixels

function pickOut(id) {
  const near = new Set([id]);
  for (const arc of $$(".arc")) {
    const ends = [arc.dataset.parent, arc.dataset.child];
    if (!arc.classList.toggle("near", ends.includes(id))) continue;
    for (const end of ends) near.add(end);
    $("#arcs").append(arc); // on top of the others
  }
  for (const node of $$("#graph [data-node]")) node.classList.toggle("near", near.has(node.dataset.node));
}

// A factor of 0 fits the whole graph in its frame. What is in the middle of the frame stays there.
function zoom(graph, factor) {
  const [frame, before] = [graph.parentElement, graph.getBoundingClientRect().width];
  const [x, y] = [frame.scrollLeft + frame.clientWidth / 2, frame.scrollTop + frame.clientHeight / 2];
  const whole = graph.viewBox.baseVal;
  const fitted = Math.min(frame.clientWidth, whole.width, (0.8 * innerHeight * whole.width) / whole.height);
  const width = Math.min(Math.max(factor * before || fitted, NARROWEST), WIDEST);
  frame.classList.add("zoomed");
  graph.style.width = `${width}px`;
  frame.scrollTo((x * width) / before - frame.clientWidth / 2, (y * width) / before - frame.clientHeight / 2);
}

export function setUpGraph() {
  const graph = $("#graph");
  if (!graph) return;
  const { chosen } = graph.dataset;
  for (const type of ["pointerover", "focusin"]) {
    graph.addEventListener(type, ({ target }) => pickOut(target.closest("[data-node]")?.dataset.node ?? chosen));
  }
  for (const type of ["pointerleave", "focusout"]) graph.addEventListener(type, () => pickOut(chosen));
  for (const button of $$("[data-zoom]")) button.addEventListener("click", () => zoom(graph, Number(button.dataset.zoom)));
  pickOut(chosen);
  const [frame, box] = [graph.parentElement, $("[aria-current]", graph)?.getBoundingClientRect()];
  if (box) frame.scrollLeft = box.left - frame.getBoundingClientRect().left - frame.clientWidth / 2;
}
