// Rare errors: the page's time with importance sampling, against what counting would take IT++.
import { cli } from "../support/site.js";
import { timeCurves } from "./page.js";
import { median, peer } from "./workloads.js";

/** The errors that make a 95% interval ±10%, if they come one at a time. Clusters would take IT++ longer still. */
const ERRORS_NEEDED = (1.96 / 0.1) ** 2;
const RACES = [
  { name: "4×4 16-QAM, exact ML, to ±10% at 10⁻⁶", link: "lab=sphere&constellation=qam16&tx=4&detectors=schnorr-euchner&sweep=31.3", rival: ["sphere4", 31.3], symbols: 4 },
  { name: "16-QAM in noise, to ±10% at 10⁻⁶", link: "lab=cells&sweep=20.9", rival: ["qam-awgn"], symbols: 1 },
];
const CURVES = [
  { name: "4×4 4-QAM, 10 to 40 dB", link: "lab=sphere&constellation=qam4&tx=4&detectors=schnorr-euchner&sweep=10:5:40" },
  { name: "16-QAM in noise, 0 to 26 dB", link: "lab=cells&sweep=0:2:26" },
];

export async function depth(page, url) {
  await page.goto(`${url}#lab=line`);
  await page.locator("#curves-status").waitFor();
  const rows = [];
  for (const { name, link, rival, symbols } of [...RACES, ...CURVES]) {
    const [weighted, rounds] = [`${link}&estimator=importance${rival ? "&workers=1" : ""}`, []];
    const rate = Number(cli("simulate", weighted).trim().split("\n").at(-1).split(",")[5]);
    for (let seed = 1; seed <= 5; seed++) {
      const ours = (await page.evaluate(timeCurves, `${weighted}&seed=${seed}`))[1] / 1000;
      rounds.push({ ours, theirs: rival && ERRORS_NEEDED / rate / symbols / peer(...rival).per_cpu_second });
    }
    const of = (read) => median(rounds.map(read));
    rows.push({
      task: name,
      "last rate": rate.toExponential(1),
      "page (s)": of((round) => round.ours).toFixed(2),
      "IT++ (s)": rival ? of((round) => round.theirs).toFixed(0) : "",
      ratio: rival ? `${Math.round(of((round) => round.theirs / round.ours))}×` : "",
    });
  }
  return rows;
}
