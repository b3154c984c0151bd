// @ts-check
{
  const numberBox = /** @type {HTMLInputElement} */ (document.getElementById("number"));
  const typeBox = /** @type {HTMLSelectElement} */ (document.getElementById("type"));
  const count = /** @type {HTMLOutputElement} */ (document.getElementById("count"));
  const cards = [...document.querySelectorAll("figure")];

  /**
   * Reads a list of numbers and ranges. A range that is still being typed has an open end.
   * @param {string} query
   * @returns {(digits: string) => boolean}
   */
  const numberFilter = (query) => {
    const terms = query.replace(/\s*(\.\.=?|-)\s*/g, "..").split(/[\s,]+/).filter(Boolean);
    const ranges = terms.flatMap((term) => {
      const ends = /^(\d+)(\.\.?(\d*))?$/.exec(term);
      return ends ? [{ first: BigInt(ends[1]), last: ends[2] ? ends[3] : ends[1] }] : [];
    });
    return (digits) =>
      terms.length === 0 ||
      (digits !== "" &&
        ranges.some(({ first, last }) => first <= BigInt(digits) && (!last || BigInt(digits) <= BigInt(last))));
  };

  const filter = () => {
    const matches = numberFilter(numberBox.value);
    for (const card of cards) {
      const hasType = typeBox.value === "" || card.dataset.type === typeBox.value;
      card.hidden = !(hasType && matches(card.dataset.number ?? ""));
    }
    count.value = `${cards.filter((card) => !card.hidden).length} of ${cards.length}`;
  };
  for (const box of [numberBox, typeBox]) {
    box.addEventListener("input", filter);
    box.addEventListener("change", filter);
  }
  filter();

  // A file is made only when it is asked for, from the drawing and the glyphs that all share.
  document.querySelector("main")?.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a");
    const drawing = link?.closest("figure")?.querySelector("svg");
    const glyphs = document.querySelector("#glyphs defs");
    if (!link || !drawing || !glyphs) return;
    const copy = drawing.cloneNode(true);
    copy.appendChild(glyphs.cloneNode(true));
    link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  });

  const scheme = document.documentElement.dataset;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const followSystem = () => {
    scheme.scheme = prefersDark.matches || document.body.dataset.theme === "dark" ? "dark" : "light";
  };
  prefersDark.addEventListener("change", followSystem);
  followSystem();
  document.getElementById("scheme")?.addEventListener("click", () => {
    scheme.scheme = scheme.scheme === "dark" ? "light" : "dark";
  });
}
