// @ts-check
// The sortable table of modules.

/**
 * @typedef {object} Column
 * @property {string} heading
 * @property {string} meaning
 * @property {(module: Module) => number | string} value What it sorts by.
 * @property {(module: Module) => (Node | string)[]} cell
 * @property {1 | -1} firstDirection 1 is ascending.
 * @property {string} [className]
 */

const ROWS_PER_PAGE = 200;

/** @param {Module} module */
function rankOf({ rank, isProven }) {
  return isProven ? String(rank) : `${rank}?`;
}

/** @param {number} logarithm */
function formatLogarithm(logarithm) {
  return logarithm.toFixed(1).replace("-", "−");
}

/**
 * @param {string} heading
 * @param {string} meaning
 * @param {"setCount" | "memberCount" | "edges" | "gain"} key
 * @returns {Column}
 */
function countColumn(heading, meaning, key) {
  return {
    heading,
    meaning,
    value: (module) => module[key],
    cell: (module) => [formatCount(module[key])],
    firstDirection: -1,
  };
}

/** @param {Bicliques} bicliques @returns {Column[]} */
function tableColumns(bicliques) {
  const { sets } = bicliques;
  return [
    {
      heading: "Rank",
      meaning: "Its place in the ranking. A ? marks a place that is not proven.",
      value: (module) => module.rank,
      cell: (module) => [rankOf(module)],
      firstDirection: 1,
    },
    {
      heading: "Module",
      meaning: "Its first sets, and below them its first members",
      value: ({ id }) => sets.names[sets.of(id)[0]],
      cell: ({ id }) => nameLines(bicliques, id),
      firstDirection: 1,
      className: "names",
    },
    countColumn("Sets", "The number of its sets", "setCount"),
    countColumn("Members", "The number of members that all its sets have", "memberCount"),
    countColumn("Edges", "Sets times members", "edges"),
    countColumn("New\nedges", "Its edges that no module of a better rank has", "gain"),
    {
      heading: "log₁₀\u00a0p",
      meaning: "The chance that random sets of these sizes share as many members",
      value: (module) => module.log10P,
      cell: (module) => [formatLogarithm(module.log10P)],
      firstDirection: 1,
    },
  ];
}

class ModuleTable {
  /** @param {Bicliques} bicliques @param {(module: Module) => void} onChoose */
  constructor(bicliques, onChoose) {
    this.onChoose = onChoose;
    this.columns = tableColumns(bicliques);
    this.sortColumn = this.columns[0];
    this.direction = 1;
    /** In the order of the rows. @type {Module[]} */
    this.modules = [];
    /** @type {Module | undefined} */
    this.selected = undefined;
    this.headings = this.columns.map((column) => {
      const heading = element(
        "th",
        column.className ?? "",
        button("", () => this.sortBy(column), column.heading),
      );
      heading.title = column.meaning;
      return heading;
    });
    byId("columns").append(...this.headings);
  }

  /** @param {Column} column */
  sortBy(column) {
    this.direction = column === this.sortColumn ? -this.direction : column.firstDirection;
    this.sortColumn = column;
    this.list(this.modules);
  }

  /** @param {Module[]} modules */
  list(modules) {
    const keyed = modules.map((module) => ({ module, key: this.sortColumn.value(module) }));
    keyed.sort((a, b) => this.direction * (Number(a.key > b.key) - Number(a.key < b.key)) || a.module.id - b.module.id);
    this.modules = keyed.map(({ module }) => module);
    for (const heading of this.headings) heading.removeAttribute("aria-sort");
    const sorted = this.headings[this.columns.indexOf(this.sortColumn)];
    sorted.setAttribute("aria-sort", this.direction > 0 ? "ascending" : "descending");
    const more = fillByPages(byId("rows"), this.modules, ROWS_PER_PAGE, (module) => this.row(module));
    const nothing = element("p", "muted", "No module here has such a gene or set. The input may still have it.");
    byId("table-end").replaceChildren(modules.length ? more : nothing);
    byId("table-frame").scrollTop = 0;
    this.mark(this.selected);
  }

  /** @param {Module} module */
  row(module) {
    const cells = this.columns.map((column) => element("td", column.className ?? "", ...column.cell(module)));
    const row = element("tr", "", ...cells);
    row.tabIndex = -1;
    row.setAttribute("aria-current", String(module === this.selected));
    row.addEventListener("click", () => this.onChoose(module));
    row.addEventListener("keydown", (event) => {
      /** @type {Record<string, Element | null>} */
      const targets = { ArrowUp: row.previousElementSibling, ArrowDown: row.nextElementSibling, Enter: row };
      const target = targets[event.key];
      if (!(target instanceof HTMLElement)) return;
      event.preventDefault();
      target.focus();
      target.click();
    });
    return row;
  }

  /** @param {Module | undefined} module */
  select(module) {
    this.mark(module);
    const row = byId("rows").querySelector("[aria-current=true]");
    if (row) reveal(byId("table-frame"), row);
  }

  /** Only one row is a stop for Tab. The arrow keys reach the others. @param {Module | undefined} selected */
  mark(selected) {
    this.selected = selected;
    const rows = [...byId("rows").children];
    const place = selected ? this.modules.indexOf(selected) : -1;
    const tabStop = rows[place] ?? rows[0];
    for (const row of rows) {
      row.setAttribute("aria-current", String(row === rows[place]));
      row.setAttribute("tabindex", row === tabStop ? "0" : "-1");
    }
  }
}
