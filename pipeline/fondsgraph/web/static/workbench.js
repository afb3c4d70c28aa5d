// The pages are made on the server. This adds uploads, progress, and changes that apply at once.
"use strict";

const one = (selector) => document.querySelector(selector);

async function upload(zone, files) {
  const problem = one("#upload-problem"), bar = zone.querySelector("progress");
  const batch = Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
  problem.hidden = true;
  bar.hidden = false;
  try {
    for (const file of files) {
      if (file.size > zone.dataset.limit * 1024 * 1024) throw new Error(`${file.name}: ${zone.dataset.tooLarge}`);
      const response = await fetch(`/upload?${new URLSearchParams({ batch, name: file.name })}`, { method: "PUT", body: file });
      if (!response.ok) throw new Error(await response.text());
    }
    one("#uploaded").batch.value = batch;
    one("#uploaded").submit();
  } catch (error) {
    // A browser cannot read a dropped folder as a file.
    problem.textContent = error instanceof TypeError ? zone.dataset.noFolder : error.message;
    problem.hidden = false;
    bar.hidden = true;
  }
}

function takeDrops(zone) {
  zone.querySelector("input").addEventListener("change", (event) => upload(zone, [...event.target.files]));
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      event.preventDefault();
      zone.classList.toggle("over", name === "dragover");
      if (name === "drop" && event.dataTransfer.files.length) upload(zone, [...event.dataTransfer.files]);
    });
  }
}

async function follow(box) {
  const response = await fetch(`/progress?job=${box.dataset.job}`);
  const job = response.ok ? await response.json() : {};
  if (job.state !== "running") return location.reload();
  const [done, total] = job.progress;
  if (done && total > 1) Object.assign(box.querySelector("progress"), { max: total, value: done });
  box.querySelector("[data-seconds]").textContent = job.seconds;
  setTimeout(follow, 200, box);
}

let latestChange = Promise.resolve();

// What changed may be far down in the pane.
function markNewLines(pane, oldLines) {
  const lines = pane.textContent.split("\n");
  if (!oldLines.has(lines[0])) return; // it is another unit
  const marked = (line) => Object.assign(document.createElement("mark"), { textContent: line });
  pane.replaceChildren(...lines.flatMap((line) => [oldLines.has(line) ? line : marked(line), "\n"]));
  const first = pane.querySelector("mark");
  if (first) pane.scrollTop = first.offsetTop - pane.offsetTop - 40;
}

// Only the preview is replaced, so the keyboard stays where it was.
async function changeInPlace(form) {
  const response = await fetch(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.querySelector(".preview") || page.querySelector(".problem")) { // a question, or a refusal
    return one("main").replaceWith(page.querySelector("main") ?? page.body);
  }
  const before = one("#turtle").textContent;
  one(".preview").replaceWith(page.querySelector(".preview"));
  one(".status").replaceWith(page.querySelector(".status"));
  markNewLines(one("#turtle"), new Set(before.split("\n")));
  history.replaceState(null, "", response.url);
}

document.addEventListener("change", ({ target: { form } }) => {
  if (form?.hasAttribute("data-at-once")) form.submit();
  if (form?.hasAttribute("data-in-place")) latestChange = latestChange.finally(() => changeInPlace(form));
});

if (one(".drop")) takeDrops(one(".drop"));
if (one("[data-job]")) follow(one("[data-job]"));
const selected = one(".tree [aria-current]");
if (selected) one(".tree").scrollTop = selected.offsetTop - 150;

// The browser asks before a click in the tree throws away what is typed. A form that was refused is unsaved too.
let unsaved = one("[data-guarded] [aria-invalid]")?.form;
document.addEventListener("input", ({ target: { form } }) => {
  if (form?.hasAttribute("data-guarded")) unsaved = form;
});
document.addEventListener("submit", ({ target }) => {
  if (target === unsaved) unsaved = null;
});
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
