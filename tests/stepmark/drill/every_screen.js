// Shows every step of every topic, with its hints and then its answer, and lists what is amiss.
async () => {
  const faults = [];
  const look = (id) => {
    const { top, bottom, right } = $("next").getBoundingClientRect();
    const onTop = document.elementFromPoint(right - 9, (top + bottom) / 2);
    if (!$("next").hidden && (bottom > innerHeight || onTop !== $("next"))) faults.push([id, "Next"]);
    if (document.documentElement.scrollWidth > 360) faults.push([id, "wide"]);
    for (const node of $("question").querySelectorAll("span, div")) {
      const isCut = node.scrollWidth > node.clientWidth + 1 && getComputedStyle(node).overflowX !== "visible";
      if (isCut && !node.nextElementSibling?.matches(".wider")) faults.push([id, "cut off"]);
    }
    if (/\\|\$|[_^]\{|undefined|null/.test($("question").textContent)) faults.push([id, "source"]);
  };
  history.pushState({ round: true }, "");
  for (const { id, problem } of Bank.topics) {
    await Bank.unpack(id);
    Round.start(problem ? "steps" : "short", [id]);
    for (const step of Bank.variant(Round.item()).steps) {
      $("home").hidden = !($("question").hidden = false);
      Round.step().hints = step.hints.length;
      Question.show();
      look(id);
      $("show").click();
      look(id);
      if ($("next").hidden) faults.push([id, "no Next"]);
      Round.goOn();
    }
  }
  return faults;
}
