/* global Cells, Desk */
"use strict";

// Saves a sheet as it is typed, and shows how the marker reads each cell.
(() => {
  const [sheet, status, whose] = ["sheet", "saving", "whose"].map((id) => document.getElementById(id));
  const RETRY_MILLISECONDS = 3000;
  let saved = Cells.values(sheet);
  let saving = Promise.resolve();

  const unsaved = () => Object.entries(Cells.values(sheet)).filter(([name, text]) => text !== saved[name]);
  const say = (text, tone) => Object.assign(status, { textContent: text, className: `tag ${tone}` });

  async function send() {
    const cells = unsaved();
    for (const [name] of cells) saved[name] = null; // unknown, until the server has answered
    try {
      if (cells.length) await Desk.ask(sheet.dataset.save, new URLSearchParams(cells));
    } catch (error) {
      say(`Not saved. ${error.message}`, "wrong");
      setTimeout(saveSoon, RETRY_MILLISECONDS);
      return;
    }
    saved = { ...saved, ...Object.fromEntries(cells) };
    if (!unsaved().length && status.dataset.touched) say("Saved", "correct");
  }

  // One at a time, so that an earlier text cannot overtake a later.
  const save = () => (saving = saving.then(send));
  const saveSoon = Desk.latest(save);

  function line({ entry, html, readable }) {
    const shown = Desk.element("span", readable ? "" : "wrong");
    shown.innerHTML = html; // the server has escaped every text in it
    if (entry) shown.prepend(`${entry}: `);
    return shown;
  }

  const read = Desk.latest(async (stale) => {
    const body = new URLSearchParams(Cells.values(sheet));
    const { readings } = await Desk.ask(sheet.dataset.read, body).catch(() => ({ readings: {} }));
    for (const box of stale() ? [] : sheet.querySelectorAll(".box")) {
      const lines = readings[box.dataset.box] ?? [];
      box.querySelector(".reading")?.replaceChildren(...lines.map(line));
      const unread = lines.filter(({ readable }) => !readable).map(({ cell }) => cell);
      for (const cell of box.querySelectorAll(".cell")) {
        cell.toggleAttribute("data-unread", unread.includes(cell.name) || unread.includes(box.dataset.box));
      }
    }
  });

  sheet.addEventListener("input", () => {
    status.dataset.touched = "yes";
    if (!status.matches(".wrong")) say("Saving…", "");
    document.getElementById("remove").hidden = false;
    document.getElementById("blank")?.remove();
    saveSoon();
    read();
  });
  // Someone who types with their eyes on the paper must learn that a key did nothing.
  sheet.addEventListener("keydown", ({ target, key, ctrlKey, metaKey, altKey }) => {
    if (target.type !== "radio" || key.length > 1 || key === " " || ctrlKey || metaKey || altKey) return;
    const box = target.closest(".box");
    box.querySelector(".remarks")?.remove();
    if ([...box.querySelectorAll("input")].some(({ value }) => value === key.toUpperCase())) return;
    box.append(Desk.element("div", "remarks wrong", Desk.element("p", "", `There is no choice “${key}”.`)));
  });
  sheet.addEventListener("submit", (event) => event.preventDefault());
  sheet.addEventListener("cellsend", () => whose.elements.whose.focus());
  sheet.addEventListener("keydown", ({ key }) => key === "Escape" && whose.elements.whose.focus());
  whose.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.shiftKey) return;
    event.preventDefault();
    [...sheet.querySelectorAll("input")].pop()?.focus();
  });

  // No other form is sent, and so no other page opened, until this sheet is safe.
  for (const form of document.querySelectorAll("form[method=post]")) {
    form.addEventListener("submit", async (event) => {
      if (!unsaved().length) return;
      event.preventDefault();
      await save();
      if (!unsaved().length) form.requestSubmit();
    });
  }
  addEventListener("beforeunload", (event) => unsaved().length && event.preventDefault());

  const first = sheet.querySelector("input") ?? whose.elements.whose;
  (first.closest(".box")?.querySelector(":checked") ?? first).focus();
  read();
})();
