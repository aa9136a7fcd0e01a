import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';

/** The tests' end of the socket to vscode/driver, a small extension that runs functions in the extension host. */
export class Driver {
  /** Counts the extension hosts that have started. */
  connections = 0;
  private socket?: Socket;
  private lastId = 0;
  private readonly waiting = new Map<number, (reply: { result?: unknown; error?: string }) => void>();
  private readonly server = createServer((socket) => {
    this.socket?.destroy();
    this.socket = socket;
    this.connections++;
    createInterface({ input: socket })
      .on('line', (line) => {
        const reply = JSON.parse(line);
        this.waiting.get(reply.id)?.(reply);
        this.waiting.delete(reply.id);
      })
      // A host that is ended resets its socket.
      .on('error', () => socket.destroy());
  });

  async listen(path: string) {
    await once(this.server.listen(path), 'listening');
  }

  call(source: string, args: unknown[]) {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, error }) => (error ? reject(new Error(error)) : resolve(result)));
      this.socket!.write(`${JSON.stringify({ id, source, args })}\n`);
    });
  }

  close() {
    this.socket?.destroy();
    this.server.close();
  }
}
