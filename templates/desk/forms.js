// Sends each form without leaving the page, so that a fault loses nothing that was typed.
// The server answers with `go` (the next page), `job` (where to watch its progress) or `error`.
/* exported Desk */
"use strict";

const Desk = (() => {
  const CLOSED = "The desk does not answer. Start stepmark again, and open the link that it prints.";

  async function ask(address, body) {
    const options = { method: body ? "POST" : "GET", headers: { Accept: "application/json" }, body };
    const response = await fetch(address, options).catch(() => {
      throw new Error(CLOSED);
    });
    const answer = await response.json().catch(() => ({ error: `${response.statusText}.` }));
    if (answer.error) throw new Error(answer.error);
    return answer;
  }

  function element(tag, className, ...contents) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...contents);
    return made;
  }

  // Runs `work` once the typing has paused. It can ask whether it has been called again since.
  function latest(work) {
    let calls = 0;
    return () => {
      const call = ++calls;
      const stale = () => call !== calls;
      setTimeout(() => stale() || work(stale), 250);
    };
  }

  function report(form, tone, ...contents) {
    form.querySelector(".outcome")?.remove();
    const line = element("p", `outcome notice ${tone}`, ...contents);
    line.setAttribute("role", tone === "fault" ? "alert" : "status");
    form.append(line);
    line.scrollIntoView({ block: "nearest" });
  }

  async function watch(form, address) {
    const [words, bar] = [document.createElement("span"), document.createElement("progress")];
    report(form, "working", words, bar);
    for (;;) {
      const job = await ask(address);
      if (job.go) return job;
      words.textContent = job.total ? `${job.doing}: ${job.done} of ${job.total}` : `${job.doing}…`;
      if (job.done < job.total) Object.assign(bar, { max: job.total, value: job.done });
      else bar.removeAttribute("value");
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }

  async function send(form, button) {
    if (form.ariaBusy === "true") return;
    if (form.dataset.confirm && !confirm(form.dataset.confirm)) return;
    form.ariaBusy = "true";
    const slow = setTimeout(() => report(form, "working", "Sending…", element("progress", "")), 1000);
    try {
      const address = button?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
      let answer = await ask(address, new FormData(form, button)).finally(() => clearTimeout(slow));
      if (answer.job) answer = await watch(form, answer.job);
      const next = new URL(answer.go, location);
      const samePage = next.pathname + next.search === location.pathname + location.search;
      location.assign(next);
      if (samePage && next.hash) location.reload();
    } catch (error) {
      report(form, "fault", error.message);
      form.ariaBusy = "false";
    }
  }

  document.addEventListener("submit", (event) => {
    if (event.defaultPrevented || event.target.getAttribute("method") !== "post") return;
    event.preventDefault();
    send(event.target, event.submitter);
  });

  // The browser's Back button may bring a page back as it was left: busy, and out of date.
  addEventListener("pageshow", (event) => event.persisted && location.reload());

  // The secret is in a cookie by now, and need not stand where a class might see it.
  const here = new URL(location);
  if (here.searchParams.has("secret")) {
    here.searchParams.delete("secret");
    history.replaceState(null, "", here);
  }

  return { ask, element, latest, report };
})();
