// What is known of each topic, kept in the browser where it allows that, and else in memory.

const progress = {
  KEY: "stepmark-drill",
  VERSION: 1,
  topics: {}, // by id: { streak, at }, the right answers in a row and the time of the last answer
  unsaved: "", // why progress is not being kept

  load() {
    try {
      const text = localStorage.getItem(this.KEY);
      if (text === null || this.unsaved) return;
      const saved = this.parse(text);
      if (saved?.version > this.VERSION) {
        this.unsaved = "Your saved progress is from a newer drill, so this one leaves it alone.";
      } else if (saved?.topics && typeof saved.topics === "object") {
        this.topics = saved.topics;
      } else {
        localStorage.setItem(`${this.KEY}-damaged-${Date.now()}`, text);
        localStorage.removeItem(this.KEY);
      }
    } catch {
      this.blocked();
    }
  },

  record(id, right) {
    this.load(); // another tab may have added to it
    this.topics[id] = { streak: right ? (this.topics[id]?.streak || 0) + 1 : 0, at: Date.now() };
    if (this.unsaved) return;
    try {
      localStorage.setItem(this.KEY, JSON.stringify({ version: this.VERSION, topics: this.topics }));
    } catch {
      this.blocked();
    }
  },

  // Lowest first: missed topics, then new ones, then the rest as they fall due.
  urgency(id) {
    const known = this.topics[id], day = 864e5;
    if (!known) return 1 + Math.random();
    if (!known.streak) return Math.random();
    return known.at + day * 2 ** Math.min(known.streak, 8);
  },

  parse(text) {
    try {
      return JSON.parse(text);
    } catch {
      return null;
    }
  },

  blocked() {
    this.unsaved = "This browser will not save your progress, so it lasts until you leave.";
  },
};
