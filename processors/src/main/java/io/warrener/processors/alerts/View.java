package io.warrener.processors.alerts;

import java.time.Instant;

/** What a {@link Rule} looks at: one subject at one moment. */
public interface View {

  Subject subject();

  Instant now();
}
