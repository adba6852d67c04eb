/* global $, Bank, Cells, Home, Progress, Question, Round, fit */
"use strict";

// Joins the screens to the buttons, the clock and the browser's history. The menu is one entry of
// the history and a round is the next, so Back leads to the menu and Forward to the round.
(() => {
  const hasKeyboard = matchMedia("(pointer: fine) and (min-width: 30.01rem)");
  const isPlaying = () => Boolean(history.state?.round && Round.now);
  const isBusy = () => document.body.getAttribute("aria-busy") === "true";

  function buttons() {
    if (!isPlaying()) return ["start", Round.now?.over === false && "resume"];
    const { mode, over } = Round.now, step = Round.step();
    if (over) return ["more", mode === "steps" && "again"];
    if (mode === "mock") return ["hand-in", "next"];
    if (step.end) return ["next"];
    if (mode === "short") return ["skip", "check"];
    const item = Round.item();
    return [step.hints < Bank.variant(item).steps[item.at].hints.length && "hint", "show", "check"];
  }

  function refresh() {
    const shown = buttons();
    for (const button of $("bar").children) button.hidden = !shown.includes(button.id);
    $("more").textContent = { steps: "Next problem", mock: "Another mock" }[Round.now?.mode] ?? "Another round";
    $("start").textContent = shown.includes("resume") ? "Start afresh" : "Start";
    $("warning").textContent = Progress.unsaved;
    $("warning").hidden = !Progress.unsaved;
    Round.save();
  }

  // A tap that comes while a question is being unpacked was meant for the last screen.
  async function show() {
    document.body.setAttribute("aria-busy", true);
    if (isPlaying()) await Promise.all(Round.now.items.map(({ id }) => Bank.unpack(id)));
    document.body.setAttribute("aria-busy", false);
    if (isPlaying() && isLate()) Round.handIn();
    const screen = !isPlaying() ? "home" : Round.now.over ? "review" : "question";
    for (const id of ["home", "question", "review"]) $(id).hidden = id !== screen;
    $("top").hidden = screen === "home";
    ({ home: Home.show, question: Question.show, review: Question.review })[screen]();
    refresh();
    tick();
    $(screen === "home" ? "title" : "heading").focus({ preventScroll: true });
    scrollTo(0, 0);
    if (screen !== "question") return;
    if (Round.item().at) $("step").scrollIntoView({ block: "nearest" });
    if (hasKeyboard.matches) $("cells").querySelector("input:enabled")?.focus({ preventScroll: true });
  }

  function play() {
    if (!history.state?.round) history.pushState({ round: true }, "");
    show();
  }

  // Brings as much of these into view as will fit, and the last of them for certain.
  function reveal(...nodes) {
    for (const node of nodes) node?.scrollIntoView({ block: "nearest" });
  }

  function answered(unread) {
    Question.update(unread);
    refresh();
    if (Round.step().end) $("feedback").focus({ preventScroll: true });
    else $("cells").querySelector("[data-judged=false]")?.select();
    watchKeypad();
    reveal($("feedback"), $("feedback").firstChild);
  }

  function check() {
    const judged = Round.check();
    answered(judged.right.length ? undefined : judged);
  }

  function another(first) {
    const { mode, ids, items, before } = Round.now;
    Round.start(mode, ids, { first, before: mode === "steps" ? [...before, items[0].id] : [] });
    play();
  }

  function giveUp() {
    Round.giveUp();
    answered();
  }

  const ACTIONS = {
    start() {
      Home.start();
      play();
    },
    resume: play,
    leave: () => history.back(),
    check,
    show: giveUp,
    skip: giveUp,
    hint() {
      Round.hint();
      if (!hasKeyboard.matches) document.activeElement.blur(); // the keypad would hide it
      Question.update();
      $("feedback").replaceChildren();
      refresh();
      watchKeypad();
      reveal($("hints").lastChild, $("hints").lastChild.firstChild);
    },
    next() {
      Round.goOn();
      show();
    },
    "hand-in"() {
      const blank = Round.now.items.filter((item) => !Question.isAnswered(item)).length;
      if (blank && !confirm(`${blank} still to answer. Hand in all the same?`)) return;
      Round.handIn();
      show();
    },
    again: () => another(Round.item().id),
    more: () => another(),
  };

  const isLate = () => !Round.now.over && Date.now() >= Round.now.deadline;

  function tick() {
    const isTimed = isPlaying() && Round.now.deadline && !Round.now.over;
    const left = isTimed && Math.max(0, Math.ceil((Round.now.deadline - Date.now()) / 1000));
    $("clock").textContent = isTimed ? `${Math.floor(left / 60)}:${`${left % 60}`.padStart(2, "0")}` : "";
    if (isTimed && isLate() && !isBusy()) show();
  }

  function watchKeypad() {
    const height = document.querySelector(".keypad")?.offsetHeight;
    document.documentElement.classList.toggle("typing", Boolean(height));
    if (height) document.documentElement.style.setProperty("--keypad", `${height}px`);
  }

  const pressMain = () => $("bar").querySelector(".main:not([hidden])").click();

  if (typeof DecompressionStream === "undefined") {
    $("warning").textContent = "This browser is too old for the drill. Update it, or try Chrome.";
    $("warning").hidden = false;
    return;
  }
  for (const [id, act] of Object.entries(ACTIONS)) $(id).onclick = () => isBusy() || act();
  $("bar").addEventListener("mousedown", (event) => event.preventDefault()); // the keypad stays up
  $("numbers").onclick = ({ target }) => {
    if (!target.value) return;
    Round.now.at = +target.value;
    show();
  };
  $("cells").addEventListener("input", ({ target }) => {
    delete target.dataset.judged;
    Round.step().values = Cells.values($("cells"));
    Question.showNumbers();
    Round.save();
  });
  document.addEventListener("cellsend", pressMain);
  document.addEventListener("submit", (event) => event.preventDefault());
  document.addEventListener("keydown", (event) => {
    const isFree = event.target.matches("#feedback, #heading, #title, #home input");
    if (event.key === "Enter" && isFree && !event.repeat) pressMain();
  });
  document.addEventListener("toggle", ({ target }) => fit(target), true);
  document.addEventListener("focusin", watchKeypad);
  document.addEventListener("focusout", watchKeypad);
  addEventListener("resize", () => fit(document));
  addEventListener("popstate", show);
  setInterval(tick, 500);
  Progress.load();
  Round.load();
  Home.restore();
  show();
})();
