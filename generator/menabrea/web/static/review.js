"use strict";
// Deciding without leaving the page. It comes after page.js, and uses its helpers.

// Decisions are sent in order while the teacher moves on; each row is then swapped for the server's.
let decisions = Promise.resolve();
let unsent = 0;
addEventListener("beforeunload", (event) => unsent && event.preventDefault());

// The last decision taken with a key, which may turn out to be the first digit of a number.
let keyed = null;
const SAME_NUMBER_MS = 300;

function goTo(item, field = null) {
  (field ?? item).focus({ preventScroll: true });
  item.scrollIntoView({ block: "nearest" });
}

function goPast(item) {
  const items = all(".item");
  const next = items.slice(items.indexOf(item) + 1).find((other) => other.matches(".open:not(.sending)"));
  goTo(next ?? document.getElementById("onward"));
}

// Resolves to whether the decision was saved.
async function send(id, body) {
  body.set("was", document.getElementById(id).elements.was.value);
  const response = await part(location.pathname, { method: "POST", body });
  const holder = Object.assign(document.createElement("template"), { innerHTML: await response.text() });
  const [item, fresh] = [document.getElementById(id), holder.content.getElementById(id)];
  if (!fresh) throw new Error(holder.content.querySelector(".note.error, .empty p")?.textContent ?? "");
  const left = document.getElementById("left");
  left.textContent = Number(left.textContent) - item.matches(".open") + fresh.matches(".open");
  const focused = item.contains(document.activeElement) ? document.activeElement : null;
  const field = focused?.matches("input") ? fresh.elements[focused.name] : null;
  const isEdited = field && focused.value !== body.get(focused.name);
  if (isEdited) field.value = focused.value;
  item.replaceWith(fresh);
  if (response.ok) fresh.dispatchEvent(new Event("decided", { bubbles: true }));
  // After a refusal the cursor is in a field, where a digit decides nothing.
  const refused = response.ok ? null : (field ?? fresh.elements.other);
  if (focused || !response.ok) goTo(fresh, refused ?? (isEdited ? field : null));
  if (isEdited) field.setSelectionRange(field.value.length, field.value.length);
  else refused?.select();
  return response.ok && !isEdited;
}

// On an open question, points within its worth need no waiting: the next digit is the next student's.
function isPlainlyGood(item) {
  const typed = item.elements.other?.value.trim() ?? "";
  return /^\d*[.,]?\d{1,2}$/.test(typed) && Number(typed.replace(",", ".")) <= Number(item.dataset.worth);
}

function settle(item, button, isKnownGood = isPlainlyGood(item)) {
  const body = new URLSearchParams(new FormData(item, button));
  const movesOn = item.matches(".open") || keyed?.id === item.id;
  // Typed points may be refused, so the cursor waits in their field for the answer.
  const isTyped = !isKnownGood && !button?.name && "other" in item.elements;
  item.classList.add("sending");
  if (isTyped) item.querySelector("input:focus")?.select();
  else if (movesOn) goPast(item);
  keyed = null;
  unsent += 1;
  decisions = decisions
    .then(() => send(item.id, body))
    .then((isSaved) => isSaved && isTyped && movesOn && goPast(document.getElementById(item.id)))
    .catch((error) => {
      const shown = document.getElementById(item.id);
      shown.classList.remove("sending");
      complain(shown, (error instanceof TypeError ? "" : error.message) || document.body.dataset.offline);
      goTo(shown, shown.elements.other);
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

function typeInto(item, text) {
  const field = item.elements.other;
  field.value = text;
  goTo(item, field);
}

// `0.5` and `50%` start like the keys 0 and 5: the rest of the number goes back to that answer's field.
function continuesNumber(event, digit) {
  const isQuickZero = digit === "0" && keyed.digit !== "0" && event.timeStamp - keyed.at < SAME_NUMBER_MS;
  return /^[.,]$/.test(digit) || isQuickZero;
}

addEventListener("keydown", (event) => {
  if (event.target.matches("input, select") || event.ctrlKey || event.metaKey || event.altKey) return;
  const item = event.target.closest(".item");
  const items = all(".item").filter((one) => one.checkVisibility?.() ?? true);
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  // On a French keyboard the digits need Shift, so the key's place counts too.
  const digit = /^Digit\d$/.test(event.code) ? event.code.at(-1) : event.key;
  const button = item && all("[data-key]", item).find((one) => one.dataset.key === digit);
  if (keyed && continuesNumber(event, digit)) {
    typeInto(document.getElementById(keyed.id), keyed.digit + digit);
  } else if (item && move && items[items.indexOf(item) + move]) {
    keyed = null;
    goTo(items[items.indexOf(item) + move]);
  } else if (button && !event.repeat) {
    keyed = null;
    item.requestSubmit(button);
    if ("other" in item.elements) keyed = { id: item.id, digit, at: event.timeStamp };
  } else if (item?.elements.other && !button && /^[0-9.,]$/.test(digit)) {
    typeInto(item, digit);
  } else return;
  event.preventDefault();
});

const first = document.querySelector(".item.open.alarm, .item.open[data-in-place]");
if (first && !location.hash && !fault) goTo(first);
