/* global Cells */
"use strict";

// A phone's own number pad may have no minus sign and no fraction bar, so we bring one.
(() => {
  const NUMBERS = ".cell:not([data-kind=expression])";
  const wanted = matchMedia("(pointer: coarse), (max-width: 30rem)");
  const pad = document.createElement("div");
  let cell = null;

  function put(text, back = 0) {
    const { selectionStart: start, selectionEnd: end } = cell;
    if (cell.readOnly || cell.value.length - (end - start) + text.length > cell.maxLength) return;
    cell.setRangeText(text, start === end ? Math.max(0, start - back) : start, end, "end");
    Cells.changed(cell);
  }

  function useLetters() {
    const input = cell;
    input.blur();
    input.inputMode = "text";
    input.focus();
  }

  const NAMED = {
    "−": ["Minus", () => put("-")],
    "⌫": ["Delete", () => put("", 1)],
    "×10ⁿ": ["Times ten to the power", () => put("×10^")],
    abc: ["Full keyboard", useLetters],
    Hide: ["Hide the keypad", () => cell.blur()],
    Next: ["Next cell", () => Cells.next(cell)],
  };
  for (const face of "7 8 9 / ⌫ 4 5 6 − ×10ⁿ 1 2 3 . abc Hide 0 Next".split(" ")) {
    const [name, press] = NAMED[face] || [face, () => put(face)];
    const key = Object.assign(document.createElement("button"), { type: "button", tabIndex: -1 });
    key.textContent = face;
    key.setAttribute("aria-label", name);
    key.classList.toggle("word", face.length > 1);
    key.classList.toggle("main", face === "Next");
    if (face === "Next" || face === "0") key.style.gridColumn = "span 2";
    key.addEventListener("click", () => cell && press());
    pad.append(key);
  }
  pad.className = "keypad";
  pad.hidden = true;
  pad.addEventListener("mousedown", (event) => event.preventDefault()); // the cell keeps the focus

  function claim({ target }) {
    if (wanted.matches && target.matches?.(NUMBERS) && !target.inputMode) target.inputMode = "none";
  }

  function show(input) {
    cell = input.matches?.(NUMBERS) && input.inputMode === "none" ? input : null;
    pad.hidden = !cell;
    if (!cell) return;
    document.body.append(pad);
    document.documentElement.classList.add("has-keypad");
    requestAnimationFrame(() => cell?.scrollIntoView({ block: "nearest" }));
  }

  document.addEventListener("pointerdown", claim);
  document.addEventListener("focusin", (event) => {
    claim(event);
    show(event.target);
  });
  document.addEventListener("focusout", () => show(document));
})();
