// What a first visit fetches, and how long it waits.
import { gzipSync } from "node:zlib";
import { LABS } from "../support/site.js";

const ROUNDS = 3;

export async function size(page, url) {
  const bodies = [];
  page.on("response", (response) => response.url().startsWith(url) && bodies.push(response.body().then((body) => [response.url(), body])));
  await page.goto(url, { waitUntil: "networkidle" });
  const kinds = {};
  for (const [address, body] of await Promise.all(bodies)) {
    for (const kind of [address.match(/\.(\w+)$/)?.[1] ?? "html", "first load"]) kinds[kind] = (kinds[kind] ?? 0) + gzipSync(body).length;
  }
  return Object.entries(kinds).sort((a, b) => a[1] - b[1]).map(([files, bytes]) => ({ files, "gzipped (kB)": Math.round(bytes / 1000) }));
}

/** On a line of 1.6 Mbit/s with 150 ms of delay, at a quarter of the speed: a built page, against its `#` link. */
export async function phone(page, url) {
  const session = await page.context().newCDPSession(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await session.send("Network.enable");
  await session.send("Network.setCacheDisabled", { cacheDisabled: true });
  await session.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: -1 });
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.addInitScript(() => {
    const marks = (window.marks = {});
    marks.shift = 0;
    new PerformanceObserver((list) => list.getEntries().forEach((shift) => (marks.shift += shift.value))).observe({ type: "layout-shift" });
    const wanted = { text: "article .text", whole: "article .text ~ .onward", live: "body > main .live" };
    const look = () => {
      // A frame's callback comes before its painting, so the time is that of the next.
      for (const [name, selector] of Object.entries(wanted)) if (document.querySelector(selector)) requestAnimationFrame(() => (marks[name] ??= performance.now() / 1000));
      if (!marks.live) requestAnimationFrame(look);
    };
    look();
  });
  const visit = async (address) => {
    await page.goto("about:blank");
    await page.goto(url + address, { waitUntil: "commit" });
    return (await page.waitForFunction(() => window.marks?.live && window.marks, undefined, { polling: 200, timeout: 60_000 })).jsonValue();
  };
  const [rows, before] = [[], await visit("#chapter=line")];
  for (const name of ["cells", "line", "plane", "hex", "viterbi"]) {
    const { text, whole, live, shift } = await visit(`course/${name}/`);
    rows.push({ page: name, "first text (s)": text.toFixed(2), "all text (s)": whole.toFixed(2), "live (s)": live.toFixed(1), "layout shift": shift.toFixed(3), "sooner than #chapter=line": `${(before.text / text).toFixed(0)}×` });
  }
  return rows;
}

/** The time to a page's first picture, on a line of 10 Mbit/s with 40 ms of delay, from a server that gzips. */
export async function loading(page, url) {
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.setCacheDisabled", { cacheDisabled: true });
  await session.send("Network.emulateNetworkConditions", { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: -1 });
  const visit = async (link) => {
    await page.goto("about:blank");
    await page.goto(`${url}#${link}`, { waitUntil: "commit" });
    const drawn = await page.waitForFunction(() => {
      document.querySelector("figure")?.scrollIntoView();
      return document.querySelector(".stage canvas[width]") && performance.now();
    });
    return (await drawn.jsonValue()) / 1000;
  };
  const rows = [];
  for (const link of [...LABS.map((key) => `lab=${key}`), ...["cells", "line", "viterbi"].map((name) => `chapter=${name}`)]) {
    const times = [];
    while (times.length < ROUNDS) times.push(await visit(link));
    rows.push({ link, "first picture, median (s)": times.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(2) });
  }
  return rows;
}
