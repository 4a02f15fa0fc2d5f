import { tour } from '../../tour.js';

export default () => tour();
