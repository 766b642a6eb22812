// Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi to the Firefox that is installed.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { WebSocket } from "ws";
import { TIMEOUT } from "./fixture.js";
import { program } from "./site.js";

const executable = program("FIREFOX", ["firefox-esr", "firefox"]);

/** A tab or a frame, with as much of Playwright's page as `settled` and the tests need. */
class Context {
  constructor(call, context) {
    this.call = call;
    this.context = context;
  }

  goto = (url) => this.call("browsingContext.navigate", { context: this.context, url, wait: "complete" });

  async evaluate(run, argument) {
    const expression = `(${run})(${JSON.stringify(argument)})`;
    const reply = await this.call("script.evaluate", {
      expression,
      target: { context: this.context },
      awaitPromise: true,
    });
    assert.equal(reply.type, "success", reply.exceptionDetails?.text);
    return reply.result.value;
  }

  text = (selector) => this.evaluate((selector) => document.querySelector(selector).textContent, selector);
  click = (selector) => this.evaluate((selector) => document.querySelector(selector).click(), selector);

  press(value) {
    const actions = ["keyDown", "keyUp"].map((type) => ({ type, value }));
    return this.call("input.performActions", {
      context: this.context,
      actions: [{ type: "key", id: "keys", actions }],
    });
  }

  async frame() {
    const { contexts } = await this.call("browsingContext.getTree", { root: this.context });
    return new Context(this.call, contexts[0].children[0].context);
  }

  async screenshot(path) {
    const { data } = await this.call("browsingContext.captureScreenshot", { context: this.context });
    await writeFile(path, data, "base64");
  }
}

/** A test that is given a tab of a fresh Firefox, which can look up no host. */
export function inFirefox(name, run) {
  test(name, { skip: !executable && "Firefox is not installed", timeout: 3 * TIMEOUT }, async (test) => {
    const profile = await mkdtemp(join(tmpdir(), "homtrim-"));
    const preferences = 'user_pref("network.proxy.type", 0);\nuser_pref("network.dns.disabled", true);\n';
    await writeFile(join(profile, "user.js"), preferences);
    const browser = spawn(executable, ["--headless", "--profile", profile, "--remote-debugging-port", "0"], {
      stdio: ["ignore", "ignore", "pipe"],
    });
    test.after(async () => {
      if (browser.kill()) await once(browser, "exit");
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    });
    let output = "";
    while (!/ws:\/\/\S+\s/.test(output)) output += await once(browser.stderr, "data");
    browser.stderr.resume();
    const socket = new WebSocket(`${output.match(/ws:\/\/\S+/)[0]}/session`);
    await once(socket, "open");
    const call = async (method, params) => {
      socket.send(JSON.stringify({ id: 1, method, params }));
      const [message] = await once(socket, "message");
      const reply = JSON.parse(message);
      assert.equal(reply.type, "success", reply.message);
      return reply.result;
    };
    try {
      await call("session.new", { capabilities: {} });
      const { contexts } = await call("browsingContext.getTree", {});
      const { context } = contexts[0];
      await call("browsingContext.setViewport", { context, viewport: { width: 1366, height: 768 } });
      await run(new Context(call, context), test);
    } finally {
      socket.close();
    }
  });
}
