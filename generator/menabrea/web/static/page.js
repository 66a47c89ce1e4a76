"use strict";
// Comforts only: every step also works with plain links and forms.
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const part = (address, options = {}) => fetch(address, { ...options, headers: { "X-Part": "1" } });
// Accents, ligatures and the kind of apostrophe or hyphen make no difference to a search.
const folded = (text) =>
  text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "").replaceAll("œ", "oe").replace(/['’‘ʼ`]/g, " ").replace(/\p{Pd}/gu, "-");
document.body.classList.add("scripted");

// The cookie now holds the token, which should not stay in the address bar.
const address = new URL(location);
if (address.searchParams.has("token")) {
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
}

// A refusal may be far down the page.
const fault = document.querySelector("[aria-invalid]") ?? document.querySelector("form .note.error");
addEventListener("load", () => {
  fault?.scrollIntoView({ block: "center" });
  fault?.focus();
});

function complain(parent, words) {
  const note = Object.assign(document.createElement("p"), { className: "note error", textContent: words });
  note.setAttribute("role", "alert");
  parent.querySelector(".note.error")?.remove();
  parent.append(note);
}

// Figures come one at a time, the nearest first, so that the server stays free for a click.
async function loadFigures() {
  const waiting = all("[data-part]");
  const distance = (box) => (box.offsetParent ? Math.abs(box.getBoundingClientRect().top - 100) : 1e9);
  while (waiting.length) {
    const box = waiting.sort((one, other) => distance(one) - distance(other)).shift();
    const response = await part(box.dataset.part);
    if (response.headers.get("Content-Type").startsWith("text/html")) box.innerHTML = await response.text();
  }
}
loadFigures().catch(() => {});

async function followJob(box) {
  try {
    for (let response; (response = await part(box.dataset.progress)).status === 200; ) {
      box.innerHTML = await response.text();
      await new Promise((resume) => setTimeout(resume, 400));
    }
    location.replace(location.pathname);
  } catch {
    complain(box, document.body.dataset.offline);
  }
}
all("[data-progress]").forEach(followJob);

for (const field of all("[data-filter]")) {
  field.addEventListener("input", () => {
    const words = folded(field.value).split(/\s+/);
    for (const row of all(field.dataset.filter)) {
      const text = folded(row.dataset.words ?? row.textContent);
      row.hidden = !words.every((word) => text.includes(word) || text.includes(word.replaceAll("-", " ")));
    }
  });
}

// A file field covers its whole zone, so the browser itself takes what is dropped there.
for (const field of all(".drop input")) {
  field.addEventListener("change", () => {
    const size = [...field.files].reduce((sum, file) => sum + file.size, 0);
    if (size > 0.99 * field.dataset.limit) {
      field.value = "";
      complain(field.parentElement.parentElement, field.dataset.tooLarge);
    } else if (field.files.length) {
      field.form.requestSubmit(field.form.querySelector("[data-sends]"));
    }
  });
  field.addEventListener("dragenter", () => field.parentElement.classList.add("over"));
  field.addEventListener("dragleave", () => field.parentElement.classList.remove("over"));
}
// Dropped beside the zone, a file would replace the page.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => {
    if (event.dataTransfer.types.includes("Files") && event.target.type !== "file") event.preventDefault();
  });
}

// A form sent to a server that has stopped, or whose token has changed, would lose all that was typed.
const answered = new Set();
async function sendIfAnswered(form, button) {
  const isAnswered = await part(document.body.dataset.probe, { method: "HEAD" }).then(({ ok }) => ok, () => false);
  form.ariaBusy = null;
  form.querySelector(".held")?.remove();
  if (isAnswered) {
    answered.add(form);
    form.requestSubmit(button);
    answered.delete(form);
  } else {
    const place = Object.assign(document.createElement("div"), { className: "held" });
    (form.querySelector(".footer") ?? form).append(place);
    complain(place, document.body.dataset.held);
  }
}

addEventListener("submit", (event) => {
  const { target: form, submitter: button } = event;
  const isNew = !answered.has(form);
  if (form.ariaBusy || (isNew && button?.dataset.confirm && !confirm(button.dataset.confirm))) return event.preventDefault();
  if (form.matches("[data-in-place]") || event.defaultPrevented) return;
  form.ariaBusy = "true";
  if (isNew) {
    event.preventDefault();
    sendIfAnswered(form, button);
  }
});
addEventListener("pageshow", () => all("form").forEach((form) => (form.ariaBusy = null)));
