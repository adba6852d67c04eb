/* global $, element, Bank, Progress, Round, Schedule */
/* exported Home */
"use strict";

// The menu: what is due and known, and what to practise.
const Home = (() => {
  const ASKS = {
    short: ({ short }) => short,
    steps: ({ problem }) => problem,
    mock: ({ problem }) => !problem,
  };
  const ABOUT = {
    short: "What is due comes first, then new topics. One that you miss is asked again.",
    steps: "Take paper and a calculator. Each step is checked at once, and has hints.",
    mock: "Against the clock, with the marks at the end. You may go back to any question.",
  };
  const form = $("home");
  const inputs = (name) => [...form.querySelectorAll(`[name=${name}]`)];
  const mode = () => new FormData(form).get("mode");
  const ticked = () => new FormData(form).getAll("chapter").map(Number);

  function topics(asks = mode()) {
    const all = Bank.topics.filter(ASKS[asks]), chapters = ticked();
    const own = all.filter(({ chapter }) => chapters.includes(chapter));
    return own.length ? own : all;
  }

  function tally(some) {
    const cards = some.map(({ id }) => Schedule.card(Progress.topics[id]));
    const due = cards.filter((card) => Schedule.isDue(card, Date.now())).length;
    return { due, known: cards.filter((card) => card?.learnt).length, seen: cards.some(Boolean) };
  }

  function showTypes() {
    const chosen = $("type").value, problems = topics("steps");
    const groups = [...new Set(problems.map(({ chapter }) => chapter))].map((number) =>
      element("optgroup", { label: Bank.chapters[number] ?? "" }, ...problems
        .filter(({ chapter }) => chapter === number)
        .map(({ id, title }) => new Option(title, id, false, id === chosen))));
    $("type").replaceChildren(new Option("Whichever is due, or new", ""), ...groups);
    $("choosing").hidden = mode() !== "steps";
  }

  function show() {
    const { due, known, seen } = tally(Bank.topics);
    $("summary").textContent = seen
      ? `${due || "Nothing"} due now. You know ${known} of ${Bank.topics.length} topics.`
      : "Practise with fresh numbers. It works offline.";
    for (const note of form.querySelectorAll("[data-mode]")) {
      const own = topics(note.dataset.mode), { due: count, known: learnt } = tally(own);
      const minutes = Math.min(Bank.mock.count, own.length) * Bank.mock.minutes;
      const state = count ? `${count} due` : `${learnt} of ${own.length}`;
      note.textContent = note.dataset.mode === "mock" ? `${minutes} min` : state;
    }
    for (const note of form.querySelectorAll("[data-known]")) {
      const own = Bank.topics.filter(ASKS[mode()]).filter((t) => t.chapter === +note.dataset.known);
      const counts = tally(own);
      note.textContent = `${counts.known} of ${own.length}${counts.due ? `\n${counts.due} due` : ""}`;
      note.parentNode.hidden = !own.length;
    }
    $("about").textContent = ABOUT[mode()];
    showTypes();
  }

  function restore() {
    const { mode: saved, chapters = [] } = Round.choices ?? {};
    for (const input of inputs("mode")) input.parentNode.hidden = !topics(input.value).length;
    const offered = inputs("mode").filter((input) => !input.parentNode.hidden);
    (offered.find(({ value }) => value === saved) ?? offered[0]).checked = true;
    for (const input of inputs("chapter")) input.checked = chapters.includes(+input.value);
  }

  function start() {
    const first = (mode() === "steps" && $("type").value) || undefined;
    Round.start(mode(), topics().map(({ id }) => id), { first });
  }

  form.addEventListener("change", ({ target }) => {
    if (target === $("type")) return;
    Round.choices = { mode: mode(), chapters: ticked() };
    Round.save();
    show();
  });

  return { show, restore, start };
})();
