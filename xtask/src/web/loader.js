// Downloads and starts the program, and says why if it cannot run.

const status = document.querySelector("#status");
const bar = status.querySelector("progress");
const words = status.querySelector("p");

function fail(message) {
  [status.hidden, bar.hidden, words.textContent] = [false, true, message];
}

function checkBrowser() {
  const gl = document.createElement("canvas").getContext("webgl2");
  if (!gl) throw new Error("This page needs WebGL 2, which this browser lacks or has switched off.");
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  if (!window.WebAssembly || !window.DecompressionStream) {
    throw new Error("This page needs a browser from 2023 or later, with WebAssembly switched on.");
  }
}

// The file is compressed beforehand, so that it is small on any host, and its length is known.
async function download() {
  const response = await fetch("app.wasm.gz");
  if (!response.ok) throw new Error(`The download failed with status ${response.status}.`);
  const counter = new TransformStream({
    transform(chunk, output) {
      bar.value += chunk.length;
      output.enqueue(chunk);
    },
  });
  const file = await new Response(response.body.pipeThrough(counter)).blob();
  // Some hosts have the browser unpack it on the way.
  const isPacked = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const bytes = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
}

try {
  checkBrowser();
  const [{ default: start }, program] = await Promise.all([import("./app.js"), download()]);
  words.textContent = "Starting";
  await start({ module_or_path: program });
  status.hidden = true;
  // The right button scatters, and a long press attracts.
  addEventListener("contextmenu", (event) => event.preventDefault());
  addEventListener("error", () => fail("The program has stopped. The console says why. Reload to start again."));
} catch (error) {
  fail(error.message);
}
