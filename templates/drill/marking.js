// Marks a typed number against ranges that were worked out when the page was made.

function readNumber(typed) {
  const text = typed.replace(/[−–—]/g, "-").trim().replace(/^([-+]) +/, "$1");
  const fraction = text.match(/^([-+]?\d+) *\/ *(-?\d+)$/);
  if (fraction) return +fraction[2] ? { value: fraction[1] / fraction[2], places: Infinity } : null;
  const decimal = text.match(/^[-+]?(?=\.?\d)\d*(?:\.(\d*))?(?:e([-+]?\d{1,2}))?$/i);
  return decimal && { value: +text, places: (decimal[1] || "").length - (decimal[2] || 0) };
}

function markNumber(variant, { value, places }) {
  const slack = Math.abs(value) * 1e-13;
  const holds = ([low, high]) => low - slack <= value && value <= high + slack;
  if (holds(variant.range)) return { verdict: "correct" };
  if (places < variant.decimals && variant.nearly.includes(value)) return { verdict: "imprecise" };
  // Where two mistakes give this value, there is no telling which was made.
  const traps = variant.traps.filter(holds);
  return { verdict: "wrong", note: traps.length === 1 ? traps[0][2] : undefined };
}
