"use strict";
// Deciding without leaving the page. It comes after page.js, and uses its helpers.

// Decisions are sent in order while the teacher moves on; each row is then swapped for the server's.
let decisions = Promise.resolve();
let unsent = 0;
addEventListener("beforeunload", (event) => unsent && event.preventDefault());

function goTo(item) {
  item.focus({ preventScroll: true });
  item.scrollIntoView({ block: "nearest" });
}

async function send(id, body) {
  const response = await part(location.pathname, { method: "POST", body });
  const holder = Object.assign(document.createElement("template"), { innerHTML: await response.text() });
  const [item, fresh] = [document.getElementById(id), holder.content.getElementById(id)];
  if (!fresh) throw new Error(holder.content.querySelector(".note.error, .empty p")?.textContent ?? "");
  const left = document.getElementById("left");
  left.textContent = Number(left.textContent) - item.matches(".open") + fresh.matches(".open");
  const hadFocus = item.contains(document.activeElement);
  item.replaceWith(fresh);
  if (hadFocus || !response.ok) goTo(fresh);
}

function settle(item, button) {
  const body = new URLSearchParams(new FormData(item, button));
  item.classList.add("sending");
  if (item.matches(".open")) {
    const items = all(".item");
    const next = items.slice(items.indexOf(item)).find((other) => other.matches(".open:not(.sending)"));
    goTo(next ?? document.getElementById("onward"));
  }
  unsent += 1;
  decisions = decisions
    .then(() => send(item.id, body))
    .catch((error) => {
      const shown = document.getElementById(item.id);
      shown.classList.remove("sending");
      complain(shown, (error instanceof TypeError ? "" : error.message) || document.body.dataset.offline);
      goTo(shown);
    })
    .finally(() => (unsent -= 1));
}

addEventListener("submit", (event) => {
  if (!event.target.matches("[data-in-place]")) return;
  event.preventDefault();
  settle(event.target, event.submitter);
});

addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (link && unsent) {
    event.preventDefault();
    decisions.then(() => document.querySelector(".item .error") || location.assign(link.href));
  } else if (event.detail > 1 && event.target.closest(".item button")) {
    event.preventDefault(); // the list may have scrolled under the second half of a double click
  }
});

addEventListener("keydown", (event) => {
  const item = event.target.closest(".item");
  if (!item || event.target.matches("input") || event.ctrlKey || event.metaKey || event.altKey) return;
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  // On a French keyboard the digits need Shift, so the key's place counts too.
  const digit = /^Digit\d$/.test(event.code) ? event.code.at(-1) : event.key;
  const button = all("[data-key]", item).find((one) => one.dataset.key === digit);
  const items = all(".item");
  if (move && items[items.indexOf(item) + move]) goTo(items[items.indexOf(item) + move]);
  else if (button && !event.repeat) item.requestSubmit(button);
  else return;
  event.preventDefault();
});
