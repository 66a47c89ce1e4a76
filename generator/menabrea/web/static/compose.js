"use strict";
// The exam's form: its total of points, and a word before leaving it unsaved.
const examForm = document.querySelector("[data-unsaved]");

const numberIn = (field) => Number(field.value.replace(",", "."));
const written = (number) => number.toLocaleString(document.documentElement.lang, { maximumFractionDigits: 6 });

function addUpPoints() {
  let total = 0;
  for (const exercise of all(".exercise")) {
    const points = exercise.querySelector(".worth");
    const asked = all(".questions .tick :checked", exercise).length + Number(exercise.dataset.questions);
    const open = all(".wording", exercise).filter((wording) => wording.value.trim());
    const usual = open.reduce((sum, wording) => sum + (numberIn(wording.closest("tr").querySelector(".short")) || 1), asked);
    points.placeholder = written(usual);
    total += numberIn(points) || usual;
  }
  document.querySelector("#total").value = written(total);
}

if (examForm) {
  examForm.addEventListener("input", () => {
    examForm.dataset.unsaved = "yes";
    addUpPoints();
  });
  examForm.querySelector("[data-leaves]")?.addEventListener("click", () => (examForm.dataset.unsaved = "no"));
  addEventListener("beforeunload", (event) => {
    if (examForm.dataset.unsaved === "yes" && !examForm.ariaBusy) event.preventDefault();
  });
}
