/* global element */
/* exported fit */
"use strict";

// What is too wide for the screen is made a little smaller. If that is not enough it scrolls, and
// says so, since a phone shows no scroll bar.
function fit(root) {
  const SMALLEST = 0.78;
  const overflow = (node) => node.scrollWidth > node.clientWidth + 1;
  root.querySelectorAll(".wider").forEach((sign) => sign.remove());
  // A short formula is not made to scroll, but an option or a hint may be narrower still.
  for (const math of root.querySelectorAll(":not(.sm-wide, .sm-formula, .sm-table *) > math")) {
    const room = math.parentNode.closest("p, .wording, legend, summary, label");
    if (math.getBoundingClientRect().right > room?.getBoundingClientRect().right + 1) {
      const holder = element("span", { className: "sm-wide" });
      math.replaceWith(holder);
      holder.append(math);
    }
  }
  for (const node of root.querySelectorAll(".sm-formula, .sm-table, .sm-wide, .sm-tabular, .scrolls")) {
    node.style.fontSize = "";
    if (!overflow(node)) continue;
    node.style.fontSize = `${Math.max(SMALLEST, (0.97 * node.clientWidth) / node.scrollWidth)}em`;
    if (overflow(node)) node.after(element("span", { className: "wider" }, "Swipe for the rest →"));
  }
}
