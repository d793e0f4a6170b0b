// Serves dist/ on localhost.
import { listen, sendFile } from "./static-server.js";

const port = Number(process.env.PORT || 8080);
try {
  const server = await listen(port, (path, response) => sendFile(response, "dist", path));
  console.log(`The playground is at http://localhost:${server.address().port}/`);
} catch (error) {
  console.error(`Cannot serve on port ${port} (${error.code}). Choose another: make serve PORT=${port + 1}`);
  process.exitCode = 1;
}
