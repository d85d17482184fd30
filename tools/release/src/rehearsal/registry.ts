import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { runServer } from "verdaccio";
import { ENVIRONMENT, type Run, runner } from "./command.js";

/** An empty npm registry on loopback, which knows of no other. */
export interface Registry {
  readonly url: string;
  /** Runs a program for which this is the only registry, with none of the user's configuration. */
  readonly run: Run;
  stop(): void;
}

/** Starts a verdaccio in this process, on a free port, with all of its files in `folder`. */
export async function startRegistry(folder: string): Promise<Registry> {
  mkdirSync(folder);
  const config = join(folder, "verdaccio.yaml");
  const settings = {
    storage: join(folder, "storage"),
    uplinks: {},
    packages: { "@ein/*": { access: "$all", publish: "$all" } },
    auth: { htpasswd: { file: join(folder, "htpasswd") } },
    web: { enable: false },
    log: { type: "stdout", level: "fatal" },
  };
  writeFileSync(config, JSON.stringify(settings));
  const server: Server = await runServer(config);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return {
    url,
    run: runner(environmentFor(url, folder)),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

function environmentFor(url: string, folder: string): NodeJS.ProcessEnv {
  const userconfig = join(folder, "npmrc");
  // npm will not publish without a token, though this registry asks for none.
  const token = `${url.replace("http:", "")}:_authToken=none`;
  writeFileSync(userconfig, `registry=${url}\n@ein:registry=${url}\n${token}\n`);
  const isConfig = (name: string): boolean => /^p?npm_|_proxy$/i.test(name);
  return {
    ...Object.fromEntries(Object.entries(ENVIRONMENT).filter(([name]) => !isConfig(name))),
    XDG_CONFIG_HOME: folder,
    TURBO_TELEMETRY_DISABLED: "1",
    npm_config_registry: url,
    npm_config_userconfig: userconfig,
    npm_config_globalconfig: join(folder, "no-npmrc"),
    npm_config_cache: join(folder, "cache"),
    npm_config_update_notifier: "false",
  };
}
