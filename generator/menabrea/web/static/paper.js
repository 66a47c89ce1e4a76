"use strict";
// Confirming readings with one key. It comes after page.js, and uses its helpers.
(() => {
  const boxes = all(".scanned");
  const left = document.getElementById("left");
  const PICTURES_AHEAD = 6;
  let saving = Promise.resolve();
  let waiting = 0;
  addEventListener("beforeunload", (event) => waiting && event.preventDefault());

  function visit(box) {
    if (!box) return document.getElementById("onward").focus();
    const field = box.elements.answer;
    field.focus({ preventScroll: true });
    field.select?.();
    box.scrollIntoView({ block: "nearest" });
    const at = boxes.indexOf(box);
    for (const next of boxes.slice(at, at + PICTURES_AHEAD)) next.querySelector("img")?.removeAttribute("loading");
  }

  function show(box, isOpen, isSettled) {
    left.textContent = Number(left.textContent) - box.matches(".open") + isOpen;
    box.classList.toggle("open", isOpen);
    box.classList.toggle("settled", isSettled);
    box.elements.undo.disabled = !isSettled;
  }

  async function save(box, body) {
    box.querySelector(".note.error")?.remove();
    try {
      const response = await part(box.action, { method: "POST", body }).catch(() => null);
      if (!response?.ok) {
        const page = new DOMParser().parseFromString((await response?.text()) ?? "", "text/html");
        complain(box, page.querySelector(".note.error")?.textContent ?? document.body.dataset.offline);
        show(box, true, false);
      } else if (body.has("undo")) {
        box.dataset.undone = "";
      } else {
        show(box, false, true);
      }
    } finally {
      box.classList.remove("sending");
      waiting -= 1;
    }
    // Only the server knows what the machine had read.
    if (!waiting && boxes.some((one) => "undone" in one.dataset)) location.reload();
  }

  for (const [at, box] of boxes.entries()) {
    box.addEventListener("submit", (event) => {
      event.preventDefault();
      event.stopPropagation();
      const body = new FormData(box);
      if (event.submitter?.name === "undo") body.set("undo", "yes");
      box.classList.add("sending");
      waiting += 1;
      saving = saving.then(() => save(box, body));
      const later = boxes.slice(at + 1);
      visit(box.closest("[data-every]") ? later[0] : later.find((one) => one.matches(".open:not(.sending)")));
    });
    box.elements.answer.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.altKey || event.metaKey) return;
      const field = event.target;
      const option = [...(field.options ?? [])].find((one) => one.dataset.key === event.key);
      // In a name, the arrows and Enter first choose among the suggestions.
      if (field.list?.options.length && !event.repeat) return;
      if (event.key === "ArrowDown") visit(boxes[at + 1]);
      else if (event.key === "ArrowUp") visit(boxes[Math.max(0, at - 1)]);
      else if (option) field.value = option.value;
      // A key that is held down must not confirm what nobody has seen.
      else if (event.key === "Enter") event.repeat || box.requestSubmit();
      else return;
      event.preventDefault();
    });
  }

  document.getElementById("onward")?.addEventListener("click", (event) => {
    if (!waiting) return;
    event.preventDefault();
    event.stopPropagation();
    const link = event.currentTarget;
    saving.then(() => document.querySelector(".scanned .note.error") || location.assign(link.href));
  });
  if (document.querySelector("[data-starts]")) visit(boxes[0]);
})();
