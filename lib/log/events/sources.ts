export const sourceEvents = {};

export const sourceReasons = {} as const;
