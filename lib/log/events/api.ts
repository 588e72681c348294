export const apiEvents = {};

export const apiReasons = {} as const;
