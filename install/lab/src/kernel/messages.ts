/** What passes between the page and the worker in which the kernel runs. */

export type Fields = Record<string, unknown>;

/** One of Jupyter's messages, without its headers. A type that ends in `_reply` ends a request. */
export interface Message {
  type: string;
  content: Fields;
  metadata: Fields;
}

export interface Request extends Message {
  /** A blob's address. The page revokes it to stop the request, which a busy worker can see. */
  stopUrl: string;
}

/** Where a busy worker can POST `{...envelope, data: question}` to have the page answer it. */
export interface Relay {
  url: string;
  envelope?: object;
}

/** The worker's first message. It replies with `started`, or with `refused` and a `reason`. */
export interface Setup {
  kernel: string;
  directory: string;
  user: string;
  relay: Relay | undefined;
}

/** For a file if it has a path, and otherwise for a line of input. */
export interface Question {
  kernel: string;
  path?: string;
}

/** The value is null if there is no such file or line, and missing if it is worth asking again. */
export interface Answer {
  value?: string | null;
}
