// @ts-check
// The side panel: what the search has found, and the selected node or else all nodes.

/** @typedef {{choose: (node: number | undefined) => void, search: (query: string) => void}} PanelActions */

const NODES_PER_PAGE = 40;

/** @param {Hierarchy} hierarchy @param {number[]} found @param {PanelActions} actions */
function showMatches(hierarchy, found, actions) {
  const section = byId("matches");
  section.hidden = !hierarchy.query;
  const heading = element("h2", "", `${counted(found.length, "node")} with “${readable(hierarchy.query)}”`);
  heading.setAttribute("role", "status");
  const nothing = element("p", "muted", "No node has such a gene or set.");
  section.replaceChildren(heading, found.length ? nodeList(hierarchy, found, actions) : nothing);
  section.scrollTop = 0;
}

/** @param {number | undefined} selected */
function markMatch(selected) {
  for (const entry of byId("matches").querySelectorAll(".node")) {
    entry.setAttribute("aria-current", String(entry.getAttribute("value") === String(selected)));
  }
}

/** @param {Hierarchy} hierarchy @param {PanelActions} actions */
function allNodesPanel(hierarchy, actions) {
  return [
    element("h2", "", "All nodes, largest first"),
    element("p", "muted", "Choose a node, here or in the figure, for its members, parents and children."),
    nodeList(hierarchy, hierarchy.largestFirst([...hierarchy.levels.keys()]), actions),
  ];
}

/** @param {Hierarchy} hierarchy @param {number} node @param {PanelActions} actions */
function nodePanel(hierarchy, node, actions) {
  /** @param {number[]} nodes @param {string} noun @param {string} plural */
  const relatives = (nodes, noun, plural) =>
    element(
      "section",
      `relatives ${plural}`,
      element("h3", "", counted(nodes.length, noun, plural)),
      nodeList(hierarchy, nodes, actions),
    );
  return [
    element(
      "div",
      "toolbar",
      element("h2", "", `Node ${node}`),
      button("link", () => actions.choose(undefined), "Close"),
    ),
    element("p", "muted", `${hierarchy.describeSize(node)}, on level ${hierarchy.levels[node]}`),
    labelSection(hierarchy.sets, node, actions.search),
    labelSection(hierarchy.members, node, actions.search),
    relatives(hierarchy.parentsOf(node), "parent", "parents"),
    relatives(hierarchy.childrenOf(node), "child", "children"),
  ];
}

/** @param {Hierarchy} hierarchy @param {number[]} nodes @param {PanelActions} actions */
function nodeList(hierarchy, nodes, actions) {
  return pagedList(nodes, NODES_PER_PAGE, (node) => {
    const entry = button(
      "node",
      () => actions.choose(node),
      element("span", "muted", hierarchy.describeSize(node)),
      ...nameLines(hierarchy, node),
    );
    entry.setAttribute("value", String(node));
    return entry;
  });
}
