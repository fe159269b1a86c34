// A student's and a lecturer's part in the ready assignment on MIMO, for the tests and the benchmark.
import { text } from "node:stream/consumers";
import { mmse } from "./detectors.js";

export const K_BEST = `import numpy as np
def detect(y, h, k, points):
    q, r = np.linalg.qr(h)
    z, paths = q.T @ y, [(0, np.zeros(h.shape[1]))]
    for depth in reversed(range(h.shape[1])):
        grown = []
        for metric, x in paths:
            for level in points:
                x = x.copy()
                x[depth] = level
                grown.append((metric + (z[depth] - r[depth] @ x) ** 2, x))
        paths = sorted(grown, key=lambda path: path[0])[:k]
    return paths[0][1]
`;
export const MIMO_CODE = [mmse(true), K_BEST];

/** The file of another student, with these answers from the last backwards. */
export function handIn(model, student, ...last) {
  const answers = [...model.answers.slice(0, -last.length).fill(""), ...last];
  return JSON.stringify({ ...model, student, answers });
}

/** Hands a page's assignment in with no answers, and gives that file's content. */
export async function blankHandIn(page) {
  await page.getByRole("button", { name: "See it as a student" }).click();
  await page.getByLabel("Your name or student number").fill("Model");
  await page.getByRole("button", { name: "Begin" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Hand in" }).click()]);
  return JSON.parse(await text(await download.createReadStream()));
}

/** `files` has the content of each under its name. */
export function choose(page, files) {
  const chosen = Object.entries(files).map(([name, content]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) }));
  return page.getByLabel("Choose files").setInputFiles(chosen);
}
