package io.warrener.model;

/** An event about a cluster, or about anything in it other than one queue. */
public sealed interface ClusterEvent extends Event
    permits ClusterSample,
        NodeSample,
        ConnectionEvent,
        ChannelEvent,
        ExchangeEvent,
        BindingEvent,
        PolicyEvent,
        UserEvent,
        LoginEvent,
        AlarmEvent,
        NodeEvent,
        OtherEvent {}
