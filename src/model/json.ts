/** A value without parts. */
export type Scalar = null | boolean | number | string;
export type Json = Scalar | readonly Json[] | JsonObject;
export type JsonObject = { readonly [key: string]: Json };

/** The words that state a boolean, in lower case. */
export const BOOLEANS = new Map(Object.entries({ true: true, yes: true, false: false, no: false }));
