interface Waiter {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** Matches a browser's replies to the numbered commands that wait for them. */
export class Replies {
  readonly #waiters = new Map<number, Waiter>();
  #lastId = 0;
  #ended: Error | undefined;

  /** Has `write` send a command under a new number, and resolves with its reply. */
  request<T>(write: (id: number) => void): Promise<T> {
    if (this.#ended) return Promise.reject(this.#ended);
    return new Promise<T>((resolve, reject) => {
      this.#waiters.set(++this.#lastId, { resolve, reject });
      write(this.#lastId);
    });
  }

  settle(id: number, error: string | undefined, result: unknown): void {
    const waiter = this.#waiters.get(id);
    this.#waiters.delete(id);
    if (error) waiter?.reject(new Error(error));
    else waiter?.resolve(result);
  }

  /** Fails every waiting and later command. */
  end(reason: string): void {
    this.#ended = new Error(reason);
    for (const { reject } of this.#waiters.values()) reject(this.#ended);
    this.#waiters.clear();
  }
}
