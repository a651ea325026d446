// @ts-check
// Opens a page, and keeps its search and selection in the address.

/** @typedef {{search: string, selected: number | undefined}} PageState */

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));

/** @template Data @param {(data: Data) => void} show */
async function openPage(show) {
  try {
    show(await unpack(byId("data").textContent ?? ""));
    linkSections();
  } catch (error) {
    const advice = "The file may be damaged, or the browser older than 2023.";
    byId("record").before(element("p", "warning", `The results cannot be shown. ${advice} (${error})`));
    throw error;
  } finally {
    document.body.removeAttribute("aria-busy");
  }
}

function linkSections() {
  for (const section of document.querySelectorAll("[data-link]:not([hidden])")) {
    byId("sections").append(button("link", () => section.scrollIntoView(), section.getAttribute("data-link") ?? ""));
  }
}

/** The input, options and ending of the run. */
function recordFacts() {
  return [...byId("record").querySelectorAll("dt")].map((term) => ({
    name: readable(term.textContent ?? ""),
    value: readable(term.nextElementSibling?.textContent ?? ""),
  }));
}

/** @param {(query: string) => void} onSearch */
function enableSearch(onSearch) {
  searchBox.hidden = false;
  searchBox.addEventListener("input", () => {
    onSearch(searchBox.value);
    scrollTo(0, 0);
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === searchBox) return;
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  });
}

/** The state in the address, so that a view can be bookmarked and the Back button works. */
class Address {
  /** @param {string} key What the selection is called. @param {(state: PageState) => void} onChange */
  constructor(key, onChange) {
    this.key = key;
    this.onChange = onChange;
    addEventListener("popstate", () => this.load());
  }

  load() {
    const fields = new URLSearchParams(location.hash.slice(1));
    const selected = fields.get(this.key) ?? "";
    searchBox.value = fields.get("search") ?? "";
    this.onChange({ search: searchBox.value, selected: /^\d+$/.test(selected) ? Number(selected) : undefined });
  }

  /** Shows a state that Back will leave again. @param {PageState} state */
  visit(state) {
    history.pushState(null, "", this.fragmentOf(state));
    this.load();
  }

  /** Shows a state in place of the present one, as while typing. @param {PageState} state */
  replace(state) {
    history.replaceState(null, "", this.fragmentOf(state));
    this.onChange(state);
  }

  /** @param {PageState} state */
  fragmentOf({ search, selected }) {
    const fields = new URLSearchParams();
    if (search) fields.set("search", search);
    if (selected !== undefined) fields.set(this.key, String(selected));
    return `#${fields}`;
  }
}

/**
 * Gives the keyboard to a heading, if what had it has just been replaced.
 * @param {() => void} redraw @param {string} headingId
 */
function keepingFocus(redraw, headingId) {
  const focused = document.activeElement;
  redraw();
  if (focused && !focused.isConnected) byId(headingId).focus({ preventScroll: true });
}
