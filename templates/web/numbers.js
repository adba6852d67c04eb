/* exported Numbers */
"use strict";

// A first look at a typed number. The marker reads far more than this does, so it calls a number
// read, or unreadable, only where the marker must agree. All else is just unusual.
const Numbers = (() => {
  const DECIMAL = /^[-+]?(?=\.?\d)\d{0,25}(?:\.(\d{0,25}))?(?:e([-+]?\d\d?))?$/i;
  const TIMES_TEN = / ?[x×*] ?10\^([-+]?\d\d?)$/;
  const FRACTION = /^-?(?:0|[1-9]\d{0,14})\/[1-9]\d{0,14}$/;
  const BINARY = /^-?(?=\.?\d)[01]{0,100}(?:\.[01]{0,100})?$/;
  // The pattern, the cause, and whether more typing could put it right.
  const FAULTS = [
    [/^[-+./]+$/, "it has no digits", true],
    [/^[-+./\d]*[-+/]$/, "it is not finished", true],
    [/^[-+]?\d*\.\d*\.[.\d]*\d$/, "it has two decimal points", false],
    [/^\/[-+./\d]*$/, "a fraction needs a number before the /", false],
    [/^-?[.\d]+\/0+$/, "it divides by zero", true],
    [/^-?\d*\.\d+ +-?\d*\.\d+$|^[-.\d]+(?:, |; ?| or )[-.\d]*\d$/, "it has two numbers", false],
    [/^(?!.*pi)[a-df-z]+$|^-?[.\d]+(?:o[.\d]*|[il]\d\d+)$/i, "it has letters in it", false],
  ];
  const NOT_BINARY = [/^-?[.\d]*[2-9][.\d]*$/, "a binary number has only 0 and 1", false];

  // `state` is blank, read, unreadable or unusual. `places` is null for what is not a decimal.
  function look(typed, kind = "number") {
    const text = typed.trim().replace(/−/g, "-");
    if (text === "" || text === "-") return { state: "blank" };
    if (kind === "binary") {
      if (BINARY.test(text)) return { state: "read", places: null };
    } else {
      const decimal = DECIMAL.exec(text.replace(TIMES_TEN, "e$1"));
      if (decimal) {
        const places = Math.max(0, (decimal[1] || "").length - Number(decimal[2] || 0));
        return { state: "read", places };
      }
      if (FRACTION.test(text)) return { state: "read", places: null };
    }
    const faults = kind === "binary" ? [NOT_BINARY, ...FAULTS] : FAULTS;
    const fault = faults.find(([pattern]) => pattern.test(text));
    if (!fault) return { state: "unusual" };
    return { state: "unreadable", cause: fault[1], unfinished: fault[2] };
  }

  // What to tell the student, or null. Where an `exact` value is wanted, a short one is usual.
  function remark(typed, kind, decimals, exact) {
    const { state, cause, unfinished, places } = look(typed, kind);
    if (state === "unreadable") {
      return { text: `This cannot be read: ${cause}.`, tone: "wrong", unfinished };
    }
    const advice = (text) => ({ text, tone: "imprecise", unfinished: true });
    if (state === "unusual") {
      if (/\d,\d/.test(typed)) return advice("Use a point for decimals, and no commas.");
      const usual = kind === "binary" ? "101.01" : "−1.25 or 7/12";
      return advice(`Check this. A plain number is like ${usual}.`);
    }
    if (state === "read" && places !== null && places < decimals && (places || !exact)) {
      const text = `Unless exact, give ${decimals} decimal place${decimals > 1 ? "s" : ""}.`;
      return exact ? { text, tone: "" } : advice(text);
    }
    return null;
  }

  return { look, remark };
})();
