export const reviewEvents = {};

export const reviewReasons = {} as const;
