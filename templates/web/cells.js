/* global Numbers */
/* exported Cells */
"use strict";

// Brings the cells of cells.html to life, whenever they are put on the page. Every change, by any
// means, sends an `input` event. Going on from a form's last cell sends `cellsend`.
const Cells = (() => {
  const INPUTS = ".box input";
  const all = (root) => [...root.querySelectorAll(INPUTS)];
  const isRadio = (input) => input.type === "radio";
  const changed = (input) => input.dispatchEvent(new Event("input", { bubbles: true }));

  // The text of each cell, by its name. A choice not made is empty.
  function values(root) {
    const found = {};
    for (const input of all(root)) {
      found[input.name] = !isRadio(input) || input.checked ? input.value : found[input.name] || "";
    }
    return found;
  }

  // Cells that are not named keep what they have.
  function fill(root, texts) {
    for (const input of all(root).filter(({ name }) => typeof texts[name] === "string")) {
      if (isRadio(input)) input.checked = input.value === texts[input.name];
      else input.value = texts[input.name];
    }
    root.querySelectorAll(".box").forEach(check);
  }

  function check(box) {
    const said = new Map();
    for (const input of box.querySelectorAll(".cell:not([data-kind=expression])")) {
      const { kind, decimals, exact, entry } = input.dataset;
      const remark = Numbers.remark(input.value, kind, Number(decimals || 0), exact === "");
      const classes = remark ? remark.tone + (remark.unfinished ? " unfinished" : "") : "";
      input.className = `cell ${classes}`;
      input.setAttribute("aria-invalid", remark?.tone === "wrong");
      if (!remark) continue;
      if (!said.has(remark.text)) said.set(remark.text, { classes, entries: [] });
      if (entry) said.get(remark.text).entries.push(entry);
    }
    const lines = [...said].map(([text, { classes, entries }]) => {
      const line = document.createElement("p");
      line.className = classes;
      line.textContent = entries.length ? `${entries.join(", ")}: ${text}` : text;
      return line;
    });
    box.querySelector(".notes")?.replaceChildren(...lines);
  }

  // One stop for each cell, and one for each choice.
  function stops(input) {
    const inputs = all(input.form || document).filter((each) => !each.matches(":disabled"));
    return inputs.filter((each, at) => each.offsetParent && each.name !== inputs[at - 1]?.name);
  }

  function go(input) {
    const target = (isRadio(input) && input.closest(".box").querySelector(":checked")) || input;
    target.focus();
    if (!isRadio(target)) target.select();
  }

  // Says whether there was a cell to go to.
  function move(input, step) {
    const inputs = stops(input);
    const next = inputs[inputs.findIndex(({ name }) => name === input.name) + step];
    if (next) go(next);
    return Boolean(next);
  }

  function next(input) {
    if (!move(input, 1)) input.dispatchEvent(new Event("cellsend", { bubbles: true }));
  }

  function moveInColumn(input, step) {
    const column = all(input.closest(".box")).filter(
      ({ dataset }) => dataset.column && dataset.column === input.dataset.column,
    );
    const neighbour = column[column.indexOf(input) + step];
    if (neighbour) go(neighbour);
    else move(input, step);
  }

  function clear(box) {
    const chosen = box.querySelector(":checked");
    if (!chosen) return;
    chosen.checked = false;
    changed(chosen);
  }

  // Says whether the key was a letter of the choice, or cleared it.
  function choose(input, key) {
    const box = input.closest(".box");
    if (key === "Backspace" || key === "Delete") {
      clear(box);
      return true;
    }
    const option = all(box).find(({ value }) => value === key.toUpperCase());
    option?.focus();
    option?.click();
    return Boolean(option);
  }

  document.addEventListener("keydown", (event) => {
    const { target: input, key } = event;
    if (!input.matches?.(INPUTS) || event.isComposing) return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Enter" && event.shiftKey) move(input, -1);
    else if (key === "Enter") next(input);
    else if (key === "ArrowDown") moveInColumn(input, 1);
    else if (key === "ArrowUp") moveInColumn(input, -1);
    else if (!isRadio(input) || !choose(input, key)) return;
    event.preventDefault();
  });
  document.addEventListener("input", ({ target }) => {
    if (target.matches(INPUTS)) check(target.closest(".box"));
  });
  document.addEventListener("click", ({ target }) => {
    if (target.matches(".box .clear")) clear(target.closest(".box"));
  });
  document.addEventListener("DOMContentLoaded", () => fill(document, {}));

  return { values, fill, next, changed };
})();
