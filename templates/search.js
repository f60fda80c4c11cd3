// The search box of a list of products: it hides each row that lacks one of the words typed.
(() => {
  const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ς", "σ");
  const box = document.getElementById("search");
  const rows = [...document.querySelectorAll("[data-search]")].map((row) => [row, plain(row.dataset.search)]);

  function filter() {
    const wanted = plain(box.value).split(/\s+/);
    for (const [row, text] of rows) row.hidden = !wanted.every((word) => text.includes(word));
    for (const group of document.querySelectorAll("section, section .scroll, section .group")) {
      group.hidden = !group.querySelector("[data-search]:not([hidden])");
    }
    document.getElementById("nothing").hidden = rows.some(([row]) => !row.hidden);
  }

  box.addEventListener("input", filter);
  // After Back, a browser puts the words in the box again, but sends no input event.
  addEventListener("pageshow", () => setTimeout(filter));
})();
