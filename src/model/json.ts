/** A value without parts. */
export type Scalar = null | boolean | number | string;
export type Json = Scalar | readonly Json[] | JsonObject;
export type JsonObject = { readonly [key: string]: Json };
