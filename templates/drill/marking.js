/* global Bank, Expressions */
/* exported Marking */
"use strict";

// Judges one step as stepmark/drill/steps.py does, by ranges that came with the page.
const Marking = (() => {
  const DECIMAL = /^([-+]?(?=\.?\d)\d*(?:\.(\d*))?)(?:(?:e| ?[x×*] ?10\^)([-+]?\d\d?))?$/i;
  const FRACTION = /^[-+]?\d+ *\/ *-?\d+$/;
  const BINARY = /^(-?)(?=\.?\d)([01]*)(?:\.([01]*))?$/;
  const NOISE = 1e-6; // of the last place
  const refuse = (cause) => { throw new SyntaxError(cause); };
  const all = (found) => found.every(Boolean);
  const either = (one, other) => one.map((is, n) => is || other[n]);

  function readNumber(text) {
    const decimal = DECIMAL.exec(text);
    if (decimal) {
      const [, digits, fraction = "", power = 0] = decimal;
      const places = Math.max(0, fraction.length - power);
      return { value: +`${digits}e${power}`, places, plain: true };
    }
    const tree = Expressions.parse(text), value = Expressions.value(tree);
    if (Expressions.letters(tree).length) refuse("it has letters where a number is wanted");
    if (!Number.isFinite(value)) refuse("it has no value");
    if (/\d ?\(/.test(text) || value !== Expressions.value(Expressions.parse(text, true))) {
      refuse("it can be read in two ways");
    }
    if (/^[-+(\d./) ]*$/.test(text) && /\(|^[-+]{2}/.test(text) || /=|10\^/.test(text)) {
      refuse("give a plain number, such as −1.25 or 7/12");
    }
    return { value, places: null, plain: FRACTION.test(text) };
  }

  function readBinary(text) {
    const [, sign, whole, part = ""] = BINARY.exec(text) || refuse("it is not a binary number");
    const value = (sign ? -1 : 1) * parseInt(whole + part, 2) / 2 ** part.length;
    return { value, places: null, plain: true };
  }

  function read(key, texts) {
    if (key.kind === "choice") return { letter: texts[0], numbers: [] };
    if (key.kind !== "expression") {
      const plain = texts.map((text) => text.replace(/[−–—]/g, "-").replace(/^([-+]) +/, "$1"));
      return { numbers: plain.map(key.kind === "binary" ? readBinary : readNumber) };
    }
    return { tree: Expressions.read(texts[0], key.answer, key.decimals), numbers: [] };
  }

  function toPlaces(value, places, rule) {
    const scaled = Math.abs(value) * 10 ** places, units = Math.floor(scaled + NOISE);
    const rest = scaled - units;
    const up = rest > 0.5 + NOISE || (rest > 0.5 - NOISE && (rule === "up" || units % 2 === 1));
    return (Math.sign(value) * (units + (up && rule !== "chop"))) / 10 ** places;
  }

  const restates = (key, number) => !number.plain && key.decimals !== null && !key.exact;

  function inRange(key, number, low, high) {
    const slack = Math.abs(number.value) * 1e-13;
    return low - slack <= number.value && number.value <= high + slack && !restates(key, number);
  }

  function isShort(places, { value, places: written }, low, high) {
    if (written === null || written > places || !value) return false;
    const ends = [low, high].flatMap((end) => ["even", "up"].map((r) => toPlaces(end, places, r)));
    const within = Math.min(...ends) <= value && value <= Math.max(...ends);
    return within || value === toPlaces((low + high) / 2, places, "chop");
  }

  // For each entry, whether it is right in full, or to so many `fewer` places.
  function matched(key, { numbers }, fewer) {
    const spans = key.low.map((low, n) => [low, key.high[n]]);
    const fits = (number, span) =>
      inRange(key, number, ...span) || (fewer > 0 && isShort(key.decimals - fewer, number, ...span));
    if (key.kind !== "eigenvalues") return numbers.map((number, n) => fits(number, spans[n]));
    return numbers.map((number) => {
      const place = spans.findIndex((span) => fits(number, span));
      return place >= 0 && Boolean(spans.splice(place, 1)); // only as often as it is repeated
    });
  }

  function distanceFromSpan(vector, basis) {
    const remainder = (start, units) => units.reduce((v, unit) => {
      const along = Expressions.dot(v, unit);
      return v.map((entry, n) => entry - along * unit[n]);
    }, start);
    const units = [];
    for (const each of basis) {
      const rest = remainder(each, units);
      units.push(rest.map((entry) => entry / Math.hypot(...rest)));
    }
    return Math.hypot(...remainder(vector, units));
  }

  function inEigenspace({ shape, space }, { numbers }) {
    const size = shape[shape.length - 1], independent = [], found = [];
    for (let start = 0; start < numbers.length; start += size) {
      const row = numbers.slice(start, start + size), vector = row.map(({ value }) => value);
      const length = Math.hypot(...vector), places = Math.max(...row.map((n) => n.places || 0));
      const rounding = places >= 3 ? Math.min(Math.sqrt(size) * 10 ** -places, 2e-3 * length) : 0;
      const slack = Math.max(rounding, 1e-9 * length);
      const isNew = distanceFromSpan(vector, independent) > 2 * slack;
      found.push(isNew && distanceFromSpan(vector, space) <= slack);
      if (found[found.length - 1]) independent.push(vector);
    }
    return found;
  }

  function hits(key, answer) {
    if (answer.letter) return [answer.letter === key.answer];
    if (answer.tree) return [Expressions.same(Expressions.parse(key.answer), answer.tree, key.decimals)];
    return key.space.length ? inEigenspace(key, answer) : matched(key, answer, 0);
  }

  // Two places short counts only if neither the calculator nor a known mistake gives it too.
  function nearHits(key, answer) {
    const rivals = [{ low: key.shortcut, high: key.shortcut }, ...key.traps];
    const isRival = (rival) => rival.low.length && all(matched({ ...key, ...rival }, answer, 2));
    const near = matched(key, answer, 1);
    return !key.decimals || rivals.some(isRival) ? near : either(near, matched(key, answer, 2));
  }

  function verdictOf(key, answer, right) {
    if (all(right)) {
      const unexpanded = key.expanded && answer.tree && !Expressions.isMultipliedOut(answer.tree);
      return unexpanded ? ["wrong", "unexpanded"] : ["correct", ""];
    }
    const near = key.low.length && key.decimals !== null ? nearHits(key, answer) : right;
    if (all(near)) return ["imprecise", "short"];
    if (answer.numbers.some((number) => restates(key, number))) return ["wrong", "unworked"];
    const sprung = key.traps.filter((trap) => all(hits({ ...key, ...trap }, answer)));
    const notes = [...new Set(sprung.map(({ note }) => note))];
    if (notes.length) return ["wrong", notes.length === 1 ? notes[0] : ""];
    const isRough = key.rough && all(either(near, hits({ ...key, ...key.rough }, answer)));
    return isRough ? ["imprecise", "rough"] : ["wrong", ""];
  }

  // `cells` has the text of each cell, in order.
  function judge(key, cells) {
    const texts = cells.map((text) => text.trim());
    if (texts.includes("")) return { verdict: "blank", note: "", right: [] };
    try {
      const answer = read(key, texts), right = hits(key, answer);
      const [verdict, note] = verdictOf(key, answer, right);
      const usual = Bank.notes[note]?.replace(/\{(\w+)\}/, (_, name) => key[name]);
      return { verdict, note: usual ?? note, right };
    } catch (fault) {
      if (!(fault instanceof SyntaxError)) throw fault;
      return { verdict: "unreadable", note: fault.message, right: [] };
    }
  }

  return { judge };
})();
