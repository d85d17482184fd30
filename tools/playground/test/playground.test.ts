import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { skipsBrowser, startSite } from "./site.js";

describe.skipIf(skipsBrowser)("the playground, if Chromium is installed", () => {
  let site = null;
  let page = null;
  const errors = [];
  const workers = [];
  beforeAll(async () => {
    site = await startSite();
    page = await site.browser.newPage();
    page.setDefaultTimeout(90_000);
    page.on("pageerror", (error) => errors.push(error));
    page.on("worker", (worker) => workers.push(worker.url()));
    await page.goto(site.isolated);
  }, 240_000);
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => site?.close(), 120_000);

  const text = (selector) => page.textContent(selector);
  const texts = (selector) => page.locator(selector).allTextContents();
  const choose = (name) => page.getByRole("radio", { name }).check();
  const press = (name) => page.getByRole("button", { name }).click();
  const status = (hasText) => page.locator("#status", { hasText }).waitFor();
  /** Waits for the outputs, which come before the timings. */
  const results = () => status(/Timing|Done|Failed/);
  const pixels = () =>
    page.$eval("canvas", (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const colours = new Uint32Array(data.buffer);
      const hash = colours.reduce((sofar, colour) => (Math.imul(sofar, 31) + colour) | 0, 0);
      const { width, height } = canvas;
      return { width, height, hash, colours: new Set(colours).size, first: [...data.slice(0, 4)] };
    });
  async function type(...lines) {
    await page.focus(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(lines.join("\n"));
  }
  async function start(...lines) {
    await type(...lines);
    await page.keyboard.press("ControlOrMeta+Enter");
  }
  async function run(...lines) {
    await start(...lines);
    await results();
  }
  /** What `read` finds in the outputs of an example, in each syntax. */
  async function inBothSyntaxes(example, read) {
    const found = [];
    for (const syntax of ["operators", "methods"]) {
      const key = `${example}/${syntax}`;
      await page.evaluate(async (hash) => {
        if (location.hash === hash) return;
        location.hash = hash;
        await new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
      }, `#${key}`);
      await results();
      expect(await text("#failure"), key).toBe("");
      found.push(await read());
    }
    return found;
  }

  test.each(["mandelbrot", "heat", "blur"])(
    "%s paints one picture in both syntaxes",
    async (name) => {
      const [operators, methods] = await inBothSyntaxes(name, pixels);
      expect(operators.colours).toBeGreaterThan(100);
      expect(methods).toEqual(operators);
    },
  );

  test("k-means finds the five clouds", async () => {
    for (const sizes of await inBothSyntaxes("kmeans", () => texts("td:last-child"))) {
      expect(sizes.map((size) => Math.round(size / 1000))).toEqual([10, 10, 10, 10, 10]);
    }
    await page.locator("path.rings").waitFor();
    expect(await page.locator("path.dots").count()).toBe(5);
  });

  test("the fit recovers the wave", async () => {
    for (const cells of await inBothSyntaxes("fit", () => texts("td"))) {
      expect(cells.map(Number)).toEqual([2, 0.4, 3, 0].map((value) => expect.closeTo(value, 0.5)));
    }
  });

  test("a run is timed on both backends, and the arrow keys reach each stage", async () => {
    await status("Done");
    expect(await page.isVisible("#no-threads")).toBe(false);
    const hasCores = await page.evaluate(() => navigator.hardwareConcurrency > 1);
    expect(workers.some((url) => url.startsWith("blob:"))).toBe(hasCores);
    expect(await texts(".timing b")).toEqual(Array(2).fill(expect.stringMatching(/\d [µm]?s$/)));
    await page.focus("#result-tab");
    for (const listing of [/^program\(/, /^loops\(/, /^\(module/, /^"use strict"/]) {
      await page.keyboard.press("ArrowRight");
      expect(await page.getByRole("tabpanel").textContent()).toMatch(listing);
    }
    await page.keyboard.press("Home");
    expect(await page.isVisible("#result")).toBe(true);
  });

  describe("a dropped file", () => {
    /** Drops text, or a PNG of this size that is filled with one colour. */
    const drop = (name, type, content) =>
      page.evaluate(
        async ({ name, type, content }) => {
          const png = ({ width, height, colour }) => {
            const context = new OffscreenCanvas(width, height).getContext("2d");
            context.fillStyle = colour;
            context.fillRect(0, 0, width, height);
            return context.canvas.convertToBlob();
          };
          const bytes = type === "image/png" ? await png(content) : content;
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([bytes], name, { type }));
          const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
          document.querySelector(".cm-content").dispatchEvent(event);
        },
        { name, type, content },
      );

    test("that is no image is refused, and the example stays", async () => {
      const [url, source] = [page.url(), await text(".cm-content")];
      await drop("<b>mine</b>", "text/plain", "words");
      await page.getByText("<b>mine</b> is not an image").waitFor();
      expect([page.url(), await text(".cm-content")]).toEqual([url, source]);
    });

    // biome-ignore format: one file to a line
    test.each([
      ["<b>small</b>", "image/png", { width: 30, height: 20, colour: "rgb(200 100 50)" }, [30, 20], [200, 100, 50]],
      ["large", "image/png", { width: 5120, height: 40, colour: "blue" }, [1280, 10], [0, 0, 255]],
      ["clear", "image/png", { width: 9, height: 8, colour: "transparent" }, [9, 8], [255, 255, 255]],
      ["drawn", "image/svg+xml", '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="5"><path d="M0 0h7v5H0" fill="red"/></svg>', [7, 5], [255, 0, 0]],
    ])("named %s is blurred", async (name, type, content, [width, height], colour) => {
      await page.click("#loops-tab");
      await drop(name, type, content);
      await page.getByText(`${name}, at ${width} × ${height}`).waitFor();
      await results();
      expect(await pixels()).toMatchObject({ width, height, colours: 1, first: [...colour, 255] });
      expect(await page.isVisible("#no-image")).toBe(false);
    });
  });

  // biome-ignore format: one mistake to a line
  test.each([
    ["sizes, with methods", "frontend", "jit((a: A, b: A) => sum((k) => a.get(k).mul(b.get(k))))([1], [1, 2]);", "sum", /^ShapeError: index k/],
    ["sizes, with operators", "syntax", 'jit((a: A, b: A) => { "use ein"; return sum((k) => a[k] * b[k]); })([1], [1, 2]);', "sum", /^ShapeError: index k/],
    ["a name in marked code", "syntax", 'jit((x: number) => { "use ein"; return x * 2 + missing; })(1);', "missing", /^ReferenceError: missing/],
    ["syntax", "frontend", "const é = 1, twice = 1; let twice = 2;", "twice", /^SyntaxError: .*already been declared/],
    ["an import", "frontend", 'import { summ } from "@ein/frontend"; summ();', "summ", /^ReferenceError: .* no export named summ/],
    ["an output", "frontend", 'import { picture } from "@ein/playground"; picture([1, 2]);', "picture", /^TypeError: .*\[2\]\nPass an array of rank 2 or 3/],
    ["a picture's size", "frontend", 'import { picture } from "@ein/playground"; picture([Array(20000).fill(0)]);', "picture", /^RangeError: the picture is 1 × 20000/],
    ["a plot", "frontend", 'import { plot } from "@ein/playground"; plot();', "plot", /^TypeError: the plot is not a Tensor/],
    ["a dtype", "frontend", "jit((a: A) => sum((k) => a.get(k).add(k)))([1]);", "add", /^EinTypeError: .* must be Float, but is Int/],
    ["a timer", "frontend", "setTimeout(() => missing); await new Promise(() => {});", "missing", /^ReferenceError: missing/],
  ])("a mistake in %s is shown in place", async (_, name, line, place, message) => {
    await run(`import { jit, sum } from "@ein/${name}";`, "type A = number[];", line, "// end");
    expect(await text(".error-line")).toBe(line);
    expect(await text(".error-place")).toBe(place);
    expect(await text(".error-message")).toMatch(message);
    await press("Go to line 3");
    expect(await text(".cm-focused .cm-activeLine")).toBe(line);
  });

  test("the user's text stays text", async () => {
    const markup = "<u>mine</u>";
    await run(
      'import { picture, plot, table } from "@ein/playground";',
      `const s = "${markup}";`,
      "picture([[1]], s); plot({ y: [1, NaN], label: s }, s); table({ [s]: 1 }, s);",
      "console.log({ s }); throw new Error(s);",
    );
    expect((await text("#result")).split(markup).length - 1).toBe(7);
    expect(await page.locator("u").count()).toBe(0);
  });

  test("a table keeps Bools and Int64s, and a plot takes a bare vector", async () => {
    await run(
      'const { plot, table } = await import("@ein/playground");',
      "table({ flags: [true, false], big: 2n ** 62n + 1n }); table([[1, 2], [3, 1 / 3]]);",
      "plot([1e12, 3e12]);",
    );
    expect((await texts("td")).join()).toBe("true,4611686018427387905,false,,1,2,3,0.3333");
    await page.locator("path.line").waitFor();
    expect(await texts(".plot text")).toContain("2e+12");
  });

  test("stop ends a loop that prints for ever, and the next run works", async () => {
    await start("for (let n = 0; ; n++) console.log(n);");
    await page.getByText("Only the first 200 outputs").waitFor();
    await press("Stop");
    expect(await text("#status")).toBe("Stopped");
    await run("console.log(await Promise.resolve([6 * 7]));");
    expect(await text("#outputs")).toBe("[42]");
  });

  test("edits outlast switching and reloading, wait to be run, and a reset can be undone", async () => {
    await choose("k-means");
    await type("// mine");
    await choose("Operators");
    expect(await text(".cm-content")).toContain("@ein/syntax");
    await choose("Methods");
    expect(await text(".cm-content")).toBe("// mine");
    await page.reload();
    expect(await text(".cm-content")).toBe("// mine");
    expect(await text("#status")).toBe("Not run");
    await press("Reset");
    expect(await text(".cm-content")).toContain("@ein/frontend");
    await page.focus(".cm-content");
    await page.keyboard.press("ControlOrMeta+z");
    expect(await text(".cm-content")).toBe("// mine");
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.id)).toBe("result-tab");
  });

  test("it runs from any folder without isolation, on a narrow, dark screen", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    await page.emulateMedia({ colorScheme: "dark" });
    await page.goto(`${site.plain}#fit/operators`);
    await results();
    expect(await page.isVisible("#no-threads")).toBe(true);
    expect(await text(".timing.wasm")).toContain("1 thread");
    await page.locator("path.line").waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(paper).toBe("rgb(20, 21, 28)");
  });
});
