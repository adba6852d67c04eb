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
    input.files = dataTransfer.files;
    if (input.files.length) send();
  });
})();
