const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
worker.onmessage = ({ data }) => fetch('/report', { method: 'POST', body: data });
worker.onerror = ({ message }) => fetch('/report', { method: 'POST', body: message });
