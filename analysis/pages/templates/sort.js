// "/" (never reached) sorts after every number.
function sortKey(cell) {
  const text = (cell.firstChild?.textContent ?? "").trim();
  if (text === "/") return Infinity;
  return /^-?[\d,.]+%?$/.test(text) ? parseFloat(text.replaceAll(",", "")) : text;
}

function compare(a, b) {
  if (typeof a === "number" && typeof b === "number") return a === b ? 0 : a - b;
  return String(a).localeCompare(String(b));
}

for (const title of document.querySelectorAll("table.sortable th")) {
  title.addEventListener("click", () => {
    const sign = title.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of title.parentElement.children) other.removeAttribute("aria-sort");
    title.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const body = title.closest("table").tBodies[0];
    const key = (row) => sortKey(row.cells[title.cellIndex]);
    for (const row of [...body.rows].sort((a, b) => sign * compare(key(a), key(b)))) body.append(row);
  });
}
