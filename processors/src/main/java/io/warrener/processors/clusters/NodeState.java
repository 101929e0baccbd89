package io.warrener.processors.clusters;

import io.warrener.model.NodeSample;
import io.warrener.processors.alerts.Incidents;
import io.warrener.processors.windows.Series;

/** All that is remembered about a node. */
record NodeState(NodeSample latest, Series diskFree, Incidents incidents) {}
