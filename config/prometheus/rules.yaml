# Alerts about Warrener itself, which it cannot be trusted to send. They expect the job "warrener".
groups:
  - name: warrener
    rules:
      - alert: WarrenerDown
        expr: absent(up{job="warrener"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No instance of Warrener answers. Nothing watches RabbitMQ, and nothing is scaled.

      - alert: WarrenerNotReady
        expr: warrener_ready == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Warrener on {{ $labels.instance }} is not ready. Its /readyz says why."

      - alert: WarrenerEventFeedDown
        # While polls work. When both fail, Warrener raises SourceSilent.
        expr: warrener_event_feed_connected == 0 and warrener_last_poll_age_seconds < 60
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Warrener gets no events from {{ $labels.rabbitmq_cluster }}. Its log says why."

      - alert: WarrenerLostEvents
        expr: max by (rabbitmq_cluster) (warrener_event_buffer_overflowed) == 1
        labels: {severity: warning}
        annotations:
          summary: "Events of {{ $labels.rabbitmq_cluster }} overflowed Warrener's queue in RabbitMQ, and some were lost."

      - alert: WarrenerFallingBehind
        expr: warrener_topology_lag_records > 10000 and deriv(warrener_topology_lag_records[5m]) >= 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Warrener on {{ $labels.instance }} does not keep up with its events. Give it more CPU, or add an instance."

      - alert: WarrenerRejectsInput
        expr: max(rate(warrener_rejected_total[5m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Warrener keeps getting input that it cannot read. "warrener tail rejected" shows it.

      - alert: WarrenerRecommendationStale
        expr: min by (workload) (warrener_workload_stale) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The workload {{ $labels.workload }} has no fresh recommendation, so it is not being scaled."
