// Keeps the roll of a sitting fresh, and prints its slips.
"use strict";

(() => {
  const byId = (id) => document.getElementById(id);

  async function refresh() {
    try {
      const response = await fetch(location.pathname);
      if (!response.ok) throw new Error(response.statusText);
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      const phase = page.getElementById("phase")?.dataset.phase;
      const busy = document.querySelector("form[aria-busy=true]");
      if (phase === byId("phase").dataset.phase) byId("roll").replaceWith(page.getElementById("roll"));
      else if (!busy) location.reload();
      byId("lost").hidden = true;
    } catch {
      byId("lost").hidden = false;
    }
    setTimeout(refresh, 4000);
  }

  byId("print")?.addEventListener("click", () => print());
  if (byId("roll")) setTimeout(refresh, 4000);
})();
