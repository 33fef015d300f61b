// Without scripts the form stays hidden, and every claim is shown.
const form = document.getElementById("filter");
const claims = [...document.querySelectorAll("[data-verdict]")].map((node) => [
  node,
  `${node.textContent} ${node.dataset.words ?? ""}`.toLowerCase(),
]);

function apply() {
  const { paper, verdict, search } = Object.fromEntries(new FormData(form));
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  for (const [node, text] of claims) {
    const chosen = (!paper || node.dataset.paper === paper) && (!verdict || node.dataset.verdict === verdict);
    node.hidden = !(chosen && words.every((word) => text.includes(word)));
  }
  for (const group of document.querySelectorAll("[data-group]")) {
    group.hidden = Boolean(verdict || words.length) && !group.querySelector("[data-verdict]:not([hidden])");
  }
  form.querySelector("output").textContent = `${claims.filter(([node]) => !node.hidden).length} of ${claims.length} claims`;
}

form.hidden = false;
form.addEventListener("input", apply);
form.addEventListener("submit", (event) => event.preventDefault());
// A link must arrive even if the filter has hidden its target.
document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (link && document.getElementById(decodeURIComponent(link.hash.slice(1)))?.closest("[hidden]")) {
    form.reset();
    apply();
  }
});
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((node) => (node.open = true)));
addEventListener("pageshow", apply);
apply();
