// Next and React look at these once, as they load, and code in lib can load them before Next's server does.
import { AsyncLocalStorage } from "node:async_hooks";

Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
Object.assign(globalThis, { AsyncLocalStorage });
