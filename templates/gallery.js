// @ts-check
// The script of the HTML gallery, which gallery.html includes. It filters and sorts the cards, shows
// one tree alone, and offers each tree as SVG and TikZ.
//
// A card is a `figure` element for one tree, with the tree's fields as data attributes. A number's type
// and order are its two children. A card links to the cards of its children. Those that were not asked
// for are "extra" cards: they come after the listed ones, and are only ever shown alone.
//
// To keep the page small, most drawings and all extra cards are in compressed blocks until they are needed.
//
// This file is part of an askama template, so it must not contain two opening braces in a row.
// The outer braces keep its names out of the global scope.
{
  /** Scrolling through a large gallery must not keep all of it in memory. */
  const MAX_CACHED_BLOCKS = 64;
  /** A card gets its drawing when it comes this close to the viewport. */
  const PRELOAD_MARGIN = "600px";
  /** The width of a number's length in a sort key. A number has at most a million digits. */
  const LENGTH_WIDTH = 7;
  /** The address of a tree that is shown alone is this and the tree's key. */
  const TREE_HASH_PREFIX = "#tree-";

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @param {string} id */
  const control = (id) => /** @type {HTMLInputElement} */ (element(id));

  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  const listedCards = [...main.querySelectorAll("figure")];
  const extraKeys = (main.dataset.otherKeys ?? "").split(" ");
  // The order is reversed so that the first card wins if a tree is listed twice.
  const cardsByKey = new Map(listedCards.toReversed().map((card) => [card.dataset.key, card]));

  /** The extra cards that have been added to the page so far. */
  const loadedExtraCards = () => [...cardsByKey.values()].filter((card) => Number(card.dataset.index) >= listedCards.length);

  /**
   * The card that is shown alone, if any.
   * @type {HTMLElement | undefined}
   */
  let soloCard;

  // Compressed blocks

  /**
   * A card's TikZ code, and the markup that the page lacks: a listed card's SVG, or a whole extra card.
   * @typedef {[tikz: string, markup: string]} Entry
   */

  /** @type {Map<number, Promise<Entry[]>>} */
  const cachedBlocks = new Map();

  /**
   * A block is a JSON array of entries, in gzip and then base64.
   * @param {number} blockIndex
   * @returns {Promise<Entry[]>}
   */
  const decompressBlock = (blockIndex) => {
    const base64 = document.getElementsByClassName("block")[blockIndex].textContent ?? "";
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream).json();
  };

  /** @param {number} cardIndex */
  const loadEntry = async (cardIndex) => {
    const cardsPerBlock = Number(main.dataset.blockCards);
    const blockIndex = Math.floor(cardIndex / cardsPerBlock);

    let block = cachedBlocks.get(blockIndex);
    if (!block) {
      block = decompressBlock(blockIndex);
      if (cachedBlocks.size > MAX_CACHED_BLOCKS) cachedBlocks.clear();
      cachedBlocks.set(blockIndex, block);
    }
    const entries = await block;
    return entries[cardIndex % cardsPerBlock];
  };

  /** @param {HTMLElement} card */
  const insertDrawing = async (card) => {
    const [, svg] = await loadEntry(Number(card.dataset.index));
    if (!card.querySelector("svg")) card.insertAdjacentHTML("afterbegin", svg);
  };

  const loadDrawingsOnScroll = () => {
    const observer = new IntersectionObserver(
      (changes) => {
        for (const { target, isIntersecting } of changes) {
          if (!isIntersecting) continue;
          observer.unobserve(target);
          void insertDrawing(/** @type {HTMLElement} */ (target));
        }
      },
      { rootMargin: PRELOAD_MARGIN },
    );
    for (const card of listedCards) {
      if (!card.querySelector("svg")) observer.observe(card);
    }
  };

  // Filtering

  /**
   * Reads a number, or a range such as "7..9". A range that is still being typed has no `last`.
   * @param {string} term
   */
  const parseRange = (term) => {
    const match = /^(\d+)(\.\.?(\d*))?$/.exec(term);
    if (!match) return undefined;

    const [, first, rangeSuffix, end] = match;
    const last = rangeSuffix ? end : first;
    return { first: BigInt(first), last: last ? BigInt(last) : undefined };
  };

  /**
   * Returns a test of whether a number is in a list of numbers and ranges. Everything matches an empty list.
   * @param {string} query
   * @returns {(digits: string) => boolean}
   */
  const numberFilter = (query) => {
    // "1 - 5" and "1..=5" both mean "1..5".
    const normalized = query.replace(/\s*(\.\.=?|-)\s*/g, "..");
    const terms = normalized.split(/[\s,]+/).filter(Boolean);
    if (terms.length === 0) return () => true;

    const ranges = terms.map(parseRange).filter((range) => range !== undefined);
    return (digits) => {
      if (digits === "") return false;
      return ranges.some(({ first, last }) => first <= BigInt(digits) && (last === undefined || BigInt(digits) <= last));
    };
  };

  /**
   * Returns a test of a field's value. Factors match by any of their primes. A Dyck word, which is a
   * tree's shape in ones and zeros, matches by how it starts.
   * @param {string} field
   * @param {string} query
   * @returns {(value: string) => boolean}
   */
  const fieldFilter = (field, query) => {
    if (field === "dyck") return (word) => word.startsWith(query.trim());

    const matchesNumber = numberFilter(query);
    if (field === "factors") return (product) => (product.match(/\d+/g) ?? [""]).some(matchesNumber);
    return matchesNumber;
  };

  /**
   * Returns a test of whether a card passes all the filters in the header.
   * @returns {(card: HTMLElement) => boolean}
   */
  const cardFilter = () => {
    const type = control("type").value;
    const field = control("field").value;
    const matchesNumber = numberFilter(control("number").value);
    const matchesField = fieldFilter(field, control("value").value);

    return ({ dataset }) => {
      const matchesType = type === "" || dataset.type === type;
      return matchesType && matchesNumber(dataset.number ?? "") && matchesField(dataset[field] ?? "");
    };
  };

  /** Shows the solo card if there is one, and otherwise the listed cards that pass the filters. */
  const updateVisibility = () => {
    const passesFilters = cardFilter();
    for (const card of loadedExtraCards()) card.hidden = card !== soloCard;
    for (const card of listedCards) {
      const hidden = soloCard ? card !== soloCard : !passesFilters(card);
      if (card.hidden !== hidden) card.hidden = hidden;
    }

    main.classList.toggle("one", soloCard !== undefined);
    element("all").hidden = !soloCard;
    const visibleCount = listedCards.filter((card) => !card.hidden).length;
    control("count").value = soloCard ? "" : `${visibleCount} of ${listedCards.length}`;
  };

  const setUpFilters = () => {
    for (const id of ["number", "type", "field", "value"]) {
      element(id).addEventListener("input", () => {
        if (soloCard) history.pushState(null, "", "#all");
        soloCard = undefined;
        updateVisibility();
      });
    }
    updateVisibility();
  };

  // Sorting

  /**
   * Text that sorts as the card's field does, or "" if the card has no such value. A product sorts by
   * its primes, and any other value as one number of any length.
   * @param {HTMLElement} card
   * @param {string} field
   */
  const sortKey = (card, field) => {
    // A single node's Dyck word is empty but not missing, and it comes before all others.
    if (field === "dyck" && card.dataset.nodes === "1") return " ";

    // With its length in front, a shorter number sorts before a longer one.
    const numbers = card.dataset[field]?.match(/\d+/g) ?? [];
    return numbers.map((digits) => String(digits.length).padStart(LENGTH_WIDTH) + digits).join();
  };

  /**
   * Compares two sort keys. A missing value comes last in either direction.
   * @param {string} first
   * @param {string} second
   * @param {boolean} isReversed
   */
  const compareKeys = (first, second, isReversed) => {
    if (first === second) return 0;
    if (first === "") return 1;
    if (second === "") return -1;
    const order = first < second ? -1 : 1;
    return isReversed ? -order : order;
  };

  const sortCards = () => {
    const field = control("sort").value;
    const isReversed = element("reverse").ariaPressed === "true";
    const keyed = listedCards.map((card) => ({ card, key: sortKey(card, field) }));
    keyed.sort((first, second) => compareKeys(first.key, second.key, isReversed));

    main.replaceChildren();
    for (const { card } of keyed) main.append(card);
    for (const card of loadedExtraCards()) main.append(card);
  };

  const setUpSorting = () => {
    element("sort").addEventListener("input", sortCards);

    const reverseButton = element("reverse");
    reverseButton.addEventListener("click", () => {
      reverseButton.ariaPressed = String(reverseButton.ariaPressed !== "true");
      sortCards();
    });
  };

  // Showing one tree alone

  /**
   * Returns the card with this key, if there is one. An extra card is added to the page on first use.
   * @param {string} key
   */
  const findCard = async (key) => {
    const extraIndex = extraKeys.indexOf(key);
    if (!cardsByKey.has(key) && key !== "" && extraIndex >= 0) {
      const [, html] = await loadEntry(listedCards.length + extraIndex);
      main.insertAdjacentHTML("beforeend", html);
      cardsByKey.set(key, /** @type {HTMLElement} */ (main.lastElementChild));
    }
    return cardsByKey.get(key);
  };

  /** The address says which tree is shown alone, so the browser's Back button retraces the steps. */
  const followAddress = async () => {
    const previousCard = soloCard;
    const hash = location.hash;
    const card = hash.startsWith(TREE_HASH_PREFIX) ? await findCard(hash.slice(TREE_HASH_PREFIX.length)) : undefined;
    // The address may have changed again while the card was loading.
    if (hash !== location.hash) return;

    soloCard = card;
    updateVisibility();
    if (soloCard) {
      soloCard.focus();
    } else if (previousCard && !previousCard.hidden) {
      previousCard.focus();
    }
  };

  const setUpNavigation = () => {
    addEventListener("hashchange", followAddress);
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && soloCard) location.hash = "all";
    });
    void followAddress();
  };

  // Copying and downloading

  /** @param {HTMLElement} card */
  const copyTikz = async (card) => {
    const [tikz] = await loadEntry(Number(card.dataset.index));
    try {
      await navigator.clipboard.writeText(tikz);
      control("message").value = `Copied the TikZ of ${card.querySelector("b")?.textContent}`;
    } catch {
      // If the browser denies access to the clipboard, the code is shown selected and ready to copy.
      const textArea = card.querySelector("textarea") ?? card.appendChild(document.createElement("textarea"));
      textArea.value = tikz;
      textArea.readOnly = true;
      textArea.ariaLabel = "TikZ";
      textArea.select();
      control("message").value = "Press Ctrl+C to copy";
    }
  };

  /**
   * Returns a data URL of a card's drawing, with the glyphs that all cards share. There is none until
   * the drawing has loaded.
   * @param {HTMLElement | null} card
   */
  const svgFileUrl = (card) => {
    const drawing = card?.querySelector("svg");
    const glyphs = document.querySelector("#glyphs defs");
    if (!drawing || !glyphs) return undefined;

    const file = drawing.cloneNode(true);
    file.appendChild(glyphs.cloneNode(true));
    const text = new XMLSerializer().serializeToString(file);
    return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  };

  /** @param {MouseEvent} event */
  const handleCardClick = (event) => {
    const target = /** @type {Element} */ (event.target);
    const card = target.closest("figure");
    if (card && target.closest("button")) void copyTikz(card);

    const link = target.closest("a");
    if (!link?.download) return;
    // The file is made only now, just before the browser follows the link.
    const url = svgFileUrl(card);
    if (url) {
      link.href = url;
    } else {
      event.preventDefault();
    }
  };

  // Light and dark

  const setUpColorScheme = () => {
    const rootData = document.documentElement.dataset;
    const prefersDark = matchMedia("(prefers-color-scheme: dark)");
    const followSystem = () => {
      const isDark = prefersDark.matches || document.body.dataset.theme === "dark";
      rootData.scheme = isDark ? "dark" : "light";
    };
    prefersDark.addEventListener("change", followSystem);
    followSystem();

    document.getElementById("scheme")?.addEventListener("click", () => {
      rootData.scheme = rootData.scheme === "dark" ? "light" : "dark";
    });
  };

  loadDrawingsOnScroll();
  setUpFilters();
  setUpSorting();
  setUpNavigation();
  main.addEventListener("click", handleCardClick);
  setUpColorScheme();
}
