package io.warrener.processors.alerts;

import io.warrener.model.Severity;
import java.time.Duration;

/**
 * What is done about a rule's verdicts.
 *
 * @param raiseAfter how long something must be wrong before it fires
 * @param resolveAfter how long it must be fine again before it resolves
 */
public record Policy(Severity severity, Duration raiseAfter, Duration resolveAfter) {}
