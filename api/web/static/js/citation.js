// The page to cite.
document.getElementById("print").addEventListener("click", () => print());
