/* global $, element, Bank, Cells, Round, fit */
/* exported Question */
"use strict";

// Draws the question being worked, and the review of a round, from Round's data alone.
const Question = (() => {
  const VERDICTS = { correct: "Correct.", imprecise: "Nearly.", wrong: "Not right." };
  const wording = (innerHTML, tag = "div") => element(tag, { className: "wording", innerHTML });
  const last = (list) => list[list.length - 1];
  const caption = (words) => element("b", { className: "caption" }, words);

  function notice(tone, verdict, ...rest) {
    const words = element("p", {}, element("b", { className: "verdict" }, verdict), " ", ...rest);
    return element("div", { className: `notice ${tone}` }, words);
  }

  function tag(step) {
    const outcome = Round.outcomeOf(step), retried = step.tries.length > 1 && "retried";
    const words = { shown: "shown", skipped: "skipped", missed: "missed" }[step.end]
      || (step.hints && "hinted") || retried || "right";
    const tone = step.end === "right" && outcome !== "correct" ? "imprecise" : outcome;
    return element("span", { className: `tag ${tone}` }, words);
  }

  // A step that is over: its right value, which opens to show its working.
  function earlier(item, at) {
    const { label, answer, working } = Bank.variant(item).steps[at];
    const result = wording(`${label}${label && ":"} ${answer}`, "span");
    return element("details", {}, element("summary", {}, result, tag(item.steps[at])), wording(working));
  }

  function heading(title, tones) {
    $("heading").textContent = title;
    $("pips").replaceChildren(...tones.map((className) => element("span", { className })));
  }

  function showHeading() {
    const { mode, items, at, count } = Round.now, item = Round.item();
    if (mode === "steps") {
      const { steps } = Bank.variant(item);
      const tones = steps.map((_, n) => (item.steps[n]?.end ? tag(item.steps[n]).classList[1] : ""));
      tones[item.at] ||= "now";
      return heading(`Step ${item.at + 1} of ${steps.length}`, tones);
    }
    const length = Math.max(count, items.length);
    const tones = Array.from({ length }, (_, n) => items[n]?.outcome ?? (n === at ? "now" : ""));
    const title = at < count ? `Question ${at + 1} of ${count}` : "One that you missed";
    return heading(title, mode === "mock" ? [] : tones);
  }

  const isAnswered = (item) => Object.values(Round.step(item).values).some((text) => text.trim());

  function showNumbers() {
    const { mode, items, at } = Round.now;
    $("numbers").hidden = mode !== "mock";
    $("numbers").replaceChildren(...(mode === "mock" ? items : []).map((item, n) => {
      const button = element("button", { value: n, className: isAnswered(item) ? "answered" : "" }, `${n + 1}`);
      button.setAttribute("aria-label", `Question ${n + 1}, ${isAnswered(item) ? "" : "not "}answered`);
      button.setAttribute("aria-current", n === at);
      return button;
    }));
  }

  // A new question, or the next step of one.
  function show() {
    const item = Round.item(), topic = Bank.topic(item.id), variant = Bank.variant(item);
    const chapter = topic.chapter ? `${topic.chapter}. ${Bank.chapters[topic.chapter]}` : "";
    $("topic").textContent = Round.now.mode === "steps" ? topic.title : chapter;
    $("text").innerHTML = variant.text;
    $("earlier").hidden = !item.at;
    $("earlier").replaceChildren(...item.steps.slice(0, item.at).map((_, n) => earlier(item, n)));
    $("cells").innerHTML = variant.steps[item.at].cells;
    Cells.fill($("cells"), Round.step().values);
    update();
  }

  function markCells(step, key) {
    const { right = [], texts = [] } = last(step.tries) || {};
    const inputs = [...$("cells").querySelectorAll("input")];
    inputs.forEach((input, n) => {
      input.disabled = Boolean(step.end);
      if (input.type === "radio" || input.value !== texts[n]) return;
      const entry = right[Math.floor((n * right.length) / inputs.length)];
      input.dataset.judged = entry && (step.end === "right" || right.includes(false));
      input.setAttribute("aria-invalid", input.dataset.judged === "false");
    });
    if (!step.end) return;
    $("cells").querySelector(".notes")?.replaceChildren();
    for (const input of inputs.filter(({ type }) => type === "radio")) {
      const isRight = input.value === key.answer;
      if (!isRight && !input.checked) continue;
      input.parentNode.className = isRight ? "correct" : "wrong";
      input.parentNode.append(element("small", {}, isRight ? "The right answer" : "Your answer"));
    }
  }

  function tryAgain({ verdict, note, right }) {
    const astray = right.filter((is) => !is).length;
    const some = astray && astray < right.length;
    const advice = some ? "Mend the cells marked with dashes." : note ? "" : "Try again, or take a hint.";
    return notice(verdict, VERDICTS[verdict], `${note} ${advice}`);
  }

  function ending(step, { answer }, isStepwise) {
    const { verdict, note } = last(step.tries) || {};
    if (step.end === "right") return notice("correct", VERDICTS.correct);
    const right = [isStepwise ? "Go on from " : "The answer is ", wording(answer, "span")];
    if (step.end === "missed") return notice(verdict, VERDICTS[verdict], note, " ", ...right);
    return notice("skipped", isStepwise ? "" : "Skipped.", ...right);
  }

  // After a check, a hint or a skip. `unread` is a judgement that did not count.
  function update(unread) {
    const item = Round.item(), step = Round.step(), variant = Bank.variant(item);
    const asked = variant.steps[item.at], isStepwise = Round.now.mode === "steps";
    showHeading();
    showNumbers();
    markCells(step, asked.key);
    $("hints").replaceChildren(...asked.hints.slice(0, step.end ? 0 : step.hints).map((hint, n) =>
      element("div", { className: "notice" }, caption(n ? "With the figures in" : "Hint"), wording(hint))));
    const said = [];
    if (step.end) {
      const working = wording(isStepwise ? asked.working : variant.solution);
      const folded = isStepwise && step.end === "right" && asked.working
        && element("details", {}, element("summary", { className: "quiet" }, "The working"), working);
      said.push(ending(step, asked, isStepwise), folded || working);
    } else if (unread?.verdict === "blank") {
      const what = asked.key.kind === "choice" ? "Choose an option" : "Fill in every cell";
      said.push(notice("imprecise", "", `${what} first.`));
    } else if (unread) {
      said.push(notice("imprecise", "That cannot be read:", `${unread.note}.`));
    } else if (step.tries.length) {
      said.push(tryAgain(last(step.tries)));
    }
    $("feedback").replaceChildren(...said);
    fit($("question"));
  }

  function reviewed(item, number) {
    const { text, solution, steps: [asked] } = Bank.variant(item), step = Round.step(item);
    const typed = Object.values(step.values).join(", ");
    const chosen = element("div", { innerHTML: asked.cells })
      .querySelector(`[type=radio][value="${CSS.escape(typed)}"] ~ .wording`);
    const yours = typed && element("p", {}, caption("You answered"), chosen ? `(${typed}) ` : typed, chosen);
    const title = element("summary", {}, `${number}. ${Bank.topic(item.id).title}`, tag(step));
    return element("details", { className: "card", open: item.outcome !== "correct" },
      title, wording(text), yours, ending(step, asked, false), wording(solution));
  }

  function review() {
    const { mode, items } = Round.now, [first] = items;
    const score = (words, ...rest) =>
      element("div", { className: "card" }, element("p", { className: "score" }, words), ...rest);
    if (mode === "steps") {
      const { text, solution } = Bank.variant(first), { steps } = first;
      const right = steps.filter((step) => Round.outcomeOf(step) === "correct").length;
      const outlook = right < steps.length ? "This type will come back with fresh numbers." : "Well done.";
      heading("Problem finished", steps.map((step) => tag(step).classList[1]));
      $("review").replaceChildren(
        score(`${right} of ${steps.length} steps`, element("p", {}, `right first time, without help. ${outlook}`),
          ...steps.map((_, n) => earlier(first, n))),
        element("div", { className: "card" }, caption("The question"), wording(text),
          caption("The whole solution"), wording(solution)));
    } else {
      const right = items.filter(({ outcome }) => outcome === "correct");
      const mended = right.filter((item) => items.find(({ id }) => id === item.id) !== item).length;
      const outlook = right.length === items.length ? "Every one right. Well done."
        : `${mended ? `You put ${mended} right at the second try. ` : ""}Those that you missed are below.`;
      const cards = items.map((item, n) => reviewed(item, n + 1));
      heading(mode === "mock" ? "Mock finished" : "Round finished", items.map(({ outcome }) => outcome));
      $("review").replaceChildren(
        score(`${right.length} right out of ${items.length}`, element("p", {}, outlook)),
        ...cards.filter(({ open }) => open), ...cards.filter(({ open }) => !open));
    }
    fit($("review"));
  }

  return { show, update, review, showNumbers, isAnswered };
})();
