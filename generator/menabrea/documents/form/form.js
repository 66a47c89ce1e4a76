// The page: readings under the fields, the draft, and the file or the lines to hand in.
const byId = (id) => document.getElementById(id);
const within = (root, selector) => [...root.querySelectorAll(selector)];
const data = JSON.parse(byId("data").textContent);
const form = byId("form");
const decimalSign = data.language === "fr" ? "," : ".";
const say = (name, fields = {}) => data.words[name].replace(/\{(\w+)\}/g, (_, field) => fields[field]);
const exercises = within(form, "[data-exercise]");
const draftKey = [data.stamp, ...within(form, "[data-problem]").map((part) => part.dataset.problem)].join("-");

function problemOf(exercise) {
  const problems = within(exercise, "[data-problem]"), picked = form.elements[`problem-${exercise.dataset.exercise}`];
  return picked ? problems.find((problem) => problem.dataset.problem === picked.value) : problems[0];
}
const fields = () => exercises.map(problemOf).flatMap((problem) => (problem ? within(problem, ".field") : []));
const typedIn = (name) => form.elements[name].value.replace(/\s/g, (space) => (/[\u00a0\u202f]/.test(space) ? space : " ")).trim();

function readingOf({ dataset: { name, unit, shownUnit } }) {
  const typed = typedIn(name), formula = data.formulas[name];
  if (shownUnit === undefined) return { status: typed ? "read" : "blank" };
  return formula ? readFormula(typed, formula.words, data.formulaSigns) : readNumber(typed, data.units[unit], data.language, data.numberSigns);
}

function numberText(value) {
  const size = Math.abs(value), rounded = Number(value.toPrecision(10));
  const [digits, power] = (size && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded)).split("e");
  const [whole, decimals] = digits.split(".");
  const grouped = Math.abs(whole) > 9999 ? whole.replace(/\B(?=(\d{3})+$)/g, "\u202f") : whole;
  const raised = power && [...String(Number(power))].map((sign) => SUPERSCRIPTS["0123456789+-".indexOf(sign)]).join("");
  return grouped.replace("-", "−") + (decimals ? decimalSign + decimals : "") + (raised ? ` × 10${raised}` : "");
}

function showReading(field, isTyping) {
  const place = field.querySelector(".reading"), { name, shownUnit } = field.dataset;
  // A screen reader would repeat a reading that is written again.
  if (!place || place.dataset.of === typedIn(name)) return;
  const reading = readingOf(field);
  // Half an answer, such as `8,`, gets no warning before the student pauses.
  if (isTyping && reading.reason && !place.classList.contains("unsure")) {
    place.textContent = "";
    delete place.dataset.of;
    return;
  }
  place.dataset.of = typedIn(name);
  place.classList.toggle("unsure", Boolean(reading.reason));
  form.elements[name].setAttribute("aria-invalid", Boolean(reading.reason));
  if (reading.reason) place.textContent = say(reading.reason, { text: reading.text.slice(0, 40), asked: shownUnit || say("pure_number") });
  else if (reading.status === "blank") place.textContent = typedIn(name) && say("blank");
  else if (reading.tree) place.innerHTML = `${say("read")} ${formulaMarkup(reading.tree, data.formulas[name].symbols, decimalSign)}`;
  else place.textContent = `${say("read")} ${numberText(reading.value)}\u00a0${shownUnit}`.trim();
}

function refresh(isTyping = false) {
  for (const exercise of exercises) {
    for (const problem of within(exercise, "[data-problem]")) problem.hidden = problem !== problemOf(exercise);
  }
  for (const field of fields()) showReading(field, isTyping);
  const listed = (name, ...statuses) => {
    const labels = fields().filter((field) => statuses.includes(readingOf(field).status)).map((field) => field.dataset.label);
    return labels.length ? say(name, { labels: labels.join(", ") }) : "";
  };
  byId("summary").textContent = `${listed("unsure", "unsure", "wrong")} ${listed("unanswered", "blank")}`.trim();
}

function tell(words, isDone = false) {
  byId("outcome").textContent = words;
  byId("outcome").classList.toggle("done", isDone);
}

// Storage may be refused, or full, at any time.
function withStorage(use) {
  try {
    use(localStorage);
    byId("draft").textContent = say("kept");
  } catch {
    byId("draft").textContent = say("not_kept");
  }
}

function restoreDraft(storage) {
  const draft = JSON.parse(storage.getItem(draftKey) ?? "{}");
  for (const [name, value] of Object.entries(draft)) if (form.elements[name]) form.elements[name].value = value;
}

function localTime() {
  const now = new Date(), offset = -now.getTimezoneOffset(), twoDigits = (number) => String(number).padStart(2, "0");
  const clock = new Date(now.getTime() + offset * 60000).toISOString().slice(0, 19).replace("T", " ");
  return `${clock}${offset < 0 ? "-" : "+"}${twoDigits(Math.floor(Math.abs(offset) / 60))}:${twoDigits(Math.abs(offset) % 60)}`;
}

// What is handed in; nothing, and the student is led there, while the id or a problem is missing.
function attempt() {
  const student = typedIn("student"), unpicked = exercises.find((exercise) => !problemOf(exercise));
  if (!student || unpicked) {
    const missing = student ? unpicked.querySelector("input") : byId("student");
    const words = student ? say("no_problem", { number: unpicked.dataset.exercise }) : say("no_student");
    tell(words);
    missing.setCustomValidity(words);
    missing.reportValidity();
    return null;
  }
  const stamp = [data.stamp, ...exercises.map((exercise) => problemOf(exercise).dataset.problem)].join("-");
  const answers = fields().map(({ dataset: { label, unit, name } }) => ({ label, unit, typed: typedIn(name) }));
  return { student, stamp, time: localTime(), answers };
}

function csvOf({ student, stamp, time, answers }) {
  // The apostrophe keeps a spreadsheet from running a cell, and the grader takes it off.
  const inert = (text) => (/^[-=+@]/.test(text) && !/^[-+][\d.,]+$/.test(text) ? `'${text}` : text);
  const cell = (text) => (/[",;|\t]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text);
  const rows = answers.map(({ label, unit, typed }) => [student, label, unit, typed, time, stamp].map(inert).map(cell).join(","));
  return `\ufeff${["student,question,unit,answer,time,form", ...rows].join("\r\n")}\r\n`;
}

function linesOf({ student, stamp, time, answers }) {
  const pairs = [["student", student], ["form", stamp], ["time", time], ...answers.map(({ label, typed }) => [label, typed])];
  return pairs.map((pair) => pair.join(" = ").trim()).join("\n");
}

function save() {
  const answers = attempt();
  if (!answers) return;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([csvOf(answers)], { type: "text/csv" }));
  link.download = `${say("file")}-${answers.student.replace(/[^A-Za-z0-9.@-]+/g, "_").slice(0, 60)}.csv`;
  document.body.append(link);
  link.click();
  link.remove();
  tell(say("saved", { file: link.download }), true);
}

async function copy() {
  const answers = attempt(), box = byId("lines");
  if (!answers) return;
  box.value = linesOf(answers);
  box.rows = answers.answers.length + 4;
  byId("text").hidden = false;
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(box.value);
  } catch {
    // A page that is not served over HTTPS has only the older way.
    box.focus();
    box.setSelectionRange(0, box.value.length);
    isCopied = document.execCommand("copy");
  }
  tell(say(isCopied ? "copied" : "not_copied"), isCopied);
}

let pause;
function changed() {
  const wasHandedOut = byId("outcome").classList.contains("done") || !byId("text").hidden;
  if (byId("outcome").textContent !== say("changed")) tell(wasHandedOut ? say("changed") : "");
  byId("text").hidden = true;
  for (const input of within(form, "input")) input.setCustomValidity("");
  refresh(true);
  clearTimeout(pause);
  pause = setTimeout(refresh, 700);
}

form.addEventListener("input", () => {
  changed();
  withStorage((storage) => storage.setItem(draftKey, JSON.stringify(Object.fromEntries(new FormData(form)))));
});
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || event.target.tagName !== "INPUT") return;
  event.preventDefault();
  const later = within(form, "input, button").filter((stop) => stop.offsetParent);
  later.slice(later.indexOf(event.target)).find((stop) => stop.name !== event.target.name)?.focus();
});
byId("save").addEventListener("click", save);
byId("copy").addEventListener("click", copy);
byId("clear").addEventListener("click", () => {
  if (!confirm(say("confirm_clear"))) return;
  form.reset();
  withStorage((storage) => storage.removeItem(draftKey));
  changed();
  tell("");
});

withStorage(restoreDraft);
refresh();
byId("by-hand").hidden = true;
form.hidden = false;
