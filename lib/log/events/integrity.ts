export const integrityEvents = {};

export const integrityReasons = {} as const;
