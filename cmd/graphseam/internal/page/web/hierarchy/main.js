// @ts-check
// The page of a hierarchy.

/**
 * @typedef {PageData & {children: EncodedLists, levels?: number[], batches?: number[][], significance: string}} HierarchyData
 */

/** @param {HierarchyData} data */
function showHierarchy(data) {
  showFinishedFigure("significance", data.significance, data.title);
  const hierarchy = new Hierarchy(data);
  if (!hierarchy.count) {
    byId("empty").hidden = false;
    return;
  }
  const height = hierarchy.levels.reduce((most, level) => Math.max(most, level + 1), 0);
  const counts = [
    counted(hierarchy.count, "node"),
    counted(hierarchy.children.numbers.length, "arc"),
    counted(height, "level"),
  ];
  byId("summary").textContent = counts.join(" · ");
  byId("workspace").hidden = false;
  new HierarchyPage(hierarchy, data.batches ?? []).address.load();
}

class HierarchyPage {
  /** @param {Hierarchy} hierarchy @param {number[][]} batches */
  constructor(hierarchy, batches) {
    this.hierarchy = hierarchy;
    this.batches = batches;
    this.isWhole = batches[0].length === hierarchy.count;
    /** @type {number | undefined} */
    this.selected = undefined;
    /** How far "Show more" has taken each view. */
    this.steps = { best: 1, family: 1 };
    /** What the search has found, best first. @type {number[]} */
    this.found = [];
    this.address = new Address("node", (state) => this.show(state));
    this.viewer = new Viewer(byId("drawing-tools"), byId("drawing"), true);
    /** @type {PanelActions} */
    this.actions = {
      choose: (node) => this.address.visit({ search: node === undefined ? "" : searchBox.value, selected: node }),
      search: (search) => this.address.visit({ search, selected: undefined }),
    };
    enableSearch((search) => this.address.replace({ search, selected: undefined }));
    byId("back").addEventListener("click", () => this.actions.choose(undefined));
    byId("more").addEventListener("click", () => this.step(1));
    byId("fewer").addEventListener("click", () => this.step(-1));
  }

  /** A small hierarchy stays whole, and marks the family in place. */
  viewName() {
    return this.selected === undefined || this.isWhole ? "best" : "family";
  }

  /** @param {number} change */
  step(change) {
    this.steps[this.viewName()] += change;
    this.draw();
    if (byId(change > 0 ? "more" : "fewer").hidden) byId("shown").focus({ preventScroll: true });
  }

  /** @param {PageState} state */
  show({ search, selected }) {
    const { hierarchy, actions } = this;
    const focused = document.activeElement;
    if (search.trim() !== hierarchy.query) {
      hierarchy.search(search);
      this.found = hierarchy.rankedMatches();
      showMatches(hierarchy, this.found, actions);
    }
    const exists = selected !== undefined && selected < hierarchy.count;
    const node = exists ? selected : this.found.at(0);
    this.selected = node;
    this.steps.family = 1;
    markMatch(node);
    byId("details").replaceChildren(
      ...(node === undefined ? allNodesPanel(hierarchy, actions) : nodePanel(hierarchy, node, actions)),
    );
    byId("details").scrollTop = 0;
    const viewBefore = this.viewer.fileName;
    this.draw();
    if (this.viewer.fileName !== viewBefore) byId("drawing").scrollTo(0, 0);

    const box = document.getElementById(`node-${node}`);
    if (box) reveal(byId("drawing"), box);
    const hasLostFocus = !focused?.isConnected || focused.hasAttribute("hidden");
    if (hasLostFocus) (box ?? byId("shown")).focus({ preventScroll: true });
  }

  draw() {
    const { hierarchy, selected, steps } = this;
    const isFamily = selected !== undefined && this.viewName() === "family";
    const view = isFamily
      ? familyView(hierarchy, selected, steps.family)
      : bestView(hierarchy, this.batches, steps.best, selected);
    byId("shown").textContent = view.heading;
    byId("back").hidden = !isFamily;
    byId("more").hidden = !view.hasMore;
    byId("fewer").hidden = steps[this.viewName()] === 1;
    const widest = byId("drawing").clientWidth / SMALLEST_FIT_TO_HEIGHT;
    const room = Math.max(widest - 2 * FIGURE_MARGIN, NARROWEST_FIGURE);
    const figure = drawHierarchy(hierarchy, view, room, this.actions.choose);
    this.viewer.show(figure, fileNameOf(hierarchy.title, isFamily ? `node-${selected}` : "hierarchy"));
  }
}
