import { Plan } from '../../runtime/method';

/** The plan of the convolution, or of squaring. */
@unmanaged
export class TransformPlan extends Plan {
  /** The logarithm of the transform's length. */
  log!: i32;
}
