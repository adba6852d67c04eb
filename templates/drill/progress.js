/* global Bank */
/* exported Progress */
"use strict";

// Each topic's latest answers, kept in the browser where it allows that, and else in memory.
const Progress = (() => {
  const KEY = "stepmark-drill", VERSION = 2, DAY = 864e5;
  const { replayed } = Bank.schedule;
  const progress = {
    topics: {}, // by id: [time, verdict] for each answer, oldest first
    unsaved: "", // why progress is not being kept
  };

  // Version 1 kept the right answers in a row, and the time of the last. They are taken as daily.
  function fromStreak({ streak, at }) {
    const count = Math.min(streak, replayed);
    if (!count) return [[at, "wrong"]];
    return Array.from({ length: count }, (_, n) => [at - (count - 1 - n) * DAY, "correct"]);
  }

  // Null for what no drill wrote.
  function parse(text) {
    try {
      const { version, topics } = JSON.parse(text);
      if (version > VERSION) return { isNewer: true };
      const entries = Object.entries(topics)
        .map(([id, kept]) => [id, version === 1 ? fromStreak(kept) : kept]);
      const isSound = entries.every(([, answers]) => answers.every(([at]) => Number.isFinite(at)));
      return isSound ? { topics: Object.fromEntries(entries) } : null;
    } catch {
      return null;
    }
  }

  function withStorage(use) {
    try {
      if (!progress.unsaved) use();
    } catch {
      progress.unsaved = "This browser will not save your progress, so it lasts until you leave.";
    }
  }

  progress.load = () => withStorage(() => {
    const text = localStorage.getItem(KEY);
    if (text === null) return;
    const saved = parse(text);
    if (saved?.isNewer) {
      progress.unsaved = "Your saved progress is from a newer drill, so this one leaves it alone "
        + "and saves nothing. Ask your teacher for the newer file.";
    } else if (saved) {
      progress.topics = saved.topics;
    } else {
      localStorage.setItem(`${KEY}-damaged-${Date.now()}`, text);
      localStorage.removeItem(KEY);
    }
  });

  progress.record = (id, verdict) => {
    progress.load(); // another tab may have added to it
    const { topics } = progress;
    topics[id] = [...(topics[id] || []), [Date.now(), verdict]].slice(-replayed);
    withStorage(() => localStorage.setItem(KEY, JSON.stringify({ version: VERSION, topics })));
  };

  return progress;
})();
