"use strict";
const PAGE = 50;
const byId = (id) => document.getElementById(id);
const { questions, students } = JSON.parse(byId("detail").textContent);
const { words, verdicts, statuses } = JSON.parse(byId("wording").textContent);
const verdictIds = Object.keys(verdicts);
const formatter = (options) => {
  const { format } = new Intl.NumberFormat(document.documentElement.lang, options);
  return (value) => format(value).replace("-", "−");
};
const short = formatter({ maximumFractionDigits: 2 });
const fixed = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const significant = formatter({ maximumSignificantDigits: 4, useGrouping: false });
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

// Strings among the children become text nodes: what a student typed is never parsed.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function fromExam(html) {
  const node = element("span");
  node.innerHTML = html;
  return node;
}

function expectedOf(question, key) {
  if (question.formula || typeof key === "string") return [fromExam(question.formula || question.choices[key])];
  const [mantissa, power] = key.toExponential(3).split("e").map(Number);
  const unit = question.unit && question.unit !== "°" ? `\u00a0${question.unit}` : question.unit;
  if (power >= -3 && power <= 4) return [significant(key), unit];
  return [`${significant(mantissa)}×10`, element("sup", "", short(power)), unit];
}

function markRow([number, typed, key, verdictNumber, points, comment]) {
  const question = questions[number];
  const verdict = verdictIds[verdictNumber];
  return element("tr", "",
    element("td", "label", question.label),
    element("td", "", fromExam(question.symbol)),
    element("td", "typed", typed),
    element("td", "whole", ...expectedOf(question, key)),
    element("td", "", element("span", `verdict ${verdict}`, verdicts[verdict])),
    element("td", "number", `${short(points)} / ${short(question.points)}`),
    element("td", "", comment));
}

function detailOf(student) {
  const remarks = [...student.remarks];
  if (student.settled || student.note) remarks.push([words.settled, student.note].filter(Boolean).join(" · "));
  const detail = element("div", "scroll", ...remarks.map((remark) => element("p", "remark", remark)));
  const heads = ["", "", words.answer, words.expected, words.verdict, words.points, words.comment];
  const head = element("tr", "", ...heads.map((text) => element("th", text === words.points ? "number" : "", text)));
  if (student.marks.length) {
    detail.append(element("table", "", element("thead", "", head), ...student.marks.map(markRow)));
  }
  detail.append(element("p", "quiet", student.marks.length ? student.source : statuses[student.status]));
  return detail;
}

function rowOf(student) {
  const strip = student.marks.map(([number, , , verdictNumber]) => {
    const cell = element("i", verdictIds[verdictNumber]);
    cell.title = `${questions[number].label} · ${verdicts[verdictIds[verdictNumber]]}`;
    return cell;
  });
  const row = element("details", "student", element("summary", "",
    element("span", "", student.name || student.id, " ", element("span", "quiet", student.name && student.id)),
    element("span", `verdict ${student.status}`, statuses[student.status]),
    element("span", "bar", ...strip),
    element("b", "", student.grade === null ? "–" : fixed(student.grade))));
  row.addEventListener("toggle", () => row.append(detailOf(student)), { once: true });
  return row;
}

let waiting = [];

function showMore() {
  byId("list").append(...waiting.splice(0, PAGE).map(rowOf));
  byId("more").hidden = !waiting.length;
  byId("more").textContent = `${words.more} (${waiting.length})`;
}

function show(chosen) {
  waiting = chosen;
  byId("nobody").hidden = chosen.length > 0;
  byId("list").replaceChildren();
  showMore();
}

function filter() {
  const terms = folded(byId("search").value).split(/\s+/);
  const status = byId("status").value;
  const order = Number(byId("order").value);
  const isFound = (student) => terms.every((term) => folded(`${student.id} ${student.name}`).includes(term));
  show(students
    .filter((student) => (!status || student.status === status) && isFound(student))
    .sort((a, b) => order && ((a.grade === null) - (b.grade === null) || order * (a.grade - b.grade))));
}

for (const id of ["search", "status", "order"]) byId(id).addEventListener("input", filter);
byId("more").addEventListener("click", showMore);
document.addEventListener("click", (event) => {
  const id = event.target.dataset.student;
  if (id === undefined) return;
  byId("search").value = id;
  byId("status").value = "";
  show(students.filter((student) => student.id === id));
  byId("list").firstChild.open = true;
});
filter();
