// The headword search, and the button that steps through what needs checking.
// A page knows its own headwords and the index knows them all, so a page hands on what it cannot find.
"use strict";

const MOST_MATCHES = 12;
const SPELT_OUT = { æ: "ae", œ: "oe", þ: "th", ð: "th", ȝ: "y", ø: "o", ł: "l", đ: "d", ß: "ss" };
const form = document.querySelector("form[role=search]");
const box = form.elements.q;
const list = form.querySelector(".matches");
let entries;

// Case, accents, hyphens and blanks make no difference, as in a dictionary's order.
function key(word) {
  const plain = word.toLowerCase().normalize("NFKD").replace(/[^\p{L}\p{N}]/gu, "");
  return plain.replace(/[^a-z]/g, (letter) => SPELT_OUT[letter] ?? letter) || word.trim();
}

function loadEntries() {
  return JSON.parse(document.querySelector("script.headwords").textContent).flatMap(([page, listings]) =>
    listings.flatMap(([id, title, words]) =>
      words.map((word, place) => ({ key: key(word), href: `${page}#${id}`, label: place ? `${word} → ${title}` : title })),
    ),
  );
}

// Whole words first, then those that begin with the query, then those that hold it.
function find(query) {
  const wanted = key(query);
  if (!wanted) return [];
  entries ??= loadEntries();
  const ranks = [[], [], []];
  for (const entry of entries) {
    const at = entry.key.indexOf(wanted);
    if (at >= 0) ranks[at > 0 ? 2 : entry.key === wanted ? 0 : 1].push(entry);
  }
  return ranks.flat().slice(0, Math.max(MOST_MATCHES, ranks[0].length));
}

function item({ label, href }) {
  const row = document.createElement("li");
  row.append(href ? Object.assign(document.createElement("a"), { href, textContent: label }) : label);
  return row;
}

function showMatches() {
  const query = box.value.trim();
  const matches = find(query);
  const index = form.getAttribute("action");
  if (query && index) {
    const everywhere = { label: "Search all pages…", href: `${index}?q=${encodeURIComponent(query)}` };
    matches.splice(matches[0]?.key.startsWith(key(query)) ? matches.length : 0, 0, everywhere);
  } else if (query && !matches.length) {
    matches.push({ label: "No such headword" });
  }
  list.replaceChildren(...matches.map(item));
}

box.addEventListener("input", showMatches);
list.addEventListener("click", () => setTimeout(() => list.replaceChildren()));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  showMatches();
  list.querySelector("a")?.click();
});
form.addEventListener("keydown", (event) => {
  const stops = [box, ...list.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Escape") list.replaceChildren();
  if (!step) return;
  event.preventDefault();
  stops[stops.indexOf(document.activeElement) + step]?.focus();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === box) return;
  event.preventDefault();
  box.select();
  box.focus();
});

let troublesSeen = 0;
document.querySelector("button.troubles")?.addEventListener("click", () => {
  const troubles = document.querySelectorAll("main .unparsed, main .pending");
  const next = troubles[troublesSeen++ % troubles.length];
  next.tabIndex = -1;
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "center" });
});

box.value = new URLSearchParams(location.search).get("q") ?? "";
showMatches();
