/* global Cells, Paper */
"use strict";

// Sends each answer as it is typed. Until the server shows it as stored, the browser keeps it.
// A cell is [text, stamp], and the later stamp wins, so neither a delayed request nor a second
// phone can put an old answer over a new one.
(() => {
  const { form, byId } = Paper;
  const SOON = 400;
  const RETRY = 3000;
  const IDLE = 10000;
  const shelf = Paper.shelf("unsent");
  const unsent = new Map();
  const readings = new Map();
  let standing = JSON.parse(form.dataset.sitting);
  let [clockError, deadline, timer, due] = [0, null, 0, Infinity];
  let [busy, finishing, fault] = [false, false, ""];

  function sendIn(delay) {
    if (Date.now() + delay >= due) return;
    clearTimeout(timer);
    due = Date.now() + delay;
    timer = setTimeout(send, delay);
  }

  async function post(body) {
    const giveUp = new AbortController();
    setTimeout(() => giveUp.abort(), IDLE);
    const headers = { "Content-Type": "application/json" };
    try {
      const options = { method: "POST", headers, body, signal: giveUp.signal };
      return await (await fetch(location.pathname, options)).json();
    } catch {
      return { error: "The connection is lost." };
    }
  }

  async function send() {
    due = Infinity;
    if (busy) return;
    busy = true;
    const finished = finishing;
    const answer = await post(JSON.stringify({ cells: Object.fromEntries(unsent), finished }));
    busy = false;
    fault = answer.cells ? "" : answer.error || "The answers were refused.";
    if (!fault) take(answer);
    if (!fault && finished) finishing = false;
    show();
    const more = standing.open && (unsent.size || finishing);
    sendIn(fault ? RETRY : more ? SOON : IDLE);
  }

  function take(answer) {
    standing = answer;
    clockError = answer.now - Date.now();
    deadline = answer.seconds ? Date.now() + 1000 * answer.seconds : null;
    const [typed, texts] = [Cells.values(form), {}];
    for (const [name, [, stamp]] of unsent) {
      if (!(answer.cells[name]?.[1] >= stamp)) continue;
      unsent.delete(name);
      if (!(shelf.get(name)?.[1] > stamp)) shelf.remove(name); // or another tab has typed since
    }
    for (const [name, [text]] of [...Object.entries(answer.cells), ...unsent]) texts[name] = text;
    for (const [name, reading] of Object.entries(answer.readings)) {
      readings.set(name, [answer.cells[name][0], ...reading]);
    }
    Paper.fill(Object.fromEntries(Object.entries(texts).filter(([n, text]) => text !== typed[n])));
    form.querySelectorAll(".box").forEach(showReadings);
    for (const box of form.querySelectorAll(".box")) box.disabled = !answer.open;
    Paper.tally();
  }

  function showReadings(box) {
    const line = box.querySelector(".reading");
    if (!line) return;
    const read = [...box.querySelectorAll(".cell")].flatMap(({ name, value, dataset }) => {
      const [text, html, readable] = readings.get(name) || [];
      const isNews = text === value && html && !box.querySelector("[aria-invalid=true]");
      return isNews ? [{ html, readable, entry: dataset.entry }] : [];
    });
    const said = JSON.stringify(read);
    if (line.dataset.said === said) return;
    line.dataset.said = said;
    line.classList.toggle("wrong", read.some(({ readable }) => !readable));
    line.replaceChildren();
    for (const { html, entry } of read) {
      line.append(entry ? ` ${entry}: ` : "");
      line.insertAdjacentHTML("beforeend", html); // the server has escaped it
    }
  }

  function show() {
    const waiting = `${unsent.size} ${unsent.size === 1 ? "answer" : "answers"}`;
    const minutes = deadline && Math.max(1, Math.ceil((deadline - Date.now()) / 60000));
    let alert = minutes ? `You have extra time: ${minutes} min left.` : "";
    if (!standing.open) {
      Paper.status("Closed", unsent.size ? "wrong" : "");
      const lost = `${waiting} came too late to be saved. Tell your teacher.`;
      alert = `The sitting is closed. ${unsent.size ? lost : "Your answers are saved."}`;
      if (standing.released) alert = "Your feedback is ready. Reload this page to see it.";
    } else if (fault) {
      Paper.status(unsent.size ? `${waiting} unsent` : "Not connected", "wrong");
      alert = `${fault} Carry on: this page will keep trying.`;
    } else if (unsent.size) {
      Paper.status("Saving…");
    } else {
      Paper.status("All saved", "correct");
    }
    Paper.say("alert", alert);
    byId("as-file").hidden = !unsent.size || (standing.open && !fault);
    byId("finished").hidden = !standing.finished || !standing.open || unsent.size > 0;
    byId("finish").disabled = finishing || !standing.open || !byId("finished").hidden;
  }

  Paper.onChange((name, typed, box) => {
    const text = new TextDecoder().decode(new TextEncoder().encode(typed)); // no half characters
    const last = Math.max(unsent.get(name)?.[1] || 0, standing.cells[name]?.[1] || 0);
    unsent.set(name, [text, Math.max(Date.now() + clockError, last + 1)]);
    shelf.put(name, unsent.get(name));
    finishing = false;
    showReadings(box);
    show();
    sendIn(SOON);
  });
  byId("finish").addEventListener("click", () => {
    finishing = true;
    show();
    sendIn(0);
  });
  addEventListener("online", () => sendIn(0));
  document.addEventListener("visibilitychange", () => sendIn(0));
  addEventListener("beforeunload", (event) => unsent.size && fault && event.preventDefault());
  addEventListener("pagehide", () => {
    const body = JSON.stringify({ cells: Object.fromEntries(unsent) });
    const last = new Blob([body], { type: "application/json" });
    if (unsent.size) navigator.sendBeacon(location.pathname, last);
  });

  for (const name of Object.keys(Cells.values(form))) {
    if (shelf.get(name)) unsent.set(name, shelf.get(name));
  }
  take(standing);
  show();
  sendIn(unsent.size ? 0 : IDLE);
})();
