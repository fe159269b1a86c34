// Whole chains in the shipped worker, in the CLI and in IT++, one thread each, taking turns.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { cli, root } from "../support/site.js";

const [ROUNDS, SECONDS] = [5, 0.6];
/** IT++'s rate on the first workload, on the machine where the published detectors were timed. */
const PUBLISHED_BESIDE = 17.6e6;
const plane = (block) => `lab=plane&constellation=qam16&block=${block}&detectors=exact&sweep=20`;
const hex = (block, snr = 20) => `lab=hex&constellation=hex16&block=${block}&detectors=exact&sweep=${snr}`;
const sphere = (tx) => `lab=sphere&constellation=qam16&tx=${tx}&detectors=schnorr-euchner&sweep=20`;
const trellis = (states) => `lab=sequence&scheme=dqpsk&memory=4&states=${states}&detectors=correlation&sweep=6`;
/** A square of 16, with every other row moved along. */
const OWN_POINTS = [-3, -1, 1, 3].flatMap((im, row) => [-3, -1, 1, 3].flatMap((re) => [re + (row % 2) - 0.5, 0.9 * im]));
const WORKLOADS = [
  { name: "16-QAM, AWGN (symbols)", link: "lab=cells&constellation=qam16&sweep=14", peer: "qam-awgn", sameRate: true, target: 6 },
  { name: "exact ML, 4×4 (vectors)", link: sphere(4), peer: "sphere4", sameRate: true, target: 3 },
  { name: "exact ML, 8×8 (vectors)", link: sphere(8), peer: "sphere8", sameRate: true, target: 3 },
  { name: "16-state trellis (branches)", link: trellis(16), peer: "viterbi", unit: "work", target: 3 },
  { name: "(23,35), soft (branches)", link: "lab=sequence&scheme=convolutional&generators=23,35&detectors=coherent&sweep=3", peer: "viterbi", unit: "work", sameRate: true, target: 6 },
  { name: "16-QAM, T = 3 (blocks)", link: plane(3), published: 584e3, target: 3 },
  { name: "16-QAM, T = 7 (blocks)", link: plane(7), published: 63e3, target: 2 },
  { name: "16-QAM, T = 30 (blocks)", link: plane(30), published: 2.2e3, target: 2 },
  { name: "hex-16, T = 7 (blocks)", link: hex(7), published: 13e3, target: 2 },
];

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
const brief = (rate) => (rate >= 1e9 ? `${(rate / 1e9).toPrecision(3)} G` : rate >= 1e6 ? `${(rate / 1e6).toPrecision(3)} M` : `${(rate / 1e3).toPrecision(3)} k`);

/** Runs in the page: feeds one worker as the page's pool does, and gives its counts a second. */
async function feedWorker({ link, seconds }) {
  window.worker ??= await new Promise((ready) => (window.host.startWorker().onmessage = (event) => ready(event.target)));
  const [x, start, sums] = [Number(link.split("sweep=")[1]), performance.now(), { blocks: 0, trials: 0, errors: 0, work: 0 }];
  let [first, draws, out] = [0, 1, []];
  const post = () => {
    window.worker.postMessage({ link, job: { point: 0, curve: 0, x, first, draws } });
    first += draws;
    out.push(draws);
  };
  await new Promise((done) => {
    window.worker.onmessage = ({ data }) => {
      for (const field in sums) sums[field] += data.counted.tally[field];
      draws = Math.ceil(out.shift() * Math.min(8, 0.008 / data.counted.seconds));
      if (performance.now() - start < 1000 * seconds) post();
      if (out.length === 0) done();
    };
    [1, 2, 3].forEach(post);
  });
  return Object.fromEntries(Object.entries(sums).map(([field, sum]) => [field, (1000 * sum) / (performance.now() - start)]));
}

/** Runs in the page: the time for which its curves say that they are running. */
async function timeRun() {
  const until = async (word) => {
    while (!document.querySelector("#curves-status").textContent.startsWith(word)) await new Promise((wake) => setTimeout(wake, 10));
    return performance.now();
  };
  const start = await until("Running");
  return (await until("Finished")) - start;
}

function native(link, trials, threads = 1) {
  const start = performance.now();
  const [names, row] = cli("simulate", `${link}&trials=${Math.ceil(trials)}`, "--threads", String(threads)).split("\n");
  const cell = (name) => Number(row.replace(/".*"/, "").split(",")[names.split(",").indexOf(name)]);
  const blocks = (1000 * cell("blocks")) / (performance.now() - start);
  return { blocks, work: blocks * cell("work") };
}

export const peer = (name, ...more) => JSON.parse(execFileSync(join(root, "target/itpp_peer"), [name, SECONDS, ...more].map(String), { env: { OPENBLAS_NUM_THREADS: "1" } }));

async function idlePage(page, url) {
  await page.goto(`${url}#only=scene`);
  await page.locator("main").waitFor();
  return async (link, seconds = SECONDS) => page.evaluate(feedWorker, { link, seconds });
}

export async function workloads(page, url) {
  const [inWorker, rows] = [await idlePage(page, url), []];
  for (const { name, link, unit = "blocks", ...rival } of WORKLOADS) {
    const [warm, rounds] = [await inWorker(link), []];
    for (let round = 0; round < ROUNDS; round++) {
      const theirs = peer(rival.peer ?? "qam-awgn");
      const yardstick = theirs.per_cpu_second * (rival.published ? rival.published / PUBLISHED_BESIDE : 1);
      const ours = await inWorker(link);
      rounds.push({ yardstick, wasm: ours[unit], native: native(link, warm.trials * SECONDS)[unit], rates: ours.errors / ours.trials / theirs.error_rate });
    }
    const of = (read) => median(rounds.map(read));
    // IT++ sees only some hundred errors in its time, so the rates can be told apart no better than this.
    const agree = Math.abs(Math.log(of((round) => round.rates))) < 0.25;
    if (rival.sameRate && !agree) process.exitCode = 1;
    rows.push({
      workload: name,
      "yardstick /s": brief(of((round) => round.yardstick)),
      "worker /s": brief(of((round) => round.wasm)),
      worker: times(of((round) => round.wasm / round.yardstick)),
      target: `${rival.target}×`,
      native: times(of((round) => round.native / round.yardstick)),
      "error rate, ours over IT++’s": rival.sameRate ? `${of((round) => round.rates).toFixed(2)}${agree ? "" : " DISAGREE"}` : "",
    });
  }
  return rows;
}

export async function scaling(page, url) {
  const [inWorker, rows] = [await idlePage(page, url), []];
  const growth = [
    ["Line, T from 10 to 100", "T log T: 20×", ...[10, 100].map((block) => `lab=line&block=${block}&detectors=exact&sweep=20`)],
    ["Plane, T from 10 to 100", "T² log T: 200×", plane(10), plane(100)],
    ["Hexagons, T from 10 to 100", "T² log T: 200×", hex(10), hex(100)],
    ["The same at 0 dB, where little can be skipped", "T² log T: 200×", hex(10, 0), hex(100, 0)],
    ["Trellis, S from 64 to 1024", "S: 16×", trellis(64), trellis(1024)],
    ["Cells, 16-QAM to 16 points of your own", "at most 2×", "lab=cells&sweep=14", `lab=cells&points=${OWN_POINTS}&sweep=14`],
  ];
  for (const [change, expected, small, large] of growth) {
    const ratios = [];
    for (let round = 0; round < 3; round++) ratios.push((await inWorker(small)).blocks / (await inWorker(large)).blocks);
    rows.push({ change: `${change}: time`, measured: times(median(ratios)), "to compare": expected });
  }

  const [link, trials, pairs] = [plane(7), 2.5 * (await inWorker(plane(7))).trials, []];
  const inPage = async (workers, seed) => {
    await page.goto(`${url}#${link}&trials=${Math.ceil(trials)}&workers=${workers}&seed=${seed}`);
    return page.evaluate(timeRun);
  };
  for (let round = 0; round < ROUNDS; round++) {
    pairs.push([(await inPage(1, 2 * round)) / (await inPage(2, 2 * round + 1)), native(link, trials / 2, 2).blocks / native(link, trials / 2).blocks]);
  }
  const [workers, threads] = [0, 1].map((side) => times(median(pairs.map((pair) => pair[side]))));
  return [...rows, { change: "Two workers against one: speed", measured: workers, "to compare": `native threads: ${threads}` }];
}
