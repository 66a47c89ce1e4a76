"use strict";
// The comments already given on an open question, each with its points and a letter. It comes after review.js.
const commentBank = document.getElementById("comments");
const LETTERS = "abcdefghijklmnopqrstuvwxyz";
let markedNow = null;

function remember(item) {
  const [points, comment] = [item.elements.other.defaultValue, item.elements.comment.defaultValue];
  const known = all("button", commentBank);
  if (!points || !comment || known.some((one) => one.value === points && one.title === comment)) return;
  const button = Object.assign(document.createElement("button"), { value: points, title: comment });
  button.dataset.letter = LETTERS[known.length] ?? "";
  if (button.dataset.letter) button.append(Object.assign(document.createElement("kbd"), { textContent: button.dataset.letter }));
  button.append(` ${points} · ${comment}`);
  commentBank.append(button);
  const suggestions = document.getElementById("used-comments");
  if (![...suggestions.options].some((option) => option.value === comment)) suggestions.append(new Option("", comment));
}

// These points were accepted once, so there is no need to wait for the answer before moving on.
function giveAgain(button, item) {
  item.elements.other.value = button.value;
  item.elements.comment.value = button.title;
  settle(item, null, true);
}

if (commentBank) {
  all(".item.settled").forEach(remember);
  markedNow = document.activeElement.closest(".item")?.id;
  addEventListener("decided", (event) => remember(event.target));
  addEventListener("focusin", (event) => {
    if (!commentBank.contains(event.target)) markedNow = event.target.closest(".item")?.id;
  });
  commentBank.addEventListener("click", (event) => {
    const [button, item] = [event.target.closest("button"), markedNow && document.getElementById(markedNow)];
    if (button && item && event.detail < 2) giveAgain(button, item);
  });
  addEventListener("keydown", (event) => {
    if (!event.target.matches(".item") || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    const button = all("button", commentBank).find((one) => one.dataset.letter === event.key);
    if (button) giveAgain(button, event.target);
  });
}
