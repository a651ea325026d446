// @ts-check
// The side panel: search results and the selected node.

/** @typedef {{jump: (node: Biclique) => void, search: (query: string) => void}} PanelActions */

const LIST_PAGE = 100;

/** @param {string} query @param {Matches} matches @param {PanelActions} actions */
function showMatches(query, { labels, nodes }, actions) {
  const section = byId("matches");
  section.hidden = !query.trim();
  section.scrollTop = 0;
  if (!nodes.size) {
    section.replaceChildren(element("p", "note", "No gene or set matches."));
    return;
  }
  section.replaceChildren(
    element("h2", "", counted(nodes.size, "matching node")),
    labelList([...labels], labels, actions, 6),
    nodeList([...nodes], actions),
  );
}

/** @param {Emphasis} emphasis @param {Set<string>} matched @param {PanelActions} actions */
function showDetails({ selected, ancestors, descendants }, matched, actions) {
  const section = byId("details");
  if (!selected) {
    section.replaceChildren(
      element("h2", "", "Reading the drawing"),
      element("p", "note", "Each box is a group of gene sets with all the genes they share. Going down, sets drop out and shared genes grow. Zoomed out, a box shows sets × genes."),
      element("p", "note", "Click a box for its members and relatives. Drag to pan and scroll to zoom. The address keeps your search and selection."),
    );
    return;
  }
  const { id, level, sets, genes, parents, children } = selected;
  section.replaceChildren(
    element("h2", "", `Node ${id}, level ${level}`),
    element("p", "note",
      element("b", "ancestors", counted(ancestors.size, "ancestor")), " · ",
      element("b", "descendants", counted(descendants.size, "descendant"))),
    element("h3", "", `Sets (${formatCount(sets.length)})`), labelList(sets, matched, actions),
    element("h3", "", `Genes (${formatCount(genes.length)})`), labelList(genes, matched, actions),
    element("h3", "ancestors", `Parents (${formatCount(parents.length)})`), nodeList(parents, actions),
    element("h3", "descendants", `Children (${formatCount(children.length)})`), nodeList(children, actions),
  );
}

/** @param {string[]} labels @param {Set<string>} matched @param {PanelActions} actions */
function labelList(labels, matched, actions, firstPage = LIST_PAGE) {
  return pagedList(labels, firstPage, (label) =>
    button(matched.has(label) ? "label match" : "label", () => actions.search(label), label));
}

/** @param {Biclique[]} nodes @param {PanelActions} actions */
function nodeList(nodes, actions) {
  return pagedList(nodes, LIST_PAGE, (node) => button("node", () => actions.jump(node),
    element("b", "", describeSide(node.sets, "set")),
    element("span", "", describeSide(node.genes, "gene"))));
}

/**
 * Builds long lists on demand, so that typing stays quick.
 * @template T
 * @param {T[]} items @param {number} size Length of the first page. @param {(item: T) => HTMLElement} render
 * @returns {HTMLElement}
 */
function pagedList(items, size, render) {
  const list = element("div", "", ...items.slice(0, size).map(render));
  if (items.length > size) {
    const more = button("more", () => more.replaceWith(pagedList(items.slice(size), 10 * LIST_PAGE, render)),
      `${formatCount(items.length - size)} more…`);
    list.append(more);
  }
  return list;
}
