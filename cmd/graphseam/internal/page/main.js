// @ts-check
// Joins the parts, and keeps the search and selection in the URL fragment.

/** @typedef {{nodes?: EncodedNode[], nullModel: string, resamples: number, statistics?: Statistic[]}} PageData */

function main() {
  /** @type {PageData} */
  const data = JSON.parse(byId("data").textContent ?? "");
  const nodes = linkNodes(data.nodes ?? []);
  // The plots come first, because the layout fills the space they leave.
  showStatistics(data.statistics ?? [], data.nullModel, data.resamples);
  if (!nodes.length) {
    byId("empty").hidden = false;
    for (const id of ["drawing", "search", "zoom-in", "zoom-out", "fit"]) byId(id).hidden = true;
    return;
  }
  explore(nodes);
}

/** @param {Biclique[]} nodes */
function explore(nodes) {
  const searchBox = /** @type {HTMLInputElement} */ (byId("search"));
  const view = new View(/** @type {HTMLCanvasElement} */ (byId("drawing")), nodes, select);
  const labels = distinctLabels(nodes);
  const actions = { jump, search };
  let matches = findMatches(nodes, labels, "");

  /** @param {Biclique | undefined} node */
  function select(node) {
    view.updateEmphasis({ selected: node, ancestors: reachable(node, "parents"), descendants: reachable(node, "children") });
    showDetails(view.emphasis, matches.labels, actions);
    byId("details").scrollTop = 0;
    saveFragment();
  }

  /** @param {Biclique | undefined} node */
  function jump(node) {
    select(node);
    if (node) view.reveal(node);
  }

  /** @param {string} query */
  function search(query) {
    if (searchBox.value !== query) searchBox.value = query;
    matches = findMatches(nodes, labels, query);
    view.updateEmphasis({ matches: matches.nodes });
    showMatches(query, matches, actions);
    showDetails(view.emphasis, matches.labels, actions);
    saveFragment();
  }

  function saveFragment() {
    const state = new URLSearchParams();
    if (searchBox.value) state.set("search", searchBox.value);
    if (view.emphasis.selected) state.set("node", String(view.emphasis.selected.id));
    history.replaceState(null, "", `#${state}`);
  }

  function loadFragment() {
    const state = new URLSearchParams(location.hash.slice(1));
    search(state.get("search") ?? "");
    jump(nodes.find((node) => String(node.id) === state.get("node")));
  }

  const arcs = nodes.reduce((sum, node) => sum + node.children.length, 0);
  byId("summary").textContent =
    [counted(nodes.length, "node"), counted(arcs, "arc"), counted(view.layout.bands.length, "level")].join(" · ");
  byId("zoom-in").addEventListener("click", () => view.zoom(1.5));
  byId("zoom-out").addEventListener("click", () => view.zoom(1 / 1.5));
  byId("fit").addEventListener("click", () => view.fit());
  searchBox.addEventListener("input", () => search(searchBox.value));
  searchBox.addEventListener("keydown", (event) => {
    if (event.key === "Enter") jump([...matches.nodes].at(0));
  });
  addEventListener("hashchange", loadFragment);
  loadFragment();
}

main();
