package io.warrener.processors.workloads;

import io.warrener.processors.alerts.Incidents;
import io.warrener.processors.scaling.Memory;

/** All that is remembered about a workload. */
public record WorkloadState(Memory memory, Incidents incidents) {}
