/* exported $, element, Bank */
"use strict";

const $ = (id) => document.getElementById(id);

// Children that are strings are set as text. Our own markup goes in `innerHTML`.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

// What phone.py put in the page. A topic's variants are unpacked when it is first asked.
const Bank = (() => {
  const bank = JSON.parse($("bank").textContent);
  const byId = new Map(bank.topics.map((topic) => [topic.id, topic]));
  const unpacked = new Map();

  async function unpack(id) {
    if (unpacked.has(id)) return;
    const bytes = Uint8Array.from(atob(byId.get(id).variants), (byte) => byte.charCodeAt(0));
    const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
    unpacked.set(id, await new Response(stream).json());
  }

  return {
    ...bank,
    unpack,
    topic: (id) => byId.get(id),
    variant: ({ id, variant }) => unpacked.get(id)[variant],
  };
})();
