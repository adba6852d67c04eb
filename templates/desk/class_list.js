/* global Desk */
"use strict";

// Shows how the class list is read, as soon as it is given.
for (const list of document.querySelectorAll(".class-list")) {
  const fields = [...list.querySelectorAll("[name]")];
  const shown = list.querySelector(".as-read");
  const { element } = Desk;

  const readBack = Desk.latest(async (stale) => {
    const given = fields.filter((field) => field.value.trim());
    if (!given.length) return shown.replaceChildren();
    const body = new FormData();
    for (const field of given) body.append(field.name, field.files?.[0] ?? field.value);
    try {
      const { count, rows } = await Desk.ask(list.dataset.read, body);
      const lines = rows.map((row) => element("tr", "", ...row.map((text) => element("td", "", text))));
      const heading = element("p", "", element("b", "", count), ", by register number and name:");
      if (!stale()) shown.replaceChildren(heading, element("table", "list", ...lines));
    } catch (error) {
      if (!stale()) shown.replaceChildren(element("p", "notice fault", error.message));
    }
  });

  list.addEventListener("input", ({ target }) => {
    // A chosen file cannot be unchosen, so another way of giving the list takes its place.
    for (const field of fields) if (field.files && field !== target) field.value = "";
    readBack();
  });
  readBack();
}
