import { serveDemo } from '../serve';

export default async function startDemo() {
  const demo = await serveDemo();
  process.env.DEMO_URL = demo.vuex;
  return demo.close;
}
