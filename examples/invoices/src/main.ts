import { createApp } from './app.js';

const port = Number(process.env.PORT ?? 3000);

createApp(process.env.DATABASE).listen(port, '127.0.0.1', (error) => {
  if (error) process.exitCode = 1;
  console.log(error ? `Cannot listen: ${error.message}. Set PORT to a free one.` : `Open http://127.0.0.1:${port}/`);
});
