/* global Desk */
"use strict";

// Editing the paper. Its questions are rows copied from the bank's own list.
(() => {
  const [form, parts, bank, size] = ["paper", "parts", "bank", "size"].map((id) => document.getElementById(id));
  const rowsIn = (root) => [...root.querySelectorAll(".type")];
  const filter = (name) => bank.querySelector(`[name=${name}]`);
  const allows = (chosen, value) => !chosen || chosen.split(" ").includes(value);
  let place = null; // puts the chosen row in the paper
  let replacing = null;
  let edited = false;

  const addUp = Desk.latest(async (stale) => {
    const body = new FormData(form);
    body.delete("roster");
    const [text, tone] = await Desk.ask(form.dataset.size, body).then(
      (answer) => [answer.text, ""],
      (error) => [error.message, "warning"],
    );
    if (!stale()) Object.assign(size, { textContent: text, className: `notice ${tone}` });
  });

  function changed() {
    for (const part of parts.children) {
      part.querySelector("[name=types]").value = rowsIn(part).map((row) => row.dataset.type).join(" ");
    }
    addUp();
  }

  function narrow() {
    const words = filter("words").value.toLowerCase().split(/\s+/);
    const taken = new Set(rowsIn(parts).map((row) => row.dataset.type));
    for (const row of rowsIn(bank)) {
      const text = `${row.querySelector("summary").textContent} ${row.dataset.type}`.toLowerCase();
      row.hidden =
        taken.has(row.dataset.type) ||
        ("beyond" in row.dataset && !filter("beyond").checked) ||
        !["chapter", "kind"].every((name) => allows(filter(name).value, row.dataset[name])) ||
        !words.every((word) => text.includes(word));
    }
    bank.querySelector(".empty").hidden = rowsIn(bank).some((row) => !row.hidden);
  }

  function openBank(like, put) {
    place = put;
    replacing = like;
    for (const name of ["chapter", "kind"]) {
      filter(name).value = like ? like.dataset[name] : filter(name).options[0].value;
    }
    filter("words").value = bank.querySelector("[role=status]").textContent = "";
    narrow();
    bank.showModal();
    bank.scrollTop = 0;
  }

  async function preview(row) {
    const shown = row.querySelector(".preview");
    try {
      // The server has escaped every text in it.
      shown.innerHTML = (await Desk.ask(`${form.dataset.preview}?type=${row.dataset.type}`)).html;
    } catch (error) {
      shown.textContent = error.message;
    }
  }

  const ACTIONS = {
    add: (_, part) => openBank(null, (row) => part.querySelector(".types").append(row)),
    change: (old) => openBank(old, (row) => old.replaceWith(row)),
    redraw: preview,
    remove: (row) => row.remove(),
    take(row) {
      const copy = row.cloneNode(true);
      copy.querySelector("details").open = false;
      place(copy);
      if (replacing) return bank.close();
      narrow();
      bank.querySelector("[role=status]").textContent = `Added as question ${rowsIn(parts).indexOf(copy) + 1}.`;
    },
    "add-part"() {
      const part = document.getElementById("new-part").content.firstElementChild.cloneNode(true);
      part.querySelector("[name=part]").value = `Part ${String.fromCharCode(65 + parts.children.length)}`;
      parts.append(part);
    },
    "remove-part"(_, part) {
      if (!rowsIn(part).length || confirm("Remove this part and its questions?")) part.remove();
    },
  };

  document.addEventListener("click", ({ target }) => {
    const action = ACTIONS[target.dataset.do];
    if (!action) return;
    action(target.closest(".type"), target.closest(".part"));
    edited = true;
    changed();
  });
  document.addEventListener(
    "toggle",
    ({ target }) => {
      const row = target.parentElement;
      if (row.matches(".type") && !row.querySelector(".preview").hasChildNodes()) preview(row);
    },
    true,
  );
  bank.addEventListener("input", narrow);
  parts.addEventListener("input", changed);
  form.addEventListener("input", () => (edited = true));
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("input")) event.preventDefault(); // or it would build
  });
  addEventListener("beforeunload", (event) => {
    if (edited && form.ariaBusy !== "true") event.preventDefault();
  });
  changed();
})();
