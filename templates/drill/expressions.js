/* exported Expressions */
"use strict";

// Reads and compares typed formulas. It reads the plain spellings of question_bank/maths/grammar,
// and throws a SyntaxError for the rest: it may read less than the marker, but never otherwise.
const Expressions = (() => {
  const FUNCTIONS = {
    sinh: Math.sinh, cosh: Math.cosh, tanh: Math.tanh, sin: Math.sin, cos: Math.cos, tan: Math.tan,
    exp: Math.exp, ln: Math.log, log10: Math.log10, sqrt: Math.sqrt, cbrt: Math.cbrt,
  };
  const CONSTANTS = { e: Math.E, pi: Math.PI };
  const NAMES = Object.keys(FUNCTIONS).join("|");
  const TOKEN = new RegExp(
    `(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?|${NAMES}|pi|[a-zλ](?:_?\\d+|_[nk])?|\\S`, "g",
  );
  const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  const refuse = (cause) => { throw new SyntaxError(cause); };

  function tokens(typed) {
    const text = typed.toLowerCase()
      .replace(/[⁰¹²³⁴-⁹]+/g, (power) => `^${[...power].map((c) => RAISED.indexOf(c)).join("")} `)
      .normalize("NFKC").replace(/[−–—]/g, "-").replace(/\*\*/g, "^").replace(/[×·]/g, "*")
      .replace(/÷/g, "/").replace(/√/g, "sqrt").replace(/π/g, "pi").replace(/lambda/g, "λ")
      .replace(/[[{]/g, "(").replace(/[\]}]/g, ")")
      .replace(/^\s*[a-zφϕ]_?\d*\s*(?:\([a-zλ]\))?\s*=/, "");
    if (/[a-z]{3}/.test(text.replace(new RegExp(NAMES, "g"), " "))) refuse("it has a word in it");
    return [...text.matchAll(TOKEN)].map((m) => ({ text: m[0], spaced: text[m.index - 1] === " " }));
  }

  // A tree of { op, a, b }, { value, places } and { name }. With `long`, 1/2x is 1/(2x).
  function parse(typed, long = false) {
    const rest = tokens(typed);
    const take = (...texts) => texts.includes(rest[0]?.text) && rest.shift().text;
    const runsOn = () => rest.length && /^[a-zλ(.\d]/.test(rest[0].text);

    function sum() {
      let a = product();
      for (let op; (op = take("+", "-")); ) a = { op, a, b: product() };
      return a;
    }
    function beside() {
      if (/^[.\d]/.test(rest[0].text)) refuse("a sign such as +, * or ^ is missing before a number");
      return power();
    }
    function product() {
      let a = signed();
      for (let op; (op = take("*", "/")) || runsOn(); ) {
        let b = op ? signed() : beside();
        while (op === "/" && long && runsOn() && !rest[0].spaced) b = { op: "*", a: b, b: beside() };
        a = { op: op || "*", a, b };
      }
      return a;
    }
    function signed() {
      const sign = take("+", "-");
      return sign === "-" ? { op: "minus", a: signed() } : power();
    }
    function power() {
      const a = atom();
      if (!take("^")) return a;
      const bare = rest[0]?.text !== "(", b = signed();
      const doubtful = "value" in a || a.name === "e" ? /^[a-z]/ : b.value === 1 ? /^\// : /^$/;
      if (bare && rest.length && doubtful.test(rest[0].text)) refuse("put the power in brackets");
      return { op: "^", a, b };
    }
    function atom() {
      if (!rest.length) refuse("it stops short: something is missing at the end");
      const { text } = rest.shift();
      if (text === "(") {
        const inside = sum();
        return take(")") ? inside : refuse("a bracket is not closed");
      }
      if (Object.keys(FUNCTIONS).includes(text)) {
        return rest[0]?.text === "(" ? { op: text, a: atom() } : refuse(`write ${text}(…)`);
      }
      if (/^\.?\d/.test(text)) {
        if (text.includes("e")) refuse("write a power of ten as *10^(-3)");
        return { value: +text, places: (text.split(".")[1] || "").length };
      }
      if (!/^[a-zλ]/.test(text)) refuse(`“${text}” is out of place`);
      return { name: text.replace(/_(?=\d)/, "").replace(/^(λ|x_[nk])$/, "x") };
    }
    const tree = sum();
    return rest.length ? refuse(`“${rest[0].text}” is out of place`) : tree;
  }

  const parts = (node) => [node, ...[node.a, node.b].filter(Boolean).flatMap(parts)];
  const letters = (node) => [
    ...new Set(parts(node).flatMap(({ name }) => (name && !CONSTANTS[name] ? [name] : []))),
  ];

  // `moves` maps a decimal's node to what is added to it.
  function value(node, point = {}, moves = new Map()) {
    if (node.name) return CONSTANTS[node.name] ?? point[node.name];
    if (!node.op) return node.value + (moves.get(node) || 0);
    const a = value(node.a, point, moves), b = node.b && value(node.b, point, moves);
    if (FUNCTIONS[node.op]) return FUNCTIONS[node.op](a);
    return { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "^": a ** b, minus: -a }[node.op];
  }

  const dot = (u, v) => u.reduce((total, entry, n) => total + entry * v[n], 0);

  // The multiples of these columns that come nearest to the target: the smallest, if several do.
  function leastSquares(columns, target) {
    const done = [];
    const unknowns = (place, size) => columns.map((_, n) => (n === place ? size : 0));
    const reduce = (start) => done.reduce((v, unit) => {
      const along = dot(v.rows, unit.rows);
      const less = (mine, theirs) => mine.map((entry, n) => entry - along * theirs[n]);
      return { rows: less(v.rows, unit.rows), made: less(v.made, unit.made) };
    }, start);
    columns.forEach((column, n) => {
      const v = reduce({ rows: [...column, ...unknowns(n, 1e-6)], made: unknowns(n, 1) });
      const scaled = (entries) => entries.map((entry) => entry / Math.hypot(...v.rows));
      done.push({ rows: scaled(v.rows), made: scaled(v.made) });
    });
    return reduce({ rows: [...target, ...unknowns()], made: unknowns() }).made.map((m) => -m);
  }

  // Equal at many points. With `decimals`, each typed decimal may first move by less than a unit.
  function same(key, typed, decimals) {
    const names = letters({ a: key, b: typed });
    const spread = (n, k) => 5 * ((n * Math.sqrt(2 + k * (k + 1)) + 0.31 * k) % 1) - 2;
    const points = Array.from({ length: 40 }, (_, n) =>
      Object.fromEntries(names.map((name, k) => [name, spread(n + 1, 2 * k)])),
    ).filter((point) => Number.isFinite(value(key, point) - value(typed, point)));
    if (points.length < 4) return false;
    const wanted = points.map((point) => value(key, point));
    const noise = 1e-13 * wanted.reduce((total, y) => total + Math.abs(y), 1);
    const moves = new Map();
    const misses = (moved) => points.map((point, n) => wanted[n] - value(typed, point, moved));
    const agrees = () => misses(moves).every((miss) => Math.abs(miss) <= noise);
    if (agrees() || decimals === null) return agrees();

    const loose = parts(typed).filter((node) => node.places && node.value);
    const unit = (node) => 10 ** -Math.max(node.places, decimals);
    const shift = (node, units) => (moves.get(node) || 0) + units * unit(node);
    for (let round = 0; round < 4; round += 1) {
      const left = misses(moves);
      const columns = loose.map((node) =>
        misses(new Map(moves).set(node, shift(node, 1))).map((miss, n) => left[n] - miss));
      const size = Math.hypot(...columns.flat()) || 1;
      const scaled = (entries) => entries.map((entry) => entry / size);
      leastSquares(columns.map(scaled), scaled(left))
        .forEach((units, n) => moves.set(loose[n], shift(loose[n], units)));
    }
    return agrees() && loose.every((node) => Math.abs(moves.get(node)) <= 0.999 * unit(node));
  }

  const isSum = (node) => node.op === "+" || node.op === "-";
  const isBracket = (node) => isSum(node) && letters(node).length > 0;

  function isSumOfTerms(node) {
    if (!isSum(node)) return !parts(node).some(isBracket);
    return !(node.op === "-" && isBracket(node.b)) && isSumOfTerms(node.a) && isSumOfTerms(node.b);
  }

  // A number may stand outside, as in (x + 1)/2.
  function isMultipliedOut(node) {
    const lettered = [node.a, node.b].filter((part) => part && letters(part).length);
    const wraps = ["minus", "*", "/"].includes(node.op) && lettered.length === 1;
    return wraps ? isMultipliedOut(lettered[0]) : isSumOfTerms(node);
  }

  // The usual reading, unless it has a stray letter or only the other reading is right.
  function read(typed, keyText, decimals) {
    const key = parse(keyText), usual = parse(typed), known = letters(key);
    const isKin = (name) => /\d$/.test(name) && known.some((k) => /\d$/.test(k) && k[0] === name[0]);
    const strangers = letters(usual).filter((name) => !["x", ...known].includes(name) && !isKin(name));
    if (strangers.length) refuse(`it uses ${strangers.join(" and ")}, which the answer should not have`);
    if (known.length === 1 && known[0] !== "x" && letters(usual).join() === "x") {
      const renamed = JSON.parse(JSON.stringify(usual).replaceAll('"x"', `"${known[0]}"`));
      if (same(key, renamed, decimals)) refuse(`it has x where the question has ${known[0]}`);
    }
    if (!same(key, usual, decimals) && same(key, parse(typed, true), decimals)) {
      refuse("it can be read in two ways, and only one is right; add brackets");
    }
    return usual;
  }

  return { parse, read, letters, value, same, isMultipliedOut, dot };
})();
