package io.warrener.app.simulate;

import io.warrener.model.QueueSample;
import java.time.Instant;

/** A scaling policy, which sees only what the broker would report. */
interface Scaler {

  void observe(QueueSample sample);

  /** Asked as often as an HPA asks. The workload's bounds are applied to the answer. */
  int replicas(Instant now, int current);
}
