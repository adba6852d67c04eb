"use strict";

// Whatever has `data-key` is pressed, or for a field entered, by that key.
(() => {
  const NEXT_SHARE = { none: "full", full: "half", half: "none" };

  function cycle(point) {
    point.querySelector(`[value=${NEXT_SHARE[point.querySelector(":checked").value]}]`).click();
    point.scrollIntoView({ block: "nearest" });
  }

  function inField(event, field) {
    if (event.key === "Escape") field.blur();
    if (event.key !== "Enter") return;
    event.preventDefault(); // or the form's first button would decide
    field.blur();
    field.form.querySelector(`button[value=${field.name}]`)?.click();
  }

  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (target.matches("input:not([type=radio])")) return inField(event, target);
    if (key === "Enter" && target.matches("a, button, summary")) return;
    if (key.startsWith("Arrow") && target.matches("input")) return;
    const name = key.length === 1 ? key.toLowerCase() : key;
    const control = document.querySelector(`[data-key="${CSS.escape(name)}"], [data-point="${CSS.escape(name)}"]`);
    if (!control) return;
    event.preventDefault();
    if (event.repeat || document.querySelector("[aria-busy=true]")) return; // one press, one decision
    if (control.dataset.point) cycle(control);
    else if (control.matches("input")) control.select();
    else control.click();
  });

  const output = document.querySelector("output");
  function addUp() {
    const given = [...document.querySelectorAll(".shares :checked")];
    const total = given.reduce((sum, { dataset }) => sum + Number(dataset.marks), 0);
    output.value = Math.round(total * 100) / 100;
  }
  document.addEventListener("click", ({ target }) => {
    if (!target.matches(".shares input")) return;
    output.closest("button").disabled = false;
    addUp();
  });
  if (output) addUp();
})();
