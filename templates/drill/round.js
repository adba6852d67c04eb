// Plays a round of questions.

const $ = (id) => document.getElementById(id);
const bank = JSON.parse($("bank").textContent);
const VERDICTS = { correct: "Correct.", imprecise: "Nearly.", wrong: "Wrong." };
const LETTERS = "ABCDEFGH";
let round, topic, variant;

function unpack(packed) {
  const [shape, ...figures] = packed.split(" ");
  return bank.shapes[shape].replace(/\ue000/g, () => figures.shift());
}

function reveal(shown) {
  for (const [id, visible] of Object.entries(shown)) $(id).hidden = !visible;
  $("unsaved").textContent = progress.unsaved;
  $("unsaved").hidden = !progress.unsaved;
}

function showHome() {
  for (const tally of document.querySelectorAll("[data-known]")) {
    const own = bank.topics.filter((each) => each.chapter === +tally.dataset.known);
    const known = own.filter((each) => progress.topics[each.id]?.streak);
    tally.textContent = `${known.length} of ${own.length}`;
  }
  reveal({ home: true, question: false });
  if (round?.answered) $("summary").textContent = `${round.right} right out of ${round.answered}`;
  if (round) $("summary").focus();
}

function start() {
  progress.load();
  const ticked = new FormData($("home")).getAll("chapter").map(Number);
  const queue = bank.topics
    .filter((each) => !ticked.length || ticked.includes(each.chapter))
    .map((each) => [progress.urgency(each.id), each])
    .sort(([a], [b]) => a - b)
    .slice(0, bank.round)
    .map(([, each]) => each);
  round = { queue, asked: 0, answered: 0, right: 0 };
  ask();
}

function ask() {
  topic = round.queue[round.asked++];
  if (!topic) return showHome();
  // Each variant comes once before any comes again.
  topic.turn = (topic.turn ?? Math.floor(Math.random() * topic.variants.length)) + 1;
  variant = topic.variants[topic.turn % topic.variants.length];
  const chapter = document.querySelector(`[data-known="${topic.chapter}"]`).previousElementSibling;
  $("heading").innerHTML =
    `Question ${round.asked} of ${round.queue.length} <span class="quiet">${chapter.innerHTML}</span>`;
  $("text").innerHTML = unpack(variant.text);
  $("options").replaceChildren(...(variant.options || []).map(optionButton));
  $("typed").value = $("hint").textContent = "";
  $("typed").disabled = false;
  reveal({ home: false, question: true, feedback: false, next: false, skip: true, check: true });
  reveal({ options: variant.options, typing: !variant.options });
  scrollTo(0, 0);
  $("heading").focus();
}

function optionButton(option, place) {
  const button = document.createElement("button");
  button.innerHTML = `<b>${LETTERS[place]}</b> <span>${unpack(option)}</span>`;
  button.onclick = () => choose(place);
  return button;
}

function choose(place) {
  const buttons = $("options").children, right = LETTERS.indexOf(variant.answer);
  const flag = (button, tone, words) => {
    button.className = tone;
    button.insertAdjacentHTML("beforeend", `<small>${words}</small>`);
  };
  for (const button of buttons) button.disabled = true;
  flag(buttons[right], "correct", "The right answer");
  if (place !== right) flag(buttons[place], "wrong", "Your answer");
  conclude({ verdict: place === right ? "correct" : "wrong", note: variant.notes[place] });
}

function check() {
  const number = readNumber($("typed").value);
  $("hint").textContent = number ? "" : "Type one number, such as -1.2345 or 7/12.";
  if (!number) return;
  $("typed").disabled = true;
  conclude(markNumber(variant, number));
}

function conclude({ verdict, note }) {
  const right = verdict === "correct";
  round.answered += 1;
  round.right += right;
  progress.record(topic.id, right);
  $("feedback").className = verdict;
  $("verdict").textContent = VERDICTS[verdict];
  $("note").innerHTML = note ? unpack(note) : "";
  if (verdict === "imprecise") $("note").append(`Give ${variant.decimals} decimal places.`);
  if (!right) $("note").append(` The answer is ${variant.answer.replace("-", "−")}.`);
  $("solution").innerHTML = unpack(variant.solution);
  reveal({ feedback: true, next: true, skip: false, check: false });
  $("feedback").focus();
}

for (const [id, act] of [["home", start], ["typing", check]]) {
  $(id).onsubmit = (event) => {
    event.preventDefault();
    act();
  };
}
$("next").onclick = $("skip").onclick = ask;
$("stop").onclick = showHome;
progress.load();
showHome();
