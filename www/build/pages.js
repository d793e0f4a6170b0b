// The site's HTML: the playground, the tutorial, and the playground in one file.
import { gzipSync } from "node:zlib";
import { marked } from "marked";
import { readText, sha256 } from "./files.js";

const icon = `data:image/svg+xml,${encodeURIComponent(readText("www/site/icon.svg").trim())}`;
const escapeHtml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function policy({ scripts, styles, connections, workers }) {
  return [
    "default-src 'none'",
    `script-src ${scripts} 'wasm-unsafe-eval'`,
    `style-src ${styles}`,
    `connect-src ${connections}`,
    `worker-src ${workers}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

function fill(parts) {
  return readText("www/site/page.html").replace(/{{(\w+)}}/g, (_, name) => ({ icon, ...parts })[name] ?? "");
}

function sitePage(current, { script, style }, parts) {
  const link = ([label, href]) => `<a href="${href}"${label === current ? ' aria-current="page"' : ""}>${label}</a>`;
  return fill({
    policy: policy({ scripts: "'self'", styles: "'self'", connections: "'self'", workers: "'self' blob:" }),
    head: `<link rel="stylesheet" href="${style}">\n<script type="module" src="${script}"></script>`,
    navigation: `<nav>${Object.entries({ Playground: "./", Tutorial: "tutorial.html" }).map(link).join("")}</nav>`,
    notices: '<a href="poppi-offline.html" download>Save the playground as one file</a> · <a href="NOTICES.txt">Notices</a>',
    ...parts,
  });
}

const playground = {
  title: "Poppi playground",
  name: '<h1 class="name">Poppi</h1>',
  main: '<main class="playground"><noscript>The playground needs JavaScript: it learns in your browser.</noscript></main>',
};

export const playgroundPage = (assets) => sitePage("Playground", assets, playground);

/** docs/tutorial.md holds the elements, so the page and the manual are one text. */
export function tutorialPage(assets) {
  const [text] = readText("docs/tutorial.md").split("<!-- The site's tutorial page ends here. -->");
  const prose = marked.parse(text).replaceAll("<poppi-task", '<poppi-task playground="./"');
  return sitePage("Tutorial", assets, {
    title: "Poppi tutorial",
    name: '<p class="name">Poppi</p>',
    main: `<main class="prose">\n${prose}</main>`,
  });
}

export function singleFilePage({ script, style, wasm, notices }) {
  if (/<\/script|<!--/i.test(script)) throw new Error("the script holds text that would end its own element");
  const allow = (text) => `'sha256-${sha256(text).toString("base64")}'`;
  const learner = `<script type="application/gzip" id="learner">${gzipSync(wasm).toString("base64")}</script>`;
  return fill({
    ...playground,
    policy: policy({ scripts: allow(script), styles: allow(style), connections: "'none'", workers: "blob:" }),
    head: `<style>${style}</style>`,
    notices: `<details><summary>Notices</summary><pre>${escapeHtml(notices)}</pre></details>`,
    end: `<script type="module">${script}</script>\n${learner}`,
  });
}
