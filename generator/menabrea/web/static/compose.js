"use strict";
// The exam's form: its total of points, and a word before leaving it unsaved.
const examForm = document.querySelector("[data-unsaved]");

function addUpPoints() {
  let total = 0;
  for (const exercise of all(".exercise")) {
    const points = exercise.querySelector(".worth");
    if (exercise.querySelector(".questions")) points.placeholder = all(".questions .tick :checked", exercise).length;
    total += Number(points.value.replace(",", ".")) || Number(points.placeholder);
  }
  document.querySelector("#total").value = total.toLocaleString(document.documentElement.lang, { maximumFractionDigits: 6 });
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
