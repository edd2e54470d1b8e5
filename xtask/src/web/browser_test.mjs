// Works the demo as a phone's user would, in headless Chromium. `cargo xtask web --test` runs it.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

const { SITE, CHROMIUM, SCENES } = process.env;
const SCREEN = { width: 390, height: 844 };
// How long anything may take to show, in milliseconds. Drawing is in software.
const PATIENCE = 120_000;
// The middles of the toolbar's buttons, of the closed sheet's header, and of the picker's second picture.
const [SCENES_BUTTON, PAUSE_BUTTON] = [{ x: 52, y: 803 }, { x: 123, y: 803 }];
const HEADER = { x: 250, y: 750 };
const SECOND_PICTURE = { x: 195, y: 90 };
const CARD = [17, 25, 43];

const browser = await chromium.launch({
  executablePath: CHROMIUM,
  args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
});
after(() => browser.close());

class Phone {
  errors = [];

  // Runs `play` on a new phone, and fails on any error in its console.
  static async use(play) {
    const phone = new Phone();
    phone.page = await browser.newPage({ viewport: SCREEN, hasTouch: true, isMobile: true });
    phone.page.setDefaultTimeout(PATIENCE);
    phone.page.on("pageerror", (error) => phone.errors.push(error.message));
    phone.page.on("console", (line) => {
      // Bevy writes its own errors as plain lines.
      if (line.type() === "error" || line.text().includes("ERROR")) phone.errors.push(line.text());
    });
    phone.devTools = await phone.page.context().newCDPSession(phone.page);
    await phone.page.addInitScript(countDraws);
    try {
      await play(phone);
      assert.deepEqual(phone.errors, []);
    } finally {
      await phone.page.close();
    }
  }

  async open(query) {
    await this.page.goto(`${SITE}steerlib_demo/?${query}`);
    await this.until("the sheet", async () => sheetHeight(await this.look()) > 0);
  }

  async look() {
    return PNG.sync.read(await this.page.screenshot());
  }

  async until(what, isSo) {
    for (const start = Date.now(); !(await isSo()); await sleep(100)) {
      assert.deepEqual(this.errors, []);
      assert.ok(Date.now() - start < PATIENCE, `gave up waiting for ${what}`);
    }
  }

  // Three pictures, because two could be the same moment, loaded by parts.
  async untilMoving() {
    const seen = new Set();
    await this.until("the scene to move", async () => seen.add(litRuns(await this.look()).join()).size > 3);
  }

  async untilIdle() {
    const draws = () => this.page.evaluate(() => window.draws);
    await this.until("the drawing to stop", async () => (await draws()) === (await sleep(3000).then(draws)));
  }

  // It lets frames pass, as a real finger does.
  async touch(type, ...fingers) {
    await this.devTools.send("Input.dispatchTouchEvent", { type, touchPoints: fingers.map((at, id) => ({ ...at, id })) });
    for (const _ of [1, 2, 3]) await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  async gesture(first, ...rest) {
    await this.touch("touchStart", ...first);
    for (const fingers of rest) await this.touch("touchMove", ...fingers);
    await this.touch("touchEnd");
  }
}

function countDraws() {
  const gl = WebGL2RenderingContext.prototype;
  window.draws = 0;
  for (const name of ["drawArrays", "drawArraysInstanced", "drawElementsInstanced"]) {
    const draw = gl[name];
    gl[name] = function (...args) {
      window.draws++;
      return draw.apply(this, args);
    };
  }
}

function pixel(picture, x, y) {
  const start = 4 * (y * picture.width + x);
  return [...picture.data.subarray(start, start + 3)];
}

// From its top to the bottom of the screen, measured down its left margin.
function sheetHeight(picture) {
  const isCard = (y) => pixel(picture, 17, y).every((channel, index) => Math.abs(channel - CARD[index]) <= 2);
  const top = [...Array(SCREEN.height - 40).keys()].find((y) => [0, 10, 20, 30].every((down) => isCard(y + down)));
  return top === undefined ? 0 : SCREEN.height - top;
}

// The length of each run of bright pixels in the rows above the sheet.
function litRuns(picture) {
  const runs = [];
  for (let y = 0; y < 0.8 * SCREEN.height; y++) {
    for (let x = 0, length = 0; x < SCREEN.width; x++) {
      if (Math.max(...pixel(picture, x, y)) > 100) length++;
      else if (length > 0) {
        runs.push(length);
        length = 0;
      }
    }
  }
  return runs;
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test("a bar shows the download, and goes when the demo starts", () =>
  Phone.use(async ({ page }) => {
    const asked = new Promise((resolve) => page.route("**/app.bin", resolve));
    const opened = page.goto(`${SITE}steerlib_demo/`, { waitUntil: "commit" });
    // A route has no time limit of its own.
    const [request] = await Promise.all([asked, opened, page.waitForRequest("**/app.bin")]);
    const bar = page.locator("progress");
    assert.ok(await bar.isVisible());
    assert.equal(await bar.evaluate((it) => it.position), 0);
    await request.continue();
    await bar.waitFor({ state: "hidden" });
    assert.equal(await bar.evaluate((it) => it.position), 1);
  }));

test("what stops the demo is said in plain words", () =>
  Phone.use(async ({ page }) => {
    await page.goto(`${SITE}steerlib_demo/?scene=flok`);
    await page.getByText(/no scene "flok".*flock/).waitFor();
    await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.reload();
    await page.getByText("needs WebGL 2").waitFor();
  }));

test("a paused scene draws no frames, and a finger drags on it and pinches it", () =>
  Phone.use(async (phone) => {
    await phone.open("agents=800");
    await phone.untilMoving();
    await phone.gesture([PAUSE_BUTTON]);
    await phone.untilIdle();
    assert.ok((await phone.page.evaluate(() => window.draws)) > 0);
    const paused = await phone.look();

    // A ring shows the finger's reach.
    const scene = async () => (await phone.look()).data.subarray(0, 4 * 600 * SCREEN.width);
    const seen = [await scene()];
    for (const [type, y] of [["touchStart", 300], ["touchMove", 380]]) {
      await phone.touch(type, { x: 195, y });
      await phone.until("the ring", async () => scene().then((now) => seen.every((it) => !it.equals(now)) && seen.push(now)));
    }
    await phone.touch("touchEnd");

    const apart = (gap) => [{ x: 195 - gap, y: 400 }, { x: 195 + gap, y: 400 }];
    await phone.gesture(apart(30), apart(60), apart(150));
    await phone.until("larger boids", async () => mean(litRuns(await phone.look())) > 2 * mean(litRuns(paused)));
    await phone.gesture([PAUSE_BUTTON]);
    await phone.untilMoving();
  }));

test("the sheet is pulled up and down, and the picker puts its scene in the address", () =>
  Phone.use(async (phone) => {
    await phone.open("agents=200");
    const closed = sheetHeight(await phone.look());
    await phone.gesture([HEADER], [{ ...HEADER, y: 700 }], [{ ...HEADER, y: 600 }]);
    await phone.until("the sheet to open", async () => sheetHeight(await phone.look()) > closed + 200);
    const y = SCREEN.height - sheetHeight(await phone.look()) + 20;
    await phone.gesture([{ ...HEADER, y }], [{ ...HEADER, y: y + 100 }]);
    await phone.until("the sheet to close", async () => sheetHeight(await phone.look()) === closed);

    await phone.gesture([SCENES_BUTTON]);
    await phone.gesture([SECOND_PICTURE]);
    await phone.page.waitForURL(/\?scene=obstacles$/);
  }));

for (const scene of SCENES.split(" ").sort()) {
  test(`${scene} moves, and has three quarters of the screen`, () =>
    Phone.use(async (phone) => {
      await phone.open(`scene=${scene}`);
      assert.ok(sheetHeight(await phone.look()) <= SCREEN.height / 4);
      await phone.untilMoving();
    }));
}

test("the pinned hashes hold in WebAssembly", () =>
  Phone.use(async ({ page }) => {
    const isLast = (line) => line.type() === "error" || line.text().includes("pinned hashes hold");
    const ending = page.waitForEvent("console", { predicate: isLast, timeout: 10 * PATIENCE });
    await page.goto(`${SITE}pinned_hashes/`, { waitUntil: "commit" });
    assert.match((await ending).text(), new RegExp(`all ${SCENES.split(" ").length} pinned hashes hold`));
  }));
