// @ts-check
{
  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @param {string} id */
  const control = (id) => /** @type {HTMLInputElement} */ (element(id));
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  const cards = [...main.querySelectorAll("figure")];
  const otherKeys = (main.dataset.otherKeys ?? "").split(" ");
  const byKey = new Map(cards.toReversed().map((card) => [card.dataset.key, card]));

  /** @type {Map<number, Promise<[string, string][]>>} */
  const unpacked = new Map();
  /**
   * A card's TikZ, and what the page lacks of it.
   * @param {number} index
   */
  const entry = async (index) => {
    const size = Number(main.dataset.blockCards);
    const number = Math.floor(index / size);
    let block = unpacked.get(number);
    if (!block) {
      const text = document.getElementsByClassName("block")[number].textContent ?? "";
      const bytes = new Blob([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))]);
      block = new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip"))).json();
      // Scrolling through a large gallery must not keep all of it.
      if (unpacked.size > 64) unpacked.clear();
      unpacked.set(number, block);
    }
    return (await block)[index % size];
  };

  /** @param {HTMLElement} card */
  const draw = async (card) => {
    const [, svg] = await entry(Number(card.dataset.index));
    if (!card.querySelector("svg")) card.insertAdjacentHTML("afterbegin", svg);
  };
  const watcher = new IntersectionObserver(
    (changes) => {
      for (const { target } of changes.filter((change) => change.isIntersecting)) {
        watcher.unobserve(target);
        void draw(/** @type {HTMLElement} */ (target));
      }
    },
    { rootMargin: "600px" },
  );
  for (const card of cards) if (!card.querySelector("svg")) watcher.observe(card);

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

  /**
   * Factors match by their primes, and a Dyck word by how it starts.
   * @param {string} field
   * @param {string} query
   * @returns {(value: string) => boolean}
   */
  const fieldFilter = (field, query) => {
    if (field === "dyck") return (word) => word.startsWith(query.trim());
    const matches = numberFilter(query);
    return field === "factors" ? (product) => (product.match(/\d+/g) ?? [""]).some(matches) : matches;
  };

  /** @type {HTMLElement | undefined} The tree that was stepped to, which is then shown alone. */
  let alone;
  const show = () => {
    const [field, type] = [control("field").value, control("type").value];
    const hasNumber = numberFilter(control("number").value);
    const hasValue = fieldFilter(field, control("value").value);
    /** @param {DOMStringMap} data */
    const passes = (data) => (type === "" || data.type === type) && hasNumber(data.number ?? "") && hasValue(data[field] ?? "");
    for (const card of byKey.values()) if (Number(card.dataset.index) >= cards.length) card.hidden = card !== alone;
    for (const card of cards) {
      const hidden = alone ? card !== alone : !passes(card.dataset);
      if (card.hidden !== hidden) card.hidden = hidden;
    }
    main.classList.toggle("one", alone !== undefined);
    element("all").hidden = !alone;
    control("count").value = alone ? "" : `${cards.filter((card) => !card.hidden).length} of ${cards.length}`;
  };

  const sort = () => {
    const field = control("sort").value;
    const sign = element("reverse").ariaPressed === "true" ? -1 : 1;
    /** A product sorts by its primes, and all else as one number of any length. @param {HTMLElement} card */
    const key = (card) => (card.dataset[field]?.match(/\d+/g) ?? []).map((digits) => String(digits.length).padStart(7) + digits).join();
    const keyed = cards.map((card) => ({ card, key: field === "dyck" && card.dataset.nodes === "1" ? " " : key(card) }));
    // A tree with no such value comes last either way.
    keyed.sort((a, b) => Number(!a.key) - Number(!b.key) || sign * (Number(a.key > b.key) - Number(a.key < b.key)));
    const others = [...byKey.values()].filter((card) => Number(card.dataset.index) >= cards.length);
    main.replaceChildren();
    for (const card of [...keyed.map((it) => it.card), ...others]) main.append(card);
  };

  /** @param {string} key */
  const find = async (key) => {
    const place = otherKeys.indexOf(key);
    if (!byKey.has(key) && key !== "" && place >= 0) {
      const [, html] = await entry(cards.length + place);
      main.insertAdjacentHTML("beforeend", html);
      byKey.set(key, /** @type {HTMLElement} */ (main.lastElementChild));
    }
    return byKey.get(key);
  };
  // The address says which tree is shown alone, so the browser's Back retraces the steps.
  const follow = async () => {
    const [before, hash] = [alone, location.hash];
    const found = hash.startsWith("#tree-") ? await find(hash.slice("#tree-".length)) : undefined;
    if (hash !== location.hash) return;
    alone = found;
    show();
    (alone ?? (before?.hidden ? undefined : before))?.focus();
  };
  addEventListener("hashchange", follow);
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && alone) location.hash = "all";
  });
  for (const id of ["number", "type", "field", "value"]) {
    element(id).addEventListener("input", () => {
      if (alone) history.pushState(null, "", "#all");
      alone = undefined;
      show();
    });
  }
  element("sort").addEventListener("input", sort);
  element("reverse").addEventListener("click", () => {
    element("reverse").ariaPressed = String(element("reverse").ariaPressed !== "true");
    sort();
  });
  show();
  void follow();

  /** @param {HTMLElement} card */
  const copyTikz = async (card) => {
    const [tikz] = await entry(Number(card.dataset.index));
    try {
      await navigator.clipboard.writeText(tikz);
      control("message").value = `Copied the TikZ of ${card.querySelector("b")?.textContent}`;
    } catch {
      // Where the browser keeps its clipboard to itself, the code is shown ready to copy.
      const box = card.querySelector("textarea") ?? card.appendChild(document.createElement("textarea"));
      Object.assign(box, { value: tikz, readOnly: true, ariaLabel: "TikZ" }).select();
      control("message").value = "Press Ctrl+C to copy";
    }
  };
  // A file is made only when it is asked for, from the drawing and the glyphs that all share.
  main.addEventListener("click", (event) => {
    const target = /** @type {Element} */ (event.target);
    const [card, link] = [target.closest("figure"), target.closest("a")];
    if (card && target.closest("button")) void copyTikz(card);
    if (!link?.download) return;
    const drawing = card?.querySelector("svg");
    const glyphs = document.querySelector("#glyphs defs");
    if (!drawing || !glyphs) return event.preventDefault();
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
