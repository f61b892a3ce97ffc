import { SERVICE } from './service.js';

async function answer(name: keyof typeof SERVICE, argument: never): Promise<void> {
  try {
    postMessage({ value: await SERVICE[name](argument) });
  } catch (thrown) {
    postMessage({ problem: String(thrown) });
  }
}

onmessage = ({ data }: MessageEvent<Parameters<typeof answer>>) => void answer(...data);
