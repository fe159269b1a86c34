// The built site, served from a sub-path, and a browser to open it in.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = join(root, "dist");
const SUB_PATH = "/courses/lab/";
/** Every folder beside that one holds the site too, as if for another course. */
const ANY_COURSE = /^\/courses\/\w+\//;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm", ".woff2": "font/woff2", ".png": "image/png" };

/** `extra` maps more file names to functions from a request's body to a page. */
export async function serve(extra = {}, { gzip = false } = {}) {
  const packed = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const file = pathname.replace(/\/$/, "/index.html").replace(ANY_COURSE, "");
    const body = ANY_COURSE.test(pathname) && (extra[file] ? extra[file](await text(request)) : await readFile(join(dist, file)).catch(() => null));
    if (body && gzip) {
      if (!packed.has(file)) packed.set(file, gzipSync(body));
      response.setHeader("content-encoding", "gzip");
    }
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(packed.get(file) ?? (body || ""));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close: () => server.close().closeAllConnections() };
}

export function launch() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
}

/** The tests take the command that `cargo test` has built, and the benchmark names another profile. */
export const programs = join(resolve(root, process.env.CARGO_TARGET_DIR ?? "target"), process.env.CLI_PROFILE ?? "debug");
export const cliPath = join(programs, "voronoi-lab");

export function cli(...words) {
  return execFileSync(cliPath, words, { encoding: "utf8" });
}

export const LABS = cli("labs").trim().split("\n");

/** Why to skip a test that needs a program, if `cargo xtask test` has found it missing. */
export function lacking(program) {
  return Boolean(process.env.MISSING?.includes(program)) && `${program} is not installed`;
}
