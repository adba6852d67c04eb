/* global Cells, Paper */
"use strict";

// With no server, the browser keeps what is typed until the student saves it as a file.
(() => {
  const shelf = Paper.shelf("answers");
  let atRisk = false;

  function restore() {
    const names = Object.keys(Cells.values(Paper.form));
    Paper.fill(Object.fromEntries(names.map((name) => [name, shelf.get(name)])));
  }

  function warn() {
    Paper.status("");
    Paper.say("alert", "This browser keeps nothing. Save your file before you leave the page.");
  }

  Paper.onChange((name, text) => {
    if (shelf.put(name, text)) {
      Paper.status("Not yet in a file");
    } else {
      atRisk = true;
      warn();
    }
  });
  Paper.byId("save").addEventListener("click", () => {
    atRisk = false;
    Paper.status("File saved", "correct");
  });
  addEventListener("beforeunload", (event) => atRisk && event.preventDefault());
  addEventListener("storage", restore); // it was typed in another tab
  if (!shelf.put("opened", true)) warn();
  restore();
})();
