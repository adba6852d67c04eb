"use strict";

// Enter confirms the readings on the screen, so there must be none beyond it.
(() => {
  const form = document.querySelector("#readings");
  if (!form) return;

  function keepWhatFits() {
    const cards = [...form.querySelectorAll("fieldset")];
    for (const card of cards) card.hidden = card.disabled = false;
    const beyond = cards.filter((card) => card.getBoundingClientRect().bottom + scrollY > innerHeight);
    // What has been typed in stays, even if the window is then made smaller.
    const mended = (card) => [...card.querySelectorAll("input")].some((i) => i.value !== i.defaultValue);
    for (const card of beyond) card.hidden = card.disabled = card !== cards[0] && !mended(card);
  }

  const visited = new Set();
  function goToUnread() {
    const inputs = [...form.querySelectorAll(".read input:enabled")];
    const next = inputs.find((input) => input.value.includes("?") && !visited.has(input));
    if (!next) return false;
    visited.add(next);
    next.focus();
    next.setSelectionRange(next.value.indexOf("?"), next.value.lastIndexOf("?") + 1);
    return true;
  }

  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || event.target.matches("a, button")) return;
    event.preventDefault();
    if (event.repeat || goToUnread()) return;
    // Finishing one field must not confirm the others before they have been looked at.
    if (event.target.matches("input")) form.focus();
    else form.requestSubmit();
  });
  addEventListener("resize", keepWhatFits);
  keepWhatFits();
  if (!goToUnread()) form.focus();
})();
