/** What is known of the other documents of a batch. */
export type Batch = object;
