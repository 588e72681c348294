export * from "./installation";
export * from "./client";
export * from "./database";
export * from "./factories";
