"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const page = document.documentElement, filter = document.querySelector("#filter");
const folded = (text) => text.normalize("NFC").toLowerCase();

// In the language that is shown, with a space between cells.
function wordsOf(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  return node.lang && node.lang !== page.lang ? "" : [...node.childNodes].map(wordsOf).join("") + (node.cells || node.tagName === "TD" ? " " : "");
}

const groups = all("details").map((box) => ({ box, wasOpen: box.open, rows: all("tbody tr", box) }));

function applyFilter() {
  const wanted = folded(filter.value).split(/\s+/).filter(Boolean);
  let found = 0;
  for (const { box, wasOpen, rows } of groups) {
    const title = wordsOf(box.querySelector(".title"));
    for (const row of rows) {
      const words = wanted.length ? folded(`${title} ${wordsOf(row)}`) : "";
      row.hidden = !wanted.every((word) => words.includes(word));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    found += shown;
    // One that was cut short may have more in report.json, and must go on saying so.
    box.hidden = !shown && !box.querySelector(".cut");
    box.open = wanted.length ? !box.hidden : wasOpen;
  }
  for (const section of all("section")) section.hidden = wanted.length > 0 && all("details", section).every((box) => box.hidden);
  page.classList.toggle("filtered", wanted.length > 0);
  document.querySelector("#found").textContent = found.toLocaleString(page.lang);
}

function show(language) {
  page.lang = language;
  if (filter.value) applyFilter();
}

const preferred = navigator.languages.find((tag) => /^(en|nb|nn|no)\b/.test(tag)) ?? "en";
show(preferred.startsWith("en") ? "en" : "nb");
document.querySelector("#language").addEventListener("click", () => show(page.lang === "en" ? "nb" : "en"));
filter.addEventListener("input", applyFilter);
for (const control of all(".needs-script")) control.hidden = false;
