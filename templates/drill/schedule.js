/* global Bank */
/* exported Schedule */
"use strict";

// FSRS 6 as stepmark/drill/schedule.py sets it up: one learning step, and 90% retention, at which
// the interval is the stability. A card is made by replaying its topic's [time, verdict] answers.
const Schedule = (() => {
  const { weights: w, between } = Bank.schedule;
  const DAY = 864e5, MINUTE = 6e4, AGAIN = 1, HARD = 2, GOOD = 3, EASY = 4;
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
  const firstDifficulty = (rating) => w[4] - Math.exp(w[5] * (rating - 1)) + 1;

  function recall(card, now) {
    const days = Math.max(0, Math.floor((now - card.at) / DAY));
    return (1 + ((0.9 ** (-1 / w[20]) - 1) * days) / card.stability) ** -w[20];
  }

  function nextStability(card, rating, at) {
    const { stability: s, difficulty: d } = card, forgotten = 1 - recall(card, at);
    if (at - card.at < DAY) {
      const gain = Math.exp(w[17] * (rating - 3 + w[18])) * s ** -w[19];
      return s * (rating === AGAIN ? gain : Math.max(gain, 1));
    }
    if (rating === AGAIN) {
      const left = w[11] * d ** -w[12] * ((s + 1) ** w[13] - 1) * Math.exp(forgotten * w[14]);
      return Math.min(left, s / Math.exp(w[17] * w[18]));
    }
    const gain = Math.exp(w[8]) * (11 - d) * s ** -w[9] * Math.expm1(forgotten * w[10]);
    return s * (1 + gain * (rating === HARD ? w[15] : 1));
  }

  function nextDifficulty({ difficulty }, rating) {
    const moved = difficulty - (w[6] * (rating - 3) * (10 - difficulty)) / 9;
    return w[7] * firstDifficulty(EASY) + (1 - w[7]) * moved;
  }

  function reviewed(card, [at, verdict]) {
    const rating = { correct: GOOD, imprecise: HARD }[verdict] ?? AGAIN;
    const stability = Math.max(card ? nextStability(card, rating, at) : w[rating - 1], 0.001);
    const difficulty = clamp(card ? nextDifficulty(card, rating) : firstDifficulty(rating), 1, 10);
    const learnt = rating === GOOD || (rating === HARD && Boolean(card?.learnt));
    const soon = MINUTE * (rating === HARD ? 1.5 : 1);
    const due = at + (learnt ? DAY * clamp(Math.round(stability), 1, 36500) : soon);
    return { at, stability, difficulty, learnt, due };
  }

  const card = (answers = []) => answers.reduce(reviewed, null);
  const isDue = (known, now) => known !== null && (!known.learnt || known.due <= now);
  const mastery = (known, now) => (known?.learnt ? recall(known, now) : 0);

  // The weakest that is due, or else a new one, or else the one that falls due soonest.
  function nextTopic(ids, answers, asked, now) {
    const resting = [...asked].reverse().slice(0, Math.min(between, ids.length - 1));
    const ready = ids.filter((id) => !resting.includes(id)).map((id) => (
      { id, known: card(answers[id]), times: asked.filter((each) => each === id).length }
    ));
    const first = (some, by) => some.sort((a, b) => a.times - b.times || by(a) - by(b))[0];
    const due = ready.filter(({ known }) => isDue(known, now));
    const weakest = first(due, ({ known }) => mastery(known, now));
    if (weakest?.times < 2) return weakest.id;
    const fresh = ready.filter(({ known, times }) => !known && !times);
    if (fresh.length) return fresh[Math.floor(Math.random() * fresh.length)].id;
    return first(ready, ({ known }) => known?.due ?? now).id;
  }

  return { card, isDue, mastery, nextTopic };
})();
