/* global Bank, Marking, Progress, Schedule */
/* exported Round */
"use strict";

// The round being played, as plain data that is saved at every change, so a reload loses nothing.
// An item is one question: { id, variant, at, steps, outcome }. Each of its steps is
// { values, tries, hints, end }, where `end` is "right", "missed", "shown" or "skipped".
const Round = (() => {
  // A round belongs to the file that drew its questions, so no other page need ever read it.
  const KEY = "stepmark-drill-round";
  const OUTCOMES = ["correct", "imprecise", "wrong"];
  const round = { now: null, turns: {}, choices: {} };

  round.load = () => {
    try {
      const { name, now, turns, choices } = JSON.parse(localStorage.getItem(KEY));
      Object.assign(round, { choices }, name === Bank.name && { now, turns });
    } catch {
      // There is none to carry on with.
    }
  };

  round.save = () => {
    const { now, turns, choices } = round;
    try {
      localStorage.setItem(KEY, JSON.stringify({ name: Bank.name, now, turns, choices }));
    } catch {
      // Progress tells the student that nothing is being saved.
    }
  };

  // Each variant comes once before any comes again.
  function add(id) {
    const { count } = Bank.topic(id);
    round.turns[id] = ((round.turns[id] ?? Math.floor(Math.random() * count)) + 1) % count;
    round.now.items.push({ id, variant: round.turns[id], at: 0, steps: [], outcome: null });
  }

  const shuffled = (list) =>
    list.map((each) => [Math.random(), each]).sort(([a], [b]) => a - b).map(([, each]) => each);

  // One from every chapter before a second from any.
  function spreadOverChapters(ids, count) {
    const taken = {}, chapter = (id) => Bank.topic(id).chapter;
    return shuffled(ids)
      .map((id) => [(taken[chapter(id)] = (taken[chapter(id)] || 0) + 1), Math.random(), id])
      .sort((a, b) => a[0] - b[0] || a[1] - b[1])
      .slice(0, count).map(([, , id]) => id)
      .sort((a, b) => chapter(a) - chapter(b));
  }

  // `first` is a topic to begin with, and `before` those that the last rounds asked.
  round.start = (mode, ids, { first, before = [] } = {}) => {
    Progress.load();
    const count = { short: Bank.round, steps: 1, mock: Bank.mock.count }[mode];
    round.now = { mode, ids, before, count: Math.min(count, ids.length), items: [], at: 0, over: false };
    if (mode === "mock") {
      spreadOverChapters(ids, count).forEach(add);
      round.now.deadline = Date.now() + round.now.count * Bank.mock.minutes * 6e4;
    } else {
      add(first ?? Schedule.nextTopic(ids, Progress.topics, before, Date.now()));
    }
  };

  round.item = () => round.now.items[round.now.at];
  round.step = (item = round.item(), at = item.at) =>
    (item.steps[at] ??= { values: {}, tries: [], hints: 0, end: null });
  round.key = (item = round.item()) => Bank.variant(item).steps[item.at].key;

  // Topics that were missed or skipped, and have not had their second chance.
  round.owed = () => {
    const { mode, items } = round.now;
    const isOnly = ({ id }) => items.filter((other) => other.id === id).length === 1;
    const missed = items.filter((item) => item.outcome && item.outcome !== "correct");
    return mode === "short" ? missed.filter(isOnly).map(({ id }) => id) : [];
  };

  round.outcomeOf = ({ tries, hints, end }) => {
    if (end === "skipped") return "skipped";
    if (hints || end === "shown") return "wrong";
    return OUTCOMES[Math.max(0, ...tries.map(({ verdict }) => OUTCOMES.indexOf(verdict)))];
  };

  // A problem is recorded once: as soon as it is missed, so that leaving it hides nothing.
  function settle(item) {
    const outcomes = item.steps.map(round.outcomeOf);
    const isOver = item.steps.filter(({ end }) => end).length === Bank.variant(item).steps.length;
    if (item.outcome || !(isOver || outcomes.includes("wrong"))) return;
    item.outcome = ["skipped", "wrong", "imprecise", "correct"].find((o) => outcomes.includes(o));
    if (item.outcome !== "skipped") Progress.record(item.id, item.outcome);
  }

  // Returns the judgement. One that cannot be read is not counted, nor is the same one twice.
  round.check = (item = round.item()) => {
    const step = round.step(item), texts = Object.values(step.values);
    const judged = { ...Marking.judge(round.key(item), texts.length ? texts : [""]), texts };
    if (!OUTCOMES.includes(judged.verdict)) return judged;
    if (String(step.tries[step.tries.length - 1]?.texts) !== String(texts)) step.tries.push(judged);
    if (judged.verdict === "correct") step.end = "right";
    else if (round.now.mode !== "steps") step.end = "missed";
    settle(item);
    return judged;
  };

  round.hint = () => {
    round.step().hints += 1;
    settle(round.item());
  };

  round.giveUp = (item = round.item()) => {
    round.step(item).end = round.now.mode === "steps" ? "shown" : "skipped";
    settle(item);
  };

  round.goOn = () => {
    const { now } = round, item = round.item();
    if (item.at + 1 < Bank.variant(item).steps.length) {
      item.at += 1;
    } else if (now.mode === "mock") {
      now.at = (now.at + 1) % now.count;
    } else {
      const asked = now.items.map(({ id }) => id);
      const id = asked.length < now.count
        ? Schedule.nextTopic(now.ids, Progress.topics, asked, Date.now())
        : round.owed()[0];
      if (id) add(id);
      now.at = now.items.length - 1;
      now.over = !id;
    }
  };

  round.handIn = () => {
    for (const item of round.now.items) {
      round.check(item);
      if (!round.step(item).end) round.giveUp(item);
    }
    round.now.over = true;
  };

  return round;
})();
