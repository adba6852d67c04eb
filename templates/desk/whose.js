"use strict";

// The student who is offered can be typed over at once.
(() => {
  const next = document.getElementById("next");
  next.addEventListener("focus", () => next.select());
  if (document.activeElement === next) next.select();
})();
