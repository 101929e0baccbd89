/** The ways into a cluster: AMQP and HTTP, with TLS, time-outs and fail-over between its nodes. */
@NullMarked
package io.warrener.ingest.link;

import org.jspecify.annotations.NullMarked;
