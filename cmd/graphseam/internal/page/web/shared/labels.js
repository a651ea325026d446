// @ts-check
// Shows the labels of a biclique, and copies them.

const LABELS_PER_PAGE = 300;
const NAMES_IN_A_LINE = 14;

/**
 * A line of sets and a line of members. The smaller side says best what a biclique is.
 * @param {Bicliques} bicliques @param {number} id
 */
function nameLines({ sets, members }, id) {
  const setLine = nameLine(sets, id, "set-line");
  const memberLine = nameLine(members, id, "member-line");
  const smaller = sets.sizeOf(id) <= members.sizeOf(id) ? setLine : memberLine;
  smaller.classList.add("smaller-side");
  return [setLine, memberLine];
}

/** The first names of a side, in one line. @param {Side} side @param {number} id @param {string} className */
function nameLine(side, id, className) {
  const line = element("span", `clipped ${className}`);
  for (const vertex of side.matchesFirst(id).slice(0, NAMES_IN_A_LINE)) {
    if (line.hasChildNodes()) line.append(", ");
    line.append(side.matches.has(vertex) ? element("mark", "", side.name(vertex)) : side.name(vertex));
  }
  if (side.sizeOf(id) > NAMES_IN_A_LINE) line.append(", …");
  return line;
}

/**
 * All labels of a side, each a button that searches for it.
 * @param {Side} side @param {number} id @param {(query: string) => void} search
 */
function labelSection(side, id, search) {
  const labels = side.of(id).map((vertex) => side.labels[vertex]);
  const heading = element("h3", "", counted(labels.length, side.noun));
  const list = pagedList(side.matchesFirst(id), LABELS_PER_PAGE, (vertex) => {
    const label = side.labels[vertex];
    const chip = button(side.matches.has(vertex) ? "label match" : "label", () => search(label), side.name(vertex));
    chip.title = readable(label);
    return chip;
  });
  const toolbar = element("div", "toolbar", heading, copyButton(`Copy ${side.noun}s`, labels));
  return element("section", `labels ${side.noun}s`, toolbar, list);
}

/** Copies labels in full, one a line. @param {string} caption @param {string[]} labels */
function copyButton(caption, labels) {
  const copy = async () => {
    const isCopied = await copyText(labels.map(asOneCell).join("\n"));
    created.textContent = isCopied ? `Copied ${formatCount(labels.length)}` : "The browser refused to copy";
    setTimeout(() => {
      created.textContent = caption;
    }, 2000);
  };
  const created = button("copy", copy, caption);
  created.setAttribute("aria-live", "polite");
  return created;
}

/** Quotes a label that a spreadsheet would otherwise split. @param {string} label */
function asOneCell(label) {
  return /^"|[\t\r\n]/.test(label) ? `"${label.replaceAll('"', '""')}"` : label;
}

/** @param {string} text */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served over plain HTTP has only the older way.
    const supply = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return isCopied;
  }
}
