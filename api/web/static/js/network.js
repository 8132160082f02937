// A network's tabs: the graph, and a form's states kept in step with its node.
import { $ } from "./http.js";
import { setUpGraph } from "./network_graph.js";

setUpGraph();

$("select[name=node]")?.addEventListener("change", ({ target }) => {
  const states = target.selectedOptions[0].dataset.states.split(" ");
  const options = states.map((state) => new Option(state.replaceAll("_", " "), state, false, state === states.at(-1)));
  $("select[name=state]")?.replaceChildren(...options);
});
