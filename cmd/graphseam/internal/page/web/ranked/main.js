// @ts-check
// The page of ranked bicliques, which it calls modules.

/**
 * @typedef {object} Module
 * @property {number} id Its place among the results, from 0.
 * @property {number} rank
 * @property {number} setCount
 * @property {number} memberCount
 * @property {number} edges
 * @property {number} gain
 * @property {number} covered
 * @property {number} expected
 * @property {number} log10P
 * @property {number} log10PAdjusted
 * @property {boolean} isProven
 * @typedef {PageData & {modules?: Omit<Module, "id">[], setSizes?: number[], overview: string}} RankedData
 * @typedef {{bicliques: Bicliques, modules: Module[], setSizes: number[]}} Ranking
 */

/** @param {RankedData} data */
function showRanked(data) {
  const modules = (data.modules ?? []).map((module, id) => ({ ...module, id }));
  if (!modules.length) {
    byId("empty").hidden = false;
    return;
  }
  const covered = formatPercent(modules[modules.length - 1].covered);
  byId("summary").textContent = `${counted(modules.length, "module")} · ${covered} of the edges covered`;
  const unproven = modules.filter((module) => !module.isProven).length;
  byId("unproven").hidden = unproven === 0;
  byId("unproven").append(
    element("b", "", `${counted(unproven, "rank is", "ranks are")} not proven,`),
    " and marked with ?. The time ran out, so better modules may exist.",
  );
  byId("workspace").hidden = false;
  showFinishedFigure("overview", data.overview, data.title);
  new RankedPage({ bicliques: new Bicliques(data), modules, setSizes: data.setSizes ?? [] }).address.load();
}

class RankedPage {
  /** @param {Ranking} ranking */
  constructor(ranking) {
    this.ranking = ranking;
    this.address = new Address("module", (state) => keepingFocus(() => this.show(state), "module-name"));
    this.table = new ModuleTable(ranking.bicliques, (module) => this.choose(module));
    this.viewer = new Viewer(byId("module-tools"), byId("module-figure"));
    /** The search that the table shows. @type {string | undefined} */
    this.listedSearch = undefined;
    enableSearch((search) => this.address.replace({ search, selected: undefined }));
  }

  /** A module that the search has not found ends the search. @param {Module} module */
  choose(module) {
    const isFound = this.ranking.bicliques.matches.has(module.id);
    this.address.visit({ search: isFound ? searchBox.value : "", selected: module.rank });
  }

  /** @param {PageState} state */
  show({ search, selected }) {
    if (search !== this.listedSearch) this.list(search);
    const module = this.ranking.modules.find(({ rank }) => rank === selected) ?? this.table.modules.at(0);
    this.table.select(module);
    byId("module").hidden = !module;
    if (module) this.showModule(module);
  }

  /** @param {string} search */
  list(search) {
    const { bicliques, modules } = this.ranking;
    this.listedSearch = search;
    bicliques.search(search);
    const found = bicliques.query ? modules.filter(({ id }) => bicliques.matches.has(id)) : modules;
    const all = counted(modules.length, "module");
    byId("found").textContent = bicliques.query
      ? `${formatCount(found.length)} of ${all} with “${readable(bicliques.query)}”`
      : all;
    this.table.list(found);
  }

  /** @param {Module} module */
  showModule(module) {
    const { title, sets, members } = this.ranking.bicliques;
    byId("module-name").textContent = `Module ${module.rank}${module.isProven ? "" : " (rank not proven)"}`;
    byId("measures").replaceChildren(...measuresOf(module));
    const search = (/** @type {string} */ label) => this.address.visit({ search: label, selected: module.rank });
    byId("module-labels").replaceChildren(...[sets, members].map((side) => labelSection(side, module.id, search)));
    byId("module-frame").scrollTop = 0;

    const figure = new ModuleMatrix(this.ranking, module, (other) => this.choose(other)).draw();
    this.viewer.show(figure, fileNameOf(title, `module-${module.rank}`));
  }
}

/** @param {Module} module */
function measuresOf(module) {
  const measures = [
    ["Edges", formatCount(module.edges)],
    ["New edges", formatCount(module.gain)],
    ["Covered so far", formatPercent(module.covered)],
    ["Members by chance", module.expected < 0.01 ? "< 0.01" : module.expected.toFixed(2)],
    ["log₁₀ p", formatLogarithm(module.log10P)],
    ["log₁₀ p, Bonferroni", formatLogarithm(module.log10PAdjusted)],
  ];
  return measures.map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value)));
}
