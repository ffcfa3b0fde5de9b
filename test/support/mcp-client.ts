import { Client, type ClientOptions, type Transport } from '@modelcontextprotocol/client';

/** The SDK's own client, as an assistant would use it. */
export class Assistant {
  readonly client: Client;
  /** What the client could not read, such as a line on the standard output that is not the protocol. */
  readonly errors: Error[] = [];
  calls = 0;

  private constructor(options?: ClientOptions) {
    this.client = new Client({ name: 'test', version: '1.0.0' }, options);
    this.client.onerror = (error) => this.errors.push(error);
  }

  static async over(transport: Transport, options?: ClientOptions) {
    const assistant = new Assistant(options);
    await assistant.client.connect(transport);
    return assistant;
  }

  call = async (name: string, args = {}) => {
    this.calls++;
    const result = await this.client.callTool({ name, arguments: args });
    const size = JSON.stringify(result).length;
    if (size > 20_200) throw new Error(`The reply of ${name} has ${size} characters.`);
    return { isError: result.isError === true, text: result.content[0].text as string };
  };

  /** The text of a call that has to succeed. */
  ask = async (name: string, args = {}) => {
    const { isError, text } = await this.call(name, args);
    if (isError) throw new Error(`${name} failed: ${text}`);
    return text;
  };

  /** The text of a call that has to be a tool error. */
  refusal = async (name: string, args = {}) => {
    const { isError, text } = await this.call(name, args);
    if (!isError) throw new Error(`${name} did not fail: ${text}`);
    return text;
  };

  /** Every reply to a call, by following its cursors or offsets. */
  async pages(name: string, args = {}) {
    const texts: string[] = [];
    for (let next = {}; next;) {
      texts.push(await this.ask(name, { ...args, ...next }));
      const [, key, value] = texts.at(-1)!.match(/Call again with .*(cursor|offset): (\S+)$/m) ?? [];
      next = key && { [key]: JSON.parse(value) };
    }
    return texts;
  }
}
