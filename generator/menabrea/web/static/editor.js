"use strict";
// The live preview of a template. It comes after page.js, and uses its helpers.
const editor = document.getElementById("editor");
const [code, numbers, preview] = [editor.elements.text, document.getElementById("numbers"), document.getElementById("preview")];
const PAUSE_MS = 500;
let pause = null;
let refreshing = Promise.resolve();
let isChanged = editor.dataset.changed === "yes";

const faultyLine = () => Number(document.getElementById("template-fault")?.dataset.line);

function number() {
  const lines = code.value.split("\n").map((_, index) => Object.assign(document.createElement("div"), { textContent: index + 1 }));
  lines[faultyLine() - 1]?.classList.add("faulty");
  numbers.replaceChildren(...lines);
  numbers.scrollTop = code.scrollTop;
}

// While the text has a fault, the last sound sheet stays in sight, greyed.
async function refresh() {
  const body = new FormData(editor);
  body.delete("picture");
  const holder = document.createElement("template");
  preview.ariaBusy = "true";
  try {
    holder.innerHTML = await (await part(editor.getAttribute("action"), { method: "POST", body })).text();
  } catch {
    holder.content.append(Object.assign(document.createElement("p"), { className: "note error", textContent: document.body.dataset.offline }));
  }
  const earlier = holder.content.getElementById("documents") ? null : document.getElementById("documents");
  earlier?.classList.add("behind");
  preview.replaceChildren(holder.content, ...(earlier ? [earlier] : []));
  preview.ariaBusy = "false";
  number();
}

function refreshSoon(delay) {
  clearTimeout(pause);
  pause = setTimeout(() => (refreshing = refreshing.then(refresh)), delay);
}

code.addEventListener("input", () => {
  isChanged = true;
  number();
  refreshSoon(PAUSE_MS);
});
code.addEventListener("scroll", () => (numbers.scrollTop = code.scrollTop));

const draw = document.getElementById("draw");
draw.textContent = draw.dataset.words;
draw.addEventListener("click", (event) => {
  event.preventDefault();
  editor.elements.draw.value = Number(editor.elements.draw.value) + 1;
  refreshSoon(0);
});
editor.elements.picture.addEventListener("change", () => editor.requestSubmit(draw));

preview.addEventListener("click", (event) => {
  if (!event.target.closest("#template-fault button")) return;
  const before = code.value.split("\n").slice(0, faultyLine());
  const end = before.join("\n").length;
  code.focus();
  code.setSelectionRange(end - before.at(-1).length, end);
  code.scrollTop = (before.length - 4) * numbers.firstChild.offsetHeight;
});

editor.addEventListener("submit", () => (isChanged = false));
addEventListener("beforeunload", (event) => isChanged && event.preventDefault());
number();
