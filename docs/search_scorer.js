// Sphinx's own weights, with the guides put first: the generated pages are long, and mention nearly every word.
var Scorer = {
  score: ([page, , , , score]) => score + (page.includes("guides/") ? 4 : page.includes("reference/json") ? -4 : 0),
  objNameMatch: 11,
  objPartialMatch: 6,
  objPrio: { 0: 15, 1: 5, 2: -5 },
  objPrioDefault: 0,
  title: 15,
  partialTitle: 7,
  term: 5,
  partialTerm: 2,
};
