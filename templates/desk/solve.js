// Choosing a method brings its example and its help. Givens that the teacher typed are kept.
"use strict";

document.querySelector(".solve select").addEventListener("change", async ({ target }) => {
  const form = target.form;
  const address = new URL(form.action);
  address.search = new URLSearchParams({ method: target.value });
  const response = await fetch(address);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!response.ok || page.querySelector("select").value !== target.value) return;
  const givens = form.elements.givens;
  const example = page.querySelector("textarea").value;
  if (givens.value === givens.dataset.example || !givens.value.trim()) givens.value = example;
  givens.dataset.example = example;
  form.querySelector("dl").replaceWith(page.querySelector("dl"));
});
