/* global Desk */
"use strict";

// Files are sent as soon as they are chosen, or dropped anywhere on the page.
(() => {
  const form = document.querySelector("form.drop");
  const input = form.querySelector("[type=file]");

  function send() {
    form.requestSubmit();
    input.value = ""; // so that the same file, once mended, can be chosen again
  }

  input.addEventListener("change", send);
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      event.preventDefault();
      form.classList.toggle("dragging", name === "dragover");
    });
  }
  document.addEventListener("drop", ({ dataTransfer }) => {
    if ([...dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
      return Desk.report(form, "fault", "That is a folder. Open it, select all its files, and drop those.");
    }
    input.files = dataTransfer.files;
    if (input.files.length) send();
  });
})();
