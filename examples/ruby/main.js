import { rubyServer } from './server.js';

const server = await rubyServer();
server.listen(8080, '127.0.0.1', () => console.log('Post Ruby to http://localhost:8080'));
