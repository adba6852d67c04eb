/* global Cells */
/* exported Paper */
"use strict";

// What an answer page does, with a server or without: it shows how far the student has got, keeps
// text in the browser, and writes the answers as a file.
const Paper = (() => {
  const byId = (id) => document.getElementById(id);
  const form = byId("paper");
  const { student, exam, file } = form.dataset;
  const questions = [...form.querySelectorAll(".question")].filter((q) => q.querySelector("input"));

  // Each cell has an item of its own, so that two tabs do not wipe out each other's.
  function shelf(purpose) {
    const prefix = JSON.stringify(["stepmark", 1, purpose, exam, student]); // 1 is the format
    const tried = (work) => (...given) => {
      try {
        return work(...given);
      } catch {
        return null; // the browser keeps nothing for this page, or is full
      }
    };
    return {
      get: tried((name) => JSON.parse(localStorage.getItem(prefix + name))),
      put: tried((name, value) => {
        localStorage.setItem(prefix + name, JSON.stringify(value));
        return true;
      }),
      remove: tried((name) => localStorage.removeItem(prefix + name)),
    };
  }

  function stateOf(question) {
    if (question.querySelector("[aria-invalid=true], .reading.wrong")) return "unreadable";
    const filled = Object.values(Cells.values(question)).map((text) => !/^\s*-?\s*$/.test(text));
    if (filled.every(Boolean)) return "answered";
    return filled.some(Boolean) ? "begun" : "blank";
  }

  function tally() {
    const numbers = { unreadable: [], answered: [], begun: [], blank: [] };
    questions.forEach((question, at) => {
      const state = stateOf(question);
      numbers[state].push(question.dataset.number);
      Object.assign(byId("map").children[at], { className: state, title: state });
    });
    const count = `${numbers.answered.length} of ${questions.length} answered`;
    const list = (words, which) => (which.length ? ` ${words}: ${which.join(", ")}.` : "");
    byId("progress").textContent = `${count} ↓`;
    byId("summary").textContent =
      `${count}.${list("Partly answered", numbers.begun)}` +
      list("Cannot be read", numbers.unreadable);
  }

  function fill(texts) {
    Cells.fill(form, texts);
    tally();
  }

  // Text is set only when it changes, or a screen reader would say it again and again.
  function say(id, text) {
    if (byId(id).textContent !== text) byId(id).textContent = text;
    byId(id).hidden = !text;
  }

  function status(text, tone = "") {
    say("status", text);
    byId("status").className = `tag ${tone}`;
  }

  // The apostrophe stops a spreadsheet from running the text. The marker passes over it.
  function quoted(text) {
    const mayRun = /^[-+=@]/.test(text) && !/^[-+][\d./]*$/.test(text);
    return `"${mayRun ? "'" : ""}${text.replace(/"/g, '""')}"`;
  }

  function csv() {
    const typed = Cells.values(form);
    const names = [...new Set([...form.querySelectorAll("input")].map(({ name }) => name))];
    const now = new Date().toISOString().replace(/\.\d+/, "");
    const row = [student, exam, now, ...names.map((name) => typed[name].trim())];
    return `student,exam,timestamp,${names.join(",")}\r\n${row.map(quoted).join(",")}\r\n`;
  }

  function save() {
    const link = document.createElement("a");
    byId("copy").value = csv();
    link.href = URL.createObjectURL(new Blob(["\ufeff", csv()], { type: "text/csv" }));
    link.download = file;
    link.click();
    byId("saved").hidden = false;
    byId("stale").hidden = true;
  }

  function onChange(listener) {
    form.addEventListener("input", ({ target }) => {
      const box = target.closest(".box");
      listener(target.name, Cells.values(box)[target.name], box);
    });
  }

  for (const { id, dataset } of questions) {
    const link = Object.assign(document.createElement("a"), { href: `#${id}` });
    link.textContent = dataset.number;
    byId("map").append(link);
  }
  byId("save").addEventListener("click", save);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("cellsend", () => byId("end").focus());
  document.addEventListener("input", () => {
    tally();
    if (!byId("saved").hidden) byId("stale").hidden = false;
    byId("saved").hidden = true;
  });

  return { form, byId, shelf, fill, tally, say, status, onChange };
})();
